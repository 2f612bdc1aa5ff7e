"""Real TRMM rain and real floods in the Dominican Republic and Haiti, as arrays."""

import csv
import functools
from datetime import date

import numpy as np
import shapely
import xarray as xr

from monitor.model import Model
from monitor.model.fit import Sample

FIRST_DAY = date(2000, 3, 1)
LAST_DAY = date(2016, 10, 10)
CATALOGUE_FROM = {"dominican-republic": date(2003, 1, 4), "haiti": date(2000, 4, 1)}
REFERENCE_MODEL = Model(5.0, (0.5, 0.25, 0.25), 0.3, -5.0, 0.016)


def row(day):
    return (day - FIRST_DAY).days


@functools.cache
def sample(shared, country):
    """The cells whose centres are in the country, with its catalogue's loss days."""
    folder = shared / "hispaniola"
    outline = shapely.from_geojson((folder / f"{country}.geojson").read_text())
    with xr.open_dataset(folder / "trmm-daily.nc") as data:
        (variable,) = data.data_vars.values()
        grid = variable.transpose("time", "lat", "lon").sortby(["lat", "lon"])
        inside = shapely.contains_xy(outline, *np.meshgrid(grid.lon, grid.lat))
        rain_mm = grid.to_numpy()[:, inside].astype(np.float32)
    loss = np.zeros(len(rain_mm))
    with (folder / f"events-{country}.csv").open() as file:
        for event in csv.DictReader(file):
            start, end = (row(date.fromisoformat(event[key])) for key in ("start", "end"))
            loss[max(start, 0) : max(end + 1, 0)] = 1
    loss[: row(CATALOGUE_FROM[country])] = np.nan
    return Sample(rain_mm, np.ones(inside.sum()), FIRST_DAY, loss)
