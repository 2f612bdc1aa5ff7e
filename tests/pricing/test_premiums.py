import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from monitor import pricing
from monitor.errors import InputError
from monitor.pricing import Layer, PremiumRule, Tariff
from monitor.pricing.premiums import community_class

DROUGHT = {"loading": 0.2, "years": 10, "growth": 0.05, "interest": 0.05, "drought": True}


def test_simwas_flood_costs_59_2_and_not_the_printed_110():
    assert pricing.frequency_premium(0.1, 370, loading=0.2).premium == approx(59.2)


def test_simwas_drought_has_independent_years():
    result = pricing.frequency_premium(0.47, 2.5, **DROUGHT)
    assert tuple(vars(result).values()) == approx((1.175, 0.39457, 1.25391), abs=5e-6)


def test_simwas_printed_drought_premium_is_that_of_perfectly_correlated_years():
    result = pricing.frequency_premium(0.47, 2.5, year_correlation=1, **DROUGHT)
    assert result.premium == approx(1.42455, abs=5e-6)


def test_locations_and_years_combine_as_their_covariance_matrix_says():
    chance = np.array([[0.1, 0.2, 0.3], [0.05, 0.5, 0.4]])
    cost = pricing.flood_severity([[1, 2, 3], [2, 2, 1]], 10)
    present = np.array([[10, 40, 90], [40, 40, 10]]) * (1.02 / 1.07) ** np.arange(1, 4)
    deviations = (present * np.sqrt(chance * (1 - chance))).ravel()
    correlation = np.kron(0.3 + 0.7 * np.eye(2), -0.2 + 1.2 * np.eye(3))
    terms = {"years": 3, "growth": 0.02, "interest": 0.07, "loading": 0}
    result = pricing.frequency_premium(
        chance, cost, location_correlation=0.3, year_correlation=-0.2, **terms
    )
    assert result.expected == approx((chance * present).sum())
    assert result.standard_deviation**2 == approx(deviations @ correlation @ deviations)


@pytest.mark.parametrize(
    ("periods", "losses", "area", "with_tail"),
    [
        ([5, 10, 50, 100], [0, 8, 25, 31], 2.00, 2.31),
        ([1, 5, 18, 120], [0, 35, 50, 65], 22.854, 23.396),
        ([1, 3, 5, 13, 18, 77, 120], [0, 0, 0, 20, 30, 60, 65], 3.971, 3.971 + 65 / 120),
    ],
)
def test_moldovans_areas_take_strips_of_probability(periods, losses, area, with_tail):
    result = pricing.risk_premium(periods[::-1], losses[::-1])
    assert (result.area, result.with_tail) == approx((area, with_tail), abs=5e-4)


@given(st.floats(0, 40), st.none() | st.floats(0.1, 40), st.booleans())
def test_a_layer_of_a_loss_curve_is_the_mean_payment_along_it(deductible, limit, franchise):
    layer = Layer(deductible=deductible, limit=limit, franchise=franchise)
    chances = (np.arange(20_000) + 0.5) / 100_000
    losses = np.interp(chances, [0.01, 0.02, 0.05, 0.1, 0.2], [31, 25, 8, 8, 0])
    result = pricing.risk_premium([5, 10, 20, 50, 100], [0, 8, 8, 25, 31], layer)
    assert result.with_tail == approx(0.2 * layer.pays(losses).mean(), abs=1e-3)


def test_damage_is_nothing_on_dry_ground_and_stops_at_the_curves_end():
    damage = pricing.damage_at([-1, 0, 0.25, 0.75, 9], [1, 0.5], [0.3, 0.2])
    assert damage == approx([0, 0, 0.1, 0.25, 0.3])


@pytest.mark.parametrize("scale", [1e-3, 40, 1e9])
def test_deductibles_on_a_pareto_match_its_limited_expected_value(scale):
    # Hogg and Klugman, Loss Distributions: E[min(X, d)] = s/(a-1) (1 - (s/(d+s))^(a-1)).
    losses, deductible = stats.lomax(3, scale=scale), scale / 4
    ordinary = 0.1 * scale / 2 * 0.8**2
    assert Layer(deductible=deductible).cost(losses, 0.1) == approx(ordinary)
    assert Layer(deductible=deductible, franchise=True).cost(losses, 0.1) == approx(
        ordinary + 0.1 * deductible * 0.8**3
    )
    assert Layer(deductible=deductible, limit=0.75 * scale).cost(losses) == approx(
        scale / 2 * (0.8**2 - 0.5**2)
    )


