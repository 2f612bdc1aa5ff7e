"""A season of phases, each with its own measure. A phase is decided under its first day."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from monitor.days import each_day, shift
from monitor.grid import Floats
from monitor.indices.base import Covariate, Figures, IndexInputs, IndexValues, Need
from monitor.indices.phase_measures import Phase
from monitor.indices.weighted_rain import known_mean_mm
from monitor.model.coverage import is_enough
from monitor.phrases import as_level, count, spans
from monitor.seasons import Calendar, PhaseDates


@dataclass(frozen=True)
class PhaseDay:
    """`name` is a day, `value` its mean rain in mm, and `counted` that after the floor and cap."""

    name: str
    value: float
    counted: float


@dataclass(frozen=True)
class Season:
    phases: tuple[Phase, ...]

    kind: ClassVar[str] = "season"
    heading: ClassVar[str] = "Measure"
    noun: ClassVar[str] = "measure"
    scale: ClassVar[str] = "season"
    window_days: ClassVar[int] = 1  # A phase reads no day before its first.
    core_days: ClassVar[int] = 366
    covariates: ClassVar[tuple[Covariate, ...]] = ()

    @classmethod
    def from_dict(cls, saved: Mapping[str, Any]) -> "Season":
        return cls(tuple(Phase(**phase) for phase in saved["phases"]))

    @cached_property
    def calendar(self) -> Calendar:
        return Calendar(tuple((phase.first, phase.last) for phase in self.phases))

    @property
    def unit(self) -> str:
        return self.phases[0].unit

    def phase_of(self, day: date) -> tuple[Phase, PhaseDates]:
        dates = self.calendar.require_phase(day)
        return self.phases[dates.number], dates

    def unit_on(self, day: date) -> str:
        return self.phase_of(day)[0].unit

    def decided_under(self, day: date) -> date | None:
        dates = self.calendar.phase_on(day)
        return dates.first if dates else None

    def needs(self, day: date) -> list[Need]:
        dates = self.calendar.phase_on(day)
        return [Need(None, dates.first, dates.last) if dates else Need(None, day, day)]

    def readers(self, series: str | None, day: date) -> list[date]:
        first = self.decided_under(day)
        return [first] if first else []

    def evaluate(self, inputs: IndexInputs) -> IndexValues:
        """A phase's values are in the row of its last day. Other rows have NaN."""
        mean_mm = daily_mean_mm(inputs)
        least, most, coverage, phase_mean_mm = np.full((4, len(mean_mm)), np.nan)
        for year in range(inputs.first_day.year - 1, inputs.last_day.year + 1):
            for phase, dates in zip(self.phases, self.calendar.season(year), strict=True):
                if dates.first < inputs.first_day or inputs.last_day < dates.last:
                    continue
                row = (dates.last - inputs.first_day).days
                its_mm = mean_mm[row + 1 - dates.days : row + 1]
                known_mm = its_mm[~np.isnan(its_mm)]
                least[row], most[row] = phase.bounds(its_mm)
                coverage[row] = len(known_mm) / dates.days
                phase_mean_mm[row] = known_mm.mean() if len(known_mm) else np.nan
        measured = {"mean_rain_mm": phase_mean_mm}
        return IndexValues(least, most, least == most, coverage, {}, measured)

    def response(self, inputs: IndexInputs, days: int) -> None:
        return None

    def falls_with_rain(self) -> None:
        return None  # A drought cover is meant to.

    def term_lines(self, fitted_through: date | None) -> dict[str, str]:
        lines = {f"phase.{phase.name}": phase.describe() for phase in self.phases}
        return {"index": f"season: {count(len(self.phases), 'phase')}", **lines}

    def describe(self) -> list[str]:
        return [
            "Each phase measures the region's daily mean rain, on its first and last day too.",
            "29 February counts in a phase that spans it.",
            "A day below min_coverage is a gap. A phase pays the lesser of its amounts with every "
            "gap dry and with every gap as wet as can be.",
            "A phase settles when it ends, or sooner once its full amount is certain.",
            "A payout that rests on a dry run over 1.5 times the longest of ten or more earlier "
            "years waits for review_days.",
            "The phases of one season share the payout, in the order in which they settle.",
        ]

    def parameters(self) -> dict[str, Any]:
        return {"kind": self.kind, "phases": [vars(phase) for phase in self.phases]}

    def to_dict(self) -> dict[str, Any]:
        return self.parameters()

    def parts(self, inputs: IndexInputs) -> list[PhaseDay]:
        mean_mm = daily_mean_mm(inputs)
        counted_mm = self.phase_of(inputs.first_day)[0].counted(mean_mm)
        days = map(str, each_day(inputs.first_day, inputs.last_day))
        return list(map(PhaseDay, days, mean_mm.tolist(), counted_mm.tolist()))

    def explain(self, inputs: IndexInputs, value: float, threshold: float, figures: Figures) -> str:
        phase, mean_mm = self.phase_of(inputs.first_day)[0], daily_mean_mm(inputs)
        least, most = phase.bounds(mean_mm)
        bound = "" if least == most else "at least " if value == least else "at most "
        text = (
            f"The {phase.noun} was {bound}{as_level(value, phase.unit)}, against a strike of "
            f"{as_level(threshold, phase.unit)}."
        )
        if phase.measure == "dry_spell" and (
            run := max(phase.dry_runs(mean_mm), key=len, default=())
        ):
            text += f" That run was {spans(shift(inputs.first_day, row) for row in run)}."
        return text


def daily_mean_mm(inputs: IndexInputs) -> Floats:
    """The region's mean rain on each day, with NaN for a day below `min_coverage`."""
    weights = inputs.cell_weights
    share = (np.isfinite(inputs.rain_mm) * weights).sum(axis=1) / weights.sum()
    mean_mm = known_mean_mm(inputs) / np.where(is_enough(share, inputs.min_coverage), share, np.nan)
    if inputs.first_source is None:
        return mean_mm
    first_mm = daily_mean_mm(inputs.first_source)
    return np.where(np.isnan(first_mm), mean_mm, first_mm)
