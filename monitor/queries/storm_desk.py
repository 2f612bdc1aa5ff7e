"""All programmes at a glance: which have triggered, what is due for that, and what is unsent."""

import threading
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from operator import itemgetter
from typing import Literal, get_args

from monitor.days import shift
from monitor.grid import Points
from monitor.indices.cell_set import CellSet
from monitor.ledger.watch_level import RECENT_DAYS, chosen_levels, watch_level
from monitor.queries.overview import Standing, standings
from monitor.queries.statement import Balance, amounts_of, statement_of
from monitor.settlement.contract import Contract
from monitor.settlement.revisions import choose, combine
from monitor.settlement.threshold import is_above
from monitor.store import Transaction, decisions, ledger, rain, recent_days, summaries
from monitor.store.contracts import readable_contracts
from monitor.store.ledger import Row
from monitor.workspace import Workspace

# The most urgent first.
State = Literal[
    "held",
    "triggered",
    "watch",
    "undetermined",
    "unreadable",
    "quiet",
    "not_in_force",
    "not_agreed",
]
STATES: tuple[State, ...] = get_args(State)
TREND_DAYS = 30

Amounts = dict[str, Decimal]  # by currency, in major units


@dataclass(frozen=True)
class Line:
    """One programme. `current` is due for its current events, whether transferred or not."""

    name: str
    state: State
    triggered_on: date | None = None  # the last trigger day of a current event
    current: Amounts = field(default_factory=dict)
    balances: list[Balance] = field(default_factory=list)
    insured: str | None = None
    cells: Points | None = None
    needy: bool = False  # It has undetermined days, or no limit left.

    def amounts(self, column: str) -> Amounts:
        return amounts_of(self.balances, column)


@dataclass(frozen=True)
class Trend:
    """The days through `last`: their decisions, or for a season cover their mean rain."""

    last: date
    decisions: list[Row]
    rain_mm: dict[date, float | None]


@dataclass(frozen=True)
class Detail:
    """What costs too much to work out for any but the rows on show."""

    standing: Standing
    trend: Trend | None


class Desk:
    """`day` is the latest that any programme has decided. Events are current as seen from it."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._details = workspace, dict[str, Detail]()
        self._agreed: dict[str, Contract] = {}
        self.day: date | None = None
        lines = {name: Line(name, "not_agreed") for name in workspace.config.programmes}
        if workspace.store.exists:
            with workspace.store.read() as transaction:
                survey = _Survey(workspace, transaction)
                lines |= {line.name: line for line in survey.lines()}
            self._agreed, self.day = survey.agreed, survey.day
        self.lines = sorted(lines.values(), key=self._urgency)
        states = Counter(line.state for line in self.lines)
        self.counts = {state: states[state] for state in STATES if states[state]}
        self.triggered = sum(line.triggered_on is not None for line in self.lines)
        self.current = _added(pair for line in self.lines for pair in line.current.items())
        balances = [balance for line in self.lines for balance in line.balances]
        self.outstanding, self.overdue, self.held = (
            amounts_of(balances, column) for column in ("outstanding", "overdue", "held")
        )

    def details(self, names: list[str]) -> dict[str, Detail]:
        if new := [name for name in names if name not in self._details]:
            found = standings(self._workspace, new, past_years=False)
            trends = self._trends(found)
            self._details |= {
                one.programme: Detail(one, trends.get(one.programme)) for one in found
            }
        return {name: self._details[name] for name in names}

    def _urgency(self, line: Line) -> tuple[object, ...]:
        return (
            STATES.index(line.state),
            not any(balance.overdue for balance in line.balances),
            not any(balance.outstanding for balance in line.balances),
            not line.needy,
            line.name,
        )

    def _trends(self, found: list[Standing]) -> dict[str, Trend]:
        """Each programme's own last days, so that one which has ended still has them."""
        by_last_day, trends = defaultdict(list), dict[str, Trend]()
        for one in found:
            if one.latest_day and one.programme in self._agreed:
                by_last_day[one.latest_day].append(one.programme)
        for last, names in by_last_day.items():
            first = shift(last, 1 - TREND_DAYS)
            with self._workspace.store.read() as transaction:
                decided = recent_days.index_values(transaction, names, first)
                for name in names:
                    basis = self._agreed[name].nearest(last).primary
                    if basis.season:
                        trends[name] = Trend(last, [], _rain(transaction, basis.cells, first, last))
                    elif decided[name]:
                        trends[name] = Trend(last, decided[name], {})
        return trends


