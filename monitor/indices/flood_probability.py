"""The chance that a day is a loss day, from a fitted logistic model."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any, ClassVar

import numpy as np

from monitor.days import each_day, shift
from monitor.indices.base import Figures, IndexInputs, IndexValues, Need, Response
from monitor.jsonable import digest
from monitor.model import LogitTerm, Model, SeriesTerm, assess, logit_terms, probability_interval
from monitor.model.rain_response import rain_response
from monitor.phrases import PROBABILITY, chance

_LONGEST_MONTH_DAYS = 31


@dataclass(frozen=True)
class FloodProbability:
    model: Model

    kind: ClassVar[str] = "flood_probability"
    unit: ClassVar[str] = PROBABILITY
    heading: ClassVar[str] = "Probability"
    noun: ClassVar[str] = "loss probability"
    scale: ClassVar[str] = PROBABILITY

    @classmethod
    def from_dict(cls, saved: Mapping[str, Any]) -> "FloodProbability":
        return cls(Model.from_dict(saved["model"]))

    def to_dict(self) -> dict[str, Any]:
        return {"model": self.parameters()}

    def parameters(self) -> dict[str, Any]:
        return self.model.to_dict()

    @property
    def window_days(self) -> int:
        return self.model.window_days

    @property
    def core_days(self) -> int:
        return self.model.lag_days

    @property
    def covariates(self) -> tuple[SeriesTerm, ...]:
        return self.model.series

    def unit_on(self, day: date) -> str:
        return self.unit

    def decided_under(self, day: date) -> date:
        return day

    def needs(self, day: date) -> list[Need]:
        found = [Need(None, shift(day, 1 - self.window_days), day)]
        for term in self.covariates:
            found.append(Need(term.name, term.source_day(day), term.source_day(day)))
        return found

    def readers(self, series: str | None, day: date) -> list[date]:
        if series is None:
            return each_day(day, shift(day, self.window_days - 1))
        term = next(term for term in self.covariates if term.name == series)
        longest_lag = term.lag_days or _LONGEST_MONTH_DAYS * (term.lag_months or 0)
        candidates = each_day(day, shift(day, longest_lag + _LONGEST_MONTH_DAYS))
        return [later for later in candidates if term.source_day(later) == day]

    def evaluate(self, inputs: IndexInputs) -> IndexValues:
        arguments = self._arguments(inputs)
        found = assess(**arguments)
        unknown = np.full(len(found.probability), np.nan)
        low, high = probability_interval(**arguments) or (unknown, unknown)
        return IndexValues(
            least=found.probability,
            most=np.where(found.complete, found.probability, np.inf),
            complete=found.complete,
            coverage=found.coverage,
            details={
                "probability_low": low,
                "probability_high": high,
                "damage_index": found.damage_index,
            },
            measured={"mean_rain_mm": found.mean_rain_mm, "mean_runoff_mm": found.mean_runoff_mm},
        )

    def response(self, inputs: IndexInputs, days: int) -> Response:
        return rain_response(**self._arguments(inputs), days=days)

    def term_lines(self, fitted_through: date | None) -> dict[str, str]:
        origin = f"fitted through {fitted_through}" if fitted_through else "given in the file"
        return {"model": f"{origin} ({digest(self.parameters())[:12]})"}

    def falls_with_rain(self) -> str | None:
        return self.model.falls_with_rain()

    def describe(self) -> list[str]:
        return self.model.formula()

    def parts(self, inputs: IndexInputs) -> list[LogitTerm]:
        return logit_terms(**self._arguments(inputs))

    def explain(self, inputs: IndexInputs, value: float, threshold: float, figures: Figures) -> str:
        gap = value - threshold
        text = (
            f"The damage index was {figures['damage_index']:.2f}, and the probability of a loss "
            f"day {chance(value)}. That is {abs(gap):.6f} {'above' if gap > 0 else 'below'} the "
            f"threshold of {threshold}."
        )
        if figures["probability_low"] is not None:
            text += (
                " Doubt about the fitted parameters gives a 90 % interval of "
                f"{figures['probability_low']:.3f} to {figures['probability_high']:.3f}, which "
                "plays no part in the decision."
            )
        _intercept, _damage_index, *extras = self.parts(inputs)
        if extras:
            read = (
                f"{term.name} {term.value:.3g} (adding {term.contribution:+.2f} to the logit)"
                for term in extras
            )
            text += f" The model also read {', '.join(read)}."
        return text

    def _arguments(self, inputs: IndexInputs) -> dict[str, Any]:
        arguments = {"model": self.model, **vars(inputs)}
        del arguments["first_source"]  # A model's fallback decides a day alone.
        return arguments
