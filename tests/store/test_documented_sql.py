"""What docs/sql.md tells people to type."""

import re
import subprocess

import pytest
import sqlalchemy

from monitor.store import views
from tests.support import needs

PAGE = (needs.ROOT / "docs" / "sql.md").read_text()
VIEWS = [view for view in vars(views).values() if isinstance(view, sqlalchemy.TableClause)]
BLOCKS = re.findall(r"```sql\n(.*?)```", PAGE, re.DOTALL)
(ROLE,) = [block for block in BLOCKS if "CREATE ROLE" in block]
QUERIES = [block.replace("'dr'", "'valley'") for block in BLOCKS if block != ROLE]


def psql(server, address, script):
    command = [server.bin / "psql", "-X", "-At", "-v", "ON_ERROR_STOP=1", address]
    return subprocess.run(command, input=script, text=True, capture_output=True)


def test_the_page_names_every_view_and_column():
    for view in VIEWS:
        section = next(part for part in PAGE.split("\n#") if view.name in part.partition("\n")[0])
        assert [name for name in view.c.keys() if f"`{name}`" not in section] == []  # noqa: SIM118


@pytest.mark.parametrize("database", ["sqlite"], indirect=True)
def test_every_query_runs_in_the_sqlite_shell_read_only(settled):
    command = [needs.program("sqlite3"), "-readonly", "-bail", settled.folder / "monitor.db"]
    found = [subprocess.check_output(command, input=query, text=True) for query in QUERIES]
    assert found[0] == "valley|USD|2|200000\n"


@pytest.mark.parametrize("database", ["postgresql"], indirect=True)
def test_the_read_only_role_runs_every_query_and_can_do_nothing_else(settled, postgres):
    name = settled.database.rpartition("/")[2]
    made = psql(postgres, settled.database, ROLE.replace("DATABASE monitor", f"DATABASE {name}"))
    assert made.returncode == 0, made.stderr
    reader = settled.database.replace("monitor@", "monitor_reader@")
    everything = [f"SELECT * FROM {view.name}" for view in VIEWS]
    found = [psql(postgres, reader, query) for query in QUERIES + everything]
    assert [ran.stderr for ran in found] == [""] * len(found)
    assert found[0].stdout == "valley|USD|2|200000\n"
    for statement in (
        "SELECT * FROM payouts",
        "DELETE FROM deliveries",
        "DELETE FROM event_history",
        "INSERT INTO decision_revisions (programme) VALUES ('x')",
        "DROP VIEW payout_history",
    ):
        assert re.search(
            "permission denied|must be owner", psql(postgres, reader, statement).stderr
        )
