"""Which cells of a grid, or which gauges, belong to a region, and with what weight."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely import Geometry, Polygon

from monitor import logs
from monitor.config.region import RegionSettings
from monitor.errors import InputError
from monitor.grid import Cells, Floats, Grid, Indices, Points, wrap_longitude
from monitor.regions.shapes import region_shape
from monitor.regions.weights import weighted

MAX_CELLS = 10_000_000  # in the rectangle round one polygon; Africa at 0.05 degrees has 2 million
MAX_SHARE_BEYOND_EDGE = 0.02

_SLIVER = 1e-6


@dataclass(frozen=True, eq=False)
class _Lattice:
    """A grid's centres in ascending order, and the area that it reaches with a cell to spare."""

    lat: Floats
    lon: Floats
    lat_step: float
    lon_step: float
    reach: Geometry


def region_cells(settings: RegionSettings, grid: Grid | Points, *, where: str) -> Cells:
    """The region's cells. `where` names the table in messages: "programmes.dr"."""
    try:
        area = region_shape(settings).area
        if area.is_empty:
            raise InputError("its outline encloses no area. Export the file again.")
        if isinstance(grid, Points):
            cells = _gauges(area, grid)
        else:
            lattice = _lattice(grid)
            _check_reach(area, lattice, isinstance(settings.region, tuple), where)
            cells = _cells(area, lattice, settings.cells)
    except InputError as error:
        raise InputError(f"[{where}]: region: {error}") from None
    try:
        return weighted(cells, settings.cell_weights) if settings.cell_weights else cells
    except InputError as error:
        raise InputError(f"[{where}]: cell_weights: {error}") from None


def _rounded_longitude(lon: Floats) -> Floats:
    return wrap_longitude(lon.round(6)).round(6) + 0.0


def _gauges(area: Geometry, gauges: Points) -> Cells:
    lat, lon = gauges.lat.round(6) + 0.0, _rounded_longitude(gauges.lon)
    inside = shapely.intersects_xy(area, lon, lat) | shapely.intersects_xy(area, lon + 360, lat)
    if not inside.any():
        raise InputError(
            f"no gauge or cell of the source lies in it. It spans {_span(area)}; the source spans "
            f"{_span(shapely.multipoints(np.column_stack([lon, lat])))}. Widen the region."
        )
    order = np.lexsort((lon, lat))
    points = Points(lat, lon, gauges.lat_step, gauges.lon_step).take(order[inside[order]])
    return Cells(points, np.ones(len(points)))


@lru_cache(maxsize=8)
def _lattice(grid: Grid) -> _Lattice:
    lat, lon = np.unique(grid.lat.round(6)) + 0.0, np.unique(_rounded_longitude(grid.lon))
    boxes = [
        shapely.box(west + turn, south, east + turn, north)
        for south, north in _stretches(lat, grid.lat_step)
        for west, east in _stretches(lon, grid.lon_step)
        for turn in (-360, 0, 360)
    ]
    return _Lattice(lat, lon, grid.lat_step, grid.lon_step, shapely.union_all(boxes))


def _stretches(centres: Floats, step: float) -> list[tuple[float, float]]:
    runs = np.split(centres, np.flatnonzero(np.diff(centres) > 1.5 * step) + 1)
    return [(run[0] - 1.5 * step, run[-1] + 1.5 * step) for run in runs]


def _check_reach(area: Geometry, lattice: _Lattice, is_box: bool, where: str) -> None:
    if lattice.reach.covers(area):
        return
    share = area.difference(lattice.reach).area / area.area
    centres = shapely.box(lattice.lon[0], lattice.lat[0], lattice.lon[-1], lattice.lat[-1])
    # A box round a whole cut-out file is how people say "all of it".
    if share <= MAX_SHARE_BEYOND_EDGE or (is_box and area.covers(centres)):
        remark = f"[{where}]: {share:.1%} of the region is beyond the grid, and is left out."
        logs.warning("region.beyond_grid", table=where, remark=remark)
        return
    swapped = shapely.transform(area, lambda points: points[:, ::-1])
    if share > 1 - _SLIVER and lattice.reach.covers(swapped):
        fix = "Its coordinates look swapped: longitude comes first."
    else:
        fix = "Use rain that covers it, or a smaller region."
    extent = "it is" if share > 1 - _SLIVER else f"{share:.0%} of it is"
    raise InputError(
        f"{extent} outside the source's grid. It spans {_span(area)}; the grid's centres span "
        f"{_span(centres)}. {fix}"
    )


