"""A phase pays what is certain, once, through the same rules as any event."""

from datetime import date

import numpy as np
import pytest

from tests.support.estuary import PEOPLE, spike
from tests.support.farm import FLOWERING, SOWING, Farm

HARVEST = {"name": "harvest", "from": "06-01", "through": "06-10", "measure": "wettest"}
HARVEST |= {"days": 2, "pays": [[20, 0], [40, 1000]]}


def test_a_phase_settles_when_it_ends_and_a_part_is_not_paid_sooner(farm):
    farm.agreed().june(1, 9, 2).after("2026-06-09")
    assert farm.outcomes() == {}
    assert "settles after 2026-06-10" in farm.now("explain", "valley", "2026-06-05", code=2).err
    farm.june(10, mm=2).after("2026-06-10")
    assert farm.received() == {"valley-2026-06-01-1": 400}
    assert farm.june(11, 17, 0).june(18, 29).after("2026-06-29").owed() == 400
    assert farm.june(30).after("2026-06-30").paid() == [("2026-06-01", 400), ("2026-06-11", 300)]


def test_a_phase_settles_as_soon_as_its_full_amount_is_certain_and_only_once(farm):
    assert farm.agreed().june(1, 10).june(11, 19, 0).after("2026-06-19").owed() == 0
    assert farm.day("2026-06-20").received() == {"valley-2026-06-11-1": 600}
    assert farm.day("2026-06-21", 9).june(22, 30, 0).after("2026-06-30").owed() == 600


def test_the_phases_share_each_seasons_payout_in_order(farm):
    farm.cover(event_gap_days=30).agreed().june(1, 30, 0).after("2026-06-30")
    farm.rain("2027-06-01", "2027-06-30").after("2027-06-30")
    assert [amount for _, amount in farm.paid()] == [600, 400, 600, 400]
    assert "but its season's payout allows no more" in farm.said()


def test_a_gap_never_pays_a_drought_and_the_rest_comes_with_its_rain(farm):
    farm.agreed().june(1, 4, 1).june(6, 10, 1).after("2026-06-10")
    assert farm.owed() == 420  # 9 mm, and the cap of 10 for the 5th
    (alert,) = farm.told("undetermined")
    assert (alert["amount_certain"], alert["amount_possible"]) == (420, 600)
    assert (
        "at least USD 420.00, and at most USD 600.00"
        in farm.now("explain", "valley", "2026-06-01").out
    )
    assert "sowing" in farm.now("status").out
    farm.june(11, 30).after("2026-06-30").wait(days=90).june(5, mm=2).wait(hours=1)
    assert farm.received() == {"valley-2026-06-01-1": 420, "valley-2026-06-01-2": 160}


def test_a_dead_source_pays_nothing_and_people_can_settle_the_phase(farm):
    farm.agreed().after("2026-06-08")
    assert "not overdue yet" in farm.determine("2026-06-01", "trigger", "--amount", 5, code=2).err
    assert farm.after("2026-06-13").outcomes() == {"2026-06-01": "undetermined"}
    assert "Name 2026-06-01" in farm.determine("2026-06-10", "no_trigger", code=2).err
    assert "Add --amount" in farm.determine("2026-06-01", "trigger", code=2).err
    assert (
        "at most USD 600.00" in farm.determine("2026-06-01", "trigger", "--amount", 601, code=2).err
    )
    farm.determine("2026-06-01", "trigger", "--amount", 250)
    farm.june(1, 5, 0).wait(hours=1)
    assert farm.told("disputed") == []  # The other five days could still give 250.
    farm.june(6, 10, 0).wait(hours=1)
    assert (farm.owed(), farm.told("disputed")[0]["amount_by_rain"]) == (250, 600)


def test_a_day_below_min_coverage_is_a_gap_and_one_at_it_is_known(farm):
    one_missing, two_missing = np.zeros(25), np.zeros(25)
    one_missing[0] = two_missing[:2] = np.nan
    farm.agreed().june(1, 8, 1).june(9, mm=one_missing).june(10, mm=two_missing).after("2026-06-10")
    assert farm.owed() == 440


