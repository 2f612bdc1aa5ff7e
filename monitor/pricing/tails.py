"""Return levels and tail quantiles, with intervals. Moldovan, GIZ, 2021, section 1.10."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from monitor.errors import InputError
from monitor.pricing import checks
from monitor.pricing.fitting import Fit, freeze, refits
from monitor.pricing.measures import Interval, percentile_interval


@dataclass(frozen=True)
class ReturnLevel:
    """`level` is exceeded once in `return_period` years, and is the values' quantile `quantile`."""

    return_period: float
    quantile: float
    level: float
    interval: Interval
    beyond_record: bool


@dataclass(frozen=True)
class ReturnLevels:
    levels: tuple[ReturnLevel, ...]
    parameter_intervals: dict[str, Interval]
    notes: tuple[str, ...]


def return_levels(
    fit: Fit,
    return_periods: ArrayLike,
    *,
    values_per_year: float = 1.0,
    threshold: float = 0.0,
    share_above: float = 1.0,
    year: float | None = None,
    seed: int = 0,
    simulations: int = 499,
) -> ReturnLevels:
    """The level that one value in `return_period` x `values_per_year` exceeds.

    If `fit` is of the excesses over a threshold, give `threshold` and the share of all values
    above it. With a trend the levels are those of `year`, by default the record's last.
    Intervals are percentiles of fits to samples drawn from `fit`, so they take its family as true.
    """
    checks.number("values_per_year", values_per_year, above=0)
    checks.number("threshold", threshold)
    checks.number("share_above", share_above, above=0, at_most=1)
    periods = checks.series("return_periods", return_periods, above=0, at_most=1e9)
    rate = values_per_year * share_above
    if periods.min() * rate <= 1:
        raise InputError(
            f"A return period of {periods.min():g} years is too short: the fit describes only "
            f"those above {1 / rate:g}. Ask for longer ones, or lower the threshold if you set one."
        )
    ahead = checks.number("year", year) - max(fit.years, default=year) if year is not None else 0
    random = checks.generator(seed, simulations)
    drawn = [parameters for _, parameters in refits(fit, random, simulations)]
    # How many values pass the threshold is itself a matter of chance.
    total = round(fit.count / share_above)
    rates = values_per_year * random.binomial(total, share_above, len(drawn)).clip(1) / total
    with np.errstate(over="ignore"):
        draws = np.array(
            [
                freeze(fit.family, found, ahead).isf(np.minimum(1 / (periods * each), 1 - 1e-9))
                for found, each in zip(drawn, rates, strict=True)
            ]
        ).clip(max=checks.LARGEST / 10)
        fitted = freeze(fit.family, fit.parameters, ahead).isf(1 / (periods * rate))
    record_years = fit.count / rate
    levels = tuple(
        ReturnLevel(
            return_period=float(period),
            quantile=float(1 - 1 / (period * values_per_year)),
            level=threshold + float(level),
            interval=percentile_interval(threshold + column),
            beyond_record=bool(period > record_years),
        )
        for period, level, column in zip(periods, fitted, draws.T, strict=True)
    )
    intervals = {
        name: percentile_interval(np.array([found[name] for found in drawn]))
        for name in fit.parameters
    }
    notes = list(fit.notes)
    if periods.max() > record_years:
        notes.append(
            f"The record has {record_years:.4g} years. Levels for longer periods rest on the "
            "family chosen, which the intervals take as true."
        )
    return ReturnLevels(levels, intervals, tuple(notes))
