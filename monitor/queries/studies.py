"""Results that read a programme's whole record or its files, kept until their inputs change."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from monitor.analysis.drafts import draft
from monitor.analysis.losses import catalogue
from monitor.analysis.record_terms import completed
from monitor.config.programme import Programme
from monitor.errors import MonitorError, StoreError
from monitor.ingest.cells import require_cells
from monitor.settlement.agreement import Draft
from monitor.sides import sides
from monitor.store import agreements, candidates, rain
from monitor.workspace import Workspace

if TYPE_CHECKING:
    from monitor.analysis.bad_seasons import SeasonCheck
    from monitor.analysis.price import Price
    from monitor.catalogues import LossEvent

T = TypeVar("T")

_MOST_KEPT = 32


@dataclass(frozen=True)
class Attempt(Generic[T]):
    """A value, or else why there is none and what to do about it."""

    value: T | None
    problem: str | None = None


def attempt(work: Callable[[], T]) -> Attempt[T]:
    """For a part of a page that the rest can do without."""
    try:
        return Attempt(work())
    except StoreError:
        raise
    except MonitorError as error:
        return Attempt(None, str(error))


def file_stamp(path: Path) -> tuple[int, int, int] | None:
    try:
        facts = path.stat()
    except OSError:
        return None
    return facts.st_ino, facts.st_mtime_ns, facts.st_size


class Study:
    """One programme as the file has it. Each result is worked out when first asked for."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        self._workspace, self._name = workspace, name

    @cached_property
    def floods(self) -> "Attempt[tuple[LossEvent, ...]]":
        programme = self._workspace.config.programmes.get(self._name)
        if programme is None or programme.catalogue is None:
            return Attempt(())
        return attempt(lambda: catalogue(self._workspace, self._name).events)

    @cached_property
    def outline(self) -> Attempt[dict[str, Any]]:
        from monitor.regions import outline

        return attempt(lambda: outline(self._workspace.programme(self._name)))

    @cached_property
    def terms(self) -> Attempt[Draft]:
        """What `agree` would freeze now."""
        workspace, name = self._workspace, self._name

        def proposed() -> Draft:
            every = sides(name, workspace.programme(name))
            cells = [require_cells(workspace, side) for side in every]
            return completed(workspace, draft(workspace, name, cells))

        return attempt(proposed)

    @cached_property
    def price(self) -> "Attempt[Price]":
        from monitor.analysis.price import price

        return attempt(lambda: price(self._workspace, self._name))

    @cached_property
    def bad_seasons(self) -> "Attempt[SeasonCheck]":
        from monitor.analysis.bad_seasons import check_seasons

        return attempt(lambda: check_seasons(self._workspace, self._name))


class Studies:
    """The studies that were asked for most lately."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._lock = workspace, threading.Lock()
        self._kept: dict[str, tuple[object, Study]] = {}

    def of(self, name: str) -> Study:
        inputs = self._inputs(name)
        with self._lock:
            kept = self._kept.pop(name, None)
            if kept is None or kept[0] != inputs:
                kept = inputs, Study(self._workspace, name)
            self._kept[name] = kept
            if len(self._kept) > _MOST_KEPT:
                del self._kept[next(iter(self._kept))]
        return kept[1]

    def _inputs(self, name: str) -> object:
        config, store = self._workspace.config, self._workspace.store
        programme = config.programmes.get(name)
        if programme is None:
            return None
        inputs: list[object] = [
            programme,
            config.settings.sources,
            *map(file_stamp, _files(programme)),
        ]
        if store.exists:
            with store.read() as transaction:
                fit = candidates.newest(transaction, name, programme.source)
                region = rain.region(transaction, name, programme.source)
                inputs += [
                    rain.last_id(transaction),
                    len(agreements.steps(transaction, [name])),
                    fit and fit["id"],
                    region and region["digest"],
                ]
        return inputs


def _files(programme: Programme) -> list[Path]:
    named = [
        programme.region,
        programme.cell_weights,
        programme.catalogue and programme.catalogue.path,
    ]
    named += [series.path for series in programme.series.values()]
    return [path for path in named if isinstance(path, Path)]