def _span(geometry: Geometry) -> str:
    west, south, east, north = geometry.bounds
    return f"longitude {west:.6g} to {east:.6g} and latitude {south:.6g} to {north:.6g}"


def _cells(area: Geometry, lattice: _Lattice, rule: str) -> Cells:
    found = [piece for polygon in area.geoms for piece in _pieces(polygon, lattice, rule)]
    numbers, positions = np.unique(np.concatenate([n for n, _ in found]), return_inverse=True)
    shares = np.bincount(positions, np.concatenate([share for _, share in found]))
    weights = np.minimum(shares, 1.0).round(9)
    kept = weights > min(_SLIVER, weights.max(initial=0) / 2)
    if not kept.any():
        if rule == "centre" and lattice.reach.intersects(area):
            raise InputError(
                f"no centre of a cell ({lattice.lon_step:.4g} degrees wide) lies in it. "
                'Set cells = "area" to weight each cell by its share inside the region.'
            )
        raise InputError("it is just outside the source's grid. Use rain that covers it.")
    rows, columns = np.divmod(numbers[kept], len(lattice.lon))
    points = Points(lattice.lat[rows], lattice.lon[columns], lattice.lat_step, lattice.lon_step)
    return Cells(points, weights[kept])


def _pieces(polygon: Polygon, lattice: _Lattice, rule: str) -> Iterator[tuple[Indices, Floats]]:
    """The numbers of the cells that a polygon weighs on, and how much. A cell may lie on 180."""
    west, south, east, north = polygon.bounds
    rows = _near(lattice.lat, south, north, lattice.lat_step)
    shapely.prepare(polygon)
    for turn in (0, -360, 360):
        columns = _near(lattice.lon, west - turn, east - turn, lattice.lon_step)
        if turn and not len(columns):
            continue
        if len(rows) * len(columns) > MAX_CELLS:
            raise InputError(f"it spans more than the limit of {MAX_CELLS:,} cells. Split it.")
        lat, lon = lattice.lat[rows], (lattice.lon[columns] + turn).round(6)
        if rule == "centre":
            shares = shapely.intersects_xy(polygon, lon, lat[:, None])
        else:
            shares = _shares(polygon, lat, lon, lattice)
        in_rows, in_columns = np.nonzero(shares)
        numbers = rows[in_rows] * len(lattice.lon) + columns[in_columns]
        yield numbers, shares[in_rows, in_columns].astype(np.float64)


def _near(centres: Floats, low: float, high: float, step: float) -> Indices:
    return np.arange(*np.searchsorted(centres, [low - step / 2, high + step / 2]))


def _shares(polygon: Polygon, lat: Floats, lon: Floats, lattice: _Lattice) -> Floats:
    shares = np.zeros((len(lat), len(lon)))
    west, east = lon - lattice.lon_step / 2, lon + lattice.lon_step / 2
    for row, centre in enumerate(lat):
        south, north = centre - lattice.lat_step / 2, centre + lattice.lat_step / 2
        boxes = shapely.box(west, south, east, north)
        shares[row] = whole = shapely.covers(polygon, boxes)
        edge = ~whole & shapely.intersects(polygon, boxes)
        # Cutting out the row first spares each cell the rest of a long coast.
        strip = polygon.intersection(shapely.box(-181, south, 181, north))
        inside = shapely.area(shapely.intersection(strip, boxes[edge]))
        shares[row, edge] = inside / (lattice.lat_step * lattice.lon_step)
    return shares
