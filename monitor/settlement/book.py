"""One programme's events and payouts. The daemon, audits, back-tests and pricing all use it."""

from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set
from datetime import date, datetime, timedelta
from itertools import pairwise
from typing import Any, Literal

from monitor.days import each_day
from monitor.settlement.entries import DayOutcome, Entry, Note, Payout
from monitor.settlement.event import Event, Paid
from monitor.settlement.terms import Terms


class Book:
    """Every change of money or of an event is an entry, so stored entries restore the book."""

    def __init__(self, programme: str, terms: Mapping[str, Terms]) -> None:
        self._programme = programme
        self._terms = terms
        self._events: dict[str, Event] = {}  # a merged event's id leads to the event that took it
        self._event_on: dict[date, Event] = {}
        self._event_days: list[date] = []  # the keys of _event_on, in order
        self._undetermined: set[date] = set()
        self._held: list[Event] = []
        self._spent: Counter[tuple[date, str]] = Counter()  # by policy year and currency
        self._written: list[Entry] = []

    def restore(
        self, entries: Iterable[Entry], days: Iterable[tuple[DayOutcome, str | None]]
    ) -> None:
        """Load entries in ledger order, and each day that is undetermined or has an event id."""
        for entry in entries:
            self._apply(entry)
        for outcome, event_id in days:
            if outcome.outcome == "undetermined":
                self._undetermined.add(outcome.day)
            if event_id is not None:
                self._add(outcome, self._events[event_id])

    @property
    def events(self) -> list[Event]:
        """In order of opening, without those that were merged into others."""
        return [event for key, event in self._events.items() if key == event.event_id]

    @property
    def holding(self) -> bool:
        return bool(self._held)

    def event_on(self, day: date) -> Event | None:
        return self._event_on.get(day)

    def limit_left(self, terms: Terms, day: date, besides: Event | None = None) -> int | None:
        """What is neither paid nor reserved in the policy year of `day`. None without a limit."""
        cover = terms.cover
        if cover.annual_limit is None:
            return None
        year = cover.policy_year(day)
        reserved = sum(
            event.hold.amount or 0
            for event in self._held
            if event.hold and event is not besides and event.policy_year == year
        )
        return max(cover.annual_limit - self._spent[year, cover.currency] - reserved, 0)

    def settle(self, outcomes: Iterable[DayOutcome], now: datetime) -> list[Entry]:
        """Take new and revised days, oldest first, and end holds that are over."""
        self._written = []
        batch = sorted(outcomes, key=lambda outcome: outcome.day)
        reserved_in = {event.policy_year for event in self._held}
        for outcome in batch:
            self._forget_what_it_replaces(outcome)

        coming = {outcome.day for outcome in batch if outcome.outcome == "trigger"}
        for outcome in batch:
            if outcome.outcome == "trigger":
                coming.remove(outcome.day)
                self._review(self._place(outcome), now, coming)

        # Holds go first: a reserve that lapses is free for events that it cut short.
        reserved_in |= {event.policy_year for event in self._held}
        for event in list(self._held):
            self._review(event, now)
        touched = {self._event_on.get(outcome.day) for outcome in batch}
        for event in self.events:
            if event in touched or event.policy_year in reserved_in:
                self._review(event, now)
                self._check_grounds(event)
        return self._written

    def _forget_what_it_replaces(self, outcome: DayOutcome) -> None:
        """No money may move on an older view of a day that this batch already corrects."""
        if outcome.outcome == "undetermined":
            self._undetermined.add(outcome.day)
        else:
            self._undetermined.discard(outcome.day)
        event = self._event_on.get(outcome.day)
        if event and event.worth(outcome) <= event.worth(event.days[outcome.day]):
            event.days[outcome.day] = outcome

    def _place(self, outcome: DayOutcome) -> Event:
        """Put a trigger day in its event, opening or joining events as needed."""
        day = outcome.day
        position = bisect_left(self._event_days, day)
        nearest = self._event_days[max(position - 1, 0) : position + 1]
        takers = [self._event_on[near] for near in ([day] if day in nearest else nearest)]
        takers = [event for event in takers if event.can_take(day)]
        if not takers:
            event_id = f"{self._programme}-{day}"
            self._write(Note("opened", event_id, day, outcome.agreement))
            takers = [self._events[event_id]]
        self._add(outcome, takers[0])
        older, *others = sorted(set(takers), key=lambda event: event.number)
        if others and older.can_span(*others[0].days):
            self._join(older, others[0], day)
        return self._event_on[day]

    def _add(self, outcome: DayOutcome, event: Event) -> None:
        if outcome.day not in self._event_on:
            insort(self._event_days, outcome.day)
        self._event_on[outcome.day] = event
        event.days[outcome.day] = outcome

    def _join(self, older: Event, newer: Event, day: date) -> None:
        if newer.hold:
            self._note("released", newer, day, reason="already_paid" if older.paid else None)
        if older.paid and newer.paid:
            amount = max(older.amount, *map(older.worth, newer.days.values()))
            excess = max(older.paid + older.counted(newer, newer.paid) - amount, 0)
            self._write(
                Note("joined", newer.event_id, day, older.agreement, excess, older.event_id)
            )
        else:
            self._note("merged", newer, day, into_event=older.event_id)

    def _review(self, event: Event, now: datetime, coming: Set[date] = frozenset()) -> None:
        """Pay what the event is due, hold it, or say why it gets nothing."""
        best = event.best_day()
        owed = event.worth(best) - event.paid
        room = self.limit_left(event.terms, event.start, besides=event)
        # A reserve stands even if floods under a raised limit have since passed this event's own.
        reserved = (event.hold.amount or 0) if event.hold else 0
        due = owed if room is None else min(owed, max(room, reserved))
        if due <= 0:
            reason = "already_paid" if event.paid else "limit_spent" if owed > 0 else "no_amount"
            if event.hold:
                self._note("released", event, best.day, reason=reason)
            elif not event.payouts and not event.explained:
                self._note("unpaid", event, best.day, reason=reason)
            return

        until = event.hold.held_until if event.hold else None
        until = until or now + timedelta(event.terms.cover.hold_days)
        unknown = self._undetermined if now < until else frozenset()
        # Days later in this batch may yet show that the flood was paid. If only they could, the
        # event is neither paid nor held here, and is reviewed again once they are placed.
        if event.payouts or not self._could_join(event, unknown, coming):
            self._pay(event, best, due)
        elif self._could_join(event, unknown) and not (event.hold and event.hold.amount == due):
            self._note("held", event, best.day, amount=due, held_until=until)

    def _could_join(self, event: Event, *unknown: Set[date]) -> bool:
        """Whether the event would join a paid one if the unknown days all triggered."""
        for other in self._paid_neighbours(event):
            older, newer = sorted((event, other), key=lambda one: one.number)
            if not older.can_span(*newer.days):
                continue
            links = [
                day
                for day in each_day(min(event.last, other.last), max(event.first, other.first))
                if day in self._event_on or any(day in days for days in unknown)
            ]
            # Their terms may differ, and either may take a day. Only a new day can join them.
            gap_days = max(one.terms.cover.event_gap_days for one in (event, other))
            if any(day not in self._event_on for day in links) and all(
                (later - day).days - 1 <= gap_days for day, later in pairwise(links)
            ):
                return True
        return False

    def _paid_neighbours(self, event: Event) -> Iterator[Event]:
        """The nearest paid event on each side of an unpaid one."""
        days = self._event_days
        position = bisect_left(days, event.first)
        for side in (range(position - 1, -1, -1), range(position, len(days))):
            others = (self._event_on[days[place]] for place in side)
            if paid := next((other for other in others if other.payouts), None):
                yield paid

    def _pay(self, event: Event, best: DayOutcome, amount: int) -> None:
        sequence = 1 + sum(paid.payout.event_id == event.event_id for paid in event.payouts)
        kind: Literal["initial", "top_up"] = "top_up" if event.payouts else "initial"
        self._write(
            Payout(
                payout_id=f"{event.event_id}-{sequence}",
                event_id=event.event_id,
                event_start=event.start,
                policy_year=event.policy_year,
                day=best.day,
                kind="manual" if best.manual else kind,
                amount=amount,
                currency=event.terms.cover.currency,
                agreement=event.agreement,
            )
        )

    def _check_grounds(self, event: Event) -> None:
        amount = event.amount
        for paid in event.payouts:
            if paid.overturned != (amount < paid.ground):
                kind = "reinstated" if paid.overturned else "overturned"
                self._note(
                    kind, event, paid.payout.day, payout_id=paid.payout.payout_id, amount=amount
                )

    def _note(self, kind: Any, event: Event, day: date, **details: Any) -> None:
        self._write(Note(kind, event.event_id, day, event.agreement, **details))

    def _write(self, entry: Entry) -> None:
        self._written.append(entry)
        self._apply(entry)

    def _apply(self, entry: Entry) -> None:
        if isinstance(entry, Note) and entry.kind == "opened":
            terms, number = self._terms[entry.agreement], len(self._events)
            self._events[entry.event_id] = Event(
                entry.event_id, entry.day, entry.agreement, terms, number
            )
            return
        event = self._events[entry.event_id]
        if isinstance(entry, Payout):
            event.payouts.append(Paid(entry, entry.amount, ground=event.paid + entry.amount))
            self._spent[entry.policy_year, entry.currency] += entry.amount
            self._set_hold(event, None)
        elif entry.into_event is not None:
            self._merge(event, into=self._events[entry.into_event])
        elif entry.kind == "held":
            self._set_hold(event, entry)
        elif entry.kind in ("released", "unpaid"):
            self._set_hold(event, None)
            event.explained = True
        else:
            paid = next(paid for paid in event.payouts if paid.payout.payout_id == entry.payout_id)
            paid.overturned = entry.kind == "overturned"

    def _set_hold(self, event: Event, hold: Note | None) -> None:
        event.hold = hold
        held = [other for other in self._held if other is not event] + [event] * (hold is not None)
        self._held = sorted(held, key=lambda other: other.number)

    def _merge(self, event: Event, into: Event) -> None:
        into.absorb(event)
        self._event_on |= dict.fromkeys(event.days, into)
        self._events |= {key: into for key, other in self._events.items() if other is event}
