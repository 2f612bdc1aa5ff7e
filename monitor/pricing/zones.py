"""Payout lines across zones, by the linear program of Velarde Morales, 2022, equations 5 to 13.

Arrays have a row for each period and a column for each zone.
"""

from dataclasses import dataclass

import numpy as np
from scipy import optimize, sparse

from monitor.errors import InputError
from monitor.pricing import checks
from monitor.pricing.checks import Floats
from monitor.pricing.measures import tail_value_at_risk


@dataclass(frozen=True, kw_only=True)
class DesignRules:
    """`budget` and `min_premium` are shares of each zone's sum insured.

    `tail` and `capital_tail` are the paper's epsilons: the shares of worst periods that count.
    `slack` is the share by which the worst zone's CVaR may rise for the other zones' sake.
    """

    budget: float
    deductible: bool = False
    tail: float = 0.2
    capital_tail: float = 0.02
    capital_cost: float = 0.05
    min_premium: float = 0.0
    slack: float = 0.0

    def __post_init__(self) -> None:
        checks.number("tail", self.tail, at_least=1e-6, at_most=1)
        checks.number("capital_tail", self.capital_tail, at_least=1e-6, at_most=1)
        checks.number("capital_cost", self.capital_cost, at_least=0, at_most=1)
        checks.number("min_premium", self.min_premium, at_least=0, at_most=1)
        checks.number("slack", self.slack, at_least=0, at_most=1)
        checks.number("budget, a share of the sum insured,", self.budget, at_most=1)
        if self.budget <= 0 or self.budget < self.min_premium:
            floor = f"at least min_premium, {self.min_premium:g}" if self.min_premium else "above 0"
            raise InputError(f"A budget of {self.budget:g} is infeasible. It must be {floor}.")


@dataclass(frozen=True, eq=False)
class Pool:
    """What every design for these zones must respect."""

    rules: DesignRules
    sums_insured: Floats
    capital_shares: Floats

    def capital(self, payouts: Floats) -> float:
        worst = tail_value_at_risk(payouts.sum(axis=1), 1 - self.rules.capital_tail)
        return max(worst - self.rules.min_premium * float(self.sums_insured.sum()), 0.0)

    def premiums(self, payouts: Floats) -> Floats:
        charge = self.rules.capital_cost * self.capital_shares * self.capital(payouts)
        return np.maximum(payouts.mean(axis=0) + charge, self.rules.min_premium * self.sums_insured)


@dataclass(frozen=True, eq=False)
class Lines:
    slopes: Floats
    intercepts: Floats

    def uncapped(self, predictions: Floats) -> Floats:
        return np.maximum(self.slopes * predictions + self.intercepts, 0)


def optimal_lines(
    losses: Floats, predictions: Floats, pool: Pool, lowest_attachments: Floats | None = None
) -> Lines:
    """The lines with the least CVaR of net loss in the worst zone.

    The optimum is flat and leaves the other zones free, so a second solution keeps the worst
    zone's CVaR and lowers the sum of all of them; a slight weight on cost settles what is left.
    """
    # HiGHS's tolerances are absolute, so amounts are brought near 1.
    unit = float(max(losses.max(), 1e-6 * pool.sums_insured.max()))
    centres, spreads = predictions.mean(axis=0), predictions.std(axis=0)
    varies = spreads > 1e-12 * np.abs(centres)
    spreads = np.where(varies, spreads, 1.0)
    scaled = (predictions - centres) / spreads
    program = _Program(losses / unit, scaled, pool, unit, varies)
    if lowest_attachments is not None:
        starts = sparse.diags_array((lowest_attachments - centres) / spreads)
        program.require(0, slope=starts, intercept=sparse.eye_array(len(centres)))
    worst = program.solve(worst=1.0)["worst"]
    program.upper["worst"] = worst + pool.rules.slack * np.abs(worst) + 1e-9
    periods = len(losses)
    best = program.solve(start=1.0, excess=1 / (pool.rules.tail * periods), charged=1e-4 / periods)
    # What is within the solver's tolerance of nothing is nothing.
    paying = (best["slope"] * scaled + best["intercept"]).max(axis=0) > 1e-6
    slopes = np.where(paying & (best["slope"] > 1e-7), best["slope"], 0) * unit / spreads
    return Lines(slopes, np.where(paying, best["intercept"], 0) * unit - slopes * centres)


