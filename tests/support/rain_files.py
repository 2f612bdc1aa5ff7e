"""Small files of simulated rain, and a short way to read them."""

from datetime import date

import numpy as np
import rasterio
import xarray as xr

from monitor.config.region import RegionSettings
from monitor.regions import region_cells
from monitor.sources import open_source

LAT = [10.125, 10.375]
LON = [20.125, 20.375, 20.625]
BOX = [20, 10, 20.75, 10.5]
FIRST = date(2020, 1, 10)


def dataset(
    values, start="2020-01-10", minutes=1440, *, lat=LAT, lon=LON, name="precip", **attributes
):
    """`values` is (time, lat, lon), or one number a step for every cell."""
    values = np.asarray(values, dtype=np.float32)
    if values.ndim == 1:
        values = values[:, None, None] * np.ones((1, len(lat), len(lon)), dtype=np.float32)
    times = np.datetime64(start, "ns") + np.arange(len(values)) * np.timedelta64(minutes, "m")
    return xr.Dataset(
        {name: (("time", "lat", "lon"), values, {"units": "mm/day"} | attributes)},
        {"time": times, "lat": np.array(lat), "lon": np.array(lon)},
    )


def write_netcdf(path, *args, **options):
    path.parent.mkdir(parents=True, exist_ok=True)
    dataset(*args, **options).to_netcdf(path)
    return path


def write_geotiff(path, values, *, west=20, north=10.5, step=0.25, crs="EPSG:4326", **profile):
    """`values` is (row, column), north first, or (band, row, column)."""
    bands = np.array(values, dtype=np.float32, ndmin=3)
    count, height, width = bands.shape
    place = rasterio.Affine(step, 0, west, 0, -step, north)
    with rasterio.open(
        path, "w", "GTiff", width, height, count, crs, place, "float32", **profile
    ) as image:
        image.write(bands)
    return path


def files_source(folder, path=".", **settings):
    return open_source("rain", {"kind": "files", "path": path, **settings}, folder)


def points_in(source, region=BOX):
    return region_cells(RegionSettings(region=region), source.grid(), where="programmes.p").points


def fetch_day(source, day=FIRST, region=BOX):
    (result,) = source.fetch([day], points_in(source, region), {})
    return result


def problem(source):
    """What is wrong with the one file that cannot be read."""
    (found,) = [holding.problem for holding in source.survey({}) if holding.problem]
    return found
