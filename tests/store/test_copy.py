import json
import sqlite3
import threading
from contextlib import closing

import pytest
from sqlalchemy import Engine, event
from sqlalchemy.exc import DBAPIError

from monitor.daemon.delivery import Courier
from monitor.errors import StoreError
from monitor.store import Store, moving, schema, verifications
from tests.support.valley import WET, Valley

FIRST, SECOND = "valley-2030-01-02-1", "valley-2030-01-08-1"
GUARDED = ["ledger", "agreements", "endings", "decisions", "event_notes", "payouts", "transfers"]
GUARDED += ["records", "series", "rain"]


@pytest.fixture
def site(tmp_path, receiver):
    """One flood is paid."""
    site = Valley(tmp_path).alert(receiver).rain("2029-12-30", "2030-01-03")
    site.rain("2030-01-02", mm=WET).at("2029-12-01").agree()
    assert site.at("2030-01-04").cycle() == []
    return site


def use(site, database):
    site.database = database
    return site.edit({"database": database})


def beside(site, name):
    return f"sqlite:///{site.folder / name}"


def content(site):
    with site.workspace() as workspace, workspace.store.read() as transaction:
        return {
            name: set(transaction.execute(table.select()))
            for name, table in schema.metadata.tables.items()
        }


def flood_again(site):
    return site.rain("2030-01-04", "2030-01-09").rain("2030-01-08", mm=WET).at("2030-01-10")


def announced(receiver):
    return [one.data["payout_id"] for one in receiver.messages if one.type == "payout"]


def add_verification(site):
    with site.workspace() as workspace, workspace.store.write() as transaction:
        scores = [{"sample": "in_sample", "auc": 0.1 + 0.2, "insured_value": -0.0}]
        return verifications.add(transaction, "valley", workspace.now(), "", {}, scores)


def test_a_store_goes_to_postgresql_and_back_and_pays_each_flood_once(site, postgres, receiver):
    site.now("end", "valley", "--on", "2030-06-30", "--by", "Léogâne", "--reason", "100 % sold")
    site.now("transferred", FIRST, "--reference", "TT-1", "--by", "Treasury")
    targets = [postgres.new_database(), beside(site, "back.db")]
    for number, target in enumerate(targets, start=1):
        assert add_verification(site) == number
        before, head = content(site), site.json("audit")["ledger_head"]
        assert site.json("copy", target)["ledger_head"] == head
        assert content(use(site, target)) == before
        site.now("audit", "--head", head)
        assert json.loads(site.now("reconcile", "--format", "json").out)["entered"] == []
        for table in GUARDED:
            with pytest.raises(DBAPIError, match="append-only"):
                site.sql(f"DELETE FROM {table}")
        assert flood_again(site).cycle() == []
    assert announced(receiver) == [FIRST, SECOND]


def test_the_old_store_can_be_read_but_neither_decides_nor_sends(site, receiver):
    site.sql("UPDATE deliveries SET state = 'pending', next_attempt_at = '2030-01-04T00:00:00Z'")
    with site.workspace() as running:
        with running.store.write():
            pass
        site.now("copy", "sqlite:///new.db")
        courier = Courier(running, threading.Event())
        courier.dispatch()
        courier.wait()
        with pytest.raises(StoreError, match="was moved"), running.store.write():
            pass
    flood_again(site)
    for command in (["run"], ["run", "--once"], ["copy", "sqlite:///third.db"], ["status"]):
        ran = site.now(*command, code=1)
        assert f"moved to {site.folder / 'new.db'}" in " ".join((ran.err + ran.out).split())
    assert announced(receiver) == [FIRST]
    assert site.paid() == [("2030-01-02", 1000)]
    site.now("audit")


def test_a_copy_that_fails_leaves_nothing_and_one_at_work_keeps_writers_out(site, postgres):
    def interrupt(done, total):
        if done == total:
            with closing(sqlite3.connect(site.folder / "monitor.db", timeout=0)) as other:
                other.execute("BEGIN IMMEDIATE")

    address, before = postgres.new_database(), content(site)
    with site.workspace() as workspace, closing(Store(address, site.folder)) as target:
        with pytest.raises(StoreError, match="locked"):
            moving.move(workspace.store, target, workspace.now(), again=False, report=interrupt)
        assert target.revision() is None
    assert content(site) == before


def test_again_replaces_a_copy_that_did_not_commit_or_was_lost(site):
    def fail(connection):
        if connection.engine.url.database.endswith("new.db"):
            raise sqlite3.OperationalError("database or disk is full")

    old = site.database
    assert "Leave out --again" in site.now("copy", "sqlite:///new.db", "--again", code=2).err
    event.listen(Engine, "commit", fail)
    try:
        assert "with --again" in site.now("copy", "sqlite:///new.db", code=1).err
    finally:
        event.remove(Engine, "commit", fail)
    site.now("run", "--once", code=1)
    site.now("copy", "sqlite:///new.db", "--again")
    assert flood_again(use(site, beside(site, "new.db"))).cycle() == []
    use(site, old).now("copy", "sqlite:///newer.db", "--again")
    use(site, beside(site, "newer.db")).now("reconcile")
    assert [row["payout_id"] for row in site.json("payouts", "valley")] == [FIRST, SECOND]


def test_only_an_empty_database_is_taken(site):
    site.now("backup", site.folder / "backup.db")
    with closing(sqlite3.connect(site.folder / "other.db")) as other:
        other.execute("CREATE TABLE customers (name)")
    for name in ("monitor.db", "backup.db", "other.db"):
        assert "is not empty" in site.now("copy", f"sqlite:///{name}", code=2).err
    assert "DATABASE is not an address" in site.now("copy", "new.db", code=2).err
    assert "not a database" in site.now("copy", "sqlite:///monitor.toml", code=1).err
    with closing(Store("sqlite:///blank.db", site.folder)) as blank, blank.read():
        pass
    site.now("copy", "sqlite:///blank.db")


def test_a_missing_store_is_not_copied(tmp_path):
    assert "nothing to copy" in Valley(tmp_path).run("copy", "sqlite:///new.db", code=2).err
    assert not list(tmp_path.glob("*.db"))
