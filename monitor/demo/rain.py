"""Simulated rain over Jamaica, on CMORPH's 8 km grid. It is no record of any real day."""

from datetime import date
from pathlib import Path

import netCDF4
import numpy as np
from scipy.ndimage import gaussian_filter

from monitor.days import each_day
from monitor.demo.floods import FLOODS
from monitor.grid import Floats, wrap_longitude
from monitor.sources import open_source
from monitor.sources.formats.netcdf import LOCK

# Before the catalogue starts, because a day's index reads earlier days too.
RAIN_FROM = date(1997, 12, 1)

_SEED = 2018
_WEST, _SOUTH, _EAST, _NORTH = -78.45, 17.65, -76.15, 18.6
# Showers by month, with wet seasons in May and June and from August to November.
_SHOWERS_MM = np.array([2.0, 1.9, 1.9, 3.0, 5.4, 4.6, 3.6, 5.0, 5.8, 7.0, 4.6, 2.8])
# Without these two the rain would tell floods from other days perfectly, as no real rain does.
_UNLISTED_STORMS_A_YEAR = 0.8
_MODEST_FLOODS = 3
_STORM_MM = (25.0, 120.0, 50.0)
_EASTERN_STORM_MM = (20.0, 105.0, 190.0)
_SHOWERS_FROM = date(2015, 9, 15)


class SimulatedRain:
    """Showers, the listed floods' storms, other storms, and one made-up storm at `storm_day`."""

    def __init__(self, last_day: date, storm_day: date) -> None:
        grid = open_source("grid", {"kind": "cmorph", "product": "8km"}, Path()).grid()
        lon = wrap_longitude(grid.lon)
        self._lat = grid.lat[(grid.lat > _SOUTH) & (grid.lat < _NORTH)]
        self._lon = lon[(lon > _WEST) & (lon < _EAST)]
        random, days = np.random.default_rng(_SEED), each_day(RAIN_FROM, last_day)
        mean_mm = _island_mean_mm(random, days)
        mean_mm[_row(storm_day) - 1 : _row(storm_day) + 2] = _STORM_MM
        self._rain_mm = mean_mm[:, None, None] * self._patterns(random, len(days))

    def _patterns(self, random: np.random.Generator, days: int) -> Floats:
        """Patches some 30 km across, wetter towards the Blue Mountains, with a mean of 1."""
        noise = gaussian_filter(
            random.normal(size=(days, len(self._lat), len(self._lon))), (0, 2, 2)
        )
        mountains = np.exp(-((self._lon + 76.55) ** 2 + (self._lat[:, None] - 18.1) ** 2) / 0.08)
        patterns = np.exp(0.7 * noise / noise.std()) * (1 + 0.8 * mountains)
        return patterns / patterns.mean(axis=(1, 2), keepdims=True)

    def write(self, folder: Path, first: date, last: date) -> None:
        self._write(folder, first, last, self._rain_mm[_row(first) : _row(last) + 1])

    def write_eastern_storm(self, folder: Path, first: date, last: date) -> None:
        """Showers, and then a storm that is heaviest in the east. It is the same on any dates."""
        rain_mm = self._rain_mm[_row(_SHOWERS_FROM) :][: (last - first).days + 1].copy()
        spread = np.exp(-((self._lon + 76.4) ** 2 + (self._lat[:, None] - 18.15) ** 2) / 0.95)
        for back, peak_mm in enumerate(reversed(_EASTERN_STORM_MM), start=1):
            rain_mm[-back] += peak_mm * spread
        self._write(folder, first, last, rain_mm)

    def _write(self, folder: Path, first: date, last: date, rain_mm: Floats) -> None:
        """One NetCDF file, which appears whole so that a daemon never reads half of it."""
        span = first if first == last else f"{first}-to-{last}"
        path, rows = folder / f"simulated-{span}.nc", np.arange(_row(first), _row(last) + 1)
        axes = {
            "time": (rows, f"days since {RAIN_FROM}"),
            "lat": (self._lat, "degrees_north"),
            "lon": (self._lon, "degrees_east"),
        }
        draft = path.with_suffix(".part")
        with LOCK, netCDF4.Dataset(draft, "w", format="NETCDF3_CLASSIC") as file:
            file.title = "Simulated rain for the demo of trigger-monitor. Not an observation."
            for name, (values, units) in axes.items():
                file.createDimension(name, len(values))
                axis = file.createVariable(name, "f8", name)
                axis[:], axis.units = values, units
            rain = file.createVariable("precipitation", "i2", tuple(axes))
            rain.setncatts({"units": "mm/day", "long_name": "simulated rain", "scale_factor": 0.1})
            rain[:] = rain_mm
        draft.rename(path)


def _row(day: date) -> int:
    return (day - RAIN_FROM).days


def _island_mean_mm(random: np.random.Generator, days: list[date]) -> Floats:
    usual_mm = _SHOWERS_MM[[day.month - 1 for day in days]]
    spells = gaussian_filter(random.normal(size=len(days)), 1.2)
    rain_mm = usual_mm * random.gamma(0.8, 1.0, len(days)) * np.exp(0.35 * spells / spells.std())

    stormy = usual_mm**3 / (usual_mm**3).sum()
    storms = round(_UNLISTED_STORMS_A_YEAR * len(days) / 365)
    for start in random.choice(len(days), storms, p=stormy):
        storm = rain_mm[start : start + random.integers(1, 4)]
        storm += random.lognormal(np.log(26), 0.45) * random.gamma(6, 1 / 6, len(storm))

    modest = random.choice(len(FLOODS), _MODEST_FLOODS, replace=False)
    for number, (first, last) in enumerate(FLOODS):
        # The rain starts a day before the damage, and a short flood's is the heavier.
        storm = rain_mm[_row(first) - 1 : _row(last) + 1]
        daily_mm = (
            10 if number in modest else random.lognormal(np.log(120), 0.3) / len(storm) ** 0.5
        )
        storm += daily_mm * random.gamma(3, 1 / 3, len(storm))
    return rain_mm
