"""From the versions that a day reads to its outcome. The daemon, audit and replay share this."""

import hashlib
import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any

import numpy as np

from monitor.days import each_day, shift
from monitor.model import Assessment, assess, probability_interval
from monitor.service.contracts.agreements import Agreement, Basis, covariate_series
from monitor.settlement.outcomes import outcome_of
from monitor.settlement.revisions import Version, choose, combine
from monitor.store.rain import Versions

Chosen = tuple[Version, ...]
Judgement = dict[str, Any]  # the columns of a decision that follow from its reading alone

_DAYS_AT_ONCE = 1000


@dataclass(frozen=True)
class Reading:
    """What one day's decision reads: its window of rain, oldest first, and each covariate."""

    day: date
    rain: tuple[Chosen, ...]
    covariates: tuple[Chosen, ...]

    @cached_property
    def versions(self) -> list[Version]:
        return [version for chosen in (*self.rain, *self.covariates) for version in chosen]

    @property
    def inputs(self) -> str:
        """The version numbers, from which `as_recorded` makes this reading again."""
        numbers = {
            "rain": [[version.version for version in chosen] for chosen in self.rain],
            "covariates": [[version.version for version in chosen] for chosen in self.covariates],
        }
        return json.dumps(numbers, separators=(",", ":"))

    @property
    def inputs_hash(self) -> str:
        joined = "".join(version.fingerprint for version in self.versions)
        return hashlib.sha256(joined.encode()).hexdigest()


