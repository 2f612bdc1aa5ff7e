"""A region's polygons, in degrees from -180 to 180 and cut at 180."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely import Geometry, MultiPolygon, Polygon

from monitor import extras
from monitor.config.region import Box, RegionSettings, box_width
from monitor.errors import InputError
from monitor.grid import Floats
from monitor.jsonable import digest
from monitor.regions.boundaries import Feature
from monitor.regions.features import pick, read_boundaries
from monitor.regions.weights import raster_checksum


@dataclass(frozen=True, eq=False)
class Shape:
    drawn: list[Polygon]  # as the user gave them: perhaps invalid, overlapping or past 180

    @cached_property
    def area(self) -> MultiPolygon:
        # GEOS miscounts areas whose coordinates are vanishingly close to 0.
        rounded = shapely.transform(self.drawn, lambda points: points.round(9))
        pieces = [piece for polygon in rounded for piece in _cut_at_180(_repaired(polygon))]
        return MultiPolygon(list(_polygons(shapely.union_all(pieces))))

    @cached_property
    def checksum(self) -> str:
        """Of the points as drawn, so that a newer GEOS, which repairs differently, keeps it."""
        rounded = shapely.transform(self.drawn, lambda points: points.round(7) + 0.0)
        parts = shapely.to_wkb(shapely.normalize(rounded), byte_order=1)
        return hashlib.sha256(b"".join(sorted(parts))).hexdigest()


def shape_in_memory(region: Any) -> Shape:
    """From GeoJSON as a dict, or from a shapely geometry, a GeoDataFrame or the like."""
    document, crs = getattr(region, "__geo_interface__", region), getattr(region, "crs", None)
    parts = document.get("features", [document])
    geometries = (part.get("geometry", part) or {} for part in parts)
    features = tuple(Feature({}, geometry, str(crs) if crs else None) for geometry in geometries)
    return _file_shape(features, Path("region"))


def region_shape(settings: RegionSettings) -> Shape:
    if isinstance(settings.region, Shape):  # A notebook puts one in place of a path.
        return settings.region
    if isinstance(settings.region, tuple):
        return _box_shape(settings.region)
    return _file_shape(pick(read_boundaries(settings.region), settings.feature), settings.region)


def region_digest(settings: RegionSettings) -> str:
    """A hash of what decides the cells and their weights. Moving a file does not change it."""
    weights = raster_checksum(settings.cell_weights) if settings.cell_weights else None
    shape = region_shape(settings).checksum
    return digest({"shape": shape, "cells": settings.cells, "cell_weights": weights})


def outline(settings: RegionSettings) -> dict[str, Any]:
    """A GeoJSON MultiPolygon for a map, simplified to a 300th of the region's size."""
    area = region_shape(settings).area
    simple = shapely.transform(area.simplify(area.area**0.5 / 300), lambda points: points.round(5))
    parts = [shapely.geometry.polygon.orient(part) for part in _polygons(simple)]
    return json.loads(shapely.to_geojson(MultiPolygon(parts)))


def _box_shape(box: Box) -> Shape:
    west, south, _, north = box
    return Shape([shapely.box(west, south, round(west + box_width(box), 9), north)])


@lru_cache(maxsize=4096)
def _file_shape(features: tuple[Feature, ...], path: Path) -> Shape:
    try:
        drawn = [
            _in_degrees(polygon, feature.crs, path)
            for feature in features
            for polygon in _drawn(feature.geometry)
        ]
    except (ValueError, TypeError, LookupError, AttributeError, shapely.errors.ShapelyError):
        raise InputError(
            f"{path}: a polygon is not made of rings of [longitude, latitude] points. "
            "Export the file again."
        ) from None
    if not drawn:
        raise InputError(
            f"{path}: the region has no polygon. Points and lines have no area: use an outline, "
            "or a box [west, south, east, north]."
        )
    return Shape(drawn)


