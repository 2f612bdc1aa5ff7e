"""Rain that is already in xarray, read by the rules for a file."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import cftime
import numpy as np
import xarray
from netCDF4 import default_fillvals
from numpy.typing import NDArray

from monitor.sources.base import Holding
from monitor.sources.files.inventory import Inventory, examine
from monitor.sources.files.reading import RainFile, Reader, gridded
from monitor.sources.files.settings import FilesSettings
from monitor.sources.files.source import FilesSource
from monitor.sources.formats.cf import Variable, unread_origin, zone_seconds
from monitor.sources.formats.content import Unreadable
from monitor.sources.formats.cube import Cube

_SECONDS = "seconds since 1970-01-01"
_PACKING = ("scale_factor", "add_offset", "_FillValue", "missing_value", "_Unsigned")
_ROUNDING = 0.02  # of a packed whole number, after it was decoded to float32


class ArraySource(FilesSource):
    def __init__(
        self, name: str, settings: FilesSettings, rain: xarray.DataArray | xarray.Dataset
    ) -> None:
        super().__init__(name, settings)
        self._reader = _ArrayReader(settings, f"sources.{name}", rain)

    def _surveyed(self, known: Mapping[str, Holding]) -> Inventory:
        self._last = examine(self._reader, {self.name}, set(), known, self._last)
        return self._last


@dataclass(frozen=True, eq=False)
class _ArrayReader(Reader):
    rain: xarray.DataArray | xarray.Dataset

    def state(self, address: str) -> str:
        return ""

    def written_at(self, address: str) -> None:
        return None

    def checksum(self, address: str, state: str) -> str:
        return ""

    @contextmanager
    def open(self, address: str) -> Iterator[RainFile]:
        dataset, wanted = self.rain, self.settings.variable
        if isinstance(dataset, xarray.DataArray):
            name = str(dataset.name or address)
            dataset, wanted = dataset.to_dataset(name=name), wanted or name
        variables = {
            str(name): _as_stored(str(name), each) for name, each in dataset.variables.items()
        }
        cube = Cube(variables, dataset.attrs, wanted)
        _check_time(cube, self.settings)
        # A product is also known by the name of its file.
        file_name = Path(str(self.rain.encoding.get("source", ""))).name
        yield gridded(cube, file_name, self.settings, is_image=False)


def _check_time(cube: Cube, settings: FilesSettings) -> None:
    if cube.time is None:
        raise Unreadable("it has no coordinate of time. Name one `time`, and fill it with dates")
    if cube.time.dtype.kind not in "iuf":
        raise Unreadable(f"its {cube.time.name} is not of a date type. Use pandas.to_datetime")
    lost_bounds = cube.time.text("bounds") and cube.bounds is None
    if lost_bounds and not (settings.time_marks or settings.accumulation):
        raise Unreadable(
            f"the bounds of its times, {cube.time.text('bounds')}, are not with it, so a time may "
            'mark either end of its step. Give the whole Dataset, or set time_marks = "start" or '
            '"end"'
        )


def _as_stored(name: str, decoded: xarray.Variable) -> Variable:
    """Undo xarray's decoding, since the checks go by what a file says of its numbers."""
    first = decoded.values.flat[0] if decoded.dtype == object and decoded.size else None
    if decoded.dtype.kind == "M" or isinstance(first, cftime.datetime):
        return _times_as_numbers(name, decoded)
    variable, encoding = Variable.of(name, decoded), decoded.encoding
    dtype = np.dtype(encoding.get("dtype", float))
    if dtype.kind not in "iu" or not encoding.keys() & {"scale_factor", "add_offset"}:
        return variable
    packing = {key: encoding[key] for key in _PACKING if encoding.get(key) is not None}
    if dtype.itemsize > 1:
        packing.setdefault("_FillValue", default_fillvals[dtype.str[1:]])

    def read(at: tuple[slice | int, ...]) -> NDArray[Any]:
        values = variable.read(at).astype(np.float64)
        stored = (values - packing.get("add_offset", 0)) / packing.get("scale_factor", 1)
        return np.where(np.abs(stored - stored.round()) < _ROUNDING, stored.round(), stored)

    return replace(variable, attributes={**decoded.attrs, **packing}, read=read, dtype=dtype)


def _times_as_numbers(name: str, decoded: xarray.Variable) -> Variable:
    zone = getattr(decoded.dtype, "tz", None)
    if zone and str(zone) != "UTC":
        raise Unreadable(
            f"its {name} is in a time zone. Convert it to UTC; or for local days, remove the "
            "zone and set local_days = true"
        )
    times = decoded.to_index().tz_convert(None).to_numpy() if zone else decoded.values
    in_file = Variable.holding(name, times, decoded.encoding)
    if zone_seconds(in_file) or unread_origin(in_file):
        raise Unreadable(
            f'its {name} was in "{in_file.text("units")}", and xarray has dropped the time zone. '
            "Open the file with decode_times=False"
        )
    attributes = {**decoded.attrs, "units": _SECONDS}
    if bounds := in_file.text("bounds"):
        attributes["bounds"] = bounds
    if times.dtype == object:
        attributes["calendar"] = times.flat[0].calendar
        numbers = cftime.date2num(times, _SECONDS)
    else:
        numbers = (times - np.datetime64("1970-01-01")) / np.timedelta64(1, "s")
    return Variable.of(name, xarray.Variable(decoded.dims, numbers, attributes))
