"""One verdict in `verify`, `agree` and the report, and when it is out of date."""

import json
from datetime import date

import pytest

from tests.support.basin import DAYS, MODEL, THROUGH


@pytest.fixture
def basin(basin):
    return basin.set(model=MODEL, expenses=None).backfill()


def agreed_verdict(basin):
    return basin.json("agree", "basin", "--dry-run")["verdict"]


def test_one_screen_leads_by_event_with_the_share_of_the_loss(basin):
    dry = next(row for row in range(200, 999) if basin.rain_mm[row - 5 : row + 5].max() < 5)
    rows = [f"{start},{end},100" for start, end in basin.floods]
    rows.append(f"{DAYS[dry]},{DAYS[dry]},5000")
    (basin.folder / "floods.csv").write_text("\n".join(["start,end,loss_usd", *rows]))
    events = basin.json("verify", "basin", "--workers", 1)["appraisals"]["in_sample"]["events"]
    listed = sum(start <= THROUGH for start, _ in basin.floods)
    share = 100 * events["floods_paid"] / (100 * listed + 5000)
    assert events["loss_share_paid"] == pytest.approx(share)

    text = basin.run("verify", "basin", "--workers", 1).out
    assert text.splitlines()[2].startswith(f"Of {listed + 1} floods it would have paid")
    assert f"{share:.0%} of the loss fell in paid floods." in text
    assert len(text.splitlines()) <= 20
    assert "misdated" not in text
    assert "misdated" in basin.run("verify", "basin", "--details", "--workers", 1).out
    basin.set(model=None)
    assert ["misdated" in basin.run("fit", "basin", "--workers", 1).out for _ in "12"] == [
        True,
        False,
    ]


def test_agree_gives_the_verdict_only_for_the_terms_that_were_verified(basin):
    assert "Verdict: untested" in basin.run("agree", "basin", "--dry-run").err
    (row,) = basin.json("verify", "--all", "--workers", 1)
    ran = basin.run("agree", "basin", "--dry-run")
    assert row["verdict"] != "untested"
    assert (ran.out + ran.err).count(f"Verdict: {row['verdict']}.") == 1

    basin.set(cover__start=date(2017, 1, 1), cover__end=date(2017, 12, 31), cover__hold_days=9)
    assert agreed_verdict(basin) == row["verdict"]
    assert agreed_verdict(basin.set(cover__end=date(2017, 3, 31))) == "untested"
    basin.set(cover__end=date(2017, 12, 31)).write_rain(basin.rain_mm * 2).backfill()
    assert "stored rain has changed" in basin.run("agree", "basin", "--dry-run").err


def test_a_report_verifies_afresh_only_when_the_stored_result_is_stale(basin):
    def verifications_after_a_report():
        basin.run("report", "basin", "-o", basin.folder / "report.html")
        assert "does not match" not in (basin.folder / "report.html").read_text()
        return len(basin.history("in_sample"))

    assert verifications_after_a_report() == verifications_after_a_report() == 1
    basin.set(cover__annual_limit=2000)
    assert verifications_after_a_report() == 2

    (row,) = basin.sql("SELECT result FROM verifications WHERE id = 2")
    older = {key: value for key, value in json.loads(row["result"]).items() if key != "inputs"}
    basin.sql("UPDATE verifications SET result = :text WHERE id = 2", text=json.dumps(older))
    (basin.folder / "floods.csv").rename(basin.folder / "moved.csv")
    basin.run("report", "basin", "-o", basin.folder / "report.html")
    text = (basin.folder / "report.html").read_text()
    assert "An earlier release made it" in text and "could not be verified afresh" in text
    (basin.folder / "moved.csv").rename(basin.folder / "floods.csv")
    assert verifications_after_a_report() == 3
