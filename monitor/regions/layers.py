"""Shapefiles, zipped or not, and GeoPackages."""

import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path

from monitor import extras
from monitor.config.region import as_text
from monitor.errors import InputError
from monitor.regions.boundaries import Boundaries, Feature

MAX_UNZIPPED_BYTES = 4 * 2**30


def read_layers(path: Path) -> Boundaries:
    """Every layer that may hold polygons. Each feature gains the property `layer`."""
    extras.require("pyogrio", extra="geo", purpose=f"Reading {path.name}")
    import pyogrio

    try:
        with warnings.catch_warnings(action="ignore"):
            layers = [
                (dataset, str(name))
                for dataset in _datasets(path)
                for name, kind in pyogrio.list_layers(dataset)
                if kind and "Point" not in kind and "Line" not in kind
            ]
            features = [feature for layer in layers for feature in _features(*layer)]
    except (RuntimeError, ValueError, zipfile.BadZipFile) as error:
        raise InputError(
            f"{path} cannot be read: {str(error).rstrip('.')}.\n"
            "Copy it again. A shapefile needs its .shx, .dbf and .prj files beside it."
        ) from None
    return Boundaries(path, features, [name for _, name in layers])


def _datasets(path: Path) -> list[str]:
    if path.suffix.lower() != ".zip":
        return [str(path)]
    with zipfile.ZipFile(path) as archive:
        members = archive.infolist()
    if sum(member.file_size for member in members) > MAX_UNZIPPED_BYTES:
        raise InputError(
            f"{path}: a zip archive may unpack to at most {MAX_UNZIPPED_BYTES // 2**20:,} MB. "
            "Unpack the layer that you need."
        )
    names = [
        member.filename
        for member in members
        if member.filename.lower().endswith((".shp", ".gpkg"))
        and not Path(member.filename).name.startswith(".")  # macOS adds these
    ]
    if not names:
        raise InputError(f"{path} holds no shapefile or GeoPackage. Unpack it, and name the file.")
    return [f"/vsizip/{path}/{name}" for name in sorted(names)]


def _features(dataset: str, layer: str) -> Iterator[Feature]:
    from pyogrio.raw import read

    about, _, geometries, columns = read(dataset, layer=layer, force_2d=True)
    crs = None if about["crs"] == "EPSG:4326" else about["crs"]
    for geometry, *values in zip(geometries, *(c.tolist() for c in columns), strict=True):
        if geometry is None and dataset.lower().endswith(".shp"):
            # GDAL gives the records that a file cut short has lost as shapes that are null.
            _check_whole(dataset)
        properties = dict(zip(about["fields"], map(as_text, values), strict=True))
        yield Feature({"layer": layer} | properties, geometry or {}, crs)


def _check_whole(dataset: str) -> None:
    if dataset.startswith("/vsizip/"):
        return
    with Path(dataset).open("rb") as file:
        promised_bytes = 2 * int.from_bytes(file.read(28)[24:])
    if Path(dataset).stat().st_size < promised_bytes:
        raise ValueError("it is cut short")
