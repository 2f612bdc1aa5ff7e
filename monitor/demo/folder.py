"""The demo's folder and the files in it."""

import itertools
import shutil
from datetime import date
from pathlib import Path

from monitor.demo.floods import FIRST_DAY, FLOODS, LAST_DAY
from monitor.errors import InputError

PROGRAMME = "jamaica"
RAIN_FOLDER = "simulated-rain"
SECRET_VARIABLE = "MONITOR_DEMO_SECRET"
COVER_START, COVER_END = date(2016, 6, 1), date(2017, 5, 31)

_MARK = ".monitor-demo"
_SETTINGS = f"""\
# Written by `monitor demo`. The flood dates are real, from Figueiredo et al. (2018), and the
# outline is Natural Earth's. The rain is simulated, and the cover and its costs are made up.
simulated = true
{{pace}}
[sources.simulated]
kind = "files"
path = "{RAIN_FOLDER}/*.nc"

{{target}}

[programmes.{PROGRAMME}]
source = "simulated"
region = "jamaica.geojson"
threshold = 0.25
{{alerts}}

[programmes.{PROGRAMME}.catalogue]
path = "floods.csv"
from = {FIRST_DAY}
through = {LAST_DAY}

[programmes.{PROGRAMME}.cover]
start = {COVER_START}
end = {COVER_END}
currency = "USD"
payout = 1_000_000
annual_limit = 2_500_000

[programmes.{PROGRAMME}.expenses]
uncovered_loss = 2_000_000
margin = 1.15
handling = 5_000
false_alarm = 20_000
miss = 350_000
"""
_NO_TARGET = """\
# The demo's receiver has gone. Name your own here, and in the programme's alerts.
# [alerts.treasury]
# url = "https://example.org/hook"
# secret_env = "TREASURY_SECRET"\
"""


def claim(wanted: Path) -> Path:
    """An empty folder. An earlier demo may hold the user's edits, so a later one goes inside it."""
    if (wanted / _MARK).is_file():
        folders = (wanted / f"run-{number}" for number in itertools.count(2))
        wanted = next(folder for folder in folders if not folder.exists())
    elif wanted.exists() and (not wanted.is_dir() or any(wanted.iterdir())):
        raise InputError(
            f"{wanted} is already in use, and the demo overwrites nothing. "
            "Name a new or empty folder: monitor demo FOLDER"
        )
    wanted.mkdir(parents=True, exist_ok=True)
    (wanted / _MARK).touch(exist_ok=False)
    return wanted


def furnish(folder: Path) -> None:
    (folder / RAIN_FOLDER).mkdir()
    shutil.copyfile(Path(__file__).with_name("jamaica.geojson"), folder / "jamaica.geojson")
    rows = "".join(f"{start},{end}\n" for start, end in FLOODS)
    (folder / "floods.csv").write_text(f"start,end\n{rows}", "utf-8")


def write_settings(folder: Path, receiver_url: str | None) -> Path:
    """With a receiver, the file for the story; without, the one that is left behind."""
    if receiver_url:
        text = _SETTINGS.format(
            pace="cycle_seconds = 0.2\n",
            target=f'[alerts.treasury]\nurl = "{receiver_url}"\nsecret_env = "{SECRET_VARIABLE}"',
            alerts='alerts = ["treasury"]',
        )
    else:
        text = _SETTINGS.format(pace="", target=_NO_TARGET, alerts='# alerts = ["treasury"]')
    path = folder / "monitor.toml"
    path.write_text(text, "utf-8")
    return path
