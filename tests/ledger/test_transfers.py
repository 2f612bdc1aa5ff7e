"""The ledger records that a payout's money went, once, and reminds people until it has."""

import json
import re
from datetime import date

import pytest

from tests.support.estuary import MILLION
from tests.support.serving import client_of, text_of
from tests.support.valley import WET

FIRST, SECOND = "valley-2026-06-01-1", "valley-2026-06-07-1"


@pytest.fixture
def site(estuary_on_each_database):
    yield estuary_on_each_database
    estuary_on_each_database.now("audit")


def one_payout(site, **cover):
    """It is made on 2 June."""
    return site.cover(**cover).agreed().day("2026-06-01", WET)


def dry_through(site, day):
    return site.rain("2026-06-02", day).after(day)


def transfers(site):
    rows = site.sql("SELECT * FROM payout_history WHERE transferred_on IS NOT NULL ORDER BY day")
    return [(row["payout_id"], row["transferred_on"], row["transfer_reference"]) for row in rows]


def test_a_payout_is_due_until_its_transfer_is_recorded_and_then_paid(estuary):
    site = estuary
    dry_through(one_payout(site), "2026-06-04")
    assert "USD 1,000,000.00 is due" in site.now("explain", "valley", "2026-06-01").out
    site.transferred(FIRST, "--dry-run")
    assert transfers(site) == []

    site.transferred(FIRST, "--on", "2026-06-03")
    assert transfers(site) == [(FIRST, "2026-06-03", "TT-1")]
    assert "was paid USD 1,000,000.00" in site.now("explain", "valley", "2026-06-01").out
    assert site.ask("status")["programmes"][0]["paid"] == site.owed() == MILLION
    assert '"kind":"transfer"' in site.file.with_suffix(".witness").read_text()
    site.now("evidence", "valley", "2026-06-01", "-o", site.folder / "day.json")
    assert site.ask("replay", site.folder / "day.json")["transferred"] == MILLION


def test_what_cannot_have_been_transferred_is_refused(estuary):
    one_payout(estuary).rain("2026-06-02", "2026-06-06").day("2026-06-07", WET)
    estuary.determine("2026-06-07", "no_trigger")
    estuary.void(SECOND)
    for arguments, said in [
        (["valley-2026-06-01-2"], "No payout has the id"),
        ([SECOND], "was voided by Both parties"),
        ([f"{SECOND}-void"], "is a reversal"),
        ([FIRST, "--on", "2026-06-01"], "was not due before 2026-06-02"),
        ([FIRST, "--on", "2026-06-09"], "today is 2026-06-08"),
        ([FIRST, "--reference", " "], "--reference goes into the ledger"),
        ([], "Give one payout id"),
    ]:
        assert said in estuary.transferred(*arguments, code=2).err
    assert "--reference is missing" in estuary.now("transferred", FIRST, "--by", "Me", code=2).err
    estuary.transferred(FIRST)
    assert "on 2026-06-08 with the reference TT-1" in estuary.transferred(FIRST, code=2).err
    assert transfers(estuary) == [(FIRST, "2026-06-08", "TT-1")]


def test_a_payout_that_was_transferred_cannot_be_voided(estuary):
    one_payout(estuary).determine("2026-06-01", "no_trigger")
    assert "can no longer be voided" in estuary.transferred(FIRST).err
    assert "its money was transferred on 2026-06-02" in estuary.void(FIRST, code=2).err
    assert estuary.owed() == MILLION


def test_a_payout_that_a_fast_clock_dated_can_be_transferred(estuary):
    estuary.agreed().rain("2026-06-01", mm=WET).at("2026-06-20").now("run", "--once")
    estuary.at("2026-06-03").transferred(FIRST)
    assert transfers(estuary) == [(FIRST, "2026-06-03", "TT-1")]


def test_an_overdue_payout_alerts_once_on_the_day_after_its_due_date(site):
    one_payout(site, pay_within_days=2)
    assert [alert["due_on"] for alert in site.told("payout")] == ["2026-06-04"]
    assert dry_through(site, "2026-06-03").told("overdue") == []
    site.day("2026-06-04").day("2026-06-05")
    (alert,) = [one.data for one in site.receiver.messages if one.type == "overdue"]
    assert (alert["payout_id"], alert["amount"], alert["due_on"]) == (FIRST, MILLION, "2026-06-04")
    assert site.ask("status")["warnings"][0].startswith("1 payout overdue")
    assert site.ask("statement")[0]["overdue"] == MILLION
    site.transferred(FIRST)
    assert (site.ask("status")["warnings"], site.ask("statement")[0]["overdue"]) == ([], 0)


