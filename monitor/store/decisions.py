"""Decisions as the daemon reads them back, and its bookmarks."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from sqlalchemy import func, select, union

from monitor.jsonable import canonical
from monitor.store import schema
from monitor.store.database import Transaction
from monitor.store.ledger import Row
from monitor.store.statements import pieces, upsert

_decisions = schema.decisions.c
_later = schema.decisions.alias().c
_IS_CURRENT = ~(
    select(_later.seq)
    .where(
        _later.programme == _decisions.programme,
        _later.day == _decisions.day,
        _later.revision > _decisions.revision,
    )
    .exists()
)


@dataclass(frozen=True)
class Progress:
    """How far a programme is decided under each agreement, on all rain up to an id."""

    programme: str
    decided_through: dict[str, date]
    rain_id: int
    holding: bool  # its book must be opened every cycle, as when a payout is on hold


def progress(transaction: Transaction) -> dict[str, Progress]:
    found = {}
    for programme, saved, rain_id, holding in transaction.execute(select(schema.progress)):
        days = {agreement: date.fromisoformat(day) for agreement, day in json.loads(saved).items()}
        found[programme] = Progress(programme, days, rain_id, holding)
    return found


def set_progress(transaction: Transaction, marks: Iterable[Progress]) -> None:
    rows = [vars(mark) | {"decided_through": canonical(mark.decided_through)} for mark in marks]
    upsert(transaction, schema.progress, rows)


def look_again(transaction: Transaction, programme: str) -> None:
    """Make the next cycle open the programme's book, in which people may have left a hold."""
    progress = schema.progress
    transaction.execute(
        progress.update().where(progress.c.programme == programme).values(holding=True)
    )


def revisions(
    transaction: Transaction, programmes: Iterable[str], first: date, last: date
) -> Iterator[Row]:
    """Every row of these days, each day's oldest first."""
    for names in pieces(programmes):
        query = select(schema.decisions).where(
            _decisions.programme.in_(names), _decisions.day.between(first, last)
        )
        order = _decisions.programme, _decisions.day, _decisions.revision
        yield from (row._asdict() for row in transaction.execute(query.order_by(*order)))


def unsettled_or_in_events(
    transaction: Transaction, programme: str, first: date, last: date
) -> list[Row]:
    """The current row of each day that is undetermined, was determined, or is in an event."""
    ever, payouts, notes = schema.decisions.alias().c, schema.payouts.c, schema.event_notes.c
    reconciled = (payouts.programme == programme, payouts.reconciled.is_not(None))
    days = union(
        select(ever.day).where(
            ever.programme == programme,
            ever.outcome.in_(["trigger", "undetermined"]),
            ever.day.between(first, last),
        ),
        # Adding "" makes SQLite search the few determinations, and not all the programme's days.
        select(ever.day).where(ever.decided_by.is_not(None), ever.programme + "" == programme),
        select(notes.day).where(notes.programme == programme, notes.kind == "recovered"),
        select(payouts.day).where(*reconciled),
        select(payouts.event_start).where(*reconciled),
    )
    query = select(schema.decisions).where(
        _decisions.programme == programme,
        _decisions.day.in_(days),
        _IS_CURRENT,
        (_decisions.outcome == "undetermined")
        | _decisions.event_id.is_not(None)
        | _decisions.decided_by.is_not(None),
    )
    return [row._asdict() for row in transaction.execute(query)]


def undetermined(transaction: Transaction, programmes: Iterable[str]) -> dict[str, list[Row]]:
    """Each programme's days that are undetermined now, oldest first: day and reason."""
    found: dict[str, list[Row]] = defaultdict(list)
    for names in pieces(programmes):
        query = select(_decisions.programme, _decisions.day, _decisions.reason).where(
            _decisions.programme.in_(names), _decisions.outcome == "undetermined", _IS_CURRENT
        )
        for row in transaction.execute(
            query.order_by(_decisions.programme, _decisions.outcome, _decisions.day)
        ):
            found[row.programme].append(row._asdict())
    return found


def open_since(
    transaction: Transaction, programme: str, moment: datetime, now: datetime, partly: str | None
) -> list[date]:
    """The days still undetermined that were so by `moment`, or that a fast clock dated later.

    So too the trigger days whose reason is `partly`.
    """

    def is_open(row: Any) -> Any:
        undetermined = row.outcome == "undetermined"
        return undetermined | (row.reason == partly) if partly else undetermined

    ever = schema.decisions.alias().c
    misdated = (ever.decided_at > now) & (ever.day <= moment.date())
    old = select(ever.day).where(
        ever.programme == programme, is_open(ever), (ever.decided_at <= moment) | misdated
    )
    query = select(_decisions.day).where(
        _decisions.programme == programme, is_open(_decisions), _IS_CURRENT, _decisions.day.in_(old)
    )
    return list(transaction.scalars(query))


def last_settled_day(transaction: Transaction, programme: str) -> date | None:
    """The last day that ever had an outcome other than undetermined."""
    query = select(func.max(_decisions.day)).where(
        _decisions.programme == programme, _decisions.outcome.in_(["trigger", "no_trigger"])
    )
    return transaction.scalar(query)


def days_settled(
    transaction: Transaction, source: str, after: datetime, through: datetime
) -> set[date]:
    """The days to which a source's rain gave an outcome in this time, under any programme."""
    query = select(_decisions.day).where(
        _decisions.decided_at > after,
        _decisions.decided_at <= through,
        _decisions.outcome != "undetermined",
        _decisions.source == source,
    )
    return set(transaction.scalars(query.distinct()))


def reviews_ending(
    transaction: Transaction, source: str, after: datetime, through: datetime
) -> set[date]:
    query = select(_decisions.day).where(
        _decisions.review_until > after,
        _decisions.review_until <= through,
        _decisions.source == source,
    )
    return set(transaction.scalars(query))
