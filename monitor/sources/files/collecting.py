"""Reading a batch of days from the files that bear on them, each file once."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from monitor.errors import InputError
from monitor.grid import Indices, Points, WrongGrid
from monitor.sources.base import Failure, NothingNew, Rain, Result
from monitor.sources.files import finding
from monitor.sources.files.combining import Piece, combine
from monitor.sources.files.reading import RainFile, Reader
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
    return f"{address}: {error}." if isinstance(error, Unreadable) else str(error)


def _read_into(days: Mapping[date, _Day], address: str, points: Points, reader: Reader) -> None:
    try:
        state = reader.state(address)
        with reader.open(address) as file:
            for day, found in _pieces(file, address, list(days), points):
                if isinstance(found, Failure):
                    days[day].failure = found
                else:
                    days[day].pieces += found
                    days[day].checksums[address] = ""
        checksum = finding.checksum(address, state)
        if reader.state(address) != state:
            raise Unreadable("it changed while it was being read. It will be read again")
    except InputError as error:
        for day, held in days.items():
            held.failure = Failure(day, describe(address, error), isinstance(error, WrongGrid))
        return
    for held in days.values():
        if address in held.checksums:
            held.checksums[address] = checksum


def _pieces(
    file: RainFile, address: str, days: list[date], points: Points
) -> Iterator[tuple[date, list[Piece] | Failure]]:
    order = np.argsort(file.steps.starts, kind="stable")
    midnights = (np.array([day.toordinal() for day in days]) - EPOCH) * DAY_SECONDS
    firsts, stops = np.searchsorted(file.steps.starts[order], [midnights, midnights + DAY_SECONDS])
    held = [(day, order[a:b]) for day, a, b in zip(days, firsts, stops, strict=True) if a < b]
    days_at_once = max(
        1, MAX_VALUES_AT_ONCE * file.steps.seconds // DAY_SECONDS // (len(points) or 1)
    )
    for first in range(0, len(held), days_at_once):
        yield from _read_days(file, address, held[first : first + days_at_once], points)


def _read_days(
    file: RainFile, address: str, days: list[tuple[date, Indices]], points: Points
) -> Iterator[tuple[date, list[Piece] | Failure]]:
    steps = file.steps
    try:
        block = file.read_mm(points, steps.positions[np.concatenate([own for _, own in days])])
    except Unreadable as error:
        if len(days) == 1:
            yield days[0][0], Failure(days[0][0], describe(address, error))
        else:  # Find the damaged days, and keep the rest.
            yield from _read_days(file, address, days[: len(days) // 2], points)
            yield from _read_days(file, address, days[len(days) // 2 :], points)
        return
    for day, own in days:
        rain_mm, block = block[: len(own)], block[len(own) :]
        starts = steps.starts[own].tolist()
        if len(set(starts)) == len(starts) == DAY_SECONDS // steps.seconds:
            yield day, [Piece(address, starts[0], DAY_SECONDS, day_total(rain_mm, steps.seconds))]
        else:
            pairs = zip(starts, rain_mm, strict=True)
            yield day, [Piece(address, start, steps.seconds, row.copy()) for start, row in pairs]


def _result(day: date, held: _Day, points: Points) -> Result:
    if held.failure:
        return held.failure
    try:
        rain_mm = combine(held.pieces, points)
    except InputError as error:
        return Failure(day, f"{error}.", bad_input=True)
    if rain_mm is None:
        return NothingNew(day)
    (address, checksum), *others = sorted(held.checksums.items())
    if others:
        lines = "".join(f"{each}\n" for each in sorted(held.checksums.values()))
        checksum = hashlib.sha256(lines.encode()).hexdigest()
        address += f" and {others[0][0] if len(others) == 1 else f'{len(others)} more files'}"
    return Rain(day, rain_mm, address, f"sha256:{checksum}")
