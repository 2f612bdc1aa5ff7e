"""Impossible, stuck and premature values are not rain."""

from datetime import date

import numpy as np
import pytest

from monitor.days import each_day
from tests.support.estuary import MILLION, moment
from tests.support.valley import CENTRES, WET, write_grid


def test_a_day_with_impossible_rain_fails_and_is_undetermined(estuary):
    estuary.agreed("2026-06-09").rain("2026-06-10", mm=4900).rain("2026-06-11")
    estuary.after("2026-06-11", code=1)
    assert (estuary.outcomes()["2026-06-10"], estuary.paid()) == ("undetermined", [])
    assert "4900 mm" in estuary.ask("status", code=1)["problems"][0]


@pytest.mark.parametrize(
    "deliveries",
    [
        [("06-10", "07-25")],
        [("06-10", "06-14"), ("06-15", "06-15"), ("06-17", "06-30"), ("07-01", "07-25")],
        [("07-01", "07-25"), ("06-10", "06-14")],
    ],
    ids=["at once", "with a gap", "out of order"],
)
def test_a_stuck_feed_pays_once_and_says_so_once(estuary, deliveries):
    estuary.agreed("2026-06-09")
    for first, last in deliveries:
        estuary.rain(f"2026-{first}", f"2026-{last}", WET, stuck=True)
        estuary.after(max(f"2026-{last}", str(estuary.clock.now.date())))
    estuary.wait(days=10)
    assert estuary.owed() == MILLION
    assert list(estuary.outcomes().values()).count("trigger") == 5
    assert [alert["reason"] for alert in estuary.told("suspect")] == ["stuck_feed"]


def test_a_feed_that_is_stuck_across_a_change_of_terms_stops_no_other_rain(estuary):
    estuary.agreed("2026-06-09").cover(payout=5).at("2026-06-16").now("agree", "valley")
    estuary.rain("2026-06-10", "2026-06-20", WET, stuck=True).after("2026-06-20")
    assert (estuary.owed(), len(estuary.told("suspect"))) == (MILLION, 1)


def test_small_values_may_repeat(estuary):
    estuary.agreed().rain("2026-06-01", "2026-06-20", 4.9).after("2026-06-20")
    assert set(estuary.outcomes().values()) == {"no_trigger"}


@pytest.mark.parametrize("file_time", ["2026-06-09T08:00", "1980-01-01", "2026-12-21"])
def test_a_forecast_pays_only_once_it_is_written_after_its_day(estuary, file_time):
    estuary.agreed("2026-06-08").rain("2026-06-10", mm=80, written=moment(file_time)).wait(hours=1)
    estuary.rain("2026-06-09").at("2026-06-10", hour=0).wait(seconds=30)
    estuary.wait(days=1).wait(days=1)
    estuary.now("backfill")
    assert estuary.wait(hours=1).paid() == []
    assert [(a["reason"], a["day"]) for a in estuary.told("suspect")] == [
        ("written_early", "2026-06-10")
    ]
    estuary.rain("2026-06-10", mm=80, written=estuary.clock.now).wait(hours=1)
    assert estuary.paid() == [("2026-06-10", MILLION)]


def test_a_file_time_that_cannot_be_true_is_ignored(estuary):
    estuary.agreed("2026-06-09").day("2026-06-10", WET, written=moment("1970-01-01"))
    assert estuary.owed() == MILLION


def test_a_year_laid_out_with_zeros_is_not_dry_after_its_writer_dies(estuary):
    days = each_day(date(2026, 5, 31), date(2026, 12, 31))
    zeros, path = np.zeros((len(days), 5, 5)), estuary.folder / "gauge" / "2026.nc"
    estuary.now("agree", "valley")
    write_grid(path, days, zeros, CENTRES, CENTRES, moment("2026-07-01T06:00"))
    estuary.after("2026-06-30").after("2027-01-03")
    later = estuary.outcomes("2026-07-01", "2026-12-31")
    assert (len(later), set(later.values())) == (184, {"undetermined"})
    assert set(estuary.outcomes(last="2026-06-30").values()) == {"no_trigger"}
    assert (len(estuary.told("stale")), estuary.told("suspect")) == (1, [])
    estuary.now("status", code=1)


@pytest.mark.parametrize("folder", ["gauge/early", "gauge"], ids=["by finals", "in place"])
def test_a_stuck_feed_stays_caught_while_its_earlier_days_are_corrected(estuary, folder):
    estuary.agreed("2026-06-09")
    days = each_day(date(2026, 6, 10), date(2026, 6, 17))
    for number, day in enumerate(days):
        estuary.rain(day, mm=WET, folder=folder, stuck=True)
        if number >= 2 and (folder != "gauge" or number < 7):
            estuary.rain(days[number - 2], mm=1)
        estuary.after(day)
    ever = estuary.sql("SELECT DISTINCT day FROM decision_revisions WHERE outcome = 'trigger'")
    assert len(ever) == 5


def test_a_stuck_run_is_counted_in_date_order_across_a_reading_that_was_taken_back(estuary):
    backup = estuary.agreed("2026-06-02").back_up()
    estuary.edit({"sources.gauge.missing_value": -1}).now("agree", "valley")
    estuary.day("2026-06-03", 9, stuck=True).edit({"sources.gauge.missing_value": None})
    estuary.now("agree", "valley")
    estuary.restore(backup).rain("2026-06-04", "2026-06-08", 9, stuck=True).now("reconcile")
    outcomes = estuary.after("2026-06-10").outcomes("2026-06-03", "2026-06-08")
    assert list(outcomes.values()) == ["no_trigger"] * 5 + ["undetermined"]
