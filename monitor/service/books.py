"""Between the ledger's rows and the settlement book."""

from dataclasses import fields
from datetime import datetime

from monitor.service.agreements import Contract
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


def load_book(transaction: Transaction, contract: Contract) -> Book:
    book = Book(contract.programme, contract.terms)
    entries = ledger.rows_of(transaction, contract.programme, "note", "payout")
    days = decisions.unsettled_or_in_events(transaction, contract.programme)
    book.restore(
        (as_entry(kind, row) for kind, row in entries),
        ((day_outcome(row), row["event_id"]) for row in days),
    )
    return book
