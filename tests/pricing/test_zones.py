import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from monitor.errors import InputError
from monitor.pricing import DesignRules, design_payouts, status_quo, tail_value_at_risk
from monitor.pricing.zones import Pool, optimal_lines

# Covariance, the first zone's share of capital, and the means of worst CVaR and of capital.
CASES = {
    "negative": ([[2, -1.4], [-1.4, 2]], 0.5, 4.84, 11.2),
    "none": ([[2, 0], [0, 2]], 0.5, 4.90, 12.9),
    "positive": ([[2, 1.4], [1.4, 2]], 0.5, 4.97, 14.1),
    "unequal": ([[2, 0], [0, 4]], 0.33, 5.83, 11.9),
}


def velarde(covariance, seed, periods=300):
    random = np.random.default_rng(seed)
    index = random.multivariate_normal([5, 5], covariance, periods)
    return (1.5 * index + random.normal(size=index.shape)).clip(0), index


def floods(seed, periods=40):
    random = np.random.default_rng(seed)
    index = random.normal(size=(periods, 2))
    return 100 * (index - 0.3 + 0.2 * random.normal(size=index.shape)).clip(0), index


def test_velardes_four_cases_have_the_worked_cvar_and_capital():
    rules, capitals = DesignRules(budget=0.6, min_premium=0.1), {}
    for case, (covariance, share, cvar, capital) in CASES.items():
        pool, draws = Pool(rules, np.array([8.0, 8.0]), np.array([share, 1 - share])), []
        for seed in range(10):
            losses, index = velarde(covariance, seed)
            lines = optimal_lines(losses, index, pool)
            payouts = lines.slopes * index + lines.intercepts
            assert payouts.min() > -1e-6
            assert pool.premiums(payouts).max() < 4.8 + 1e-6
            net = losses - np.minimum(payouts, 8)
            draws.append(
                [max(tail_value_at_risk(zone, 0.8) for zone in net.T), pool.capital(payouts)]
            )
        found_cvar, capitals[case] = np.mean(draws, axis=0)
        assert found_cvar == approx(cvar, abs=0.4)
        assert capitals[case] == approx(capital, abs=1.5)
    assert capitals["negative"] < capitals["none"] < capitals["positive"]


@pytest.mark.parametrize("deductible", [False, True])
def test_no_affordable_line_on_a_grid_beats_the_program(deductible):
    losses, index = (table[:, :1] for table in floods(1))
    pool = Pool(DesignRules(budget=0.1, deductible=deductible), np.array([150.0]), np.ones(1))

    def credited(line):
        return tail_value_at_risk((losses - np.minimum(line, 150))[:, 0], 0.8)

    grid = [a * index + b for a in np.linspace(0, 60, 41) for b in np.linspace(-20, 20, 41)]
    allowed = [line for line in grid if deductible or line.min() >= 0]
    best = min(credited(line) for line in allowed if pool.premiums(line.clip(0))[0] <= 15)
    lines = optimal_lines(losses, index, pool)
    assert best - 2 < credited(lines.slopes * index + lines.intercepts) <= best + 1e-6


@settings(max_examples=3)
@given(st.integers(0, 99), st.floats(0.02, 0.2), st.sampled_from([1e-3, 1e7]))
def test_both_designs_keep_the_budget_in_any_unit_and_a_deductible_never_hurts(seed, budget, unit):
    losses, index = floods(seed, 7)
    plain, result, scaled = (
        design_payouts(
            losses * scale,
            DesignRules(budget=budget, deductible=deductible),
            sums_insured=200 * scale,
            index=index,
        )
        for deductible, scale in [(False, 1), (True, 1), (True, unit)]
    )
    assert result.optimised.worst_cvar <= plain.optimised.worst_cvar + 1e-5
    assert scaled.optimised.worst_cvar / unit == approx(result.optimised.worst_cvar, rel=1e-4)
    assert all(zone.premium <= 200 * budget + 1e-4 for zone in result.optimised.zones)
    assert [zone.premium for zone in result.status_quo.zones] == approx([200 * budget] * 2)


def test_a_zone_that_is_not_the_worst_still_gets_its_best_cover():
    losses, index = floods(2)
    rules = DesignRules(budget=0.1, deductible=True, capital_cost=0)
    both = design_payouts(losses * [10, 1], rules, sums_insured=[2000, 200], index=index)
    alone = design_payouts(losses[:, 1:], rules, sums_insured=200, index=index[:, 1:])
    assert both.optimised.zones[1].cvar == approx(alone.optimised.worst_cvar, rel=1e-4)


def test_slack_gives_small_zones_the_cover_that_the_worst_zone_would_deny_them():
    losses, index = floods(2)
    terms = {"sums_insured": [2000, 200], "index": index[:, [0, 0]]}
    strict, loose = (
        design_payouts(
            losses[:, :1] * [10, 1], DesignRules(budget=0.1, deductible=True, slack=slack), **terms
        )
        for slack in (0, 0.05)
    )
    assert "2 leaves" in " ".join(strict.notes)
    assert loose.optimised.zones[1].cvar < 0.7 * strict.optimised.zones[1].cvar
    assert loose.optimised.worst_cvar <= 1.05 * strict.optimised.worst_cvar + 1e-4


def test_out_of_sample_figures_come_from_designs_that_never_saw_the_period():
    (losses, index), rules = floods(3, 8), DesignRules(budget=0.1, deductible=True, capital_cost=0)
    terms = {"sums_insured": 200, "capital_shares": [1, 1]}
    unseen = []
    for period in range(8):
        rest = np.arange(8) != period
        design = design_payouts(losses[rest], rules, index=index[rest], **terms).optimised
        unseen.append(losses[period, 0] - design.zones[0].pays(index[period, 0]))
    zone = design_payouts(losses, rules, index=index, **terms).optimised.zones[0]
    assert zone.out_of_sample_cvar == approx(tail_value_at_risk(unseen, 0.8))


def test_the_status_quo_clusters_like_zones_and_regresses_in_each():
    index = np.random.default_rng(0).uniform(0, 1, (50, 4))
    losses = index * [2, 50, 2, 50] + [1, 9, 1, 9]
    lines = status_quo.regression(losses, index, status_quo.clustered(losses, index[:, [0] * 4], 2))
    assert (*lines.slopes, *lines.intercepts) == approx((2, 50, 2, 50, 1, 9, 1, 9))


def test_the_best_strike_is_where_predictions_explain_most_and_the_budget_is_used():
    predictions = np.linspace(0, 10, 101)
    assert status_quo.best_strike(1.2 * predictions, predictions, 1.25) == approx(5, abs=0.05)
    assert status_quo.best_strike(0.8 * predictions, predictions, 1.25) == 0


@pytest.mark.parametrize("terms", [{"budget": 0}, {"budget": 0.05, "min_premium": 0.1}])
def test_an_infeasible_budget_is_called_so(terms):
    with pytest.raises(InputError, match="infeasible"):
        DesignRules(**terms)


def test_an_index_that_never_moves_is_not_insurance():
    losses, index = floods(4, 10)
    result = design_payouts(losses, DesignRules(budget=0.1), sums_insured=200, index=0 * index)
    assert "not insurance" in " ".join(result.notes)
