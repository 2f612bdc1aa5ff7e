"""From the outbox to real servers, and what `status` says about it."""

import base64
import json
import threading
from datetime import UTC, datetime

import pytest

from monitor.daemon import health
from monitor.daemon.delivery import Courier
from tests.support.daemons import ago, daemon, live_valley, until
from tests.support.mirror import Mirror
from tests.support.postgres import free_port
from tests.support.receiver import Receiver, SmtpServer
from tests.support.valley import WET, Valley


@pytest.fixture
def flooded(tmp_path, database):
    """Agreed, with yesterday's flood not yet decided, and no target."""
    site = live_valley(tmp_path, database).rain(ago(1), mm=WET)
    site.agree()
    return site


@pytest.fixture
def other():
    with Receiver() as running:
        yield running


def states(site):
    rows = site.sql("SELECT target, state FROM alert_history WHERE kind = 'payout'")
    return {row["target"]: row["state"] for row in rows}


def kinds(receiver):
    return [message.type for message in receiver.messages]


def problems(site):
    with site.workspace() as workspace:
        return " ".join(health.status(workspace).problems)


def test_a_payout_is_retried_with_back_off_under_one_id_for_as_long_as_it_takes(flooded, receiver):
    receiver.status = 503
    assert "not delivered yet" in flooded.alert(receiver, kinds=["payout"]).cycle()[0]
    with flooded.workspace() as workspace:
        courier = Courier(workspace, threading.Event())

        def tries_after(**span):
            flooded.clock.advance(**span)
            courier.dispatch()
            courier.wait()
            return len(receiver.messages)

        assert tries_after(seconds=0) == 2  # A new process tries at once.
        assert tries_after(seconds=9) == 2
        assert tries_after(seconds=1) == 3
        assert tries_after(days=400) == 4
        receiver.status = 200
        assert tries_after(hours=1) == tries_after(days=1) == 5
    assert len({message.id for message in receiver.messages}) == 1
    assert states(flooded) == {"treasury": "sent"}


def test_retry_after_holds_back_every_alert_of_the_target_but_not_a_resend(flooded, receiver):
    receiver.status, receiver.reply_headers = 429, {"retry-after": "600"}
    flooded.rain(ago(8), mm=WET).alert(receiver).cycle()
    assert len(receiver.messages) == 1
    receiver.status = 200
    flooded.run("alerts", "--resend")
    assert kinds(receiver) == ["payout"] * 3


def test_a_silent_target_delays_no_other(tmp_path, receiver, other):
    release = threading.Event()
    other.on_delivery = lambda _: release.wait()
    site = live_valley(tmp_path).alert(other, "dead", timeout_seconds=300).alert(receiver)
    site.rain(ago(8), mm=WET).agree()
    with daemon(site):
        until(lambda: other.messages and receiver.messages)
        site.rain(ago(1), mm=WET)
        until(lambda: kinds(receiver).count("payout") == 2)
        assert len(other.messages) == 1
        release.set()


def test_a_refusal_shows_in_status_until_the_alert_is_sent_again(flooded, receiver):
    receiver.status = 404
    flooded.alert(receiver).cycle()
    assert "monitor alerts --resend" in flooded.run("status", code=1).out
    flooded.run("alerts", "--resend", code=1)
    receiver.status = 200
    flooded.run("alerts", "--resend")
    flooded.run("status")
    flooded.run("alerts", "--resend")
    flooded.run("alerts", "--resend", "--id", receiver.messages[0].id)
    assert [message.id for message in receiver.messages] == [receiver.messages[0].id] * 4
    assert states(flooded) == {"treasury": "sent"}


def test_a_target_chooses_its_kinds(flooded, receiver, other):
    flooded.rain(ago(6), mm=37).alert(receiver, kinds="payout").alert(other, "ops", kinds=["watch"])
    flooded.cycle()
    assert (kinds(receiver), kinds(other)) == (["payout"], ["watch"])


def test_a_payout_with_no_target_waits_for_one(flooded, receiver, other):
    flooded.cycle()
    flooded.alert(receiver).cycle()
    flooded.alert(other, "late").cycle()
    assert (kinds(receiver), kinds(other)) == (["payout"], [])


@pytest.mark.parametrize(
    ("change", "old_state"),
    [
        ({"alerts.old": None, "programmes.valley.alerts": ["treasury"]}, "dropped"),
        ({"programmes.valley.alerts": ["treasury"]}, "dropped"),
        ({"alerts.old.kinds": ["stale"]}, "dropped"),
        ({}, "pending"),
    ],
    ids=["renamed", "replaced", "no longer takes payouts", "added"],
)
def test_a_waiting_payout_follows_the_targets_in_the_file(
    flooded, receiver, other, change, old_state
):
    other.status = 503
    flooded.alert(other, "old").cycle()
    flooded.alert(receiver).edit(change).cycle()
    assert [message.id for message in receiver.messages] == [other.messages[0].id]
    assert states(flooded) == {"old": old_state, "treasury": "sent"}


def test_a_target_that_leaves_the_file_and_returns_still_gets_its_payout(flooded, receiver):
    receiver.status = 503
    flooded.alert(receiver).cycle()
    flooded.edit({"alerts.treasury": None, "programmes.valley.alerts": []}).cycle()
    receiver.status = 200
    flooded.alert(receiver).cycle()
    assert states(flooded) == {"treasury": "sent"}


