"""What a boundary file holds, whatever its format."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any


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
