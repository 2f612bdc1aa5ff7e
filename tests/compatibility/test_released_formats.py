"""What each release stored, on simulated rain. Add a folder for a new format; never edit one.

0.1.0 has a top-up, a fallback, a revision, a determination, an ending and a held payout.
0.2.0 has a reversal, a change to an index in mm, a payout under review, a signature and a witness.
0.2.0-schema-0005 has parties, a premium, due dates, a transfer and an overdue payout.
0.2.0-season has a phase paid in part, a gap that the fallback filled, and a dry run under review.
"""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from monitor.store.contracts import contract_of
from tests.support.site import Site

RELEASES = sorted(folder.name for folder in Path(__file__).parent.glob("[0-9]*"))
WITH_TRANSFERS, SEASON = "0.2.0-schema-0005", "0.2.0-season"
PAYOUTS = {
    "0.1.0": [
        ("valley-2020-06-01-1", "initial", 300),
        ("valley-2020-06-01-2", "top_up", 700),
        ("valley-2020-06-14-1", "manual", 250),
    ],
    "0.2.0": [
        ("valley-2026-06-01-1", "initial", 250),
        ("valley-2026-06-01-2", "top_up", 750),
        ("valley-2026-06-12-1", "initial", 250),
        ("valley-2026-06-12-1-void", "reversal", -250),
        ("valley-2026-06-22-1", "initial", 250),
    ],
    WITH_TRANSFERS: [
        ("valley-2026-06-20-1", "initial", 1000),
        ("valley-2026-06-26-1", "initial", 1000),
    ],
    SEASON: [("valley-2026-06-01-1", "initial", 420), ("valley-2026-06-01-2", "top_up", 140)],
}
HELD_DAY = {
    "0.1.0": "2020-06-20",
    "0.2.0": "2026-07-03",
    WITH_TRANSFERS: "2026-07-03",
    SEASON: "2026-06-11",
}
EVIDENCE_AMOUNT = {"0.1.0": 1000, "0.2.0": 250, WITH_TRANSFERS: 1000, SEASON: 560}


@pytest.fixture(params=RELEASES)
def release(request):
    return Path(__file__).with_name(request.param)


@pytest.fixture
def site(release, tmp_path):
    with closing(sqlite3.connect(tmp_path / "monitor.db")) as connection:
        connection.executescript((release / "store.sql").read_text("utf-8"))
    return Site(tmp_path, {"simulated": True}).at("2026-07-07")


def test_its_store_opens_and_recomputes(site, release):
    assert site.json("audit")["passed"]
    payouts = [
        (row["payout_id"], row["kind"], row["amount"]) for row in site.json("payouts", "valley")
    ]
    assert payouts == PAYOUTS[release.name]


def test_its_hold_runs_out_and_pays_under_the_id_that_it_would_have_had(site, release):
    site.cycle()
    (alert,) = site.sql(
        "SELECT alert_id FROM alert_history WHERE kind = 'payout' AND day = :day",
        day=HELD_DAY[release.name],
    )
    assert alert["alert_id"] == (release / "next-alert-id.txt").read_text().strip()
    assert site.json("audit")["passed"]


def test_its_evidence_replays(site, release):
    replayed = site.json("replay", release / "evidence.json")
    assert (replayed["agrees"], replayed["amount"]) == (True, EVIDENCE_AMOUNT[release.name])


@pytest.mark.parametrize("release", RELEASES[1:], indirect=True)
def test_its_witness_is_in_step_with_its_store_and_guards_against_an_empty_one(site, release):
    shutil.copy(release / "witness.jsonl", site.file.with_suffix(".witness"))
    assert site.json("reconcile")["entered"] == []
    site.edit({"database": f"sqlite:///{site.folder / 'empty.db'}"})
    assert f"knows of {len(PAYOUTS[release.name])} payouts" in site.run("audit", code=1).err


@pytest.mark.parametrize("release", [WITH_TRANSFERS], indirect=True)
def test_its_transfer_due_dates_and_parties_are_kept(site, release):
    dates = [
        (row["due_on"], row["transferred_on"], row["transfer_reference"])
        for row in site.json("payouts", "valley")
    ]
    assert dates == [("2026-06-24", "2026-06-22", "TT-0001"), ("2026-06-30", None, None)]
    assert site.json("replay", release / "evidence.json")["transferred"] == 1000
    site.cycle()
    assert len(site.sql("SELECT * FROM alerts WHERE kind = 'overdue'")) == 1
    with site.workspace() as workspace, workspace.store.read() as transaction:
        cover = contract_of(transaction, "valley").newest.cover
    assert (cover.insured, cover.premium) == ("Commune de Léogâne", 12_050)


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0"], indirect=True)
def test_a_payout_from_before_transfers_can_be_transferred(site, release):
    payout_id, _, amount = PAYOUTS[release.name][0]
    site.now("transferred", payout_id, "--reference", "TT-1", "--by", "Treasury")
    assert site.json("statement")[0]["transferred"] == amount
    assert site.json("audit")["passed"]