def test_corrections_count_from_the_phases_end_even_if_it_settled_early(farm):
    farm.agreed().june(1, 10).june(11, 20, 0).after("2026-06-20").june(21, 30).after("2026-06-30")
    farm.june(15).after("2026-07-29")  # 39 days after the payout, and on day 30 after the end
    assert [one["payout_id"] for one in farm.told("overturned")] == ["valley-2026-06-11-1"]
    farm.void("valley-2026-06-11-1")
    farm.june(15, mm=0).after("2026-07-30")
    assert (farm.owed(), farm.told("disputed")[0]["amount_by_rain"]) == (100, 600)


@pytest.mark.parametrize(("mm", "by_rain"), [(2, 340), (7, 0)])
def test_a_late_correction_that_would_pay_less_is_told_despite_a_gap(farm, mm, by_rain):
    farm.agreed().june(1, 9, 1).june(11, 30).after("2026-06-30").wait(days=30)
    assert farm.june(1, 4, mm).wait(hours=1).owed() == 420
    assert [(one["amount"], one["amount_by_rain"]) for one in farm.told("disputed")] == [
        (420, by_rain)
    ]


def test_a_determination_is_disputed_once_no_rain_in_the_gaps_could_give_it(farm):
    farm.agreed().after("2026-06-13").determine("2026-06-01", "trigger", "--amount", 500)
    assert farm.june(1, 5, 3).wait(hours=1).told("disputed") == []
    farm.june(6, mm=1).wait(hours=1)  # 16 mm earn 480 at most.
    assert [one["amount"] for one in farm.told("disputed")] == [500]


def test_a_late_review_lets_in_no_correction_that_was_already_too_late(farm):
    farm.phases(HARVEST | {"daily_cap_mm": 25}).agreed().june(1, 9, 0).after("2026-07-20")
    farm.wait(days=1).june(1, 2, 20).wait(hours=1).june(10, mm=spike(1500)).wait(hours=1)
    assert farm.told("suspect")[0]["amount"] == 250
    assert farm.june(5, mm=1).wait(hours=1).wait(days=2).owed() == 250
    farm.now("audit")


def test_a_correction_that_counted_on_a_fast_clock_goes_on_counting(farm):
    farm.agreed().june(1, 9, 1).after("2026-06-09").june(1, mm=9).june(10, mm=1).after("2027-05-01")
    assert farm.owed() == 440
    farm.june(2, mm=1.5).after("2026-06-12").june(3, mm=1.5).after("2026-06-13")
    assert (farm.owed(), farm.told("disputed")) == (440, [])
    farm.june(1, mm=0).at("2027-05-02", hour=6).now("run", "--once")  # near the fast clock's date
    assert (farm.owed(), farm.told("disputed")[0]["amount_by_rain"]) == (440, 600)


def test_a_void_frees_the_season_for_the_phase_that_it_cut_short(farm):
    farm.agreed().june(1, 30, 0).after("2026-06-30").june(1, 10).wait(hours=1)
    farm.void("valley-2026-06-01-1")
    assert farm.wait(hours=1).received()["valley-2026-06-11-2"] == 200


def test_the_fallback_fills_only_the_gaps_after_its_wait(farm):
    farm.edit({"sources.other": {"kind": "files", "path": "other/*.nc"}})
    farm.edit({"programmes.valley.fallback": {"source": "other"}})
    farm.june(1, 10, 3, folder="other").agreed().june(1, 4, 1).june(6, 10, 1).after("2026-06-10")
    assert farm.wait(days=4).owed() == 420
    assert farm.wait(days=1).owed() == 560  # 9 mm, and the fallback's 3
    assert "other filled 2026-06-05" in farm.now("explain", "valley", "2026-06-01").out
    farm.now("evidence", "valley", "2026-06-01", "-o", farm.folder / "evidence.json")
    farm.now("replay", farm.folder / "evidence.json")
    assert farm.june(5, mm=1).wait(hours=1).owed() == 600


def test_preliminary_rain_only_warns_a_cover_that_settles_on_final(farm):
    farm.cover(settle_on="final").agreed().june(1, 10, 0, folder="gauge/early").after("2026-06-10")
    assert (farm.owed(), farm.told("watch")[-1]["amount_certain"]) == (0, 600)
    assert farm.june(1, 10, 2).wait(days=1).owed() == 400


