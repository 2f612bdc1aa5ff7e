"""What a boundary file holds, whatever its format."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from monitor.errors import InputError

MAX_BOUNDARY_BYTES = {"GeoJSON": 256 * 2**20, "a zip archive, unpacked,": 4 * 2**30}


@dataclass(frozen=True, eq=False)
class Feature:
    properties: Mapping[str, str]
    geometry: Mapping[str, Any] | bytes  # GeoJSON or WKB
    crs: str | None  # None for longitude and latitude


@dataclass(frozen=True, eq=False)
class Boundaries:
    path: Path
    features: list[Feature]
    layers: list[str] = field(default_factory=list)


def check_size(path: Path, kind: str, size_bytes: int, fix: str) -> None:
    if size_bytes > (limit := MAX_BOUNDARY_BYTES[kind]):
        raise InputError(f"{path}: {kind} may be at most {limit // 2**20:,} MB. {fix}")
