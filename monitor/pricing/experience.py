"""Actual against expected payouts: the control cycle of Moldovan, GIZ, 2021, section 2.13."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from monitor.pricing import checks
from monitor.pricing.measures import Interval, resampled_interval, resampled_means

_FEWEST_TO_JUDGE = 5


@dataclass(frozen=True)
class ExperienceYear:
    year: int
    actual: float
    expected: float
    difference: float
    ratio: float
    cumulative_ratio: float


@dataclass(frozen=True)
class Experience:
    """`ratio` is all actual payouts over all expected. A short or empty record has no interval."""

    years: tuple[ExperienceYear, ...]
    ratio: float
    interval: Interval | None
    verdict: str


def actual_against_expected(
    years: ArrayLike,
    actual: ArrayLike,
    expected: ArrayLike,
    *,
    seed: int = 0,
    simulations: int = 10_000,
) -> Experience:
    """The interval comes from resampling whole years."""
    labels = checks.series("year", years)
    paid = checks.series("actual", actual, at_least=0)
    priced = checks.series("expected", expected, above=0)
    checks.same_length(year=labels, actual=paid, expected=priced)
    order = checks.ascending("year", labels)
    labels, paid, priced = labels[order], paid[order], priced[order]
    running = np.cumsum(paid) / np.cumsum(priced)
    rows = tuple(
        ExperienceYear(checks.whole("year", year), a, e, a - e, a / e, so_far)
        for year, a, e, so_far in np.column_stack([labels, paid, priced, running]).tolist()
    )
    random, interval = checks.generator(seed, simulations), None
    if len(rows) >= _FEWEST_TO_JUDGE and np.count_nonzero(paid) >= 2:
        means = resampled_means(np.column_stack([paid, priced]), random, simulations)
        interval = resampled_interval(means[:, 0] / means[:, 1], len(rows))
    return Experience(rows, float(running[-1]), interval, _verdict(interval))


def _verdict(interval: Interval | None) -> str:
    if interval is None:
        return f"Too few values to judge: that takes {_FEWEST_TO_JUDGE} years, 2 with a payout."
    if interval.low > 1:
        return "Payouts are higher than expected by more than chance explains. Review the price."
    if interval.high < 1:
        return "Payouts are lower than expected, though the record may just lack a rare flood."
    return "The difference from the expected payouts could be chance."
