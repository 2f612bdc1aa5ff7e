"""A programme's newest model and terms, and what they make of the stored rain."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from monitor.config.spelling import heading
from monitor.days import each_day, shift
from monitor.errors import InputError
from monitor.grid import Floats
from monitor.model import Assessment, Model, assess
from monitor.service.contracts.agreements import Basis, Draft
from monitor.service.rainfall import covariates
from monitor.service.rainfall.cells import CellSet, no_rain, require_cells
from monitor.service.settings import Side, side, sides
from monitor.service.workspace import Workspace
from monitor.settlement import Cover, Schedule, Terms
from monitor.settlement.revisions import Values, choose, combine
from monitor.store import candidates, rain
from monitor.store.ledger import Row

_DAYS_A_QUERY = 2000


@dataclass(frozen=True)
class Trigger:
    """`fit` is the stored fit that the model came from; None for parameters given in the file."""

    side: Side
    cells: CellSet
    model: Model
    fit: Row | None


@dataclass(frozen=True, eq=False)
class Record:
    """The best stored rain: a row a day and a column a cell, with NaN for missing."""

    first_day: date
    rain_mm: Values

    @property
    def last_day(self) -> date:
        return shift(self.first_day, len(self.rain_mm) - 1)

    @property
    def days(self) -> list[date]:
        return each_day(self.first_day, self.last_day)


@dataclass(frozen=True, eq=False)
class Daily:
    """A model's assessment of every stored day."""

    first_day: date
    assessment: Assessment

    def probability(self, schedule: Schedule) -> Floats:
        """As settlement sees it: NaN on the days that would be undetermined."""
        found = self.assessment
        settled = found.complete.copy()
        for row in np.flatnonzero(~settled):
            settled[row] = schedule.triggers(found.probability[row])
        return np.where(settled, found.probability, np.nan)


def newest_trigger(workspace: Workspace, name: str, *, fallback: bool = False) -> Trigger:
    one = side(name, workspace.programme(name), fallback=fallback)
    return trigger_on(workspace, one, require_cells(workspace, one))


def trigger_on(workspace: Workspace, one: Side, cells: CellSet) -> Trigger:
    """The model given in the file, or else the newest fit."""
    if given := one.model():
        return Trigger(one, cells, given, None)
    fit = None
    if workspace.store.exists:
        with workspace.store.read() as transaction:
            fit = candidates.newest(transaction, one.programme, one.source)
    if fit is None:
        raise InputError(
            f"{one.programme} has no model for the source {one.source}. Run "
            f"`monitor fit {one.arguments}`, or give parameters under [{one.where}.model]."
        )
    if fit["cells_hash"] != cells.hash:
        raise InputError(
            f"The model of {one.programme} was fitted on another grid or other cells, and a model "
            f"belongs to its cells. Run `monitor backfill` and `monitor fit {one.arguments}` again."
        )
    return Trigger(one, cells, Model.from_dict(fit["model"]), fit)


def require_schedule(one: Side) -> Schedule:
    if one.schedule is None:
        raise InputError(
            f"[{heading(one.programme)}]: threshold is missing. Add the probability above which "
            "a day triggers, as in threshold = 0.25. `monitor verify` recommends one."
        )
    return one.schedule


def draft_cover(workspace: Workspace, name: str) -> Cover:
    programme, where = workspace.programme(name), f"{heading(name)}.cover"
    if programme.cover is None:
        raise InputError(f"[{where}] is missing. Add it, with start, end, currency and payout.")
    return programme.cover.frozen(
        workspace.source(programme.source).overdue_after_days, where=where
    )


def draft_terms(workspace: Workspace, name: str) -> Terms:
    """The terms as the file has them now."""
    schedules = [require_schedule(one) for one in sides(name, workspace.programme(name))]
    return Terms(draft_cover(workspace, name), *schedules)


def draft(workspace: Workspace, name: str, cells: list[CellSet]) -> Draft:
    """What `agree` would freeze, given the cells of each side."""
    bases = []
    for one, its_cells in zip(sides(name, workspace.programme(name)), cells, strict=True):
        trigger = trigger_on(workspace, one, its_cells)
        through = trigger.fit["through_day"] if trigger.fit else None
        bases.append(Basis(its_cells, trigger.model, require_schedule(one), through))
    return Draft(name, draft_cover(workspace, name), bases[0], bases[1] if bases[1:] else None)


def min_coverage(workspace: Workspace, name: str) -> float:
    cover = workspace.programme(name).cover
    return cover.min_coverage if cover else Cover.min_coverage


def stored_rain(
    workspace: Workspace, cells: CellSet, first: date | None = None, last: date | None = None
) -> Record | None:
    """Between two days, or from the first stored day to the last. None if nothing is stored."""
    with workspace.store.read() as transaction:
        span = rain.span(transaction, cells.series)
        if span is None:
            return None
        first, last = first or span[0], last or span[1]
        rain_mm = np.full((max((last - first).days + 1, 0), len(cells)), np.nan, dtype=np.float32)
        for start in each_day(first, last)[::_DAYS_A_QUERY]:
            end = min(shift(start, _DAYS_A_QUERY - 1), last)
            stored = rain.versions(transaction, [cells.series], start, end)[cells.series]
            for day, versions in stored.items():
                rain_mm[(day - first).days] = combine(choose(versions))
    return Record(first, rain_mm)


def require_rain(workspace: Workspace, one: Side, cells: CellSet) -> Record:
    record = stored_rain(workspace, cells)
    if record is None:
        raise no_rain(one)
    return record


def daily(workspace: Workspace, trigger: Trigger) -> Daily:
    name, record = trigger.side.programme, require_rain(workspace, trigger.side, trigger.cells)
    assessment = assess(
        trigger.model,
        record.rain_mm,
        trigger.cells.weights,
        record.first_day,
        min_coverage=min_coverage(workspace, name),
        series=covariates.lagged(workspace, name, trigger.model.series, record.days),
    )
    return Daily(record.first_day, assessment)
