"""Ten years of real TRMM rain through the installed command, SQL, webhooks and evidence."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import needs
from tests.support.receiver import Receiver
from tests.support.site import Site, reference

INSTALLED = Path(sys.executable).with_name("monitor")


def installed(folder, *arguments, code=0):
    ran = subprocess.run(
        [INSTALLED, *map(str, arguments)], cwd=folder, capture_output=True, text=True
    )
    assert ran.returncode == code, ran.stderr
    return ran


@pytest.fixture(scope="module")
def run(tmp_path_factory, shared):
    with Receiver() as receiver:
        site = Site(tmp_path_factory.mktemp("reference"), reference(shared)).alert(receiver)
        site.edit({"programmes.dr.catalogue": None}).receiver = receiver
        installed(site.folder, "agree", "dr")
        installed(site.folder, "run", "--through", "2016-10-10")
        yield site


def test_the_figures_through_the_command(run):
    days, payouts = (
        json.loads(installed(run.folder, name, "dr", "--format", "json").stdout)
        for name in ("decisions", "payouts")
    )
    assert len(days) == 3571
    assert sum(day["outcome"] == "trigger" for day in days) == 69
    assert (len(payouts), sum(payout["amount"] for payout in payouts)) == (25, 22_000_000)
    assert [(payout["event_start"], payout["amount"]) for payout in payouts[:3]] == [
        ("2007-03-27", 1_000_000),
        ("2007-05-09", 1_000_000),
        ("2007-05-28", 500_000),
    ]
    closest = min(days, key=lambda day: abs(day["probability"] - 0.25))
    assert (closest["day"], closest["probability"]) == (
        "2010-04-13",
        pytest.approx(0.250013, abs=1e-6),
    )


def test_the_figures_through_sqlite3(run):
    query = """
        SELECT count(*), sum(outcome = 'trigger'), count(DISTINCT event_id) FROM decision_history;
        SELECT count(*), sum(amount) FROM payout_history;
        SELECT printf('%.4f %.4f %.4f %.6f', mean_rain_mm, mean_runoff_mm, damage_index,
            probability)
        FROM decision_history WHERE day IN ('2007-10-29', '2012-10-25', '2014-02-10') ORDER BY day;
    """
    printed = subprocess.check_output(
        [needs.program("sqlite3"), run.folder / "monitor.db", query], text=True
    )
    assert printed.splitlines() == [
        "3571|69|30",
        "25|22000000.0",
        "109.6606 104.6606 491.2429 0.945827",
        "66.0760 61.0760 410.6415 0.827821",
        "0.4587 0.1024 5.6194 0.007318",
    ]


def test_each_payout_arrives_signed_with_its_row_and_there_is_no_flood_of_lesser_alerts(run):
    told = [dict(message.data) for message in run.receiver.messages if message.type == "payout"]
    (head,) = {data.pop("ledger_head") for data in told}
    (key,) = {data.pop("signing_key") for data in told}
    assert key == run.json("agree", "dr")["terms"]["signing_key"]
    assert told == run.json("payouts", "dr")
    assert run.receiver.rejected == 0
    assert [message.type for message in run.receiver.messages[25:]] == ["unpaid"]
    run.run("audit", "--head", head)


def test_a_second_run_adds_no_row_and_sends_nothing(run):
    tables = [row["name"] for row in run.sql("SELECT name FROM sqlite_master WHERE type = 'table'")]

    def counts():
        return [run.sql(f"SELECT count(*) FROM {t}") for t in tables], len(run.receiver.messages)

    before = counts()
    installed(run.folder, "run", "--through", "2016-10-10")
    assert counts() == before


@pytest.mark.parametrize(
    ("day", "phrases"),
    [
        ("2007-10-29", ["triggered", "109.7 mm", "0.695827 above", "the annual limit was used up"]),
        ("2007-05-28", ["USD 500,000.00 is due", "USD 0.00 is left"]),
        ("2014-02-10", ["did not trigger", "0.242682 below", "USD 1,500,000.00 is left"]),
    ],
)
def test_explain_says_why_a_day_paid_or_did_not(run, day, phrases):
    said = run.run("explain", "dr", day).out
    assert [phrase for phrase in phrases if phrase not in said] == []


@pytest.mark.parametrize(
    ("day", "said"), [("2006-01-01", "outside the cover"), ("2016-12-01", "no decision yet")]
)
@pytest.mark.parametrize("command", ["explain", "evidence"])
def test_a_day_with_no_decision_says_why(run, command, day, said):
    assert said in run.run(command, "dr", day, code=2).err


@pytest.mark.parametrize(
    ("day", "outcome", "amount"),
    [
        ("2007-05-28", "trigger", 500_000),
        ("2007-10-29", "trigger", 0),
        ("2014-02-10", "no_trigger", 0),
    ],
)
def test_evidence_replays_in_an_empty_folder(run, tmp_path, day, outcome, amount):
    run.run("evidence", "dr", day, "-o", tmp_path / "day.json")
    replayed = json.loads(installed(tmp_path, "replay", "day.json", "--format", "json").stdout)
    assert (replayed["agrees"], replayed["outcome"], replayed["amount"]) == (True, outcome, amount)
    assert [file.name for file in tmp_path.iterdir()] == ["day.json"]


def test_evidence_never_overwrites_another_kind_of_file(run):
    store = run.folder / "monitor.db"
    assert (
        "not an evidence file" in run.run("evidence", "dr", "2007-05-28", "-o", store, code=2).err
    )
    assert store.read_bytes().startswith(b"SQLite")


@pytest.fixture(scope="module")
def evidence(run):
    return run.run("evidence", "dr", "2007-05-28", "-o", "-").out


def first_payout(document):
    return next(entry for entry in document["ledger"] if entry["kind"] == "payout")


@pytest.mark.parametrize(
    ("forge", "said"),
    [
        (lambda d: d["rain"][0]["values"].__setitem__(0, 99.0), "rain that it read was altered"),
        (lambda d: d["rain"][0].update(address="elsewhere"), "rain that it read was altered"),
        (lambda d: d["rain"].pop(), "rain that it read was altered"),
        (lambda d: d["result"].update(amount=1_000_000), "recomputing gives 500000"),
        (lambda d: first_payout(d)["row"].update(amount=1), "payout dr-2007-03-27-1"),
        (lambda d: d["ledger"].remove(first_payout(d)), "a payout for dr-2007-03-27 is missing"),
        (lambda d: d.update(ledger_head="0" * 64), "checksum"),
        (lambda d: d.pop("ledger"), "damaged"),
    ],
)
def test_altered_evidence_does_not_replay(run, evidence, tmp_path, forge, said):
    document = json.loads(evidence)
    forge(document)
    (tmp_path / "day.json").write_text(json.dumps(document))
    assert said in run.run("replay", tmp_path / "day.json", code=1).err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_evidence_saved_on_windows_still_replays(run, evidence, tmp_path, encoding):
    (tmp_path / "day.json").write_text(evidence, encoding, newline="\r\n")
    assert run.json("replay", tmp_path / "day.json")["agrees"]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda text: text[:5000], "cut short"),
        (lambda text: "[]", "not an evidence file"),
        (lambda text: text.replace('_version": 2', '_version": "2"'), "not an evidence file"),
        (lambda text: text.replace('"format_version": 2', '"format_version": 3'), "Upgrade"),
    ],
)
def test_what_is_no_evidence_is_bad_input(run, evidence, tmp_path, change, said):
    (tmp_path / "day.json").write_text(change(evidence))
    assert said in run.run("replay", tmp_path / "day.json", code=2).err
