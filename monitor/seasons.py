"""The dates of a season and of its phases, in any year."""

from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import NamedTuple

LEAP_DAY = "02-29"


class PhaseDates(NamedTuple):
    """`number` counts the season's phases from 0. `year` is that in which the season begins."""

    number: int
    year: int
    first: date
    last: date

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1


@dataclass(frozen=True)
class Calendar:
    """Each phase's first and last day, as in "04-01", in the order in which they come.

    29 February counts in a phase that spans it. As a last day, it means the end of February.
    """

    phases: tuple[tuple[str, str], ...]

    def season(self, year: int) -> tuple[PhaseDates, ...]:
        return _season(self.phases, year)

    def span(self, year: int) -> tuple[date, date]:
        phases = self.season(year)
        return phases[0].first, phases[-1].last

    def year_of(self, day: date) -> int | None:
        """Of the season that holds the day, in a phase or between two."""
        for year in (day.year - 1, day.year):
            first, last = self.span(year)
            if first <= day <= last:
                return year
        return None

    def phase_on(self, day: date) -> PhaseDates | None:
        year = self.year_of(day)
        phases = () if year is None else self.season(year)
        return next((phase for phase in phases if phase.first <= day <= phase.last), None)

    def require_phase(self, day: date) -> PhaseDates:
        phase = self.phase_on(day)
        if phase is None:
            raise LookupError(f"{day} is in no phase")
        return phase

    def years_within(self, first: date, last: date) -> list[int]:
        """Of the seasons that lie wholly within these days."""
        years = range(first.year, last.year + 1)
        return [year for year in years if first <= self.span(year)[0] <= self.span(year)[1] <= last]

    def cut_before(self, day: date) -> tuple[date, date] | None:
        """The season that would be cut in two if terms changed just before this day."""
        year = self.year_of(day)
        if year is None or day == self.span(year)[0]:
            return None
        return self.span(year)

    def describe(self) -> str:
        return f"{in_words(self.phases[0][0])} to {in_words(self.phases[-1][1])}"

    def label(self, year: int) -> str:
        """As in 2015, or 2015/16 for a season that crosses the new year."""
        return str(year) if self.span(year)[1].year == year else f"{year}/{(year + 1) % 100:02}"


@lru_cache(maxsize=4096)
def _season(phases: tuple[tuple[str, str], ...], year: int) -> tuple[PhaseDates, ...]:
    # Such text sorts as its days do, so an earlier day than the one before is in the next year.
    found, its_year, before = [], year, ""
    for number, (first, last) in enumerate(phases):
        its_year += first <= before
        first_day = _in_year(first, its_year)
        its_year += last < first
        found.append(PhaseDates(number, year, first_day, _in_year(last, its_year)))
        before = last
    return tuple(found)


def _in_year(month_day: str, year: int) -> date:
    try:
        return date.fromisoformat(f"{year}-{month_day}")
    except ValueError:
        return date(year, 2, 28)


def in_words(month_day: str) -> str:
    """As in 1 April."""
    day = date.fromisoformat(f"2000-{month_day}")
    return "the end of February" if month_day == LEAP_DAY else f"{day.day} {day:%B}"
