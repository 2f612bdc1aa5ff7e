"""What a phase measures of its daily mean rain. Stored decisions depend on this arithmetic."""

import math
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from itertools import groupby
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from monitor.grid import MOST_MM, Floats
from monitor.seasons import in_words

Measure = Literal["total", "wettest", "driest", "dry_spell", "wet_days"]

_DRY_BELOW_MM = 1.0  # the WMO's dry day, for a phase that has no level of its own
_FLOAT_DECIMALS = 9  # Later ones differ between machines, so they must not decide anything.


@dataclass(frozen=True)
class Phase:
    """`first` and `last` are a month and a day, as in "04-01"."""

    name: str
    first: str
    last: str
    measure: Measure
    days: int | None = None
    level_mm: float | None = None
    daily_floor_mm: float | None = None
    daily_cap_mm: float | None = None
    decimals: int = 1

    @property
    def unit(self) -> str:
        return "days" if self.measure in ("dry_spell", "wet_days") else "mm"

    @property
    def noun(self) -> str:
        return {
            "total": "total rain",
            "wettest": f"wettest {self.days}-day total",
            "driest": f"driest {self.days}-day total",
            "dry_spell": f"longest run of days below {self.level_mm or 0:.12g} mm",
            "wet_days": f"number of days above {self.level_mm or 0:.12g} mm",
        }[self.measure]

    @property
    def rises_with_rain(self) -> bool:
        return self.measure != "dry_spell"

    def describe(self) -> str:
        text = f"{in_words(self.first)} to {in_words(self.last)}: the {self.noun}"
        if self.daily_floor_mm:
            text += f"; a day below {self.daily_floor_mm:.12g} mm counts as 0"
        if self.daily_cap_mm:
            text += f"; a day counts for at most {self.daily_cap_mm:.12g} mm"
        if self.unit == "mm":
            text += f"; rounded half up to {Decimal(1).scaleb(-self.decimals):f} mm"
        return text

    def counted(self, mean_mm: Floats) -> Floats:
        """Each day's rain after the floor and the cap."""
        too_little = mean_mm.round(_FLOAT_DECIMALS) < (self.daily_floor_mm or 0.0)
        return np.minimum(np.where(too_little, 0.0, mean_mm), self.daily_cap_mm or math.inf)

    def value(self, mean_mm: Floats) -> float:
        """The measure of days that are all known."""
        counted = self.counted(mean_mm)
        if self.measure == "dry_spell":
            return float(self.longest_dry_run(mean_mm))
        if self.measure == "wet_days":
            return float((counted.round(_FLOAT_DECIMALS) > (self.level_mm or 0.0)).sum())
        if self.measure == "total":
            return self._rounded(math.fsum(counted))
        days = min(self.days or 1, len(counted))  # A phase that has just begun may have fewer.
        sums = np.lib.stride_tricks.sliding_window_view(counted, days).sum(axis=1)
        return self._rounded(sums.max() if self.measure == "wettest" else sums.min())

    def bounds(self, mean_mm: Floats) -> tuple[float, float]:
        """The least and the most that the measure can be, whatever the days with NaN hold."""
        gaps = np.isnan(mean_mm)
        if_dry = self.value(np.where(gaps, 0.0, mean_mm))
        if_wet = self.value(np.where(gaps, MOST_MM, mean_mm))
        return min(if_dry, if_wet), max(if_dry, if_wet)

    def course(self, mean_mm: Floats) -> list[float | None]:
        """The least that the measure was by each day. A sum of some days has none before them."""
        known_mm = np.nan_to_num(mean_mm) if self.rises_with_rain else mean_mm
        return [
            self.value(known_mm[:days]) if days >= (self.days or 1) else None
            for days in range(1, len(mean_mm) + 1)
        ]

    def dry_runs(self, mean_mm: Floats) -> list[range]:
        """The rows of each run of dry days. A gap ends a run."""
        level_mm = self.level_mm if self.measure == "dry_spell" else _DRY_BELOW_MM
        return _runs(self.counted(mean_mm).round(_FLOAT_DECIMALS) < (level_mm or 0.0))

    def longest_dry_run(self, mean_mm: Floats) -> int:
        return max(map(len, self.dry_runs(mean_mm)), default=0)

    def _rounded(self, value: float) -> float:
        exact = Decimal(str(round(float(value), _FLOAT_DECIMALS)))
        return float(exact.quantize(Decimal(1).scaleb(-self.decimals), ROUND_HALF_UP))


def _runs(marked: NDArray[np.bool_]) -> list[range]:
    found, start = [], 0
    for is_marked, days in groupby(marked.tolist()):
        end = start + len(list(days))
        if is_marked:
            found.append(range(start, end))
        start = end
    return found
