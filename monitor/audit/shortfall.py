"""How far a day was from triggering, or from the next step of its amount."""

from dataclasses import dataclass

from monitor.indices.base import IndexInputs
from monitor.phrases import as_level, as_value
from monitor.settlement import Schedule, Tier
from monitor.settlement.agreement import Basis
from monitor.settlement.decision import Decision
from monitor.settlement.rain_needed import as_rain, least_rain_mm
from monitor.settlement.threshold import is_above, rounded

_WHOLE = 1000  # a payout, for a share with one decimal in per cent


@dataclass(frozen=True)
class Shortfall:
    """`next_level` is the threshold, the next tier or the exhaustion, in the index's unit.

    `rain_needed_mm` is the least even rain that would have passed it, in place of the day's own.
    """

    tier_reached: Tier | None = None
    next_level: float | None = None
    short_by: float | None = None
    rain_needed_mm: float | None = None


def shortfall(basis: Basis, decision: Decision, window: IndexInputs) -> tuple[Shortfall, str]:
    """The figures, and the same in words."""
    schedule, value, unit = basis.schedule, decision.value, decision.unit
    if value is None or decision.manual or basis.season:
        return Shortfall(), ""
    passed = [
        tier for tier in schedule.tiers if is_above(value, max(tier.above, schedule.threshold))
    ]
    tier = passed[-1] if passed else None
    reached, aim, level = _steps(schedule, value, tier, unit)
    if level is None:
        return Shortfall(tier), reached
    short_by, rain_mm = rounded(level - value), least_rain_mm(basis.index, window, level)
    text = (
        f"{reached} {aim} is {as_level(level, unit)}, and the day fell "
        f"{as_value(short_by, unit, 0)} short. It would have taken {as_rain(rain_mm)} on that "
        "day, spread evenly over the region"
    )
    if (had_mm := decision.figures.get("mean_rain_mm")) is not None:
        text += f", where {had_mm:,.1f} mm fell"
    return Shortfall(tier, level, short_by, rain_mm), f"{text.strip()}."


def _steps(
    schedule: Schedule, value: float, tier: Tier | None, unit: str
) -> tuple[str, str, float | None]:
    """What the day reached, and the name and level of what comes next."""
    if not schedule.triggers(value):
        return "", "The threshold", schedule.threshold
    if schedule.tiers:
        reached = "The day reached no tier."
        if tier:
            reached = (
                f"The day reached the tier above {as_level(tier.above, unit)}, which earns "
                f"{tier.share * 100:.10g} % of the payout."
            )
        for higher in schedule.tiers:
            if not is_above(value, higher.above):
                aim = f"The level of the next tier, of {higher.share * 100:.10g} %,"
                return reached, aim, higher.above
        return f"{reached} No tier is higher.", "", None
    if schedule.exhaustion is not None and rounded(value) < schedule.exhaustion:
        share = 100 * schedule.amount(value, _WHOLE) / _WHOLE
        earns = f"The day earns {share:g} % of the payout."
        return earns, "The level for all of it", schedule.exhaustion
    return "" if schedule.flat else "The day earns the whole payout.", "", None
