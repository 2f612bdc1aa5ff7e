"""Where rain is measured: a product's grid or gauges, and the points that are read from it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from monitor.errors import InputError

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

MOST_MM = 2000  # in a cell and a day. The record is 1,825 mm, on La Reunion in 1966.

# Files store coordinates as float32, so centres and steps agree only to a small share of a cell.
_TOLERANCE = 0.02
_SAME_PLACE = 1e-3


class WrongGrid(InputError):
    """Data that is not on the grid to which the cells belong."""


def wrap_longitude(lon: ArrayLike) -> Floats:
    """Longitudes in [-180, 180)."""
    return (np.asarray(lon, dtype=np.float64) + 180.0) % 360.0 - 180.0


@dataclass(frozen=True, eq=False)
class Points:
    """Cell centres, or gauges when both steps are 0. Degrees, with longitudes in [-180, 180)."""

    lat: Floats
    lon: Floats
    lat_step: float
    lon_step: float

    def __len__(self) -> int:
        return len(self.lat)

    def take(self, chosen: NDArray[np.bool_] | Indices) -> "Points":
        return Points(self.lat[chosen], self.lon[chosen], self.lat_step, self.lon_step)


@dataclass(frozen=True, eq=False)
class Cells:
    """A region's points, ordered by latitude and then longitude, each with a weight above 0."""

    points: Points
    weights: Floats


@dataclass(frozen=True, eq=False)
class Grid:
    """The centres along each axis, in the order and longitude range that the data has them.

    The steps are positive. An axis with a single centre cannot show its step, so it is given.
    Both are 0 for a single cell of unknown size.
    """

    lat: Floats
    lon: Floats
    lat_step: float
    lon_step: float

    def locate(self, points: Points) -> tuple[Indices, Indices]:
        """The row and column of each point; -1 in both for a point beyond the grid's edge.

        Raises WrongGrid if the cells differ in size or the centres are shifted.
        """
        steps, wanted = (self.lat_step, self.lon_step), (points.lat_step, points.lon_step)
        if not any(steps):
            steps = wanted = (points.lat_step or _SAME_PLACE, points.lon_step or _SAME_PLACE)
        if not np.allclose(steps, wanted, rtol=_TOLERANCE, atol=0):
            raise WrongGrid(
                f"its cells are {steps[0]:.4g} by {steps[1]:.4g} degrees, not "
                f"{wanted[0]:.4g} by {wanted[1]:.4g}"
            )
        rows, lat_miss = _nearest(self.lat, points.lat)
        columns, lon_miss = _nearest(wrap_longitude(self.lon), points.lon)
        miss = np.maximum(lat_miss / steps[0], lon_miss / steps[1])
        beyond = miss > 1 - _TOLERANCE
        if np.any(~beyond & (miss > _TOLERANCE)):
            raise WrongGrid("its cell centres are shifted from those of the region's cells")
        return np.where(beyond, -1, rows), np.where(beyond, -1, columns)


def _nearest(axis: Floats, values: Floats) -> tuple[Indices, Floats]:
    """The position on the axis nearest to each value, and how far off it is around the globe."""
    order = np.argsort(axis)
    after = np.searchsorted(axis[order], values)
    candidates = order[np.stack([after - 1, after]) % len(axis)]
    distances = np.abs(wrap_longitude(axis[candidates] - values))
    best = distances.argmin(axis=0), np.arange(len(values))
    return candidates[best], distances[best]
