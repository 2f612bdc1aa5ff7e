"""From a box or a boundary file to a programme's cells.

NumPy and shapely are imported on first use, because reading the settings may need `feature_values`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from monitor.regions.features import feature_values

if TYPE_CHECKING:
    from monitor.regions.cells import region_cells
    from monitor.regions.shapes import outline, region_digest

__all__ = ["feature_values", "outline", "region_cells", "region_digest"]

_MODULES = {"outline": "shapes", "region_cells": "cells", "region_digest": "shapes"}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(name)
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
