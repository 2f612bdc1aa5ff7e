"""What is due, what has been transferred, and what is still to be sent."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from monitor.settlement.contract import Contract
from monitor.store import Transaction, balances, decisions, summaries
from monitor.store.contracts import readable_contracts
from monitor.store.ledger import Row
from monitor.workspace import Workspace

AMOUNTS = ("due", "transferred", "outstanding", "overdue", "held")


@dataclass(frozen=True)
class Balance:
    """One programme in one currency, in major units.

    `due` includes what was transferred, and `outstanding` what is overdue. `held` is not due yet.
    `limit_left` is of the year that starts on `policy_year`. It is None if there is no limit.
    """

    programme: str
    currency: str
    due: Decimal
    transferred: Decimal
    outstanding: Decimal
    overdue: Decimal
    held: Decimal
    limit_left: Decimal | None
    policy_year: date | None


def statement(
    workspace: Workspace,
    names: Collection[str] | None = None,
    first: date | None = None,
    last: date | None = None,
) -> list[Balance]:
    """Of these programmes or of all that were ever agreed, by programme and currency.

    A period chooses payouts and holds by their `day`, whenever their money was transferred.
    """
    if not workspace.store.exists:
        return []
    with workspace.store.read() as transaction:
        agreed, unreadable = readable_contracts(transaction, names)
        return statement_of(transaction, agreed, workspace.today(), first, last, also=unreadable)


def statement_of(
    transaction: Transaction,
    agreed: Mapping[str, Contract],
    today: date,
    first: date | None = None,
    last: date | None = None,
    *,
    also: Iterable[str] = (),
) -> list[Balance]:
    """For a caller that has the contracts. `also` names programmes whose terms cannot be read."""
    names, as_of = {*agreed, *also}, min(today, last or today)
    covers = {name: contract.nearest(as_of).cover for name, contract in agreed.items()}
    years = _policy_years(transaction, agreed, as_of)
    used = Counter(balances.spent(transaction, years))
    sums = {(name, cover.currency): Counter[str]() for name, cover in covers.items()}
    units = {(name, cover.currency): 10**cover.minor_digits for name, cover in covers.items()}

    def add(row: Row, **amounts: int) -> None:
        key = row["programme"], row["currency"]
        sums.setdefault(key, Counter()).update(amounts)
        units[key] = row["minor_per_major"]

    for row in balances.totals(transaction, names, today, first, last):
        add(row, due=row["due"], transferred=row["transferred"], overdue=row["overdue"])
    for hold in _holds(transaction, names):
        name = hold["programme"]
        if (first or date.min) <= hold["day"] <= (last or date.max):
            add(hold, held=hold["amount"])
        if name in agreed:
            cover = agreed[name].agreements[hold["agreement"]].cover
            if cover.policy_year(hold["event_start"]) == years[name]:
                used[name, hold["currency"]] += hold["amount"]

    found = []
    for key, minor in sorted(sums.items()):
        name, currency = key
        minor["outstanding"] = minor["due"] - minor["transferred"]
        amounts = {column: Decimal(minor[column]) / units[key] for column in AMOUNTS}
        left = year = None
        if name in covers and covers[name].currency == currency:
            year, limit = years[name], covers[name].annual_limit
            if limit is not None:
                left = Decimal(max(limit - used[key], 0)) / units[key]
        found.append(Balance(name, currency, **amounts, limit_left=left, policy_year=year))
    return found


def totals_by_currency(rows: Iterable[Balance]) -> dict[str, dict[str, Decimal]]:
    """For each currency, the sum of each of `AMOUNTS`."""
    found: dict[str, dict[str, Decimal]] = {}
    for row in rows:
        total = found.setdefault(row.currency, dict.fromkeys(AMOUNTS, Decimal(0)))
        for column in AMOUNTS:
            total[column] += getattr(row, column)
    return dict(sorted(found.items()))


def amounts_of(rows: Iterable[Balance], column: str) -> dict[str, Decimal]:
    """One of `AMOUNTS`, for each currency in which it is not 0."""
    totals = totals_by_currency(rows)
    return {currency: total[column] for currency, total in totals.items() if total[column]}


def _policy_years(
    transaction: Transaction, agreed: Mapping[str, Contract], day: date
) -> dict[str, date]:
    """The year of `day`. Outside the cover, that of the latest decided day, as in `status`."""
    idle = [name for name, contract in agreed.items() if contract.on(day) is None]
    latest, years = summaries.latest_decisions(transaction, idle, day), {}
    for name, contract in agreed.items():
        agreement, its_day = contract.nearest(day), day
        if contract.on(day) is None:
            decided = latest[name]["day"] if name in latest else date.min
            its_day = max(min(decided, day), agreement.in_force_from)
        years[name] = agreement.cover.policy_year(its_day)
    return years


def _holds(transaction: Transaction, names: set[str]) -> list[Row]:
    """Only a programme whose book the daemon keeps open can have a hold."""
    marks = decisions.progress(transaction)
    holding = {name for name in names if name not in marks or marks[name].holding}
    return balances.holds(transaction, holding) if holding else []