@pytest.mark.parametrize("late", [False, True], ids=["in time", "with the reminder pending"])
@pytest.mark.parametrize("act", ["transferred", "void"])
def test_nobody_is_reminded_of_a_payout_that_was_transferred_or_voided(estuary, act, late):
    one_payout(estuary, pay_within_days=0).determine("2026-06-01", "no_trigger")
    if late:
        estuary.receiver.status = 503
        estuary.wait(days=1, code=1)
        assert len(estuary.told("overdue")) == 1
    getattr(estuary, act)(FIRST)
    estuary.receiver.status, estuary.receiver.messages = 200, []
    assert dry_through(estuary, "2026-06-03").told("overdue") == []


@pytest.mark.parametrize("restored", [False, True], ids=["pending", "pending in a backup"])
def test_a_payout_that_went_by_hand_is_not_asked_for_when_the_receiver_is_back(estuary, restored):
    estuary.agreed().receiver.status = 503
    backup = estuary.rain("2026-06-01", mm=WET).after("2026-06-01", code=1).back_up()
    alert = estuary.receiver.messages[0].id
    assert "cancels 1 undelivered alert" in estuary.transferred(FIRST).err
    if restored:
        estuary.restore(backup)
    estuary.receiver.status, estuary.receiver.messages = 200, []
    assert "was transferred" in estuary.now("alerts", "--resend", "--id", alert, code=2).err
    assert estuary.wait(hours=2, code=int(restored)).received() == {}


@pytest.mark.parametrize("reconciled", [False, True], ids=["made again", "reconciled"])
def test_a_lost_payout_that_was_transferred_is_not_announced_again(estuary, reconciled):
    backup = estuary.agreed().back_up()
    assert "cancels" not in estuary.day("2026-06-01", WET).transferred(FIRST).err
    estuary.restore(backup).receiver.messages.clear()
    if reconciled:
        estuary.now("reconcile")
    estuary.wait(hours=1, code=int(not reconciled))
    assert (estuary.owed(), estuary.received()) == (MILLION, {})


def test_a_phase_of_a_season_has_a_due_date_and_a_transfer_too(farm):
    farm.cover(pay_within_days=0).agreed().june(1, 10, mm=3).after("2026-06-10")
    (payout,) = farm.june(11).after("2026-06-11").told("overdue")
    farm.transferred(payout["payout_id"])
    (row,) = farm.ask("statement")
    assert (payout["due_on"], row["due"], row["transferred"]) == ("2026-06-11", 200, 200)


def test_a_transfer_that_a_restore_lost_stops_payouts_until_it_is_entered_again(site):
    backup = one_payout(site, pay_within_days=1).back_up()
    site.transferred(FIRST)
    site.restore(backup).rain("2026-06-02", "2026-06-06").rain("2026-06-07", mm=WET)
    site.after("2026-06-07", code=1)
    assert (list(site.received()), site.told("overdue")) == ([FIRST], [])
    assert f"the transfers of {FIRST}" in site.transferred(FIRST, code=1).err
    assert "monitor reconcile" in site.void(FIRST, code=1).err
    assert "The store has lost records" in site.now("statement").err

    assert [row["kind"] for row in site.ask("reconcile")["entered"]] == ["transfer"]
    assert transfers(site) == [(FIRST, "2026-06-02", "TT-1")]
    assert set(site.wait(minutes=1).received()) == {FIRST, SECOND}
    assert site.ask("reconcile")["entered"] == []


@pytest.mark.parametrize("reconciled", [False, True], ids=["made again", "reconciled"])
def test_a_payout_that_a_restore_lost_keeps_its_dates(estuary, reconciled):
    backup = estuary.cover(pay_within_days=10).agreed().back_up()
    estuary.day("2026-06-01", WET).restore(backup).at("2026-06-06")
    assert "monitor reconcile" in estuary.transferred(FIRST, code=1).err
    if reconciled:
        estuary.now("reconcile")
    (payout,) = dry_through(estuary, "2026-06-05").ask("payouts", "valley")
    assert (payout["created_at"][:10], payout["due_on"]) == ("2026-06-06", "2026-06-12")
    estuary.transferred(FIRST, "--on", "2026-06-01", code=2)
    estuary.transferred(FIRST, "--on", "2026-06-02")