class _Survey:
    """Every agreed programme's line, from a fixed number of queries."""

    def __init__(self, workspace: Workspace, transaction: Transaction) -> None:
        self._config, self._transaction = workspace.config, transaction
        self._today = today = workspace.today()
        self.agreed, self._unreadable = readable_contracts(transaction)
        self._latest = summaries.latest_decisions(transaction, self.agreed, today)
        self._through = {name: row["day"] for name, row in self._latest.items()}
        for name, mark in decisions.progress(transaction).items():
            # A season's decisions are of phases, and bear their first days.
            if name in self.agreed and self.agreed[name].newest.primary.season:
                self._through[name] = min(max(mark.decided_through.values(), default=today), today)
        self.day = max(self._through.values(), default=None)
        self._day = self.day or today
        self._since = {
            name: _first_current_day(one, self._day) for name, one in self.agreed.items()
        }
        by_day = sorted(self._latest.values(), key=itemgetter("day"))
        self._newest_of_source = {row["source"]: row["day"] for row in by_day}

    def lines(self) -> Iterator[Line]:
        transaction, agreed, balances = self._transaction, self.agreed, defaultdict(list)
        for balance in statement_of(transaction, agreed, self._today, also=self._unreadable):
            balances[balance.programme].append(balance)
        events = _current_events(transaction, agreed, self._since)
        waiting = decisions.undetermined(transaction, agreed)
        watched = self._watched_seasons()
        for name in self._unreadable:
            yield Line(name, "unreadable", balances=balances[name])
        for name, contract in agreed.items():
            (triggered_on, current), agreement = events[name], contract.nearest(self._day)
            in_force = contract.on(self._today) or contract.on(self._day)
            state: State = "quiet" if in_force else "not_in_force"
            if any(balance.held for balance in balances[name]):
                state = "held"
            elif triggered_on:
                state = "triggered"
            elif name in watched or self._is_near(contract):
                state = "watch"
            elif self._lacks_rain(contract):
                state = "undetermined"
            yield Line(
                name,
                state,
                triggered_on,
                current,
                balances[name],
                agreement.cover.insured,
                agreement.primary.cells.points,
                bool(waiting[name]) or any(one.limit_left == 0 for one in balances[name]),
            )

    def _recent_decision(self, name: str) -> Row | None:
        latest = self._latest.get(name)
        return latest if latest and latest["day"] >= self._since[name] else None

    def _is_near(self, contract: Contract) -> bool:
        latest = self._recent_decision(contract.programme)
        if not latest or latest["index_value"] is None or latest["decided_by"]:
            return False
        basis = contract.agreements[latest["agreement"]].basis(fallback=latest["fallback"])
        chosen = chosen_levels(self._config, contract.programme).get(basis.index.scale)
        level = watch_level(latest["threshold"], chosen)
        return not basis.season and is_above(latest["index_value"], level)

    def _watched_seasons(self) -> set[str]:
        """Those whose running phase has had a watch alert, and is not yet sure to pay nothing."""
        seasons = [name for name in self._through if self.agreed[name].newest.primary.season]
        first, found = min((self._since[name] for name in seasons), default=date.max), set()
        for name, alerts in recent_days.watch_alerts(self._transaction, seasons, first).items():
            through, latest = self._through[name], self._latest.get(name, {})
            calendar = self.agreed[name].nearest(through).terms.calendar
            phase = calendar.phase_on(through) if calendar else None
            if phase and through < phase.last and alerts[-1]["day"] == phase.first:
                settled = latest.get("day") == phase.first and latest["outcome"] == "no_trigger"
                if not settled:
                    found.add(name)
        return found

    def _lacks_rain(self, contract: Contract) -> bool:
        """It may not be overdue yet, but a day that the source gave to others is not a dry one."""
        name, source = contract.programme, contract.nearest(self._day).primary.cells.source
        newest, latest = self._newest_of_source.get(source), self._recent_decision(name)
        if newest and contract.on(newest) and self._through.get(name, date.min) < newest:
            return True
        return latest is not None and latest["outcome"] == "undetermined"


