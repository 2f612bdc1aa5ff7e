"""The demo's folder and the files in it."""

import itertools
import shutil
from datetime import date
from pathlib import Path

from monitor.days import shift
from monitor.demo.floods import FIRST_DAY, FLOODS, LAST_DAY
from monitor.errors import InputError

PROGRAMME = "jamaica"
RAIN_FOLDER = "simulated-rain"
SECRET_VARIABLE = "MONITOR_DEMO_SECRET"
COVER_START, COVER_END = date(2016, 6, 1), date(2017, 5, 31)

_MARK = ".monitor-demo"
_SETTINGS = f"""\
# Written by `monitor demo`. The flood dates are real, from Figueiredo et al. (2018), and the
# outlines are Natural Earth's. The rain is simulated, and the covers and their costs are made up.
simulated = true
{{pace}}
[sources.simulated]
kind = "files"
label = "Simulated grid"
path = "{RAIN_FOLDER}/*.nc"

{{target}}

[programmes.{PROGRAMME}]
title = "Jamaica"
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
_PARISHES = """
[programmes.parish]
source = "simulated"
region = "parishes.geojson"
for_each = "name"
cells = "area"
index = {{ kind = "rain_total", days = 3 }}
threshold = 150
{alerts}

[programmes.parish.cover]
insured = "{{feature}} parish"
insurer = "Example Risk Pool"
start = {start}
end = {end}
currency = "JMD"
payout = 20_000_000
annual_limit = 40_000_000
premium = 3_000_000
pay_within_days = 14
tiers = [
  {{ above = 150, share = 0.25 }},
  {{ above = 225, share = 0.5 }},
  {{ above = 300, share = 1 }},
]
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
    for outline in ("jamaica.geojson", "parishes.geojson"):
        shutil.copyfile(Path(__file__).with_name(outline), folder / outline)
    rows = "".join(f"{start},{end}\n" for start, end in FLOODS)
    (folder / "floods.csv").write_text(f"start,end\n{rows}", "utf-8")


def write_settings(folder: Path, receiver_url: str | None, parishes_from: date | None) -> Path:
    """With a receiver, the file for the story; without, the one that is left behind."""
    pace, target, alerts = "", _NO_TARGET, '# alerts = ["treasury"]'
    if receiver_url:
        pace, alerts = "cycle_seconds = 0.2\n", alerts.removeprefix("# ")
        target = f'[alerts.treasury]\nurl = "{receiver_url}"\nsecret_env = "{SECRET_VARIABLE}"'
    text = _SETTINGS.format(pace=pace, target=target, alerts=alerts)
    if parishes_from:
        text += _PARISHES.format(alerts=alerts, start=parishes_from, end=shift(parishes_from, 364))
    path = folder / "monitor.toml"
    path.write_text(text, "utf-8")
    return path
