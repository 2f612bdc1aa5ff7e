"""Between the ledger's rows and the settlement book."""

from dataclasses import fields
from datetime import date, datetime

from monitor.days import shift
from monitor.service.contracts.agreements import Contract
from monitor.settlement import Book, DayOutcome, Entry, Note, Payout
from monitor.store import Transaction, decisions, ledger
from monitor.store.ledger import Row


def day_outcome(decision: Row) -> DayOutcome:
    return DayOutcome(
        day=decision["day"],
        outcome=decision["outcome"],
        agreement=decision["agreement"],
        probability=decision["probability"],
        fallback=decision["fallback"],
        manual=decision["decided_by"] is not None,
        manual_amount=decision["manual_amount"],
    )


def entry_row(entry: Entry, contract: Contract, now: datetime) -> tuple[str, Row]:
    cover = contract.agreements[entry.agreement].cover
    money = {"currency": cover.currency, "minor_per_major": 10**cover.minor_digits}
    kind = "payout" if isinstance(entry, Payout) else "note"
    return kind, vars(entry) | money | {"created_at": now}


def as_entry(kind: str, row: Row) -> Entry:
    entry_class = Payout if kind == "payout" else Note
    return entry_class(**{field.name: row[field.name] for field in fields(entry_class)})


def load_book(transaction: Transaction, contract: Contract, around: date | None = None) -> Book:
    """With `around`, only what bears on that day's event and policy year: a book to read, never to
    settle in.
    """
    name, span = contract.programme, (date.min, date.max)
    longest = max(terms.cover.event_max_days for terms in contract.terms.values())
    if around:
        span = shift(around, -366 - 2 * longest), shift(around, 366 + 2 * longest)
    entries = [as_entry(kind, row) for kind, row in ledger.entries_on(transaction, name, *span)]
    days = decisions.unsettled_or_in_events(transaction, name, *span)
    if around:
        whole = _whole_events(entries, shift(span[0], longest), shift(span[1], -longest))
        entries = [entry for entry in entries if entry.event_id in whole]
        days = [row for row in days if row["event_id"] in whole]
    book = Book(name, contract.terms)
    book.restore(entries, ((day_outcome(row), row["event_id"]) for row in days))
    return book


def _whole_events(entries: list[Entry], first: date, last: date) -> set[str]:
    """The events with an entry on these days, and all that were merged with them."""
    found = {entry.event_id for entry in entries if first <= entry.day <= last}
    merges = [{e.event_id, e.into_event} for e in entries if isinstance(e, Note) and e.into_event]
    while joining := [pair for pair in merges if len(pair & found) == 1]:
        found = found.union(*joining)
    return found
