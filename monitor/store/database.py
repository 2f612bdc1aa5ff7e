"""Connections, transactions and locks on SQLite and PostgreSQL."""

import os
import sqlite3
import threading
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from datetime import datetime
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event, func, make_url, select
from sqlalchemy.exc import ArgumentError, OperationalError, SQLAlchemyError

from monitor.errors import InputError, StoreError
from monitor.extras import require
from monitor.jsonable import jsonable
from monitor.store import schema, upgrades

Transaction = Connection

_LOCK_SPACE = 0x6D6F6E69  # keeps our advisory locks apart from other programs'
_WAIT_SECONDS = 120
COPY = "copy"  # the kind of condition by which a backup knows that it is one
MOVED = "moved"  # the kind by which a store knows that another has taken its place
_MARK_AS_COPY = "INSERT OR REPLACE INTO conditions VALUES (?, 'backup', '', ?)"
# Hashes need every digit of a float. Keepalives free the locks of a machine that has vanished.
# A payout must be on disk before its alert is sent; a stricter setting than "on" is kept.
_POSTGRES_SESSION = f"""
    SET lock_timeout = '{_WAIT_SECONDS}s';
    SET extra_float_digits = 3;
    SET DateStyle = ISO;
    SET tcp_keepalives_idle = 30;
    SET tcp_keepalives_interval = 10;
    SELECT set_config('synchronous_commit', 'on', false)
    WHERE current_setting('synchronous_commit') = 'off'
"""


class MovedStore(StoreError):
    """`monitor copy` has put another store in this one's place."""


