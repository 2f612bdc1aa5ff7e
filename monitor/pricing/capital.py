"""The capital that keeps the chance of ruin under a chosen level, alone and in a pool."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from monitor.errors import InputError
from monitor.pricing import checks
from monitor.pricing.measures import Estimate, simulated_quantile


@dataclass(frozen=True)
class Capital:
    """`saving` is the members' capital, each alone, less the pool's."""

    ruin_probability: float
    horizon_years: int
    joint_years: int
    alone: dict[str, Estimate]
    pooled: Estimate
    saving: float
    notes: tuple[str, ...]


def capital_needed(
    payouts: Mapping[str, ArrayLike],
    premiums: Mapping[str, float],
    *,
    ruin_probability: float = 0.01,
    horizon_years: int = 10,
    seed: int = 0,
    simulations: int = 100_000,
) -> Capital:
    """The least capital that lasts the horizon in all but `ruin_probability` of futures.

    `payouts` has each member's payouts in the same years. Futures are made of those years, drawn
    whole, so members that flood together in the record flood together in them.
    """
    if not payouts or set(payouts) != set(premiums):
        raise InputError("payouts and premiums must name the same members, and at least one.")
    columns = {name: checks.series(name, values, 2, at_least=0) for name, values in payouts.items()}
    checks.same_length(**columns)
    checks.whole("horizon_years", horizon_years, at_least=1, at_most=1000)
    random = checks.generator(seed, simulations)
    checks.number("ruin_probability", ruin_probability, above=0, below=1)
    if ruin_probability * simulations < 10:
        raise InputError(
            f"{simulations:,} simulations cannot measure a ruin_probability of "
            f"{ruin_probability:g}. Ask for at least {10 / ruin_probability:,.0f}."
        )
    income = [checks.number(f"the premium of {k}", premiums[k], at_least=0) for k in columns]
    deficits = np.column_stack(list(columns.values())) - income
    deficits = np.column_stack([deficits, deficits.sum(axis=1)])
    running, deepest = np.zeros((2, simulations, deficits.shape[1]))
    for _ in range(horizon_years):
        running += deficits[random.integers(len(deficits), size=simulations)]
        np.maximum(deepest, running, out=deepest)
    *alone, pooled = (simulated_quantile(column, 1 - ruin_probability) for column in deepest.T)
    notes = []
    if len(deficits) * ruin_probability < horizon_years:
        notes.append(
            f"The record of {len(deficits)} years is too short for this chance of ruin: no "
            "simulated year is worse than its worst, so the capital may be too low."
        )
    return Capital(
        ruin_probability=ruin_probability,
        horizon_years=horizon_years,
        joint_years=len(deficits),
        alone=dict(zip(columns, alone, strict=True)),
        pooled=pooled,
        saving=sum(member.value for member in alone) - pooled.value,
        notes=tuple(notes),
    )
