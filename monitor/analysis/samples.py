"""Stored rain, a catalogue and users' series, joined as the mathematics takes them."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

import numpy as np

from monitor.analysis.drafts import coverage_terms
from monitor.analysis.losses import Losses, require_losses
from monitor.days import shift
from monitor.errors import InputError
from monitor.indices.base import Covariate
from monitor.indices.cell_set import CellSet
from monitor.ingest import covariates
from monitor.ingest.cells import require_cells
from monitor.ingest.rain_record import Record, stored_rain
from monitor.model.sample import Sample
from monitor.model.spec import LONGEST_WINDOW_DAYS
from monitor.phrases import count, typed
from monitor.sides import side
from monitor.store import rain
from monitor.workspace import Workspace


def pool_of(workspace: Workspace, name: str) -> list[str]:
    """The programmes that share a fit with this one, itself included, in the file's order."""
    pool = workspace.programme(name).pool
    if pool is None:
        return [name]
    return [other for other, its in workspace.config.programmes.items() if its.pool == pool]


def whole_sample(
    workspace: Workspace, name: str, cells: CellSet, losses: Losses, terms: Iterable[Covariate]
) -> Sample:
    """From a little before the catalogue's span to the last stored day."""
    with workspace.store.read() as transaction:
        stored = rain.span(transaction, cells.series)
    record = None
    if stored and stored[0] <= losses.last and losses.first <= stored[1]:
        first = max(stored[0], shift(losses.first, -LONGEST_WINDOW_DAYS))
        record = stored_rain(workspace, cells, first, stored[1])
    if record is None:
        raise InputError(
            f"No rain from the source {cells.source} is stored for the catalogue's span, "
            f"{losses.first} to {losses.last}. Run `monitor backfill {typed(name)}`, or correct "
            "from and through."
        )
    return sample_of(workspace, name, cells, record, losses, terms)


def sample_of(
    workspace: Workspace,
    name: str,
    cells: CellSet,
    record: Record,
    losses: Losses,
    terms: Iterable[Covariate],
) -> Sample:
    min_coverage, coverage = coverage_terms(workspace, name)
    sample = Sample(
        record.rain_mm,
        cells.weights,
        record.first_day,
        np.full(len(record.rain_mm), np.nan),
        min_coverage,
        covariates.lagged(workspace, name, terms, record.days),
        coverage,
    )
    loss = sample.loss.copy()
    loss[sample.span(losses.first, losses.last)] = 0
    for event in losses.events:
        loss[sample.span(max(event.start, losses.first), min(event.end, losses.last))] = 1
    return replace(sample, loss=loss)


def through(sample: Sample, last: date) -> Sample:
    """Without later rain, so that a fit does not change as days arrive."""
    return sample.rows(0, sample.span(last, last).stop)


def neighbours(
    workspace: Workspace, names: Iterable[str], terms: Iterable[Covariate]
) -> list[Sample]:
    """The samples of the other programmes in a pool."""
    found = []
    for name in names:
        losses = require_losses(workspace, name)
        cells = require_cells(workspace, side(name, workspace.programme(name)))
        found.append(through(whole_sample(workspace, name, cells, losses, terms), losses.last))
    return found


def left_out(losses: Losses, days_used: int, *, series: bool) -> str | None:
    """What to say of the days in the catalogue's span that could not be used."""
    if days_used == losses.days:
        return None
    lacking = "rain or of a series' value" if series else "rain"
    return (
        f"Left out for lack of {lacking}: {losses.days - days_used:,} of the "
        f"{count(losses.days, 'day')} in the catalogue's span, {losses.first} to {losses.last}. "
        "`monitor backfill` stores all the rain that the source has. If it has none for those "
        "days, narrow the catalogue's from and through."
    )
