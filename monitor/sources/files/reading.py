"""One file of any format, opened as steps of rain in mm."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from monitor.grid import Grid, Indices, Points, wrap_longitude
from monitor.sources.files import archives, clues, era5, finding, grid_values, neighbours, timing
from monitor.sources.files.gauges import Gauges, read_gauges
from monitor.sources.files.isolated_files import open_isolated
from monitor.sources.files.products import known_grid
from monitor.sources.files.settings import EDITION, FilesSettings
from monitor.sources.files.step_checks import checked_steps
from monitor.sources.files.steps import Steps
from monitor.sources.formats.content import Unreadable, identify
from monitor.sources.formats.cube import Cube
from monitor.sources.formats.geotiff import open_geotiff
from monitor.sources.formats.grib import open_grib
from monitor.sources.formats.netcdf import open_netcdf
from monitor.sources.formats.units import DAY_SECONDS, Units, to_mm
from monitor.sources.formats.zarr import open_zarr

_IMERG_HALF_HOURS = 48


@dataclass(frozen=True, eq=False)
class RainFile:
    """`read_mm` takes points and positions on the time axis, and gives (step, point)."""

    grid: Grid | Points
    steps: Steps
    read_mm: Callable[[Points, Indices], NDArray[np.float32]]

    def check_end(self) -> None:
        """Read the last cell of the last step, which a file cut short has lost."""
        grid = self.grid
        last = Points(grid.lat[-1:], wrap_longitude(grid.lon[-1:]), grid.lat_step, grid.lon_step)
        self.read_mm(last, self.steps.positions[-1:])


@dataclass(frozen=True)
class Reader:
    """Opens the files of one source. `where` names its table in messages."""

    settings: FilesSettings
    where: str

    def state(self, address: str) -> str:
        """Changes whenever the file does, or the list of stations that it is read with."""
        stations = self.settings.stations
        if stations and finding.is_table(address) and stations.is_file():
            return f"{finding.file_state(address)} {finding.file_state(str(stations))}"
        return finding.file_state(address)

    def written_at(self, address: str) -> datetime | None:
        return timing.written_at(address)

    def checksum(self, address: str, state: str) -> str:
        return finding.checksum(address, state)

    @contextmanager
    def open(self, address: str) -> Iterator[RainFile]:
        with _local(address) as path:
            # Edition 1 read no archive, so it has no numbers to keep.
            settings = self.settings if path == Path(address) else _latest(self.settings)
            if finding.is_table(path.name):
                gauges = read_gauges(path, self.state(address), settings, self.where)
                yield _table(gauges, settings.scale_factor)
                return
            opening = partial(_open_grid, path, settings)
            with open_isolated(opening, path, f"{address} {self.state(address)}") as file:
                yield file


@contextmanager
def _open_grid(path: Path, settings: FilesSettings) -> Iterator[RainFile]:
    kind = "Zarr" if path.is_dir() else identify(path)
    with _open_cube(path, kind, settings.variable) as cube:
        if not cube.plain:  # Edition 1 refused these.
            settings = _latest(settings)
        yield gridded(cube, path.name, settings, is_image=kind == "GeoTIFF")


def _latest(settings: FilesSettings) -> FilesSettings:
    return settings.in_edition(EDITION, "")


def _local(address: str) -> AbstractContextManager[Path]:
    """The file, taken out of its archive if it is in one."""
    archive = archives.on_disk(address)
    if archive != address:
        return archives.extracted(archive, address)
    if finding.is_table(address) or not archives.is_zip(Path(address)):
        return nullcontext(Path(address))
    # Copernicus may send an archive, whatever name it is to be saved under.
    inside = finding.rain_in(address)
    if len(inside) == 1:
        return archives.extracted(address, inside[0])
    raise Unreadable(
        "it is a zip archive of several files. End its name in .zip, or unpack it"
        if inside
        else "it is a zip archive with no NetCDF, GeoTIFF, GRIB or table in it. Correct path"
    )


def _open_cube(path: Path, kind: str, variable: str | None) -> AbstractContextManager[Cube]:
    if kind == "GeoTIFF":
        product = known_grid(path.name, "")
        return open_geotiff(
            path, variable or (product.variable if product else None), any_layout=True
        )
    return {"Zarr": open_zarr, "NetCDF": open_netcdf, "GRIB": open_grib}[kind](path, variable)


def _table(gauges: Gauges, scale_factor: float | None) -> RainFile:
    def read_mm(points: Points, positions: Indices) -> NDArray[np.float32]:
        return to_mm(gauges.read_mm(points, positions), Units(scale_factor or 1), DAY_SECONDS)

    return RainFile(gauges.points, gauges.steps, read_mm)


def gridded(cube: Cube, name: str, settings: FilesSettings, *, is_image: bool) -> RainFile:
    product = clues.product_of(cube, name)
    cube.more_codes = grid_values.undeclared_codes(cube, product, settings)
    units = grid_values.find_units(cube, name, product, settings, is_image=is_image)
    steps = checked_steps(cube, name, units, product, settings)
    daily = steps.seconds == DAY_SECONDS
    if settings.edition > 1 and daily and not steps.running:
        units = grid_values.daily_units(cube, name, units, product, settings)
    unstated = not (cube.units or settings.units or settings.scale_factor)
    if settings.edition > 1 and product.in_metres and unstated:
        note = neighbours.NOT_METRES if era5.cannot_be_metres(cube) else neighbours.PERHAPS_METRES
        steps = replace(steps, notes=steps.notes | {note})
    # A daily IMERG value is the mean of the half hours that exist, which hides those that do not.
    counts = cube.sibling(f"{cube.rain.name}_cnt") if daily else None

    def read_mm(points: Points, positions: Indices) -> NDArray[np.float32]:
        values = cube.read(points, positions)
        if settings.missing_value is not None:
            values[values == np.float32(settings.missing_value)] = np.nan
        if counts is not None:
            values[~(counts.read(points, positions) >= _IMERG_HALF_HOURS)] = np.nan
        return to_mm(values, units, steps.seconds)

    return RainFile(cube.grid, steps, read_mm)
