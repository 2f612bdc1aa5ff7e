"""Simulated rain, and loss days drawn from a known model."""

from dataclasses import replace
from datetime import date

import numpy as np

from monitor.model import Model
from monitor.model.fit import Sample

FIRST_DAY = date(2001, 1, 1)
TRUTH = Model(8.0, (0.5, 0.3, 0.2), 0.4, -5.5, 0.15)


def rain(days, cells=5, seed=0):
    random = np.random.default_rng(seed)
    storms = random.gamma(0.5, 20, (days, 1)) * (random.random((days, 1)) < 0.5)
    return (storms * random.gamma(3, 1 / 3, (days, cells))).astype(np.float32)


def sample(days=2191, model=TRUTH, cells=5, seed=0, series=None):
    blank = Sample(
        rain(days, cells, seed), np.ones(cells), FIRST_DAY, np.zeros(days), series=series or {}
    )
    drawn = np.random.default_rng([seed, 1]).random(days) < blank.assess(model).probability
    return replace(blank, loss=drawn.astype(float))
