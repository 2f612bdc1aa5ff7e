"""Stored verifications, and what the store can say about their inputs."""

import json
from collections.abc import Iterable
from datetime import date, datetime
from typing import Any

from sqlalchemy import ColumnElement, case, func, select

from monitor.jsonable import jsonable
from monitor.store import schema
from monitor.store.database import Transaction
from monitor.store.ledger import Row

_verifications = schema.verifications.c
_models = schema.models.c
_rain = schema.rain.c
_NO_DETAIL = "{}"


def add(
    transaction: Transaction,
    programme: str,
    computed_at: datetime,
    inputs_hash: str,
    result: dict[str, Any],
    scores: Iterable[Row],
) -> int:
    """Gives the verification's number. Those before it keep only their scores."""
    _drop_detail(transaction, _verifications.programme == programme)
    text = json.dumps(result, separators=(",", ":"), allow_nan=False)
    statement = schema.verifications.insert().values(
        programme=programme, computed_at=computed_at, inputs_hash=inputs_hash, result=text
    )
    number: int = transaction.execute(statement.returning(_verifications.id)).scalar_one()
    rows = [row | {"verification": number} for row in scores]
    transaction.execute(schema.verification_scores.insert(), rows)
    return number


def drop_superseded_detail(transaction: Transaction) -> None:
    """Release 0.1.0 kept every result whole."""
    newest = select(func.max(_verifications.id)).group_by(_verifications.programme)
    _drop_detail(transaction, _verifications.id.not_in(newest))


def _drop_detail(transaction: Transaction, which: ColumnElement[bool]) -> None:
    """Only `latest` reads a result, and `verification_history` reads none."""
    statement = schema.verifications.update().where(which, _verifications.result != _NO_DETAIL)
    transaction.execute(statement.values(result=_NO_DETAIL))


def latest(transaction: Transaction, programme: str) -> dict[str, Any] | None:
    query = select(_verifications.result).where(_verifications.programme == programme)
    text = transaction.scalar(query.order_by(_verifications.id.desc()).limit(1))
    return None if text is None else json.loads(text)


def marks(transaction: Transaction) -> dict[str, tuple[datetime, str]]:
    """When each programme was last verified, and the hash of its inputs then."""
    newest = select(func.max(_verifications.id)).group_by(_verifications.programme)
    query = select(_verifications.programme, _verifications.computed_at, _verifications.inputs_hash)
    rows = transaction.execute(query.where(_verifications.id.in_(newest)))
    return {programme: (computed_at, inputs) for programme, computed_at, inputs in rows}


def newest_fits(transaction: Transaction) -> dict[tuple[str, str], int]:
    """The number of the newest fit, by programme and source."""
    keys = (_models.programme, _models.source)
    rows = transaction.execute(select(*keys, func.max(_models.id)).group_by(*keys))
    return {(programme, source): number for programme, source, number in rows}


def fit_of(transaction: Transaction, programme: str, model: dict[str, Any]) -> Row | None:
    """The recipe and summary of the newest fit that gave this model."""
    query = select(_models.model, _models.recipe, _models.summary)
    query = query.where(_models.programme == programme).order_by(_models.id.desc())
    for row in transaction.execute(query).all():
        if json.loads(row.model) == jsonable(model):
            return {"recipe": json.loads(row.recipe), "summary": json.loads(row.summary)}
    return None


def versions_stored(transaction: Transaction, programmes: Iterable[str]) -> int:
    """How many versions of rain there are for these programmes' regions."""
    regions = schema.regions.c
    series = select(regions.series).where(regions.programme.in_(list(programmes)))
    return transaction.scalar(select(func.count()).where(_rain.series.in_(series))) or 0


def versions_through(transaction: Transaction, series: str, last: date) -> int:
    """How many versions of rain a series has for the days up to `last`."""
    query = select(func.count()).where(_rain.series == series, _rain.day <= last)
    return transaction.scalar(query) or 0


def days_made_final(transaction: Transaction, series: str) -> list[date]:
    """The days that have both a preliminary version and a final one."""
    early = func.sum(case((_rain.preliminary, 1), else_=0))
    query = select(_rain.day).where(_rain.series == series).group_by(_rain.day)
    return list(transaction.scalars(query.having(early > 0, early < func.count())))
