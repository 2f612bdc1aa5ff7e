"""A store that went back in time does not pay."""

import json
import shutil
from datetime import date

import pytest

from monitor.daemon.scheduler import run_once
from monitor.errors import StoreError
from tests.support.estuary import MILLION, PEOPLE, TIERS, spike
from tests.support.valley import WET

FIRST = "valley-2026-06-11-1"


@pytest.fixture
def site(estuary_on_each_database):
    return estuary_on_each_database


def pay_and_restore(site):
    """The flood opened on the 11th, and would now open on the 10th."""
    backup = site.agreed("2026-06-09").back_up()
    site.day("2026-06-10", 35).day("2026-06-11", 80).rain("2026-06-10", mm=45).wait(hours=1)
    return site.restore(backup)


def test_a_flood_that_would_come_out_under_another_id_is_not_paid_again(site):
    site.cover(annual_limit=1_500_000)
    pay_and_restore(site).now("status", code=1)
    site.rain("2026-06-12", "2026-06-19").rain("2026-06-20", mm=WET).after("2026-06-20", code=1)
    assert (site.received(), site.paid()) == ({FIRST: MILLION}, [])
    assert [alert["payout_ids"] for alert in site.told("restored")] == [[FIRST]]
    assert "monitor reconcile" in site.ask("status", code=1)["problems"][0]

    assert site.ask("reconcile", "--dry-run")["entered"][0]["what"].startswith(FIRST)
    assert site.paid() == []
    site.now("reconcile")
    site.wait(minutes=1).now("status")
    assert site.received() == {FIRST: MILLION, "valley-2026-06-20-1": 500_000}
    assert site.paid() == [("2026-06-11", MILLION), ("2026-06-20", 500_000)]
    assert site.ask("reconcile")["entered"] == []
    assert site.ask("audit")["reconciled"] == 1
    site.now("evidence", "valley", "2026-06-10", "-o", site.folder / "day.json")
    assert site.ask("replay", site.folder / "day.json")["payout_ids"] == [FIRST]


def test_a_payout_that_comes_out_the_same_needs_no_reconciling(site):
    backup = site.agreed("2026-06-10").back_up()
    site.day("2026-06-11", WET).restore(backup).rain("2026-06-12", "2026-06-19")
    site.day("2026-06-20", WET).now("status")
    assert (list(site.received().values()), site.told("restored")) == ([MILLION] * 2, [])


def test_steps_that_would_come_out_as_one_amount_are_entered_as_they_were_paid(site):
    backup = site.cover(tiers=TIERS).agreed("2026-06-10").back_up()
    site.day("2026-06-11", 45).rain("2026-06-11", mm=90).wait(hours=1).restore(backup)
    site.wait(hours=1, code=1).now("reconcile")
    assert site.wait(hours=1).paid() == [("2026-06-11", 250_000), ("2026-06-11", 750_000)]
    assert sum(site.received().values()) == MILLION
    site.now("audit")


def test_a_payout_whose_alert_was_lost_with_the_store_is_announced_by_reconcile(site):
    site.receiver.status = 503
    backup = site.agreed("2026-06-09").back_up()
    site.day("2026-06-10", 35).rain("2026-06-11", mm=80).after("2026-06-11", code=1)
    site.receiver.status, site.receiver.messages = 200, []
    site.rain("2026-06-11", mm=1).restore(backup).now("reconcile")
    assert site.wait(hours=1).received() == {FIRST: MILLION}
    assert [alert["payout_id"] for alert in site.told("overturned")] == [FIRST]
    site.now("audit")


@pytest.mark.parametrize("act", ["agree", "end", "determine"])
def test_what_people_did_after_the_backup_is_not_undone_by_a_restore(site, act):
    backup = site.agreed("2026-06-09").rain("2026-06-10").day("2026-06-12").back_up()
    if act == "agree":
        site.edit({"programmes.valley.threshold": 0.99}).now("agree", "valley")
    elif act == "end":
        site.now("end", "valley", "--on", "2026-06-12", *PEOPLE)
    else:
        site.determine("2026-06-11", "no_trigger")
    site.restore(backup).rain("2026-06-11" if act == "determine" else "2026-06-14", mm=WET)
    site.after("2026-06-14", code=1)
    assert "monitor reconcile" in site.determine("2026-06-01", "trigger", code=1).err
    site.now("reconcile")
    assert site.after("2026-06-14").paid() == []
    site.now("audit")


