"""All programmes at a glance: which have triggered, what is due for that, and what is unsent."""

import threading
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from operator import itemgetter
from typing import Literal, get_args

from monitor.days import shift
from monitor.grid import Points
from monitor.ledger.watch_level import RECENT_DAYS, chosen_levels, watch_level
from monitor.queries.overview import Standing, standings
from monitor.queries.statement import Balance, amounts_of, statement_of
from monitor.settlement.contract import Contract
from monitor.settlement.threshold import is_above
from monitor.store import Transaction, decisions, ledger, rain, recent_days, summaries
from monitor.store.contracts import readable_contracts
from monitor.store.ledger import Row
from monitor.workspace import Workspace

# The most urgent first.
State = Literal[
    "triggered",
    "held",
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
class Detail:
    """What only the rows on show need. `trend` has the last days' decisions, or else their rain."""

    standing: Standing
    trend: list[Row]


class Desk:
    """`day` is the latest that any programme has decided. Events are current as seen from it."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._details = workspace, dict[str, Detail]()
        self._agreed: dict[str, Contract] = {}
        self.day: date | None = None
        lines = {name: Line(name, "not_agreed") for name in workspace.config.programmes}
        if workspace.store.exists:
            with workspace.store.read() as transaction:
                lines |= {line.name: line for line in self._lines(transaction)}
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
            found = standings(self._workspace, new)
            trends = self._trends(found)
            self._details |= {
                one.programme: Detail(one, trends.get(one.programme, [])) for one in found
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

    def _lines(self, transaction: Transaction) -> list[Line]:
        today = self._workspace.today()
        agreed, unreadable = readable_contracts(transaction)
        latest = summaries.latest_decisions(transaction, agreed, today)
        self._agreed, self.day = agreed, max((row["day"] for row in latest.values()), default=None)
        day = self.day or today
        balances = defaultdict(list)
        for balance in statement_of(transaction, agreed, today, also=unreadable):
            balances[balance.programme].append(balance)
        # As for a watch alert: a week, beyond the time that the rain may take to arrive.
        since = {
            name: shift(day, -RECENT_DAYS - contract.nearest(day).cover.overdue_after_days)
            for name, contract in agreed.items()
        }
        events = _current_events(transaction, agreed, since)
        waiting = decisions.undetermined(transaction, agreed)
        # A programme whose source has decided a later day for others lacks that day's rain.
        reached = {
            row["source"]: row["day"] for row in sorted(latest.values(), key=itemgetter("day"))
        }

        lines = [Line(name, "unreadable", balances=balances[name]) for name in unreadable]
        for name, contract in agreed.items():
            triggered_on, current = events[name]
            recent = latest[name] if name in latest and latest[name]["day"] >= since[name] else None
            agreement = contract.nearest(day)
            newest = reached.get(agreement.primary.cells.source, date.min)
            lacks_rain = contract.on(newest) and latest.get(name, {}).get("day", date.min) < newest
            state: State = "quiet" if contract.on(today) or contract.on(day) else "not_in_force"
            if any(balance.held for balance in balances[name]):
                state = "held"
            elif triggered_on:
                state = "triggered"
            elif recent and self._is_near(contract, recent):
                state = "watch"
            elif lacks_rain or (recent and recent["outcome"] == "undetermined"):
                state = "undetermined"
            lines.append(
                Line(
                    name,
                    state,
                    triggered_on,
                    current,
                    balances[name],
                    agreement.cover.insured,
                    agreement.primary.cells.points,
                    bool(waiting[name]) or any(one.limit_left == 0 for one in balances[name]),
                )
            )
        return lines

    def _is_near(self, contract: Contract, decision: Row) -> bool:
        if decision["index_value"] is None or decision["decided_by"] or not decision["threshold"]:
            return False
        index = (
            contract.agreements[decision["agreement"]].basis(fallback=decision["fallback"]).index
        )
        chosen = chosen_levels(self._workspace.config, contract.programme).get(index.scale)
        return is_above(decision["index_value"], watch_level(decision["threshold"], chosen))

    def _trends(self, found: list[Standing]) -> dict[str, list[Row]]:
        """Each programme's own last days, so that one which has ended still has them."""
        by_last_day, trends = defaultdict(list), dict[str, list[Row]]()
        for one in found:
            if one.latest_day:
                by_last_day[one.latest_day].append(one.programme)
        if by_last_day:
            with self._workspace.store.read() as transaction:
                for last, names in by_last_day.items():
                    first = shift(last, 1 - TREND_DAYS)
                    trends |= recent_days.index_values(transaction, names, first)
        return trends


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
        with self._lock:
            if self._kept is None or self._kept[0] != inputs:
                self._kept = inputs, Desk(workspace)
            return self._kept[1]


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
