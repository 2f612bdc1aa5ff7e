"""Suspect rain waits, briefly. It is never discarded, because real floods are outliers too."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from monitor.days import shift
from monitor.grid import MOST_MM
from monitor.indices.base import IndexInputs
from monitor.indices.phase_measures import Phase
from monitor.indices.season_index import Season, daily_mean_mm
from monitor.settlement.agreement import Agreement, Basis
from monitor.settlement.amounts import Schedule
from monitor.settlement.entries import DryRun, Review, SuspectCell
from monitor.settlement.revisions import Values

if TYPE_CHECKING:
    from monitor.settlement.decision import Decision

DEFAULT_ABOVE_MM = 500.0
RECORD_YEARS = 10
RECORD_DAYS = 365 * RECORD_YEARS
_TIMES_THE_RECORD = 1.5


def review_level(record_mm: Values | None) -> float:
    """The `review_above_mm` that a stored record, with a row a day, gives an agreement."""
    if record_mm is None:
        return DEFAULT_ABOVE_MM
    possible = record_mm <= MOST_MM  # Earlier releases stored more than any cell can have.
    if possible.any(axis=1).sum() < RECORD_DAYS:
        return DEFAULT_ABOVE_MM
    return round(_TIMES_THE_RECORD * float(record_mm[possible].max()), 1)


def find_review(
    agreement: Agreement, basis: Basis, day: date, window: IndexInputs
) -> Review | None:
    """A trigger day's suspect rain, and its index with that rain taken as missing."""
    schedule, first = basis.schedule.on(day), agreement.primary
    if first.season and pays_for_too_little(first.season.phase_of(day)[0], schedule):
        runs, without = _suspect_dry_runs(first, first.season, window)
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


def longest_earlier_run(past_dry_days: Mapping[int, int], year: int) -> int | None:
    """None unless the record has enough years before this one."""
    earlier = [days for its_year, days in past_dry_days.items() if its_year < year]
    return max(earlier) if len(earlier) >= RECORD_YEARS else None


def _suspect_dry_runs(
    basis: Basis, season: Season, window: IndexInputs
) -> tuple[tuple[DryRun, ...], IndexInputs]:
    phase, dates = season.phase_of(window.first_day)
    past = basis.past_dry_days[dates.number] if basis.past_dry_days else {}
    longest_days = longest_earlier_run(past, dates.year)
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
