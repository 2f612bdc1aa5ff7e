"""No day loses or gains cover unnoticed."""

import os
import pty
import subprocess
from datetime import date

import pytest

from tests.support.estuary import MILLION, PEOPLE, TIERS
from tests.support.site import COMMAND
from tests.support.valley import WET


def end(site, day, code=0):
    return site.now("end", "valley", "--on", day, *PEOPLE, code=code)


@pytest.mark.parametrize("stored", [True, False], ids=["stored", "only in its file"])
def test_an_ending_cannot_cancel_a_flood_that_is_not_decided_yet(estuary, stored):
    estuary.agreed("2026-06-09").rain("2026-06-10", mm=200).at("2026-06-11")
    if stored:
        estuary.now("backfill")
    assert "would cancel a flood" in end(estuary, "2026-06-09", code=2).err
    assert estuary.after("2026-06-10").owed() == MILLION


def test_an_ending_warns_of_past_days_whose_rain_has_not_come(estuary):
    estuary.agreed("2026-06-09").at("2026-06-12")
    assert "2026-06-10 to 2026-06-11 has not come" in end(estuary, "2026-06-09").err


def test_days_left_out_by_a_late_extension_are_named_and_can_be_covered(estuary):
    estuary.cover(end=date(2026, 6, 20), annual_limit=1_500_000).agreed("2026-06-25")
    estuary.rain("2026-06-05", mm=WET).rain("2026-06-23", mm=WET).after("2026-06-25")
    warned = estuary.cover(end=date(2027, 5, 31)).now("agree", "valley").err
    assert "2026-06-21 to 2026-06-26 would belong to no agreement" in warned

    estuary.cover(start=date(2026, 6, 21), end=date(2026, 6, 26))
    assert "cannot change" in estuary.cover(currency="EUR").now("agree", "valley", code=2).err
    assert "no agreement," not in estuary.cover(currency="USD").now("agree", "valley").err
    estuary.cover(start=date(2026, 6, 1), end=date(2027, 5, 31)).after("2026-06-25")
    assert estuary.paid() == [("2026-06-05", MILLION), ("2026-06-23", 500_000)]
    assert estuary.ask("status")["warnings"] == []


def test_a_few_last_days_that_open_a_new_limit_are_warned_of(estuary):
    estuary.cover(annual_limit=MILLION)
    assert "new policy year" not in estuary.now("agree", "valley", "--dry-run").err
    warned = estuary.cover(end=date(2027, 6, 1)).now("agree", "valley").err
    assert "on 31 May, set end = 2027-05-31" in warned


@pytest.mark.parametrize("source", ["gauge", "renamed"])
def test_a_renamed_programme_is_refused(estuary, source):
    estuary.agreed("2026-06-09").day("2026-06-10", WET)
    programme = estuary.settings["programmes"]["valley"] | {"source": source}
    estuary.edit({f"sources.{source}": estuary.settings["sources"]["gauge"]})
    estuary.edit({"programmes.valley": None, "programmes.vale": programme})
    assert "same cells and days as valley" in estuary.now("agree", "vale", code=2).err
    end(estuary, "2026-06-10")
    estuary.edit({"programmes.vale.cover.start": date(2026, 6, 11)})
    assert "start on 2026-06-15 or later" in estuary.now("agree", "vale", code=2).err
    estuary.edit({"programmes.vale.cover.start": date(2026, 6, 15)})
    assert "do not count against this programme's limit" in estuary.now("agree", "vale").err


def test_days_that_wait_for_a_source_that_was_renamed_make_status_fail(estuary):
    estuary.agreed("2026-06-09").rain("2026-06-11", "2026-06-14").after("2026-06-14")
    files = estuary.settings["sources"]["gauge"]
    estuary.edit({"sources.gauge": None, "sources.met": files, "programmes.valley.source": "met"})
    assert (
        "[sources.gauge] is no longer in the configuration file"
        in estuary.now("agree", "valley").err
    )
    estuary.rain("2026-06-15", "2026-06-24").rain("2026-06-10", mm=WET).after("2026-06-24")
    assert "only by [sources.gauge]" in estuary.ask("status", code=1)["problems"][0]
    assert estuary.edit({"sources.gauge": files}).wait(hours=1).owed() == MILLION


@pytest.mark.parametrize("held_for", ["suspect rain", "missing rain"])
def test_a_hold_begun_on_a_fast_clock_does_not_last_until_that_time(estuary, held_for):
    estuary.agreed("2026-06-03").day("2026-06-04", WET)
    if held_for == "suspect rain":
        estuary.rain("2026-06-05", "2026-06-09")
    estuary.rain("2026-06-10", mm=700 if held_for == "suspect rain" else WET).after("2027-06-10")
    assert estuary.after("2026-06-10").wait(days=1).owed() == MILLION
    assert estuary.wait(days=1 if held_for == "suspect rain" else 6).owed() == 2 * MILLION


