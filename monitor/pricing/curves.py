"""The risk premium from a hazard and a loss curve. Moldovan, GIZ, 2021, section 2.6."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from monitor.errors import InputError
from monitor.pricing import checks
from monitor.pricing.checks import Floats
from monitor.pricing.layers import Layer


@dataclass(frozen=True)
class RiskPremium:
    """In the units of the losses. `with_tail` holds the last loss for all rarer floods too."""

    area: float
    with_tail: float


def damage_at(depths: ArrayLike, curve_depths: ArrayLike, curve_damage: ArrayLike) -> Floats:
    """Damage on straight lines between a curve's points: none below it, and its last above it.

    A curve that starts above depth 0 rises to its first point from no damage at depth 0.
    """
    known = checks.series("the curve's depth", curve_depths, fewest=2)
    damage = checks.series("the curve's damage", curve_damage, at_least=0)
    checks.same_length(depth=known, damage=damage)
    order = checks.ascending("the curve's depth", known)
    known, damage = known[order], damage[order]
    _rising("damage", damage, "depth", known)
    if known[0] > 0:
        known, damage = np.append(0, known), np.append(0, damage)
    return np.interp(checks.series("depth", depths), known, damage, left=0)


def risk_premium(
    return_periods: ArrayLike, losses: ArrayLike, layer: Layer | None = None
) -> RiskPremium:
    """The area under loss against 1/T, by trapezoids of width 1/T1 - 1/T2.

    With a layer it is the area under what the layer pays of the loss along those straight lines.
    """
    periods = checks.series("return_period", return_periods, fewest=2, at_least=1)
    amounts = checks.series("loss", losses, at_least=0)
    checks.same_length(return_period=periods, loss=amounts)
    order = checks.ascending("return_period", periods)
    chances, amounts = 1 / periods[order], amounts[order]
    _rising("loss", amounts, "return period", periods[order])
    layer = layer or Layer()
    area = 0.0
    for width, low, high in zip(-np.diff(chances), amounts[:-1], amounts[1:], strict=True):
        # Payment is straight between the layer's corners, so each piece's middle is its mean.
        edges = np.clip([low, layer.deductible, layer.exhausting_loss, high], low, high)
        shares = np.diff(edges) / (high - low) if high > low else np.array([1.0, 0.0, 0.0])
        area += float(width * shares @ layer.pays((edges[1:] + edges[:-1]) / 2))
    return RiskPremium(area, area + float(chances[-1] * layer.pays(amounts[-1])))


def _rising(name: str, values: Floats, against: str, places: Floats) -> None:
    if (falls := np.flatnonzero(np.diff(values) < 0)).size:
        at = falls[0]
        raise InputError(
            f"The {name} falls from {values[at]:g} to {values[at + 1]:g} as the {against} rises "
            f"from {places[at]:g} to {places[at + 1]:g}. Check those two rows."
        )
