"""Paying each event what it is due, within the annual limit, and holding what may be a repeat.

The daemon, audits, back-tests and pricing all settle through one `Book`.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Set
from datetime import date, datetime, timedelta
from itertools import pairwise
from typing import Any

from monitor.days import each_day
from monitor.errors import InputError
from monitor.phrases import spans
from monitor.settlement.cover import Terms
from monitor.settlement.entries import (
    DayOutcome,
    Entry,
    Note,
    NoteKind,
    Payout,
    PayoutKind,
    reversal_of,
)
from monitor.settlement.events import Event, Events, Paid, by_age


def _misdated(until: datetime, wait_days: int, day: date, now: datetime) -> bool:
    """Whether a wait was begun on a fast clock. A clock that is before the day itself is slow."""
    return until > now + timedelta(wait_days + 1) and now.date() > day


class Book:
    """Every change of money or of an event is an entry, so stored entries restore the book."""

    def __init__(self, programme: str, terms: Mapping[str, Terms]) -> None:
        self._programme = programme
        self.events = Events(terms)
        self._undetermined: set[date] = set()
        self._held: set[Event] = set()
        self._spent: Counter[tuple[date, str]] = Counter()  # by policy year and currency
        self._written: list[Entry] = []

    def restore(
        self, entries: Iterable[Entry], days: Iterable[tuple[DayOutcome, str | None]]
    ) -> None:
        """Load entries in ledger order, and each undetermined, manual or event's day."""
        for entry in entries:
            self._apply(entry)
        for outcome, event_id in days:
            if outcome.outcome == "undetermined":
                self._undetermined.add(outcome.day)
            if outcome.manual:
                self.events.take_ruling(outcome)
            if event_id is not None:
                self.events.add(outcome, self.events[event_id])

    @property
    def held(self) -> list[Event]:
        """The events whose payouts are on hold, in order of opening."""
        return sorted(self._held, key=lambda event: event.number)

    @property
    def unfinished(self) -> bool:
        """Whether time or a day that does not trigger could yet change it."""
        lost = (day.lost for event in self.events for day in event.days.values())
        return bool(self._held) or any(lost)

    def limit_left(self, terms: Terms, day: date, besides: Event | None = None) -> int | None:
        """What is neither paid nor reserved in the policy year of `day`. None without a limit."""
        cover = terms.cover
        if cover.annual_limit is None:
            return None
        year = cover.policy_year(day)
        left = cover.annual_limit - self._spent[year, cover.currency]
        for event in self._held:
            if event is not besides and event.policy_year == year:
                left -= event.reserved
        return max(left, 0)

    def settle(self, outcomes: Iterable[DayOutcome], now: datetime) -> list[Entry]:
        """Take new and revised days, oldest first, and end holds that are over."""
        self._written = []
        batch = sorted(outcomes, key=lambda outcome: outcome.day)
        years_with_reserves = {event.policy_year for event in self._held}
        for outcome in batch:
            self._forget_what_it_replaces(outcome)

        coming = {outcome.day for outcome in batch if outcome.outcome == "trigger"}
        for outcome in batch:
            if outcome.outcome == "trigger":
                coming.remove(outcome.day)
                self._review(self._place(outcome), now, coming)

        # Holds go first: a reserve that lapses is free for events that it cut short.
        years_with_reserves |= {event.policy_year for event in self._held}
        for event in self.held:
            self._review(event, now)
        touched = {self.events.on(outcome.day) for outcome in batch}
        if any(outcome.manual for outcome in batch):
            touched |= {event for event in self.events if event.has_reviews}
        for event in self.events:
            if event in touched or event.policy_year in years_with_reserves:
                self._review(event, now)
                self._check_grounds(event)
        return self._written

    def void(self, payout_id: str, by: str, reason: str, now: datetime) -> list[Entry]:
        """Reverse an overturned payout, and give what that frees to events that were cut short."""
        self._written = []
        event = self.events[payout_id.rpartition("-")[0]]
        paid = event.payout(payout_id)
        if paid.voided:
            raise InputError(f"{payout_id} is already voided.")
        if not paid.overturned:
            raise InputError(
                f"{payout_id} cannot be voided, because the rain on record still supports it. If "
                "the parties agree that it is wrong, first overturn it: run `monitor determine` "
                f"with --outcome no_trigger for {spans(event.trigger_days)}."
            )
        self._write(reversal_of(paid.payout, by, reason))
        for other in self.events:
            if other is event or other.policy_year == paid.payout.policy_year:
                self._review(other, now)
                self._check_grounds(other)
        return self._written

    def enter(self, payout: Payout) -> list[Entry]:
        """Count a payout that a restore lost against its flood and its limit. Nothing is paid.

        The restored store may have opened the same flood on another day. The two then join.
        """
        self._written = []
        if payout.event_id in self.events:
            self._write(payout)
            return self._written
        days = (payout.event_start, payout.day)
        rivals = dict.fromkeys(event for day in days for event in self.events.takers(day))
        self._write(Note("opened", payout.event_id, payout.event_start, payout.agreement))
        self._write(payout)
        for rival in rivals:
            self._join(*by_age(rival, self.events[payout.event_id]), payout.day)
        return self._written

    def recover(self, day: date, event_id: str, agreement: str) -> list[Entry]:
        """Put back in its event a day that a restore lost, whatever its rain now gives.

        Otherwise a flood could split where a revision has since dried it, and pay twice.
        """
        self._written = []
        rivals = self.events.takers(day)
        if event_id not in self.events and not rivals:
            start = date.fromisoformat(event_id.removeprefix(f"{self._programme}-"))
            self._write(Note("opened", event_id, start, agreement))
        event = self.events[event_id] if event_id in self.events else rivals[0]
        self._write(Note("recovered", event.event_id, day, agreement))
        for rival in rivals:
            older, newer = by_age(self.events[rival.event_id], self.events[event.event_id])
            if older is not newer and older.can_span(*newer.days):
                self._join(older, newer, day)
        return self._written

    def _forget_what_it_replaces(self, outcome: DayOutcome) -> None:
        """No money may move on an older view of a day that this batch already corrects."""
        if outcome.outcome == "undetermined":
            self._undetermined.add(outcome.day)
        else:
            self._undetermined.discard(outcome.day)
        if outcome.manual:
            self.events.take_ruling(outcome)
        event = self.events.on(outcome.day)
        if event and event.worth(outcome) <= event.worth(event.days[outcome.day]):
            event.days[outcome.day] = outcome

    def _place(self, outcome: DayOutcome) -> Event:
        """Put a trigger day in its event, opening or joining events as needed."""
        day = outcome.day
        takers = self.events.takers(day) or self.events.flood_read_by(outcome)
        if not takers:
            event_id = f"{self._programme}-{day}"
            self._write(Note("opened", event_id, day, outcome.agreement))
            takers = [self.events[event_id]]
        self.events.add(outcome, takers[0])
        if len(takers) == 2:
            older, newer = by_age(*takers)
            if older.can_span(*newer.days):
                self._join(older, newer, day)
                return older
        return takers[0]

    def _join(self, older: Event, newer: Event, day: date) -> None:
        if newer.hold:
            self._note("released", newer, day, reason="already_paid" if older.paid else None)
        if older.paid and newer.paid:
            excess = older.excess_with(newer)
            self._write(
                Note("joined", newer.event_id, day, older.agreement, excess, older.event_id)
            )
        else:
            self._note("merged", newer, day, into_event=older.event_id)

    def _review(self, event: Event, now: datetime, coming: Set[date] = frozenset()) -> None:
        """Pay what the event is due, hold it, or say why it gets nothing.

        `coming` are the trigger days later in this batch. For example, take a limit of 2,500 of
        which 2,000 is spent, and a new flood whose best day is worth 1,000. It is due 500.

        - If no unknown day could join it to a paid flood, it is paid the 500.
        - If undetermined days could, the 500 is reserved. Each later review pays it once they
          cannot, or once `hold_days` have passed.
        - If only the coming days could, nothing happens until they are placed.
        - If it is due less without a suspect cell, the 500 is reserved until the review ends.

        Should the flood then worsen, it is due 0. It has a payout, so no note is needed.
        """
        best = event.best_day()
        owed = event.worth(best) - event.paid
        due = self._within_limit(event, owed)
        if due <= 0:
            self._pay_nothing(event, best.day, owed)
        elif event.standing or not self._waits_for_missing_rain(event, best, due, now, coming):
            self._pay_unless_suspect(event, best, due, now)

    def _waits_for_missing_rain(
        self, event: Event, best: DayOutcome, due: int, now: datetime, coming: Set[date]
    ) -> bool:
        """Hold a flood's first payout if it may be a second one for a flood that was paid."""
        cover = event.terms.cover
        until = event.waits_until
        if until is None or (
            cover.review_days is not None and _misdated(until, cover.hold_days, best.day, now)
        ):
            until = now + timedelta(cover.hold_days)
        unknown = self._undetermined if now < until else frozenset()
        if self._could_join(event, unknown):
            self._hold(event, best.day, due, until, None)
        return self._could_join(event, unknown, coming)

    def _pay_unless_suspect(self, event: Event, best: DayOutcome, due: int, now: datetime) -> None:
        """Hold a payout that would be smaller without rain that is under review.

        When a review ends while a later day's goes on, the part that has passed is paid.
        """
        ends, passed, passed_day = [], 0, best
        for day in event.days.values():
            end = self._review_end(event, day, now)
            worth = event.worth(day)
            if end:
                worth = 0 if event.follows_a_void(day) else event.sound_worth(day)
            if worth > passed:
                passed, passed_day = worth, day
            if end and event.worth(day) > max(worth, event.paid):
                ends.append(end)
        passed_due = passed - event.paid
        if passed_due >= due:
            self._pay(event, best, due)
            return
        has_waited = event.hold and event.hold.held_until and event.hold.held_until <= now
        if has_waited and passed_due > 0:
            self._pay(event, passed_day, passed_due)
            due -= passed_due
        self._hold(event, best.day, due, min(ends), "suspect_rain")

    def _review_end(self, event: Event, day: DayOutcome, now: datetime) -> datetime | None:
        """None if the day need not wait."""
        review_days, end = event.terms.cover.review_days or 0, event.review_ends(day, now)
        if end and not _misdated(end, review_days, day.day, now):
            return end
        if not end and not (review_days and event.follows_a_void(day)):
            return None
        # The day has no end of its own that can be used, so the event's hold gives one.
        hold = event.hold
        end = hold.held_until if hold and hold.reason == "suspect_rain" else None
        if end is None or _misdated(end, review_days, day.day, now):
            return now + timedelta(review_days)
        return end if end > now else None

    def _hold(
        self, event: Event, day: date, amount: int, until: datetime, reason: str | None
    ) -> None:
        hold = event.hold
        if hold is None or (hold.amount, hold.held_until, hold.reason) != (amount, until, reason):
            self._note("held", event, day, amount=amount, held_until=until, reason=reason)

    def left_in_season(self, event: Event) -> int:
        """What the other phases of its season leave of `payout`, besides what it was paid."""
        others = map(self.events.on, event.terms.schedule.sharing_the_payout(event.start))
        taken = sum(other.paid + other.reserved for other in others if other)
        return max(event.terms.cover.payout - taken - event.paid, 0)

    def _within_limit(self, event: Event, owed: int) -> int:
        owed = min(owed, self.left_in_season(event))
        room = self.limit_left(event.terms, event.start, besides=event)
        if room is None:
            return owed
        # A reserve stands even if floods under a raised limit have since passed this event's own.
        return min(owed, max(room, event.reserved))

    def _pay_nothing(self, event: Event, day: date, owed: int) -> None:
        if event.paid:
            reason = "already_paid"
        elif owed > 0:
            reason = "limit_spent" if self.left_in_season(event) else "season_spent"
        else:
            reason = "no_amount"
        if event.hold:
            self._note("released", event, day, reason=reason)
        elif not (event.payouts or event.explained or event.days[day].lost):
            self._note("unpaid", event, day, reason=reason)

    def _could_join(self, event: Event, *unknown: Set[date]) -> bool:
        """Whether the event would join a paid one if the unknown days all triggered.

        For example, with `event_gap_days` 3: 1 and 2 June are paid, and 8 June triggers.

        - 5 June is unknown. The chain 2, 5, 8 has gaps of two days, so they could join.
        - Only 3 June is unknown. The chain 2, 3, 8 has a gap of four days, so they cannot.
        - With `event_max_days` 7 they cannot, whatever is unknown: 1 to 8 June is eight days.
        """
        for other in self.events.paid_neighbours(event):
            older, newer = by_age(event, other)
            if not older.can_span(*newer.days):
                continue
            chain, has_unknown_day = [], False
            for day in each_day(min(event.last, other.last), max(event.first, other.first)):
                if self.events.on(day):
                    chain.append(day)
                elif any(day in days for days in unknown):
                    chain.append(day)
                    has_unknown_day = True
            # Their terms may differ, and either may take a day. Only a new day can join them.
            gap_days = max(event.terms.cover.event_gap_days, other.terms.cover.event_gap_days)
            gaps = ((later - day).days - 1 for day, later in pairwise(chain))
            if has_unknown_day and max(gaps) <= gap_days:
                return True
        return False

    def _pay(self, event: Event, best: DayOutcome, amount: int) -> None:
        own = [paid.payout for paid in event.payouts if paid.payout.event_id == event.event_id]
        sequence = 1 + max((int(one.payout_id.rpartition("-")[2]) for one in own), default=0)
        kind: PayoutKind = "initial"
        if best.manual:
            kind = "manual"
        elif event.standing:
            kind = "top_up"
        self._write(
            Payout(
                payout_id=f"{event.event_id}-{sequence}",
                event_id=event.event_id,
                event_start=event.start,
                policy_year=event.policy_year,
                day=best.day,
                kind=kind,
                amount=amount,
                currency=event.terms.cover.currency,
                agreement=event.agreement,
            )
        )

    def _check_grounds(self, event: Event) -> None:
        """Nothing is taken back: a payout that the rain no longer supports is only marked."""
        amount = event.amount
        for paid in event.standing:
            supported = amount >= paid.ground
            about = {"payout_id": paid.payout.payout_id, "amount": amount}
            if paid.overturned and supported:
                self._note("reinstated", event, paid.payout.day, **about)
            elif not paid.overturned and not supported:
                self._note("overturned", event, paid.payout.day, **about)

    def _note(self, kind: NoteKind, event: Event, day: date, **details: Any) -> None:
        self._write(Note(kind, event.event_id, day, event.agreement, **details))

    def _write(self, entry: Entry) -> None:
        self._written.append(entry)
        self._apply(entry)

    def _apply(self, entry: Entry) -> None:
        if isinstance(entry, Note) and entry.kind == "opened":
            self.events.open(entry.event_id, entry.day, entry.agreement)
            return
        event = self.events[entry.event_id]
        if isinstance(entry, Payout):
            self._apply_payout(event, entry)
        elif entry.into_event is not None:
            self.events.merge(event, into=self.events[entry.into_event])
        elif entry.kind == "recovered":
            self._add_lost_day(event, entry.day, entry.agreement)
        elif entry.kind == "held":
            event.hold = entry
            if entry.reason is None:
                event.waits_until = entry.held_until
            self._held.add(event)
        elif entry.kind in ("released", "unpaid"):
            self._end_hold(event)
            event.explained = True
        else:
            event.payout(entry.payout_id).overturned = entry.kind == "overturned"

    def _apply_payout(self, event: Event, payout: Payout) -> None:
        self._spent[payout.policy_year, payout.currency] += payout.amount
        if payout.reverses:
            voided = event.payout(payout.reverses)
            voided.voided = event.explained = True
            for later in event.standing:
                if later.ground > voided.ground:
                    later.ground -= voided.amount
            return
        amount = event.counted(event.every_terms[payout.agreement], payout.amount)
        event.payouts.append(Paid(payout, amount, ground=event.paid + amount))
        self._end_hold(event)
        if payout.reconciled:
            for day in (payout.event_start, payout.day):
                self._add_lost_day(event, day, payout.agreement)

    def _add_lost_day(self, event: Event, day: date, agreement: str) -> None:
        if self.events.on(day) is None:
            self.events.add(DayOutcome(day, "trigger", agreement, lost=True), event)

    def _end_hold(self, event: Event) -> None:
        event.hold = event.waits_until = None
        self._held.discard(event)
