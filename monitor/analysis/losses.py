"""A programme's catalogue of losses."""

from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from monitor.checksums import file_checksum
from monitor.config.catalogue import CatalogueSettings
from monitor.config.toml_quoting import heading
from monitor.errors import InputError
from monitor.jsonable import digest
from monitor.phrases import count
from monitor.workspace import Workspace

if TYPE_CHECKING:
    from monitor.catalogues import Catalogue, LossEvent

_ROWS_SHOWN = 5


@dataclass(frozen=True)
class Losses:
    """The events that touch the span in which a day that is not listed had no loss."""

    first: date
    last: date
    events: "tuple[LossEvent, ...]"
    skipped: tuple[str, ...]
    warnings: tuple[str, ...]
    hash: str
    # The first day, last day and loss in USD of each event that has an amount.
    amounts: tuple[tuple[date, date, float], ...]

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1

    def note(self, start: date, end: date) -> str:
        return "; ".join(e.note for e in self.events if e.start <= end and start <= e.end)


def catalogue(workspace: Workspace, name: str) -> "Catalogue":
    settings = _settings(workspace, name)
    where = f"{heading(name)}.catalogue"
    types = _season_types(workspace, name)
    return _read(_Reading(settings.path, catalogue_hash(settings), types, settings, where))


def _season_types(workspace: Workspace, name: str) -> tuple[str, ...] | None:
    """The hazards that a season cover is for, unless its catalogue names others."""
    programme = workspace.programme(name)
    if not (programme.index and programme.is_season) or programme.catalogue is None:
        return None
    if "types" in programme.catalogue.model_fields_set:
        return ()
    dry = [phase.pays_for_too_little for phase in programme.index.phases]
    return ("drought",) if all(dry) else ()


def outside_span(workspace: Workspace, name: str) -> "list[LossEvent]":
    """The events that lie wholly before `from` or after `through`."""
    settings = _settings(workspace, name)
    first, last = settings.from_day or date.min, settings.through or date.max
    return [e for e in catalogue(workspace, name).events if e.end < first or last < e.start]


def has_no_floods(workspace: Workspace, name: str) -> bool:
    """Whether the programme is a district for which `where` finds no flood within the span."""
    from monitor.catalogues import NoRowsError

    settings = workspace.programme(name).catalogue
    if settings is None or settings.where is None:
        return False
    try:
        return len(catalogue(workspace, name).events) == len(outside_span(workspace, name))
    except InputError as error:
        return isinstance(error, NoRowsError)  # Any other is raised again when it is fitted.


def first_skipped(skipped: tuple[str, ...]) -> list[str]:
    """A national export can have thousands of them."""
    if (more := len(skipped) - _ROWS_SHOWN) <= 0:
        return list(skipped)
    return [*skipped[:_ROWS_SHOWN], f"`monitor catalogue` lists {count(more, 'more such row')}."]


def require_losses(workspace: Workspace, name: str) -> Losses:
    settings = _settings(workspace, name)
    # Taken first, so that a file that changes while it is read counts as changed afterwards.
    inputs = catalogue_hash(settings)
    return losses_in(catalogue(workspace, name), settings, name, inputs)


def losses_in(found: "Catalogue", settings: CatalogueSettings, name: str, inputs: str) -> Losses:
    """`inputs` is the hash of what the catalogue was read from."""
    first, last, where = settings.from_day, settings.through, f"[{heading(name)}.catalogue]"
    if not found.events:
        problem = f"{where}: {settings.path.name} gives no events. Add some, or loosen the filters."
        raise InputError("\n".join([problem, *first_skipped(found.skipped), *found.account]))
    listed = f"The events run from {found.events[0].start} to {found.events[-1].end}."
    if first is None or last is None:
        missing = [key for key, day in (("from", first), ("through", last)) if day is None]
        raise InputError(
            f"{where}: add {' and '.join(missing)}. From the one day through the other, a day "
            f"that is not listed counts as having had no loss. {listed}"
        )
    events = tuple(event for event in found.events if event.start <= last and first <= event.end)
    if not events:
        raise InputError(
            f"{where}: there are no events from {first} through {last}. {listed} Correct from and "
            "through."
        )
    amounts = tuple((e.start, e.end, found.losses_usd[e]) for e in events if e in found.losses_usd)
    return Losses(first, last, events, found.skipped, found.warnings, inputs, amounts)


def catalogue_hash(settings: CatalogueSettings) -> str:
    """Of the file's bytes and its settings. It parses nothing, so the daemon can afford it."""
    try:
        checksum = file_checksum(settings.path) if settings.path.is_file() else None
    except OSError:
        checksum = None  # Reading it will say what is wrong.
    return digest([checksum, settings.model_dump(exclude={"path"}, exclude_defaults=True)])


@dataclass(frozen=True)
class _Reading:
    """Programmes with the same file and filters share one reading, until the file changes."""

    path: Path
    inputs: str
    season_types: tuple[str, ...] | None
    settings: CatalogueSettings = field(compare=False)
    where: str = field(compare=False)


@lru_cache(maxsize=256)
def _read(reading: _Reading) -> "Catalogue":
    from monitor.catalogues import read_catalogue

    return read_catalogue(reading.settings, where=reading.where, season_types=reading.season_types)


def _settings(workspace: Workspace, name: str) -> CatalogueSettings:
    settings = workspace.programme(name).catalogue
    if settings is None:
        raise InputError(
            f"[{heading(name)}.catalogue] is missing. Add it, with the path of a list of past "
            "floods, and from and through for the span in which that list is complete."
        )
    return settings