def _drawn(geometry: Mapping[str, Any] | bytes) -> Iterator[Polygon]:
    if isinstance(geometry, bytes):
        yield from _polygons(shapely.from_wkb(geometry))
    elif geometry.get("type") == "GeometryCollection":
        for member in geometry["geometries"]:
            yield from _drawn(member)
    elif geometry.get("type") in ("Polygon", "MultiPolygon"):
        given = geometry["coordinates"]
        for rings in filter(None, [given] if geometry["type"] == "Polygon" else given):
            shell, *holes = (np.array([point[:2] for point in ring], float) for ring in rings)
            if not all(np.isfinite(ring).all() for ring in (shell, *holes)):
                raise ValueError("a coordinate is not a number")
            yield Polygon(shell, holes)


def _polygons(geometry: Geometry) -> Iterator[Polygon]:
    if isinstance(geometry, Polygon) and not geometry.is_empty:
        yield geometry
    for part in getattr(geometry, "geoms", []):
        yield from _polygons(part)


def _in_degrees(polygon: Polygon, crs: str | None, path: Path) -> Polygon:
    if crs is not None:
        polygon = shapely.transform(polygon, _to_degrees(crs, path))
    west, south, east, north = polygon.bounds
    if not (max(abs(west), abs(east)) <= 361 and max(abs(south), abs(north)) <= 361):
        raise InputError(
            f"{path}: the coordinates are not degrees: they look projected, and the file does not "
            "rightly say how. Save it in EPSG:4326, or with its .prj file."
        )
    if max(abs(south), abs(north)) > 90.001:
        raise InputError(
            f"{path}: latitudes reach {max(south, north, key=abs):g}, so the coordinates look "
            "swapped. Each point must be [longitude, latitude]."
        )
    shell = _unwrapped(polygon.exterior, None)
    return Polygon(shell, [_unwrapped(hole, shell[:, 0].min()) for hole in polygon.interiors])


@lru_cache(maxsize=16)
def _to_degrees(crs: str, path: Path) -> Any:
    extras.require("pyproj", extra="geo", purpose=f"Reprojecting {path.name}")
    import pyproj

    try:
        transformer = pyproj.Transformer.from_crs(crs, "EPSG:4326", always_xy=True)
    except pyproj.exceptions.ProjError:
        raise InputError(
            f"{path}: its coordinate system, {crs[:60]}, is not known. Save it in EPSG:4326."
        ) from None
    return lambda points: np.column_stack(transformer.transform(*points.T))


def _unwrapped(ring: Geometry, east_of: float | None) -> Floats:
    """A ring that jumps from 179 to -179 goes on to 181 instead. A hole follows its shell."""
    points = shapely.get_coordinates(ring)
    lon = np.unwrap(points[:, 0], period=360)
    # A band round the whole Earth would collapse, and a ring round a pole would not close.
    if np.ptp(lon) > 0 and abs(lon[0] - lon[-1]) < 180:
        points[:, 0] = lon
    if east_of is not None:
        points[:, 0] -= 360 * np.floor((points[:, 0].mean() - east_of) / 360)
    return points


def _repaired(polygon: Polygon) -> Geometry:
    if polygon.is_valid:
        return polygon
    shell, *holes = (
        shapely.union_all(list(_polygons(shapely.make_valid(Polygon(ring)))))
        for ring in (polygon.exterior, *polygon.interiors)
    )
    return shell.difference(shapely.union_all(holes))


def _cut_at_180(area: Geometry) -> Iterator[Geometry]:
    west, _, east, _ = area.bounds
    if west >= -180 and east <= 180:
        yield area
        return
    for turn in (-360, 0, 360):
        piece = area.intersection(shapely.box(turn - 180, -91, turn + 180, 91))
        moved = shapely.transform(piece, lambda points, by=turn: (points - [by, 0]).round(9))
        yield from _polygons(shapely.make_valid(moved))
