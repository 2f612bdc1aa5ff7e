"""A day's outcome as decided by people: its amount, and that it stands against later rain."""

from dataclasses import dataclass, replace
from decimal import Decimal

from monitor.errors import InputError
from monitor.settlement.agreement import Agreement
from monitor.settlement.cover import Terms, minor_units
from monitor.settlement.decision import Decision, History
from monitor.settlement.entries import Outcome


@dataclass(frozen=True)
class Determination:
    """`amount` is in major units, as it was typed."""

    outcome: Outcome
    amount: Decimal | None
    by: str
    reason: str

    def __post_init__(self) -> None:
        if self.amount is not None and self.outcome != "trigger":
            raise InputError("--amount goes with --outcome trigger. A payout is never taken back.")

    def overrule(
        self, by_rain: Decision, agreement: Agreement, events_agreement: Agreement
    ) -> Decision:
        """The amount is under the terms of the day's event, which a renewal may have replaced."""
        decision = by_people(by_rain, self.outcome, self.by, self.reason)
        if self.outcome != "trigger":
            return decision
        amount = self._amount(by_rain, events_agreement.terms.for_values_of(agreement.terms))
        return replace(decision, manual_amount=amount, amount_terms=events_agreement.hash)

    def _amount(self, by_rain: Decision, terms: Terms) -> int:
        cover, schedule = terms.cover, terms.schedule_for(by_rain.day, fallback=by_rain.fallback)
        full = schedule.full_amount(cover.payout)
        if self.amount is not None:
            amount = minor_units(self.amount, cover.currency, cover.minor_digits, what="--amount")
            if not 0 < amount <= full:
                raise InputError(
                    f"--amount must be above 0 and at most {cover.money(full)}, which is the most "
                    f"that one {terms.event_noun} pays."
                )
            return amount
        if schedule.flat:
            return cover.payout
        if by_rain.outcome != "trigger" or by_rain.value is None or by_rain.is_open:
            raise InputError("The amount follows the index, and the rain gives none. Add --amount.")
        return schedule.amount(by_rain.value, cover.payout)


def by_people(by_rain: Decision, outcome: Outcome, by: str, reason: str) -> Decision:
    """The rain's figures stay on record. Any review of it is over."""
    review = by_rain.review and replace(by_rain.review, until=None)
    return replace(by_rain, outcome=outcome, reason=reason, decided_by=by, review=review)


def supersede(found: list[Decision], history: History) -> list[Decision]:
    """The decisions that become their day's current one, oldest day first.

    Only people replace a determination. A phase has no decision until it settles.
    """
    new = []
    for decision in sorted(found, key=lambda decision: decision.day):
        if decision.day not in history:
            if not decision.is_running:
                new.append(decision)
            continue
        current = history[decision.day][-1]
        if decision.manual or not (current.manual or decision.reads_the_same(current)):
            new.append(replace(decision, revision=current.revision + 1, event_id=current.event_id))
    return new
