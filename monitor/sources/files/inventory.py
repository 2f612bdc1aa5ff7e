"""A survey of a source's files: the days and the grid of each, or what is wrong with it."""

import hashlib
import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np

from monitor.errors import InputError
from monitor.grid import Grid, Points
from monitor.sources.base import Holding
from monitor.sources.decoder import DEFEATS_THE_DECODER, Interrupted
from monitor.sources.files import archives, finding, neighbours
from monitor.sources.files.collecting import EPOCH, describe
from monitor.sources.files.reading import Reader
from monitor.sources.files.steps import LONE_STEP, SET_STEP
from monitor.sources.formats.cf import NO_RAIN
from monitor.sources.formats.units import DAY_SECONDS

_BLOCK_DAYS = 128


class Stamp(NamedTuple):
    """A holding's stamp also carries what would otherwise mean opening every file again."""

    version: str  # of the file and of the settings that it is read with
    grid: str = ""
    notes: str = ""  # for `neighbours`, with commas between

    @classmethod
    def of(cls, holding: Holding) -> "Stamp":
        return cls(*holding.stamp.split(":")[:3])


@dataclass(frozen=True, eq=False)
class Inventory:
    examined: Mapping[str, Holding]
    preliminary: frozenset[str]

    @cached_property
    def holdings(self) -> list[Holding]:
        """Each file as examined, unless the others put its reading in doubt."""
        holdings = _without_other_variables(list(self.examined.values()))
        files = [
            neighbours.Dated(
                each.address, each.first_day, each.last_day, Stamp.of(each).notes.split(",")
            )
            for each in holdings
            if each.first_day and each.last_day
        ]
        not_days = dict(neighbours.not_days(files))
        if doubt := _doubt_about_all(holdings):
            not_days |= {each.address: doubt for each in files if neighbours.PRESUMED in each.notes}
        problems = {address: f"{LONE_STEP}: {why}. {SET_STEP}" for address, why in not_days.items()}
        problems = dict(neighbours.other_doubts(files)) | problems
        return [
            _doubted(each, problems[each.address]) if each.address in problems else each
            for each in holdings
        ]

    @cached_property
    def span(self) -> tuple[date, date] | None:
        """The first and last day in any readable file."""
        edges = [day for each in self.holdings for day in (each.first_day, each.last_day) if day]
        return (min(edges), max(edges)) if edges else None

    def on(self, day: date) -> list[Holding]:
        near = self._by_block.get(day.toordinal() // _BLOCK_DAYS, ())
        return [holding for first, last, holding in near if first <= day <= last]

    @cached_property
    def _by_block(self) -> dict[int, list[tuple[date, date, Holding]]]:
        """Not by day: each new file makes a new inventory, and a record may span a century."""
        found: dict[int, list[tuple[date, date, Holding]]] = {}
        for holding in self.holdings:
            if (first := holding.first_day) and (last := holding.last_day):
                blocks = first.toordinal() // _BLOCK_DAYS, last.toordinal() // _BLOCK_DAYS + 1
                for block in range(*blocks):
                    found.setdefault(block, []).append((first, last, holding))
        return found

    @cached_property
    def by_grid(self) -> list[list[Holding]]:
        """The readable files of each extent. Final files, and those with most days, come first."""
        found: dict[str, list[Holding]] = {}
        days: dict[str, int] = {}
        for holding in self.holdings:
            if holding.first_day and holding.last_day:
                grid = Stamp.of(holding).grid
                found.setdefault(grid, []).append(holding)
                count = (holding.last_day - holding.first_day).days + 1
                days[grid] = days.get(grid, 0) + count * (holding.address not in self.preliminary)
        return [found[grid] for grid in sorted(found, key=lambda grid: -days[grid])]


def take_inventory(
    reader: Reader, known: Mapping[str, Holding], last: Inventory | None
) -> Inventory:
    settings = reader.settings
    final = set(finding.find_files(settings.path, settings.edition))
    early = set[str]()
    if settings.preliminary_path:
        early.update(finding.find_files(settings.preliminary_path, settings.edition))
    # Where one path takes in the other, the longer is the more particular.
    if len(str(settings.path)) > len(str(settings.preliminary_path)):
        early -= final
    return examine(reader, final, early, known, last)


def examine(
    reader: Reader,
    final: set[str],
    early: set[str],
    known: Mapping[str, Holding],
    last: Inventory | None,
) -> Inventory:
    settings = reader.settings
    reading = settings.model_dump_json(
        exclude={"label", "path", "preliminary_path", "stations"}, exclude_defaults=True
    )
    reading += f" edition {settings.edition}"
    stations = os.path.normpath(settings.stations.absolute()) if settings.stations else None
    # What kept a file from being read, such as a missing extra, may be gone after a restart.
    seen = {
        address: each
        for address, each in known.items()
        if not each.problem or DEFEATS_THE_DECODER in each.problem
    }
    seen |= last.examined if last else {}
    examined = {
        address: _holding(address, f"{reading} {address in early}", seen.get(address), reader)
        for address in sorted((final | early) - {stations})
    }
    if last and examined == last.examined:
        return last
    return Inventory(examined, frozenset(early))


def _holding(address: str, reading: str, seen: Holding | None, reader: Reader) -> Holding:
    version = "unreadable"
    try:
        version = short_hash(f"{reader.state(address)} {reading}".encode())
        if seen and Stamp.of(seen).version == version:
            return seen
        with reader.open(address) as file:
            file.check_end()
    except Interrupted as error:
        return Holding(address, "interrupted", None, None, describe(address, error))
    except InputError as error:
        return Holding(address, version, None, None, describe(address, error))
    notes = file.steps.notes | ({neighbours.PRESUMED} if file.steps.presumed else set())
    stamp = Stamp(version, _grid_hash(file.grid), ",".join(sorted(notes)))
    holding = Holding(address, ":".join(stamp), None, None)
    if not len(numbers := file.steps.starts // DAY_SECONDS + EPOCH):
        return replace(
            holding, problem=f"{address}: it ends no day. A running total is read at 00:00."
        )
    first, last = date.fromordinal(numbers.min()), date.fromordinal(numbers.max())
    return replace(holding, first_day=first, last_day=last)


def _without_other_variables(holdings: list[Holding]) -> list[Holding]:
    """An archive from Copernicus has a file for each variable. Only one need be rain."""
    others = {each.address for each in holdings if NO_RAIN in (each.problem or "")}
    others = {address for address in others if archives.on_disk(address) != address}
    if not others:
        return holdings
    with_rain = {archives.on_disk(each.address) for each in holdings if each.address not in others}
    others = {address for address in others if archives.on_disk(address) in with_rain}
    return [each for each in holdings if each.address not in others]


def _doubt_about_all(holdings: list[Holding]) -> str | None:
    """Why no lone step among these files can be taken as a day."""
    if any(f"{LONE_STEP}: it is stamped" in (holding.problem or "") for holding in holdings):
        return "other files are stamped at other hours"
    firsts = {holding.first_day for holding in holdings if holding.first_day}
    if len(firsts) >= 3 and all(day.day == 1 for day in firsts):
        return "every file is dated the first of a month, like monthly totals"
    return None


def _doubted(holding: Holding, problem: str) -> Holding:
    address = holding.address
    return Holding(address, Stamp.of(holding).version, None, None, f"{address}: {problem}.")


def _grid_hash(grid: Grid | Points) -> str:
    return short_hash(
        np.concatenate([grid.lat, grid.lon, [grid.lat_step, grid.lon_step]]).tobytes()
    )


def short_hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]
