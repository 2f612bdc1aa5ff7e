"""One `[programmes.NAME]` block with `for_each` declares a programme for each feature of a file."""

import difflib
import re
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from monitor.config.programme import Programme
from monitor.config.region import as_text
from monitor.config.section import suggest
from monitor.config.toml_quoting import heading
from monitor.errors import InputError

Table = dict[str, Any]
FeatureValues = Callable[[Path, str], list[str]]

_WAYS_TO_A_THRESHOLD = {"threshold", "return_period_years"}


def members(
    name: str, block: Table, folder: Path, feature_values: FeatureValues
) -> Iterator[tuple[str, str, Table]]:
    """Each programme's name, the heading to blame for its errors, and its table."""
    where = heading(name)
    _check_spelling(block, where)
    shared = dict(block)
    key, overrides = shared.pop("for_each", None), shared.pop("overrides", {})
    if key is None and "overrides" not in block:
        yield name, where, {"title": _as_title(name)} | block
        return
    if not (isinstance(key, str) and isinstance(shared.get("region"), str)):
        raise InputError(
            f'[{where}]: for_each names a property, as in for_each = "name", and region must be '
            "a boundary file. overrides needs both."
        )
    if "feature" in shared:
        raise InputError(f"[{where}]: for_each picks each feature in turn. Remove feature.")
    try:
        values = feature_values(folder / Path(shared["region"]).expanduser(), key)
    except InputError as error:
        raise InputError(f"[{where}]: for_each: {error}") from None
    overrides = _checked_overrides(overrides, values, where)
    title = shared.get("title")
    if isinstance(title, str) and "{feature}" not in title and len(values) > 1:
        raise InputError(
            f"[{where}]: every programme would have the same title. Put {{feature}} in it, or "
            "leave it out to use each feature's own name."
        )
    for value in dict.fromkeys(values):
        table = _filled(_merged(shared, overrides.get(value, {})), value)
        table.setdefault("title", _as_title(value))
        blamed = f'{where}.overrides."{value}"' if value in overrides else where
        yield f"{name}-{slug(value)}", blamed, table | {"feature": {key: value}}


def _as_title(name: str) -> str:
    """A title that nobody typed must not be what makes a file invalid."""
    plain = "".join(" " if unicodedata.category(mark) == "Cc" else mark for mark in name)
    return plain.strip()[:200] or "-"


def _check_spelling(block: Table, where: str) -> None:
    """A programme's own settings are checked later, by a class that knows nothing of these two."""
    for key in block.keys() - Programme.model_fields.keys():
        near = difflib.get_close_matches(key.lower(), ["for_each", "overrides"], cutoff=0.8)
        if near and key != near[0]:
            raise InputError(f"[{where}]: {key} is not a setting. Did you mean {near[0]}?")


def _checked_overrides(overrides: object, values: list[str], where: str) -> dict[str, Table]:
    if not isinstance(overrides, dict) or not all(isinstance(o, dict) for o in overrides.values()):
        raise InputError(f'[{where}]: write each override as a table: [{where}.overrides."NAME"].')
    by_value = {as_text(value): table for value, table in overrides.items()}
    if len(by_value) < len(overrides):
        raise InputError(f"[{where}.overrides]: two tables name the same feature. Join them.")
    for value, table in by_value.items():
        if value not in values:
            raise InputError(
                f'[{where}.overrides]: no feature is called "{value}". {suggest(value, values)}'
            )
        if fixed := table.keys() & {"feature", "for_each", "overrides"}:
            raise InputError(
                f'[{where}.overrides."{value}"]: {min(fixed)} cannot be overridden. Remove it.'
            )
    return by_value


def _merged(shared: Table, own: Table) -> Table:
    both = [key for key in own if isinstance(own[key], dict) and isinstance(shared.get(key), dict)]
    if own.keys() & _WAYS_TO_A_THRESHOLD:
        shared = {key: value for key, value in shared.items() if key not in _WAYS_TO_A_THRESHOLD}
    return shared | own | {key: _merged(shared[key], own[key]) for key in both}


def _filled(value: Any, feature: str) -> Any:
    if isinstance(value, dict):
        return {key: _filled(item, feature) for key, item in value.items()}
    if isinstance(value, list):
        return [_filled(item, feature) for item in value]
    return value.replace("{feature}", feature) if isinstance(value, str) else value


def slug(text: str) -> str:
    """Payout ids and agreements hold these names: never change how they are made."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", bare).lower()))
