"""A first TOML file, for a region and a source. Nothing is contacted."""

import os
import tomllib
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from string import Template
from typing import Any

from monitor.config.file import salvage
from monitor.config.for_each import slug
from monitor.config.programme import Programme
from monitor.config.toml_quoting import heading, toml_key, toml_text
from monitor.days import shift
from monitor.errors import InputError
from monitor.grid import Grid, Points
from monitor.regions import feature_values
from monitor.sources import open_source

_JAMAICA = (-78.4, 17.7, -76.2, 18.55)

_TEMPLATE = Template("""\
# Paths are relative to this file. `monitor check` tests it.
# docs/configuration.md lists every setting.

# database = "sqlite:///monitor.db"   # or "postgresql://user@host/name"

# Where the rain comes from: cmorph, chirps, imerg, open-meteo, or your own files.
[sources.$source_name]
$source

# Who is told of payouts. Name the target in the programme's alerts too.
# [alerts.treasury]
# url = "https://example.org/hook"    # a signed webhook, or an Apprise address such as mailtos://
# secret_env = "TREASURY_SECRET"      # the variable that holds the webhook's whsec_... secret

[$programme]
$region
$trigger
# alerts = ["treasury"]

$about_catalogue
$catalogue

$cover
""")

_PAST_FLOODS = """\
# Past floods, to fit and verify on: a table with the columns start and end, or an export of
# EM-DAT, the Dartmouth Flood Observatory or DesInventar."""

_PAST_DROUGHTS = """\
# Past droughts, to verify on: a table with the column year, or an export such as EM-DAT's."""

_EXPENSES = Template("""

# What each outcome costs, so that `monitor verify` can say what the cover is worth.
# [$programme.expenses]
# uncovered_loss = 2_000_000
# margin = 1.15
# handling = 5_000
# false_alarm = 20_000
# miss = 350_000""")

_FITTED = """\
# threshold = 0.25                    # a day triggers above this; `monitor verify` recommends one
# With no list of floods, `monitor init --return-period 5` writes a cover that needs none."""

_BY_RETURN_PERIOD = Template("""\
index = { kind = "standard_flood" }   # or { kind = "rain_total", days = 3 }
return_period_years = $years  # how rarely it pays; or a threshold, in the index's unit""")

_PHASES = Template("""\
[$programme.index]
kind = "season"

# EDIT: the phases, in their order. These are only examples. `monitor price` lists each past
# season's measures, from which to set the points of pays.
[[$programme.index.phases]]
name = "sowing"
from = "04-01"                        # month and day; both days count
through = "05-31"
measure = "total"                     # or wettest, driest, dry_spell or wet_days
daily_cap_mm = 40                     # the most that one day counts for
pays = [[60, 600_000], [120, 0]]      # all at 60 mm or less, and nothing at 120 or more

[[$programme.index.phases]]
name = "flowering"
from = "06-01"
through = "08-31"
measure = "dry_spell"
level_mm = 2.5                        # a day below this is dry
pays = [[14, 0], [28, 600_000]]       # nothing up to 14 dry days in a row, and all from 28""")

_EXAMPLE_COVER = Template("""\
# The terms that `monitor agree` freezes. These amounts are only examples.
# [$programme.cover]
# start = $year-01-01
# end = $year-12-31
# currency = "USD"
# payout = 1_000_000                  # the most that one flood pays
# annual_limit = 2_500_000
# coverage = "weight"                 # a gap in the rain costs few days; `fit` follows this too""")

_COVER = Template("""\
# EDIT: the terms that `monitor agree` freezes. These dates and amounts are only examples.
[$programme.cover]
start = $start
end = $end
currency = "USD"
payout = 1_000_000                    # the most that one $event pays""")


@dataclass(frozen=True)
class Wishes:
    """What the user asked for. Paths are as typed, so relative to the working folder."""

    name: str | None = None
    region: Path | tuple[float, ...] | None = None
    feature: dict[str, str] | None = None
    kind: str = "cmorph"
    product: str | None = None
    mirror: str | None = None
    rain: Path | None = None
    catalogue: Path | None = None
    country: str | None = None
    first: date | None = None
    last: date | None = None
    return_period_years: float | None = None
    for_each: str | None = None
    peril: str = "flood"

    @property
    def programme(self) -> str:
        if self.name is not None:
            return self.name
        stem = self.region.stem if isinstance(self.region, Path) else ""
        return slug(" ".join((self.feature or {}).values()) or stem)[:100] or self.peril


@dataclass(frozen=True)
class Starter:
    """`cells` is None until the source has a file to show its grid."""

    programme: str
    members: int  # how many programmes its block declares
    cells: int | None
    by_area: bool
    to_do: list[str]


def write_starter(path: Path, wishes: Wishes, today: date) -> Starter:
    """Nothing is written unless the file would load and its region lies on the grid."""
    if os.path.lexists(path):
        raise InputError(f"{path} exists, and init never overwrites. Name a new file with -c.")
    if wishes.catalogue and not wishes.catalogue.is_file():
        raise InputError(f"--catalogue: there is no file {wishes.catalogue}. Check the path.")
    if wishes.kind == "files" and wishes.rain is None:
        wishes = replace(wishes, rain=Path(os.path.relpath(path.parent / "rain")))
    starter = _tried(wishes, today)
    text = _text(wishes, path.parent, today, by_area=starter.by_area)
    try:
        content = text.encode()
    except UnicodeEncodeError:
        raise InputError("A name or path is not UTF-8, as TOML must be. Rename it.") from None
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("xb") as file:
        file.write(content)
    return starter