@dataclass(frozen=True)
class Judge:
    """Decides days under one agreement, from its first source or its fallback."""

    agreement: Agreement
    fallback: bool = False

    @classmethod
    def all(cls, agreement: Agreement) -> list["Judge"]:
        return [cls(agreement), cls(agreement, True)] if agreement.fallback else [cls(agreement)]

    @cached_property
    def basis(self) -> Basis:
        return self.agreement.bases[self.fallback]

    @cached_property
    def _covariate_series(self) -> list[str]:
        programme = self.agreement.programme
        return [covariate_series(programme, term.name) for term in self.basis.model.series]

    def needs(self, first: date, last: date) -> list[tuple[str, date, date]]:
        """Each series that these days read, and its first and last day."""
        terms = zip(self._covariate_series, self.basis.model.series, strict=True)
        return [
            (self.basis.cells.series, shift(first, 1 - self.basis.model.window_days), last),
            *((key, term.source_day(first), term.source_day(last)) for key, term in terms),
        ]

    def touched(self, series: str, day: date) -> list[date]:
        """The days whose decisions read a day of a series."""
        model = self.basis.model
        if series == self.basis.cells.series:
            return each_day(day, shift(day, model.window_days - 1))
        return [
            later
            for key, term in zip(self._covariate_series, model.series, strict=True)
            if key == series
            for later in each_day(
                day, shift(day, (term.lag_days or 31 * (term.lag_months or 0)) + 31)
            )
            if term.source_day(later) == day
        ]

    def read(self, stored: Versions, day: date, corrections_until: datetime | None) -> Reading:
        final = self.agreement.cover.settle_on == "final"
        rain, covariates = (
            tuple(choose(versions, corrections_until, final=final) for versions in part)
            for part in self._versions(stored, day)
        )
        return Reading(day, rain, covariates)

    def as_recorded(self, stored: Versions, day: date, inputs: str) -> Reading:
        """A version that is gone is left out, and so changes the reading's hash."""
        numbers = json.loads(inputs)
        rain, covariates = (
            tuple(
                tuple(v for number in wanted for v in versions if v.version == number)
                for versions, wanted in zip(part, numbers[name], strict=True)
            )
            for name, part in zip(("rain", "covariates"), self._versions(stored, day), strict=True)
        )
        return Reading(day, rain, covariates)

    def _versions(self, stored: Versions, day: date) -> tuple[list[list[Version]], ...]:
        (series, first, _), *covariates = self.needs(day, day)
        days = stored.get(series, {})
        return (
            [days.get(one, []) for one in each_day(first, day)],
            [stored.get(key, {}).get(one, []) for key, one, _ in covariates],
        )

    def judge(self, readings: Sequence[Reading]) -> list[Judgement]:
        found = []
        for run in _consistent_runs(readings):
            arguments, options = self.arrays(run)
            assessment = assess(*arguments, **options)
            interval = probability_interval(*arguments, **options)
            for row, reading in enumerate(run, start=self.basis.model.window_days - 1):
                bounds = (interval[0][row], interval[1][row]) if interval else (math.nan, math.nan)
                found.append(self._judgement(reading, assessment, row, bounds))
        return found

    def arrays(self, run: Sequence[Reading]) -> tuple[tuple[Any, ...], dict[str, Any]]:
        """The arguments of `assess` for consecutive days that agree on the rain they share."""
        model, cells = self.basis.model, self.basis.cells
        days = [*run[0].rain[:-1], *(reading.rain[-1] for reading in run)]
        rain_mm = np.full((len(days), len(cells)), np.nan, dtype=np.float32)
        for row, chosen in enumerate(days):
            if chosen:
                rain_mm[row] = combine(chosen)
        series = {term.name: np.full(len(days), np.nan) for term in model.series}
        for row, reading in enumerate(run, start=model.window_days - 1):
            for values, chosen in zip(series.values(), reading.covariates, strict=True):
                values[row] = combine(chosen)[0] if chosen else np.nan
        first_day = shift(run[0].day, 1 - model.window_days)
        options = {"min_coverage": self.agreement.cover.min_coverage, "series": series}
        return (model, rain_mm, cells.weights, first_day), options

    def _judgement(
        self, reading: Reading, found: Assessment, row: int, bounds: tuple[float, float]
    ) -> Judgement:
        preliminary = any(version.preliminary for version in reading.versions)
        on_final = self.agreement.cover.settle_on == "final"
        outcome, reason = outcome_of(
            self.basis.schedule,
            float(found.probability[row]),
            complete=bool(found.complete[row]),
            awaiting_final=on_final and preliminary,
            awaiting_day=on_final and not all(reading.rain[-self.basis.model.lag_days :]),
        )
        figures = {
            "probability": found.probability[row],
            "probability_low": bounds[0],
            "probability_high": bounds[1],
            "damage_index": found.damage_index[row],
        }
        # With gaps these are only lower bounds. Stored, one that settles nothing would read as dry.
        if not (found.complete[row] or self.basis.schedule.triggers(found.probability[row])):
            figures = dict.fromkeys(figures, math.nan)
        figures["mean_rain_mm"] = found.mean_rain_mm[row]
        figures["mean_runoff_mm"] = found.mean_runoff_mm[row]
        figures["coverage"] = found.coverage[row]
        return {
            "day": reading.day,
            "outcome": outcome,
            "reason": reason,
            "threshold": self.basis.schedule.threshold,
            **{name: _number(value) for name, value in figures.items()},
            "source": self.basis.cells.source,
            "fallback": self.fallback,
            "preliminary": preliminary,
            "agreement": self.agreement.hash,
            "inputs": reading.inputs,
            "inputs_hash": reading.inputs_hash,
        }


def _number(value: float) -> float | None:
    # Adding 0 turns -0.0, which SQLite does not keep, into 0.0.
    return float(value) + 0.0 if math.isfinite(value) else None


def _consistent_runs(readings: Sequence[Reading]) -> Iterator[list[Reading]]:
    run: list[Reading] = []
    for reading in readings:
        follows = run and (reading.day - run[-1].day).days == 1
        if run and not (
            follows and reading.rain[:-1] == run[-1].rain[1:] and len(run) < _DAYS_AT_ONCE
        ):
            yield run
            run = []
        run.append(reading)
    if run:
        yield run
