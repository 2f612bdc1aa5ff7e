"""Payouts by year, by threshold and by zone."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from monitor.plots.canvas import RECORD_COLOUR, panels, whole_years
from monitor.pricing.burn import BurnCost
from monitor.pricing.checks import Floats
from monitor.pricing.design import Comparison
from monitor.pricing.experience import Experience

_MOST_ZONES = 24


def burn(
    path: Path,
    title: str,
    years: ArrayLike,
    paid: ArrayLike,
    cost: BurnCost,
    premiums: Sequence[tuple[float, float]] = (),
) -> None:
    """`premiums` pairs thresholds with their premiums."""
    with panels(path, title, 3 if premiums else 2) as (record, rarity, *sweep):
        record.axhspan(cost.interval.low, cost.interval.high, color="0.88", label="95 % interval")
        record.bar(years, paid)
        record.axhline(cost.expected_annual_payout, color="C1", label="burn cost")
        record.set(title="Payout by year", xlabel="Year", ylabel="Payout")
        record.margins(y=0.25)
        whole_years(record)
        ordered = np.sort(np.asarray(paid))
        periods = (len(ordered) + 1) / np.arange(len(ordered), 0, -1)
        rarity.plot(periods, ordered, ".", color=RECORD_COLOUR, label="record")
        simulated = sorted((row.return_period, row.simulated.value) for row in cost.return_periods)
        rarity.plot(*np.transpose(simulated), "o-", markersize=4, label="simulated")
        rarity.set(title="Payout by return period", xscale="log", xlabel="Return period (years)")
        for panel in sweep:
            panel.plot(*np.transpose(premiums), ".-")
            panel.set(title="Premium by threshold", xlabel="Threshold", ylim=(0, None))


def experience(path: Path, title: str, result: Experience) -> None:
    years = [row.year for row in result.years]
    with panels(path, title, 2) as (amounts, ratio):
        amounts.bar(years, [row.actual for row in result.years], label="actual")
        amounts.plot(years, [row.expected for row in result.years], "C1.-", label="expected")
        amounts.set(title="Each year", xlabel="Year", ylabel="Payout")
        ratio.axhline(1, color=RECORD_COLOUR, linewidth=0.8)
        ratio.plot(years, [row.cumulative_ratio for row in result.years], ".-")
        ratio.set(title="All years so far", xlabel="Year", ylabel="Actual over expected")
        whole_years(amounts)
        whole_years(ratio)


def design(
    path: Path, title: str, signal: str, signals: Floats, losses: Floats, result: Comparison
) -> None:
    zones = list(zip(result.optimised.zones, result.status_quo.zones, strict=True))
    if len(zones) > _MOST_ZONES:
        title += f" (the first {_MOST_ZONES} of {len(zones)} zones)"
    with panels(path, title, min(len(zones), _MOST_ZONES)) as axes:
        for panel, (best, usual), x, y in zip(axes, zones, signals.T, losses.T, strict=False):
            grid = np.linspace(x.min(), x.max(), 400)
            panel.plot(x, y, ".", color="0.6", label="losses")
            panel.plot(grid, best.pays(grid), label="optimised payout")
            panel.plot(grid, usual.pays(grid), "--", label="status quo payout")
            panel.set(title=best.zone, xlabel=signal, ylabel="Amount")
