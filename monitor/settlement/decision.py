"""A day's outcome. Act on what is certain whatever the gaps hold, and otherwise wait."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime

from monitor.indices.base import Figures, IndexInputs, IndexValues
from monitor.settlement.amounts import Schedule
from monitor.settlement.decision_inputs import DayInputs, Reader, consistent_runs
from monitor.settlement.entries import DayOutcome, Outcome, Review
from monitor.settlement.review import find_review

EARLIER_RAIN = "above_threshold_on_earlier_rain"
# A phase that has not ended, and one that earns something for certain but may earn more.
RUNNING, PART_CERTAIN = "phase_running", "part_is_certain"


@dataclass(frozen=True)
class Decision:
    """`value` is the index, and `figures` the steps to it. `inputs` numbers the versions read.

    Where people determined the day, `decided_by` names them, and `reason` is theirs.
    """

    day: date
    outcome: Outcome
    reason: str
    value: float | None
    unit: str
    threshold: float
    coverage: float
    figures: Figures
    source: str
    fallback: bool
    preliminary: bool
    agreement: str
    inputs: str
    inputs_hash: str
    decided_at: datetime
    revision: int = 1
    event_id: str | None = None
    decided_by: str | None = None
    manual_amount: int | None = None
    amount_terms: str | None = None  # the agreement whose currency `manual_amount` is in
    review: Review | None = None

    @property
    def manual(self) -> bool:
        return self.decided_by is not None

    @property
    def is_running(self) -> bool:
        return self.reason == RUNNING and not self.manual

    @property
    def is_open(self) -> bool:
        """Whether rain that is missing, or not final, leaves what the day earns in doubt."""
        return self.outcome == "undetermined" or (self.reason == PART_CERTAIN and not self.manual)

    @property
    def read_through(self) -> date | None:
        """The last day that it read, if its phase had not ended."""
        through = json.loads(self.inputs).get("through")
        return through and date.fromisoformat(through)

    @property
    def longest_dry_days(self) -> int | None:
        """In the earlier years of its phase, if they were enough for a review."""
        return json.loads(self.inputs).get("longest_dry_days")

    def reads_the_same(self, other: "Decision") -> bool:
        return (
            self.agreement == other.agreement
            and self.fallback == other.fallback
            and self.inputs == other.inputs
        )

    def for_book(self) -> DayOutcome:
        return DayOutcome(
            day=self.day,
            outcome=self.outcome,
            agreement=self.agreement,
            value=self.value,
            fallback=self.fallback,
            manual=self.manual,
            manual_amount=self.manual_amount,
            amount_terms=self.amount_terms,
            review=self.review,
            on_earlier_rain=self.reason == EARLIER_RAIN,
        )


History = dict[date, list[Decision]]  # each day's decisions, oldest first


def outcome_of(schedule: Schedule, least: float, most: float) -> tuple[Outcome, str]:
    """The outcome and its reason, for an index that is known to be from `least` to `most`."""
    if math.isnan(least):
        return "undetermined", "missing_covariate"
    if schedule.triggers(least):
        return "trigger", "above_threshold" if least == most else "above_threshold_despite_gaps"
    if not schedule.triggers(most):
        return "no_trigger", "not_above_threshold"
    return "undetermined", "missing_rain"


def _outcome_of_phase(
    curve: Schedule, payout: int, lesser: float, greater: float, *, running: bool
) -> tuple[Outcome, str]:
    """The same for a phase. Of its measure's two bounds, `lesser` is the one that earns less."""
    certain, possible = curve.amount(lesser, payout), curve.amount(greater, payout)
    if running and certain < curve.full_amount(payout):
        return "undetermined", RUNNING
    if certain == possible:
        return ("trigger", "beyond_strike") if certain else ("no_trigger", "not_beyond_strike")
    return ("trigger", PART_CERTAIN) if certain else ("undetermined", "missing_rain")


def decide(reader: Reader, every: Sequence[DayInputs], now: datetime) -> list[Decision]:
    """The daemon, `audit` and `replay` all come from inputs to a decision by this."""
    found = []
    for run in consistent_runs(every):
        values = reader.basis.index.evaluate(reader.for_index(run))
        for row, inputs in enumerate(run, start=len(values.least) - len(run)):
            found.append(_decision(reader, inputs, values, row, now))
    return found


def _decision(
    reader: Reader, inputs: DayInputs, values: IndexValues, row: int, now: datetime
) -> Decision:
    basis, cover = reader.basis, reader.agreement.cover
    schedule = basis.schedule.on(inputs.day)
    lesser, greater = schedule.by_amount(float(values.least[row]), float(values.most[row]))
    if basis.season:
        running = inputs.through is not None
        outcome, reason = _outcome_of_phase(
            schedule, cover.payout, lesser, greater, running=running
        )
    else:
        outcome, reason = outcome_of(schedule, lesser, greater)
    # With gaps these are only bounds. Stored, one that settles nothing would read as dry.
    meaningful = bool(values.complete[row]) or outcome == "trigger"
    figures = {name: _number(column[row]) for name, column in values.measured.items()}
    if basis.season:
        figures |= {"lesser": lesser, "greater": greater}
    for name, column in values.details.items():
        figures[name] = _number(column[row]) if meaningful else None

    preliminary = any(version.preliminary for version in inputs.versions)
    if cover.settle_on == "final" and reason != RUNNING:
        absent = not basis.season and not all(inputs.rain[-basis.index.core_days :])
        if preliminary:
            outcome, reason = "undetermined", "awaiting_final"
        elif outcome == "trigger" and absent:
            outcome, reason = "undetermined", "missing_rain"  # An absent day is not final.

    review = None
    if outcome == "trigger":
        window = reader.for_index([inputs])
        review = find_review(reader, inputs, window)
        if _rests_on_earlier_rain(reader, window):
            reason = EARLIER_RAIN
    return Decision(
        day=inputs.day,
        outcome=outcome,
        reason=reason,
        value=_number(lesser) if meaningful else None,
        unit=basis.index.unit_on(inputs.day),
        threshold=schedule.threshold,
        coverage=float(values.coverage[row]) + 0.0,
        figures=figures,
        source=basis.cells.source,
        fallback=reader.fallback,
        preliminary=preliminary,
        agreement=reader.agreement.hash,
        inputs=inputs.numbers,
        inputs_hash=inputs.hash,
        decided_at=now,
        review=review,
    )


def _rests_on_earlier_rain(reader: Reader, window: IndexInputs) -> bool:
    """Whether the rain from before the agreement's first day would trigger with no more."""
    agreement, basis = reader.agreement, reader.basis
    days_before = (agreement.in_force_from - window.first_day).days
    if days_before <= 0 or agreement.cover.review_days is None:  # 0.1.0 agreed no such term.
        return False
    rain_mm = window.rain_mm.copy()
    rain_mm[days_before:] = 0
    least = basis.index.evaluate(replace(window, rain_mm=rain_mm)).least[-1]
    return basis.schedule.triggers(float(least))


def _number(value: float) -> float | None:
    # Adding 0 turns -0.0, which SQLite does not keep, into 0.0.
    return float(value) + 0.0 if math.isfinite(value) else None
