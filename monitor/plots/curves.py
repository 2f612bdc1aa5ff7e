"""Loss against hazard, dyke height and capital."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from monitor.plots.canvas import RECORD_COLOUR, panels
from monitor.pricing.checks import Floats
from monitor.pricing.dykes import CheapestDyke, DykeLoss
from monitor.pricing.ruin import Ruin


def losses(
    path: Path, title: str, periods: Floats, depths: Floats | None, covers: Mapping[str, Floats]
) -> None:
    with panels(path, title, 1 if depths is None else 3) as axes:
        for name, loss in covers.items():
            axes[-1].plot(1 / periods, loss, ".-", label=name)
            axes[-1].fill_between(1 / periods, loss, alpha=0.15)
            if depths is not None:
                axes[1].plot(depths, loss, ".-", label=name)
        axes[-1].set(title="The area is the risk premium with no deductible", ylabel="Loss")
        axes[-1].set(xlabel="Yearly chance of a larger loss", xlim=(0, None), ylim=(0, None))
        if depths is not None:
            axes[0].plot(periods, depths, ".-", color=RECORD_COLOUR)
            axes[0].set(
                title="Hazard", xscale="log", xlabel="Return period (years)", ylabel="Depth"
            )
            axes[1].set(title="Damage", xlabel="Depth", ylabel="Loss")


def dyke(
    path: Path,
    title: str,
    rows: Sequence[DykeLoss],
    prices: Sequence[Floats] | None,
    cheapest: CheapestDyke | None,
) -> None:
    heights, means = np.array([[row.height, row.mean] for row in rows]).T
    with panels(path, title, 2) as (risk, cost):
        risk.plot(heights, [row.tail_value_at_risk.value for row in rows], ".-", label="TVaR")
        risk.plot(heights, [row.value_at_risk.value for row in rows], ".-", label="VaR")
        risk.set(title="A bad year", xlabel="Dyke height", ylabel="Loss")
        cost.plot(heights, means, ".-", label="mean loss")
        if prices and cheapest:
            order = np.argsort(prices[0])
            built = np.interp(heights, prices[0][order], prices[1][order], np.nan, np.nan)
            cost.plot(heights, built, ".-", label="dyke")
            cost.plot(heights, means + built, ".-", color=RECORD_COLOUR, label="both")
            cost.plot(cheapest.height, cheapest.total, "k*", markersize=11, label="cheapest")
        cost.set(title="An average year", xlabel="Dyke height", ylabel="Cost")


def ruin(path: Path, title: str, results: Mapping[float, Ruin], years: int) -> None:
    names = {
        "ever": "ever",
        "within_years": f"within {years} years",
        "at_next_flood": "at the next flood",
    }
    with panels(path, title, 1) as (panel,):
        for name, label in names.items():
            chances = [getattr(result, name).value for result in results.values()]
            panel.plot(list(results), chances, "o-", label=label, clip_on=False)
        panel.set(xlabel="Starting capital", ylabel="Probability of ruin", ylim=(0, 1))
