import math
from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import logit

from monitor.errors import InputError
from monitor.model import Model, SeriesTerm, assess, logit_terms, probability_interval
from tests.model import simulated
from tests.support import hispaniola

DAY = date(2007, 1, 1)
JAMAICA = Model(8.396, (0.554, 0.277, 0.169), -0.132, -7.277, 0.016)
WET = replace(JAMAICA, wetness=1.0)
FULL = replace(
    WET,
    trend=0.02,
    season=(0.3, -0.4),
    series=(SeriesTerm("enso", lag_months=6, coefficient=0.5),),
    cell_scales=(0.5, 1.0, 1.0, 1.5, 2.0),
)


@pytest.mark.parametrize(
    ("today_first", "index", "probability"),
    [((0, 0, 0), 0, 0.000691), ((20, 0, 0), 311.852, 0.092174), ((100, 50, 20), 568.426, 0.860305)],
)
def test_the_papers_parameters_give_the_worked_values(today_first, index, probability):
    found = assess(JAMAICA, np.outer(today_first[::-1], np.ones(177)), np.ones(177), DAY)
    assert found.damage_index[-1] == pytest.approx(index, abs=5e-4)
    assert found.probability[-1] == pytest.approx(probability, abs=5e-7)


@pytest.mark.parametrize(
    ("day", "rain_mm", "runoff_mm", "index", "probability"),
    [
        (date(2007, 10, 29), 109.6606, 104.6606, 491.2429, 0.945827),
        (date(2012, 10, 25), 66.0760, 61.0760, 410.6415, 0.827821),
        (date(2014, 2, 10), 0.4587, 0.1024, 5.6194, 0.007318),
    ],
)
def test_real_rain_gives_the_reference_days(shared, day, rain_mm, runoff_mm, index, probability):
    found = hispaniola.sample(shared, "dominican-republic").assess(hispaniola.REFERENCE_MODEL)
    row = hispaniola.row(day)
    values = [found.mean_rain_mm[row], found.mean_runoff_mm[row], found.damage_index[row]]
    assert values == pytest.approx([rain_mm, runoff_mm, index], abs=5e-5)
    assert found.probability[row] == pytest.approx(probability, abs=5e-7)


def test_a_power_of_zero_is_the_logarithm():
    found = assess(Model(1, (1,), 0, 0, 1), [[10.0, 0.0]], [0.5, 1.0], DAY)
    assert found.damage_index == pytest.approx([0.5 * math.log(10)])


def test_at_the_least_coverage_the_cells_with_a_whole_window_are_scaled_up():
    rain_mm = np.full((3, 60), 40.0)
    whole = assess(JAMAICA, rain_mm, np.full(60, 0.1), DAY)
    rain_mm[0, :3], rain_mm[2, :3] = np.nan, 500
    found = assess(JAMAICA, rain_mm, np.full(60, 0.1), DAY)
    assert found.complete.tolist() == [False, False, True]
    assert found.coverage[-1] == pytest.approx(0.95)
    assert found.damage_index[-1] == pytest.approx(whole.damage_index[-1])


def test_below_it_each_missing_value_is_0_mm_and_the_others_still_count():
    rain_mm = np.full((3, 60), 40.0)
    rain_mm[1, :4] = np.nan
    found = assess(JAMAICA, rain_mm, np.ones(60), DAY)
    dry = assess(JAMAICA, np.nan_to_num(rain_mm), np.ones(60), DAY)
    assert not found.complete[-1]
    assert found.probability[-1] == dry.probability[-1]
    assert found.mean_rain_mm[1] == 40


def test_a_day_with_no_data_has_no_mean_and_is_never_complete():
    found = assess(JAMAICA, np.full((3, 2), np.nan), np.ones(2), DAY, min_coverage=0)
    assert np.isnan([found.mean_rain_mm, found.mean_runoff_mm]).all()
    assert not found.complete.any()


@pytest.mark.parametrize(
    ("days_ago", "complete"), [([], True), ([3, 4], True), ([3, 4, 5], False), ([30], True)]
)
def test_wetness_is_scaled_up_while_under_a_fifth_of_its_weight_is_missing(days_ago, complete):
    rain_mm = np.full((31, 2), 10.0)
    rain_mm[[30 - ago for ago in days_ago]] = np.nan
    found = assess(WET, rain_mm, np.ones(2), DAY)
    lost = 0 if complete else sum(0.1 * 0.9 ** (ago - 1) for ago in days_ago)
    assert found.complete[-1] == complete
    assert found.extra_terms["wetness"][-1] == pytest.approx(math.log1p(10 * (1 - 0.9**30 - lost)))


