"""How a running phase stands against its strike and past years. This decides nothing."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from statistics import median

import numpy as np

from monitor.grid import Floats
from monitor.phrases import as_level, count
from monitor.settlement.agreement import Basis


@dataclass(frozen=True)
class PhaseProgress:
    """`so_far` is the measure from `start` through `through`; with `gap_days`, the least it can be.

    The `past_` figures are of the same days in earlier years. Of the `past_years` whose remaining
    days are all known, those of `years_paying` would lead to a payout if they came now.
    """

    name: str
    start: date
    end: date
    through: date
    measure: str
    unit: str
    so_far: float
    gap_days: int
    strike: float
    pays_for: str  # "more" or "less" than the strike
    past_lowest: float | None
    past_median: float | None
    past_highest: float | None
    past_years: int
    years_paying: int
    share_paying: float | None

    @property
    def is_likely(self) -> bool:
        return 2 * self.years_paying > self.past_years

    def describe(self) -> str:
        so_far = as_level(self.so_far, self.unit)
        if self.gap_days:
            so_far = f"at least {so_far}, with {count(self.gap_days, 'day')} missing"
        text = (
            f"The phase {self.name} runs to {self.end}. Through {self.through}, its {self.measure} "
            f"is {so_far}, against a strike of {as_level(self.strike, self.unit)}; {self.pays_for} "
            "pays."
        )
        if self.past_median is not None:
            text += (
                f" By the same day, past years had from {self.past_lowest:,.12g} to "
                f"{self.past_highest:,.12g}, with a median of {self.past_median:,.12g}."
            )
        if not self.past_years:
            return f"{text} No past year is stored to compare it with."
        return (
            f"{text} The remaining days of {self.years_paying} of "
            f"{count(self.past_years, 'past year')} would lead to a payout."
        )


def progress_of(
    basis: Basis, through: date, mean_mm: Floats, past_mm: Mapping[int, Floats]
) -> PhaseProgress:
    """`mean_mm` has this phase's days, and `past_mm` those of the same phase in earlier years."""
    assert basis.season is not None
    phase, dates = basis.season.phase_of(through)
    curve, passed = basis.schedule.on(through), (through - dates.first).days + 1
    so_far_mm, to_come = mean_mm[:passed], dates.days - passed
    by_now, pays = [], []
    for year_mm in past_mm.values():
        if not np.isnan(year_mm[:passed]).any():
            by_now.append(phase.value(year_mm[:passed]))
        rest_mm = year_mm[len(year_mm) - to_come :]
        if not np.isnan(rest_mm).any():
            lesser, _ = curve.by_amount(*phase.bounds(np.concatenate([so_far_mm, rest_mm])))
            pays.append(curve.triggers(lesser))
    return PhaseProgress(
        name=phase.name,
        start=dates.first,
        end=dates.last,
        through=through,
        measure=phase.noun,
        unit=phase.unit,
        so_far=phase.bounds(so_far_mm)[0],
        gap_days=int(np.isnan(so_far_mm).sum()),
        strike=curve.threshold,
        pays_for="more" if curve.pays_for_more else "less",
        past_lowest=min(by_now, default=None),
        past_median=round(median(by_now), phase.decimals + 1) if by_now else None,
        past_highest=max(by_now, default=None),
        past_years=len(pays),
        years_paying=sum(pays),
        share_paying=sum(pays) / len(pays) if pays else None,
    )