def _tried(wishes: Wishes, today: date) -> Starter:
    from monitor.regions import outline

    # The file's own folder may not exist yet, and then no relative path would lead out of it.
    here = Path.cwd()
    document = tomllib.loads(_text(wishes, here, today, by_area=False))
    config, problems = salvage(document, here / "monitor.toml", feature_values)
    if problems:
        raise InputError("\n".join(problems))
    name, to_do = wishes.programme, _left_out(wishes)
    members = list(config.programmes.values())
    programme = members[0]
    source = open_source(programme.source, config.settings.sources[programme.source], here)
    try:
        source.for_workers()  # which finds a missing login or extra
    except InputError as error:
        to_do.append(str(error))
    try:
        grid = source.grid()
    except InputError as error:
        outline(programme)  # A bad region is still refused.
        return Starter(name, len(members), None, False, [*to_do, str(error)])
    return Starter(name, len(members), *_cells(members, grid, heading(name)), to_do)


def _cells(members: list[Programme], grid: Grid | Points, where: str) -> tuple[int, bool]:
    from monitor.regions import region_cells

    def total(rule: str) -> int:
        regions = (member.model_copy(update={"cells": rule}) for member in members)
        return sum(len(region_cells(region, grid, where=where).points) for region in regions)

    try:
        return total("centre"), False
    except InputError:
        return total("area"), True


def _left_out(wishes: Wishes) -> list[str]:
    found = []
    if wishes.region is None:
        found.append("Set region. It is now an example: a box round Jamaica.")
    if wishes.peril == "drought":
        found.append(
            "Set the phases, and the cover's dates, currency and payout. All are examples."
        )
    elif wishes.return_period_years:
        found.append("Set the dates, the currency and the payout of the cover. They are examples.")
    elif wishes.catalogue is None:
        found.append(
            "Fill in the catalogue of past floods, which fit needs. If you have none, delete the "
            "file and run init again with --return-period 5: that cover needs only rain."
        )
    if wishes.catalogue and not (wishes.first and wishes.last):
        found.append("Set from and through: the span in which the catalogue misses no loss.")
    return found


def _text(wishes: Wishes, folder: Path, today: date, *, by_area: bool) -> str:
    programme = heading(wishes.programme)
    source_name = "rain" if wishes.kind == "files" else wishes.kind
    source = {
        "kind": wishes.kind,
        "product": wishes.product,
        "mirror": wishes.mirror,
        "path": wishes.rain,
    }

    def line(name: str, value: object, remark: str = "", example: str | None = None) -> str:
        setting = f"# {name} = {example}" if value is None else f"{name} = {_toml(value, folder)}"
        return f"{setting:<36}  # {remark}" if remark else setting

    shapes = "a boundary file, or [west, south, east, north]"
    region = [
        line("source", source_name),
        line("region", wishes.region or _JAMAICA, shapes if wishes.region else f"EDIT: {shapes}"),
        *([line("feature", wishes.feature)] if wishes.feature else []),
        *([line("for_each", wishes.for_each, "a programme for each")] if wishes.for_each else []),
        line("cells", "area", "no cell's centre is in the region, so cells count by area")
        if by_area
        else line("cells", "centre", 'or "area", to weight cells by their share inside'),
    ]
    catalogue = [
        f"{'' if wishes.catalogue else '# '}[{programme}.catalogue]",
        line("path", wishes.catalogue, example=f'"{wishes.peril}s.csv"'),
        line("from", wishes.first, "in this span, a day not listed had no loss", "2000-01-01"),
        line("through", wishes.last, example=f"{today.year - 1}-12-31"),
        line("country", wishes.country, "for a catalogue of many countries", '"JAM"'),
    ]
    trigger = _FITTED
    cover = _EXAMPLE_COVER.substitute(programme=programme, year=today.year + 1)
    if wishes.return_period_years:
        trigger = _BY_RETURN_PERIOD.substitute(years=f"{wishes.return_period_years:<14.12g}")
        start = shift(today.replace(day=1), 31).replace(day=1)
        end = shift(start.replace(year=start.year + 1), -1)
        cover = _COVER.substitute(programme=programme, start=start, end=end, event="flood")
        cover += "\n# annual_limit = 2_500_000"
    if wishes.peril == "drought":
        trigger = "# bad_years = [2002, 2015]            # for `monitor verify`, or use a catalogue"
        year = today.year + (today >= date(today.year, 4, 1))
        dates = {"start": date(year, 4, 1), "end": date(year, 8, 31)}
        cover = _PHASES.substitute(programme=programme) + "\n\n"
        cover += _COVER.substitute(dates, programme=programme, event="season")
    else:
        cover += _EXPENSES.substitute(programme=programme)
    return _TEMPLATE.substitute(
        source_name=toml_key(source_name),
        source="\n".join(line(key, value) for key, value in source.items() if value is not None),
        programme=programme,
        region="\n".join(region),
        about_catalogue=_PAST_DROUGHTS if wishes.peril == "drought" else _PAST_FLOODS,
        catalogue="\n".join(catalogue),
        trigger=trigger,
        cover=cover,
    )


def _toml(value: Any, folder: Path) -> str:
    if isinstance(value, Path):
        return toml_text(_seen_from(folder, value).as_posix())
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{toml_key(k)} = {toml_text(v)}' for k, v in value.items())} }}"
    if isinstance(value, tuple):
        return str(list(value))
    return toml_text(value) if isinstance(value, str) else str(value)


def _seen_from(folder: Path, path: Path) -> Path:
    if path.is_absolute():
        return path
    # The system follows a link before it follows "..", so only real folders give the way.
    real = path.parent.resolve() / path.name
    relative = Path(os.path.relpath(real, folder.resolve()))
    return real if str(relative).startswith("~") else relative
