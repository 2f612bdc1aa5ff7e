"""Three estimators of the generalised extreme value distribution.

`shape` is the usual xi, positive for a heavy tail. SciPy's `c` is minus that.
"""

import math

import numpy as np
from scipy import optimize, special

from monitor.errors import InputError
from monitor.pricing.checks import Floats

# The likelihood has no maximum at or below -1, and rises without end for large shapes.
SHAPE_BOUNDS = (-0.95, 2.0)

_PWM_ORDERS = ((0, 0), (1, 0), (2, 0))
_GPWM_ORDERS = ((1, 1), (1, 2), (2, 1))

Parameters = tuple[float, float, float]
Orders = tuple[tuple[int, int], ...]


def generalised_moment(a: int, b: int, location: float, scale: float, shape: float) -> float:
    """E[Y F^a (-log F)^b]."""
    return _weight(a, b) * (location + scale * _standard_moment(a, b, shape))


def by_pwm(sample: Floats) -> Parameters:
    """Unbiased probability weighted moments. Hosking, Wallis and Wood, Technometrics 27, 1985."""
    ordered, ranks = np.sort(sample), np.arange(len(sample))
    weights = [special.comb(ranks, a) / special.comb(ranks[-1], a) for a, _ in _PWM_ORDERS]
    return _matching([float(np.mean(weight * ordered)) for weight in weights], _PWM_ORDERS)


def by_gpwm(sample: Floats) -> Parameters:
    """Generalised moments, which exist for shapes under 2.

    Diebolt, Guillou, Naveau and Ribereau, REVSTAT 6(1), 2008. Each value is weighted by the exact
    integral over its step of the empirical distribution, so the fit moves with the sample's origin.
    """
    ordered = np.sort(sample)
    edges = np.append(np.inf, -np.log(np.arange(1, len(sample) + 1) / len(sample)))
    moments = [
        _weight(a, b) * float(np.diff(special.gammaincc(b + 1, (a + 1) * edges)) @ ordered)
        for a, b in _GPWM_ORDERS
    ]
    return _matching(moments, _GPWM_ORDERS)


def by_likelihood(sample: Floats) -> Parameters:
    location, scale, shape, _ = by_likelihood_with_trend(sample, np.zeros(len(sample)))
    return location, scale, shape


def by_likelihood_with_trend(sample: Floats, times: Floats) -> tuple[float, float, float, float]:
    """Location at time 0, scale, shape, and the location's rise in one unit of time."""
    centre, spread = float(np.median(sample)), float(np.mean(np.abs(sample - np.median(sample))))
    middle, span = float(times.mean()), float(times.std()) or 1.0
    data = ((sample - centre) / spread, (times - middle) / span)
    bounds = [(None, None), (-12, 5), SHAPE_BOUNDS, (None, None)]
    results = [
        optimize.minimize(
            _cost, start, args=data, jac=True, method="SLSQP", bounds=bounds, tol=1e-12
        )
        for start in ([-0.3, 0.0, 0.0, 0.0], [-0.3, -0.5, 0.3, 0.0])
    ]
    location, log_scale, shape, rise = map(float, min(results, key=lambda found: found.fun).x)
    trend = rise * spread / span
    return centre + spread * location - trend * middle, spread * math.exp(log_scale), shape, trend


def _cost(parameters: Floats, values: Floats, times: Floats) -> tuple[float, Floats]:
    """The mean negative log-likelihood and its gradient; a high wall outside the support."""
    location, log_scale, shape, rise = parameters
    shape = shape if abs(shape) > 1e-7 else 1e-7
    scale = math.exp(log_scale)
    z = (values - location - rise * times) / scale
    if (shape * z).min() <= -1 or (reduced := np.log1p(shape * z) / shape).min() < -30:
        return 1e14, np.zeros(4)
    tail = np.exp(-reduced)
    pull = 1 + shape - tail
    by_z = pull / (1 + shape * z)
    by_shape = reduced + (by_z * z - pull * reduced) / shape
    gradient = [-by_z.sum() / scale, len(z) - by_z @ z, by_shape.sum(), -(by_z @ times) / scale]
    return log_scale + ((1 + shape) * reduced + tail).sum() / len(z), np.array(gradient) / len(z)


def _weight(a: int, b: int) -> float:
    return math.gamma(b + 1) / (a + 1) ** (b + 1)


def _standard_moment(a: int, b: int, shape: float) -> float:
    """The moment at location 0 and scale 1, over its weight."""
    if abs(shape) < 1e-8:
        return math.log(a + 1) - float(special.digamma(b + 1))
    exponent = math.lgamma(b + 1 - shape) - math.lgamma(b + 1) + shape * math.log(a + 1)
    return math.expm1(exponent) / shape


def _matching(moments: list[float], orders: Orders) -> Parameters:
    """A ratio of differences between the moments depends on the shape alone."""
    first, second, third = (m / _weight(*order) for m, order in zip(moments, orders, strict=True))

    def mismatch(shape: float) -> float:
        one, two, three = (_standard_moment(a, b, shape) for a, b in orders)
        return (three - one) / (two - one) * (second - first) - (third - first)

    lowest, highest = -10.0, orders[0][1] + 1 - 1e-9
    if not mismatch(lowest) * mismatch(highest) < 0:
        raise InputError("No GEV has the moments of this sample. Use the method ml.")
    shape = float(optimize.brentq(mismatch, lowest, highest, xtol=1e-13))
    one, two, _ = (_standard_moment(a, b, shape) for a, b in orders)
    scale = (second - first) / (two - one)
    return first - scale * one, scale, shape