@pytest.mark.parametrize("cycle_first", [True, False])
def test_a_lost_determination_does_not_pay_its_flood_again(estuary, cycle_first):
    backup = estuary.agreed("2026-06-10").back_up()
    estuary.rain("2026-06-11", "2026-06-17", WET).after("2026-06-17")
    estuary.determine("2026-06-17", "trigger")
    estuary.restore(backup).rain("2026-06-17", mm=1)
    if cycle_first:
        estuary.wait(hours=1, code=1)
    estuary.now("reconcile")
    assert estuary.wait(hours=1).received() == {FIRST: MILLION}
    assert [alert["day"] for alert in estuary.told("disputed")] == ["2026-06-17"]


def test_a_dispute_is_told_again_after_a_second_restore(estuary):
    backup = estuary.agreed("2026-06-10").back_up()
    estuary.day("2026-06-11", 1).determine("2026-06-11", "no_trigger")
    estuary.rain("2026-06-11", mm=WET)
    for _ in range(2):
        estuary.receiver.messages = []
        estuary.restore(backup).wait(hours=1, code=1).now("reconcile")
        assert [alert["day"] for alert in estuary.wait(hours=1).told("disputed")] == ["2026-06-11"]


def test_reconcile_ends_no_review_on_rain_that_was_corrected_after_the_backup(estuary):
    backup = estuary.agreed("2026-06-09").day("2026-06-10", spike(1500)).back_up()
    estuary.rain("2026-06-10", "2026-06-19").day("2026-06-20", WET).restore(backup).now("reconcile")
    assert estuary.wait(hours=1).paid() == [("2026-06-20", MILLION)]


def test_a_void_that_a_restore_lost_is_neither_announced_nor_paid_again(site):
    site.receiver.status = 503
    site.agreed("2026-06-10").rain("2026-06-11", mm=WET).after("2026-06-11", code=1)
    backup = site.back_up()
    site.rain("2026-06-11", mm=1).wait(hours=1, code=1).void(FIRST)
    site.receiver.status, site.receiver.messages = 200, []
    site.restore(backup).wait(days=40, code=1).now("reconcile")
    assert (site.wait(hours=1).owed(), site.received()) == (0, {})
    assert [alert["reverses"] for alert in site.told("voided")] == [FIRST]
    site.now("audit")


@pytest.mark.parametrize("kind", ["alerts", "csv"])
def test_a_machine_that_was_lost_is_reconciled_from_the_receivers_list(site, kind):
    backup = site.agreed("2026-06-09").back_up()
    site.day("2026-06-10", 35).day("2026-06-11", 80).rain("2026-06-10", mm=45).wait(hours=1)
    listed = site.folder / "list"
    if kind == "csv":
        listed.write_text(site.now("payouts", "valley", "--format", "csv").out)
    else:
        saved = ({"type": one.type, "data": one.data} for one in site.receiver.messages)
        listed.write_text("\n".join(map(json.dumps, saved)))
    site.restore(backup).file.with_suffix(".witness").unlink()
    site.now("reconcile", listed)
    assert site.wait(hours=1).paid() == [("2026-06-11", MILLION)]
    assert (site.received(), site.told("restored")) == ({FIRST: MILLION}, [])
    site.now("audit")


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (f"{FIRST},10000000,USD", "pays at most"),
        (f"{FIRST},1000000,EUR", "pays at most"),
        ("valley-2025-06-11-1,5,USD", "no agreement for 2025-06-11"),
        ("vale-2026-06-11-1,5,USD", "vale has no agreement"),
        ("flood,5,USD", "not a payout id"),
    ],
)
def test_a_list_with_one_bad_row_enters_nothing(estuary, row, said):
    listed = estuary.agreed("2026-06-12").folder / "list.csv"
    listed.write_text(f"payout_id,amount,currency\nvalley-2026-06-02-1,5,USD\n{row}\n")
    assert said in estuary.now("reconcile", listed, code=2).err
    assert estuary.paid() == []


def test_a_backup_that_runs_with_no_witness_says_so_once(estuary):
    estuary.restore(estuary.agreed("2026-06-09").back_up()).file.with_suffix(".witness").unlink()
    assert len(estuary.wait(hours=1).wait(hours=1).told("restored")) == 1


def test_a_missing_or_empty_store_beside_a_witness_of_payouts_is_an_error(site):
    site.agreed("2026-06-10").day("2026-06-11", WET).lose_the_store()
    for command in (["run", "--once"], ["run"], ["agree", "valley"], ["audit"], ["reconcile"]):
        assert "restore the store from a backup" in site.now(*command, code=1).err
    site.now("status", code=1)
    assert not (site.folder / "monitor.db").exists()
    site.now("reconcile", "--start-afresh")
    site.cover(start=date(2026, 7, 1)).now("agree", "valley")
    site.wait(hours=1)


def test_someone_who_has_paid_nothing_may_delete_the_store_and_begin_again(estuary):
    estuary.agreed().cover(payout=5).now("agree", "valley")
    estuary.lose_the_store().cover(payout=MILLION).agreed("2026-06-02").now("status")


