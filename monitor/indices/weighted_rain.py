"""What the indices in mm share: each is a weighted sum of the region's recent mean rain."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from datetime import date
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from monitor.days import each_day, shift
from monitor.grid import Floats
from monitor.indices.base import Covariate, Figures, IndexInputs, IndexValues, Need, Response
from monitor.model.coverage import has_every_day, is_enough, weight_coverage
from monitor.model.predictors import lagged
from monitor.phrases import as_level, as_value

SCALING = "With gaps, and at least min_coverage of the weight known, it is scaled to the whole."


@dataclass(frozen=True)
class DayPart:
    """`name` is a day, and `value` its mean rain in mm with any gaps taken as 0."""

    name: str
    value: float
    coefficient: float
    contribution: float


class WeightedRain(ABC):
    """Stored decisions depend on this arithmetic: never change it."""

    kind: ClassVar[str]
    unit: ClassVar[str]
    heading: ClassVar[str] = "Index"
    # Whether a day with no value at all makes every window that holds it incomplete.
    needs_every_day: ClassVar[bool]

    @property
    @abstractmethod
    def weights(self) -> tuple[float, ...]:
        """Today's first."""

    @property
    @abstractmethod
    def noun(self) -> str: ...

    @property
    @abstractmethod
    def core_days(self) -> int: ...

    @abstractmethod
    def describe(self) -> list[str]: ...

    @property
    def scale(self) -> str:
        return self.noun

    @property
    def window_days(self) -> int:
        return len(self.weights)

    @property
    def covariates(self) -> tuple[Covariate, ...]:
        return ()

    def unit_on(self, day: date) -> str:
        return self.unit

    def decided_under(self, day: date) -> date:
        return day

    def needs(self, day: date) -> list[Need]:
        return [Need(None, shift(day, 1 - self.window_days), day)]

    def readers(self, series: str | None, day: date) -> list[date]:
        return each_day(day, shift(day, self.window_days - 1))

    def evaluate(self, inputs: IndexInputs) -> IndexValues:
        present = np.isfinite(inputs.rain_mm)
        known_mm = known_mean_mm(inputs)
        coverage = weight_coverage(present, self.weights, inputs.cell_weights).overall
        complete = is_enough(coverage, inputs.min_coverage)
        if self.needs_every_day:
            complete &= has_every_day(present, self.window_days)
        least = lagged(known_mm, self.weights) / np.where(complete, coverage, 1.0)
        day_share = (present * inputs.cell_weights).sum(axis=1) / inputs.cell_weights.sum()
        return IndexValues(
            least=least,
            most=np.where(complete, least, np.inf),
            complete=complete,
            coverage=coverage,
            details={},
            measured={"mean_rain_mm": known_mm / np.where(day_share > 0, day_share, np.nan)},
        )

    def response(self, inputs: IndexInputs, days: int) -> Response:
        dry = self.evaluate(inputs)
        per_mm = sum(self.weights[:days]) / (dry.coverage[-1] if dry.complete[-1] else 1.0)
        return lambda rain_mm: dry.least[-1] + per_mm * as_written(rain_mm)

    def falls_with_rain(self) -> None:
        return None

    def term_lines(self, fitted_through: date | None) -> dict[str, str]:
        return {"index": f"{self.kind}: the {self.noun}, in {self.unit}"}

    def parameters(self) -> dict[str, Any]:
        return {"kind": self.kind, **vars(self)}

    def to_dict(self) -> dict[str, Any]:
        return self.parameters()

    def parts(self, inputs: IndexInputs) -> list[DayPart]:
        newest_first = known_mean_mm(inputs)[::-1].tolist()
        return [
            DayPart(str(shift(inputs.last_day, -back)), rain_mm, weight, weight * rain_mm)
            for back, (rain_mm, weight) in enumerate(zip(newest_first, self.weights, strict=False))
        ]

    def explain(self, inputs: IndexInputs, value: float, threshold: float, figures: Figures) -> str:
        gap = round(value - threshold, 9)
        side = f"{as_value(abs(gap), self.unit, 0)} {'above' if gap > 0 else 'below'}"
        text = (
            f"The {self.noun} was {as_value(value, self.unit, threshold)}. That is "
            f"{side if gap else 'at, and not above,'} the threshold of "
            f"{as_level(threshold, self.unit)}."
        )
        parts = [part.contribution for part in self.parts(inputs)]
        if earlier := parts[self.core_days :]:
            text += (
                f" The last {self.core_days} days gave {sum(parts[: self.core_days]):.1f} of it, "
                f"and the {len(earlier)} before them {sum(earlier):.1f}."
            )
        if value > sum(parts) + 1e-6:
            text += f" The known rain gave {sum(parts):.1f}, which is scaled up for the gaps."
        return text


def as_written(rain_mm: ArrayLike) -> Floats:
    """A gauge's 20.1 is stored as the float32 20.1000004, which would tip a total of just 100."""
    stored_mm = np.asarray(rain_mm, dtype=np.float64, order="C")
    decimal_mm = stored_mm.round(4)
    return np.where(decimal_mm.astype(np.float32) == stored_mm, decimal_mm, stored_mm)


def known_mean_mm(inputs: IndexInputs) -> Floats:
    """Each day's mean rain, with gaps as 0 mm."""
    rain_mm = as_written(inputs.rain_mm)
    filled_mm = np.where(np.isfinite(rain_mm), rain_mm, 0.0)
    # Not a matrix product, whose rounding can depend on how many rows there are.
    return (filled_mm * inputs.cell_weights).sum(axis=1) / inputs.cell_weights.sum()
