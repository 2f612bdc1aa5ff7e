"""Rain that cannot change a decision, and would have. It moves no money, and people are told."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime

from monitor.settlement.agreement import Agreement
from monitor.settlement.cover import Terms
from monitor.settlement.decision import Decision, History, decide
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.revisions import Versions


@dataclass(frozen=True)
class Dispute:
    """A decision that stands, and what all the rain gives. Amounts are under `terms`."""

    standing: Decision
    by_rain: Decision
    amount: int
    amount_by_rain: int
    terms: Terms


def find_disputes(
    agreements: Mapping[str, Agreement],
    found: list[Decision],
    history: History,
    stored: Versions,
    now: datetime,
) -> list[Dispute]:
    """`found` are days decided again, on the rain that came within their correction windows."""
    disputes = []
    for decision in found:
        if decision.day not in history:
            continue
        current = history[decision.day][-1]
        standing = current if current.manual else decision
        reader = Reader(agreements[decision.agreement], decision.fallback)
        every_version = reader.read(stored, decision.day, None, through=decision.read_through)
        every_version = replace(every_version, longest_dry_days=standing.longest_dry_days)
        if every_version.numbers == standing.inputs and decision.fallback == standing.fallback:
            continue
        (by_rain,) = decide(reader, [every_version], now)
        if dispute := dispute_of(agreements, standing, by_rain):
            disputes.append(dispute)
    return disputes


def dispute_of(
    agreements: Mapping[str, Agreement], standing: Decision, by_rain: Decision
) -> Dispute | None:
    """Gaps excuse a difference from a determination only if their rain could still remove it."""
    if by_rain.reason == "awaiting_final" or (by_rain.is_running and standing.manual):
        return None
    terms = agreements[standing.amount_terms or standing.agreement].terms
    terms = terms.for_values_of(agreements[by_rain.agreement].terms)
    amount, amount_by_rain = terms.worth(standing.for_book()), terms.worth(by_rain.for_book())
    if by_rain.outcome == standing.outcome and amount_by_rain == amount:
        return None
    if standing.manual and by_rain.is_open and amount_by_rain <= amount <= _most(terms, by_rain):
        return None
    return Dispute(standing, by_rain, amount, amount_by_rain, terms)


def _most(terms: Terms, by_rain: Decision) -> int:
    """What a day with gaps could yet earn. Only a phase can have a bound below the payout."""
    greater = by_rain.figures.get("greater")
    if greater is None:
        return terms.cover.payout
    return terms.schedule_for(by_rain.day, fallback=by_rain.fallback).amount(
        greater, terms.cover.payout
    )
