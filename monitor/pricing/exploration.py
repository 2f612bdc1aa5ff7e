"""A first look at a sample. Moldovan, GIZ, 2021, sections 1.2 to 1.6."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from monitor.pricing import checks


@dataclass(frozen=True)
class SamplePoint:
    """The empirical functions at one value d. The largest value has no mean excess."""

    value: float
    share_at_or_below: float
    return_period: float
    mean_excess: float | None
    limited_mean: float


@dataclass(frozen=True)
class Exploration:
    count: int
    mean: float
    standard_deviation: float
    minimum: float
    median: float
    maximum: float
    points: tuple[SamplePoint, ...]


def explore(values: ArrayLike) -> Exploration:
    """F(d), E[X - d | X > d] and E[min(X, d)] at each different value d of the sample.

    The return period, in observations, is (n + 1) over the number of values at or above d.
    """
    sample = np.sort(checks.series("values", values, fewest=2))
    count = len(sample)
    distinct, before, repeats = np.unique(sample, return_index=True, return_counts=True)
    sum_from = np.append(np.cumsum(sample[::-1])[::-1], 0)
    points = []
    for value, first, end in zip(distinct, before, before + repeats, strict=True):
        above = count - end
        excess = sum_from[end] - above * value
        points.append(
            SamplePoint(
                value=float(value),
                share_at_or_below=float(end / count),
                return_period=float((count + 1) / (count - first)),
                mean_excess=float(excess / above) if above else None,
                limited_mean=float((sum_from[0] - excess) / count),
            )
        )
    return Exploration(
        count=count,
        mean=float(sample.mean()),
        standard_deviation=float(sample.std(ddof=1)),
        minimum=float(sample[0]),
        median=float(np.median(sample)),
        maximum=float(sample[-1]),
        points=tuple(points),
    )
