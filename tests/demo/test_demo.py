import json
import os
import re
import shlex
import sqlite3
import subprocess
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import pytest
from click.testing import CliRunner

from monitor.cli import main
from monitor.demo.folder import claim
from tests.support.receiver import Receiver
from tests.support.site import COMMAND


@dataclass(frozen=True)
class Demo:
    folder: Path
    out: str
    err: str
    proxied: int

    def run(self, *arguments):
        result = CliRunner().invoke(main, ["-c", str(self.folder / "monitor.toml"), *arguments])
        assert result.exit_code == 0, result.output
        return result

    def json(self, *arguments):
        return json.loads(self.run(*arguments, "--format", "json").stdout)

    def sql(self, query):
        with closing(sqlite3.connect(self.folder / "monitor.db")) as connection:
            return connection.execute(query).fetchall()


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """Run as by someone who has a proxy, a store and a file of their own."""
    home = tmp_path_factory.mktemp("demo")
    with Receiver() as proxy:
        env = {name: value for name, value in os.environ.items() if "proxy" not in name.lower()}
        env |= dict.fromkeys(["http_proxy", "HTTP_PROXY", "ALL_PROXY"], proxy.url)
        env |= {"MONITOR_DATABASE": f"sqlite:///{home}/own.db", "MONITOR_CONFIG": "own.toml"}
        ran = subprocess.run([*COMMAND, "demo"], cwd=home, env=env, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    return Demo(home / "monitor-demo", ran.stdout, ran.stderr, proxy.rejected + len(proxy.messages))


# Only two tests use the demo, because each parallel worker that needs it runs it afresh.
def test_the_story_is_true_to_the_store_and_labelled_as_simulated(demo):
    assert (demo.err, demo.proxied) == ("", 0)
    assert [path.name for path in demo.folder.parent.iterdir()] == ["monitor-demo"]
    assert "177 cells" in demo.out
    assert "59 loss days in 6,605" in demo.out  # as in the paper
    assert "SIMULATED" in demo.out
    assert "not the paper's fit" in demo.out
    assert "simulated" in (demo.folder / "report.html").read_text("utf-8").lower()

    payouts = demo.sql("SELECT payout_id, backdated FROM payout_history ORDER BY day")
    assert payouts[0][0] == "jamaica-2016-06-05-1"
    assert [(id, 0) for id in re.findall(r"signature verified.* id (\S+)", demo.out)] == payouts[:1]
    assert demo.sql("SELECT source, count(*) FROM decision_history") == [
        ("simulated", 365 + 14 * 30)
    ]
    assert demo.sql("SELECT DISTINCT revision FROM decision_revisions") == [(1,)]
    assert demo.sql(re.search(r'sqlite3 .* "(.*)"', demo.out)[1])

    storm = demo.sql(
        "SELECT payout_id, amount, transfer_reference FROM payout_history "
        "WHERE currency = 'JMD' AND NOT backdated"
    )
    ((sent_id, sent, _),) = [payout for payout in storm if payout[2]]
    due = sum(amount for _, amount, _ in storm)
    assert len(storm) == len(payouts) - 1 >= 3
    assert f"{len(storm)} alerts received and verified" in demo.out
    assert f"JMD {due:,.0f} due, JMD {sent:,.0f} transferred, JMD {due - sent:,.0f} out" in demo.out
    notice = (demo.folder / "notice.html").read_text("utf-8")
    assert sent_id in notice
    assert "simulated" in notice.lower()

    (scores,) = demo.sql(
        "SELECT hits, misses, false_alarms, through_day FROM verification_history "
        "WHERE sample = 'in_sample' ORDER BY computed_at LIMIT 1"
    )
    assert all(scores[:3])
    assert scores[3] == "2016-01-31"


def test_the_other_commands_work_on_the_folder(demo, monkeypatch):
    assert demo.json("status")["healthy"]
    doubts = [str(row) for row in demo.json("check", "--send") if row["result"] != "ok"]
    assert "No file has 2017-06-01 to" in doubts[0]  # between the story's two parts
    assert all("no alert target" in doubt for doubt in doubts[1:])  # The receiver has gone.
    assert len(demo.json("catalogue", "jamaica")) == 15
    assert demo.json("price", "jamaica")["premium"] > 0
    assert "simulated" in demo.run("explain", "jamaica", "2016-06-05").output
    assert "already agreed" in demo.run("agree", "jamaica").output
    demo.run("audit")
    alerts = demo.json("alerts")
    subprocess.run([*COMMAND, "run", "--once"], cwd=demo.folder, check=True)
    assert demo.json("alerts") == alerts

    monkeypatch.chdir(demo.folder)
    moving_on = shlex.split(re.search(r"monitor (init .*\\\n.*)", demo.out)[1].replace("\\\n", ""))
    assert CliRunner().invoke(main, moving_on).exit_code == 0


def test_the_floods_are_the_papers(shared):
    from monitor.demo.floods import FLOODS

    rows = (shared / "jamaica" / "events.csv").read_text().splitlines()[1:]
    assert [[str(day) for day in flood] for flood in FLOODS] == [r.split(",")[1:3] for r in rows]


def test_a_second_demo_goes_inside_the_first_and_leaves_it_alone(tmp_path):
    assert claim(tmp_path) == tmp_path
    (tmp_path / "monitor.toml").write_text("edited")
    assert [claim(tmp_path).name, claim(tmp_path).name] == ["run-2", "run-3"]
    assert (tmp_path / "monitor.toml").read_text() == "edited"


@pytest.mark.parametrize("target", [".", "monitor.toml"])
def test_what_the_demo_did_not_make_is_refused(tmp_path, target):
    (tmp_path / "monitor.toml").write_text("mine")
    result = CliRunner().invoke(main, ["demo", str(tmp_path / target)])
    assert result.exit_code == 2
    assert "overwrites nothing" in result.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
