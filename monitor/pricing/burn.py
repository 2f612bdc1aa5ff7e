"""The burn cost: what a cover would have paid in past years, and how far that can be trusted."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from monitor.errors import InputError
from monitor.pricing import checks, measures
from monitor.pricing.checks import Floats
from monitor.pricing.compound import drawn_amounts, fitted_frequency
from monitor.pricing.measures import Estimate, Interval

RETURN_PERIODS = (2.0, 5.0, 10.0, 25.0, 50.0, 100.0)
FEWEST_YEARS = 2


@dataclass(frozen=True)
class Simulated:
    """The same figures as the record's, from fitted frequency and severity."""

    frequency: str
    severity: str
    seed: int
    simulations: int
    expected_annual_payout: Estimate
    chance_of_payout: Estimate
    chance_of_exhaustion: Estimate | None
    value_at_risk: Estimate
    tail_value_at_risk: Estimate


@dataclass(frozen=True)
class ReturnPayout:
    """The payout exceeded once in `return_period` years. `recorded` is None beyond the record."""

    return_period: float
    recorded: float | None
    simulated: Estimate


@dataclass(frozen=True)
class BurnCost:
    """Figures of the record. With no limit, `chance_of_exhaustion` is None."""

    expected_annual_payout: float
    interval: Interval
    standard_deviation: float
    chance_of_payout: float
    chance_of_exhaustion: float | None
    confidence: float
    value_at_risk: float
    tail_value_at_risk: float
    simulated: Simulated
    return_periods: tuple[ReturnPayout, ...]
    notes: tuple[str, ...]


def burn_cost(
    yearly_payouts: ArrayLike,
    *,
    annual_limit: float | None = None,
    events: Sequence[Sequence[float]] | None = None,
    event_limit: float | None = None,
    confidence: float = 0.99,
    return_periods: ArrayLike = RETURN_PERIODS,
    seed: int = 0,
    simulations: int = 100_000,
) -> BurnCost:
    """The mean of the yearly payouts, each cut to `annual_limit`, with its risk measures.

    `events` lists, for each year, what its events were due before the annual limit; `event_limit`
    is the most that one can be due. Without them, the simulation takes a year as one event.
    """
    limit = math.inf
    if annual_limit is not None:
        limit = checks.number("annual_limit", annual_limit, above=0)
    paid = np.minimum(checks.series("the years", yearly_payouts, FEWEST_YEARS, at_least=0), limit)
    checks.number("confidence", confidence, above=0, below=1)
    random = checks.generator(seed, simulations)
    periods = checks.series("return_periods", return_periods, above=1, at_most=simulations)
    # A catastrophe model's table can have 100,000 years, each of which every resample draws.
    resamples = min(simulations, 20_000, max(10**8 // len(paid), 200))
    means = measures.resampled_means(paid, random, resamples)
    if events is None:
        models, drawn = _simulate_years(paid, annual_limit, random, simulations)
    elif len(events) == len(paid):
        models, drawn = _simulate_events(events, event_limit, random, simulations)
    else:
        raise InputError("events must have one list for each year, empty if the year had none.")
    drawn = np.minimum(drawn, limit)
    return BurnCost(
        expected_annual_payout=float(paid.mean()),
        interval=measures.resampled_interval(means, len(paid)),
        standard_deviation=float(paid.std(ddof=1)),
        chance_of_payout=float((paid > 0).mean()),
        chance_of_exhaustion=float(_full(paid, limit).mean()) if annual_limit else None,
        confidence=confidence,
        value_at_risk=measures.value_at_risk(paid, confidence),
        tail_value_at_risk=measures.tail_value_at_risk(paid, confidence),
        simulated=Simulated(
            *models,
            seed=seed,
            simulations=simulations,
            expected_annual_payout=measures.simulated_mean(drawn),
            chance_of_payout=measures.simulated_mean((drawn > 0).astype(float)),
            chance_of_exhaustion=(
                measures.simulated_mean(_full(drawn, limit)) if annual_limit else None
            ),
            value_at_risk=measures.simulated_quantile(drawn, confidence),
            tail_value_at_risk=measures.simulated_tail(drawn, confidence),
        ),
        return_periods=tuple(_return_payout(period, paid, drawn) for period in periods.tolist()),
        notes=tuple(_notes(paid, periods, confidence)),
    )


def _full(payouts: Floats, limit: float) -> Floats:
    return (payouts >= limit * (1 - 1e-12)).astype(float)


def _simulate_years(
    paid: Floats, limit: float | None, random: np.random.Generator, simulations: int
) -> tuple[tuple[str, str], Floats]:
    counts = stats.bernoulli((paid > 0).mean()).rvs(simulations, random_state=random)
    severity, totals = _totals(counts, paid[paid > 0], limit, random)
    return ("bernoulli", severity), totals


def _simulate_events(
    events: Sequence[Sequence[float]],
    most: float | None,
    random: np.random.Generator,
    simulations: int,
) -> tuple[tuple[str, str], Floats]:
    years = [checks.series("events", year, fewest=0, at_least=0) for year in events]
    amounts = np.concatenate(years)
    if most is not None:
        amounts = np.minimum(amounts, checks.number("event_limit", most, above=0))
    frequency, fitted = fitted_frequency(np.array([np.count_nonzero(y) for y in years], float))
    counts = fitted.rvs(simulations, random_state=random)
    severity, totals = _totals(counts, amounts[amounts > 0], most, random)
    return (frequency, severity), totals


def _totals(
    counts: np.ndarray, amounts: Floats, most: float | None, random: np.random.Generator
) -> tuple[str, Floats]:
    severity, draws = drawn_amounts(amounts, most, int(counts.sum()), random)
    years = np.repeat(np.arange(len(counts)), counts)
    return severity, np.bincount(years, draws, minlength=len(counts)).astype(float)


def _return_payout(period: float, paid: Floats, drawn: Floats) -> ReturnPayout:
    recorded = measures.value_at_risk(paid, 1 - 1 / period) if period <= len(paid) else None
    return ReturnPayout(period, recorded, measures.simulated_quantile(drawn, 1 - 1 / period))


def _notes(paid: Floats, periods: Floats, confidence: float) -> list[str]:
    years, notes = len(paid), []
    if not paid.any():
        notes.append(
            f"Nothing was paid in {years} years, which does not make the cover free: the yearly "
            f"chance of a payout could still be {1 - 0.05 ** (1 / years):.0%}."
        )
    elif not np.ptp(paid):
        notes.append("Every year paid the same, so the interval shows none of the uncertainty.")
    elif (paying := np.count_nonzero(paid)) < 5:
        notes.append(f"Only {paying} of {years} years paid, so even the interval is unsure.")
    if (beyond := periods[periods > years]).size:
        notes.append(
            f"The record of {years} years is too short for return periods of "
            f"{', '.join(f'{period:g}' for period in beyond)} years: those are simulated only."
        )
    if round(years * (1 - confidence), 9) < 1:
        notes.append(
            f"The record is too short for VaR and TVaR at {confidence * 100:g} %, which take "
            f"{1 / (1 - confidence):.0f} years: its figures are just its worst year."
        )
    return notes
