"""The paragraphs of `explain` that a season's phase has in place of a day's."""

from collections.abc import Callable

import numpy as np

from monitor.days import each_day
from monitor.indices.base import IndexInputs
from monitor.indices.season_index import daily_mean_mm
from monitor.phrases import count, spans
from monitor.settlement.agreement import Agreement
from monitor.settlement.decision import Decision
from monitor.settlement.payout_curves import Curve
from monitor.settlement.revisions import Values
from monitor.settlement.term_sheet import describe_curve


def phase_story(
    agreement: Agreement, decision: Decision, inputs: IndexInputs, label: Callable[[str], str]
) -> dict[str, str]:
    season, cover = agreement.primary.season, agreement.cover
    curve = agreement.primary.schedule.on(decision.day)
    assert season is not None and isinstance(curve, Curve)
    phase, mean_mm = season.phase_of(decision.day)[0], daily_mean_mm(inputs)
    bounds = curve.by_amount(*phase.bounds(mean_mm))
    certain, possible = (cover.money(curve.amount(one, cover.payout)) for one in bounds)
    earns = f"So it earns {certain}."
    if certain != possible:
        earns = (
            f"Whatever the unknown days hold, it earns at least {certain}, and at most {possible}. "
            "Only what is certain is due."
        )
    if decision.manual_amount is not None:
        earns += f" The parties set {cover.money(decision.manual_amount)} in place of that."
    measure = f"The {phase.noun} is not known, because of the days that are not."
    if decision.value is not None:
        measure = season.explain(inputs, decision.value, decision.threshold, decision.figures)
    return {
        "Phase": f"{phase.name}, {phase.describe()}.",
        "Rain": _rain(agreement, decision, inputs, label),
        season.heading: measure,
        "Amount": f"The phase pays {describe_curve(curve, phase.unit, cover)}. {earns}",
    }


def _rain(
    agreement: Agreement, decision: Decision, inputs: IndexInputs, label: Callable[[str], str]
) -> str:
    days = each_day(inputs.first_day, decision.read_through or inputs.last_day)
    mean_mm = daily_mean_mm(inputs)[: len(days)]
    gaps = [day for day, rain_mm in zip(days, mean_mm, strict=True) if np.isnan(rain_mm)]
    cells = agreement.primary.cells
    lines = [
        f"Mean rain over {count(len(cells), 'cell')} of the source {label(cells.source)} was "
        f"{np.nansum(mean_mm):,.1f} mm in all, on the {count(len(days) - len(gaps), 'known day')} "
        f"from {days[0]} to {days[-1]}."
    ]
    if inputs.first_source:
        filled = np.isnan(daily_mean_mm(inputs.first_source)[: len(days)]) & ~np.isnan(mean_mm)
        its_days = spans(day for day, is_filled in zip(days, filled, strict=True) if is_filled)
        lines.append(f"The fallback source {label(decision.source)} filled {its_days or 'no day'}.")
    if gaps:
        lines.append(f"Missing, and so neither dry nor wet: {spans(gaps)}.")
    if decision.read_through:
        lines.append(f"The phase had not ended then. Its last day is {inputs.last_day}.")
    if decision.preliminary:
        lines.append("Some of the rain is preliminary.")
    if decision.review and not decision.manual:
        dry = spans(
            day for run in decision.review.dry_runs for day in each_day(run.first, run.last)
        )
        wet = spans({cell.day for cell in decision.review.cells})
        lines.append(
            f"The dry run of {dry} is so long that it is suspect."
            if dry
            else f"Rain on {wet} is so high that it is suspect."
        )
    return " ".join(lines)


def phase_total_mm(inputs: IndexInputs) -> Values:
    """The sum of each cell's known rain."""
    known = np.isfinite(inputs.rain_mm).any(axis=0)
    return np.where(known, np.nansum(inputs.rain_mm, axis=0), np.nan).astype(np.float32)
