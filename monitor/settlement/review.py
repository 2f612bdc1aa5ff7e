"""Suspect rain waits, briefly. It is never discarded, because real floods are outliers too."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from monitor.days import shift
from monitor.grid import MOST_MM, Floats
from monitor.indices.base import IndexInputs
from monitor.indices.phase_measures import Phase
from monitor.indices.season_index import Season, daily_mean_mm
from monitor.settlement.agreement import Basis
from monitor.settlement.amounts import Schedule
from monitor.settlement.decision_inputs import DayInputs, Reader
from monitor.settlement.entries import DryRun, Review, SuspectCell
from monitor.settlement.revisions import Values

if TYPE_CHECKING:
    from monitor.settlement.decision import Decision

DEFAULT_ABOVE_MM = 500.0
RECORD_YEARS = 10
RECORD_DAYS = 365 * RECORD_YEARS
_TIMES_THE_RECORD = 1.5
_MOST_GAPS = 0.1  # of a past phase, for its dry runs to count


def review_level(record_mm: Values | None) -> float:
    """The `review_above_mm` that a stored record, with a row a day, gives an agreement."""
    if record_mm is None:
        return DEFAULT_ABOVE_MM
    possible = record_mm <= MOST_MM  # Earlier releases stored more than any cell can have.
    if possible.any(axis=1).sum() < RECORD_DAYS:
        return DEFAULT_ABOVE_MM
    return round(_TIMES_THE_RECORD * float(record_mm[possible].max()), 1)


def find_review(reader: Reader, inputs: DayInputs, window: IndexInputs) -> Review | None:
    """A trigger day's suspect rain, and its index with that rain taken as missing."""
    basis, first, day = reader.basis, reader.agreement.primary, inputs.day
    schedule = basis.schedule.on(day)
    if first.season and pays_for_too_little(first.season.phase_of(day)[0], schedule):
        runs, without = _suspect_dry_runs(first.season, window, inputs.longest_dry_days)
        review = Review((), None, dry_runs=runs)
    else:
        cells, without = _suspect_cells(basis, window)
        if window.first_source:
            more, first_source = _suspect_cells(first, window.first_source)
            cells, without = more + cells, replace(without, first_source=first_source)
        review = Review(cells, None)
    if not (review.cells or review.dry_runs):
        return None
    values = basis.index.evaluate(without)
    value, _ = schedule.by_amount(float(values.least[-1]), float(values.most[-1]))
    return replace(review, sound_value=value if schedule.triggers(value) else None)


def pays_for_too_little(phase: Phase, curve: Schedule) -> bool:
    """Whether a false zero, and not a spike, is what could pay it wrongly."""
    return phase.rises_with_rain != curve.pays_for_more


def longest_earlier_run(phase: Phase, past_mm: Iterable[Floats]) -> int | None:
    """Of the phase's daily means in earlier years. None unless enough of those are nearly whole."""
    runs = [phase.longest_dry_run(year_mm) for year_mm in past_mm if is_nearly_whole(year_mm)]
    return max(runs) if len(runs) >= RECORD_YEARS else None


def is_nearly_whole(mean_mm: Floats) -> bool:
    return bool(np.isnan(mean_mm).mean() <= _MOST_GAPS)


def _suspect_dry_runs(
    season: Season, window: IndexInputs, longest_days: int | None
) -> tuple[tuple[DryRun, ...], IndexInputs]:
    phase, dates = season.phase_of(window.first_day)
    if longest_days is None:
        return (), window
    found, suspect = [], np.zeros((dates.days, 1), dtype=bool)
    for run in phase.dry_runs(daily_mean_mm(window)):
        if len(run) > _TIMES_THE_RECORD * longest_days:
            found.append(
                DryRun(shift(dates.first, run[0]), shift(dates.first, run[-1]), longest_days)
            )
            suspect[run] = True
    first_source = window.first_source and _blanked(window.first_source, suspect)
    return tuple(found), replace(_blanked(window, suspect), first_source=first_source)


def _blanked(window: IndexInputs, where: NDArray[np.bool_]) -> IndexInputs:
    return replace(window, rain_mm=np.where(where, np.nan, window.rain_mm))


def _suspect_cells(
    basis: Basis, window: IndexInputs
) -> tuple[tuple[SuspectCell, ...], IndexInputs]:
    level = DEFAULT_ABOVE_MM if basis.review_above_mm is None else basis.review_above_mm
    above, points = window.rain_mm > level, basis.cells.points
    cells = tuple(
        SuspectCell(
            shift(window.first_day, int(row)),
            round(float(points.lat[cell]), 5),
            round(float(points.lon[cell]), 5),
            float(str(window.rain_mm[row, cell])),
        )
        for row, cell in np.argwhere(above)
    )
    return cells, _blanked(window, above)


def start_review(
    decision: "Decision", earlier: Sequence["Decision"], review_days: int | None, now: datetime
) -> "Decision":
    """Give a new decision's review its end. News of the same cells does not put that off.

    New suspect cells start a new review. So does a rise in the same ones after theirs has ended.
    A dry run that grows is the same run.
    """
    review = decision.review
    if review is None or not review_days:
        return decision
    until = now + timedelta(review_days)
    before = earlier[-1].review if earlier else None
    if before and before.until:
        had_mm = {cell[:3]: cell.rain_mm for cell in before.cells}
        same_cells = all(cell[:3] in had_mm for cell in review.cells)
        risen = same_cells and any(cell.rain_mm > had_mm[cell[:3]] for cell in review.cells)
        same_runs = all(
            any(run.first <= old.last and old.first <= run.last for old in before.dry_runs)
            for run in review.dry_runs
        )
        if same_cells and same_runs and (now < before.until or not risen):
            until = before.until
    return replace(decision, review=replace(review, until=until))
