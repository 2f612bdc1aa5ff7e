"""Where each programme stands, from the store alone."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal

from monitor.ledger.outlook import Outlook, outlooks
from monitor.ledger.rows import load_book
from monitor.phrases import count, spans
from monitor.queries.season_standing import season_fields
from monitor.settlement.contract import Contract
from monitor.settlement.phase_progress import PhaseProgress
from monitor.store import Transaction, decisions, rain, summaries
from monitor.store.contracts import readable_contracts
from monitor.store.ledger import Row
from monitor.workspace import Workspace


@dataclass(frozen=True)
class Standing:
    """Amounts are in major units of `currency`. `limit_left` is for the latest policy year.

    `rain_to_trigger_mm` is the least even rain that would trigger the day after `latest_day`.
    """

    programme: str
    state: str  # not_agreed, not_started, in_force, ended or unreadable
    agreement: str | None = None
    cover_end: date | None = None
    source: str | None = None
    latest_rain_day: date | None = None
    data_age_days: int | None = None
    latest_day: date | None = None
    outcome: str | None = None
    probability: float | None = None
    index_value: float | None = None
    index_unit: str | None = None
    threshold: float | None = None
    rain_to_trigger_mm: float | None = None
    currency: str | None = None
    payouts: int = 0
    paid: Decimal = Decimal(0)
    paid_by_currency: dict[str, Decimal] = field(default_factory=dict)
    held: Decimal = Decimal(0)
    limit_left: Decimal | None = None
    undetermined_days: int = 0
    attention: list[str] = field(default_factory=list)
    phase: PhaseProgress | None = None  # of a season cover, while one is running


def standings(
    workspace: Workspace, names: list[str] | None = None, *, past_years: bool = True
) -> list[Standing]:
    """Every programme in the file or the store, those that need attention first.

    Without `past_years`, a running phase is not compared with them, which reads the whole record.
    """
    found = {name: Standing(name, "not_agreed") for name in names or workspace.config.programmes}
    if workspace.store.exists:
        with workspace.store.read() as transaction:
            agreed, unreadable = readable_contracts(transaction, names)
            found |= _agreed(transaction, agreed, workspace.today(), past_years)
        for name, error in unreadable.items():
            found[name] = Standing(name, "unreadable", attention=[str(error)])
    return sorted(found.values(), key=lambda one: (not one.attention, one.programme))


def _agreed(
    transaction: Transaction, agreed: dict[str, Contract], today: date, past_years: bool
) -> dict[str, Standing]:
    series = {contract.nearest(today).primary.cells.series for contract in agreed.values()}
    arrived = rain.latest_days(transaction, series, today)
    latest = summaries.latest_decisions(transaction, agreed, today)
    paid = summaries.paid_by_year(transaction, agreed)
    waiting = decisions.undetermined(transaction, agreed)
    ahead = outlooks(transaction, agreed, latest)
    marks = decisions.progress(transaction)
    seasons = {name for name, contract in agreed.items() if contract.newest.primary.season}
    found = {
        name: _standing(
            contract,
            today,
            arrived,
            {} if name in seasons else latest.get(name, {}),
            ahead.get(name),
            paid[name],
            [] if name in seasons else waiting[name],
            _holds(transaction, contract) if name in marks and marks[name].holding else {},
        )
        for name, contract in agreed.items()
    }
    for name in seasons:
        due = marks[name].decided_through.values() if name in marks else []
        through = min(max(due), today) if due else None
        fields = season_fields(transaction, agreed[name], through, latest.get(name, {}), past_years)
        fields["attention"] += found[name].attention
        found[name] = replace(found[name], **fields)
    return found


def _holds(transaction: Transaction, contract: Contract) -> dict[date, int]:
    """The amount reserved in each policy year."""
    reserved: Counter[date] = Counter()
    for event in load_book(transaction, contract).held:
        reserved[event.policy_year] += event.reserved
    return reserved


def _standing(
    contract: Contract,
    today: date,
    arrived: dict[str, date],
    latest: Row,
    outlook: Outlook | None,
    paid: list[Row],
    waiting: list[Row],
    holds: dict[date, int],
) -> Standing:
    agreement = contract.nearest(today)
    cover, rain_day = agreement.cover, arrived.get(agreement.primary.cells.series)
    year = cover.policy_year(
        today if contract.on(today) else max(latest.get("day", date.min), agreement.in_force_from)
    )
    spent = sum(row["amount"] for row in paid if row["policy_year"] == year) + holds.get(year, 0)
    left = None if cover.annual_limit is None else max(cover.annual_limit - spent, 0)
    totals: dict[str, Decimal] = {}
    for row in paid:
        totals[row["currency"]] = (
            totals.get(row["currency"], 0) + Decimal(row["amount"]) / row["minor_per_major"]
        )
    # A fast clock may have marked days that are yet to come, or that have since lost their cover.
    waiting = [row for row in waiting if row["day"] <= today and contract.on(row["day"])]
    stuck = [row["day"] for row in waiting if row["reason"] != "awaiting_final"]
    in_force = contract.on(today) is not None

    attention = []
    if latest.get("outcome") == "trigger":
        attention.append(f"{latest['day']} triggered.")
    if held := sum(holds.values()):
        attention.append(
            f"A payout of {cover.money(held)} is held: see `monitor explain`, or its alert."
        )
    if stuck:
        attention.append(f"{count(len(stuck), 'day')} undetermined: {spans(stuck)}.")
    if in_force and left == 0:
        attention.append("This year's limit is used up, so a new event would pay nothing.")
    coming = any(period.first > today for period in contract.periods)
    return Standing(
        programme=contract.programme,
        state="in_force" if in_force else "not_started" if coming else "ended",
        agreement=agreement.hash,
        cover_end=contract.periods[-1].last if contract.periods else None,
        source=agreement.primary.cells.source,
        latest_rain_day=rain_day,
        data_age_days=(today - rain_day).days if rain_day else None,
        latest_day=latest.get("day"),
        outcome=latest.get("outcome"),
        probability=latest.get("probability"),
        index_value=latest.get("index_value"),
        index_unit=latest.get("index_unit", agreement.primary.index.unit),
        rain_to_trigger_mm=outlook.rain_to_trigger_mm if outlook else None,
        threshold=latest.get("threshold", agreement.primary.schedule.threshold),
        currency=cover.currency,
        payouts=sum(row["count"] for row in paid),
        paid=totals.get(cover.currency, Decimal(0)),
        paid_by_currency=totals,
        held=cover.major(held),
        limit_left=None if left is None else cover.major(left),
        undetermined_days=len(waiting),
        attention=attention,
    )
