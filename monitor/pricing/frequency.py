"""Premiums from the chance of an event and its cost. Simwa, 2006."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from monitor.errors import InputError
from monitor.pricing import checks
from monitor.pricing.checks import Floats


@dataclass(frozen=True)
class FrequencyPremium:
    """Present values for the whole term, of all locations together or of one."""

    expected: float
    standard_deviation: float
    premium: float


def flood_severity(depth: ArrayLike, cost_factor: ArrayLike) -> Floats:
    """Depth squared times a cost factor."""
    depths = checks.numbers("depth", depth, at_least=0)
    return depths**2 * checks.numbers("cost_factor", cost_factor, at_least=0)


def frequency_premium(
    probability: ArrayLike,
    severity: ArrayLike,
    *,
    loading: float,
    years: int = 1,
    interest: float = 0.0,
    growth: float = 0.0,
    drought: bool = False,
    year_correlation: float = 0.0,
    location_correlation: float = 0.0,
) -> FrequencyPremium:
    """E + loading x sqrt(Var), where E = sum q b v^j and, uncorrelated, Var = sum q(1-q) b² v^2j.

    `probability` and `severity` are one number, one a location, or locations by years. Severity in
    year j is b (1 + growth)^j, and for a drought that is divided by the number of years. Losses
    that differ in both place and year have the product of the two correlations.
    """
    checks.number("loading", loading, at_least=0)
    checks.number("interest", interest, above=-0.5, at_most=1)
    checks.number("growth", growth, above=-1, at_most=1)
    term = np.arange(1, checks.whole("years", years, at_least=1, at_most=200) + 1)
    chance, cost = _by_location_and_year(
        checks.numbers("probability", probability, at_least=0, at_most=1),
        checks.numbers("severity", severity, at_least=0),
        len(term),
    )
    present = cost * ((1 + growth) / (1 + interest)) ** term / (years if drought else 1)
    deviations = present * np.sqrt(chance * (1 - chance))
    expected = float((chance * present).sum())
    deviation = math.sqrt(_variance(deviations, location_correlation, year_correlation))
    return FrequencyPremium(expected, deviation, expected + loading * deviation)


def _by_location_and_year(chance: Floats, cost: Floats, years: int) -> tuple[Floats, Floats]:
    tables = [array.reshape(-1, 1) if array.ndim < 2 else array for array in (chance, cost)]
    shape = (max(1, *map(len, tables)), years)
    try:
        return np.broadcast_to(tables[0], shape), np.broadcast_to(tables[1], shape)
    except ValueError:
        raise InputError(
            "probability and severity must each be one number, one for each location, or a row "
            f"of {years} for each location."
        ) from None


def _variance(deviations: Floats, by_location: float, by_year: float) -> float:
    locations, years = deviations.shape
    # Many things cannot all be strongly opposed to each other.
    lowest_by_location, lowest_by_year = -1 / max(locations - 1, 1), -1 / max(years - 1, 1)
    checks.number("location_correlation", by_location, at_least=lowest_by_location, at_most=1)
    checks.number("year_correlation", by_year, at_least=lowest_by_year, at_most=1)
    variance = (
        (1 - by_location) * (1 - by_year) * (deviations**2).sum()
        + (1 - by_location) * by_year * (deviations.sum(axis=1) ** 2).sum()
        + by_location * (1 - by_year) * (deviations.sum(axis=0) ** 2).sum()
        + by_location * by_year * deviations.sum() ** 2
    )
    return max(float(variance), 0.0)
