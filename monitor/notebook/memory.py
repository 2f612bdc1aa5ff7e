"""A notebook's arguments as the workspace, rain and losses that the commands work with."""

import os
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
import xarray

from monitor import logs
from monitor.analysis.losses import Losses, losses_in
from monitor.catalogues import read_catalogue
from monitor.config.file import Config
from monitor.config.programme import Programme
from monitor.config.section import parse, suggest
from monitor.config.service import ServiceSettings
from monitor.config.table import TableSettings
from monitor.days import each_day
from monitor.errors import InputError
from monitor.indices.cell_set import CellSet
from monitor.ingest.rain_record import Record
from monitor.ingest.versions import Feed, Wanted
from monitor.phrases import count, spans
from monitor.regions.shapes import shape_in_memory
from monitor.settlement import screening
from monitor.sides import check_programme
from monitor.sources.base import Failure
from monitor.sources.files.arrays import ArraySource
from monitor.sources.files.settings import FilesSettings
from monitor.workspace import Workspace

PROGRAMME, SOURCE = "study", "rain"

_WHERE = f"programmes.{PROGRAMME}"
_SETTINGS = ["cells", "feature", "cell_weights", "index", "threshold", "return_period_years"]
_SETTINGS += ["catalogue", "fit", "model", "cover", "expenses", "parties", "pricing"]
_READING = sorted(ArraySource.reading_settings() - set(TableSettings.model_fields))
_FAILURES_SHOWN = 3


class Memory(Workspace):
    """One programme on one array, with no configuration file and no store."""

    store: Any = SimpleNamespace(exists=False)

    def __init__(
        self, rain: Any, region: Any, floods: Any, reading: Any, settings: Mapping[str, Any]
    ) -> None:
        programme = _programme(region, floods, settings)
        check_programme(PROGRAMME, programme)
        super().__init__(
            Config(Path("Study"), ServiceSettings.model_construct(), {PROGRAMME: programme})
        )
        self._sources[SOURCE] = _source(rain, reading)


def _refuse_others(given: Mapping[str, Any], known: list[str]) -> None:
    for name in given:
        if name not in known:
            raise InputError(f"{name} is not a setting of a study. {suggest(str(name), known)}")


def _table(name: str, value: Any) -> dict[str, Any]:
    if not isinstance(value, Mapping | None):
        raise InputError(f"{name} must be a dict of settings, not a {type(value).__name__}.")
    return dict(value or {})


def _is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)


def _programme(region: Any, floods: Any, settings: Mapping[str, Any]) -> Programme:
    _refuse_others(settings, _SETTINGS)
    table = {**settings, "source": SOURCE}
    catalogue = _table("catalogue", table.pop("catalogue", None))
    if "path" in catalogue or (catalogue and floods is None):
        raise InputError("Give the table of floods, or its path, as the argument floods.")
    if _is_path(floods):
        table["catalogue"] = catalogue | {"path": floods}
    elif floods is not None:
        table["catalogue"] = catalogue | {"path": "floods", "delimiter": ","}
    if not (isinstance(region, Mapping) or hasattr(region, "__geo_interface__")):
        table["region"] = region.tolist() if isinstance(region, np.ndarray) else region
        return parse(Programme, table, where=_WHERE, folder=Path())
    if "feature" in table:
        raise InputError("feature picks from a boundary file. Give only that feature as region.")
    programme = parse(Programme, table | {"region": "region"}, where=_WHERE, folder=Path())
    return programme.model_copy(update={"region": shape_in_memory(region)})


def _source(rain: Any, reading: Any) -> ArraySource:
    if not isinstance(rain, xarray.DataArray | xarray.Dataset):
        raise InputError(
            f"rain must be an xarray.DataArray or Dataset, not a {type(rain).__name__}. Open a "
            "file with xarray.open_dataset."
        )
    table = _table("source", reading)
    _refuse_others(table, _READING)
    table |= {"kind": "files", "path": SOURCE}
    settings = parse(FilesSettings, table, where=f"sources.{SOURCE}", folder=Path())
    source = ArraySource(SOURCE, settings, rain)
    for holding in source.survey({}):
        if holding.problem:
            raise InputError(holding.problem)
    return source


def read_losses(memory: Memory, floods: Any) -> Losses | None:
    settings, content = memory.programme(PROGRAMME).catalogue, None
    if settings is None:
        return None
    if memory.programme(PROGRAMME).is_season:
        raise InputError("A study of a season cover only back-tests it. Leave out floods.")
    if not _is_path(floods):
        if not (hasattr(floods, "columns") and hasattr(floods, "to_csv")):
            raise InputError(
                f"floods must be a pandas.DataFrame or a path, not a {type(floods).__name__}. "
                "Give it the columns start and end."
            )
        content = floods.to_csv(index=any(floods.index.names)).encode()
    found = read_catalogue(settings, where=f"{_WHERE}.catalogue", content=content)
    return losses_in(found, settings, PROGRAMME, "")


def read_rain(memory: Memory, cells: CellSet) -> Record:
    """What `backfill` would store. A day that it would report as failed is an error."""
    source, now = memory.source(SOURCE), memory.now()
    first, last = source.span()
    assert last is not None
    feed = Feed(source, [Wanted(cells, first, last)])
    results = [one for burst in feed.bursts(each_day(first, last), {}) for one in burst]
    results.sort(key=lambda result: result.day)
    if failures := [f"{one.day}: {one.reason}" for one in results if isinstance(one, Failure)]:
        total = f"The rain of {count(len(failures), 'day')} cannot be used."
        raise InputError("\n".join([total, *failures[:_FAILURES_SHOWN]]))
    kept: dict[date, bytes] = {}
    early, stuck = [], []
    for _, packed, rain in feed.arrivals(results):
        if any(screening.was_written_early(part.ended_at, None, now, now) for part in rain.parts):
            early.append(rain.day)
        elif screening.is_stuck(packed, ({grid} for grid in reversed(kept.values())), ()):
            stuck.append(rain.day)
        else:
            kept[rain.day] = packed
    for days, why in ((early, "it has not fallen yet"), (stuck, "the same grid keeps repeating")):
        if days:
            remark = f"The rain of {spans(days)} counts as missing, because {why}."
            logs.warning("rain.refused", remark=remark)
    if not kept:
        raise InputError("rain has no whole past day in the region. Check its times and values.")
    first = min(kept)
    rain_mm = np.full(((max(kept) - first).days + 1, len(cells)), np.nan, dtype=np.float32)
    for day, packed in kept.items():
        rain_mm[(day - first).days] = np.frombuffer(packed, "<f4")
    return Record(first, rain_mm)
