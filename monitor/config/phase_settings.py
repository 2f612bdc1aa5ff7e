"""`[[programmes.NAME.index.phases]]`: a season's phases, their measures and what they pay."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import combinations
from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from monitor.config.section import Section
from monitor.days import each_day
from monitor.seasons import LEAP_DAY, Calendar

Millimetres = Annotated[float, Field(gt=0, le=2000)]
Points = tuple[tuple[float, Decimal], ...]

_NEEDS = {
    "wettest": ("days", "how many days in a row are summed, as in days = 3"),
    "driest": ("days", "how many days in a row are summed, as in days = 14"),
    "dry_spell": ("level_mm", "the rain below which a day is dry, as in level_mm = 2.5"),
    "wet_days": ("level_mm", "the rain above which a day is wet, as in level_mm = 10"),
}
_EXAMPLE = "as in pays = [[250, 600_000], [320, 0]]"
_COMMON_YEAR = 2001  # Neither it nor the next has a 29 February.
_MOST = 10**14


class PhaseSettings(Section):
    name: Annotated[str, Field(min_length=1, max_length=100)]
    first: str = Field(alias="from")
    last: str = Field(alias="through")
    measure: Literal["total", "wettest", "driest", "dry_spell", "wet_days"]
    days: Annotated[int, Field(ge=1, le=366)] | None = None
    level_mm: Millimetres | None = None
    daily_floor_mm: Annotated[float, Field(ge=0, le=2000)] | None = None
    daily_cap_mm: Millimetres | None = None
    decimals: Annotated[int, Field(ge=0, le=6)] = 1
    pays: Points

    @property
    def pays_for_too_little(self) -> bool:
        return (self.pays[0][1] < self.pays[-1][1]) == (self.measure == "dry_spell")

    @field_validator("first", "last", mode="before")
    @classmethod
    def _a_month_and_a_day(cls, text: object) -> str:
        if not (isinstance(text, str) and re.fullmatch(r"[0-9]{2}-[0-9]{2}", text.strip())):
            raise ValueError('write the month and then the day, with no year: "04-01" for 1 April.')
        try:
            date.fromisoformat(f"2000-{text.strip()}")
        except ValueError:
            raise ValueError(
                'no year has that day. Write the month first: "04-30" for 30 April, and '
                f'"{LEAP_DAY}" for the last day of February.'
            ) from None
        return text.strip()

    @field_validator("first")
    @classmethod
    def _comes_every_year(cls, first: str) -> str:
        if first == LEAP_DAY:
            raise ValueError('most years have no 29 February. Begin on "02-28" or "03-01".')
        return first

    @field_validator("pays", mode="before")
    @classmethod
    def _pairs_of_numbers(cls, points: Any) -> Any:
        def is_pair(point: Any) -> bool:
            return isinstance(point, list | tuple) and len(point) == 2 and all(map(is_size, point))

        def is_size(number: Any) -> bool:
            return type(number) in (int, float, Decimal) and 0 <= number <= _MOST

        if not (isinstance(points, list | tuple) and len(points) > 1 and all(map(is_pair, points))):
            raise ValueError(
                f"give two or more pairs of a measure and an amount, none negative, {_EXAMPLE}."
            )
        return points

    @field_validator("pays")
    @classmethod
    def _only_rises_or_only_falls(cls, points: Points) -> Points:
        if points[0][0] > points[-1][0]:
            points = points[::-1]
        measures, amounts = ([point[place] for point in points] for place in (0, 1))
        if measures != sorted(measures):
            raise ValueError(f"put the points in the order of their measures, {_EXAMPLE}.")
        if any(measures.count(measure) > 2 for measure in measures):
            raise ValueError("two points at one measure make a jump. Remove the third.")
        if amounts not in (sorted(amounts), sorted(amounts, reverse=True)):
            raise ValueError(
                "the amounts rise and fall, and may do only one. To cover both too little rain and "
                "too much, declare two programmes."
            )
        if amounts[0] == amounts[-1]:
            raise ValueError(f"the amount never changes. Add a point that pays 0, {_EXAMPLE}.")
        return points

    @model_validator(mode="after")
    def _the_measure_has_its_setting(self) -> Self:
        needed, what = _NEEDS.get(self.measure, (None, None))
        for setting in ("days", "level_mm"):
            if setting == needed and getattr(self, setting) is None:
                raise ValueError(f"{self.name}: {self.measure} needs {setting}. Add {what}.")
            if setting != needed and getattr(self, setting) is not None:
                raise ValueError(f"{self.name}: {self.measure} would ignore {setting}. Remove it.")
        length = calendar_of([self]).season(_COMMON_YEAR)[0].days
        if (self.days or 0) > length:
            raise ValueError(f"{self.name}: the phase has only {length} days. Lower days.")
        if (self.daily_cap_mm or _MOST) <= max(self.level_mm or 0, self.daily_floor_mm or 0):
            raise ValueError(
                f"{self.name}: daily_cap_mm must be above level_mm and daily_floor_mm, or all days "
                "would count alike. Raise it, or remove it."
            )
        return self


def calendar_of(phases: Sequence[PhaseSettings]) -> Calendar:
    return Calendar(tuple((phase.first, phase.last) for phase in phases))


def check_order(phases: Sequence[PhaseSettings]) -> None:
    for one, other in combinations(phases, 2):
        if one.name == other.name:
            raise ValueError(f"two phases are named {one.name}. Give each its own name.")
        if _days_of(one) & _days_of(other):
            raise ValueError(
                f"the phases {one.name} ({one.first} to {one.last}) and {other.name} "
                f"({other.first} to {other.last}) overlap. Both days count, so begin one on the "
                "day after the other ends. For two measures of the same days, use two programmes."
            )
    calendar = calendar_of(phases)
    this_year, next_year = calendar.span(_COMMON_YEAR), calendar.span(_COMMON_YEAR + 1)
    if this_year[1] >= next_year[0]:
        raise ValueError(
            "in this order the phases would take more than a year. List them in the order in "
            "which they come."
        )


def _days_of(phase: PhaseSettings) -> set[tuple[int, int]]:
    dates = calendar_of([phase]).season(_COMMON_YEAR)[0]
    return {(day.month, day.day) for day in each_day(dates.first, dates.last)}
