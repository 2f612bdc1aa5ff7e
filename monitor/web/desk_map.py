"""Every programme's region on one map, as paths that the overview colours by state."""

import math
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely
from shapely import Geometry

from monitor.grid import Floats, Points, wrap_longitude
from monitor.queries.studies import attempt, file_stamp
from monitor.regions.shapes import region_shape
from monitor.workspace import Workspace

# In pixels of the map at its widest.
_WIDTH, _HEIGHT, _MARGIN = 740, 420, 14
_SMALLEST_OUTLINE = 7
_LETTER_WIDTH, _LINE_HEIGHT = 6.8, 14
_MOST_LABELLED = 30


@dataclass(frozen=True)
class Place:
    """A region too small to see has no `path`, and is a dot at `x` and `y`."""

    path: str
    x: int
    y: int
    area: int
    label_y: int | None


@dataclass(frozen=True)
class DeskMap:
    width: int
    height: int
    places: dict[str, Place]


class KeptMap:
    """The map is drawn again only when the file, a boundary file or the programmes change."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._lock = workspace, threading.Lock()
        self._kept: tuple[object, DeskMap] | None = None

    def of(self, titles: Mapping[str, str], cells: Mapping[str, Points]) -> DeskMap:
        """The agreed `cells` stand in for a region that has left the file or cannot be read."""
        programmes = self._workspace.config.programmes
        files = {one.region for one in programmes.values() if isinstance(one.region, Path)}
        inputs = programmes, {file: file_stamp(file) for file in files}, titles, set(cells)
        with self._lock:
            if self._kept is None or self._kept[0] != inputs:
                areas = {name: self._area(name, cells.get(name)) for name in titles}
                known = {name: area for name, area in areas.items() if area}
                self._kept = inputs, desk_map(known, titles)
            return self._kept[1]

    def _area(self, name: str, cells: Points | None) -> Geometry | None:
        programme = self._workspace.config.programmes.get(name)
        if programme and (area := attempt(lambda: region_shape(programme).area).value):
            return area
        if cells is None:
            return None
        lon, lat = wrap_longitude(cells.lon), cells.lat
        across, down = (cells.lon_step or 0.02) / 2, (cells.lat_step or 0.02) / 2
        return shapely.union_all(shapely.box(lon - across, lat - down, lon + across, lat + down))


def desk_map(areas: Mapping[str, Geometry], titles: Mapping[str, str]) -> DeskMap:
    """`areas` are in degrees, and none of their polygons crosses longitude 180."""
    if not areas:
        return DeskMap(0, 0, {})
    shapes = _in_one_piece(list(areas.values()))
    west, south, east, north = shapely.total_bounds(shapes)
    squeeze = math.cos(math.radians((south + north) / 2))
    span = np.array([(east - west) * squeeze, north - south])
    scale = min((np.array([_WIDTH, _HEIGHT]) - 2 * _MARGIN) / span)
    width, height = (round(size) for size in span * scale + 2 * _MARGIN)
    shapes = shapely.transform(
        shapes, lambda at: (at - [west, north]) * [squeeze * scale, -scale] + _MARGIN
    )
    centres = shapely.centroid(shapes)
    inside = np.where(shapely.contains(shapes, centres), centres, shapely.point_on_surface(shapes))
    middles = shapely.get_coordinates(inside).round().astype(int)
    labels = _labels(shapes, middles, [titles[name] for name in areas], width)
    return DeskMap(
        width,
        height,
        {
            name: Place(_path(shape), int(x), int(y), round(shape.area), labels.get(number))
            for number, (name, shape, (x, y)) in enumerate(zip(areas, shapes, middles, strict=True))
        },
    )


def _in_one_piece(areas: list[Geometry]) -> np.ndarray:
    """Cuts the world in the widest gap between the polygons, so that Fiji lies beside Samoa."""
    parts, owners = shapely.get_parts(areas, return_index=True)
    wests = shapely.bounds(parts)[:, 0]
    in_order = np.sort(wests)
    gaps = np.diff(in_order, prepend=in_order[-1] - 360)
    moved = wests < in_order[gaps.argmax()]
    parts[moved] = shapely.transform(parts[moved], lambda at: at + np.array([360, 0]))
    return shapely.multipolygons(parts, indices=owners)


def _path(shape: Geometry) -> str:
    west, north, east, south = shape.bounds
    if max(east - west, south - north) < _SMALLEST_OUTLINE:
        return ""
    rings = shapely.get_rings(shapely.get_parts(shape.simplify(0.5)))
    return "".join(
        "M" + " ".join(f"{value:g}" for value in points[:-1].round(1).ravel()) + "Z"
        for points in map(shapely.get_coordinates, rings)
    )


def _labels(shapes: np.ndarray, middles: Floats, titles: list[str], width: int) -> dict[int, int]:
    """The height of each title that fits on its region, over no other title or smaller region."""
    if len(shapes) > _MOST_LABELLED:
        return {}
    areas, boxes, found = shapely.area(shapes), list[Geometry](), {}
    for number in np.argsort(-areas, kind="stable").tolist():
        (x, middle), half = middles[number], len(titles[number]) * _LETTER_WIDTH / 2
        for y in (middle, middle - _LINE_HEIGHT - 1, middle + _LINE_HEIGHT + 1):
            box = shapely.box(x - half, y - _LINE_HEIGHT / 2, x + half, y + _LINE_HEIGHT / 2)
            on_it = y == middle or shapely.contains_xy(shapes[number], x, y)
            covered = shapely.contains_xy(shapes[areas < areas[number]], x, y).any()
            fits = half <= x <= width - half and not any(map(box.intersects, boxes))
            if on_it and fits and not covered:
                boxes.append(box)
                found[number] = int(y)
                break
    return found
