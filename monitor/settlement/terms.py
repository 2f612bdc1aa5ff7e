"""The terms that turn a probability into an amount."""

from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, Literal

DECIMALS = 9


@dataclass(frozen=True)
class Tier:
    above: float
    share: float


@dataclass(frozen=True)
class Schedule:
    """The threshold, and what a trigger day earns: flat, by tiers or linear."""

    threshold: float
    tiers: tuple[Tier, ...] = ()
    attachment: float | None = None
    exhaustion: float | None = None

    @classmethod
    def from_dict(cls, saved: dict[str, Any]) -> "Schedule":
        return cls(**{**saved, "tiers": tuple(Tier(**tier) for tier in saved["tiers"])})

    @property
    def flat(self) -> bool:
        return not self.tiers and self.attachment is None

    def triggers(self, probability: float) -> bool:
        # Rounding keeps the last bits of a float, which differ between machines, out of decisions.
        return round(float(probability), DECIMALS) > self.threshold

    def amount(self, probability: float, payout: int) -> int:
        """A trigger day's part of `payout`, rounded half up."""
        chance = _exact(round(float(probability), DECIMALS))
        if self.tiers:
            shares = [_exact(tier.share) for tier in self.tiers if chance > _exact(tier.above)]
            amount = payout * max(shares, default=Decimal(0))
        elif self.attachment is not None and self.exhaustion is not None:
            low, high = _exact(self.attachment), _exact(self.exhaustion)
            amount = payout * (min(max(chance, low), high) - low) / (high - low)
        else:
            return payout
        return int(amount.to_integral_value(ROUND_HALF_UP))


def _exact(number: float) -> Decimal:
    return Decimal(str(float(number)))


@dataclass(frozen=True)
class Cover:
    """`payout` and `annual_limit` are in minor units: 10 ** `minor_digits` to a major unit."""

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

    @classmethod
    def from_dict(cls, saved: dict[str, Any]) -> "Cover":
        days: dict[str, Any] = {key: date.fromisoformat(saved[key]) for key in ("start", "end")}
        return cls(**{**saved, **days})

    def anniversary(self, year: int) -> date:
        """The first day of the policy year that starts in `year`."""
        try:
            return self.start.replace(year=year)
        except ValueError:
            return date(year, 3, 1)  # The cover started on 29 February.

    def policy_year(self, day: date) -> date:
        """The first day of the policy year that holds `day`, also outside the cover's dates."""
        anniversary = self.anniversary(day.year)
        return anniversary if anniversary <= day else self.anniversary(day.year - 1)

    def major(self, amount: int) -> Decimal:
        return Decimal(amount).scaleb(-self.minor_digits)

    def money(self, amount: int) -> str:
        """An amount as people read it: `USD 1,000,000.00`."""
        return f"{self.currency} {self.major(amount):,}"


@dataclass(frozen=True)
class Terms:
    cover: Cover
    schedule: Schedule
    fallback: Schedule | None = None
