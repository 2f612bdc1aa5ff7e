"""One day's rain in a region's cells, as paths that the macro `rain_map` draws."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from monitor.grid import Floats, Points, wrap_longitude
from monitor.phrases import count
from monitor.settlement.revisions import Values

EDGES_MM = (1, 10, 25, 50, 100, 200)
_SIZE = 1000
# Degrees: the frame around a lone gauge.
_SMALLEST_SPAN = 0.1


@dataclass(frozen=True)
class RainMap:
    """`shades` are a style, a label in mm and a path, from dry to wet and then missing."""

    width: int
    height: int
    shades: list[tuple[str, str, str]]
    outline: str
    summary: str


def region_map(points: Points, outline: dict[str, Any] | None) -> RainMap:
    """The cells or gauges that are read, with no rain on them."""
    dry = rain_map(points, np.zeros(len(points), dtype=np.float32), outline)
    noun = "cell" if points.lat_step else "gauge"
    summary = f"Rain is read in {count(len(points), noun)}. {dry.summary.partition(' mm. ')[2]}"
    return replace(dry, shades=[("rain-1", "", dry.shades[0][2])], summary=summary)


def rain_map(
    points: Points,
    rain_mm: Values,
    outline: dict[str, Any] | None,
    edges_mm: tuple[float, ...] = EDGES_MM,
) -> RainMap:
    """`outline` is a GeoJSON MultiPolygon. `edges_mm` lie between the shades."""
    between = (f"{low} to {high}" for low, high in pairwise(edges_mm))
    labels = [f"under {edges_mm[0]}", *between, f"{edges_mm[-1]} or more"]

    def unwrapped(lon: Floats) -> Floats:
        """So that a region across the 180th meridian stays in one piece."""
        return points.lon[0] + wrap_longitude(lon - points.lon[0])

    rings = [np.array(ring) for part in (outline or {}).get("coordinates", []) for ring in part]
    lon = unwrapped(np.concatenate([points.lon, *(ring[:, 0] for ring in rings)]))
    lat = np.concatenate([points.lat, *(ring[:, 1] for ring in rings)])
    gauge = max(np.ptp(lon), np.ptp(lat), _SMALLEST_SPAN) / 25
    across, down = points.lon_step or gauge, points.lat_step or gauge
    west, east = lon.min() - across * 0.6, lon.max() + across * 0.6
    south, north = lat.min() - down * 0.6, lat.max() + down * 0.6
    squeeze = math.cos(math.radians((south + north) / 2))
    scale = _SIZE / max((east - west) * squeeze, north - south)

    def places(lon: Floats, lat: Floats) -> list[str]:
        xs, ys = (lon - west) * squeeze * scale, (north - lat) * scale
        return [f"{x:.1f} {y:.1f}" for x, y in zip(xs, ys, strict=True)]

    corners = np.array(places(unwrapped(points.lon) - across / 2, points.lat + down / 2))
    width, height = across * squeeze * scale, down * scale
    box = f"h{width:.1f}v{height:.1f}h-{width:.1f}z"
    classes = np.where(np.isnan(rain_mm), len(labels), np.digitize(rain_mm, edges_mm))
    styles = [*(f"rain-{number}" for number in range(len(labels))), "rain-missing"]
    return RainMap(
        width=round((east - west) * squeeze * scale),
        height=round((north - south) * scale),
        shades=[
            (style, label, "".join(f"M{corner}{box}" for corner in corners[classes == number]))
            for number, (style, label) in enumerate(zip(styles, [*labels, "no data"], strict=True))
        ],
        outline="".join(f"M{'L'.join(places(unwrapped(r[:, 0]), r[:, 1]))}Z" for r in rings),
        summary=f"{_describe(points, rain_mm)} North is up. The map spans "
        f"{_degrees(south, 'NS')} to {_degrees(north, 'NS')}, and "
        f"{_degrees(west, 'EW')} to {_degrees(east, 'EW')}.",
    )


def _describe(points: Points, rain_mm: Values) -> str:
    noun, missing = "cell" if points.lat_step else "gauge", int(np.isnan(rain_mm).sum())
    if missing == len(points):
        return f"No {noun} has data."
    text = f"The wettest of {count(len(points), noun)} had {np.nanmax(rain_mm):.1f} mm."
    return f"{text} {missing:,} had no data." if missing else text


def _degrees(value: float, sides: str) -> str:
    value = float(wrap_longitude(value))
    return f"{abs(value):.1f}°{sides[value < 0]}"
