"""A renewal, a change or an ending must lose no day and no reserve, and reset no limit."""

import pytest

from monitor.errors import InputError
from tests.support.valley import WET


def test_a_reserve_is_paid_though_later_floods_spend_a_raised_limit(small_valley):
    site = small_valley.cover(annual_limit=2000, hold_days=30)
    site.agree()
    site.rain("2030-06-01", "2030-06-02", WET).rain("2030-06-08", mm=WET).at("2030-06-09").cycle()
    site.cover(annual_limit=3000).agree()
    site.rain("2030-06-09", "2030-06-20").rain("2030-06-20", mm=WET).at("2030-06-21").cycle()
    assert site.paid() == [("2030-06-01", 1000), ("2030-06-20", 1000)]
    site.at("2030-07-10").cycle()
    assert site.paid() == [("2030-06-01", 1000), ("2030-06-08", 1000), ("2030-06-20", 1000)]


@pytest.mark.parametrize(
    ("old", "new", "again"),
    [
        ({"event_gap_days": 1}, {"event_gap_days": 5}, "2030-06-06"),
        ({"event_max_days": 2}, {"event_max_days": 21}, "2030-06-03"),
    ],
)
def test_a_flood_that_the_old_terms_keep_apart_is_paid_under_wider_ones(
    small_valley, old, new, again
):
    site = small_valley.cover(**old)
    site.agree()
    site.cover(**new).at("2030-06-02").agree()
    site.rain("2030-06-01", "2030-06-07").rain("2030-06-01", "2030-06-02", WET)
    site.rain(again, mm=WET).at("2030-06-08").cycle()
    assert site.paid() == [("2030-06-01", 1000), (again, 1000)]


def test_missing_days_before_a_change_of_cells_hold_the_flood_after_it(small_valley):
    site = small_valley.cover(overdue_after_days=10)
    site.agree()
    site.rain("2030-06-01", "2030-06-02", WET).at("2030-06-03").cycle()
    site.edit({"programmes.valley.region": [0, 0, 1, 1.25]}).at("2030-06-07").agree()
    site.rain("2030-06-08", mm=100).at("2030-06-09").cycle()
    assert site.outcomes()["2030-06-08"] == "trigger"
    site.rain("2030-06-05", mm=WET).at("2030-06-10").cycle()
    assert site.paid() == [("2030-06-01", 1000)]


def test_a_hold_counts_the_missing_days_by_the_gap_of_the_paid_flood(small_valley):
    site = small_valley
    site.agree()
    site.rain("2030-06-01", "2030-06-04").rain("2030-06-01", mm=WET).at("2030-06-05").cycle()
    site.cover(event_gap_days=1).agree()
    site.rain("2030-06-06", mm=WET).at("2030-06-07").cycle()
    site.rain("2030-06-05", mm=WET).at("2030-06-08").cycle()
    assert site.paid() == [("2030-06-01", 1000)]


@pytest.mark.parametrize("last_day", ["2020-06-03", "2020-05-31"])
def test_rain_that_came_while_a_cover_was_ended_counts_under_the_next(small_valley, last_day):
    site = small_valley.cover(start="2020-06-01", end="2020-06-30", overdue_after_days=30)
    other = site.settings["programmes"]["valley"] | {"region": [0, 0, 1, 1]}
    site.edit({"programmes.hills": other}).rain("2020-05-30", "2020-05-31").at("2020-05-31")
    site.agree("valley")
    site.agree("hills")
    site.at("2020-06-10").cycle()
    site.run("end", "valley", "--on", last_day, "--by", "Both parties", "--reason", "Unpaid")
    site.rain("2020-06-01", "2020-06-09").rain("2020-06-06", mm=100).cycle()
    site.cover(start="2020-06-04").agree("valley")
    site.cycle()
    assert {row["programme"] for row in site.sql("SELECT * FROM payout_history")} == {
        "hills",
        "valley",
    }


def test_two_changes_on_one_day_cannot_move_the_anniversary(small_valley):
    small_valley.agree()
    small_valley.cover(payout=2000).at("2030-08-01").agree()
    with pytest.raises(InputError, match="anniversary"):
        small_valley.cover(start="2030-08-02").agree()


def test_agree_warns_of_covered_days_that_it_would_leave_uncovered(small_valley):
    small_valley.agree()
    renewal = small_valley.cover(start="2031-06-01", end="2032-05-31").agree()
    assert renewal.warnings == []
    (warning,) = small_valley.cover(start="2030-06-01", end="2031-06-30").agree().warnings
    assert "2031-07-01 to 2032-05-31" in warning


def test_agree_warns_of_a_new_cover_that_starts_the_limit_afresh_in_mid_year(small_valley):
    small_valley.cover(end="2030-08-31", annual_limit=1000).agree()
    (warning,) = small_valley.cover(start="2030-09-01", end="2031-08-31").agree().warnings
    assert "policy year that began on 2030-06-01" in warning
