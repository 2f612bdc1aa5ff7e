"""When a day triggers. Missing is not dry."""

import math

from monitor.settlement.entries import Outcome
from monitor.settlement.terms import Schedule


def outcome_of(
    schedule: Schedule,
    probability: float,
    *,
    complete: bool,
    awaiting_final: bool = False,
    awaiting_day: bool = False,
) -> tuple[Outcome, str]:
    """The outcome and its reason.

    Where the rain is not `complete`, the probability takes each missing value as 0 mm. It is NaN
    without a covariate. A cover that settles on final data waits for every day of the window.
    """
    if awaiting_final:
        return "undetermined", "awaiting_final"
    if math.isnan(probability):
        return "undetermined", "missing_covariate"
    if schedule.triggers(probability) and not awaiting_day:
        return "trigger", "above_threshold" if complete else "above_threshold_despite_gaps"
    if complete:
        return "no_trigger", "not_above_threshold"
    return "undetermined", "missing_rain"
