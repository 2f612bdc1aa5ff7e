"""Testing everything that a file names. Nothing is created or changed."""

import os
import uuid
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import partial
from pathlib import Path
from typing import Literal

import numpy as np

from monitor.alerts import Message, open_channel
from monitor.analysis import losses
from monitor.analysis.drafts import model_on
from monitor.clock import system_clock
from monitor.config.file import Config, read_document, salvage
from monitor.config.section import read_secret
from monitor.config.service import WebSettings
from monitor.config.toml_quoting import heading
from monitor.errors import InputError, describe
from monitor.indices.cell_set import CellSet
from monitor.ingest import covariates
from monitor.ingest.cells import stored_cells
from monitor.ingest.climate import Climate
from monitor.ingest.climate_report import choose_regions, stored_climate
from monitor.ledger import agreement_warnings
from monitor.model import SeriesTerm
from monitor.onboarding import source_checks
from monitor.onboarding.source_checks import Remarks, Result, any_point
from monitor.phrases import count
from monitor.regions import feature_values, region_cells
from monitor.sides import Side, check_programme, sides
from monitor.sources.base import Holding
from monitor.store import upgrades
from monitor.workspace import Report, Workspace, unreported


@dataclass(frozen=True)
class Finding:
    """`failed` is for what could not be reached. A `warning` stops nothing that is set up."""

    part: str
    name: str
    result: Result
    message: str


def check(
    path: Path,
    check_web: Callable[[WebSettings], object],
    *,
    send: bool = False,
    strict: bool = False,
    report: Report = unreported,
) -> list[Finding]:
    """Every finding. What depends on a broken part is left untested.

    `check_web` raises InputError if the pages could not be served. If `strict`, a provider
    that has old days and no new ones fails.
    """
    try:
        config, problems = salvage(read_document(path), path, feature_values)
    except InputError as error:
        return [Finding("file", path.name, "bad_input", str(error))]
    found = [Finding("file", path.name, "bad_input", problem) for problem in problems]
    with _Inspection(config, check_web, strict=strict) as inspection:
        steps = inspection.steps(send=send, file_is_sound=not problems)
        for done, (part, name, step) in enumerate(steps):
            report(done, len(steps))
            found += [Finding(part, name, *remark) for remark in _guarded(step)]
    return list(dict.fromkeys(found))


def other_providers(path: Path, mirror: str | None, report: Report = unreported) -> list[Finding]:
    """Findings on each provider that the file, if there is one, does not declare."""
    declared = []
    if path.exists():
        try:
            config, _ = salvage(read_document(path), path, feature_values)
        except InputError:
            return []  # It may name mirrors that we must use. `check` reports it.
        declared = [table.get("kind") for table in config.settings.sources.values()]
    kinds, found = [kind for kind in source_checks.PROVIDERS if kind not in declared], []
    for done, kind in enumerate(kinds):
        report(done, len(kinds))
        step = partial(source_checks.undeclared_provider, kind, mirror, system_clock().date())
        found += [Finding("provider", kind, *remark) for remark in _guarded(step)]
    return found


def _guarded(step: Callable[[], Remarks]) -> Remarks:
    try:
        yield from step()
    except Exception as error:
        yield "bad_input" if isinstance(error, InputError) else "failed", describe(error)


