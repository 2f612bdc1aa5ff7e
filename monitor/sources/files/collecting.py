"""Reading a batch of days from the files that bear on them, each file once."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time

import numpy as np
from numpy.typing import NDArray

from monitor.errors import InputError
from monitor.grid import Indices, Points, WrongGrid
from monitor.sources.base import Failure, NothingNew, Part, Rain, Result
from monitor.sources.files import timing
from monitor.sources.files.combining import Piece, combine
from monitor.sources.files.reading import RainFile, Reader
from monitor.sources.files.steps import Seconds
from monitor.sources.formats.content import Unreadable
from monitor.sources.formats.units import DAY_SECONDS, day_total
from monitor.sources.formats.windows import MAX_VALUES_AT_ONCE

EPOCH = date(1970, 1, 1).toordinal()


@dataclass
class _Day:
    files_to_come: int
    pieces: list[Piece] = field(default_factory=list)
    checksums: dict[str, str] = field(default_factory=dict)
    failure: Failure | None = None
    forecast_failure: Failure | None = None  # of a file written before the day began

    def fail(self, failure: Failure, written_at: datetime | None) -> None:
        if written_at and written_at < datetime.combine(failure.day, time(), UTC):
            self.forecast_failure = failure
        else:
            self.failure = failure


def collect(
    files_of: Mapping[date, Sequence[str]], points: Points, reader: Reader
) -> Iterator[Result]:
    """A result for each day, as soon as its last file is read, so that few pieces are held."""
    days = {day: _Day(len(addresses)) for day, addresses in files_of.items()}
    days_of: dict[str, list[date]] = {}
    for day in sorted(files_of):
        for address in files_of[day]:
            days_of.setdefault(address, []).append(day)
    for address, wanted in days_of.items():
        _read_into({day: days[day] for day in wanted}, address, points, reader)
        for day in wanted:
            days[day].files_to_come -= 1
            if not days[day].files_to_come:
                yield _result(day, days.pop(day), points)


def describe(address: str, error: InputError) -> str:
    """A refusal as a sentence that starts with the file's address."""
    if isinstance(error, WrongGrid):
        return f"{address}: it is on another grid: {error}. Move it to a source of its own."
    if isinstance(error, Unreadable):
        return f"{address}: {error}."
    named = address.rpartition("/")[2] in str(error)
    return str(error) if named else f"{address}: {error}"


def _read_into(days: Mapping[date, _Day], address: str, points: Points, reader: Reader) -> None:
    written_at = None
    try:
        state = reader.state(address)
        written_at = reader.written_at(address)
        with reader.open(address) as file:
            ends = timing.step_ends(file.steps, points, local_days=reader.settings.local_days)
            found = dict(_OpenFile(file, address, points, ends, written_at).pieces(list(days)))
        checksum = reader.checksum(address, state)
        if reader.state(address) != state:
            raise Unreadable("it changed while it was being read. It will be read again")
    except InputError as error:
        for day, held in days.items():
            failure = Failure(day, describe(address, error), isinstance(error, WrongGrid))
            held.fail(failure, written_at)
        return
    for day, pieces in found.items():
        if isinstance(pieces, Failure):
            days[day].fail(pieces, written_at)
        else:
            days[day].pieces += pieces
            days[day].checksums[address] = checksum


@dataclass(frozen=True, eq=False)
class _OpenFile:
    file: RainFile
    address: str
    points: Points
    ends: Seconds
    written_at: datetime | None

    def pieces(self, days: list[date]) -> Iterator[tuple[date, list[Piece] | Failure]]:
        steps = self.file.steps
        order = np.argsort(steps.starts, kind="stable")
        midnights = (np.array([day.toordinal() for day in days]) - EPOCH) * DAY_SECONDS
        firsts, stops = np.searchsorted(steps.starts[order], [midnights, midnights + DAY_SECONDS])
        held = [(day, order[a:b]) for day, a, b in zip(days, firsts, stops, strict=True) if a < b]
        steps_at_once = MAX_VALUES_AT_ONCE // (len(self.points) or 1)
        days_at_once = max(1, steps_at_once * steps.seconds // DAY_SECONDS)
        for first in range(0, len(held), days_at_once):
            yield from self._read(held[first : first + days_at_once])

    def _read(
        self, days: list[tuple[date, Indices]]
    ) -> Iterator[tuple[date, list[Piece] | Failure]]:
        positions = self.file.steps.positions[np.concatenate([own for _, own in days])]
        try:
            block = self.file.read_mm(self.points, positions)
        except Unreadable as error:
            if len(days) == 1:
                yield days[0][0], Failure(days[0][0], describe(self.address, error))
            else:  # Find the damaged days, and keep the rest.
                yield from self._read(days[: len(days) // 2])
                yield from self._read(days[len(days) // 2 :])
            return
        for day, own in days:
            rain_mm, block = block[: len(own)], block[len(own) :]
            yield day, self._of_one_day(own, rain_mm)

    def _of_one_day(self, own: Indices, rain_mm: NDArray[np.float32]) -> list[Piece]:
        seconds = self.file.steps.seconds
        starts, ends = self.file.steps.starts[own].tolist(), self.ends[own].tolist()
        last = self._part(max(ends))
        whole = len(set(starts)) == len(starts) == DAY_SECONDS // seconds
        # A file written during the day has observed hours, which a later file may complete.
        if whole and last.premature == self._part(min(ends)).premature:
            return [Piece(last, starts[0], DAY_SECONDS, day_total(rain_mm, seconds))]
        return [
            Piece(self._part(end), start, seconds, row.copy())
            for start, end, row in zip(starts, ends, rain_mm, strict=True)
        ]

    def _part(self, end: int) -> Part:
        return Part(self.address, timing.moment(end), self.written_at)


def _result(day: date, held: _Day, points: Points) -> Result:
    if held.failure:
        return held.failure
    try:
        total = combine(held.pieces, points)
    except InputError as error:
        return Failure(day, f"{error}.", bad_input=True)
    if total is None:
        return held.forecast_failure or NothingNew(day)
    ignored = {piece.part.address for piece in held.pieces if piece.part.premature}
    ignored -= {piece.part.address for piece in total.pieces}
    checksums = {name: each for name, each in held.checksums.items() if name not in ignored}
    (address, checksum), *others = sorted(checksums.items())
    if others:
        lines = "".join(f"{each}\n" for each in sorted(checksums.values()))
        checksum = hashlib.sha256(lines.encode()).hexdigest()
        address += f" and {others[0][0] if len(others) == 1 else f'{len(others)} more files'}"
    return Rain(day, total.rain_mm, address, f"sha256:{checksum}", parts=total.parts)