@pytest.mark.parametrize("said", ["moved or deleted", "replaced"])
def test_a_store_that_goes_from_under_the_daemon_is_not_written_to(estuary, said):
    backup = estuary.agreed("2026-06-10").back_up()
    with estuary.workspace() as workspace:
        run_once(workspace)
        estuary.lose_the_store().rain("2026-06-11", mm=WET).at("2026-06-12")
        if said == "replaced":
            shutil.copy(backup, estuary.folder / "monitor.db")
        with pytest.raises(StoreError, match=said):
            run_once(workspace)
    assert estuary.received() == {}


def test_a_witness_that_cannot_be_written_stops_no_payout(site):
    site.edit({"witness": "disk/pool.witness"}).agreed("2026-06-10").day("2026-06-11", WET)
    assert site.received() == {FIRST: MILLION}
    assert "cannot be written" in site.ask("status")["warnings"][0]
    (site.folder / "disk").mkdir()
    assert site.wait(hours=1).ask("status")["warnings"] == []
    assert FIRST in (site.folder / "disk" / "pool.witness").read_text()


def test_a_payout_is_in_the_witness_before_its_alert_arrives(site):
    seen, witness = [], site.file.with_suffix(".witness")
    site.receiver.on_delivery = lambda _: seen.append(FIRST in witness.read_text())
    site.agreed("2026-06-10").day("2026-06-11", WET)
    assert seen == [True]


def test_a_line_that_a_crash_cut_short_costs_the_witness_nothing(estuary):
    witness = estuary.agreed("2026-06-10").day("2026-06-11", WET).file.with_suffix(".witness")
    witness.write_bytes(witness.read_bytes()[:-30])
    assert "1 line that cannot be read" in estuary.wait(hours=1).ask("status")["warnings"][0]
    assert json.loads(witness.read_text().splitlines()[-1])["row"]["payout_id"] == FIRST


def test_a_lost_payout_joins_the_flood_that_the_backup_was_holding(site):
    site.agreed("2026-06-09").day("2026-06-10", spike(1500))
    backup = site.back_up()
    site.wait(days=2).restore(backup).now("reconcile")
    assert site.wait(hours=1).paid() == [("2026-06-10", MILLION)]
    site.now("audit")


@pytest.mark.parametrize("backup_after", ["2026-06-09", "2026-06-10"])
def test_a_restore_does_not_split_a_flood_where_a_revision_dried_it(site, backup_after):
    site.agreed("2026-06-09").rain("2026-06-10", mm=WET).rain("2026-06-11", "2026-06-14")
    site.rain("2026-06-13", mm=42).rain("2026-06-15", mm=70).at("2026-06-16")
    site.now("run", "--through", backup_after)
    backup = site.back_up()
    site.wait(hours=1).rain("2026-06-13", mm=38).wait(days=1).restore(backup)
    site.wait(hours=1, code=1).now("reconcile")
    site.wait(hours=1).now("status")
    assert (site.owed(), list(site.received().values())) == (MILLION, [MILLION])
    site.now("audit")


def test_a_lost_payout_is_overturned_though_a_cycle_saw_its_correction_first(estuary):
    backup = estuary.agreed("2026-06-10").back_up()
    estuary.day("2026-06-11", WET).rain("2026-06-11", mm=1).restore(backup).wait(hours=1, code=1)
    estuary.now("reconcile")
    assert [alert["payout_id"] for alert in estuary.wait(hours=1).told("overturned")] == [FIRST]
    estuary.void(FIRST)
    estuary.now("audit")


def test_a_restore_pays_no_day_of_two_floods_that_were_too_long_to_join(estuary):
    backup = estuary.cover(event_max_days=9).agreed("2026-06-01").back_up()
    estuary.rain("2026-06-02", "2026-06-13").rain("2026-06-02", "2026-06-03", WET)
    estuary.rain("2026-06-08", mm=WET).rain("2026-06-11", mm=WET).day("2026-06-14", WET)
    paid = estuary.rain("2026-06-06", mm=WET).wait(hours=1).paid()
    assert paid == [("2026-06-02", MILLION), ("2026-06-08", MILLION)]
    estuary.restore(backup).now("reconcile")
    assert (estuary.wait(hours=1).paid(), estuary.told("joined")) == (paid, [])
    estuary.now("audit")


def test_an_amount_that_could_be_read_two_ways_is_settled_by_a_flag(estuary):
    listed = estuary.agreed("2026-06-12").folder / "list.csv"
    listed.write_text(f'payout_id,amount,currency\n{FIRST},"250,000",USD\n')
    assert "--decimal" in estuary.now("reconcile", listed, code=2).err
    estuary.now("reconcile", listed, "--decimal", ".")
    assert estuary.owed() == 250_000
