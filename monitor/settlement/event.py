"""One flood: its days, its terms and what it has been paid."""

from dataclasses import dataclass, field
from datetime import date

from monitor.settlement.entries import DayOutcome, Note, Payout
from monitor.settlement.terms import Terms


@dataclass
class Paid:
    """A payout as it counts against an event, in that event's currency."""

    payout: Payout
    amount: int
    ground: int  # the event's amount that justified it
    overturned: bool = False


@dataclass(eq=False)
class Event:
    event_id: str
    start: date
    agreement: str
    terms: Terms
    number: int  # in order of opening
    days: dict[date, DayOutcome] = field(default_factory=dict)  # all that ever triggered, as now
    payouts: list[Paid] = field(default_factory=list)
    hold: Note | None = None
    explained: bool = False  # a note has said why it pays nothing

    @property
    def first(self) -> date:
        return min(self.days)

    @property
    def last(self) -> date:
        return max(self.days)

    @property
    def policy_year(self) -> date:
        return self.terms.cover.policy_year(self.start)

    @property
    def paid(self) -> int:
        return sum(paid.amount for paid in self.payouts)

    @property
    def amount(self) -> int:
        return self.worth(self.best_day())

    def best_day(self) -> DayOutcome:
        """The earliest of the days that are worth most."""
        return max((self.days[day] for day in sorted(self.days)), key=self.worth)

    def worth(self, day: DayOutcome) -> int:
        """A day's amount under this event's terms, whichever agreement decided the day."""
        payout = self.terms.cover.payout
        if day.outcome != "trigger":
            return 0
        if day.manual_amount is not None:
            return min(day.manual_amount, payout)
        if day.probability is None:
            return payout
        schedule = self.terms.fallback if day.fallback else None
        return (schedule or self.terms.schedule).amount(day.probability, payout)

    def can_span(self, *days: date) -> bool:
        """Whether the event could take these days and stay within `event_max_days`."""
        every = [*self.days, *days]
        return (max(every) - min(every)).days < self.terms.cover.event_max_days

    def can_take(self, day: date) -> bool:
        between = max((self.first - day).days, (day - self.last).days) - 1
        return between <= self.terms.cover.event_gap_days and self.can_span(day)

    def counted(self, other: "Event", amount: int) -> int:
        """One of `other`'s amounts in our currency.

        Currencies differ only across a renewal. There is no agreed exchange rate, so the amount
        counts as the same share of the full payout.
        """
        ours, theirs = self.terms.cover, other.terms.cover
        if ours.currency == theirs.currency:
            return amount
        return amount * ours.payout // theirs.payout

    def absorb(self, other: "Event") -> None:
        self.days |= other.days
        for paid in other.payouts:
            amount, ground = self.counted(other, paid.amount), self.counted(other, paid.ground)
            self.payouts.append(Paid(paid.payout, amount, ground, paid.overturned))
