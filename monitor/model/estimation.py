"""The two stages of a fit: the paper's model, then the logit with any extra terms."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from monitor.errors import MonitorError
from monitor.model.assessment import Rain, extra_terms
from monitor.model.likelihood import Days, Rows
from monitor.model.logit import Logit, fit_logit
from monitor.model.parameters import Model
from monitor.model.sample import Sample, Spec
from monitor.model.search import Search, search
from monitor.model.terms import Floats


class CannotFit(MonitorError):
    """The sample does not determine a model."""


@dataclass(frozen=True, eq=False)
class Estimate:
    """A fit before it is checked.

    `used` picks the search's days that have every extra term. On those days, `columns` has a row
    for each region's intercept, the index per unit of cell weight, and each extra term.
    """

    found: Search
    used: Rows
    columns: Floats
    logit: Logit
    models: list[Model]

    @property
    def loss(self) -> Floats:
        return self.found.likelihood.loss[self.used]


class Estimator:
    """Fits any forms to the same samples. Forms with the same lag days share one search."""

    def __init__(self, samples: Sequence[Sample]) -> None:
        self._samples = samples
        self._searches: dict[int, Search] = {}

    def estimate(self, spec: Spec) -> Estimate:
        if spec.lag_days not in self._searches:
            regions = [_usable_days(sample, spec.lag_days) for sample in self._samples]
            _require_both_kinds([days.loss for days in regions])
            self._searches[spec.lag_days] = search(regions, spec.lag_days)
        found = self._searches[spec.lag_days]
        likelihood, point = found.likelihood, found.point
        pairs = zip(self._samples, likelihood.regions, strict=True)
        extras = np.hstack([_extra_columns(sample, days, spec) for sample, days in pairs])
        used = np.flatnonzero(~np.isnan(extras).any(axis=0))
        columns = np.vstack([likelihood.intercepts, point.index, extras])[:, used]
        loss, count = likelihood.loss[used], len(self._samples)
        _require_both_kinds([loss[member == 1] for member in columns[:count]])
        _require_variation(columns[count:], ["the damage index", *spec.extra_names()])
        start = [*point.logit.coefficients[:-1], point.slope, *np.zeros(len(extras))]
        logit = fit_logit(columns, loss, start=np.array(start))
        models = [
            _model(spec, point.shape, intercept, logit.coefficients[count:], sample)
            for intercept, sample in zip(logit.coefficients, self._samples, strict=False)
        ]
        return Estimate(found, used, columns, logit, models)


def _rain(sample: Sample, lag_days: int, *, wetness: bool) -> Rain:
    return Rain(
        sample.rain_mm, sample.cell_weights, sample.min_coverage, lag_days=lag_days, wetness=wetness
    )


def _usable_days(sample: Sample, lag_days: int) -> Days:
    rain = _rain(sample, lag_days, wetness=False)
    rows = np.flatnonzero(rain.complete & ~np.isnan(sample.loss))
    return Days(rain, rows, sample.loss[rows], np.ones(len(rows)))


def _extra_columns(sample: Sample, days: Days, spec: Spec) -> Floats:
    """A row for each extra term, with NaN on days that lack one."""
    rain = _rain(sample, spec.lag_days, wetness=True) if spec.wetness else days.rain
    values = extra_terms(spec.extra_names(), rain, sample.first_day, sample.series)
    columns = np.array(list(values.values())).reshape(len(values), len(sample.loss))
    return np.where(rain.complete, columns, np.nan)[:, days.rows]


def _require_both_kinds(losses: Sequence[Floats]) -> None:
    for number, loss in enumerate(losses, start=1):
        where = f" in programme {number} of the pool" if len(losses) > 1 else ""
        if not len(loss):
            raise CannotFit(
                f"There is nothing to fit{where}: no day in the catalogue's span has enough rain "
                "and a value for every series. Backfill the span, or correct from and through."
            )
        if not loss.any():
            raise CannotFit(
                f"There are no loss days to fit{where}: no event of the catalogue falls on the "
                f"{len(loss):,} days with data. Check its dates and filters, or backfill more."
            )
        if loss.all():
            raise CannotFit(
                f"Every day with data is a loss day{where}, so there is nothing to tell them from. "
                "Check the events' end dates, or widen the catalogue's span."
            )


def _require_variation(columns: Floats, names: Sequence[str]) -> None:
    for values, name in zip(columns, names, strict=True):
        if np.ptp(values) <= 1e-12 * np.abs(values).max():
            raise CannotFit(
                f"The model cannot be fitted: {name} is the same on every day. "
                "Check the data behind it."
            )


def _model(spec: Spec, shape: Floats, intercept: float, shared: Floats, sample: Sample) -> Model:
    extras = dict(zip(spec.extra_names(), shared[1:], strict=True))
    return Model(
        infiltration_mm=shape[0],
        weights=tuple(shape[1:-1]),
        power=shape[-1],
        intercept=intercept,
        slope=shared[0] / np.sum(sample.cell_weights, dtype=np.float64),
        wetness=extras.get("wetness"),
        trend=extras.get("trend"),
        season=(extras["season_sine"], extras["season_cosine"]) if spec.season else None,
        series=tuple(replace(t, coefficient=extras[f"series.{t.name}"]) for t in spec.series),
    )