class _Program:
    """Variables come in named blocks. Those with one for each period and zone are period first."""

    def __init__(
        self, losses: Floats, predictions: Floats, pool: Pool, unit: float, varies: np.ndarray
    ) -> None:
        periods, zones = losses.shape
        cells, rules, insured = losses.size, pool.rules, pool.sums_insured / unit
        self._sizes = {
            **dict.fromkeys(("slope", "intercept", "start"), zones),
            **dict.fromkeys(("excess", "charged"), cells),
            **dict.fromkeys(("worst", "capital", "pool_start"), 1),
            "pool_excess": periods,
        }
        self._lower = dict.fromkeys(("intercept", "start", "worst", "pool_start"), -np.inf)
        self.upper: dict[str, Floats] = {"slope": np.where(varies, np.inf, 0)}
        self._rows: list[sparse.sparray] = []
        self._limits: list[Floats] = []

        each_zone, each_cell = sparse.eye_array(zones), sparse.eye_array(cells)
        zone_of = sparse.kron(np.ones((periods, 1)), each_zone, format="csr")
        period_of = sparse.kron(sparse.eye_array(periods), np.ones((zones, 1)), format="csr")
        line = sparse.diags_array(predictions.ravel()) @ zone_of
        tail_mean = zone_of.T / (rules.tail * periods)
        # 6: each zone's CVaR is at most the worst.
        self.require(0, start=each_zone, excess=tail_mean, worst=-np.ones((zones, 1)))
        # 7: the minimum of the line and the sum insured is two constraints.
        beyond = {"start": -zone_of, "excess": -each_cell}
        self.require(-losses.ravel(), slope=-line, intercept=-zone_of, **beyond)
        self.require((insured - losses).ravel(), **beyond)
        # What is charged for is max(0, line), which without a deductible is the line itself.
        self.require(0, slope=line, intercept=zone_of, charged=-each_cell)
        # 9 and 10: capital and the least premiums meet the pool's CVaR.
        self.require(
            rules.min_premium * insured.sum(),
            pool_start=np.ones((1, 1)),
            pool_excess=np.full((1, periods), 1 / (rules.capital_tail * periods)),
            capital=-np.ones((1, 1)),
        )
        self.require(
            0,
            charged=period_of.T,
            pool_start=-np.ones((periods, 1)),
            pool_excess=-sparse.eye_array(periods),
        )
        # 12: the premium is within the budget.
        shares = rules.capital_cost * pool.capital_shares[:, None]
        self.require(rules.budget * insured, charged=zone_of.T / periods, capital=shares)
        if not rules.deductible:
            # 13: a rising line is lowest at the lowest prediction.
            lowest = sparse.diags_array(predictions.min(axis=0))
            self.require(0, slope=-lowest, intercept=-each_zone)

    def require(self, at_most: Floats | float, /, **terms: sparse.sparray) -> None:
        count = next(iter(terms.values())).shape[0]
        blocks = [sparse.coo_array(terms.get(k, (count, size))) for k, size in self._sizes.items()]
        self._rows.append(sparse.hstack(blocks))
        self._limits.append(np.broadcast_to(at_most, count))

    def solve(self, **costs: float) -> dict[str, Floats]:
        def spread(values: dict[str, float] | dict[str, Floats], default: float) -> Floats:
            return np.concatenate(
                [np.broadcast_to(values.get(k, default), size) for k, size in self._sizes.items()]
            )

        result = optimize.linprog(
            spread(costs, 0),
            A_ub=sparse.vstack(self._rows, format="csr"),
            b_ub=np.concatenate(self._limits),
            bounds=np.column_stack([spread(self._lower, 0), spread(self.upper, np.inf)]),
            method="highs",
        )
        if not result.success:
            raise InputError(
                f"The solver found no design: {result.message} Check that the losses and the "
                "sums insured are in the same unit."
            )
        ends = np.cumsum(list(self._sizes.values()))[:-1]
        return dict(zip(self._sizes, np.split(result.x, ends), strict=True))
