"""Arithmetic on calendar days."""

from collections.abc import Iterable
from datetime import date, timedelta


def shift(day: date, days: int) -> date:
    return day + timedelta(days)


def each_day(first: date, last: date) -> list[date]:
    """Every day from `first` to `last`, both included."""
    return [date.fromordinal(number) for number in range(first.toordinal(), last.toordinal() + 1)]


def runs(days: Iterable[date], gap_days: int = 0) -> list[tuple[date, date]]:
    """The first and last day of each run of days with at most `gap_days` others between them."""
    found: list[tuple[date, date]] = []
    for day in sorted(days):
        if found and (day - found[-1][1]).days <= gap_days + 1:
            found[-1] = (found[-1][0], day)
        else:
            found.append((day, day))
    return found
