"""What can be checked of deploy/ with neither systemd nor a Docker engine running."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
import yaml

from tests.support import needs
from tests.support.daemons import ago, live_valley
from tests.support.valley import WET

DEPLOY = needs.ROOT / "deploy"
UNIT = (DEPLOY / "trigger-monitor.service").read_text()
COMMAND = "/opt/trigger-monitor/bin/monitor"


@pytest.fixture
def unit(tmp_path):
    file = tmp_path / "trigger-monitor.service"
    file.write_text(UNIT.replace(COMMAND, str(Path(sys.executable).with_name("monitor"))))
    return file


def analyze(*arguments):
    command = [needs.program("systemd-analyze"), *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_systemd_finds_no_fault_in_the_unit(unit):
    ran = analyze("verify", unit)
    assert (ran.returncode, ran.stdout + ran.stderr) == (0, "")


def test_systemd_rates_the_units_exposure_at_2_of_10_or_less(unit):
    assert analyze("security", "--offline=true", "--threshold=20", unit).returncode == 0


def test_a_systemd_credential_signs_the_webhook(tmp_path, receiver, monkeypatch):
    name = re.search(r"^LoadCredential=(\w+):", UNIT, re.MULTILINE)[1]
    (tmp_path / name).write_text(receiver.secret + "\n")
    monkeypatch.setenv("CREDENTIALS_DIRECTORY", str(tmp_path))
    site = live_valley(tmp_path / "site").rain(ago(1), mm=WET).alert(receiver)
    site.edit({"alerts.treasury.secret_file": None, "alerts.treasury.secret_env": name}).agree()
    assert site.cycle() == []
    assert [message.type for message in receiver.messages] == ["payout"]


def test_monitorctl_leaves_files_that_belong_to_the_service():
    if os.geteuid():
        assert subprocess.run([DEPLOY / "monitorctl", "status"]).returncode == 2
        return
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.chown(folder, "nobody")
        (folder / "credentials").mkdir(0o700)
        (folder / "credentials" / "TREASURY_SECRET").write_text("a $b\n")
        (folder / "environment").write_text("PGPASSWORD='c d'\n")
        script = (DEPLOY / "monitorctl").read_text().replace("user=monitor", "user=nobody")
        script = re.sub(r"/(etc|var/lib)/trigger-monitor", name, script.replace(COMMAND, "/bin/sh"))
        command = 'echo "$TREASURY_SECRET|$PGPASSWORD|$LOGNAME" > made'
        subprocess.run(
            ["sh", "-c", script, "monitorctl", "-c", command],
            env=os.environ | {"SUDO_USER": "ana"},
            check=True,
        )
        assert (folder / "made").read_text() == "a $b|c d|ana\n"
        assert (folder / "made").owner() == "nobody"


def test_the_image_is_built_from_files_that_exist_and_does_not_run_as_root():
    steps = (DEPLOY / "Dockerfile").read_text()
    lines = re.findall(r"^COPY (?!--from)(.*) \S+$", steps, re.MULTILINE)
    copied = {name for line in lines for name in line.split()}
    ignored = (needs.ROOT / ".dockerignore").read_text().splitlines()
    assert copied == {line[1:] for line in ignored if line.startswith("!")}
    assert all((needs.ROOT / name).exists() for name in copied)
    assert re.findall(r"^USER (.*)", steps, re.MULTILINE) == ["10001:10001"]


def test_the_compose_file_holds_no_password_and_publishes_no_database():
    services = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]
    monitor, database = services["monitor"], services["database"]
    password = database["environment"]["POSTGRES_PASSWORD"]
    assert password.startswith("${POSTGRES_PASSWORD:?")
    assert monitor["environment"]["PGPASSWORD"] == password
    assert monitor["environment"]["MONITOR_DATABASE"] == "postgresql://monitor@database/monitor"
    assert (DEPLOY / monitor["build"]["context"] / monitor["build"]["dockerfile"]).is_file()
    assert "ports" not in database
