"""Copying a whole store into another database, which then takes its place."""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from datetime import datetime
from typing import Any

from sqlalchemy import Table, func, inspect, select

from monitor.errors import InputError, StoreError
from monitor.store import conditions, ledger, schema, upgrades
from monitor.store.conditions import Condition
from monitor.store.database import COPY, MOVED, Store, Transaction
from monitor.store.statements import insert_many

_ROWS_AT_ONCE = 250  # A row of rain may hold a megabyte.

Rows = list[tuple[Any, ...]]


def check(source: Store, target: Store, *, again: bool) -> None:
    """Refuse what `move` would, before anything is locked or made."""
    if not source.revision():
        raise InputError(f"There is no store at {source} yet, so nothing to copy.")
    with source.read() as old:
        _check_source(source, old, again)
    if target.exists:
        with target.begin(write=False) as new:
            _check_target(target, new)


def move(
    source: Store, target: Store, now: datetime, *, again: bool, report: Callable[[int, int], None]
) -> tuple[int, str]:
    """Gives the number of rows, and the ledger's head. Call `check` first.

    Both stores are locked throughout. The old one is closed to writers before the new one commits,
    so a crash between the two commits leaves neither in use, and never both.
    """
    with source.begin(write=True) as old:
        upgrades.refuse_newer(upgrades.revision(old), str(source))
        _check_source(source, old, again)
        moved_at = conditions.current(old, MOVED)["to"].since if again else now
        tables = schema.metadata.sorted_tables
        total = sum(old.scalar(select(func.count()).select_from(table)) or 0 for table in tables)
        with target.begin(write=True) as new:
            _check_target(target, new)
            upgrades.upgrade(new)
            done = 0
            for table in tables:
                for rows in _copy_table(table, source, old, target, new):
                    done += rows
                    report(done, total)
            if again:  # It is as old as the first move, like a backup made then.
                conditions.clear(new, MOVED, ["to"])
                conditions.record(new, [Condition(COPY, "backup", "", moved_at)])
            head = ledger.head(new).hash
            with source.errors():
                conditions.record(old, [Condition(MOVED, "to", str(target), moved_at)])
                old.commit()
            _commit(source, target, new)
    return total, head


def _check_source(source: Store, old: Transaction, again: bool) -> None:
    if not again:
        source.refuse_if_moved(old)
    elif not conditions.current(old, MOVED):
        raise InputError(f"The store {source} has not been moved before. Leave out --again.")
    if not _has_rows(old, set(schema.metadata.tables)):
        raise InputError(f"The store {source} is empty, so there is nothing to copy.")


def _check_target(target: Store, new: Transaction) -> None:
    """Our own tables with no rows, as a command leaves in a new database, count as empty."""
    names = set(inspect(new).get_table_names())
    revision = upgrades.revision(new)
    ours = {*schema.metadata.tables, "alembic_version"} if revision else set()
    if names - ours or _has_rows(new, names):
        raise InputError(
            f"The database {target} is not empty, and copy never overwrites or merges. Name a new "
            "SQLite file, or a PostgreSQL database with no tables."
        )
    upgrades.refuse_newer(revision, str(target))


def _has_rows(transaction: Transaction, names: set[str]) -> bool:
    tables = (table for table in schema.metadata.sorted_tables if table.name in names)
    return any(transaction.scalar(select(1).select_from(table).limit(1)) for table in tables)


def _copy_table(
    table: Table, source: Store, old: Transaction, target: Store, new: Transaction
) -> Iterator[int]:
    """Yields the number of rows in each batch, and at the end reads them all back."""
    written = 0
    with closing(_batches(table, source, old)) as batches:
        for rows in batches:
            insert_many(new, table, table.c.keys(), rows)
            written += _checksum(table, rows)
            yield len(rows)
    if sum(_checksum(table, rows) for rows in _batches(table, target, new)) != written:
        raise StoreError(
            f"The table {table.name} reads differently in {target} than in {source}, so nothing "
            "was copied. Run `monitor audit`, in case the store was edited by another program."
        )
    if new.dialect.name == "postgresql":
        if (key := table.autoincrement_column) is not None:
            sequence = func.pg_get_serial_sequence(table.name, key.name)
            new.execute(select(func.setval(sequence, func.coalesce(func.max(key), 0) + 1, False)))
        new.exec_driver_sql(f"ANALYZE {table.name}")


def _batches(table: Table, store: Store, transaction: Transaction) -> Generator[Rows, None, None]:
    query = select(table).order_by(*table.primary_key).execution_options(yield_per=_ROWS_AT_ONCE)
    with store.errors(), transaction.execute(query) as result:
        for rows in result.partitions():
            yield [tuple(row) for row in rows]


def _checksum(table: Table, rows: Rows) -> int:
    """A sum, since the two databases sort text differently. It holds only within this process."""
    if table in ledger.TABLES.values():  # SQLite keeps -0.0 as 0.0, which only the chain minds.
        return sum(hash(repr(row)) for row in rows)
    return sum(map(hash, rows))


def _commit(source: Store, target: Store, new: Transaction) -> None:
    try:
        with target.errors():
            new.commit()
    except StoreError as error:
        raise StoreError(
            f"{error}\nThe store {source} is already closed to writers. If {target} is still "
            "empty, repeat the command with --again."
        ) from None