def test_a_source_is_told_stale_once_and_recovered_once(tmp_path, database, receiver):
    site = Valley(tmp_path, database).rain("2029-12-30", "2030-01-05").at("2030-01-06")
    site.alert(receiver, kinds=["stale", "recovered"]).agree()
    for day, stale in [("2030-01-08", False), ("2030-01-09", True), ("2030-01-12", True)]:
        site.at(day).cycle()
        assert ("gauge is stale" in problems(site)) == stale
    site.rain("2030-01-06", "2030-01-11").at("2030-01-13").cycle()
    site.cycle()
    assert (kinds(receiver), problems(site)) == (["stale", "recovered"], "")
    site.at("2030-02-01").cycle()
    assert kinds(receiver) == ["stale", "recovered", "stale"]


def test_the_end_of_a_cover_is_told_once_thirty_days_ahead(tmp_path, receiver):
    site = Valley(tmp_path).rain("2029-12-30").alert(receiver, kinds=["expiring"])
    site.at("2029-12-31").agree()
    for day, told in [("2030-11-30", 0), ("2030-12-01", 1), ("2030-12-20", 1), ("2031-01-02", 1)]:
        site.at(day).cycle()
        assert len(receiver.messages) == told
    assert receiver.messages[0].data["cover_end"] == "2030-12-31"


def test_the_end_of_a_token_is_told_once_two_weeks_ahead(tmp_path, receiver, monkeypatch):
    claims = json.dumps({"exp": datetime(2029, 12, 20, tzinfo=UTC).timestamp()})
    monkeypatch.setenv("EARTHDATA_TOKEN", f"e30.{base64.b64encode(claims.encode()).decode()}.x")
    with Mirror() as mirror:
        site = Valley(tmp_path).alert(receiver, kinds=["expiring"])
        site.edit({"sources.gauge": {"kind": "imerg", "mirror": mirror.url}})
        site.at("2029-12-01").agree()
        for day, told in [("2029-12-05", 0), ("2029-12-06", 1), ("2029-12-21", 1)]:
            site.at(day).cycle()
            assert len(receiver.messages) == told
    assert receiver.messages[0].data["token_expires_at"] == "2029-12-20T00:00:00Z"


def test_the_heartbeat_follows_healthy_cycles_only(flooded, receiver, other):
    flooded.alert(receiver).edit({"heartbeat.url": other.url})
    receiver.status = 503
    flooded.cycle()
    assert not other.pings
    receiver.status = 200
    flooded.cycle()
    assert len(other.pings) == 1
    flooded.at(ago(-9)).cycle()
    assert len(other.pings) == 1


def test_no_secret_reaches_the_log_the_status_or_the_database(tmp_path, receiver):
    closed = f"user:hunter2@127.0.0.1:{free_port()}"
    site = live_valley(tmp_path).rain(ago(1), mm=WET).alert(receiver)
    site.alert(receiver, "hook", url=f"http://{closed}/hunter2?key=hunter2")
    mail = {"url": f"mailto://{closed}?from=a@example.org&to=b@example.org"}
    site.edit({"alerts.mail": mail, "programmes.valley.alerts": ["treasury", "hook", "mail"]})
    site.agree()
    assert site.start("run", "--once", "-v").wait() == 1
    assert states(site) == {"treasury": "sent", "hook": "pending", "mail": "pending"}
    shown = site.run("status", code=1).out + site.run("alerts", "--format", "json").out
    site.edit({"programmes.valley.alerts": [], "heartbeat.url": f"http://{closed}/hunter2"})
    assert site.start("run", "--once", "-v").wait() == 0
    assert "heartbeat.failed" in site.log.read_text()
    files = [site.log, *tmp_path.glob("monitor.db"), *tmp_path.glob("monitor.db-wal")]
    everything = shown.encode() + b"".join(file.read_bytes() for file in files)
    assert b"hunter2" not in everything
    assert receiver.secret[6:].encode() not in everything


def test_a_mail_server_receives_a_payout_that_can_be_acted_on(flooded):
    with SmtpServer() as server:
        flooded.edit({"alerts.mail.url": server.url, "programmes.valley.alerts": ["mail"]})
        assert flooded.cycle() == []
    (mail,) = server.emails
    text = mail.get_body(["plain"]).get_content()
    print(mail["subject"], text, sep="\n")
    assert mail["subject"].startswith("Payout due")
    for fact in ("USD", "1,000", f"valley-{ago(1)}-1", flooded.json("audit")["ledger_head"]):
        assert fact in text


def test_status_exits_1_with_no_agreement_a_stopped_daemon_or_a_programme_gone(tmp_path, database):
    site = live_valley(tmp_path, database)
    site.cycle()
    assert "no agreement" in site.run("status", code=1).out
    site.agree()
    site.clock.advance(minutes=-10)
    site.cycle()
    assert "has not finished a cycle" in site.run("status", code=1).out
    site.clock.now = datetime.now(UTC)
    site.cycle()
    site.run("status")
    site.edit({"programmes": None})
    assert "no longer in the configuration file" in site.run("status", code=1).out


def test_status_exits_1_for_a_stale_source(tmp_path):
    site = Valley(tmp_path).cover(start=ago(10), end=ago(-300)).rain(ago(12), ago(6))
    site.agree()
    site.cycle()
    assert f"no rain after {ago(6)}" in site.run("status", code=1).out
