from dataclasses import replace

import numpy as np
import pytest

from monitor.model import Model, SeriesTerm
from monitor.model.fading import fading_shape
from monitor.model.fit import CannotFit, Spec, fit
from monitor.model.selection import select
from tests.model import simulated
from tests.model.simulated import TRUTH

ENSO = SeriesTerm("enso", lag_months=6)


def test_a_shape_that_only_the_papers_model_has_selects_it():
    sample = simulated.sample(4000, replace(TRUTH, weights=(0.0, 0.1, 0.9)))
    found = select(sample)
    assert found.spec == Spec()
    assert found.fit == fit(sample)


def test_the_simplest_model_within_a_standard_error_is_chosen():
    truth = Model(0, tuple(fading_shape(2)[1:-1]), 0.5, -8, 0.3)
    found = select(simulated.sample(4000, truth))
    assert found.spec == Spec(fading=True)
    assert [row.chosen for row in found.comparison] == [True] + [False] * 5
    assert found.comparison[0].behind <= found.comparison[0].standard_error


@pytest.mark.parametrize("coefficient", [0.0, 1.0])
def test_a_users_series_is_kept_only_if_it_helps(coefficient):
    series = {"enso": np.random.default_rng(3).normal(size=3000)}
    truth = replace(TRUTH, series=(replace(ENSO, coefficient=coefficient),))
    found = select(simulated.sample(3000, truth, series=series), Spec(series=(ENSO,)))
    assert bool(found.spec.series) == bool(coefficient)


def test_a_model_that_can_fall_with_rain_is_not_chosen_even_when_it_is_true():
    found = select(simulated.sample(4000, replace(TRUTH, wetness=-2.5, intercept=-1.5)))
    wet = next(row for row in found.comparison if row.spec.wetness)
    assert wet.log_likelihood == max(row.log_likelihood for row in found.comparison)
    assert "wetness is negative" in wet.excluded
    assert found.fit.model.falls_with_rain() is None


def test_with_no_usable_model_or_too_few_years_nothing_is_chosen():
    with pytest.raises(CannotFit, match="slope is negative"):
        select(simulated.sample(model=replace(TRUTH, intercept=-2, slope=-0.3)))
    with pytest.raises(CannotFit, match="3 calendar years"):
        select(simulated.sample(700))
