"""One flood, one payout: which trigger days form an event, and what that event has earned."""

from bisect import bisect_left, insort
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from operator import itemgetter

from monitor.settlement.cover import Terms
from monitor.settlement.entries import DayOutcome, Note, Payout, reversal_id


@dataclass
class Paid:
    """A payout as it counts against an event, in that event's currency."""

    payout: Payout
    amount: int
    ground: int  # the event's amount that justified it
    overturned: bool = False
    voided: bool = False


@dataclass(eq=False)
class Event:
    event_id: str
    start: date
    agreement: str
    every_terms: Mapping[str, Terms]  # by agreement
    number: int  # in order of opening
    rulings: Mapping[date, bool]  # whether people accepted a day's suspect rain
    days: dict[date, DayOutcome] = field(default_factory=dict)  # all that ever triggered, as now
    payouts: list[Paid] = field(default_factory=list)
    hold: Note | None = None
    waits_until: datetime | None = None  # for missing rain, even if it is now held for review
    explained: bool = False  # a note has said why it pays nothing

    @property
    def terms(self) -> Terms:
        return self.every_terms[self.agreement]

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
    def standing(self) -> list[Paid]:
        """Its payouts that were not voided."""
        return [paid for paid in self.payouts if not paid.voided]

    @property
    def paid(self) -> int:
        return sum(paid.amount for paid in self.standing)

    @property
    def reserved(self) -> int:
        if self.hold is None:
            return 0
        return self.hold.amount or 0

    @property
    def amount(self) -> int:
        return self.worth(self.best_day())

    @property
    def trigger_days(self) -> list[date]:
        """Those of its days that trigger now."""
        return sorted(day for day, outcome in self.days.items() if outcome.outcome == "trigger")

    @property
    def payout_ids(self) -> list[str]:
        """With those of reversals, so that their rows sum to what is owed."""
        reversals = [reversal_id(paid.payout) for paid in self.payouts if paid.voided]
        return [paid.payout.payout_id for paid in self.payouts] + reversals

    def payout(self, payout_id: str | None) -> Paid:
        for paid in self.payouts:
            if paid.payout.payout_id == payout_id:
                return paid
        raise LookupError(f"{self.event_id} has no payout {payout_id}")

    def best_day(self) -> DayOutcome:
        """The earliest of the days that are worth most."""
        return max((self.days[day] for day in sorted(self.days)), key=self.worth)

    def worth(self, day: DayOutcome) -> int:
        """A day's amount under this event's terms, whichever agreement decided the day."""
        if day.lost:
            return self.paid
        if day.manual_amount is not None and day.amount_terms is not None:
            amount = self.counted(self.every_terms[day.amount_terms], day.manual_amount)
            day = replace(day, manual_amount=amount)
        if self.rests_on_rejected_rain(day):
            return self.sound_worth(day)
        return self._by_schedule(day)

    def rests_on_rejected_rain(self, day: DayOutcome) -> bool:
        return any(self.rulings.get(one) is False for one in _reviewed_days(day))

    @property
    def has_reviews(self) -> bool:
        return any(map(_reviewed_days, self.days.values()))

    def follows_a_void(self, day: DayOutcome) -> bool:
        """Whether a day may trigger only on the rain of an earlier one, for which people voided.

        That rain is still on record if they overturned the payout by a determination.
        """
        if day.manual or day.lost or not any(paid.voided for paid in self.payouts):
            return False
        window_days = self.every_terms[day.agreement].window_days
        read = (one for one in self.days if 0 < (day.day - one).days < window_days)
        return any(self.rulings.get(one) is False for one in read)

    def sound_worth(self, day: DayOutcome) -> int:
        """Its amount without its suspect cells."""
        if day.review is None:
            return self._by_schedule(day)
        if day.review.sound_value is None:
            return 0
        return self._by_schedule(replace(day, value=day.review.sound_value))

    def _by_schedule(self, day: DayOutcome) -> int:
        return self.terms.for_values_of(self.every_terms[day.agreement]).worth(day)

    def review_ends(self, day: DayOutcome, now: datetime) -> datetime | None:
        """None unless the day rests on suspect rain that neither time nor people have settled."""
        if day.review is None or day.review.until is None or day.review.until <= now:
            return None
        settled = all(one in self.rulings for one in _reviewed_days(day))
        return None if settled else day.review.until

    def can_span(self, *days: date) -> bool:
        """Whether the event could take these days and stay within `event_max_days`."""
        every = [*self.days, *days]
        return (max(every) - min(every)).days < self.terms.cover.event_max_days

    def can_take(self, day: date) -> bool:
        days_between = max((self.first - day).days, (day - self.last).days) - 1
        return days_between <= self.terms.cover.event_gap_days and self.can_span(day)

    def counted(self, other: Terms, amount: int) -> int:
        """An amount under other terms, in our currency.

        Currencies differ only across a renewal. There is no agreed exchange rate, so the amount
        counts as the same share of the full payout.
        """
        ours, theirs = self.terms.cover, other.cover
        if ours.currency == theirs.currency:
            return amount
        return amount * ours.payout // theirs.payout

    def excess_with(self, newer: "Event") -> int:
        """By how much the two events' payouts would pass the amount of the two as one."""
        amount = max([self.amount, *map(self.worth, newer.days.values())])
        paid = self.paid + self.counted(newer.terms, newer.paid)
        return max(paid - amount, 0)


