"""Statements that each database spells in its own way."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any, TypeVar

from sqlalchemy import Date, Table

from monitor.store.database import Transaction
from monitor.store.types import Moment

T = TypeVar("T")


def upsert(transaction: Transaction, table: Table, rows: Sequence[dict[str, Any]]) -> None:
    """Insert rows; where the key exists, update the columns given."""
    if not rows:
        return
    if transaction.dialect.name == "sqlite":
        from sqlalchemy.dialects.sqlite import insert
    else:
        from sqlalchemy.dialects.postgresql import insert  # type: ignore[assignment]
    statement = insert(table)
    keys = table.primary_key.columns.keys()
    changes = {name: statement.excluded[name] for name in rows[0] if name not in keys}
    transaction.execute(statement.on_conflict_do_update(index_elements=keys, set_=changes), rows)


def insert_many(
    transaction: Transaction, table: Table, names: list[str], rows: list[tuple[Any, ...]]
) -> None:
    """For rain, whose rows share a few days and times: each is converted once, not once a row."""
    dialect, columns = transaction.dialect, list(zip(*rows, strict=True))
    for place, name in enumerate(names):
        kind = table.c[name].type
        if isinstance(kind, Date | Moment) and (
            convert := kind.dialect_impl(dialect).bind_processor(dialect)
        ):
            columns[place] = tuple(map(cache(convert), columns[place]))
    marks = ", ".join(["?" if dialect.name == "sqlite" else "%s"] * len(names))
    statement = f"INSERT INTO {table.name} ({', '.join(names)}) VALUES ({marks})"
    transaction.exec_driver_sql(statement, list(zip(*columns, strict=True)))


def pieces(values: Iterable[T], size: int = 2000) -> Iterator[list[T]]:
    """Lists short enough for an IN clause."""
    every = list(values)
    return (every[start : start + size] for start in range(0, len(every), size))
