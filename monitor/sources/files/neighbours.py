"""What a set of files shows that none of them shows alone."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date, timedelta
from itertools import groupby, pairwise
from statistics import median_low
from typing import NamedTuple

from monitor.days import each_day, shift
from monitor.sources.formats.content import Unreadable
from monitor.sources.formats.units import DAY_SECONDS, parse_units

# The notes that reading one file leaves for this module.
PRESUMED = "presumed"  # a lone step, taken as a day
UNLABELLED = "unlabelled"  # and not labelled "daily", so that its spacing counts
AT_MIDNIGHT, A_STEP_PAST_MIDNIGHT, LATER_IN_THE_DAY = "midnight", "first", "later"
PERHAPS_METRES = "metres"  # of a product in metres, with no units and no large value
NOT_METRES = "mm"  # the same, with a value that cannot be metres
NOT_A_DAY = "period"  # labelled as another period, which step_minutes = 1440 overrules
DAYS_IN_A_ROW = "consecutive"  # the same, but its own steps show that they are days
OVERRULED = "units="  # and then what the file states, where the setting says otherwise

# The days of the month on which longer totals are dated; 0 is the last.
_CALENDARS = {
    "monthly": ({1}, {0}, {14, 15, 16}),
    "10-day": ({1, 11, 21}, {10, 20, 0}, {5, 6, 15, 16, 25, 26}),
    "5-day": ({1, 6, 11, 16, 21, 26}, {5, 10, 15, 20, 25, 0}),
}
_USUAL_LENGTHS = (5, 7, 8, 10, 14, 15, 16, 28, 29, 30, 31, 365, 366)  # Others need more files.
_LONG_FILE_DAYS = 366


class Dated(NamedTuple):
    address: str
    day: date  # its first
    last_day: date
    notes: list[str]


def cadence(days: Sequence[date]) -> str | None:
    """How these distinct days, in order, are spaced like longer totals. Odd days are not."""
    gaps = [(later - earlier).days for earlier, later in pairwise(days)]
    if len(gaps) < 2 or min(gaps) == 1:
        return None
    dates = {0 if (day + timedelta(1)).day == 1 else day.day for day in days}
    for length, calendars in _CALENDARS.items():
        if any(dates <= calendar for calendar in calendars):
            return f"the dates are spaced like those of {length} totals"
    usual = median_low(gaps)
    regular = sum(abs(gap - usual) <= usual // 9 or gap % usual == 0 for gap in gaps)
    if regular >= 0.75 * len(gaps) and (usual in _USUAL_LENGTHS or len(gaps) >= 4):
        return f"the dates are {usual} days apart, like those of {usual}-day totals"
    return None


def not_days(files: Sequence[Dated]) -> Iterator[tuple[str, str]]:
    """The address of each lone step that is spaced like a longer total, and how."""
    by_name: dict[str, list[Dated]] = {}
    for file in files:
        by_name.setdefault(name_without_numbers(file.address), []).append(file)
    for series in (files, *by_name.values()) if len(by_name) > 1 else (files,):
        lone = [file for file in series if UNLABELLED in file.notes]
        daily = any(file.day < file.last_day for file in series)
        if lone and not daily and (doubt := cadence(sorted({file.day for file in series}))):
            yield from ((file.address, doubt) for file in lone)
        elif lone:
            doubts = dict(_spaced_among_days(series))
            yield from ((file.address, doubts[file.day]) for file in lone if file.day in doubts)


def _spaced_among_days(series: Sequence[Dated]) -> Iterator[tuple[date, str]]:
    """Stretches of longer totals in a daily series. A day close to another is taken as a day."""
    ends = {day for file in series for day in (file.day, file.last_day)}
    days = sorted({day for file in series for day in _telling_days(file, ends)})
    close = {day for a, b in pairwise(days) if (b - a).days < 3 for day in (a, b)}
    before: list[date] = []  # The first total may follow the last daily file at once.
    for is_close, group in groupby(days, close.__contains__):
        stretch = list(group)
        if is_close:
            before = stretch[-1:]
        elif any((b - a).days >= 5 for a, b in pairwise(before + stretch)) and (
            doubt := cadence(stretch) or cadence(before + stretch)
        ):
            yield from ((day, doubt) for day in stretch)


def _telling_days(file: Dated, ends: set[date]) -> list[date]:
    """Of a file of many years, only the days next to some file's first or last tell anything."""
    if (file.last_day - file.day).days <= _LONG_FILE_DAYS:
        return each_day(file.day, file.last_day)
    near = (shift(day, step) for day in ends for step in (-1, 0, 1))
    return [day for day in near if file.day <= day <= file.last_day]