def test_zeros_that_were_written_before_their_days_pay_nothing(farm):
    farm.agreed().june(1, 30, 0, written=farm.clock.now).after("2026-07-05")
    assert (farm.owed(), farm.told("suspect")[0]["reason"]) == (0, "written_early")


@pytest.mark.parametrize(
    ("years", "dry_days", "held"), [(10, 4, True), (10, 3, False), (9, 4, False)]
)
def test_a_dry_run_far_beyond_ten_years_of_record_waits_for_review(farm, years, dry_days, held):
    farm.past(years).agreed().june(1, dry_days, 0).june(dry_days + 1, 10, 3).after("2026-06-10")
    amount = 20 * (40 - 3 * (10 - dry_days))
    assert (farm.owed(), len(farm.told("suspect"))) == ((0, 1) if held else (amount, 0))
    assert farm.wait(days=2).owed() == amount


def test_false_zeros_that_are_corrected_in_review_pay_nothing(farm):
    farm.past(10).agreed().june(1, 10).june(11, 20, 0).after("2026-06-20")
    (alert,) = farm.told("suspect")
    assert (alert["reason"], alert["spans"]) == ("dry_run", [["2026-06-11", "2026-06-20"]])
    farm.june(13).june(21).after("2026-06-21").june(22, 29).after("2026-06-29")
    assert (farm.owed(), farm.told("undetermined")) == (0, [])
    # Its 7 dry days are still suspect, and their review is over.
    assert farm.june(30).after("2026-06-30").wait(days=2).owed() == 300


def test_a_dry_run_that_grows_does_not_put_off_its_payout(farm):
    farm.past(10).agreed().june(1, 10).june(11, 20, 0).after("2026-06-20")
    assert farm.day("2026-06-21").owed() == 0
    assert farm.day("2026-06-22").day("2026-06-23").received() == {"valley-2026-06-11-1": 600}
    assert len(farm.told("suspect")) == 1


def test_a_spike_waits_for_review_in_a_wet_harvest_and_not_in_a_drought(farm):
    farm.phases(HARVEST, FLOWERING).agreed().june(1, 2, 0).june(3, mm=spike(1500)).after(
        "2026-06-03"
    )
    assert (farm.owed(), farm.told("suspect")[0]["reason"]) == (0, "extreme_rain")
    farm.june(3, 10, 0).june(11, mm=spike(1500)).june(12, 21, 0).after("2026-06-21")
    assert farm.paid() == [("2026-06-11", 600)]


def test_watch_goes_out_once_when_most_past_years_would_pay(farm):
    # Four past Junes had 0, 2, 4 and 4.9 mm every day.
    farm.past(4, lambda day: [0, 2, 4, 4.9][day.year % 4]).agreed().day("2026-06-01", 9)
    phase = farm.ask("status")["programmes"][0]["phase"]
    assert (phase["so_far"], phase["strike"], phase["past_median"]) == (9, 40, 3)
    assert (phase["share_paying"], farm.told("watch")) == (0.5, [])
    (alert,) = farm.day("2026-06-02").day("2026-06-03").day("2026-06-04").told("watch")
    assert (alert["phase"]["through"], alert["phase"]["years_paying"]) == ("2026-06-03", 3)
    assert "of 4 past years would lead to a payout" in farm.now("status").out


def test_neither_an_ending_nor_new_terms_cut_a_season(farm):
    farm.agreed().june(1, 3, 0).after("2026-06-03")
    for day in ("2026-05-31", "2026-06-20", "2027-06-20"):
        assert "cut the season" in farm.now("end", "valley", "--on", day, *PEOPLE, code=2).err
    farm.cover(end=date(2026, 12, 31), payout=5000)
    assert "keeps its terms" in farm.now("agree", "valley", code=2).err
    farm.cover(end=date(2028, 5, 31)).phases(SOWING | {"pays": [[10, 5000], [40, 0]]})
    assert farm.ask("agree", "valley")["in_force_from"] == "2026-07-01"
    farm.june(4, 30, 0).rain("2027-06-01", "2027-06-30").after("2027-06-30")
    assert [amount for _, amount in farm.paid()] == [600, 400, 5000]
    farm.now("end", "valley", "--on", "2027-06-30", *PEOPLE)