@pytest.mark.parametrize("losses", [stats.norm(5, 10), stats.norm(900, 3), stats.genpareto(-0.5)])
@pytest.mark.parametrize("limit", [None, 0.5, 3, 1e6])
@pytest.mark.parametrize("franchise", [False, True])
def test_a_layers_cost_is_its_mean_payment(losses, limit, franchise):
    layer = Layer(deductible=1, limit=limit, franchise=franchise)
    sample = losses.ppf((np.arange(100_000) + 0.5) / 100_000)
    assert layer.cost(losses) == approx(layer.pays(sample).mean(), rel=1e-4)


@pytest.mark.parametrize("losses", [stats.lomax(1), stats.genextreme(-1.5), stats.burr12(1, 0.5)])
def test_an_infinite_mean_needs_a_limit(losses):
    with pytest.raises(InputError, match="infinite mean"):
        Layer().cost(losses)
    assert 0 < Layer(limit=100).cost(losses) < 100


def test_the_tariff_is_itemised():
    adjustments = {"location": 0.1, "construction": -0.05, "risk_reduction": -0.2}
    premium = PremiumRule(tariff=Tariff(**adjustments, profit=0.05, commission=0.15)).premium(100)
    assert premium.total == approx(100 * 1.1 * 0.95 * 0.8 / 0.8)
    assert sum(premium.items.values()) == approx(premium.total)
    assert premium.items["commission"] == approx(0.15 * premium.total)
    assert premium.retained == approx(0.85 * premium.total)


def test_a_premium_has_a_margin_or_a_loading_on_the_deviation():
    assert PremiumRule().premium(100).total == approx(115)
    assert PremiumRule(margin=1.5).premium(100).total == approx(150)
    assert PremiumRule(deviation_loading=0.2).premium(37, 111).total == approx(59.2)


def test_community_discounts_are_moldovans_table():
    special = [pricing.community_discount(n, special_hazard_area=True) for n in range(1, 11)]
    other = [pricing.community_discount(n, special_hazard_area=False) for n in range(1, 11)]
    assert special == [0.45, 0.4, 0.35, 0.3, 0.25, 0.2, 0.15, 0.1, 0.05, 0]
    assert other == [0.1] * 6 + [0.05] * 3 + [0]
    assert 8.2 * (1 - special[0]) == approx(4.51)
    assert list(map(community_class, [0, 499, 500, 4499, 4500, 9000])) == [10, 10, 9, 2, 1, 1]


def test_experience_tells_chance_from_a_wrong_price():
    years, actual = range(2001, 2011), [0, 250, 0, 0, 500, 120, 0, 0, 380, 90]
    fair = pricing.actual_against_expected(years, actual, [100] * 10)
    assert [row.cumulative_ratio for row in fair.years[:2]] == [0, 1.25]
    assert fair.ratio == approx(1.34)
    assert "could be chance" in fair.verdict
    assert "higher" in pricing.actual_against_expected(years, actual, [5] * 10).verdict
    assert "Too few" in pricing.actual_against_expected(years, [0] * 10, [5] * 10).verdict


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Tariff(error=0.7, profit=0.1, commission=0.2), "take 100 %"),
        (lambda: PremiumRule(margin=1.1, deviation_loading=0.2), "Keep one"),
        (lambda: PremiumRule(margin=math.nan), "finite"),
        (lambda: PremiumRule(deviation_loading=0.2).premium(1), "standard_deviation"),
        (lambda: pricing.frequency_premium(10, 1, loading=0), "0.1 for 10 %"),
        (lambda: pricing.frequency_premium([], [], loading=0), "one for each location"),
        (lambda: pricing.frequency_premium([0.1] * 2, [1] * 3, loading=0), "each location"),
        (lambda: pricing.frequency_premium(0.1, 1, year_correlation=-0.5, **DROUGHT), "-0.111"),
        (lambda: pricing.risk_premium([5], [1]), "Too few"),
        (lambda: pricing.risk_premium([5, 5], [1, 2]), "5 twice"),
        (lambda: pricing.risk_premium([5, 10], [2, 1]), "falls from 2 to 1"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
