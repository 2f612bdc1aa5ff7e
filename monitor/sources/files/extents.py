"""The one grid, or set of gauges, that files of different extents add up to."""

from collections.abc import Sequence

import numpy as np

from monitor.grid import Floats, Grid, Points, wrap_longitude

_SAME_CENTRE = 0.02  # of a cell


def joined(extents: Sequence[Grid | Points]) -> Grid | Points:
    """The first extent, widened by those that are tiles of the same grid."""
    whole = extents[0]
    if not whole.lat_step:
        places = [
            np.column_stack([e.lat, wrap_longitude(e.lon)]) for e in extents if not e.lat_step
        ]
        lat, lon = np.unique(np.concatenate(places).round(6), axis=0).T
        return Points(lat, lon, 0.0, 0.0)
    for tile in extents[1:]:
        steps = whole.lat_step, whole.lon_step
        if np.allclose((tile.lat_step, tile.lon_step), steps, rtol=_SAME_CENTRE, atol=0):
            lat = _widened(whole.lat, tile.lat, whole.lat_step)
            lon = _widened(wrap_longitude(whole.lon), wrap_longitude(tile.lon), whole.lon_step)
            if lat is not None and lon is not None:
                whole = Grid(lat, lon, *steps)
    return whole


def _widened(axis: Floats, more: Floats, step: float) -> Floats | None:
    """None if the new centres are shifted from the old."""
    axis = np.sort(axis)
    after = np.searchsorted(axis, more)
    cells_away = np.abs(axis[np.stack([after - 1, after]) % len(axis)] - more).min(axis=0) / step
    if abs(cells_away.min() - round(cells_away.min())) > _SAME_CENTRE:
        return None
    return np.union1d(axis, more[cells_away > 0.5])
