"""`catalogue`, `fit` and `verify` on simulated rain."""

import csv
import subprocess
import sys
from datetime import date

import numpy as np
import pytest

from monitor.analysis.verify import latest_verification
from tests.support.basin import DAYS, MODEL, THROUGH, Basin


def test_the_catalogue_is_listed_with_no_store_and_no_rain(basin):
    (basin.folder / "gauge.nc").unlink()
    (basin.folder / "floods.csv").write_text(
        "start,end,note\n2011-05-01,2011-05-02,Ada\n2011-05-03,2011-05-04,Bo\n,,Undated\n"
    )
    expected = {"start": "2011-05-01", "end": "2011-05-04", "note": "Ada; Bo"}
    assert basin.json("catalogue", "basin") == [expected]
    assert "Undated" in basin.run("catalogue", "basin").err
    assert not (basin.folder / "monitor.db").exists()


@pytest.mark.parametrize("command", ["fit", "verify"])
@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"catalogue": None}, "[programmes.basin.catalogue] is missing"),
        ({"catalogue__from": None}, "add from."),
        ({"catalogue__through": None}, "add through."),
        ({"catalogue__path": "absent.csv"}, "absent.csv"),
        (
            {"catalogue__from": date(1990, 1, 1), "catalogue__through": date(1991, 1, 1)},
            "no events",
        ),
        ({}, "monitor backfill basin"),
    ],
)
def test_what_is_lacking_is_named_and_nothing_is_stored(basin, command, changes, said):
    assert said in basin.set(**changes).run(command, "basin", code=2).err
    assert not (basin.folder / "monitor.db").exists()


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--rain-above", "nan"], "--rain-above"),
        (["--rain-days", 3], "needs --rain-above"),
        (["--workers", 2, "--cluster", "tcp://127.0.0.1:1"], "not both"),
        ([], "monitor fit basin"),
    ],
)
def test_verify_refuses_what_it_cannot_do(basin, arguments, said):
    assert said in basin.backfill().run("verify", "basin", *arguments, code=2).err


def test_a_fit_says_which_days_it_lacked_and_is_stored_with_the_last_that_it_used(basin):
    basin.run("backfill", "--through", "2014-12-31")
    fit = basin.json("fit", "basin")
    assert (fit["days_left_out"], fit["through_day"]) == (365, "2014-12-31")
    assert basin.sql("SELECT through_day FROM models") == [{"through_day": "2014-12-31"}]
    assert "Left out for lack of rain: 365 of" in basin.run("agree", "basin", "--dry-run").err
    assert "Left out for lack of rain: 365 of" in basin.run("verify", "basin").out


def test_a_fit_looks_at_the_rain_first_and_ends_with_the_next_step(basin):
    dry = next(row for row in range(200, 999) if basin.rain_mm[row - 5 : row + 5].max() < 5)
    basin.write_floods([*basin.floods, (DAYS[dry], DAYS[dry])]).set(model=MODEL).backfill()
    text = basin.run("fit", "basin").out
    assert text.index(f"{DAYS[dry]} had little rain") < text.index("Fitted basin")
    assert "The model in the configuration file stays in use" in text
    assert text.endswith("monitor verify basin\n")


@pytest.mark.parametrize(
    "unset", [["threshold"], ["cover"], ["expenses"], ["threshold", "cover", "expenses"]]
)
def test_verify_needs_no_threshold_cover_or_expenses(basin, unset):
    basin.set(model=MODEL, **dict.fromkeys(unset)).backfill()
    text = basin.run("verify", "basin", "--thresholds").out
    assert ("No threshold is set" in text) == ("threshold" in unset)
    assert ("The recommended threshold is" in text) == (unset == ["threshold"])
    (row,) = basin.history("in_sample")
    assert (row["insured_value"] is None) == (unset != ["threshold"])
    if "threshold" in unset:
        assert row["false_alarms"] == pytest.approx(row["misses"], abs=1)