def _reviewed_days(day: DayOutcome) -> set[date]:
    """The days of the suspect cells that a day's payout would wait for."""
    if day.review is None or day.review.until is None:
        return set()
    return {day.day} if day.review.dry_runs else {cell.day for cell in day.review.cells}


def by_age(one: Event, other: Event) -> tuple[Event, Event]:
    """The older and the newer. When two events join, the older one's id and terms go on."""
    return (one, other) if one.number < other.number else (other, one)


class Events:
    """A programme's events, by id and by day. They grow or join, and never split."""

    def __init__(self, terms: Mapping[str, Terms]) -> None:
        self._terms = terms
        self._rulings: dict[date, bool] = {}
        self._by_id: dict[str, Event] = {}  # a merged event's id leads to the event that took it
        self._by_day: dict[date, Event] = {}
        self._days: list[date] = []  # the keys of _by_day, in order

    def __iter__(self) -> Iterator[Event]:
        """In order of opening, without those that were merged into others."""
        return (event for key, event in self._by_id.items() if key == event.event_id)

    def __getitem__(self, event_id: str) -> Event:
        return self._by_id[event_id]

    def __contains__(self, event_id: str) -> bool:
        return event_id in self._by_id

    def on(self, day: date) -> Event | None:
        return self._by_day.get(day)

    def open(self, event_id: str, start: date, agreement: str) -> None:
        self._by_id[event_id] = Event(
            event_id, start, agreement, self._terms, len(self._by_id), self._rulings
        )

    def add(self, outcome: DayOutcome, event: Event) -> None:
        if outcome.day not in self._by_day:
            insort(self._days, outcome.day)
        self._by_day[outcome.day] = event
        event.days[outcome.day] = outcome

    def take_ruling(self, determined: DayOutcome) -> None:
        """People who give a day less than its rain does reject the suspect cells that it read.

        Other days read those cells too, in this event or in a later one.
        """
        terms = self._terms[determined.amount_terms or determined.agreement]
        terms = terms.for_values_of(self._terms[determined.agreement])
        by_rain = replace(determined, outcome="trigger", manual_amount=None)
        accepted = determined.outcome == "trigger" and terms.worth(determined) >= terms.worth(
            by_rain
        )
        cells = determined.review.cells if determined.review else ()
        for day in {determined.day, *(cell.day for cell in cells)}:
            self._rulings[day] = accepted

    def for_day(self, day: date) -> Event | None:
        """The event whose terms a day has, or would have if it triggered now."""
        return self.on(day) or min(self.takers(day), key=lambda one: one.number, default=None)

    def takers(self, day: date) -> list[Event]:
        """The events that a trigger day can be part of, the earlier first. Two can then join."""
        if day in self._by_day:
            return [self._by_day[day]]  # even one that a restore has left longer than its terms
        position = bisect_left(self._days, day)
        nearest = self._days[max(position - 1, 0) : position + 1]
        neighbours = dict.fromkeys(self._by_day[near] for near in nearest)
        return [event for event in neighbours if event.can_take(day)]

    def flood_read_by(self, outcome: DayOutcome) -> list[Event]:
        """The event whose rain new terms read again, as a longer total or a lower threshold can."""
        position = bisect_left(self._days, outcome.day)
        if not outcome.on_earlier_rain or not position:
            return []
        last = self._days[position - 1]
        is_read = (outcome.day - last).days < self._terms[outcome.agreement].window_days
        return [self._by_day[last]] if is_read and self._by_day[last].can_span(outcome.day) else []

    def merge(self, event: Event, into: Event) -> None:
        into.days |= event.days
        for paid in event.payouts:
            amount = into.counted(event.terms, paid.amount)
            ground = into.counted(event.terms, paid.ground)
            into.payouts.append(replace(paid, amount=amount, ground=ground))
        for day in event.days:
            self._by_day[day] = into
        for key, other in self._by_id.items():
            if other is event:
                self._by_id[key] = into

    def paid_neighbours(self, event: Event) -> Iterator[Event]:
        """The nearest paid event on each side of an unpaid one."""
        position = bisect_left(self._days, event.first)
        earlier, later = range(position - 1, -1, -1), range(position, len(self._days))
        for side in (earlier, later):
            for place in side:
                other = self._by_day[self._days[place]]
                if other.standing:
                    yield other
                    break

    def runs(self) -> list[list[Event]]:
        """In date order, with those that only `event_max_days` keeps apart in one list."""
        runs: list[list[Event]] = []
        for one in sorted(self, key=lambda one: one.first):
            last = runs[-1][-1] if runs else None
            if last and (one.first - last.last).days - 1 <= last.terms.cover.event_gap_days:
                runs[-1].append(one)
            else:
                runs.append([one])
        return runs


def excess_of(run: list[Event]) -> int:
    """What a long flood was paid beyond its due, because its days came out of order.

    With `event_max_days` 7, days 2 to 8 and 9 to 10 are two events. Day 1 then comes late, fits in
    neither, and pays as a third. In order they would have been 1 to 7 and 8 to 10. The excess is
    in the currency of the first event.
    """
    first, due = run[0], 0
    days = sorted(((day, event) for event in run for day in event.days), key=itemgetter(0))
    while days:
        start, opener = days[0]
        taken = [
            pair for pair in days if (pair[0] - start).days < opener.terms.cover.event_max_days
        ]
        due += max(first.counted(one.terms, one.worth(one.days[day])) for day, one in taken)
        days = days[len(taken) :]
    paid = sum(first.counted(event.terms, min(event.paid, event.amount)) for event in run)
    return max(paid - due, 0)
