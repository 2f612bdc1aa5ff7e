"""The CF conventions: which variable is rain, which are its axes, and what stored numbers mean."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import cftime
import numpy as np
from numpy.typing import NDArray

from monitor.config.section import suggest
from monitor.grid import Floats
from monitor.sources.formats.content import Unreadable

Times = NDArray[np.datetime64]

_RAIN_NAMES = ("precipitation", "precipitationcal", "precip", "cmorph", "tp", "pr", "prcp", "rr")
_RAIN_WORDS = re.compile(r"precip|rain|prcp|\bppt\b|\brfe\b")
_NOT_RAIN_WORDS = re.compile(
    r"error|cnt|count|quality|probab|flag|anomal|uncertain|source|terrain|drain|precipitable"
)
_AXIS_NAMES = {
    "latitude": ("lat", "latitude", "lats", "nlat", "y"),
    "longitude": ("lon", "longitude", "lons", "long", "nlon", "x"),
    "time": ("valid_time", "time", "date", "day", "t"),
}
_AXIS_UNITS = {"latitude": r"degrees?_?n", "longitude": r"degrees?_?e", "time": r"\w+ since "}
_REAL_CALENDARS = ("standard", "gregorian", "proleptic_gregorian", "julian")
_ZONE = re.compile(r"(?<=:\d\d)(\.\d+)? ?(?:UTC)?([+-])(\d\d?):?(\d\d)?$")
_FIRST_SECOND, _LAST_SECOND = np.array(["1800", "2301"], "datetime64[s]").astype(np.int64)


@dataclass(frozen=True, eq=False)
class Variable:
    """An array as it is stored. `read` takes one slice or index for each dimension."""

    name: str
    dimensions: tuple[str, ...]
    shape: tuple[int, ...]
    attributes: Mapping[str, Any]
    read: Callable[[tuple[slice | int, ...]], NDArray[Any]]

    def text(self, attribute: str) -> str:
        return str(self.attributes.get(attribute, "")).strip()

    def whole(self) -> NDArray[Any]:
        return self.read((slice(None),) * len(self.shape))


def find_rain(variables: Mapping[str, Variable], name: str | None) -> Variable:
    grids = {key: variable for key, variable in variables.items() if len(variable.shape) >= 2}
    if name is not None:
        if name not in grids:
            raise Unreadable(f"it has no variable {name}. {suggest(name, list(grids))[:-1]}")
        return grids[name]
    bounds = {variable.text("bounds") for variable in variables.values()}
    candidates = [key for key in grids if key not in bounds and not re.search("bnds|bounds", key)]
    named = [key for key in candidates if key.lower() in _RAIN_NAMES]
    found = named or [key for key in candidates if _sounds_like_rain(grids[key])]
    if len(found) == 1:
        return grids[found[0]]
    if not candidates:
        raise Unreadable("it has no variable on a grid of latitude and longitude")
    problem = "several variables could be rain" if found else "no variable is named as rain"
    raise Unreadable(f"{problem}. Set variable to one of: {', '.join((found or candidates)[:20])}")


def _sounds_like_rain(variable: Variable) -> bool:
    words = f"{variable.name} {variable.text('standard_name')} {variable.text('long_name')}".lower()
    return bool(_RAIN_WORDS.search(words)) and not _NOT_RAIN_WORDS.search(words)


def find_axis(variables: Mapping[str, Variable], rain: Variable, axis: str) -> Variable | None:
    """The coordinate of `rain` that is its "latitude", "longitude" or "time"."""
    names = _AXIS_NAMES[axis]

    def rank(variable: Variable) -> int:
        name = variable.name.lower()
        return names.index(name) if name in names else len(names)

    fitting = [
        variable
        for variable in variables.values()
        if len(variable.shape) <= 1
        and (set(variable.dimensions) <= set(rain.dimensions) or variable.shape == (1,))
        and (axis == "time" or set(variable.dimensions) & set(rain.dimensions))
        and (
            variable.name.lower() in names
            or variable.text("standard_name") == axis
            or re.match(_AXIS_UNITS[axis], variable.text("units").lower())
        )
    ]
    return min(fitting, key=rank, default=None)


def exact(numbers: Any) -> Floats:
    """The decimals that float32 numbers stand for: 33.05, where widening gives 33.049999237."""
    array = np.asarray(numbers)
    return (array.astype(str) if array.dtype == np.float32 else array).astype(np.float64)


def unpack(stored: NDArray[Any], attributes: Mapping[str, Any]) -> NDArray[np.float32]:
    """Apply scale and offset. Fill values and those outside the valid range become NaN."""
    if stored.dtype.kind not in "iuf":
        raise Unreadable("its rain is not stored as numbers")
    missing = np.zeros(stored.shape, dtype=np.bool_)
    for code in _missing_codes(stored.dtype, attributes):
        missing |= stored == code
    if stored.dtype.kind == "i" and str(attributes.get("_Unsigned")).lower() == "true":
        stored = stored.astype(f"u{stored.dtype.itemsize}")
    scale = exact(attributes.get("scale_factor", 1.0))
    values = stored * scale + exact(attributes.get("add_offset", 0.0))
    limits = attributes.get(
        "valid_range", (attributes.get("valid_min"), attributes.get("valid_max"))
    )
    for limit, beyond in zip(limits, (np.less, np.greater), strict=False):
        if isinstance(limit, int | float | np.number):
            # CF gives the range as stored, but files of packed integers often give it unpacked.
            missing |= beyond(values if isinstance(limit, float | np.floating) else stored, limit)
    with np.errstate(over="ignore"):
        return np.where(missing, np.nan, values).astype(np.float32)


def _missing_codes(dtype: np.dtype[Any], attributes: Mapping[str, Any]) -> list[Any]:
    codes = [
        code
        for name in ("_FillValue", "missing_value", "CodeMissingValue")
        for code in np.ravel(attributes.get(name, []))
    ]
    if dtype.kind == "f":
        with np.errstate(over="ignore"):
            return [dtype.type(code) for code in codes]
    return [float(code) for code in codes]


def decode_times(numbers: NDArray[Any], axis: Variable) -> Times:
    """UTC times to the second, from numbers in the units and calendar of `axis`."""
    units, calendar = axis.text("units"), axis.text("calendar").lower() or "standard"
    if re.match("month|year", units.lower()):
        raise Unreadable("its time is counted in months or years, not days. Use daily files")
    if calendar not in _REAL_CALENDARS:
        raise Unreadable(f"its calendar is {calendar}, which is a model's. Use real dates")
    values = np.asarray(numbers, dtype=np.float64)
    if units.startswith("nanoseconds"):
        units, values = units.replace("nano", "micro"), values / 1000
    try:
        days = [datetime.fromisoformat(day) for day in ("1970-01-01", "1970-01-02")]
        epoch, next_day = cftime.date2num(days, _ZONE.sub("", units), calendar)
    except (ValueError, TypeError):
        raise Unreadable(
            f'its time has units "{units}", not such as "days since 2000-01-01"'
        ) from None
    seconds = np.rint((values - epoch) * (86_400 / (next_day - epoch))) - zone_seconds(axis)
    if not np.all((seconds >= _FIRST_SECOND) & (seconds < _LAST_SECOND)):
        raise Unreadable("some of its times are blank or not real. It may be only partly written")
    return seconds.astype(np.int64).astype("datetime64[s]")


def zone_seconds(axis: Variable) -> int:
    """How far ahead of UTC the clock of a time axis is."""
    zone = _ZONE.search(axis.text("units"))
    return int(f"{zone[2]}1") * (int(zone[3]) * 3600 + int(zone[4] or 0) * 60) if zone else 0