def test_a_slow_clock_gives_no_decided_day_to_new_terms(estuary):
    estuary.agreed().rain("2026-06-01", "2026-09-10").rain("2026-09-01", mm=30).after("2026-09-10")
    estuary.edit({"programmes.valley.threshold": 0.05}).at("2026-06-11")
    assert estuary.ask("agree", "valley")["in_force_from"] == "2026-09-11"
    assert estuary.after("2026-09-10").paid() == []


def test_one_cycle_on_a_fast_clock_stops_neither_payouts_nor_an_ending(estuary):
    estuary.agreed("2026-06-09").after("2027-06-09")
    assert estuary.day("2026-06-10", WET).received() == {"valley-2026-06-10-1": MILLION}
    assert estuary.ask("status")["programmes"][0]["undetermined_days"] == 1  # today
    end(estuary, "2026-06-10")
    assert estuary.day("2026-06-20", WET).owed() == MILLION


def test_a_payout_whose_retry_a_fast_clock_put_off_is_still_sent(estuary):
    estuary.receiver.status = 503
    estuary.agreed("2026-06-09").rain("2026-06-10", mm=WET).after("2027-06-09", code=1)
    estuary.receiver.status = 200
    estuary.after("2026-06-10")
    states = estuary.sql("SELECT state FROM alert_history WHERE kind = 'payout'")
    assert states == [{"state": "sent"}]


def test_terms_agreed_on_a_fast_clock_can_be_agreed_again(estuary):
    estuary.agreed("2026-06-09").cover(payout=5).at("2027-01-01").now("agree", "valley")
    assert estuary.at("2026-06-10").ask("agree", "valley")["in_force_from"] == "2026-06-11"


@pytest.mark.parametrize("late_after", ["2026-06-17", "2026-06-19"])
def test_a_long_flood_that_is_cut_into_too_many_events_states_the_excess(estuary, late_after):
    estuary.cover(event_max_days=7).agreed("2026-06-09")
    estuary.rain("2026-06-11", late_after, WET).after(late_after).rain("2026-06-10", mm=WET)
    estuary.after(late_after).rain("2026-06-18", "2026-06-19", WET).after("2026-06-19")
    (alert,) = estuary.told("joined")
    assert (estuary.owed(), alert["amount"]) == (3 * MILLION, MILLION)


def test_a_long_flood_in_order_has_no_excess(estuary):
    estuary.cover(event_max_days=7).agreed("2026-06-09")
    estuary.rain("2026-06-10", "2026-06-19", WET).after("2026-06-19")
    assert (estuary.owed(), estuary.told("joined")) == (2 * MILLION, [])


def test_a_determined_amount_is_in_the_currency_of_its_flood(estuary):
    estuary.cover(end=date(2026, 6, 10), currency="JPY", tiers=TIERS).agreed("2026-06-09")
    renewal = {"start": date(2026, 6, 11), "end": date(2027, 6, 10), "currency": "USD"}
    estuary.cover(**renewal, payout=10_000).now("agree", "valley")
    estuary.day("2026-06-10", 45).day("2026-06-11")
    assert "JPY 400,000" in estuary.determine("2026-06-11", "trigger", "--amount", "400000").out
    paid = [(row["amount"], row["currency"]) for row in estuary.ask("payouts", "valley")]
    assert paid == [(250_000, "JPY"), (150_000, "JPY")]


def test_a_determined_amount_keeps_its_share_when_its_flood_joins_one_in_another_currency(estuary):
    estuary.cover(end=date(2026, 6, 10), currency="JPY", tiers=TIERS).agreed("2026-06-09")
    renewal = {"start": date(2026, 6, 11), "end": date(2027, 6, 10), "currency": "USD"}
    estuary.cover(**renewal, payout=10_000).now("agree", "valley")
    estuary.day("2026-06-10", 45).day("2026-06-16")
    estuary.determine("2026-06-16", "trigger", "--amount", "4000")
    estuary.rain("2026-06-13", mm=45).after("2026-06-16")
    assert estuary.owed() == 400_000


def test_determining_a_day_before_its_cycle_does_not_pay_it_first(estuary):
    estuary.agreed("2026-06-09").rain("2026-06-10", mm=WET).at("2026-06-11").now("backfill")
    estuary.determine("2026-06-10", "no_trigger")
    assert estuary.after("2026-06-10").paid() == []


def test_status_fails_when_cycles_stop_short_of_a_live_cover(estuary):
    estuary.agreed().rain("2026-06-01", "2026-09-05").at("2026-09-06")
    estuary.now("run", "--through", "2026-06-10")
    assert "days from 2026-06-11 are overdue" in estuary.ask("status", code=1)["problems"][0]
    estuary.wait(minutes=1).now("status")


def test_agree_asks_on_a_terminal_wherever_its_output_goes(estuary):
    ours, theirs = pty.openpty()
    os.write(ours, b"n\n")
    command = [*COMMAND, "-c", estuary.file, "agree", "valley"]
    ran = subprocess.run(command, stdin=theirs, capture_output=True, text=True, check=False)
    os.close(ours), os.close(theirs)
    assert (ran.returncode, "Freeze these terms?" in ran.stderr) == (1, True)
    assert estuary.sql("SELECT * FROM agreement_history") == []
