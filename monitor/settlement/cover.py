"""A cover's dates, its money and the settings of its rules."""

from dataclasses import asdict, dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any, Literal

from monitor.days import shift
from monitor.errors import InputError
from monitor.seasons import Calendar
from monitor.settlement.amounts import Schedule
from monitor.settlement.entries import DayOutcome, Payout
from monitor.settlement.payout_curves import SeasonSchedule

DEFAULT_REVIEW_DAYS = 2
# So that terms which do not use these have the text, and the hash, that they always had.
_STORED_ONLY_IF_SET = ("insured", "insurer", "premium", "pay_within_days")


@dataclass(frozen=True)
class Cover:
    """Amounts are in minor units: 10 ** `minor_digits` to a major unit."""

    start: date
    end: date
    currency: str
    minor_digits: int
    payout: int
    annual_limit: int | None = None
    event_gap_days: int = 3
    event_max_days: int = 21
    hold_days: int = 7
    min_coverage: float = 0.95
    correction_days: int = 30
    settle_on: Literal["first", "final"] = "first"
    overdue_after_days: int = 3
    fallback_after_days: int = 5
    review_days: int | None = None  # None in agreements from before reviews, which hold nothing
    review_above_mm: float | None = None  # only if the file gave it
    years_from: date | None = None  # the anniversary, where it is not that of `start`
    coverage: Literal["cells", "weight"] = "cells"  # how the share for min_coverage is counted
    insured: str | None = None
    insurer: str | None = None
    premium: int | None = None  # for a policy year
    pay_within_days: int | None = None  # from the day on which a payout is made

    def to_dict(self) -> dict[str, Any]:
        return {
            name: value
            for name, value in asdict(self).items()
            if value is not None or name not in _STORED_ONLY_IF_SET
        }

    @classmethod
    def from_dict(cls, saved: dict[str, Any]) -> "Cover":
        days: dict[str, Any] = {
            key: date.fromisoformat(saved[key])
            for key in ("start", "end", "years_from")
            if saved.get(key)
        }
        return cls(**{**saved, **days})

    def anniversary(self, year: int) -> date:
        """The first day of the policy year that starts in `year`."""
        try:
            return (self.years_from or self.start).replace(year=year)
        except ValueError:
            return date(year, 3, 1)  # The cover started on 29 February.

    def policy_year(self, day: date) -> date:
        """The first day of the policy year that holds `day`, also outside the cover's dates."""
        anniversary = self.anniversary(day.year)
        return anniversary if anniversary <= day else self.anniversary(day.year - 1)

    def due_date(self, payout: Payout, today: date) -> date | None:
        """The last day for transferring a payout that is entered today.

        One that a restore lost keeps the earlier date that it had, if it can have had it.
        """
        if self.pay_within_days is None or payout.reverses:
            return None
        due_on = shift(today, self.pay_within_days)
        if payout.due_on and shift(payout.day, self.pay_within_days) <= payout.due_on < due_on:
            return payout.due_on
        return due_on

    def major(self, amount: int) -> Decimal:
        return Decimal(amount).scaleb(-self.minor_digits)

    def money(self, amount: int) -> str:
        """An amount as people read it: `USD 1,000,000.00`."""
        return f"{self.currency} {self.major(amount):,}"


@dataclass(frozen=True)
class Terms:
    """All that turns a day's index into money. Back-tests need no more of an agreement."""

    cover: Cover
    schedule: Schedule
    fallback: Schedule | None = None
    scale: str = ""  # of the index that the schedules are for
    window_days: int = 1  # how many days' rain a decision can read

    @property
    def calendar(self) -> Calendar | None:
        """None unless it is a season cover."""
        return self.schedule.calendar if isinstance(self.schedule, SeasonSchedule) else None

    @property
    def event_noun(self) -> str:
        return "phase" if self.calendar else "flood"

    def for_values_of(self, other: "Terms") -> "Terms":
        """For a day that other terms decided. 120 mm cannot be set against a tier of 0.5.

        So where the index has changed, the day's own schedule gives its share of our payout.
        """
        return self if other.scale == self.scale else replace(other, cover=self.cover)

    def schedule_for(self, day: date, *, fallback: bool) -> Schedule:
        """A day that a fallback decided may join an event whose own terms have none."""
        if fallback and self.fallback:
            return self.fallback.on(day)
        return self.schedule.on(day)

    def worth(self, day: DayOutcome) -> int:
        """What a day earns under these terms, whichever agreement decided it."""
        payout = self.cover.payout
        if day.outcome != "trigger":
            return 0
        if day.manual_amount is not None:
            return min(day.manual_amount, payout)
        if day.value is None:
            return payout
        return self.schedule_for(day.day, fallback=day.fallback).amount(day.value, payout)


def minor_units(amount: Decimal, currency: str, digits: int, *, what: str) -> int:
    minor = amount.scaleb(digits)
    if minor != minor.to_integral_value():
        raise InputError(f"{what} = {amount}: {currency} has {digits} decimals. Round it.")
    return int(minor)
