"""What each release stored, on simulated rain. Add a folder for a new format; never edit one.

A store has a top-up, a fallback, a revision, a determination, an ending and a held payout.
"""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.support.site import Site

RELEASES = sorted(folder.name for folder in Path(__file__).parent.glob("[0-9]*"))


@pytest.fixture(params=RELEASES)
def release(request):
    return Path(__file__).with_name(request.param)


@pytest.fixture
def site(release, tmp_path):
    with closing(sqlite3.connect(tmp_path / "monitor.db")) as connection:
        connection.executescript((release / "store.sql").read_text())
    return Site(tmp_path, {"simulated": True})


def test_its_store_opens_and_recomputes(site):
    assert site.json("audit")["passed"]
    payouts = [
        (row["payout_id"], row["kind"], row["amount"]) for row in site.json("payouts", "valley")
    ]
    assert payouts == [
        ("valley-2020-06-01-1", "initial", 300),
        ("valley-2020-06-01-2", "top_up", 700),
        ("valley-2020-06-14-1", "manual", 250),
    ]


def test_its_hold_runs_out_and_pays_under_the_id_that_it_would_have_had(site, release):
    site.cycle()
    (alert,) = site.sql(
        "SELECT alert_id FROM alert_history WHERE kind = 'payout' AND day = '2020-06-20'"
    )
    assert alert["alert_id"] == (release / "next-alert-id.txt").read_text().strip()
    assert site.json("audit")["passed"]


def test_its_evidence_replays(site, release):
    replayed = site.json("replay", release / "evidence.json")
    assert (replayed["agrees"], replayed["amount"]) == (True, 1000)
