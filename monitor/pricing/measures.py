"""Risk measures of equally likely outcomes, and the error that simulation leaves in them."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from monitor.pricing import checks
from monitor.pricing.checks import Floats

INTERVAL_LEVEL = 0.95


@dataclass(frozen=True)
class Estimate:
    """A value, and the standard error that comes from simulation alone: 0 for a formula."""

    value: float
    simulation_error: float


@dataclass(frozen=True)
class Interval:
    """A 95 % interval. `simulation_error` is the larger of the standard errors of its ends."""

    low: float
    high: float
    simulation_error: float


def value_at_risk(losses: ArrayLike, confidence: float) -> float:
    """The smallest loss that is not exceeded with probability `confidence`."""
    values = checks.series("losses", losses)
    checks.number("confidence", confidence, at_least=0, below=1)
    rank = max(math.ceil(round(confidence * len(values), 9)) - 1, 0)
    return float(np.partition(values, rank)[rank])


def tail_value_at_risk(losses: ArrayLike, confidence: float) -> float:
    """TVaR or CVaR: the least of t + E[(X - t)+] / (1 - confidence), which is at t = VaR.

    Unlike the mean of the values at or above VaR, this is right when most years pay nothing.
    Rockafellar and Uryasev, Journal of Banking and Finance 26, 2002.
    """
    values = checks.series("losses", losses)
    start = value_at_risk(values, confidence)
    return start + float(np.maximum(values - start, 0).mean()) / (1 - confidence)


def simulated_mean(draws: Floats) -> Estimate:
    return Estimate(float(draws.mean()), float(draws.std(ddof=1)) / math.sqrt(len(draws)))


def simulated_quantile(draws: Floats, confidence: float) -> Estimate:
    """The error is half the distance between the draws one standard error of rank either side."""
    step = max(math.sqrt(confidence * (1 - confidence) / len(draws)), 1 / len(draws))
    low, high = np.quantile(draws, np.clip([confidence - step, confidence + step], 0, 1))
    return Estimate(value_at_risk(draws, confidence), float(high - low) / 2)


def simulated_tail(draws: Floats, confidence: float) -> Estimate:
    start = value_at_risk(draws, confidence)
    return simulated_mean(start + np.maximum(draws - start, 0) / (1 - confidence))


def percentile_interval(draws: Floats, outside: float = (1 - INTERVAL_LEVEL) / 2) -> Interval:
    low, high = simulated_quantile(draws, outside), simulated_quantile(draws, 1 - outside)
    return Interval(low.value, high.value, max(low.simulation_error, high.simulation_error))


def resampled_interval(draws: Floats, years: int) -> Interval:
    """The percentile interval of a resampled mean, widened because few years understate spread.

    Hesterberg, The American Statistician 69(4), 2015: the expanded percentile interval.
    """
    reach = stats.t.ppf((1 + INTERVAL_LEVEL) / 2, years - 1) * math.sqrt(years / (years - 1))
    return percentile_interval(draws, max(float(stats.norm.sf(reach)), 1e-9))


def resampled_means(years: Floats, random: np.random.Generator, simulations: int) -> Floats:
    """Means of records drawn from the rows of `years`, with replacement."""
    total = np.zeros((simulations, *years.shape[1:]))
    for _ in years:
        total += years[random.integers(len(years), size=simulations)]
    return total / len(years)
