"""What is due, transferred, held and overdue. The database does the sums, in minor units."""

from collections.abc import Collection
from datetime import date, datetime
from typing import Any

from sqlalchemy import BigInteger, ColumnElement, case, cast, func, select

from monitor.store import schema
from monitor.store.database import Transaction
from monitor.store.ledger import Row

_payouts, _transfers, _notes = schema.payouts.c, schema.transfers.c, schema.event_notes.c
_WITH_TRANSFERS = schema.payouts.outerjoin(
    schema.transfers, _transfers.payout_id == _payouts.payout_id
)
_reversals = schema.payouts.alias().c
_MOST_NAMES = 500  # For more, it is quicker to sum every programme.


def _is_outstanding() -> ColumnElement[bool]:
    voided = select(_reversals.reverses).where(_reversals.reverses.is_not(None))
    return _transfers.payout_id.is_(None) & _payouts.payout_id.not_in(voided)


def _is_overdue(today: date) -> ColumnElement[bool]:
    return (_payouts.due_on < today) & _is_outstanding()


def _sum(amount: ColumnElement[Any]) -> ColumnElement[int]:
    return cast(func.coalesce(func.sum(amount), 0), BigInteger)


def _rows(transaction: Transaction, query: Any, programmes: Collection[str]) -> list[Row]:
    if len(programmes) <= _MOST_NAMES:
        query = query.where(query.selected_columns.programme.in_(list(programmes)))
    return [row._asdict() for row in transaction.execute(query) if row.programme in programmes]


def totals(
    transaction: Transaction,
    programmes: Collection[str],
    today: date,
    first: date | None,
    last: date | None,
) -> list[Row]:
    """By programme, currency and minor_per_major: due, transferred and overdue.

    A reversal has the day of the payout that it undoes, so a period has both or neither.
    """
    keys = _payouts.programme, _payouts.currency, _payouts.minor_per_major
    query = select(
        *keys,
        _sum(_payouts.amount).label("due"),
        _sum(case((_transfers.payout_id.is_not(None), _payouts.amount))).label("transferred"),
        _sum(case((_is_overdue(today), _payouts.amount))).label("overdue"),
    ).select_from(_WITH_TRANSFERS)
    if first:
        query = query.where(_payouts.day >= first)
    if last:
        query = query.where(_payouts.day <= last)
    return _rows(transaction, query.group_by(*keys), programmes)


def spent(transaction: Transaction, years: dict[str, date]) -> dict[tuple[str, str], int]:
    """By programme and currency, what is due in the policy year that is given for each."""
    keys = _payouts.programme, _payouts.currency, _payouts.policy_year
    query = select(*keys, _sum(_payouts.amount).label("amount")).group_by(*keys)
    query = query.where(_payouts.policy_year.in_(set(years.values())))
    return {
        (row["programme"], row["currency"]): row["amount"]
        for row in _rows(transaction, query, years)
        if row["policy_year"] == years[row["programme"]]
    }


def holds(transaction: Transaction, programmes: Collection[str]) -> list[Row]:
    """Each `held` note that no later note or payout has ended, with its event's `event_start`."""
    later, opened = schema.event_notes.alias().c, schema.event_notes.alias().c
    replaced = select(later.seq).where(
        later.event_id == _notes.event_id,
        later.seq > _notes.seq,
        later.kind.in_(["held", "released", "unpaid"]),
    )
    paid = select(_payouts.seq).where(
        _payouts.event_id == _notes.event_id,
        _payouts.seq > _notes.seq,
        _payouts.reverses.is_(None),
    )
    query = select(schema.event_notes, opened.day.label("event_start")).where(
        _notes.kind == "held",
        _notes.held_until.is_not(None),
        opened.event_id == _notes.event_id,
        opened.kind == "opened",
        ~replaced.exists(),
        ~paid.exists(),
    )
    return _rows(transaction, query, programmes)


def overdue(transaction: Transaction, today: date) -> list[Row]:
    """The payouts that are past their due date, and neither transferred nor voided."""
    query = select(_payouts.programme, _payouts.payout_id).select_from(_WITH_TRANSFERS)
    query = query.where(_is_overdue(today)).order_by(_payouts.due_on, _payouts.payout_id)
    return [row._asdict() for row in transaction.execute(query)]


def made_after(transaction: Transaction, moment: datetime) -> list[Row]:
    """The outstanding payouts with a due date that are dated after `moment`, oldest rain first."""
    columns = _payouts.programme, _payouts.payout_id, _payouts.day, _payouts.due_on
    query = select(*columns, _payouts.created_at).select_from(_WITH_TRANSFERS)
    query = query.where(_payouts.created_at > moment, _payouts.due_on.is_not(None))
    query = query.where(_is_outstanding()).order_by(_payouts.day, _payouts.payout_id)
    return [row._asdict() for row in transaction.execute(query)]