def test_a_programme_cannot_change_between_seasons_and_events(farm):
    farm.agreed().edit({"programmes.valley.index": {"kind": "rain_total", "days": 1}})
    farm.edit({"programmes.valley.threshold": 50})
    assert "another programme" in farm.now("agree", "valley", code=2).err


def test_a_restored_backup_pays_no_phase_twice(tmp_path, receiver, database, request):
    farm = Farm(tmp_path, receiver, database, database and request.getfixturevalue("postgres"))
    backup = farm.agreed().back_up()
    farm.june(1, 4, 1).june(6, 10, 1).after("2026-06-10").june(5, mm=1).wait(hours=1)
    farm.restore(backup).june(11, 30, 0).after("2026-06-30", code=1)
    farm.now("reconcile")
    farm.wait(hours=1).now("audit")
    assert sorted(farm.received().values()) == [180, 400, 420]
    assert farm.owed() == 1000


def test_agree_warns_of_terms_that_look_like_slips(farm):
    always, never = (
        SOWING | {"pays": [[10, 600], [40, 50]]},
        FLOWERING | {"pays": [[30, 0], [40, 1]]},
    )
    warnings = " ".join(farm.phases(always, never).ask("agree", "valley", "--dry-run")["warnings"])
    for text in ("at least USD 50.00 in every season", "flowering can never pay", "with no review"):
        assert text in warnings
    assert "not shares" in warnings


def test_years_that_are_stored_after_the_agreement_count_for_the_review(farm):
    farm.agreed().past(10).june(1, 10, 0).after("2026-06-10")
    assert (farm.owed(), farm.told("suspect")[0]["reason"]) == (0, "dry_run")


def test_a_phase_that_people_settled_early_can_be_settled_again_on_all_its_rain(farm):
    farm.past(10).agreed().june(1, 10).june(11, 20, 0).after("2026-06-20")
    assert "so long that it is suspect" in farm.now("explain", "valley", "2026-06-11").out
    assert "has not ended" in farm.determine("2026-06-11", "no_trigger").out
    farm.june(11, 23).june(24, 30, 0).after("2026-06-30").determine("2026-06-11", "trigger")
    assert farm.owed() == 300


def test_one_cycle_on_a_fast_clock_keeps_no_correction_window_open(farm):
    farm.agreed().june(1, 3, 1).at("2027-06-04").now("run", "--once")
    farm.june(4, 10, 2).june(11, 30).after("2026-06-30").june(4, mm=0).after("2026-12-01")
    assert (farm.owed(), farm.told("disputed")[0]["amount_by_rain"]) == (460, 500)


def test_the_fallbacks_final_rain_stands_in_for_a_day_that_stays_preliminary(farm):
    farm.edit({"sources.other": {"kind": "files", "path": "other/*.nc"}}).cover(settle_on="final")
    farm.edit({"programmes.valley.fallback": {"source": "other"}}).june(1, 10, 3, folder="other")
    farm.agreed().june(1, 9, 1).june(10, mm=0, folder="gauge/early").after("2026-06-10")
    assert (farm.owed(), farm.wait(days=5).owed()) == (0, 560)


def test_a_top_up_that_a_restore_may_have_let_in_is_flagged(farm):
    backup = farm.agreed().back_up()
    farm.june(1, 10, 3).june(11, 30).after("2026-06-30").june(1, 10, 0).after("2026-09-01")
    farm.restore(backup).now("reconcile")
    assert farm.wait(hours=1).told("restored")[-1]["payout_ids"] == ["valley-2026-06-01-2"]


def test_a_jump_is_put_into_words(farm):
    farm.phases(SOWING | {"pays": [[10, 600], [10, 300], [40, 0]]})
    said = farm.ask("agree", "valley", "--dry-run")["terms"]["phase.sowing"]
    assert "USD 600.00 at 10 mm or less, USD 300.00 just above 10 mm, nothing at 40" in said
