"""Payouts across zones: the linear program beside the status quo, judged out of sample."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from monitor.errors import InputError
from monitor.pricing import checks, status_quo
from monitor.pricing.checks import Floats
from monitor.pricing.measures import tail_value_at_risk
from monitor.pricing.zones import DesignRules, Lines, Pool, optimal_lines

FEWEST_PERIODS = 5
_MOST_FOLDS = 10


@dataclass(frozen=True)
class ZoneDesign:
    """The zone is paid slope x signal + intercept, kept between 0 and `sum_insured`.

    The signal is the prediction or the index, whichever was given. `cvar` is of the loss less the
    payout. `premium` is charged on the line without its cap, as in the linear program.
    """

    zone: str
    slope: float
    intercept: float
    sum_insured: float
    premium: float
    expected_payout: float
    cvar: float
    out_of_sample_premium: float
    out_of_sample_cvar: float

    def pays(self, signal: ArrayLike) -> Floats:
        line = self.slope * checks.numbers("signal", signal) + self.intercept
        return np.clip(line, 0, self.sum_insured)


@dataclass(frozen=True)
class Design:
    zones: tuple[ZoneDesign, ...]
    capital: float
    worst_cvar: float
    out_of_sample_worst_cvar: float


@dataclass(frozen=True)
class Comparison:
    optimised: Design
    status_quo: Design
    cvar_without_cover: dict[str, float]
    periods: int
    folds: int
    notes: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class _Problem:
    losses: Floats
    signals: Floats
    is_index: bool
    clusters: int | None
    lowest_attachments: Floats | None
    pool: Pool

    def solve(self, periods: np.ndarray) -> tuple[Lines, Lines]:
        """Both designs from these periods alone, as lines on the signal."""
        losses, signals = self.losses[periods], self.signals[periods]
        groups = status_quo.clustered(losses, signals, self.clusters)
        fitted = Lines(np.ones(len(groups)), np.zeros(len(groups)))
        if self.is_index:
            fitted = status_quo.regression(losses, signals, groups)
        predictions = fitted.slopes * signals + fitted.intercepts
        usual = status_quo.status_quo_lines(losses, predictions, groups, self.pool)
        return (
            # A line on a regression's prediction is a line on its index, so none is needed here.
            optimal_lines(losses, signals, self.pool, self.lowest_attachments),
            Lines(
                usual.slopes * fitted.slopes, usual.slopes * fitted.intercepts + usual.intercepts
            ),
        )


def design_payouts(
    losses: ArrayLike,
    rules: DesignRules,
    *,
    sums_insured: ArrayLike,
    predictions: ArrayLike | None = None,
    index: ArrayLike | None = None,
    zones: Sequence[str] | None = None,
    capital_shares: ArrayLike | None = None,
    clusters: int | None = None,
    lowest_attachments: ArrayLike | None = None,
) -> Comparison:
    """Design from tables with a row for each period and a column for each zone.

    Give `predictions` of the losses, or an `index` that rises with them. The zones share the cost
    of capital in proportion to `capital_shares`, by default the variances of their losses. With
    `lowest_attachments`, the optimised lines pay nothing at or below those signals.
    """
    amounts = checks.numbers("losses", losses, at_least=0)
    given = [table for table in (predictions, index) if table is not None]
    if len(given) != 1:
        raise InputError("Give either predictions of the losses or an index.")
    signals = checks.numbers("the predictions or index", given[0])
    if amounts.ndim != 2 or amounts.shape != signals.shape or not amounts.shape[1]:
        raise InputError("The losses and their predictions must both be periods by zones.")
    periods, count = amounts.shape
    if periods < FEWEST_PERIODS:
        raise InputError(
            f"Too few values: {periods} periods have every zone, and at least {FEWEST_PERIODS} "
            "are needed."
        )
    if not amounts.any():
        raise InputError("Every loss is 0, so there is nothing to insure.")
    names = [str(number + 1) for number in range(count)] if zones is None else list(zones)
    if len(set(names)) != count or len(names) != count:
        raise InputError(f"zones must have {count} different names, one for each column.")
    if clusters is not None:
        checks.whole("clusters", clusters, at_least=1, at_most=count)
    shares = amounts.var(axis=0)
    if capital_shares is not None:
        shares = _each_zone("capital_share", capital_shares, count, at_least=0)
    shares = shares / shares.sum() if shares.any() else np.full(count, 1 / count)
    pool = Pool(rules, _each_zone("sum_insured", sums_insured, count, above=0), shares)
    lowest = None
    if lowest_attachments is not None:
        lowest = _each_zone("lowest_attachments", lowest_attachments, count)
    return _compared(_Problem(amounts, signals, index is not None, clusters, lowest, pool), names)


def _each_zone(name: str, values: ArrayLike, zones: int, **bounds: float) -> Floats:
    array = checks.series(name, values, 1, **bounds)
    if len(array) not in (1, zones):
        raise InputError(f"{name} must be one number, or one for each of the {zones} zones.")
    return np.broadcast_to(array, zones)


def _compared(problem: _Problem, names: list[str]) -> Comparison:
    every = np.arange(len(problem.losses))
    folds = np.array_split(every, min(len(every), _MOST_FOLDS))
    unseen = np.zeros((2, *problem.losses.shape))
    for fold in folds:
        fitted = problem.solve(np.setdiff1d(every, fold))
        unseen[:, fold] = [lines.uncapped(problem.signals[fold]) for lines in fitted]
    optimised, usual = (
        _judged(problem, names, lines, payouts)
        for lines, payouts in zip(problem.solve(every), unseen, strict=True)
    )
    bare = dict(zip(names, _cvars(problem, np.zeros(problem.losses.shape)), strict=True))
    notes = _notes(problem, optimised, usual)
    return Comparison(optimised, usual, bare, len(every), len(folds), tuple(notes))


def _cvars(problem: _Problem, uncapped: Floats) -> list[float]:
    net = problem.losses - np.minimum(uncapped, problem.pool.sums_insured)
    return [tail_value_at_risk(zone, 1 - problem.pool.rules.tail) for zone in net.T]


def _judged(problem: _Problem, names: list[str], lines: Lines, unseen: Floats) -> Design:
    pool, seen = problem.pool, lines.uncapped(problem.signals)
    cvars, unseen_cvars = _cvars(problem, seen), _cvars(problem, unseen)
    figures = np.column_stack(
        [
            lines.slopes,
            lines.intercepts + 0.0,
            pool.sums_insured,
            pool.premiums(seen),
            np.minimum(seen, pool.sums_insured).mean(axis=0),
            cvars,
            pool.premiums(unseen),
            unseen_cvars,
        ]
    )
    zones = tuple(ZoneDesign(name, *row) for name, row in zip(names, figures.tolist(), strict=True))
    return Design(zones, pool.capital(seen), max(cvars), max(unseen_cvars))


def _notes(problem: _Problem, optimised: Design, usual: Design) -> list[str]:
    rules, periods, notes = problem.pool.rules, len(problem.losses), []
    if optimised.out_of_sample_worst_cvar >= usual.out_of_sample_worst_cvar:
        notes.append("Out of sample, the optimised design does no better than the status quo.")
    elif better := [
        ours.zone
        for ours, theirs in zip(optimised.zones, usual.zones, strict=True)
        if ours.out_of_sample_cvar - theirs.out_of_sample_cvar > 0.05 * ours.sum_insured
    ]:
        notes.append(
            f"Out of sample, the status quo serves {', '.join(better)} better. The optimised "
            "design puts the worst zone first: raise the slack to give the others more."
        )
    if periods * rules.tail < 5:
        notes.append(
            f"Each CVaR rests on the worst {max(periods * rules.tail, 1):.2g} of {periods} "
            "periods, so small differences between the designs mean little."
        )
    if periods * rules.capital_tail < 1:
        notes.append("The record is too short for the capital's tail: it uses the worst period.")
    if blind := [zone.zone for zone in usual.zones if not zone.slope]:
        notes.append(
            f"Losses do not rise with the signal in {', '.join(blind)}, where the status quo just "
            "hands the premium back. No design on this signal can be trusted there."
        )
    for zone in optimised.zones:
        unspent = 1 - zone.premium / (rules.budget * zone.sum_insured)
        if unspent > 0.25 and zone.cvar > 0 and len(optimised.zones) > 1 and not rules.slack:
            notes.append(
                f"{zone.zone} leaves {unspent:.0%} of its budget unspent. More cover may need "
                "capital that the worst zone would help to pay for: a slack of 0.2 allows some."
            )
        if not zone.expected_payout:
            notes.append(f"{zone.zone} is paid nothing.")
        elif not zone.slope:
            notes.append(f"{zone.zone} is paid the same in every period, which is not insurance.")
        if zone.out_of_sample_premium > 1.1 * rules.budget * zone.sum_insured:
            notes.append(f"Out of sample, {zone.zone} costs over 10 % more than its budget.")
    return notes
