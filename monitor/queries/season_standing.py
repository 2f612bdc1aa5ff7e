"""What `status` says of a season cover, whose decisions are of phases and not of days."""

from datetime import date
from typing import Any

from monitor.ledger.rows import as_decision
from monitor.ledger.running_phase import phase_progress
from monitor.phrases import count
from monitor.settlement.contract import Contract
from monitor.store import Transaction, decisions
from monitor.store.ledger import Row

_NEWS_DAYS = 7  # for which a phase that paid needs attention, after its end


def season_fields(
    transaction: Transaction,
    contract: Contract,
    through: date | None,
    latest: Row,
    past_years: bool,
) -> dict[str, Any]:
    """The fields of its `Standing` that differ. `through` is the last day that was due."""
    rows = decisions.unsettled_or_in_events(transaction, contract.programme, date.min, date.max)
    attention, gap_days = [], 0
    for decision in sorted(map(as_decision, rows), key=lambda one: one.day):
        season = contract.agreements[decision.agreement].primary.season
        if season is None or through is None or decision.day > through:
            continue
        phase, dates = season.phase_of(decision.day)
        named = f"The phase {phase.name} that began on {dates.first}"
        if decision.outcome == "trigger" and (through - dates.last).days < _NEWS_DAYS:
            attention.append(f"{named} triggered.")
        if decision.is_open and not decision.is_running and decision.reason != "awaiting_final":
            missing = round((1 - decision.coverage) * dates.days)
            attention.append(f"{named} lacks {count(missing, 'day')}, so more may fall due.")
            gap_days += missing

    shown = {
        name: latest.get(name) for name in ("outcome", "index_value", "index_unit", "threshold")
    }
    progress = None
    if through and (agreement := contract.on(through)):
        progress = phase_progress(transaction, agreement, through, past_years=past_years)
    if progress:
        outcome = shown["outcome"] if latest.get("day") == progress.start else None
        shown = {"outcome": outcome, "index_value": progress.so_far, "index_unit": progress.unit}
        shown["threshold"] = progress.strike
        if progress.is_likely and outcome in (None, "undetermined"):
            attention.append(f"The phase {progress.name} is on course for a payout.")
    fields = {"latest_day": through, "phase": progress, "undetermined_days": gap_days}
    return shown | fields | {"attention": attention}
