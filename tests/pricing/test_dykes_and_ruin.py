import numpy as np
import pytest
from pytest import approx
from scipy import stats

from monitor import pricing
from monitor.errors import InputError
from monitor.pricing import Portfolio, YearlyLoss, ruin_probabilities

VALUES, HEIGHTS, BASEMENTS = np.array([1, 15, 4]), np.array([6, 15, 0.8]), np.array([0, 2, 0.5])
SIMPLE = Portfolio(VALUES, ground=5, beta=(2, 5))
DEPENDENT = Portfolio(VALUES, ground=5, heights=HEIGHTS, basements=BASEMENTS)
FLOOD = YearlyLoss(0.1, [10])


class Levels:
    """The highest of 365 draws from N(2, 1)."""

    @staticmethod
    def sf(level):
        return -np.expm1(365 * stats.norm.logcdf(level - 2))

    @staticmethod
    def isf(chance):
        return 2 + stats.norm.isf(-np.expm1(np.log1p(-chance) / 365))


def near(estimate, value, other_error=0.0):
    return abs(estimate.value - value) <= 4 * np.hypot(estimate.simulation_error, other_error)


def test_the_flood_probabilities_are_the_worked_values():
    chances = [SIMPLE.loss(Levels, height).flood_probability for height in (0, 0.5, 1)]
    assert chances == approx([0.389237, 0.081414, 0.011494], abs=5e-7)


def test_the_simple_models_moments_are_the_slides_formulas():
    loss, damage, p = (
        Portfolio([15], ground=5, beta=(2, 5)).loss(Levels, 0),
        stats.beta(2, 5),
        0.389237,
    )
    assert loss.mean == approx(15 * p * damage.mean(), rel=1e-5)
    assert loss.variance == approx(225 * p * (damage.var() + (1 - p) * damage.mean() ** 2), 1e-5)
    assert near(loss.value_at_risk, 15 * damage.isf(0.01 / p))


@pytest.mark.parametrize("portfolio", [SIMPLE, DEPENDENT])
@pytest.mark.parametrize("dyke", [0, 0.5, 1.1])
def test_both_damage_models_agree_with_plain_simulation_of_years(portfolio, dyke):
    random = np.random.default_rng(5)
    levels = 2 + stats.norm.ppf(random.random(600_000) ** (1 / 365))
    floods = levels[levels > 5 + dyke, None]
    reached = ((floods - 5 + BASEMENTS) / (HEIGHTS + BASEMENTS)).clip(max=1 - 1e-9)
    a, b = (reached, 1 - reached) if portfolio is DEPENDENT else (2, 5)
    years = np.zeros(len(levels))
    years[: len(floods)] = random.beta(a, b, reached.shape) @ VALUES
    loss = portfolio.loss(Levels, dyke)
    assert loss.mean == approx(years.mean(), abs=4 * stats.sem(years))
    assert loss.variance == approx(years.var(), rel=0.07)
    assert loss.value_at_risk.value == approx(np.quantile(years, 0.99), rel=0.04)
    assert loss.tail_value_at_risk.value == approx(np.sort(years)[-6000:].mean(), rel=0.04)


def test_the_cheapest_dyke_is_van_dantzigs_for_exponential_levels():
    # c h + L exp(-h) is least at h = log(L / c).
    best = Portfolio([200], ground=0, beta=(1, 1)).cheapest_dyke(stats.expon(), [10, 0], [20, 0])
    assert (best.height, best.mean_loss) == approx((np.log(100 / 2), 2), rel=1e-4)


def test_a_dyke_above_every_flood_loses_nothing():
    loss = DEPENDENT.loss(stats.genextreme(0.5, 4, 1), 3)
    assert (loss.mean, loss.variance, loss.tail_value_at_risk.value) == (0, 0, 0)


@pytest.mark.parametrize(("capital", "expected"), [(0, 0.569533), (5, 0.3439)])
def test_ruin_at_the_next_flood_is_the_worked_value(capital, expected):
    ruin = ruin_probabilities(FLOOD, capital=capital, premium=1.2, simulations=100)
    assert ruin.at_next_flood.value == approx(expected, abs=5e-7)


def test_a_balance_of_exactly_zero_is_not_ruin():
    # In floats, ten premiums of 0.1 come to less than 1.
    ruin = ruin_probabilities(YearlyLoss(0.5, [1]), capital=0, premium=0.1, simulations=100)
    assert ruin.at_next_flood.value == approx(1 - 0.5**9)
    assert (
        ruin_probabilities(
            YearlyLoss(1, [0.8]), capital=0.1, premium=0.7, years=1
        ).within_years.value
        == 0
    )


@pytest.mark.parametrize("interest", [0, 0.05])
@pytest.mark.parametrize("growth", [1, 1.1])
def test_all_three_agree_with_plain_simulation_under_interest_and_change(interest, growth):
    chances, losses, paths = 0.1 * growth ** np.arange(8), [4, 9, 17], 20_000
    random = np.random.default_rng(9)
    balance, ruined_in, first_flood = np.full(paths, 6.0), *np.full((2, paths), np.inf)
    for year in range(1, 401):
        loss = random.choice(losses, paths) * (random.random(paths) < chances[min(year, 8) - 1])
        balance = (balance + 3) * (1 + interest) - loss
        ruined_in = np.minimum(ruined_in, np.where(balance < 0, year, np.inf))
        first_flood = np.minimum(first_flood, np.where(loss > 0, year, np.inf))
    climate = [YearlyLoss(chance, losses) for chance in chances]
    ruin = ruin_probabilities(climate, capital=6, premium=3, years=5, interest=interest)
    for estimate, ruined in [
        (ruin.at_next_flood, ruined_in == first_flood),
        (ruin.within_years, ruined_in <= 5),
        (ruin.ever, ruined_in < np.inf),
    ]:
        assert near(estimate, ruined.mean(), stats.sem(ruined))


@pytest.mark.parametrize(("chance", "capital"), [(0.4, 3), (0.49, 20), (0.499, 100)])
def test_ruin_ever_is_the_gamblers_ruin_for_steps_of_one(chance, capital):
    ruin = ruin_probabilities(YearlyLoss(chance, [2]), capital=capital, premium=1, simulations=4000)
    assert near(ruin.ever, (chance / (1 - chance)) ** (capital + 1))


def test_ruin_is_certain_without_a_loading_and_impossible_without_floods():
    assert ruin_probabilities(FLOOD, capital=1000, premium=1).ever.value == 1
    assert ruin_probabilities(FLOOD, capital=1000, premium=1, interest=0.02).ever.value == 0
    assert ruin_probabilities(YearlyLoss(0, [10]), capital=0, premium=0).ever.value == 0


def test_the_reported_error_counts_the_simulated_losses_too():
    results = []
    for seed in range(12):
        risk = DEPENDENT.yearly_loss(Levels, 0, seed=seed, simulations=2000)
        ruin = ruin_probabilities(risk, capital=5, premium=2, seed=seed, simulations=2000)
        results.append([tuple(vars(estimate).values()) for estimate in vars(ruin).values()])
    values, errors = np.transpose(results, (2, 0, 1))
    assert values.std(axis=0, ddof=1) == approx(errors.mean(axis=0), rel=0.5)


def test_a_portfolio_needs_one_damage_model():
    with pytest.raises(InputError, match="either"):
        pricing.Portfolio([1], ground=0)
