"""The hash chain over agreements, endings, decisions, notes, payouts, transfers and records."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from sqlalchemy import Table, func, select, union

from monitor.jsonable import canonical
from monitor.store import schema
from monitor.store.database import Transaction
from monitor.store.statements import pieces

Row = dict[str, Any]

TABLES: dict[str, Table] = {
    "agreement": schema.agreements,
    "ending": schema.endings,
    "decision": schema.decisions,
    "note": schema.event_notes,
    "payout": schema.payouts,
    "transfer": schema.transfers,
    "record": schema.records,
}
GENESIS = "0" * 64
_DAYS = (
    *("day", "in_force_from", "cover_end", "last_day", "event_start", "policy_year"),
    *("due_on", "transferred_on"),
)
_MOMENTS = ("agreed_at", "created_at", "decided_at", "held_until", "review_until", "arrived_at")


@dataclass(frozen=True)
class Link:
    seq: int
    kind: str
    hash: str


def link_hash(previous: str, kind: str, row: Row) -> str:
    """Nulls are left out, so that a later release can add a column without breaking the chain."""
    content = canonical({name: value for name, value in row.items() if value is not None})
    return hashlib.sha256(f"{previous}\n{kind}\n{content}".encode()).hexdigest()


def head(transaction: Transaction) -> Link:
    newest = select(schema.ledger).order_by(schema.ledger.c.seq.desc()).limit(1)
    row = transaction.execute(newest).first()
    return Link(*row) if row else Link(0, "", GENESIS)


def identity(transaction: Transaction) -> str | None:
    """The hash of the first row, which every backup and copy of a store shares. None if empty."""
    return transaction.scalar(select(schema.ledger.c.hash).where(schema.ledger.c.seq == 1))


class Appender:
    """Chains rows in memory, and inserts them together."""

    def __init__(self, transaction: Transaction) -> None:
        self._transaction = transaction
        self._links: list[Row] = []
        self._rows: dict[str, list[Row]] = defaultdict(list)
        self.head = head(transaction)

    def append(self, programme: str, batch: list[tuple[str, Row]]) -> None:
        """Add one batch of (kind, row). Each row holds every column of its table, typed as read."""
        first = self.head.seq + 1
        for seq, (kind, values) in enumerate(batch, start=first):
            row = {**values, "seq": seq, "batch": first, "programme": programme}
            self.head = Link(seq, kind, link_hash(self.head.hash, kind, row))
            self._links.append(vars(self.head))
            self._rows[kind].append(row)

    def flush(self) -> None:
        if self._links:
            self._transaction.execute(schema.ledger.insert(), self._links)
        for kind, rows in self._rows.items():
            self._transaction.execute(TABLES[kind].insert(), rows)
        self._links, self._rows = [], defaultdict(list)


def append(transaction: Transaction, programme: str, kind: str, row: Row) -> None:
    appender = Appender(transaction)
    appender.append(programme, [(kind, row)])
    appender.flush()


def links(transaction: Transaction, first: int, last: int) -> dict[int, Link]:
    query = select(schema.ledger).where(schema.ledger.c.seq.between(first, last))
    return {row.seq: Link(*row) for row in transaction.execute(query)}


def hashes(transaction: Transaction, seqs: list[int]) -> dict[int, str]:
    seq, found = schema.ledger.c.seq, {0: GENESIS}
    for start in range(0, len(seqs), 5000):
        query = select(seq, schema.ledger.c.hash).where(seq.in_(seqs[start : start + 5000]))
        found |= {row.seq: row.hash for row in transaction.execute(query)}
    return found


def position(transaction: Transaction, link: str) -> int | None:
    return transaction.scalar(select(schema.ledger.c.seq).where(schema.ledger.c.hash == link))


def programmes(transaction: Transaction) -> list[str]:
    """Every name that any row bears, agreed or not."""
    names = union(*(select(table.c.programme) for table in TABLES.values()))
    return sorted(transaction.scalars(names), key=str)


def next_seq(transaction: Transaction, after: int | None) -> int | None:
    """The lowest number in use in any of the tables that is above `after`."""
    found = []
    for table in (schema.ledger, *TABLES.values()):
        query = select(func.min(table.c.seq))
        found.append(
            transaction.scalar(query if after is None else query.where(table.c.seq > after))
        )
    return min((seq for seq in found if seq is not None), default=None)


def records(transaction: Transaction, kind: str) -> list[Row]:
    return [row for _, row in _rows(transaction, ["record"], lambda table: table.c.kind == kind)]


def rows_numbered(transaction: Transaction, kind: str, seqs: list[int]) -> list[Row]:
    table = TABLES[kind]
    return [
        row._asdict()
        for some in pieces(seqs)
        for row in transaction.execute(select(table).where(table.c.seq.in_(some)))
    ]


def columns_of(
    transaction: Transaction,
    kind: str,
    names: Sequence[str],
    programme: str | None,
    after_seq: int = 0,
) -> list[Row]:
    """Some columns of the rows of a kind, with their seq. Of decisions, only those by people."""
    table = TABLES[kind]
    query = select(*(table.c[name] for name in ("seq", *names)))
    if kind == "decision":
        query = query.where(table.c.decided_by.is_not(None))
    if kind == "record":
        query = query.where(table.c.kind == "reading")
    return _narrowed(transaction, query, programme, after_seq)


def event_days(transaction: Transaction, programme: str | None, after_seq: int = 0) -> list[Row]:
    """The seq, programme, day, event_id and agreement of each row that put a day in an event."""
    names = ("seq", "programme", "day", "event_id", "agreement")
    found = []
    for table, condition in (
        (schema.decisions, schema.decisions.c.event_id.is_not(None)),
        (schema.event_notes, schema.event_notes.c.kind == "recovered"),
    ):
        query = select(*(table.c[name] for name in names)).where(condition)
        found += _narrowed(transaction, query, programme, after_seq)
    return found


def _narrowed(
    transaction: Transaction, query: Any, programme: str | None, after_seq: int
) -> list[Row]:
    if programme is not None:
        query = query.where(query.selected_columns.programme == programme)
    if after_seq:
        query = query.where(query.selected_columns.seq > after_seq)
    return [row._asdict() for row in transaction.execute(query)]


def has(transaction: Transaction, link: Link) -> bool:
    """Whether the chain still leads through this link, and so holds all that came before it."""
    return hashes(transaction, [link.seq]).get(link.seq) == link.hash


def from_json(row: Row) -> Row:
    """A row as `jsonable` wrote it, with its days and times typed again."""
    days = {key: date.fromisoformat(row[key]) for key in _DAYS if row.get(key)}
    return row | days | {key: datetime.fromisoformat(row[key]) for key in _MOMENTS if row.get(key)}


def rows_between(transaction: Transaction, first: int, last: int) -> list[tuple[str, Row]]:
    return _rows(transaction, list(TABLES), lambda table: table.c.seq.between(first, last))


def rows_of(transaction: Transaction, programme: str, *kinds: str) -> list[tuple[str, Row]]:
    """A programme's rows of these kinds, or of every kind, in ledger order."""
    return _rows(transaction, list(kinds or TABLES), lambda table: table.c.programme == programme)


def entries_on(
    transaction: Transaction, programme: str, first: date, last: date
) -> list[tuple[str, Row]]:
    """A programme's notes and payouts for these days, in ledger order."""
    return _rows(
        transaction,
        ["note", "payout"],
        lambda table: (table.c.programme == programme) & table.c.day.between(first, last),
    )


def _rows(transaction: Transaction, kinds: list[str], condition: Any) -> list[tuple[str, Row]]:
    found = [
        (kind, row._asdict())
        for kind in kinds
        for row in transaction.execute(select(TABLES[kind]).where(condition(TABLES[kind])))
    ]
    return sorted(found, key=lambda pair: pair[1]["seq"])
