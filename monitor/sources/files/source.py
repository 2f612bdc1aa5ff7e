"""The source of kind "files"."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from monitor import logs
from monitor.errors import InputError
from monitor.grid import Grid, Points
from monitor.sources.base import Failure, Holding, Known, NothingNew, Rain, Result, Source
from monitor.sources.files.collecting import collect, describe
from monitor.sources.files.doubts import find_doubts
from monitor.sources.files.extents import joined
from monitor.sources.files.inventory import Inventory, short_hash, take_inventory
from monitor.sources.files.reading import Reader
from monitor.sources.files.settings import FilesSettings
from monitor.sources.formats.windows import MAX_VALUES_AT_ONCE

T = TypeVar("T")

_FILES_IN_A_BATCH = 64
_SAMPLE_FILES = 64
_SAMPLE_STEPS = 16_384
_BLANK, _PREMATURE, _OBSERVED = range(3)


class FilesSource(Source[FilesSettings]):
    settings_class = FilesSettings
    delay_days = 0

    def __init__(self, name: str, settings: FilesSettings) -> None:
        super().__init__(name, settings)
        self.has_preliminary = settings.preliminary_path is not None
        self._reader = Reader(settings, f"sources.{name}")
        self._last: Inventory | None = None
        self._grid: Grid | Points | None = None

    @property
    def product(self) -> str:
        return "files"

    @classmethod
    def reading_settings(cls) -> set[str]:
        editable = {"kind", "label", "path", "preliminary_path", "stations"}
        return set(FilesSettings.model_fields) - editable

    @property
    def reading(self) -> dict[str, Any]:
        edition = self.settings.edition
        return super().reading | ({"edition": edition} if edition > 1 else {})

    def doubts(self) -> list[str]:
        return find_doubts(self._reader) if self.settings.edition == 1 else []

    def survey(self, known: Mapping[str, Holding]) -> list[Holding]:
        return list(self._surveyed(known).holdings)

    def grid(self) -> Grid | Points:
        if self._grid is None:
            self._grid = joined([self._extent(alike[0]) for alike in self._stocked().by_grid])
        return self._grid

    def span(self) -> tuple[date, date]:
        span = self._stocked().span
        assert span is not None
        return span

    def batches(self, days: Sequence[date], points: Points) -> list[Sequence[date]]:
        inventory, most_days = self._inventory(), MAX_VALUES_AT_ONCE // max(1, len(points))
        batches: list[list[date]] = []
        files: set[str] = set()
        for day in sorted(days):
            own = {holding.address for holding in inventory.on(day)}
            crowded = len(files) >= _FILES_IN_A_BATCH and not own <= files
            if not batches or len(batches[-1]) >= most_days or crowded:
                batches.append([])
                files = set()
            batches[-1].append(day)
            files |= own
        return list(batches)

    def fetch(
        self, days: Sequence[date], points: Points, known: Mapping[date, Known]
    ) -> list[Result]:
        inventory = self._inventory()
        stamps = {
            day: short_hash(" ".join(holding.stamp for holding in holdings).encode())
            for day in days
            if (holdings := inventory.on(day))
        }
        due = [day for day in stamps if day not in known or known[day].stamp != stamps[day]]
        found = self._read(due, points, preliminary=False)
        unfilled = [day for day in due if _worth(found.get(day)) < _OBSERVED]
        finals = set(due) - set(unfilled)
        for day, early in self._read(unfilled, points, preliminary=True).items():
            if day not in found or _worth(early) > _worth(found[day]):
                found[day] = early
        gappy = [day for day in due if day in finals and _has_gaps(found[day])]
        for day, early in self._read(gappy, points, preliminary=True).items():
            if isinstance(early, Rain) and isinstance(final := found[day], Rain):
                found[day] = replace(final, beneath=replace(early, stamp=stamps[day]))
        return [
            self._finished(found[day], stamps[day], known.get(day))
            if day in found
            else NothingNew(day)
            for day in days
        ]

    def covered(self, points: Points, near: date) -> NDArray[np.bool_]:
        """Looks through the whole record, or an even sample of a long one, for any value."""
        covered = np.zeros(len(points), dtype=np.bool_)
        inventory = self._stocked()
        sample = [each for alike in inventory.by_grid for each in _spread(alike, _SAMPLE_FILES)]
        for holding in dict.fromkeys(inventory.on(near) + sample):
            with suppress(InputError), self._reader.open(holding.address) as file:
                positions = _spread(file.steps.positions.tolist(), _SAMPLE_STEPS // len(sample) + 2)
                at_once = max(1, min(366, MAX_VALUES_AT_ONCE // max(1, len(points))))
                for first in range(0, len(positions), at_once):
                    steps = np.array(positions[first : first + at_once])
                    rain_mm = file.read_mm(points.take(~covered), steps)
                    covered[~covered] = np.isfinite(rain_mm).any(axis=0)
                    if covered.all():
                        return covered
        return covered

    def _surveyed(self, known: Mapping[str, Holding]) -> Inventory:
        inventory = take_inventory(self._reader, known, self._last)
        if inventory is not self._last:
            self._last, self._grid = inventory, None
        return inventory

    def _inventory(self) -> Inventory:
        return self._last or self._surveyed({})

    def _stocked(self) -> Inventory:
        """The inventory, which must have a readable file."""
        inventory = self._last if self._last and self._last.span else self._surveyed({})
        if inventory.span:
            return inventory
        where = f"[sources.{self.name}]: path"
        if problems := [holding.problem or "" for holding in inventory.holdings]:
            raise InputError("\n".join([f"{where}: no file can be read.", *problems[:3]]))
        raise InputError(
            f"{where}: no rain file matches {self.settings.path}. Put NetCDF, GeoTIFF, Zarr or "
            "CSV files there, or correct the path."
        )

    def _extent(self, holding: Holding) -> Grid | Points:
        try:
            with self._reader.open(holding.address) as file:
                return file.grid
        except InputError as error:
            raise InputError(f"[sources.{self.name}]: {describe(holding.address, error)}") from None

    def _read(self, days: list[date], points: Points, *, preliminary: bool) -> dict[date, Result]:
        inventory = self._inventory()
        files_of: dict[date, list[str]] = {}
        for day in days:
            for holding in inventory.on(day):
                if (holding.address in inventory.preliminary) == preliminary:
                    files_of.setdefault(day, []).append(holding.address)
        return {
            result.day: replace(result, preliminary=preliminary)
            if isinstance(result, Rain)
            else result
            for result in collect(files_of, points, self._reader)
        }

    def _finished(self, result: Result, stamp: str, known: Known | None) -> Result:
        day, inventory = result.day, self._inventory()
        if isinstance(result, NothingNew) and inventory.span == (day, day):
            return Failure(
                day,
                f"{inventory.on(day)[0].address}: the files hold only part of {day}, which is "
                "never read as a day's rain. Add the files for the rest of the day, or use daily "
                "files.",
                bad_input=True,
            )
        if not isinstance(result, Rain):
            return result
        if (known or self.settings.preliminary_path) and _worth(result) == _BLANK:
            # A blank must not replace the rain that we have, nor shut out a preliminary file.
            logs.debug("files.blank_day_ignored", source=self.name, day=day, address=result.address)
            return NothingNew(day)
        if known and result.preliminary and not known.preliminary:
            return NothingNew(day)
        return replace(result, stamp=stamp)


def _has_gaps(result: Result) -> bool:
    return isinstance(result, Rain) and bool(np.isnan(result.rain_mm).any())


def _worth(result: Result | None) -> int:
    """A preliminary file is used where it is worth more than the final. A failure must be told."""
    if not isinstance(result, Rain):
        return _OBSERVED if isinstance(result, Failure) else _BLANK
    if np.isnan(result.rain_mm).all():
        return _BLANK
    return _PREMATURE if any(part.premature for part in result.parts) else _OBSERVED


def _spread(items: list[T], most: int) -> list[T]:
    """At most so many items, evenly spaced, with the first and the last."""
    chosen = np.linspace(0, len(items) - 1, min(most, len(items))).round().astype(int)
    return [items[position] for position in chosen]