class Store:
    """Writers take turns, so each sees all earlier rows, and row numbers follow commit order."""

    def __init__(
        self, address: str, folder: Path, setting: str = "database (or MONITOR_DATABASE)"
    ) -> None:
        """`setting` is what messages call the address."""
        self._url = _parse(address, folder, setting)
        self.file = Path(self._url.database or "") if self._url.drivername == "sqlite" else None
        self._engine = _sqlite(self._url) if self.file else _postgres(self._url)
        self.on_commit: Callable[[], None] | None = None  # called by the thread that committed
        self.on_upgrade: Callable[[], None] | None = None  # called after an older store's
        self._opened: os.stat_result | None = None
        self._checked = False
        self._checking = threading.Lock()

    def __str__(self) -> str:
        return str(self.file or f"{self._url.host or 'localhost'}/{self._url.database}")

    @property
    def exists(self) -> bool:
        """False if using the store would create its file."""
        return self.file is None or self.file.exists()

    def revision(self) -> str | None:
        """The database's schema now. Unlike `read`, this creates and upgrades nothing."""
        if not self.exists:
            return None
        with self.begin(write=False) as transaction:
            return upgrades.revision(transaction)

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def read(self) -> Iterator[Transaction]:
        """One unchanging view of the database, which holds up no writer."""
        self._ensure_schema()
        with self.begin(write=False) as transaction:
            yield transaction

    @contextmanager
    def write(self, *, keep: bool = True) -> Iterator[Transaction]:
        """With `keep` false the work is a rehearsal, and is rolled back."""
        self._ensure_schema()
        with self.begin(write=True) as transaction:
            # Another machine may have upgraded the database while this process ran.
            upgrades.refuse_newer(upgrades.revision(transaction, exists=True), str(self))
            self.refuse_if_moved(transaction)
            yield transaction
            if keep:
                self._refuse_another_file()
                transaction.commit()
        if keep and self.on_commit:
            self.on_commit()

    @contextmanager
    def exclusively(self, job: str) -> Iterator[bool]:
        """Whether we alone hold the lock on `job`. It never waits, and it dies with the process."""
        with self.read() as transaction:
            self.refuse_if_moved(transaction)  # Sending an alert comes before any write.
        number = zlib.crc32(job.encode()) // 2 + 1
        if self.file:
            lock = self._lock(f"{number:x}", 0)
            with lock or nullcontext():
                yield lock is not None
            return
        with self.errors(), self._engine.connect() as connection:
            connection.execution_options(isolation_level="AUTOCOMMIT")
            try:
                yield bool(
                    connection.scalar(select(func.pg_try_advisory_lock(_LOCK_SPACE, number)))
                )
            finally:
                connection.invalidate()  # Closing the session frees the lock, whatever happened.

    def refuse_if_moved(self, transaction: Transaction) -> None:
        """Two stores in use would each pay a flood, perhaps under different ids."""
        conditions = schema.conditions.c
        query = select(conditions.message, conditions.since).where(conditions.kind == MOVED)
        if moved := transaction.execute(query).first():
            raise MovedStore(
                f"The store {self} was moved to {moved.message} on {moved.since:%Y-%m-%d}. So "
                "that nothing is paid twice, it can now only be read. Set database, or "
                "MONITOR_DATABASE, to the new store, and restart the daemon. If that store is "
                "empty or lost, run: monitor copy DATABASE --again"
            )

    def back_up(self, target: Path, now: datetime) -> None:
        """Write a consistent copy of a SQLite store, which appears whole or not at all."""
        if self.file is None:
            raise InputError("backup copies SQLite stores. For PostgreSQL, use pg_dump.")
        if not self.exists:
            raise InputError(f"There is no store at {self.file} yet, so nothing to back up.")
        if target.exists() or not target.parent.is_dir():
            raise InputError(f"Cannot write {target}. Name a new file in a folder that exists.")
        partial = target.with_name(f".{target.name}.partial")
        partial.unlink(missing_ok=True)  # left by a backup that was killed
        try:
            with (
                closing(sqlite3.connect(self.file, timeout=_WAIT_SECONDS)) as live,
                closing(sqlite3.connect(partial)) as copy,
            ):
                live.backup(copy)
                copy.execute("PRAGMA journal_mode = DELETE")
                with copy:
                    copy.execute(_MARK_AS_COPY, [COPY, jsonable(now)])
            partial.replace(target)
        except sqlite3.Error as error:
            raise StoreError(
                f"Cannot copy {self.file} to {target}: {error}. No copy was made. Check that the "
                "store can be read, and that the folder can be written to and has room."
            ) from None
        finally:
            partial.unlink(missing_ok=True)

    def _ensure_schema(self) -> None:
        with self._checking:
            if self._checked:
                return
            found = self.revision()
            upgrades.refuse_newer(found, str(self))
            if not upgrades.is_current(found):
                with self.begin(write=True) as transaction:
                    upgrades.upgrade(transaction)
                    if found:
                        upgrades.mark_unfinished(transaction)
                    transaction.commit()
            self._checked = True
        if found and self.on_upgrade:
            self._finish_upgrade(self.on_upgrade)

    def _finish_upgrade(self, finish: Callable[[], None]) -> None:
        """Also when the process that migrated the store was killed before it had finished."""
        with self.read() as transaction:
            if not upgrades.is_unfinished(transaction):
                return
        finish()
        with self.write() as transaction:
            upgrades.mark_finished(transaction)

    @contextmanager
    def begin(self, *, write: bool) -> Iterator[Transaction]:
        """On the database as it is: nothing is upgraded or checked, and the caller commits."""
        self._refuse_another_file()
        with self.errors(), self._turn(write=write), self._engine.connect() as connection:
            if self.file and self._opened is None:
                self._opened = self.file.stat()
            if self.file and write:
                _use_write_ahead_log(connection)
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            elif self.file:
                connection.exec_driver_sql("BEGIN")
            elif write:
                connection.execute(select(func.pg_advisory_xact_lock(_LOCK_SPACE, 0)))
            else:
                connection.execution_options(isolation_level="REPEATABLE READ")
            yield connection

    def _refuse_another_file(self) -> None:
        """Open connections would go on writing to a file that was deleted or moved."""
        if self.file is None or self._opened is None:
            return
        if not self.file.exists():
            raise StoreError(
                f"The store {self.file} was moved or deleted while in use. Put it back, or stop "
                "the service and restore it from a backup: see docs/operations.md."
            )
        if not os.path.samestat(self._opened, self.file.stat()):
            raise StoreError(
                f"The store {self.file} was replaced while in use. Stop the service, finish the "
                "restore as docs/operations.md says, and start it again."
            )

    @contextmanager
    def _turn(self, *, write: bool) -> Iterator[None]:
        """Keep every other writer out until our commit, and any checkpoint in it, has returned.

        SQLite lets the next writer in while a commit checkpoints the log. Before version 3.51.3
        that race can lose committed rows: "the WAL-reset bug" of sqlite.org/wal.html.
        """
        if self.file is None or not write:
            yield
            return
        lock = self._lock("writing", _WAIT_SECONDS)
        if lock is None:
            raise StoreError(f"The database {self} stayed locked by another writer. Try again.")
        with lock:
            yield

    def _lock(self, name: str, seconds: float) -> AbstractContextManager[object] | None:
        """A file lock that is now ours, or None if it stayed another's for so long."""
        from filelock import FileLock, Timeout

        folder = Path(f"{self.file}-locks")
        try:
            folder.mkdir(exist_ok=True)
            return FileLock(folder / name).acquire(seconds, poll_interval=0.005)
        except Timeout:
            return None
        except OSError as error:
            raise StoreError(
                f"Cannot take a lock in {folder}: {error.strerror}. The folder and its files "
                "must belong to the user that runs the service, on a disk with room."
            ) from None

    @contextmanager
    def errors(self) -> Iterator[None]:
        try:
            yield
        except (SQLAlchemyError, sqlite3.Error) as error:
            cause = str(getattr(error, "orig", None) or error).partition("\n")[0]
            raise StoreError(
                f"The database {self} failed: {cause}.\nNothing was half written. Check that it "
                "can be reached and written to and that its disk has room, then try again."
            ) from None


