"""Linear terms for programmes, designed by year and then settled by event."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any

import numpy as np

from monitor.analysis.price import Pricing, prepare
from monitor.errors import InputError
from monitor.phrases import PROBABILITY, listed
from monitor.pricing import DesignRules, design_payouts, tail_value_at_risk
from monitor.pricing.checks import Floats
from monitor.pricing.design import Comparison, ZoneDesign
from monitor.settlement import Schedule, Terms
from monitor.workspace import Workspace

_DECIMALS = 6


@dataclass(frozen=True)
class TestedYear:
    """`designed` is the line at the year's highest index; `backtest` is what events earn."""

    start: date
    loss: float
    highest_probability: float | None
    highest_index_value: float
    designed: float
    backtest: float


@dataclass(frozen=True)
class ProgrammeDesign:
    """Three settings for `[programmes.NAME.cover]`, and what they pay under the rest of it."""

    programme: str
    currency: str
    attachment: float
    exhaustion: float
    payout: Decimal
    designed_annual_payout: float
    backtest_annual_payout: float
    difference: float
    backtest_cvar: float
    years: tuple[TestedYear, ...]


@dataclass(frozen=True, eq=False)
class Designed:
    """`losses` and `highest` are of the years used, by programme. `signal` names the latter."""

    comparison: Comparison
    programmes: tuple[ProgrammeDesign, ...]
    losses: Floats
    highest: Floats
    signal: str
    notes: tuple[str, ...]


def design_programmes(
    workspace: Workspace,
    names: Sequence[str],
    losses: Mapping[int, Floats],
    rules: DesignRules,
    *,
    sums_insured: Floats | None = None,
    **settings: Any,
) -> Designed:
    """`losses` has each programme's loss, by the year in which the policy year starts.

    A line starts no lower than its programme's threshold, below which the daemon pays nothing.
    """
    if seasons := [name for name in names if workspace.programme(name).is_season]:
        raise InputError(
            f"{listed(seasons)}: a season cover pays by its phases' own curves, which `design` "
            "does not fit. Leave it out."
        )
    members = [prepare(workspace, name) for name in names]
    if len(currencies := {member.terms.cover.currency for member in members}) > 1:
        raise InputError(
            f"The programmes pay in {' and '.join(sorted(currencies))}, but a pool has one "
            "currency. Design each currency's programmes apart."
        )
    rows = [{y.start.year: row for row, y in enumerate(m.history.years)} for m in members]
    years = [year for year in sorted(losses) if all(year in known for known in rows)]
    if not years:
        raise InputError(
            "No year of the table is a complete policy year of every programme. Name each period "
            "by the year in which it starts. `monitor price NAME` lists the complete ones."
        )
    used = [[known[year] for year in years] for known in rows]
    highest = np.transpose(
        [
            [member.history.years[row].highest_value for row in its_rows]
            for member, its_rows in zip(members, used, strict=True)
        ]
    )
    amounts = np.array([losses[year] for year in years])
    if sums_insured is None:
        sums_insured = np.array([float(m.terms.cover.major(m.terms.cover.payout)) for m in members])
    comparison = design_payouts(
        amounts,
        replace(rules, deductible=True),
        sums_insured=sums_insured,
        index=highest,
        zones=names,
        lowest_attachments=[member.terms.schedule.threshold for member in members],
        **settings,
    )
    designs, notes = [], []
    if skipped := sorted(set(losses) - set(years)):
        notes.append(f"Years without complete rain are left out: {', '.join(map(str, skipped))}.")
    for column, (member, zone) in enumerate(zip(members, comparison.optimised.zones, strict=True)):
        if terms := _linear_terms(member, zone):
            designs.append(_tested(member, terms, used[column], amounts[:, column], rules))
            notes += _advice(member, designs[-1], rules.budget * zone.sum_insured)
    units = dict.fromkeys(member.history.unit for member in members)
    names = [unit if unit == PROBABILITY else f"index in {unit}" for unit in units]
    signal = f"the year's highest {' or '.join(names)}"
    return Designed(comparison, tuple(designs), amounts, highest, signal, tuple(notes))


def _linear_terms(member: Pricing, zone: ZoneDesign) -> Terms | None:
    """The line as a cover writes it. One that is not full at probability 1 gets a lower payout."""
    terms, top = member.terms, 1 if member.history.unit == PROBABILITY else math.inf
    most = float(zone.pays(1)) if top == 1 else zone.sum_insured
    payout = round(most * 10**terms.cover.minor_digits)
    if not zone.slope or not payout:
        return None
    step = 10.0**-_DECIMALS
    attachment = min(-zone.intercept / zone.slope, top - step)
    exhaustion = min(
        max((zone.sum_insured - zone.intercept) / zone.slope, attachment + 2 * step), top
    )
    schedule = Schedule(
        terms.schedule.threshold,
        attachment=abs(round(attachment, _DECIMALS)),
        exhaustion=round(exhaustion, _DECIMALS),
    )
    return Terms(replace(terms.cover, payout=payout), schedule)


def _tested(
    member: Pricing,
    terms: Terms,
    rows: list[int],
    losses: Floats,
    rules: DesignRules,
) -> ProgrammeDesign:
    years = [member.history.years[row] for row in rows]
    highest = np.array([year.highest_value for year in years])
    amounts = [terms.schedule.amount(value, terms.cover.payout) for value in highest]
    designed = np.array([float(terms.cover.major(amount)) for amount in amounts])
    paid = member.history.paid(terms)[rows]
    figures = np.column_stack([losses, highest, designed, paid]).tolist()
    tested = [
        TestedYear(
            year.start, loss, top if member.history.unit == PROBABILITY else None, top, *rest
        )
        for year, (loss, top, *rest) in zip(years, figures, strict=True)
    ]
    return ProgrammeDesign(
        programme=member.programme,
        currency=terms.cover.currency,
        attachment=terms.schedule.attachment or 0.0,
        exhaustion=terms.schedule.exhaustion or 1.0,
        payout=terms.cover.major(terms.cover.payout),
        designed_annual_payout=float(designed.mean()),
        backtest_annual_payout=float(paid.mean()),
        difference=float(paid.mean() - designed.mean()),
        backtest_cvar=tail_value_at_risk(losses - paid, 1 - rules.tail),
        years=tuple(tested),
    )


def _advice(member: Pricing, design: ProgrammeDesign, budget: float) -> list[str]:
    name, schedule = member.programme, member.terms.schedule
    notes = [f"{name}: {note}" for note in member.notes]
    if design.backtest_annual_payout > budget:
        notes.append(
            f"{name}: paid by event, these terms cost {design.backtest_annual_payout:,.0f} a year, "
            f"over the budget of {budget:,.0f}. Lower --budget, or the cover's annual_limit."
        )
    if design.attachment <= schedule.threshold + 10.0**-_DECIMALS:
        notes.append(f"{name}: the line starts at the threshold. A lower one would free it.")
    if schedule.tiers:
        notes.append(f"{name}: these terms replace the tiers. Take tiers out of the cover.")
    return notes