def test_verify_says_when_no_threshold_leaves_everybody_better_off(basin):
    basin.set(model=MODEL, parties={"donor": {"hit": 1, "false_alarm": 1}}).backfill()
    assert "No threshold leaves everybody better off" in basin.run("verify", "basin").out


def test_the_stored_result_is_what_verify_prints_and_holds_what_pages_draw(tmp_path, database):
    basin = Basin(tmp_path, database).set(model=MODEL).backfill()
    with basin.workspace() as workspace:
        assert latest_verification(workspace, "basin") is None
        found = basin.json("verify", "basin")
        assert latest_verification(workspace, "basin") == found
    appraisal, curve = found["appraisals"]["in_sample"], found["curve"]
    assert all(f["note"] == f"Flood of {f['start']}" for f in appraisal["events"]["floods"])
    logit = MODEL["intercept"] + MODEL["slope"] * np.array(curve["damage_index"])
    assert curve["probability"] == pytest.approx(1 / (1 + np.exp(-logit)), abs=1e-6)
    paid = appraisal["by_threshold"]
    assert paid["total_paid"] == [1000 * events for events in paid["paid_events"]]
    (row,) = basin.history("in_sample")
    assert row["insured_value"] == appraisal["event_utility"]["parties"]["insured"]["value"]


def test_verify_as_csv_has_a_row_a_sample(basin):
    text = basin.set(model=MODEL).backfill().run("verify", "basin", "--format", "csv").out
    samples = [row["sample"] for row in csv.DictReader(text.splitlines())]
    assert samples == ["in_sample", "out_of_sample", "baseline"]


def test_preliminary_rain_that_would_have_decided_otherwise_is_counted(basin):
    days = [date(2018, 1, number) for number in range(1, 11)]
    early, final = np.zeros((2, 10, 4), dtype="f4")
    early[2], final[6], early[9], final[9] = 50, 50, 50, 55
    basin.edit({"sources.gauge.path": "gauge*.nc", "sources.gauge.preliminary_path": "early.nc"})
    basin.set(model=MODEL | {"weights": [1]}).write_rain(early, "early.nc", days).backfill()
    basin.write_rain(final, "gauge-2018.nc", days).backfill()
    assert basin.json("verify", "basin")["preliminary"] == {
        "days": 10,
        "differing": 2,
        "triggered_only_on_preliminary": 1,
        "triggered_only_on_final": 1,
    }


def test_later_rain_does_not_change_a_fit(basin):
    basin.set(fit={"fading": True, "relative": True}).run("backfill", "--through", THROUGH)
    before = basin.json("fit", "basin")
    assert basin.backfill().json("fit", "basin") == before


@pytest.mark.parametrize(("command", "done"), [("fit", "fitted"), ("verify", "verified")])
def test_all_carries_on_past_a_failure_and_sums_up(basin, command, done):
    basin.set(model=MODEL).copy("broken", catalogue={"path": "floods.csv"}).copy("last").backfill()
    ran = basin.run(command, "--all", "--workers", 1, code=1)
    assert [line.split()[0] for line in ran.out.splitlines()] == ["programme", "basin", "last"]
    assert f"2 of 3 programmes {done}. 1 failed: broken." in ran.err


def test_a_pool_must_share_one_form(basin):
    basin.set(pool="coast").copy("east", fit={"trend": True}).backfill()
    assert "share one form" in basin.run("fit", "basin", code=2).err


def test_a_fallback_is_fitted_on_its_own_rain(basin):
    basin.edit({"sources.second": {"kind": "files", "path": "second.nc"}})
    basin.write_rain(basin.rain_mm * 2, "second.nc").set(fallback={"source": "second"}).backfill()
    own, second = basin.json("fit", "basin"), basin.json("fit", "basin", "--fallback")
    assert second["source"] == "second"
    assert second["parameters"]["slope"] != own["parameters"]["slope"]
    basin.run("agree", "basin", "--dry-run")


def test_the_daemon_and_the_pages_can_import_verification_without_scipy():
    code = "import sys, monitor.daemon.reverification; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
