"""Which agreement is in force on which days."""

from dataclasses import dataclass, replace
from datetime import date

from monitor.days import shift
from monitor.settlement.terms import Cover


@dataclass(frozen=True)
class Period:
    agreement: str
    first: date
    last: date

    def __contains__(self, day: date) -> bool:
        return self.first <= day <= self.last

    def overlaps(self, first: date, last: date) -> bool:
        return max(self.first, first) <= min(self.last, last)


def in_force_from(periods: list[Period], cover: Cover, made_on: date) -> date:
    """A new agreement never takes a day that may already have been decided under another."""
    if any(period.overlaps(cover.start, cover.end) for period in periods):
        return max(cover.start, shift(made_on, 1))
    return cover.start


def with_agreement(periods: list[Period], new: Period) -> list[Period]:
    """Each earlier agreement that the new one overlaps ends the day before the new one starts."""
    kept = [
        replace(old, last=shift(new.first, -1)) if old.overlaps(new.first, new.last) else old
        for old in periods
    ]
    return _with_days([*kept, new])


def with_ending(periods: list[Period], last: date) -> list[Period]:
    return _with_days([replace(period, last=min(period.last, last)) for period in periods])


def _with_days(periods: list[Period]) -> list[Period]:
    return sorted((p for p in periods if p.first <= p.last), key=lambda period: period.first)
