"""A product's grid, and the checks that a downloaded file is on it."""

from datetime import date
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from monitor.grid import Grid, Indices, Points
from monitor.sources.formats.cube import Cube
from monitor.sources.formats.units import DAY_SECONDS, parse_units, to_mm
from monitor.sources.providers.transfer import BadReply

_Key = tuple[bytes, bytes, float, float]


class _SteadyGrid(Grid):
    """Every day has the same grid and points, and finding many costs more than decoding a file."""

    def locate(self, points: Points) -> tuple[Indices, Indices]:
        return _locate(_key(self), _key(points)) if len(points) > 1000 else super().locate(points)


def _key(places: Grid | Points) -> _Key:
    lat, lon = (np.asarray(axis, np.float64).tobytes() for axis in (places.lat, places.lon))
    return lat, lon, places.lat_step, places.lon_step


@lru_cache(maxsize=4)
def _locate(grid: _Key, points: _Key) -> tuple[Indices, Indices]:
    return Grid(np.frombuffer(grid[0]), np.frombuffer(grid[1]), *grid[2:]).locate(
        Points(np.frombuffer(points[0]), np.frombuffer(points[1]), *points[2:])
    )


def regular_grid(lat: tuple[float, float, int], lon: tuple[float, float, int]) -> Grid:
    """From the first centre, the step and the count along each axis."""
    centres = [(first + step * np.arange(count)).round(6) for first, step, count in (lat, lon)]
    return _SteadyGrid(centres[0], centres[1], abs(lat[1]), abs(lon[1]))


def read_whole(cube: Cube, points: Points) -> NDArray[np.float32]:
    """Values as (step, point), from a file that must hold every point."""
    grid = cube.grid
    cube.grid = _SteadyGrid(grid.lat, grid.lon, grid.lat_step, grid.lon_step)
    values = cube.read(points)
    # Only a missing value can lie beyond the edge, and most days have none.
    check_extent(grid, points.take(np.isnan(values[0])))
    return values


def check_extent(grid: Grid, points: Points) -> None:
    if np.any(grid.locate(points)[0] < 0):
        raise BadReply("it covers only a part of the world, and some of the cells lie outside it")


def read_day_mm(cube: Cube, day: date, points: Points) -> NDArray[np.float32]:
    """The rain in a NetCDF file that must hold this one UTC day."""
    if len(cube.times) != 1:
        raise BadReply(f"it has {len(cube.times)} time steps, not one day")
    if (found := cube.times[0].astype("datetime64[D]").item()) != day:
        raise BadReply(f"it holds {found}, not {day}")
    if cube.bounds is not None:
        start, end = cube.bounds[0].astype(np.int64)
        if abs(end - start - DAY_SECONDS) > 60 or start % DAY_SECONDS:
            raise BadReply(f"it covers {cube.bounds[0, 0]} to {cube.bounds[0, 1]}, not a UTC day")
    units = parse_units(cube.units)
    if units.per_seconds not in (None, DAY_SECONDS):
        raise BadReply(f"it is in {cube.units}, so it is not a day's rain")
    return to_mm(read_whole(cube, points)[0], units, DAY_SECONDS)
