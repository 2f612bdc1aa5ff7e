"""The covariance of a fit's parameters.

A flood lasts for days, so days are not independent and the inverse of the information is too
small. This is the sandwich estimate over blocks of days. It carries the error of the shape into
the logit that was fitted with the shape held.
"""

from collections.abc import Sequence

import numpy as np

from monitor.model.likelihood import Rows
from monitor.model.logit import Logit, invert
from monitor.model.search import Search, free_directions
from monitor.model.terms import Floats

_BLOCK_DAYS = 30


def covariance(
    found: Search, day_numbers: Rows, used: Rows, columns: Floats, logit: Logit
) -> Floats:
    """The covariance of the shape and then of the logit's coefficients.

    The logit is on `columns`, over the `used` ones of the search's days. A part of the shape that
    is on its bound counts as known.
    """
    shape = found.point.shape
    directions, free = free_directions(shape)
    directions = directions[:, ((shape > found.low) & (shape < found.high))[free]]
    scores, information = found.likelihood.scores(found.point)
    by_shape = directions @ invert(directions.T @ information @ directions) @ directions.T @ scores

    weighted = columns * (logit.probability * (1 - logit.probability))
    slope = logit.coefficients[len(found.likelihood.regions)]
    by_logit = -(weighted @ (slope * found.point.index_gradient[:, used]).T) @ by_shape
    by_logit[:, used] += columns * (found.likelihood.loss[used] - logit.probability)
    influences = np.vstack([by_shape, invert(weighted @ columns.T) @ by_logit])

    blocks = (day_numbers - day_numbers.min()) // _BLOCK_DAYS
    sums = np.array([np.bincount(blocks, influence) for influence in influences])
    return sums @ sums.T


def for_region(
    pooled: Floats, shape_size: int, region: int, total_weights: Sequence[float]
) -> tuple[tuple[float, ...], ...]:
    """One region's part of a covariance, in the order and units of its `Model`."""
    slope = shape_size + len(total_weights)
    kept = [*range(shape_size), shape_size + region, *range(slope, len(pooled))]
    units = np.where(np.array(kept) == slope, 1 / total_weights[region], 1.0)
    return tuple(map(tuple, (pooled[np.ix_(kept, kept)] * np.outer(units, units)).tolist()))
