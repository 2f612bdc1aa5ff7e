import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from monitor import pricing
from monitor.errors import InputError


@given(st.lists(st.floats(-100, 100), min_size=1, max_size=30), st.floats(0.01, 1))
def test_tvar_is_the_minimum_that_defines_it(losses, tail):
    least = min(t + np.maximum(np.array(losses) - t, 0).mean() / tail for t in losses)
    assert pricing.tail_value_at_risk(losses, 1 - tail) == approx(least, abs=1e-6)


def test_tvar_is_right_when_most_years_pay_nothing():
    years = [0] * 19 + [100]
    assert pricing.value_at_risk(years, 0.95) == 0
    assert pricing.tail_value_at_risk(years, 0.9) == approx(50)


def test_the_records_figures_and_what_it_is_too_short_for():
    cost = pricing.burn_cost([0, 0, 10, 40, 90], annual_limit=50, return_periods=[5, 20])
    assert cost.expected_annual_payout == 20
    assert (cost.chance_of_payout, cost.chance_of_exhaustion) == (0.6, 0.2)
    assert [row.recorded for row in cost.return_periods] == [40, None]
    assert "too short for return periods of 20 years" in " ".join(cost.notes)


def test_the_interval_is_students_for_many_regular_years():
    paid = stats.norm(100, 10).ppf((np.arange(30) + 0.5) / 30)
    interval = pricing.burn_cost(paid).interval
    expected = stats.t.interval(0.95, 29, 100, stats.sem(paid))
    assert (interval.low, interval.high) == approx(expected, abs=0.15)


@pytest.mark.parametrize(
    ("counts", "name", "law"),
    [
        ([1, 2, 3, 2], "poisson", stats.poisson(2)),
        ([0, 0, 2, 6], "negative binomial", stats.nbinom(2 / 3, 0.25)),
    ],
)
def test_a_flat_covers_simulation_matches_its_count_distribution(counts, name, law):
    events = [[10] * count for count in counts]
    cost = pricing.burn_cost(list(map(sum, events)), annual_limit=25, events=events, event_limit=10)
    simulated = cost.simulated
    assert simulated.frequency == name
    for estimate, exact in [
        (simulated.expected_annual_payout, 10 * law.sf(0) + 10 * law.sf(1) + 5 * law.sf(2)),
        (simulated.chance_of_payout, law.sf(0)),
        (simulated.chance_of_exhaustion, law.sf(2)),
    ]:
        assert estimate.value == approx(exact, abs=4 * estimate.simulation_error)


@pytest.mark.parametrize(("limit", "severity"), [(None, "lognormal"), (3, "beta")])
def test_a_fitted_severity_keeps_the_mean(limit, severity):
    losses = np.append(np.zeros(60), stats.lognorm(1).ppf((np.arange(60) + 0.5) / 60))
    cost = pricing.burn_cost(losses, annual_limit=limit)
    assert cost.simulated.severity == severity
    assert cost.simulated.expected_annual_payout.value == approx(cost.expected_annual_payout, 0.03)


def test_a_seed_repeats_a_simulation_and_the_error_says_how_far_seeds_differ():
    losses = [0, 0, 3, 5, 8, 13, 21, 34, 55, 89]
    runs = [pricing.burn_cost(losses, seed=seed, simulations=4000) for seed in range(30)]
    assert runs[0] == pricing.burn_cost(losses, simulations=4000)
    for name in ("expected_annual_payout", "value_at_risk", "tail_value_at_risk"):
        values, errors = zip(
            *(vars(getattr(r.simulated, name)).values() for r in runs), strict=True
        )
        assert np.std(values) == approx(np.mean(errors), rel=0.4)


@pytest.mark.parametrize("events", [None, [[]] * 10])
def test_a_record_with_no_payout_does_not_call_the_cover_free(events):
    cost = pricing.burn_cost([0] * 10, events=events)
    assert cost.expected_annual_payout == cost.simulated.tail_value_at_risk.value == 0
    assert "could still be 26%" in cost.notes[0]


def test_one_year_is_too_few():
    with pytest.raises(InputError, match="Too few"):
        pricing.burn_cost([5])


def test_pooling_saves_capital_only_if_members_flood_in_different_years():
    first, second = [100] + [0] * 9, [0] * 9 + [100]
    premiums, terms = {"a": 12, "b": 12}, {"horizon_years": 1, "ruin_probability": 0.05}
    together = pricing.capital_needed({"a": first, "b": first}, premiums, **terms)
    apart = pricing.capital_needed({"a": first, "b": second}, premiums, **terms)
    assert (together.alone["a"].value, together.pooled.value, together.saving) == (88, 176, 0)
    assert (apart.pooled.value, apart.saving) == (76, 100)


def test_the_capital_is_the_least_that_gives_the_chosen_chance_of_ruin():
    capital = pricing.capital_needed({"a": [10] + [0] * 9}, {"a": 1.2}, ruin_probability=0.05)

    def ruin(amount):
        risk = pricing.YearlyLoss(0.1, [10])
        return pricing.ruin_probabilities(risk, capital=amount, premium=1.2, seed=1).within_years

    assert ruin(capital.pooled.value).value <= 0.05 < ruin(capital.pooled.value - 0.5).value
