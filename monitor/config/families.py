"""One `[programmes.NAME]` block with `for_each` declares a programme for each feature of a file."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from monitor.config.section import suggest
from monitor.errors import InputError

Table = dict[str, Any]
FeatureValues = Callable[[Path, str], list[str]]


def members(
    name: str, block: Table, folder: Path, feature_values: FeatureValues
) -> Iterator[tuple[str, str, Table]]:
    """Each programme's name, the heading to blame for its errors, and its table."""
    where = f"programmes.{name}"
    shared = dict(block)
    key, overrides = shared.pop("for_each", None), shared.pop("overrides", {})
    if key is None and "overrides" not in block:
        yield name, where, block
        return
    if not (isinstance(key, str) and isinstance(shared.get("region"), str)):
        raise InputError(
            f'[{where}]: for_each names a property, as in for_each = "name", and region must be '
            "a boundary file. overrides needs both."
        )
    if "feature" in shared:
        raise InputError(f"[{where}]: for_each picks each feature in turn. Remove feature.")
    values = feature_values(folder / Path(shared["region"]).expanduser(), key)
    _check_overrides(overrides, values, where)
    for value in dict.fromkeys(values):
        table = _merged(shared, overrides.get(value, {})) | {"feature": {key: value}}
        if isinstance(table.get("catalogue"), dict):
            table["catalogue"] = _filled(table["catalogue"], value)
        heading = f'{where}.overrides."{value}"' if value in overrides else where
        yield f"{name}-{_slug(value)}", heading, table


def _check_overrides(overrides: object, values: list[str], where: str) -> None:
    if not isinstance(overrides, dict) or not all(isinstance(o, dict) for o in overrides.values()):
        raise InputError(f'[{where}]: write each override as a table: [{where}.overrides."NAME"].')
    for value in overrides:
        if value not in values:
            raise InputError(
                f'[{where}.overrides]: no feature is called "{value}". {suggest(value, values)}'
            )


def _merged(shared: Table, own: Table) -> Table:
    both = [key for key in own if isinstance(own[key], dict) and isinstance(shared.get(key), dict)]
    return shared | own | {key: _merged(shared[key], own[key]) for key in both}


def _filled(table: Table, feature: str) -> Table:
    return {
        key: value.replace("{feature}", feature) if isinstance(value, str) else value
        for key, value in table.items()
    }


def _slug(text: str) -> str:
    """Payout ids and agreements hold these names: never change how they are made."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare).lower()))
