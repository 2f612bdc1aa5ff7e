"""A sample, and distributions fitted to it."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from monitor.plots.canvas import RECORD_COLOUR, panels
from monitor.pricing.checks import Floats
from monitor.pricing.exploration import Exploration, explore
from monitor.pricing.fitting import Fit
from monitor.pricing.layers import limited_mean
from monitor.pricing.tails import ReturnLevels


def exploration(path: Path, title: str, values: Floats, result: Exploration) -> None:
    points = result.points
    at = [point.value for point in points]
    with panels(path, title, 4) as (histogram, distribution, excess, limited):
        histogram.hist(values, bins="sqrt", edgecolor="white")
        histogram.set(title="Histogram", xlabel="Value", ylabel="Count")
        distribution.ecdf(values)
        distribution.set(title="Empirical distribution", xlabel="Value", ylabel="Share at or below")
        excess.plot(at[:-1], [point.mean_excess or 0 for point in points[:-1]], ".")
        excess.set(title="Mean excess (rises if the tail is heavy)", xlabel="Threshold d")
        excess.set_ylabel("E[X - d | X > d]")
        limited.plot(at, [point.limited_mean for point in points])
        limited.set(title="Limited expected value", xlabel="Limit d", ylabel="E[min(X, d)]")


def fits(path: Path, title: str, values: Floats, best: Sequence[Fit]) -> None:
    ordered = np.sort(values)
    positions = np.arange(1, len(values) + 1) / (len(values) + 1)
    grid = np.linspace(ordered[0], ordered[-1], 200)
    points = explore(values).points
    with panels(path, title, 4) as (density, pp, qq, limited):
        density.hist(values, bins="sqrt", density=True, color="0.8", edgecolor="white")
        pp.axline((0, 0), slope=1, color=RECORD_COLOUR, linewidth=0.8)
        qq.axline((ordered[0], ordered[0]), slope=1, color=RECORD_COLOUR, linewidth=0.8)
        at, means = [p.value for p in points], [p.limited_mean for p in points]
        limited.plot(at, means, ".", color=RECORD_COLOUR, label="record")
        for fit, marker in zip(best, "ox+", strict=False):
            law, label = fit.distribution, fit.family
            density.plot(grid, law.pdf(grid), label=label)
            pp.plot(positions, law.cdf(ordered), marker, markersize=3, label=label)
            qq.plot(law.ppf(positions), ordered, marker, markersize=4, label=label)
            limits = np.linspace(ordered[0], ordered[-1], 15)
            limited.plot(limits, [limited_mean(law, limit) for limit in limits], label=label)
        density.set(title="The best fits", xlabel="Value", ylabel="Density")
        pp.set(title="PP plot", xlabel="Recorded probability", ylabel="Fitted probability")
        qq.set(title="QQ plot", xlabel="Fitted quantile", ylabel="Recorded value")
        limited.set(title="Limited expected value", xlabel="Limit d", ylabel="E[min(X, d)]")


def levels(
    path: Path, title: str, values: Floats, per_year: float, results: Mapping[str, ReturnLevels]
) -> None:
    periods = (len(values) + 1) / np.arange(len(values), 0, -1) / per_year
    with panels(path, title, 1) as (panel,):
        panel.plot(periods, np.sort(values), ".", color=RECORD_COLOUR, label="record")
        for number, (name, result) in enumerate(results.items()):
            found = sorted(result.levels, key=lambda level: level.return_period)
            # Intervals at the same period stand side by side.
            at = np.array([level.return_period for level in found]) * 1.04**number
            label = f"{name}, with 95 % interval"
            (line,) = panel.plot(at, [level.level for level in found], "o-", ms=4, label=label)
            lows, highs = [x.interval.low for x in found], [x.interval.high for x in found]
            panel.vlines(at, lows, highs, color=line.get_color())
        panel.set(xscale="log", xlabel="Return period (years)", ylabel="Level")
