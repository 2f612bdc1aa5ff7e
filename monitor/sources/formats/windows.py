"""The rectangles of a grid that must be read to get a set of points."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from monitor.grid import Indices

MAX_VALUES_AT_ONCE = 2**23
MAX_AXIS_CELLS = 500_000

_GAP_WORTH_SKIPPING = 256


@dataclass(frozen=True, eq=False)
class Window:
    rows: slice
    columns: slice
    points: Indices  # which of the points lie here
    inner_rows: Indices  # and where, counted from the window's corner
    inner_columns: Indices

    @property
    def size(self) -> int:
        return (self.rows.stop - self.rows.start) * (self.columns.stop - self.columns.start)


def windows(rows: Indices, columns: Indices) -> Iterator[Window]:
    """Windows of bounded size that hold every point. Points in row -1 are in none."""
    for side in _sides(np.flatnonzero(rows >= 0), columns):
        band_rows = max(1, MAX_VALUES_AT_ONCE // (int(np.ptp(columns[side])) + 1))
        bands = (rows[side] - rows[side].min()) // band_rows
        for band in np.flatnonzero(np.bincount(bands)):
            points = side[bands == band]
            here_rows, here_columns = rows[points], columns[points]
            top, left = int(here_rows.min()), int(here_columns.min())
            yield Window(
                slice(top, int(here_rows.max()) + 1),
                slice(left, int(here_columns.max()) + 1),
                points,
                here_rows - top,
                here_columns - left,
            )


def _sides(points: Indices, columns: Indices) -> list[Indices]:
    """A region across the grid's seam has columns at both ends, and nothing between is needed."""
    if not len(points):
        return []
    used = np.flatnonzero(np.bincount(columns[points]))
    gaps = np.diff(used)
    if not len(gaps) or gaps.max() < max(_GAP_WORTH_SKIPPING, np.ptp(used) / 2):
        return [points]
    left = columns[points] <= used[gaps.argmax()]
    return [points[left], points[~left]]