def period_note(starts: Iterable[int]) -> str:
    """For a file that is labelled as another period, and is read as days by the setting."""
    in_a_row = any(b - a == DAY_SECONDS for a, b in pairwise(sorted(starts)))
    return DAYS_IN_A_ROW if in_a_row else NOT_A_DAY


def units_note(stated: Iterable[str], setting: str, scale: float | None, seconds: int) -> str:
    """For a file that is read with `units`: the other units that it states, as mm in a step."""

    def depth(text: str, times: float = 1) -> str:
        units = parse_units(text)
        return f"{times * units.mm * seconds / (units.per_seconds or seconds):g} mm"

    depths = set()
    for text in stated:
        with suppress(Unreadable):
            depths.add(depth(text))
    return OVERRULED + " and ".join(sorted(depths - {depth(setting), depth(setting, scale or 1)}))


def _other_units(files: Sequence[Dated]) -> Iterator[tuple[str, str]]:
    """`units` overrules the label that the record begins with, and no other."""
    stated = [
        (file.address, note.removeprefix(OVERRULED))
        for file in sorted(files, key=lambda file: file.day)
        for note in file.notes
        if note.startswith(OVERRULED)
    ]
    for address, units in stated:
        if units not in ("", stated[0][1]):
            problem = (
                f"it states units of {units}, unlike both the setting units and {stated[0][0]}. "
                "Convert it to the units of the other files, or correct its label"
            )
            yield address, problem


def _other_periods(files: Sequence[Dated]) -> Iterator[tuple[str, str]]:
    """`step_minutes` overrules a label such as "pentad" only where such files come day by day."""
    by_name: dict[str, list[Dated]] = {}
    for file in files if len(files) > 1 else ():
        if NOT_A_DAY in file.notes or DAYS_IN_A_ROW in file.notes:
            by_name.setdefault(name_without_numbers(file.address), []).append(file)
    problem = (
        "it is labelled as a period other than a day, and no such file is dated the next day. "
        'Move it away; or if it holds daily rain, put "daily" in its name'
    )
    for series in by_name.values():
        days = {file.day for file in series}
        if not any(DAYS_IN_A_ROW in each.notes or shift(each.day, 1) in days for each in series):
            yield from ((file.address, problem) for file in series)


def other_doubts(files: Sequence[Dated]) -> Iterator[tuple[str, str]]:
    """The address of each file that is in doubt for another reason, and what to do."""
    yield from _other_units(files)
    yield from _other_periods(files)
    noted: dict[str, list[Dated]] = {}
    for file in files:
        for note in file.notes:
            noted.setdefault(note, []).append(file)
    if NOT_METRES not in noted:
        problem = (
            "it states no units, and is labelled like ERA5, whose rain is in metres. "
            'Set units = "m", or "mm" if it has been converted'
        )
        yield from ((file.address, problem) for file in noted.get(PERHAPS_METRES, ()))
    times = (AT_MIDNIGHT, A_STEP_PAST_MIDNIGHT, LATER_IN_THE_DAY)
    steps = sorted(
        (file.day, order, file.address)
        for order, note in enumerate(times)
        for file in noted.get(note, ())
    )
    if steps and (steps[0][1], steps[-1][1]) == (1, 0):
        problem = (
            "the files run from a step past midnight to midnight, so their times may mark the ends "
            'of their steps. Set time_marks = "end", or else "start"'
        )
        yield from ((address, problem) for *_, address in steps)


def name_without_numbers(address: str) -> str:
    """The same for all the files of one series."""
    return re.sub(r"\d+", "", address.rpartition("/")[2])