def _parse(address: str, folder: Path, setting: str) -> URL:
    example = 'Write "sqlite:///monitor.db" or "postgresql://user@host/name".'
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        raise InputError(f"{setting} is not an address. {example}") from None
    backend = url.drivername.partition("+")[0]
    if backend in ("postgres", "postgresql"):
        # Otherwise the end of the password would be taken for the host, and shown in messages.
        if url.password is not None and address.split(":", 2)[2].count("@") > 1:
            raise InputError(
                f"{setting} has more than one @. Write an @ in the password "
                "as %40, or leave the password out and set PGPASSWORD."
            )
        return url.set(drivername="postgresql+psycopg")
    if backend != "sqlite" or url.database in (None, "", ":memory:"):
        raise InputError(f"database must be a SQLite file or a PostgreSQL server. {example}")
    file = folder / Path(url.database).expanduser()
    if not file.parent.is_dir():
        raise InputError(f"database: the folder {file.parent} does not exist. Create it.")
    return URL.create("sqlite", database=str(file))


def _sqlite(url: URL) -> Engine:
    # With no isolation level the driver leaves BEGIN to us.
    arguments = {"timeout": _WAIT_SECONDS, "isolation_level": None}
    engine = create_engine(url, connect_args=arguments, max_overflow=-1)

    @event.listens_for(engine, "connect")
    def prepare(connection: sqlite3.Connection, _: Any) -> None:
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA foreign_keys = ON")

    return engine


def _use_write_ahead_log(connection: Connection) -> None:
    """So that a user's long query never blocks a decision. Reading leaves a backup as it was."""
    try:
        connection.exec_driver_sql("PRAGMA journal_mode = WAL").close()
    except OperationalError as error:
        # This statement does not wait its turn. The next write tries again.
        if getattr(error.orig, "sqlite_errorcode", 0) & 0xFF != sqlite3.SQLITE_BUSY:
            raise


def _postgres(url: URL) -> Engine:
    require("psycopg", extra="postgres", purpose="A PostgreSQL store")
    # Without these, a server that vanishes from the network would hang a cycle for hours.
    patience = {"connect_timeout": 10, "keepalives_idle": 30, "tcp_user_timeout": 60_000}
    arguments = {name: value for name, value in patience.items() if name not in url.query}
    engine = create_engine(
        url,
        connect_args={**arguments, "client_encoding": "utf8"},
        # Whatever the server's default, a writer must see what was committed while it waited.
        isolation_level="READ COMMITTED",
        pool_pre_ping=True,
        max_overflow=-1,
    )

    @event.listens_for(engine, "connect")
    def prepare(connection: Any, _: Any) -> None:
        connection.execute(_POSTGRES_SESSION)
        connection.commit()

    return engine
