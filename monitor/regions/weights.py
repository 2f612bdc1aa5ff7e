"""Cell weights from a raster of population or exposure."""

import math
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from monitor import extras
from monitor.checksums import file_checksum
from monitor.errors import InputError
from monitor.grid import Cells, Floats, Points

MAX_PIXELS_AT_ONCE = 2**26  # under one row of cells; 100 m pixels across Africa need 26 million
MAX_SHARE_BEYOND_RASTER = 0.02


def raster_checksum(path: Path) -> str:
    try:
        return file_checksum(path)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}. Check the path.") from None


def weighted(cells: Cells, path: Path) -> Cells:
    """Scale each weight by the raster's total in its cell, keeping the sum of the weights."""
    if not cells.points.lat_step:
        raise InputError("gauges have no area in which to count. Remove this setting.")
    totals = _totals(cells.points, path)
    beyond = cells.weights[np.isnan(totals)].sum() / cells.weights.sum()
    if beyond > MAX_SHARE_BEYOND_RASTER:
        raise InputError(f"{beyond:.0%} of the region is outside {path}. Use one that covers it.")
    weights = cells.weights * np.nan_to_num(totals)
    if not weights.any():
        raise InputError(f"{path} has no value above 0 in the region. Use another raster.")
    weights = (weights * (cells.weights.sum() / weights.sum())).round(9)
    return Cells(cells.points.take(weights > 0), weights[weights > 0])


def _totals(points: Points, path: Path) -> Floats:
    """NaN for a cell that the raster does not reach."""
    extras.require("rasterio", extra="geo", purpose="cell_weights")
    import rasterio

    raster_checksum(path)
    totals = np.full(len(points), np.nan)
    apart = (np.diff(points.lat) != 0) | (np.diff(points.lon) > 1.5 * points.lon_step)
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            rasterio.open(path.absolute(), driver="GTiff") as raster,
        ):
            if raster.count != 1 or raster.crs is None:
                raise InputError(
                    f"{path} must have one band and a coordinate system. Export it so."
                )
            for run in np.split(np.arange(len(points)), np.flatnonzero(apart) + 1):
                totals[run] = _row_totals(raster, points.take(run))
    except (rasterio.errors.RasterioError, OSError, ValueError) as error:
        reason = str(error.__cause__ or error).rstrip(".")
        raise InputError(f"{path} cannot be read: {reason}. It must be a GeoTIFF.") from None
    return totals


def _row_totals(raster: Any, row: Points) -> Floats:
    """The totals in cells side by side. A pixel on an edge is shared by area."""
    from rasterio import Affine, warp

    west, north = row.lon[0] - row.lon_step / 2, row.lat[0] + row.lat_step / 2
    east, south = west + len(row) * row.lon_step, north - row.lat_step
    bounds = max(west, -180), max(south, -90), min(east, 180), min(north, 90)
    left, bottom, right, top = warp.transform_bounds("EPSG:4326", raster.crs, *bounds)
    (x0, y0), (x1, y1) = ~raster.transform * (left, top), ~raster.transform * (right, bottom)
    window = _pixels((y0, y1), raster.height), _pixels((x0, x1), raster.width)
    height, width = (stop - start for start, stop in window)
    totals = np.full((1, len(row)), np.nan)
    if height <= 0 or width <= 0:
        return totals[0]
    if height * width > MAX_PIXELS_AT_ONCE:
        raise InputError(
            f"{raster.name} has more than the limit of {MAX_PIXELS_AT_ONCE:,} pixels under one row "
            "of cells. Use a coarser version."
        )
    values = raster.read(1, window=window, masked=True, out_dtype="float64").filled(0)
    values[~(np.isfinite(values) & (values > 0))] = 0
    warp.reproject(
        values,
        totals,
        src_transform=raster.transform * Affine.translation(window[1][0], window[0][0]),
        src_crs=raster.crs,
        dst_transform=Affine(row.lon_step, 0, west, 0, -row.lat_step, north),
        dst_crs="EPSG:4326",
        dst_nodata=np.nan,
        resampling=warp.Resampling.sum,
    )
    return totals[0]


def _pixels(edges: tuple[float, ...], count: int) -> tuple[int, int]:
    return max(0, math.floor(min(edges))), min(count, math.ceil(max(edges)))
