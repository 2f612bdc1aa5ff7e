"""Tables of daily rain at gauges: a row for each gauge and day, or a column for each gauge."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from monitor.errors import InputError
from monitor.grid import Indices, Points, WrongGrid, wrap_longitude
from monitor.sources.files.settings import FilesSettings
from monitor.sources.formats.units import DAY_SECONDS, parse_units, to_mm
from monitor.tables import Table, read_table
from monitor.tables.cells import key, words
from monitor.tables.dates import day_from_parts

MAX_GAUGE_DAYS = 50_000_000

Place = tuple[float, float]
Series = Iterator[tuple[int, Place, float]]  # row, gauge, rain

_DATE = ("date", "day", "time", "datetime", "timestamp", "fecha", "data", "datum", "jour")
_PARTS = ("year", "month", "day")
_STATION = ("station", "station id", "gauge", "gauge id", "id", "station name", "name", "estacion")
_REMARKS = ("remark", "remarks", "note", "notes", "comment", "comments", "observaciones")
_LAT, _LON = ("lat", "latitude", "latitud"), ("lon", "longitude", "long", "lng", "longitud")
_RAIN = re.compile(
    r"(?:daily|total)?(?:rain(?:fall)?|precip(?:itation|itacion)?|prcp|pr|rr|ppt|lluvia|pluie"
    r"|chuva|value|(?=mm))(?P<units>(?:mm|cm|m|in|inch|inches)?)(?:(?:per)?day|d)?"
)
_UNITS_AT_END = re.compile(r" ?[(\[](mm|cm|in|inch|inches)[)\]]$", re.IGNORECASE)
_TIME_OF_DAY = re.compile(r"[T ](\d\d?):(\d\d)")


@dataclass(frozen=True, eq=False)
class Gauges:
    days: list[date]
    places: dict[Place, int]  # the column of each
    rain_mm: NDArray[np.float32]  # (day, gauge)

    @property
    def points(self) -> Points:
        lat, lon = np.array(list(self.places)).T
        return Points(lat, lon, 0.0, 0.0)

    def read_mm(self, points: Points, positions: Indices) -> NDArray[np.float32]:
        if points.lat_step:
            raise WrongGrid("it is a table of gauges, and the region's cells are those of a grid")
        wanted = zip(points.lat.round(6).tolist(), points.lon.round(6).tolist(), strict=True)
        columns = np.array([self.places.get(place, -1) for place in wanted], dtype=np.intp)
        return np.where(columns < 0, np.float32("nan"), self.rain_mm[np.ix_(positions, columns)])


@lru_cache(maxsize=1)
def read_gauges(path: Path, _state: str, settings: FilesSettings, where: str) -> Gauges:
    """A survey and then each batch ask for the same table, so the last one is kept."""
    expect = (*_DATE, *_PARTS, *_STATION, *_LAT, *_LON, "rain", "rain mm", "precipitation")
    table = read_table(path, settings, where=where, expect=expect)
    days, date_columns = _days(table, settings)
    stations = _stations(settings, where)
    if table.find(*_STATION) or table.find(*_LAT):
        series = _long(table, stations, settings)
    else:
        series = _wide(table, date_columns, stations, settings)
    return _arranged(table, days, series)


def _days(table: Table, settings: FilesSettings) -> tuple[list[date | None], list[str]]:
    if all(map(table.find, _PARTS)):
        columns = [table.require(part) for part in _PARTS]
        parts = zip(*map(table.texts, columns), strict=True)
        days = [day_from_parts(*written) for written in parts]
    else:
        columns = [table.require(*_DATE)]
        days = table.dates(columns[0])
        _check_times(table, columns[0], settings)
    numbers = sorted({day.toordinal() for day in days if day})
    if len(numbers) >= 3 and np.diff(numbers).min() > 1 and settings.step_minutes != 1440:
        raise InputError(
            f"{table.name}: no two of its dates are next to each other, as in monthly or 5-day "
            "totals, which cannot be used. If each is one day's rain, set step_minutes = 1440."
        )
    return days, columns


def _check_times(table: Table, column: str, settings: FilesSettings) -> None:
    texts = table.texts(column)
    times = {
        (int(found[1]), int(found[2])): text
        for text in dict.fromkeys(texts)
        if (found := _TIME_OF_DAY.search(text))
    }
    odd = next((text for time, text in times.items() if time not in ((0, 0), (12, 0))), None)
    if odd and not settings.local_days:
        raise InputError(
            f'{table.place(texts.index(odd))}: "{odd}" has a time, so this is not a UTC day. Sum '
            "hours into days first. To use daily readings as they are, set local_days = true."
        )


def _stations(settings: FilesSettings, where: str) -> dict[str, Place]:
    """The place of each gauge, under its code and under its name."""
    if settings.stations is None:
        return {}
    table = read_table(settings.stations, settings, where=where, expect=(*_STATION, *_LAT, *_LON))
    places, found = _places(table), dict[str, Place]()
    first = table.require(*_STATION)
    for row, (name, place) in enumerate(zip(table.texts(first), places, strict=True)):
        if name and place and found.setdefault(_gauge_key(name), place) != place:
            raise InputError(f'{table.place(row)}: "{name}" is listed twice. Keep one row.')
    if other := table.find("station name", "name"):
        names = list(map(_gauge_key, table.texts(other)))
        unique = ((n, p) for n, p in zip(names, places, strict=True) if p and names.count(n) == 1)
        found = dict(unique) | found
    return found


@lru_cache(maxsize=4096)
def _gauge_key(name: str) -> str:
    """A spreadsheet drops the zeros that a code starts with."""
    return " ".join(words(_UNITS_AT_END.sub("", name))).lstrip("0")


def _places(table: Table) -> list[Place | None]:
    lats, lons = table.numbers(table.require(*_LAT)), table.numbers(table.require(*_LON))
    pairs = list(zip(lats, lons, strict=True))
    places: dict[tuple[float | None, float | None], Place] = {}
    for lat, lon in dict.fromkeys(pairs):
        if lat is None or lon is None:
            continue
        if abs(lat) > 90 or abs(lon) > 360:
            raise InputError(
                f"{table.place(pairs.index((lat, lon)))}: latitude {lat:g}, longitude {lon:g} is "
                "not on Earth. Give decimal degrees; are they swapped?"
            )
        places[lat, lon] = float(np.round(lat, 6)), float(wrap_longitude(lon).round(6))
    return list(map(places.get, pairs))


def _long(table: Table, stations: dict[str, Place], settings: FilesSettings) -> Series:
    column = table.require(settings.variable) if settings.variable else _rain_column(table)
    named = _RAIN.fullmatch(key(column))
    units = settings.units or _units_column(table) or (named["units"] if named else "")
    if key(column) == "prcp" and not units:
        raise InputError(
            f"{table.name}: {column} may be in mm, tenths of a mm or inches. "
            'Set units = "mm", "0.1 mm" or "inches".'
        )
    if table.find(*_LAT) and not stations:
        places, names = _places(table), None
    else:
        names = table.texts(table.require(*_STATION))
        places = [stations.get(_gauge_key(name)) for name in names]
    rain_mm = _rain_mm(table, column, units, settings)
    for row, (place, value) in enumerate(zip(places, rain_mm, strict=True)):
        if place:
            yield row, place, value
        elif not math.isnan(value):
            if names:
                raise _unplaced(table.place(row), names[row], settings)
            raise InputError(f"{table.place(row)} has rain but no latitude or longitude. Add them.")


def _units_column(table: Table) -> str:
    column = table.find("units", "unit")
    first, *others = sorted(set(table.texts(column) if column else []) - {""}) or [""]
    if any(parse_units(other) != parse_units(first) for other in others):
        raise InputError(f"{table.name} mixes units: {first}, {', '.join(others)}. Use one.")
    return first


def _rain_column(table: Table) -> str:
    found = [column for column in table.columns if _RAIN.fullmatch(key(column))]
    if len(found) != 1:
        raise InputError(
            f"{table.name}: which column is the rain? Set variable to one of {table.listing()}."
        )
    return found[0]


def _wide(
    table: Table, date_columns: list[str], stations: dict[str, Place], settings: FilesSettings
) -> Series:
    for column in table.columns:
        if column not in date_columns and key(column) not in _REMARKS:
            if (place := stations.get(_gauge_key(column))) is None:
                raise _unplaced(table.name, column, settings)
            for row, value in enumerate(_rain_mm(table, column, "", settings)):
                yield row, place, value


def _unplaced(place: str, name: str, settings: FilesSettings) -> InputError:
    if settings.stations:
        return InputError(
            f'{place}: "{name}" is not a gauge with a place in {settings.stations.name}. '
            "Add it there, or remove it here."
        )
    return InputError(
        f'{place}: nothing says where "{name}" is. Set stations to a table with the columns '
        "station, latitude and longitude."
    )


def _rain_mm(table: Table, column: str, units: str, settings: FilesSettings) -> list[float]:
    at_end = _UNITS_AT_END.search(column) or re.search(r"_(cm|in|inch|inches)$", column)
    units = settings.units or units or (at_end[1] if at_end else "mm")
    values = np.array(table.numbers(column), dtype=np.float32)
    if settings.missing_value is not None:
        values[values == np.float32(settings.missing_value)] = np.nan
    return to_mm(values, parse_units(units), DAY_SECONDS).tolist()


def _arranged(table: Table, row_days: list[date | None], series: Series) -> Gauges:
    days = {day: position for position, day in enumerate(sorted(set(filter(None, row_days))))}
    columns: dict[Place, NDArray[np.float32]] = {}
    for row, place, value in series:
        if place not in columns:
            if len(days) * (len(columns) + 1) > MAX_GAUGE_DAYS:
                raise InputError(
                    f"{table.name} is over the limit of {MAX_GAUGE_DAYS:,} gauge-days. Split it."
                )
            columns[place] = np.full(len(days), np.nan, dtype=np.float32)
        if math.isnan(value):
            continue
        if (day := row_days[row]) is None:
            raise InputError(f"{table.place(row)} has rain but no real date. Mend or remove it.")
        earlier = columns[place].item(days[day])
        if earlier != value and not math.isnan(earlier):
            raise InputError(
                f"{table.place(row)}: the gauge at latitude {place[0]:g}, longitude {place[1]:g} "
                f"has both {earlier:g} and {value:g} mm on {day}. Give it one value a day."
            )
        columns[place][days[day]] = value
    if not days or not columns:
        raise InputError(f"{table.name} has no rain. It needs a row for each day under the header.")
    places = {place: column for column, place in enumerate(columns)}
    return Gauges(list(days), places, np.column_stack(list(columns.values())))
