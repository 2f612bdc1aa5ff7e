"""Three probabilities of ruin.

Each year the balance gains the premium, earns interest, and then pays the year's loss. Ruin is a
balance below zero.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import optimize, special

from monitor.errors import InputError
from monitor.pricing import checks
from monitor.pricing.checks import Floats
from monitor.pricing.measures import Estimate, simulated_mean

_BATCHES = 20
_MOST_FLOODS = 3000
_NEGLIGIBLE = 1e-7


@dataclass(frozen=True, eq=False)
class YearlyLoss:
    """The chance of a flood in a year, and equally likely costs of one.

    `simulated` says that the costs are random draws, whose own error must then be counted.
    """

    flood_probability: float
    losses: ArrayLike
    simulated: bool = False

    def __post_init__(self) -> None:
        checks.number("flood_probability", self.flood_probability, at_least=0, at_most=1)
        fewest = _BATCHES if self.simulated else 1
        object.__setattr__(self, "losses", checks.series("losses", self.losses, fewest, at_least=0))

    @property
    def mean(self) -> float:
        return self.flood_probability * float(np.mean(np.asarray(self.losses)))


@dataclass(frozen=True)
class Ruin:
    at_next_flood: Estimate
    within_years: Estimate
    ever: Estimate


@dataclass(frozen=True)
class _Account:
    premium: float
    interest: float
    # A balance of exactly zero is not ruin, however its sums were rounded.
    slack: float

    def after(self, balance: Floats | float, years: ArrayLike) -> Floats:
        """The balance after years without a flood."""
        if not self.interest:
            return balance + self.premium * np.asarray(years, dtype=float)
        gain = np.expm1(np.minimum(np.asarray(years) * math.log1p(self.interest), 300))
        return balance + gain * (balance + self.premium * (1 + 1 / self.interest))

    def years_short(self, balance: float, losses: Floats) -> Floats:
        """In how many of the coming years the balance could not meet each loss."""
        gap = np.maximum(losses - self.slack - balance, 0)
        first_gain = float(self.after(balance, 1)) - balance
        if first_gain <= 0:
            return np.where(gap > 0, 1e300, 0.0)
        needed = gap / first_gain
        if self.interest:
            needed = np.log1p(needed * self.interest) / math.log1p(self.interest)
        return np.maximum(np.ceil(needed) - 1, 0)


def ruin_probabilities(
    risk: YearlyLoss | Sequence[YearlyLoss],
    *,
    capital: float,
    premium: float,
    years: int = 10,
    interest: float = 0.0,
    seed: int = 0,
    simulations: int = 50_000,
) -> Ruin:
    """Ruin at the next flood, by formula; within `years` and ever, by simulation.

    For a changing climate give one `YearlyLoss` for each year; the last then holds for ever.
    """
    climate = [risk] if isinstance(risk, YearlyLoss) else list(risk)
    if not climate:
        raise InputError("risk must have at least one year.")
    checks.number("capital", capital, at_least=0)
    checks.whole("years", years, at_least=1, at_most=1000)
    account = _Account(
        checks.number("premium", premium, at_least=0),
        checks.number("interest", interest, at_least=0, at_most=1),
        slack=1e-10 * max(float(np.max(year.losses)) for year in climate),
    )
    random = checks.generator(seed, simulations)
    batches = np.arange(simulations) % _BATCHES
    balances, alive = np.full(simulations, float(capital)), np.ones(simulations, dtype=bool)
    for number in range(1, max(years, len(climate)) + 1):
        year = climate[min(number, len(climate)) - 1]
        flooded = random.random(simulations) < year.flood_probability
        balances = account.after(balances.clip(0, checks.LARGEST), 1)
        balances -= flooded * _draw(year, batches, random)
        alive &= balances >= -account.slack
        if number == years:
            within = (~alive).astype(float)
    ever = np.ones(simulations)
    ever[alive] = _later(climate[-1], account, balances[alive], batches[alive], random)
    drawn = any(year.simulated for year in climate)
    return Ruin(
        _at_next_flood(climate, account, capital),
        _share(within, batches, drawn),
        _share(ever, batches, drawn),
    )


def _draw(year: YearlyLoss, batches: NDArray[np.int_], random: np.random.Generator) -> Floats:
    """Each batch of paths keeps to its own simulated losses, so the batches show their error."""
    losses = np.asarray(year.losses)
    if year.simulated:
        return losses[
            random.integers(len(losses) // _BATCHES, size=len(batches)) * _BATCHES + batches
        ]
    return losses[random.integers(len(losses), size=len(batches))]


def _share(ruined: Floats, batches: NDArray[np.int_], by_batch: bool) -> Estimate:
    draws = np.bincount(batches, ruined) / np.bincount(batches) if by_batch else ruined
    # No ruin in n paths does not show that its chance is under about 1/n.
    return Estimate(
        float(ruined.mean()), max(simulated_mean(draws).simulation_error, 1 / len(ruined))
    )


def _at_next_flood(climate: list[YearlyLoss], account: _Account, capital: float) -> Estimate:
    """The sum over k of P(the first flood is in year k) x P(it costs more than the balance)."""
    total = error = 0.0
    dry_so_far = 1.0
    for passed, year in enumerate(climate):
        short = account.years_short(float(account.after(capital, passed)), np.asarray(year.losses))
        if passed < len(climate) - 1:
            short = np.minimum(short, 1)
        chances = dry_so_far * (1 - (1 - year.flood_probability) ** short)
        total += float(chances.mean())
        # The years may share their draws, so errors add in full.
        error += simulated_mean(chances).simulation_error if year.simulated else 0.0
        dry_so_far *= 1 - year.flood_probability
    return Estimate(total, error)


def _later(
    year: YearlyLoss,
    account: _Account,
    balances: Floats,
    batches: NDArray[np.int_],
    random: np.random.Generator,
) -> Floats:
    """Each balance's chance of ruin in a steady climate, followed from flood to flood.

    A path ends in ruin, or once it is safe. One that lasts thousands of floods takes Lundberg's
    bound, which is close just then: when the premium is barely above the mean loss.
    """
    largest, income = float(np.max(year.losses)), account.premium * (1 + account.interest)
    if year.flood_probability == 0 or largest <= income + account.slack:
        return np.zeros(len(balances))
    rate = _lundberg_rate(year, income)
    if not rate and not account.interest:
        return np.ones(len(balances))
    safe = min(
        -math.log(_NEGLIGIBLE) / rate if rate else math.inf,
        (largest - income) / account.interest if account.interest else math.inf,
    )
    chances, paths = np.zeros(len(balances)), np.arange(len(balances))
    for _ in range(_MOST_FLOODS):
        waits = random.geometric(year.flood_probability, len(paths))
        balances = account.after(balances, waits) - _draw(year, batches[paths], random)
        ruined = balances < -account.slack
        chances[paths[ruined]] = 1
        undecided = ~ruined & (balances < safe)
        paths, balances = paths[undecided], balances[undecided]
        if not paths.size:
            break
    chances[paths] = np.exp(-rate * balances)
    return chances


def _lundberg_rate(year: YearlyLoss, income: float) -> float:
    """The R > 0 with E[exp(R (loss - income))] = 1, or 0. Ruin from u is under exp(-R u)."""
    losses, chance = np.append(0, year.losses), year.flood_probability
    weights = np.append(1 - chance, np.full(len(losses) - 1, chance / (len(losses) - 1)))
    excess = (losses - income) / losses.max()

    def growth(rate: float) -> float:
        return float(special.logsumexp(rate * excess, b=weights))

    low, high = 1e-6, 1e13
    if year.mean >= income or growth(low) >= 0:
        return 0.0
    return float(optimize.brentq(growth, low, high, maxiter=500)) / float(losses.max())
