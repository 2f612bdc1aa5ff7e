"""A season is covered whole or not at all: no cover, new terms or ending may cut one."""

from collections.abc import Iterable
from datetime import date

from monitor.days import shift
from monitor.seasons import Calendar


def misfit(calendar: Calendar, start: date, end: date) -> str | None:
    """What is wrong with a cover's dates, and the fix."""
    if cut := calendar.cut_before(start):
        return (
            f"start = {start} cuts the season from {cut[0]} to {cut[1]}. Start on or before "
            f"{cut[0]}, or after {cut[1]}. Phases run in the order in which they are listed."
        )
    if cut := calendar.cut_before(shift(end, 1)):
        return (
            f"end = {end} cuts the season from {cut[0]} to {cut[1]}. End on or after {cut[1]}, or "
            f"before {cut[0]}. Phases run in the order in which they are listed."
        )
    if not calendar.years_within(start, end):
        first, last = calendar.span(calendar.years_within(start, shift(start, 800))[0])
        return f"start and end hold no season. The next is from {first} to {last}: cover that."
    return None


def first_day_between_seasons(calendars: Iterable[Calendar], first: date, last: date) -> date:
    """The first day from `first` on which terms can change; after `last` if there is none."""
    every = list(calendars)
    while first <= last and (cuts := list(filter(None, (c.cut_before(first) for c in every)))):
        first = shift(max(cut_last for _, cut_last in cuts), 1)
    return first


def lost_by_ending(
    calendar: Calendar, first: date, last: date, last_day: date, today: date
) -> tuple[date, date] | None:
    """The last season from `first` to `last` that an ending would cut, or drop once begun."""
    for year in reversed(calendar.years_within(first, last)):
        begins, ends = calendar.span(year)
        if last_day < ends and begins <= max(last_day, today):
            return begins, ends
    return None
