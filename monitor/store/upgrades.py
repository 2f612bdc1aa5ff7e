"""Bringing a database to this program's schema. Alembic is imported only when there is work."""

from datetime import UTC, datetime

from sqlalchemy import Connection, inspect, select

from monitor import __version__
from monitor.errors import MonitorError
from monitor.shipped import shipped
from monitor.store.schema import REVISION, conditions

# The condition of a store that is migrated, and has yet to get what needs the configuration file.
_UNFINISHED = "upgrading"


class NewerDatabase(MonitorError):
    """A later release has upgraded the database."""


def revision(connection: Connection, *, exists: bool = False) -> str | None:
    if not (exists or inspect(connection).has_table("alembic_version")):
        return None
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()


def is_current(found: str | None) -> bool:
    return found == REVISION


def refuse_newer(found: str | None, database: str) -> None:
    """Revisions are numbered in order, so one that we do not count up to is from the future."""
    if found is not None and not (found.isdigit() and int(found) <= int(REVISION)):
        raise NewerDatabase(
            f"The database {database} has schema {found}, which is newer than this program "
            f"({__version__}, schema {REVISION}). Upgrade trigger-monitor. Nothing was changed."
        )


def upgrade(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(shipped("migrations")).replace("%", "%%"))
    command.upgrade(config, "head")


def mark_unfinished(connection: Connection) -> None:
    mark_finished(connection)
    row = {"kind": _UNFINISHED, "subject": "", "message": "", "since": datetime.now(UTC)}
    connection.execute(conditions.insert(), row)


def is_unfinished(connection: Connection) -> bool:
    query = select(conditions.c.kind).where(conditions.c.kind == _UNFINISHED)
    return connection.scalar(query) is not None


def mark_finished(connection: Connection) -> None:
    connection.execute(conditions.delete().where(conditions.c.kind == _UNFINISHED))