@pytest.mark.parametrize("form", ["csv", "json"])
def test_the_receivers_list_brings_back_transfers_when_the_witness_is_lost_too(estuary, form):
    backup = estuary.cover(pay_within_days=10).agreed().back_up()
    estuary.day("2026-06-01", WET).transferred(FIRST, "--reference", "+TT/1")
    saved = estuary.folder / f"payouts.{form}"
    saved.write_text(estuary.now("payouts", "--all", "--format", form).out)
    estuary.restore(backup).file.with_suffix(".witness").unlink()
    estuary.at("2026-06-06").now("reconcile", saved)
    (payout,) = estuary.ask("payouts", "valley")
    assert (payout["due_on"], payout["transfer_recorded_by"]) == ("2026-06-12", "Treasury")
    assert transfers(estuary) == [(FIRST, "2026-06-02", "+TT/1")]
    assert estuary.ask("reconcile", saved)["entered"] == []


def test_money_that_went_is_entered_even_if_the_restored_store_has_voided_its_payout(estuary):
    one_payout(estuary).determine("2026-06-01", "no_trigger")
    backup = estuary.back_up()
    estuary.transferred(FIRST)
    saved = estuary.folder / "payouts.json"
    saved.write_text(json.dumps(estuary.ask("payouts", "valley")))
    estuary.restore(backup).file.with_suffix(".witness").unlink()
    estuary.void(FIRST)
    assert "was voided, and also transferred" in estuary.now("reconcile", saved).err
    assert estuary.ask("statement")[0]["outstanding"] == -MILLION


def test_nothing_asks_for_money_unwarned_while_a_transfer_is_lost(estuary):
    site, warning = estuary, "has lost records"
    backup = one_payout(site).back_up()
    site.transferred(FIRST)
    site.restore(backup)
    assert "monitor reconcile" in site.now("notice", FIRST, "-o", "-", code=1).err
    assert warning in site.now("payouts", "--all", "--format", "json").err
    files = "-o", site.folder / "day.json", "--workbook", site.folder / "day.xlsx"
    assert warning in site.now("evidence", "valley", "2026-06-01", *files).err
    with client_of(site) as client:
        for rest in ("", "/report", "/days/2026-06-01"):
            assert warning in client.get(f"/programmes/valley{rest}").text
        assert warning in client.get("/api/statement").json()["warnings"][0]
        site.now("reconcile")
        assert client.get("/api/programmes/valley/statement").json()["warnings"] == []
    assert "TT-1" in site.now("notice", FIRST, "-o", "-").out


def test_a_backup_with_no_witness_warns_until_it_is_reconciled(estuary):
    site, warning = estuary, "had no witness"
    one_payout(site, pay_within_days=0).determine("2026-06-01", "no_trigger")
    site.restore(site.back_up()).file.with_suffix(".witness").unlink()
    assert warning in site.now("statement").err
    assert warning in site.day("2026-06-02").told("overdue")[0]["warnings"][0]
    assert warning in site.sql("SELECT text FROM alerts WHERE kind = 'overdue'")[0]["text"]
    assert warning in site.ask("status")["warnings"][0]
    assert warning in site.now("notice", FIRST, "-o", "-").err
    site.now("reconcile", "--dry-run")
    assert warning in site.void(FIRST).err
    assert "no list was given" in site.now("reconcile").err
    assert (site.ask("status")["warnings"], site.now("statement").err) == ([], "")


def test_status_shows_what_is_outstanding_in_an_earlier_currency(estuary):
    one_payout(estuary, currency="JPY", end=date(2026, 6, 2))
    estuary.cover(currency="USD", start=date(2026, 6, 3), end=date(2027, 6, 2))
    estuary.now("agree", "valley")
    shown = dry_through(estuary, "2026-06-03").now("status").out
    assert re.search(r"USD +0 +0", shown)
    assert re.search(r"JPY +1,000,000 +1,000,000", shown)


def test_a_fast_clock_does_not_hide_an_overdue_payout(estuary):
    estuary.cover(pay_within_days=3).agreed().rain("2026-06-01", mm=WET)
    estuary.at("2027-06-02").now("run", "--once", code=None)
    assert f"{FIRST} is due by 2026-06-05" in estuary.at("2026-06-05").now("statement").err
    warnings = estuary.at("2026-06-06").ask("status", code=None)["warnings"]
    assert f"{FIRST} was due by 2026-06-05 and is overdue" in warnings[0]
    estuary.transferred(FIRST)
    assert estuary.now("statement").err == ""


def test_a_voided_payout_and_its_reversal_are_not_counted_as_payouts(estuary):
    one_payout(estuary, pay_within_days=1).rain("2026-06-02", "2026-06-06").day("2026-06-07", WET)
    estuary.determine("2026-06-07", "no_trigger")
    estuary.void(SECOND)
    assert "1 payout (1 more voided): USD 1,000,000 due" in estuary.now("payouts", "--all").out
    with client_of(estuary) as client:
        page = text_of(client.get("/programmes/valley"))
    assert "1 payout (1 more voided) in this period" in page
    assert "was due by 2026-06-03" in page
