"""What is true of the service now: failures, stale sources, warnings given, the last cycle."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import select

from monitor.store import schema
from monitor.store.database import Transaction
from monitor.store.statements import pieces, upsert

_conditions = schema.conditions.c


@dataclass(frozen=True)
class Condition:
    kind: str
    subject: str
    message: str
    since: datetime


def current(transaction: Transaction, kind: str) -> dict[str, Condition]:
    query = select(schema.conditions).where(_conditions.kind == kind).order_by(_conditions.subject)
    return {row.subject: Condition(*row) for row in transaction.execute(query)}


def record(transaction: Transaction, conditions: Iterable[Condition]) -> None:
    upsert(transaction, schema.conditions, [vars(condition) for condition in conditions])


def clear(transaction: Transaction, kind: str, subjects: Iterable[str]) -> None:
    for some in pieces(subjects):
        transaction.execute(
            schema.conditions.delete().where(
                _conditions.kind == kind, _conditions.subject.in_(some)
            )
        )


def replace(
    transaction: Transaction, kind: str, messages: dict[str, str], now: datetime
) -> tuple[list[str], list[str]]:
    """Make these the only conditions of a kind. Gives the subjects that began and that ended."""
    before = current(transaction, kind)
    ended = [subject for subject in before if subject not in messages]
    clear(transaction, kind, ended)
    record(
        transaction,
        (
            Condition(kind, subject, message, before[subject].since if subject in before else now)
            for subject, message in messages.items()
            if subject not in before or before[subject].message != message
        ),
    )
    return [subject for subject in messages if subject not in before], ended
