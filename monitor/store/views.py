"""The public views, read exactly as users read them."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, time
from typing import Any

from sqlalchemy import Boolean, Date, Double, Integer, Select, Text, column, select, table
from sqlalchemy.sql import TableClause

from monitor.phrases import PROBABILITY
from monitor.store import schema
from monitor.store.database import Transaction
from monitor.store.statements import pieces
from monitor.store.types import Moment

Row = dict[str, Any]


def _view(name: str, **types: Any) -> TableClause:
    return table(name, *(column(key, kind) for key, kind in types.items()))


_DECISION = {
    "programme": Text,
    "day": Date,
    "outcome": Text,
    "reason": Text,
    "probability": Double,
    "threshold": Double,
    "damage_index": Double,
    "mean_rain_mm": Double,
    "mean_runoff_mm": Double,
    "coverage": Double,
    "source": Text,
    "preliminary": Boolean,
    "event_id": Text,
    "agreement": Text,
    "revision": Integer,
    "decided_at": Moment,
    "probability_low": Double,
    "probability_high": Double,
    "decided_by": Text,
    "index_value": Double,
    "index_unit": Text,
}

decision_history = _view("decision_history", **_DECISION)
decision_revisions = _view("decision_revisions", **_DECISION)
payout_history = _view(
    "payout_history",
    payout_id=Text,
    programme=Text,
    event_id=Text,
    event_start=Date,
    day=Date,
    kind=Text,
    amount=Double,
    currency=Text,
    agreement=Text,
    backdated=Boolean,
    created_at=Moment,
    overturned_at=Moment,
    amount_minor=Integer,
    policy_year=Date,
    reverses=Text,
    recorded_by=Text,
    reason=Text,
    due_on=Date,
    transferred_on=Date,
    transfer_reference=Text,
    transfer_recorded_by=Text,
)
event_history = _view(
    "event_history",
    programme=Text,
    event_id=Text,
    kind=Text,
    day=Date,
    amount=Double,
    currency=Text,
    into_event=Text,
    held_until=Moment,
    payout_id=Text,
    reason=Text,
    agreement=Text,
    created_at=Moment,
    seq=Integer,
)
agreement_history = _view(
    "agreement_history",
    programme=Text,
    agreement=Text,
    in_force_from=Date,
    cover_end=Date,
    backdated=Boolean,
    agreed_by=Text,
    agreed_at=Moment,
    ended_on=Date,
    ended_by=Text,
    end_reason=Text,
    terms=Text,
    seq=Integer,
)
alert_history = _view(
    "alert_history",
    alert_id=Text,
    programme=Text,
    kind=Text,
    day=Date,
    title=Text,
    created_at=Moment,
    target=Text,
    state=Text,
    attempts=Integer,
    sent_at=Moment,
    problem=Text,
)
rain_history = _view(
    "rain_history",
    programme=Text,
    source=Text,
    day=Date,
    version=Integer,
    preliminary=Boolean,
    cell_mean_mm=Double,
    missing_cells=Integer,
    address=Text,
    checksum=Text,
    arrived_at=Moment,
)
verification_history = _view(
    "verification_history",
    programme=Text,
    computed_at=Moment,
    sample=Text,
    from_day=Date,
    through_day=Date,
    hits=Integer,
    false_alarms=Integer,
    misses=Integer,
    correct_rejections=Integer,
    auc=Double,
    brier_skill=Double,
    edi=Double,
    insured_value=Double,
    manager_value=Double,
    threshold=Double,
    verification_id=Integer,
)

# Each view's order, which is total within a programme. Days are limited on the first column.
_ORDER = {
    "decision_history": ("day",),
    "decision_revisions": ("day", "revision"),
    "payout_history": ("day", "created_at", "payout_id"),
    "event_history": ("day", "seq"),
    "agreement_history": ("in_force_from", "seq"),
    "alert_history": ("day", "created_at", "alert_id", "target"),
    "rain_history": ("day", "source", "version"),
    "verification_history": ("computed_at", "verification_id", "sample"),
}


def rows(
    transaction: Transaction,
    view: TableClause,
    programme: str | None,
    first: date | None = None,
    last: date | None = None,
    *,
    limit: int | None = None,
    offset: int | None = None,
) -> list[Row]:
    """A programme's rows, or everyone's, oldest first. Decisions come a programme at a time."""
    query, names = _query(view, programme, first, last).limit(limit).offset(offset), view.c.keys()
    return [dict(zip(names, row, strict=True)) for row in transaction.execute(query).all()]


def each_row(
    transaction: Transaction,
    view: TableClause,
    programme: str | None,
    first: date | None,
    last: date | None,
) -> Iterator[Row]:
    """The same, with only a few thousand in memory at a time."""
    query, names = _query(view, programme, first, last), view.c.keys()
    for row in transaction.execute(query.execution_options(yield_per=5000)):
        yield dict(zip(names, row, strict=True))


def _query(
    view: TableClause, programme: str | None, first: date | None, last: date | None
) -> Select[Any]:
    query, order = select(view), [view.c[name] for name in _ORDER[view.name]]
    if programme is not None:
        query = query.where(view.c.programme == programme)
    elif view.name.startswith("decision"):
        # There can be tens of millions, and this way the index finds a period, already in order.
        agreed = select(schema.agreements.c.programme)
        query = query.where(view.c.programme.in_(agreed)).order_by(view.c.programme)
    query = query.order_by(*order)
    low, high = _bounds(first, last) if isinstance(order[0].type, Moment) else (first, last)
    if low is not None:
        query = query.where(order[0] >= low)
    if high is not None:
        query = query.where(order[0] <= high)
    return query


def with_index(stored: Row) -> Row:
    """A row of the table of decisions, with the index filled in as the views fill it."""
    if stored.get("index_unit"):
        return stored
    return stored | {"index_value": stored["probability"], "index_unit": PROBABILITY}


def runoff_within_rain(decision: Row) -> Row:
    """For showing. The stored runoff is of the rain times any cell scales, so it can be more."""
    runoff_mm, rain_mm = decision["mean_runoff_mm"], decision["mean_rain_mm"]
    if runoff_mm is None or rain_mm is None:
        return decision
    return decision | {"mean_runoff_mm": min(runoff_mm, rain_mm)}


def _bounds(first: date | None, last: date | None) -> tuple[datetime | None, datetime | None]:
    return (
        datetime.combine(first, time.min, UTC) if first else None,
        datetime.combine(last, time.max, UTC) if last else None,
    )


def payouts_named(transaction: Transaction, payout_ids: list[str]) -> dict[str, Row]:
    return {
        row.payout_id: row._asdict()
        for ids in pieces(payout_ids)
        for row in transaction.execute(
            select(payout_history).where(payout_history.c.payout_id.in_(ids))
        )
    }
