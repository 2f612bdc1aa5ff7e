"""Open-Meteo's JSON, checked against what was asked for."""

import json
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import NDArray

from monitor.grid import Points, wrap_longitude
from monitor.sources.formats.content import Unreadable
from monitor.sources.formats.units import DAY_SECONDS, parse_units, to_mm
from monitor.sources.providers.transfer import BadReply

_SAME_CELL_DEGREES = 0.1


def read_reply(body: bytes, days: list[date], points: Points) -> NDArray[np.float32]:
    """Rain in mm as (day, point)."""
    try:
        parsed = json.loads(body)
    except (ValueError, RecursionError):
        raise BadReply("it is not JSON, or it broke off" if body else "it is empty") from None
    places = parsed if isinstance(parsed, list) else [parsed]
    wanted = [day.isoformat() for day in days]
    try:
        columns = [_rain_mm(place, wanted) for place in places]
        lat, lon = np.array([[p["latitude"], p["longitude"]] for p in places], dtype=float).T
    except (LookupError, TypeError, ValueError, AttributeError, Unreadable):
        raise BadReply("it is not laid out as daily rain") from None
    if len(places) != len(points):
        raise BadReply(f"it holds {len(places)} places, not {len(points)}")
    off = np.maximum(np.abs(lat - points.lat), np.abs(wrap_longitude(lon - points.lon)))
    if not np.all(off <= _SAME_CELL_DEGREES):
        raise BadReply("it is for other cells than those asked for")
    return np.stack(columns, axis=1)


def _rain_mm(place: dict[str, Any], days: list[str]) -> NDArray[np.float32]:
    daily = place.get("daily", {})
    if "precipitation_sum" not in daily:
        raise BadReply("it has no daily rain (precipitation_sum)")
    if place["utc_offset_seconds"] != 0:
        raise BadReply("its days are local days, not UTC days")
    values = np.array(daily["precipitation_sum"], dtype=np.float32)
    if daily["time"] != days or values.shape != (len(days),):
        raise BadReply(f"it does not hold the days from {days[0]} to {days[-1]}")
    return to_mm(values, parse_units(place["daily_units"]["precipitation_sum"]), DAY_SECONDS)
