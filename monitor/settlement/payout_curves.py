"""What a phase of a season earns: points of measure and amount, joined by straight lines."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from itertools import pairwise
from typing import Any

from monitor.seasons import Calendar
from monitor.settlement.amounts import Schedule

Point = tuple[float, int]  # a measure, and an amount in minor units


@dataclass(frozen=True, kw_only=True)
class Curve(Schedule):
    """Its amounts only rise or only fall. `threshold` is the strike, where they begin to grow."""

    points: tuple[Point, ...]

    @classmethod
    def through(cls, points: Iterable[Sequence[Any]]) -> "Curve":
        every = tuple((float(measure), int(amount)) for measure, amount in points)
        lowest = min(amount for _, amount in every)
        at_lowest = [measure for measure, amount in every if amount == lowest]
        strike = at_lowest[-1] if every[0][1] == lowest else at_lowest[0]
        return cls(strike, points=every)

    @property
    def pays_for_more(self) -> bool:
        return self.points[0][1] < self.points[-1][1]

    @property
    def flat(self) -> bool:
        return False

    def triggers(self, value: float) -> bool:
        return self.earned(value) > 0

    def amount(self, value: float, payout: int) -> int:
        return min(self.earned(value), payout)

    def full_amount(self, payout: int) -> int:
        return min(max(amount for _, amount in self.points), payout)

    def earned(self, value: float) -> int:
        """Level beyond the points. Exactly at a jump, the insured gets the more."""
        if at_it := [amount for measure, amount in self.points if measure == value]:
            return max(at_it)
        for (left, left_amount), (right, right_amount) in pairwise(self.points):
            if left < value < right:
                share = (_exact(value) - _exact(left)) / (_exact(right) - _exact(left))
                return int(left_amount + share * (right_amount - left_amount) + Fraction(1, 2))
        return self.points[0][1] if value < self.points[0][0] else self.points[-1][1]


@dataclass(frozen=True, kw_only=True)
class SeasonSchedule(Schedule):
    """A curve for each phase. `threshold` is the first one's strike."""

    calendar: Calendar
    curves: tuple[Curve, ...]

    @classmethod
    def of(cls, calendar: Calendar, pays: Iterable[Iterable[Sequence[Any]]]) -> "SeasonSchedule":
        curves = tuple(map(Curve.through, pays))
        return cls(curves[0].threshold, calendar=calendar, curves=curves)

    def to_dict(self) -> dict[str, Any]:
        return {"pays": [curve.points for curve in self.curves]}

    def on(self, day: date) -> Curve:
        return self.curves[self.calendar.require_phase(day).number]

    def sharing_the_payout(self, day: date) -> list[date]:
        year = self.calendar.require_phase(day).year
        return [phase.first for phase in self.calendar.season(year) if phase.first != day]


def _exact(number: float) -> Fraction:
    return Fraction(str(float(number)))