class KeptDesk:
    """The sums read every payout, so they are made again only when something has changed."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._lock = workspace, threading.Lock()
        self._kept: tuple[object, Desk] | None = None

    def now(self) -> Desk:
        workspace = self._workspace
        inputs: list[object] = [workspace.config, workspace.today()]
        if workspace.store.exists:
            with workspace.store.read() as transaction:
                inputs += [ledger.head(transaction), rain.last_id(transaction)]
                inputs.append(decisions.progress(transaction))
        with self._lock:
            if self._kept is None or self._kept[0] != inputs:
                self._kept = inputs, Desk(workspace)
            return self._kept[1]


def _first_current_day(contract: Contract, day: date) -> date:
    """As for a watch alert: a week, beyond the time that the rain may take to arrive."""
    agreement = contract.nearest(day)
    first = shift(day, -RECENT_DAYS - agreement.cover.overdue_after_days)
    calendar = (contract.on(first) or agreement).terms.calendar
    phase = calendar.phase_on(first) if calendar else None
    return phase.first if phase else first


def _rain(
    transaction: Transaction, cells: CellSet, first: date, last: date
) -> dict[date, float | None]:
    stored = rain.versions(transaction, [cells.series], first, last)[cells.series]
    return {day: cells.mean(combine(choose(versions)))[0] for day, versions in stored.items()}


def _current_events(
    transaction: Transaction, agreed: dict[str, Contract], since: dict[str, date]
) -> dict[str, tuple[date | None, Amounts]]:
    """Of the events with a trigger or a payout since a day: the last such day, and what is due."""
    first = min(since.values(), default=date.max)
    covers = (one.cover for contract in agreed.values() for one in contract.agreements.values())
    longest = max((cover.event_max_days for cover in covers), default=0)
    triggers = recent_days.trigger_days(transaction, agreed, first)
    payouts = recent_days.payouts(transaction, agreed, shift(first, -longest))
    merges = recent_days.merges(transaction, agreed, shift(first, -longest))
    found = {}
    for name, day in since.items():
        voided = {row["reverses"] for row in payouts[name]}
        owed = [
            row for row in payouts[name] if not row["reverses"] and row["payout_id"] not in voided
        ]
        lately = [row for row in (*triggers[name], *owed) if row["day"] >= day]
        events = _with_their_parts({row["event_id"] for row in lately}, merges[name])
        due = _added(
            (row["currency"], Decimal(row["amount"]) / row["minor_per_major"])
            for row in owed
            if row["event_id"] in events
        )
        found[name] = max((row["day"] for row in lately), default=None), due
    return found


def _with_their_parts(events: set[str], merges: list[Row]) -> set[str]:
    """A day or a payout bears the id that its event had then, and late rain can merge events."""
    pairs = [{row["event_id"], row["into_event"]} for row in merges]
    while more := [pair for pair in pairs if len(pair & events) == 1]:
        events = events.union(*more)
    return events


def _added(amounts: Iterable[tuple[str, Decimal]]) -> Amounts:
    found: Amounts = defaultdict(Decimal)
    for currency, amount in amounts:
        found[currency] += amount
    return dict(sorted(found.items()))
