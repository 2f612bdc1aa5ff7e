"""The terms that come from the stored rain: a return period's threshold, and a wet month."""

from dataclasses import replace

import numpy as np

from monitor.analysis.drafts import daily, standing_agreement
from monitor.config.index_settings import LEAST_THRESHOLD_MM
from monitor.errors import InputError
from monitor.indices.cell_set import CellSet
from monitor.ingest.cells import no_rain
from monitor.ingest.rain_record import Record, stored_rain
from monitor.phrases import PROBABILITY, as_level, count, typed
from monitor.settlement import Cover, Terms
from monitor.settlement.agreement import Basis, Draft
from monitor.settlement.rain_needed import WET_MONTH_DAYS
from monitor.settlement.threshold import each_above
from monitor.sides import Side, sides
from monitor.workspace import Workspace

_MONTHS = 12
_YEAR_DAYS = 365
_MOST_TRIGGER_SHARE = 0.1


def completed(workspace: Workspace, terms: Draft) -> Draft:
    """What `agree` would freeze now, or did if these terms stand."""
    if same := standing_agreement(workspace, terms.programme):
        return same
    every = sides(terms.programme, workspace.programme(terms.programme))
    return terms.with_bases(
        from_record(workspace, one, terms.cover, basis, stored_rain(workspace, basis.cells))
        for one, basis in zip(every, terms.bases, strict=True)
    )


def completed_primary(
    workspace: Workspace, one: Side, cover: Cover, basis: Basis, record: Record
) -> Basis:
    """The same for the first source, which can be priced and verified before its fallback."""
    if same := standing_agreement(workspace, one.programme):
        return same.primary
    return from_record(workspace, one, cover, basis, record)


def from_record(
    workspace: Workspace, one: Side, cover: Cover, basis: Basis, record: Record | None
) -> Basis:
    if basis.season:
        return basis
    if record:
        basis = replace(basis, wet_month_mm=wet_month_mm(record, basis.cells))
    if basis.return_period_years is None:
        return basis
    if record is None:
        raise no_rain(one)
    threshold = _threshold(workspace, one, cover, basis, record, basis.return_period_years)
    return replace(basis, schedule=replace(basis.schedule, threshold=threshold))


def _threshold(
    workspace: Workspace, one: Side, cover: Cover, basis: Basis, record: Record, years: float
) -> float:
    from monitor.pricing.policy_years import policy_years

    name, unit = one.programme, basis.index.unit
    values = daily(workspace, name, basis, record)
    allowed = workspace.programme(name).pricing.max_undetermined_days
    history = policy_years(cover, record.first_day, values.least, values.complete, allowed, unit)
    setting = f"[{one.where}]: return_period_years = {years:g}"
    left_out = [f"\nLeft out: {y.start} to {y.end}, as {y.reason}." for y in history.left_out]
    if len(history.years) < 2 * years:
        raise InputError(
            f"{setting} needs a record twice as long, and the stored rain of {one.source} has "
            f"{count(len(history.years), 'complete policy year')}. Store more with `monitor "
            f"backfill {typed(name)}`, shorten the period, or set threshold."
            + "".join(left_out[-5:])
        )
    threshold = history.threshold_for_period(Terms(cover, basis.schedule), years)
    if threshold is None or (unit != PROBABILITY and threshold < LEAST_THRESHOLD_MM):
        raise InputError(
            f"{setting} gives no threshold, because the covered days of {one.source} have almost "
            "no rain. Check the source's units and the region, or set threshold."
        )
    return threshold


def wet_month_mm(record: Record, cells: CellSet) -> float | None:
    """Thirty mean days of the wettest calendar month. None unless every month has data."""
    present = np.isfinite(record.rain_mm)
    days = np.datetime64(record.first_day) + np.arange(len(present))
    months = days.astype("datetime64[M]").astype(int) % _MONTHS
    total_mm = np.bincount(months, np.where(present, record.rain_mm, 0) @ cells.weights, _MONTHS)
    weight = np.bincount(months, present @ cells.weights, _MONTHS)
    return float(round(WET_MONTH_DAYS * (total_mm / weight).max())) if weight.all() else None


def doubt_about(workspace: Workspace, name: str, basis: Basis, record: Record | None) -> str | None:
    """A level in mm that the record passes all the time, or never, may be another index's."""
    if record is None or basis.index.unit == PROBABILITY or basis.season:
        return None
    values = daily(workspace, name, basis, record)
    known, level = values.least[values.complete], basis.schedule.pays_above
    if len(known) < _YEAR_DAYS:
        return None
    share, unit = each_above(known, level).mean(), basis.index.unit
    subject = f"In the stored rain of {basis.cells.source}, the {basis.index.noun}"
    if share > _MOST_TRIGGER_SHARE:
        return (
            f"{subject} is above {as_level(level, unit)} on {share:.0%} of the days, so this "
            "cover would pay for ordinary rain. Check the threshold."
        )
    if not share:
        return (
            f"{subject} never passed {as_level(level, unit)}: its highest was {known.max():,.1f}. "
            "So this cover may never pay. Check the threshold."
        )
    return None