def test_one_cell_of_many_does_not_make_a_day_known_to_wetness():
    rain_mm = np.full((31, 50), 10.0)
    rain_mm[15:28, 1:] = np.nan
    assert not assess(WET, rain_mm, np.ones(50), DAY).complete[-1]


def test_a_missing_series_value_leaves_no_probability():
    enso = np.append(np.ones(39), np.nan)
    found = assess(FULL, simulated.rain(40), np.ones(5), DAY, series={"enso": enso})
    assert np.isnan(found.probability).tolist() == [False] * 39 + [True]
    assert np.isnan(assess(FULL, simulated.rain(40), np.ones(5), DAY).probability).all()


def test_scales_for_another_set_of_cells_are_refused():
    with pytest.raises(InputError, match="5 values, but the region has 1"):
        assess(FULL, simulated.rain(3, cells=1), np.ones(1), DAY)


@given(st.integers(0, 10_000), st.sampled_from([JAMAICA, FULL]), st.sampled_from([0, 0.01, 0.2]))
def test_a_day_depends_on_its_own_window_and_on_no_later_rain(seed, model, missing):
    random = np.random.default_rng(seed)
    sample = simulated.sample(200, seed=seed, series={"enso": random.normal(size=200)})
    sample.rain_mm[random.random((200, 5)) < missing] = np.nan
    sample, row = replace(sample, min_coverage=0.8), int(random.integers(40, 200))
    among = sample.assess(model)
    alone = sample.rows(row + 1 - model.window_days, row + 1).assess(model)
    assert alone.complete[-1] == among.complete[row]
    assert alone.probability[-1] == pytest.approx(among.probability[row], abs=1e-13)


@given(st.integers(0, 10_000))
def test_an_incomplete_day_is_a_lower_bound_on_what_the_missing_rain_can_give(seed):
    rain_mm = simulated.rain(80, seed=seed)
    gaps = np.random.default_rng(seed).random(rain_mm.shape) < 0.1
    found = assess(WET, np.where(gaps, np.nan, rain_mm), np.ones(5), DAY)
    true = assess(WET, rain_mm, np.ones(5), DAY)
    assert (found.probability <= true.probability + 1e-15)[~found.complete].all()


def test_the_named_terms_add_up_to_the_logit():
    arguments = FULL, simulated.rain(31), np.ones(5), date(2003, 12, 2)
    series = {"enso": np.full(31, 2.0)}
    terms = {term.name: term for term in logit_terms(*arguments, series=series)}
    total = sum(term.contribution for term in terms.values())
    assert total == pytest.approx(logit(assess(*arguments, series=series).probability[-1]))
    # The last row is 1 January 2004: exactly four years of 365.25 days from the origin.
    calendar = [terms[name].value for name in ("trend", "season_sine", "season_cosine")]
    assert calendar == pytest.approx([4, 0, 1], abs=1e-12)
    assert terms["series.enso"].contribution == 1.0


@pytest.mark.parametrize("power", [-0.132, 0.0])
@pytest.mark.parametrize(
    ("key", "direction"),
    [
        ("infiltration_mm", {0: 1}),
        ("weights", {1: 1, 3: -1}),
        ("power", {4: 1}),
        ("intercept", {5: 1}),
        ("slope", {6: 1}),
        ("wetness", {7: 1}),
    ],
)
def test_the_interval_is_as_wide_as_moving_each_parameter_says(key, direction, power):
    model, step, deviation = replace(WET, power=power, slope=0.2), 1e-7, 0.01
    vector = np.array([direction.get(place, 0.0) for place in range(8)])
    moved = np.add(getattr(model, key), step * vector[1:4] if key == "weights" else step).tolist()
    data = simulated.rain(60), np.ones(5), DAY
    base = assess(model, *data).logit
    slope = (assess(replace(model, **{key: moved}), *data).logit - base) / step
    unsure = replace(model, covariance=(np.outer(vector, vector) * deviation**2).tolist())
    low, high = probability_interval(unsure, *data)
    assert logit(high) - base == pytest.approx(1.644854 * deviation * abs(slope), abs=1e-6)
    assert logit(low) + logit(high) == pytest.approx(2 * base)


def test_a_model_with_no_covariance_has_no_interval():
    assert probability_interval(JAMAICA, simulated.rain(3), np.ones(5), DAY) is None
