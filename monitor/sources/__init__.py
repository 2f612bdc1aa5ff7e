"""Sources of daily rain. A kind's module is imported only when a table names it."""

from collections.abc import Mapping
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from typing import TYPE_CHECKING, Any

from monitor.config.section import parse, suggest
from monitor.errors import InputError

if TYPE_CHECKING:
    from monitor.sources.base import Source

_GROUP = "trigger_monitor.sources"
_BUILT_IN = {
    "files": "monitor.sources.files:FilesSource",
    "cmorph": "monitor.sources.providers.cmorph:CmorphSource",
    "chirps": "monitor.sources.providers.chirps:ChirpsSource",
    "imerg": "monitor.sources.providers.imerg:ImergSource",
    "open-meteo": "monitor.sources.providers.open_meteo:OpenMeteoSource",
}


def kinds() -> list[str]:
    """Our own kinds, and then those of other installed packages."""
    return [*_BUILT_IN, *sorted(entry_points(group=_GROUP).names - _BUILT_IN.keys())]


def open_source(
    name: str, table: Mapping[str, Any], folder: Path, reading: Mapping[str, Any] | None = None
) -> "Source[Any]":
    """Check a `[sources.NAME]` table and make its source. Paths are relative to `folder`.

    An agreed `reading`, as `Source.reading` gave it, replaces the table's own reading settings.
    """
    where = f"sources.{name}"
    if not isinstance(table, Mapping):
        raise InputError(f"[{where}]: it must be a table, with its own [heading].")
    if "kind" not in table:
        raise InputError(f"[{where}]: kind is missing. Add it. {suggest('', kinds())}")
    source_class = _load(str(table["kind"]), where)
    if reading is not None:
        names = source_class.reading_settings()
        table = {key: value for key, value in table.items() if key not in names}
        table |= {key: value for key, value in reading.items() if key != "edition"}
    settings: Any = parse(source_class.settings_class, dict(table), where=where, folder=folder)
    if reading is not None and table["kind"] == "files":
        settings = settings.in_edition(reading.get("edition", 1), where)
    return source_class(name, settings)


def _load(kind: str, where: str) -> "type[Source[Any]]":
    from monitor.sources.base import Source

    if kind in _BUILT_IN:
        return EntryPoint(kind, _BUILT_IN[kind], _GROUP).load()
    entry = next(iter(entry_points(group=_GROUP, name=kind)), None)
    if entry is None:
        raise InputError(f'[{where}]: kind = "{kind}" is not known. {suggest(kind, kinds())}')
    fix = "Fix or reinstall the package that provides it."
    try:
        loaded = entry.load()
    except Exception as error:
        raise InputError(
            f'[{where}]: kind = "{kind}": {entry.value} cannot be loaded: {error}. {fix}'
        ) from None
    if not (isinstance(loaded, type) and issubclass(loaded, Source)):
        raise InputError(f'[{where}]: kind = "{kind}": {entry.value} is not a Source. {fix}')
    return loaded
