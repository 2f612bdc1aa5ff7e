"""One-band GeoTIFF in degrees, gzipped or not.

    with open_geotiff(path_or_bytes) as cube:
        rain_mm = to_mm(cube.read(points), Units(1), DAY_SECONDS)[0]

The cube has one step and no times. Only the blocks that hold the points are decoded.
"""

import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from monitor import extras
from monitor.sources.formats.cf import Variable, exact
from monitor.sources.formats.content import Content, Unreadable, damaged, unpacked
from monitor.sources.formats.cube import Cube
from monitor.sources.formats.windows import MAX_AXIS_CELLS


@contextmanager
def open_geotiff(content: Content) -> Iterator[Cube]:
    content = unpacked(content, "GeoTIFF")
    extras.require("rasterio", extra="geo", purpose="Reading GeoTIFF")
    import rasterio

    warnings.filterwarnings("ignore", category=rasterio.errors.NotGeoreferencedWarning)
    try:
        with ExitStack() as stack:
            # Otherwise GDAL lists the folder, which may hold decades of days, for every file.
            stack.enter_context(rasterio.Env(GDAL_DISABLE_READDIR_ON_OPEN="TRUE"))
            if isinstance(content, bytes):
                image = stack.enter_context(rasterio.MemoryFile(content)).open(driver="GTiff")
            else:
                image = rasterio.open(content.absolute(), driver="GTiff")
            yield _cube(stack.enter_context(image))
    except (rasterio.errors.RasterioError, OSError, ValueError) as error:
        raise damaged(error) from None


def _cube(image: Any) -> Cube:
    _check(image)
    place = image.transform
    attributes = {
        "units": image.units[0] or image.tags(1).get("units") or image.tags().get("units", ""),
        "scale_factor": image.scales[0],
        "add_offset": image.offsets[0],
        "_FillValue": [] if image.nodata is None else image.nodata,
        "geospatial_lat_resolution": abs(place.e),
        "geospatial_lon_resolution": abs(place.a),
    }

    def read(at: tuple[Any, ...]) -> NDArray[Any]:
        window = tuple((part.start, part.stop) for part in at)
        if image.mask_flag_enums[0][0].name != "per_dataset":
            return image.read(1, window=window)
        return image.read(1, window=window, masked=True).astype(np.float64).filled(np.nan)

    variables = [
        Variable("band", ("lat", "lon"), image.shape, attributes, read),
        _axis("lat", place.f, place.e, image.height),
        _axis("lon", place.c, place.a, image.width),
    ]
    return Cube({variable.name: variable for variable in variables}, image.tags(), "band")


def _check(image: Any) -> None:
    place = image.transform
    if image.count != 1:
        raise Unreadable(f"it has {image.count} bands. Save one file a day, each with one band")
    if place.is_identity:
        raise Unreadable("it does not say where on Earth it lies. It may be only partly written")
    if place.b or place.d or (image.crs and not image.crs.is_geographic):
        raise Unreadable("it is projected or rotated. Reproject it to EPSG:4326")
    if max(image.shape) > MAX_AXIS_CELLS:
        raise Unreadable(f"it is over the limit of {MAX_AXIS_CELLS:,} cells a side. Cut it")


def _axis(name: str, edge: float, step: float, count: int) -> Variable:
    if float(np.float32(step)) == step:  # CHIRPS gives 0.05 as 0.05000000074505806.
        step = float(exact(np.float32(step)))
    centres = edge + (np.arange(count) + 0.5) * step
    return Variable(name, (name,), (count,), {}, lambda at: centres[at])
