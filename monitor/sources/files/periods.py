"""What the name and the attributes of a file with one step say about the period that it covers."""

import re
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from monitor.sources.formats.content import Unreadable
from monitor.sources.formats.cube import Cube

_YEAR = r"(?<!\d)((?:19|20)\d\d)"
_TIME = r"(?:[T_-]?([01]\d|2[0-3])(?:[:-]?([0-5]\d))?(?:[0-5]\d)?(?!km|deg|p\d))?"
_DATE = re.compile(_YEAR + r"([-._]?)(\d\d)\2(\d\d)" + _TIME + r"(?!\d)")
_DAY_OF_YEAR = re.compile(_YEAR + r"[-._]?(\d{3})(?!\d)")
_MONTH = re.compile(_YEAR + r"[-._]?(0[1-9]|1[0-2])(?![-._]?\d\d)")
_GRANULE = re.compile(r"-S(\d\d)(\d\d)\d\d-E(\d\d)(\d\d)(\d\d)")
_LONGER = re.compile(
    r"month|annual|yearly|pentad|dekad|weekly|3b-mo|(?<![a-z])mon(?![a-z])|^p1[my]$"
    r"|(?<![\d.])([2-9]|[1-3]\d)-?days?(?![a-z])"
)
_SHORTER = re.compile(r"hourly|^pt\d\d?m$|^pt\dh$")
_PERIOD_ATTRIBUTES = (
    *("long_name", "title", "time_step", "frequency", "temporal_resolution"),
    *("time_coverage_resolution", "time_coverage_duration"),
)


def time_in_name(name: str) -> int:
    """Seconds since 1970 of the date, and the time if there is one, in a file's name."""
    moments = set()
    for year, _, month, day, hour, minute in _DATE.findall(name):
        with suppress(ValueError):
            moments.add(_seconds(f"{year}-{month}-{day}T{hour or '00'}:{minute or '00'}"))
    if not moments:
        for year, number in _DAY_OF_YEAR.findall(name):
            moment = datetime(int(year), 1, 1, tzinfo=UTC) + timedelta(int(number) - 1)
            moments |= {int(moment.timestamp())} if moment.year == int(year) else set()
    if len(moments) != 1:
        raise Unreadable(
            f"it has no time inside, and {'several dates' if moments else 'no day'} in its name. "
            "If it holds one day, name it like rain-2024-01-31; longer totals cannot be used"
        )
    granule = _GRANULE.search(name)
    return moments.pop() + (int(granule[1]) * 3600 + int(granule[2]) * 60 if granule else 0)


def stated_period(cube: Cube, name: str, stamp: int) -> tuple[int, int] | None:
    """The start and end that the file gives, unless they are left over from some other time."""
    given = {key: str(value) for key, value in cube.attributes.items()}
    header = " ".join(value for key, value in given.items() if key.endswith("FileHeader"))
    pairs = [
        re.findall(r"(?:Start|Stop)GranuleDateTime=([^;\s]+)", header),
        [f"{given.get(f'{end}Date')}T{given.get(f'{end}Time')}" for end in ("Begin", "End")],
        [given.get(f"time_coverage_{end}", "") for end in ("start", "end")],
    ]
    for pair in pairs:
        with suppress(ValueError):
            start, end = map(_seconds, pair)
            if start < end and start - 7200 <= stamp <= end:
                return start, end
    if granule := _GRANULE.search(name):
        midnight, (hour, minute, *stop) = stamp - stamp % 86_400, map(int, granule.groups())
        return midnight + hour * 3600 + minute * 60, midnight + stop[0] * 3600 + stop[1] * 60 + 60
    return None


def doubt_about_a_day(cube: Cube, name: str, *, per_day: bool, first_of_month: bool) -> str | None:
    """Why a lone step may not be a day, if anything hints at that."""
    labels = [
        cube.rain.text(key) or str(cube.attributes.get(key, "")) for key in _PERIOD_ATTRIBUTES
    ]
    for label in (name, *labels):
        words = label.lower()
        if "daily" not in words and (
            _LONGER.search(words) or (_SHORTER.search(words) and not per_day)
        ):
            return f'it is labelled "{label[:80]}"'
    if per_day:
        return None
    if any(found[5] for found in _DATE.finditer(name)):
        return "its name has an hour in it"
    if first_of_month and _MONTH.search(name):
        return "its name has a month in it but no day"
    return None


def _seconds(text: str) -> int:
    moment = datetime.fromisoformat(text.strip())
    return round((moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp())
