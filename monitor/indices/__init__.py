"""Indices: the ways of turning rain into the one number that a cover's threshold applies to."""

from collections.abc import Callable, Mapping
from typing import Any

from monitor.errors import InputError
from monitor.indices.base import Index
from monitor.indices.flood_probability import FloodProbability
from monitor.indices.rain_total import RainTotal
from monitor.indices.season_index import Season
from monitor.indices.standard_flood import StandardFlood

_KINDS: dict[str, Callable[[Mapping[str, Any]], Index]] = {
    FloodProbability.kind: FloodProbability.from_dict,
    RainTotal.kind: RainTotal.from_dict,
    StandardFlood.kind: StandardFlood.from_dict,
    Season.kind: Season.from_dict,
}


def index_from_dict(saved: Mapping[str, Any]) -> Index:
    """The index of an agreement or a file. The first release had one kind, and did not name it."""
    kind = saved.get("kind", FloodProbability.kind)
    if kind not in _KINDS:
        raise InputError(
            f"An agreement has an index of kind {kind}, which is newer than this program. "
            "Upgrade trigger-monitor."
        )
    return _KINDS[kind](saved)
