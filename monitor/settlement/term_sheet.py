"""Terms as people read them, and how two sets of terms differ."""

from datetime import datetime

from monitor.days import shift
from monitor.phrases import as_level, count
from monitor.settlement.agreement import Agreement, Basis, Draft
from monitor.settlement.amounts import Schedule
from monitor.settlement.contract import Contract, Period
from monitor.settlement.cover import DEFAULT_REVIEW_DAYS, Cover
from monitor.settlement.payout_curves import Curve, SeasonSchedule
from monitor.settlement.rain_needed import what_pays

_PREFIXES = ("", "fallback.")


def term_sheet(draft: Draft, signing_key: str | None = None) -> dict[str, str]:
    """One line for everything that is frozen, under the name of its setting, and what pays."""
    lines = _chosen_terms(draft, derived=True)
    if draft.cover.review_days is not None:
        lines["review_days"] = str(draft.cover.review_days)
    for prefix, basis in zip(_PREFIXES, draft.bases, strict=False):
        if basis.review_above_mm is not None:
            lines[f"{prefix}review_above_mm"] = f"{basis.review_above_mm:g}"
        lines |= {prefix + name: value for name, value in _reading_lines(basis).items()}
        pays = {} if basis.season else what_pays(basis, draft.cover.start)
        lines |= {prefix + name: text for name, text in pays.items()}
    if signing_key:
        lines["signing_key"] = signing_key
    return lines


def changes(old: Draft, new: Draft, *, derived: bool = False) -> list[dict[str, str]]:
    """A default that came after an agreement, or a number taken from the record, is no change.

    With `derived`, the threshold that a return period gave is compared too.
    """
    before, after = _chosen_terms(old, derived=derived), _chosen_terms(new, derived=derived)
    if old.cover.review_days is not None or new.cover.review_days is not None:
        before["review_days"] = str(old.cover.review_days or 0)
        stated = new.cover.review_days
        after["review_days"] = str(DEFAULT_REVIEW_DAYS if stated is None else stated)
    for prefix, was, now in zip(_PREFIXES, old.bases, new.bases, strict=False):
        if was.reading is not None and now.reading is not None:
            before |= {prefix + name: value for name, value in _reading_lines(was).items()}
            after |= {prefix + name: value for name, value in _reading_lines(now).items()}
    return [
        {"term": name, "was": before.get(name, "none"), "now": after.get(name, "none")}
        for name in after | before
        if before.get(name) != after.get(name)
    ]


def standing(contract: Contract, terms: Draft, now: datetime) -> Agreement | None:
    """The agreement that has these very terms, unless it was replaced or ended early.

    One that a fast clock dated in the future starts too late, so it can be made again.
    """
    for agreement in reversed(contract.agreements.values()):
        governs_no_day = agreement.in_force_from > agreement.cover.end
        whole = governs_no_day or Period.of(agreement) in contract.periods
        put_off = agreement.in_force_from > max(agreement.cover.start, shift(now.date(), 2))
        if whole and not (put_off and agreement.agreed_at > now) and not changes(agreement, terms):
            return agreement
    return None


def _chosen_terms(draft: Draft, *, derived: bool) -> dict[str, str]:
    cover = draft.cover
    parties = {"insured": cover.insured, "insurer": cover.insurer}
    lines = {role: party for role, party in parties.items() if party}
    lines |= _basis_lines(draft.primary, cover, derived)
    lines |= {
        "start": str(cover.start),
        "end": str(cover.end),
        "currency": cover.currency,
        "payout": cover.money(cover.payout),
        "annual_limit": "none" if cover.annual_limit is None else cover.money(cover.annual_limit),
    }
    if cover.premium is not None:
        lines["premium"] = cover.money(cover.premium)
    if cover.pay_within_days is not None:
        lines["pay_within_days"] = str(cover.pay_within_days)
    rules = ["event_gap_days", "event_max_days", "hold_days", "min_coverage", "coverage"]
    if draft.primary.season:
        rules = ["min_coverage"]
    rules += ["correction_days", "settle_on", "overdue_after_days"]
    lines |= {name: str(getattr(cover, name)) for name in rules}
    if cover.review_above_mm is not None:
        lines["review_above_mm"] = f"{cover.review_above_mm:g}"
    if draft.fallback:
        lines["fallback_after_days"] = str(cover.fallback_after_days)
        its_lines = _basis_lines(draft.fallback, cover, derived)
        if draft.fallback.season:  # It only fills gaps.
            its_lines = {name: its_lines[name] for name in ("source", "cells")}
        lines |= {f"fallback.{name}": text for name, text in its_lines.items()}
    return lines


def _reading_lines(basis: Basis) -> dict[str, str]:
    settings = {name: value for name, value in (basis.reading or {}).items() if name != "edition"}
    for series, reading in (basis.series_readings or {}).items():
        settings |= {f"series.{series}.{name}": value for name, value in reading.items()}
    return {name: str(value) for name, value in settings.items()}


def _basis_lines(basis: Basis, cover: Cover, derived: bool) -> dict[str, str]:
    cells, points, unit = basis.cells, basis.cells.points, basis.index.unit
    size = f"of {points.lat_step:.3g} by {points.lon_step:.3g} degrees"
    where = f"{count(len(cells), 'cell')} {size}" if points.lat_step else count(len(cells), "gauge")
    lines = {
        "source": f"{cells.source} ({cells.product})",
        "cells": f"{where} ({cells.hash[:12]})",
        **basis.index.term_lines(basis.fitted_through),
    }
    if basis.season and isinstance(basis.schedule, SeasonSchedule):
        for phase, curve in zip(basis.season.phases, basis.schedule.curves, strict=True):
            lines[f"phase.{phase.name}"] += f". Pays {describe_curve(curve, phase.unit, cover)}"
        return lines
    if basis.return_period_years:
        lines["return_period_years"] = f"{basis.return_period_years:.12g}"
    if derived or not basis.return_period_years:
        lines["threshold"] = as_level(basis.schedule.threshold, unit)
    return lines | {"amount": _amounts(basis.schedule, unit)}


def _amounts(schedule: Schedule, unit: str) -> str:
    if schedule.tiers:
        steps = (
            f"{tier.share * 100:.10g} % above {as_level(tier.above, unit)}"
            for tier in schedule.tiers
        )
        return f"by tiers: {', '.join(steps)}"
    if schedule.attachment is None or schedule.exhaustion is None:
        return "flat"
    low, high = as_level(schedule.attachment, unit), as_level(schedule.exhaustion, unit)
    return f"linear, from nothing at {low} to all at {high}"


def describe_curve(curve: Curve, unit: str, cover: Cover) -> str:
    """As in `USD 600,000.00 at 250 mm or less, nothing at 320 mm or more, and straight between`."""
    steps = []
    for number, (measure, amount) in enumerate(curve.points):
        level = as_level(measure, unit)
        if amount < curve.earned(measure):  # At a jump, the point itself earns the more.
            where = f"{'below' if curve.pays_for_more else 'above'} {level}"
            where = where if number in (0, len(curve.points) - 1) else f"just {where}"
        else:
            beyond = {0: " or less", len(curve.points) - 1: " or more"}.get(number, "")
            where = f"at {level}{beyond}"
        steps.append(f"{cover.money(amount) if amount else 'nothing'} {where}")
    sloped = curve.points[0][0] != curve.points[-1][0]
    return ", ".join(steps) + (", and in a straight line between" if sloped else "")
