"""The store of 0.1.0, killed again and again while it is upgraded."""

import json
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

from tests.support.site import Site

RELEASE = Path(__file__).with_name("0.1.0")
# Within the migrations, and then within the work that follows their commit.
POINTS = ["ALTER TABLE", "DROP VIEW", "UPDATE alembic_version", "CREATE TABLE transfers"]
POINTS += ["INSERT INTO records"]


def test_the_next_command_finishes_the_upgrade_and_the_old_head_holds(tmp_path):
    with closing(sqlite3.connect(tmp_path / "monitor.db")) as old, old:
        old.executescript((RELEASE / "store.sql").read_text("utf-8"))
        (head,) = old.execute("SELECT hash FROM ledger ORDER BY seq DESC").fetchone()
        for number, name in enumerate(["valley", "hill", "valley"], start=1):
            row = number, name, "2020-06-01T00:00:00Z", "", json.dumps({"curve": number})
            old.execute("INSERT INTO verifications VALUES (?, ?, ?, ?, ?)", row)
            old.execute(
                "INSERT INTO verification_scores (verification, sample) VALUES (?, 'in_sample')",
                [number],
            )
    files = {"kind": "files", "path": "*.nc"}
    site = Site(tmp_path, {"sources": {"simulated": files, "simulated-second": files}})
    history = site.sql("SELECT * FROM verification_history")

    command = [
        sys.executable,
        "-m",
        "tests.support.killed",
        *POINTS,
        "--",
        "audit",
        "-c",
        site.file,
    ]
    subprocess.run(command, cwd=RELEASE.parents[2], check=True)
    assert site.sql("SELECT * FROM records") == []

    assert site.json("audit", "--head", head)["passed"]
    records = [row["kind"] for row in site.sql("SELECT kind FROM records ORDER BY seq")]
    assert records == ["reading", "reading", "key"]
    assert "valley-2020-06-14-1" in site.file.with_suffix(".witness").read_text()
    assert site.sql("SELECT * FROM verification_history") == history
    results = site.sql("SELECT result FROM verifications ORDER BY id")
    assert [json.loads(row["result"]) for row in results] == [{}, {"curve": 2}, {"curve": 3}]
