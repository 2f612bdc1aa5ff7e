"""Statements that each database spells in its own way."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeVar

from sqlalchemy import Table

from monitor.store.database import Transaction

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


def pieces(values: Iterable[T], size: int = 2000) -> Iterator[list[T]]:
    """Lists short enough for an IN clause."""
    every = list(values)
    return (every[start : start + size] for start in range(0, len(every), size))
