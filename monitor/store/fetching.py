"""Which days the daemon watches, which it must ask for, and the files that it has seen."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal

from sqlalchemy import select

from monitor.store import schema
from monitor.store.database import Transaction
from monitor.store.ledger import Row
from monitor.store.statements import pieces, upsert

_queue = schema.fetch_queue.c
_files = schema.source_files.c


@dataclass(frozen=True)
class Queued:
    """`state` is what the store has of the day; `new` has never been asked for."""

    feed: str
    day: date
    due_at: datetime
    state: Literal["new", "missing", "incomplete", "preliminary", "final"]
    stamp: str | None = None
    problem: str | None = None


def watched(transaction: Transaction, source: str) -> dict[str, tuple[date, date]]:
    """For each of a source's series, the days that have been queued while it wanted them."""
    series = schema.series.c
    query = select(schema.watches).join(schema.series, series.series == schema.watches.c.series)
    rows = transaction.execute(query.where(series.source == source))
    return {key: (first, last) for key, first, last in rows}


def unwatch(transaction: Transaction, series: Iterable[str]) -> None:
    for some in pieces(series):
        transaction.execute(schema.watches.delete().where(schema.watches.c.series.in_(some)))


def set_watched(transaction: Transaction, spans: dict[str, tuple[date, date]]) -> None:
    rows = [{"series": key, "first_day": s[0], "last_day": s[1]} for key, s in spans.items()]
    upsert(transaction, schema.watches, rows)


def queued(transaction: Transaction, feed: str) -> list[Queued]:
    query = select(schema.fetch_queue).where(_queue.feed == feed).order_by(_queue.day)
    return [Queued(*row) for row in transaction.execute(query)]


def enqueue(transaction: Transaction, days: Iterable[Queued]) -> None:
    upsert(transaction, schema.fetch_queue, [vars(day) for day in days])


def dequeue(transaction: Transaction, feed: str, days: Iterable[date]) -> None:
    for some in pieces(days):
        transaction.execute(
            schema.fetch_queue.delete().where(_queue.feed == feed, _queue.day.in_(some))
        )


def files(transaction: Transaction, feed: str) -> list[Row]:
    columns = (_files[name] for name in ("address", "stamp", "first_day", "last_day", "problem"))
    return [
        row._asdict() for row in transaction.execute(select(*columns).where(_files.feed == feed))
    ]


def set_files(transaction: Transaction, feed: str, changed: list[Row], gone: list[str]) -> None:
    upsert(transaction, schema.source_files, [row | {"feed": feed} for row in changed])
    for addresses in pieces(gone):
        transaction.execute(
            schema.source_files.delete().where(_files.feed == feed, _files.address.in_(addresses))
        )
