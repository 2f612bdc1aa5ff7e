"""The usual index design: cluster, regress, and pay above the best strike.

Chantarat and others, 2013, as Velarde Morales, 2022, describes it in section 1.
"""

import numpy as np
from scipy import optimize
from scipy.cluster import hierarchy

from monitor.pricing.checks import Floats
from monitor.pricing.zones import Lines, Pool

_STRIKES = 21


def clustered(losses: Floats, index: Floats, clusters: int | None) -> np.ndarray:
    """Each zone's cluster, by Ward's method on the mean and spread of its losses and index."""
    zones = losses.shape[1]
    if clusters is None or clusters >= zones:
        return np.arange(zones)
    traits = np.column_stack([losses.mean(0), losses.std(0), index.mean(0), index.std(0)])
    scaled = (traits - traits.mean(0)) / np.where(traits.std(0) > 0, traits.std(0), 1)
    return hierarchy.fcluster(hierarchy.linkage(scaled, "ward"), clusters, "maxclust")


def regression(losses: Floats, index: Floats, groups: np.ndarray) -> Lines:
    """Loss on index by least squares in each cluster. A falling line is made level."""
    slopes, intercepts = np.zeros((2, len(groups)))
    for group in np.unique(groups):
        members = groups == group
        x, y = index[:, members].ravel(), losses[:, members].ravel()
        slope = max(np.cov(x, y)[0, 1] / x.var(ddof=1), 0) if np.ptp(x) else 0
        slopes[members], intercepts[members] = slope, y.mean() - slope * x.mean()
    return Lines(slopes, intercepts)


def best_strike(losses: Floats, predictions: Floats, budget: float) -> float:
    """The strike with the steepest regression of insured loss on predicted insured loss.

    Strikes too high to use the budget are not tried: they would lose only by spending less.
    """

    def overspend(strike: float) -> float:
        return float(np.maximum(predictions - strike, 0).mean()) - budget

    def explained(strike: float) -> float:
        actual, predicted = np.maximum(losses - strike, 0), np.maximum(predictions - strike, 0)
        return float((actual * predicted).sum() / (predicted**2).sum()) if predicted.any() else 0

    if overspend(0) <= 0:
        return 0.0
    highest = optimize.brentq(overspend, 0, predictions.max())
    return float(max(np.linspace(0, highest, _STRIKES), key=explained))


def status_quo_lines(losses: Floats, predictions: Floats, groups: np.ndarray, pool: Pool) -> Lines:
    """Predicted loss above the strike, bought in the number of units that the budget allows."""
    budgets, strikes = pool.rules.budget * pool.sums_insured, np.zeros(len(groups))
    for group in np.unique(groups):
        members = groups == group
        budget = float(budgets[members].mean())
        strikes[members] = best_strike(losses[:, members], predictions[:, members], budget)
    one_unit = np.maximum(predictions - strikes, 0)
    means = one_unit.mean(axis=0)

    def units(capital: float) -> Floats:
        left = np.maximum(budgets - pool.rules.capital_cost * pool.capital_shares * capital, 0)
        return np.divide(left, means, out=np.zeros(len(means)), where=means > 0)

    # Capital takes from the budget, and the budget that is left sets the capital.
    most = pool.capital(units(0) * one_unit)
    capital = most and optimize.brentq(
        lambda capital: pool.capital(units(capital) * one_unit) - capital, 0, most * (1 + 1e-9)
    )
    return Lines(units(capital), -units(capital) * strikes)