class _Inspection(Workspace):
    """A workspace on the sound parts of a file. Later steps use what earlier ones found."""

    def __init__(
        self, config: Config, check_web: Callable[[WebSettings], object], *, strict: bool
    ) -> None:
        super().__init__(config)
        self._check_web, self._strict = check_web, strict
        self._store_state: Literal["unusable", "empty", "current"] = "unusable"
        self._holdings: dict[str, list[Holding]] = {}  # of the sources that are files
        self._cells: dict[str, dict[str, CellSet]] = {}  # by source, and then by programme

    def steps(
        self, *, send: bool, file_is_sound: bool
    ) -> list[tuple[str, str, Callable[[], Remarks]]]:
        settings, names = self.config.settings, self.config.programmes
        every_side = [side for name in names for side in sides(name, names[name])]
        steps: list[tuple[str, str, Callable[[], Remarks]]] = []
        if file_is_sound:
            steps.append(("file", self.config.path.name, self._file))
        steps.append(("store", "database", self._store))
        steps += [("source", name, partial(self._source, name)) for name in settings.sources]
        steps += [("region", side.programme, partial(self._region, side)) for side in every_side]
        steps += [("source", name, partial(self._rain, name)) for name in settings.sources]
        steps += [("catalogue", name, partial(self._catalogue, name)) for name in names]
        steps += [
            ("series", name, partial(self._series, name, key))
            for name in names
            for key in names[name].series
        ]
        steps += [("model", side.programme, partial(self._model, side)) for side in every_side]
        steps += [("terms", name, partial(self._terms, name)) for name in names]
        steps += [("alerts", name, partial(self._target, name, send)) for name in settings.alerts]
        return [*steps, ("heartbeat", "url", self._heartbeat), ("web", "pages", self._web)]

    def _file(self) -> Remarks:
        if self.config.programmes:
            label = ", on simulated rain" * self.config.settings.simulated
            yield "ok", f"It declares {count(len(self.config.programmes), 'programme')}{label}."
        else:
            yield "warning", "It declares no programme. Add [programmes.NAME]."

    def _store(self) -> Remarks:
        store = self.store
        if store.file and not all(
            os.access(place, os.W_OK) for place in (store.file, store.file.parent) if place.exists()
        ):
            yield "failed", f"This user cannot write to {store} or to its folder. Allow it."
        revision = store.revision()
        upgrades.refuse_newer(revision, str(store))
        if revision is None:
            self._store_state = "empty"
            yield "ok", f"{store} will be set up on first use."
        elif upgrades.is_current(revision):
            self._store_state = "current"
            yield "ok", f"{store} answers, and its schema is current."
        else:
            yield "warning", f"{store} will be upgraded on first use. Back it up first."

    def _source(self, name: str) -> Remarks:
        source = self.source(name)
        holdings = source.survey({})
        if holdings is not None:
            self._holdings[name] = holdings
            yield from source_checks.survey(holdings)
        if not holdings or any(one.first_day for one in holdings):
            source.grid()
            self._cells[name] = {}

    def _region(self, side: Side) -> Remarks:
        if side.source in self._cells:
            source = self.source(side.source)
            found = region_cells(side.region, source.grid(), where=heading(side.programme))
            cells = CellSet.of(source.name, source.product, found.points, found.weights)
            self._cells[side.source][side.programme] = cells
            yield "ok", f"{count(len(cells), 'cell')} of the source {side.source}."

    def _rain(self, name: str) -> Remarks:
        if name not in self._cells:
            return
        source, cells = self.source(name), self._cells[name]
        if name in self._holdings:
            yield from source_checks.files(source, self._holdings[name], cells, self.today())
            return
        regions, notes = choose_regions(cells)
        stored = {label: self._climate(programme, name) for label, programme in regions.items()}
        points = next((one.points for one in cells.values()), None) or any_point(source.grid())
        wanted = self._wanted_days(list(cells)[:1], [one for one in stored.values() if one][:1])
        yield from source_checks.provider(source, points, self.today(), wanted, strict=self._strict)
        yield from source_checks.climate(stored, notes)

    def _climate(self, name: str, source: str) -> Climate | None:
        if self._store_state != "current":
            return None
        side = next(one for one in sides(name, self.programme(name)) if one.source == source)
        kept = stored_cells(self, side)
        return stored_climate(self, kept) if kept else None

    def _wanted_days(self, programmes: list[str], climates: list[Climate]) -> list[date]:
        """Days that a mirror is likely to hold, if it holds only what its users need."""
        days = [one.day(-1) for one in climates]
        for programme in map(self.programme, programmes):
            if programme.cover:
                days.append(programme.cover.start)
            if programme.catalogue and programme.catalogue.through:
                days.append(programme.catalogue.through)
        return [day for day in days if day < self.today()]

    def _catalogue(self, name: str) -> Remarks:
        programme = self.programme(name)
        settings = programme.catalogue
        if settings is None:
            if programme.model is None and programme.index is None:
                yield "warning", "There is no catalogue, which fit needs. Add one, or set an index."
            return
        catalogue = losses.catalogue(self, name)
        if events := len(catalogue.events) - len(losses.outside_span(self, name)):
            yield "ok", f"{count(events, 'event')} to fit and verify on."
        else:
            yield "warning", "No event is left. Check from, through, country, where and types."
        if not ((settings.from_day and settings.through) or programme.is_season):
            yield "warning", "Before you fit, set from and through: the span that it lists in full."
        for remark in (*losses.first_skipped(catalogue.skipped), *catalogue.warnings):
            yield "warning", remark

    def _series(self, name: str, key: str) -> Remarks:
        settings = self.programme(name).series[key]
        term = SeriesTerm(key, settings.lag_days, settings.lag_months)
        cover = self.programme(name).cover
        day = min(self.today(), cover.end) if cover else self.today()
        if np.isnan(covariates.lagged(self, name, [term], [day])[key][0]):
            yield (
                "warning",
                f"{key} has no value for {term.source_day(day)}, so a model that reads it "
                f"cannot decide {day}. Add that date to the series.",
            )
        else:
            yield "ok", f"{key} has the value that {day} needs."

    def _model(self, side: Side) -> Remarks:
        if self.programme(side.programme).is_season:
            yield "ok", f"The season's phases read {side.source}, and need no fit."
            return
        if side.index:
            yield "ok", f"The index for {side.source} is the {side.index.noun}, which needs no fit."
            return
        model, origin = side.model(), "given in the configuration file"
        if model is None:
            has_cells = side.programme in self._cells.get(side.source, ())
            if self._store_state == "unusable" or not has_cells:
                return
            cells = stored_cells(self, side) if self._store_state == "current" else None
            try:
                candidate = cells and model_on(self, side, cells)
            except InputError:
                candidate = None
            if not (candidate and candidate.fit):
                step = "monitor fit" if cells else "monitor backfill, and then monitor fit"
                yield "warning", f"None is fitted on these cells. Run: {step}"
                return
            model, origin = candidate.model, f"fitted through {candidate.fit['through_day']}"
        if reason := model.falls_with_rain():
            yield "bad_input", f"[{side.where}.model]: {reason}. Change it, or fit again."
        else:
            yield "ok", f"The model for {side.source} is {origin}."

    def _terms(self, name: str) -> Remarks:
        programme = self.programme(name)
        check_programme(name, programme)
        cover = programme.cover
        has_threshold = programme.threshold or programme.return_period_years or programme.is_season
        lacking = ["a threshold"] * (not has_threshold) + ["a cover"] * (cover is None)
        if lacking:
            yield "warning", f"Before you agree, add {' and '.join(lacking)}."
        elif cover:
            yield "ok", f"The cover runs from {cover.start} to {cover.end}."
        targets_are_sound = set(programme.alerts) <= self.config.settings.alerts.keys()
        if cover and cover.end >= self.today() and targets_are_sound:
            yield from (("warning", text) for text in agreement_warnings.about_alerts(self, name))

    def _target(self, name: str, send: bool) -> Remarks:
        channel = open_channel(name, self.config.settings.alerts[name])
        if not any(name in programme.alerts for programme in self.config.programmes.values()):
            yield "warning", "No programme names it in its alerts, so it will be told nothing."
        if not send:
            yield "ok", "Its settings are sound. --send delivers a test message."
            return
        text = f"This tests the alert target {name}. It is no payout, and needs no action."
        data = {"target": name, "text": text}
        title = "Test from trigger-monitor"
        channel.send(Message(f"test_{uuid.uuid4().hex}", "test", self.now(), data, title, text))
        yield "ok", "It took a test message."

    def _heartbeat(self) -> Remarks:
        from monitor.alerts.http import is_address

        if beat := self.config.settings.heartbeat:
            url = beat.url or read_secret("url", beat.url_env, beat.url_file, where="heartbeat")
            if not is_address(url or ""):
                raise InputError("[heartbeat]: write the url like https://example.org/ping.")
            yield "ok", "It is well formed. It is not called, as that would say the daemon runs."

    def _web(self) -> Remarks:
        if web := self.config.settings.web:
            self._check_web(web)
            yield "ok", f"The pages may be served on {web.host}."
