"""`[programmes.NAME.cover]`: dates, amounts and the settlement rules' settings."""

from decimal import Decimal
from functools import cache
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from monitor.config.section import Day, Line, Section
from monitor.errors import InputError
from monitor.settlement import Cover, Schedule, Tier
from monitor.settlement.cover import minor_units

Money = Annotated[Decimal, Field(gt=0, le=10**14)]
Wait = Annotated[int, Field(ge=0, le=3660)]


class TierSettings(Section):
    above: float
    share: Annotated[float, Field(gt=0, le=1)]


class AmountSettings(Section):
    """How a trigger day's index becomes a share of the payout. With neither, it is flat."""

    tiers: tuple[TierSettings, ...] = ()
    attachment: float | None = None
    exhaustion: float | None = None

    @model_validator(mode="after")
    def _one_rising_schedule(self) -> Self:
        if (self.attachment is None) != (self.exhaustion is None):
            raise ValueError("a linear amount needs both attachment and exhaustion. Add the other.")
        if self.attachment is not None and self.exhaustion is not None:
            if self.tiers:
                raise ValueError("give tiers, or attachment and exhaustion, but not both.")
            if self.attachment >= self.exhaustion:
                raise ValueError("attachment must be below exhaustion. Swap or change them.")
        for lower, upper in pairwise(sorted(self.tiers, key=lambda tier: tier.above)):
            if lower.above == upper.above or lower.share > upper.share:
                raise ValueError(
                    "tiers: give each tier its own above, and a higher tier no smaller a share."
                )
        return self

    def levels(self) -> list[tuple[str, float | None]]:
        """The settings that are in the index's unit."""
        found = [("attachment", self.attachment), ("exhaustion", self.exhaustion)]
        return found + [("tiers: above", tier.above) for tier in self.tiers]

    def schedule(self, threshold: float) -> Schedule:
        tiers = sorted(self.tiers, key=lambda tier: tier.above)
        steps = tuple(Tier(tier.above, tier.share) for tier in tiers)
        return Schedule(threshold, steps, self.attachment, self.exhaustion)


class CoverSettings(AmountSettings):
    start: Day
    end: Day
    currency: str
    payout: Money
    annual_limit: Money | None = None
    event_gap_days: Annotated[int, Field(ge=0, le=365)] = 3
    event_max_days: Annotated[int, Field(ge=1, le=366)] = 21
    hold_days: Wait = 7
    min_coverage: Annotated[float, Field(gt=0, le=1)] = 0.95
    coverage: Literal["cells", "weight"] = "cells"
    correction_days: Wait = 30
    settle_on: Literal["first", "final"] = "first"
    overdue_after_days: Annotated[int, Field(ge=1, le=3660)] | None = None
    fallback_after_days: Wait = 5
    review_days: Annotated[int, Field(ge=0, le=90)] | None = None
    review_above_mm: Annotated[float, Field(gt=0, le=2000)] | None = None
    insured: Line | None = None
    insurer: Line | None = None
    premium: Money | None = None
    pay_within_days: Wait | None = None

    @field_validator("currency")
    @classmethod
    def _three_letters(cls, code: str) -> str:
        code = code.strip().upper()
        if not (len(code) == 3 and code.isascii() and code.isalpha()):
            raise ValueError('give the three-letter ISO 4217 code, such as "USD".')
        return code

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.end < self.start:
            raise ValueError(
                f"end ({self.end}) is before start ({self.start}). Put the earlier day in start."
            )
        return self

    def frozen(self, overdue_after_days: int, *, where: str) -> Cover:
        """The cover in minor units. `overdue_after_days` is the source's, used if we have none."""
        digits = _minor_digits(self.currency)
        if digits is None:
            raise InputError(
                f'[{where}]: currency = "{self.currency}" is not in ISO 4217. '
                'Give a code such as "USD".'
            )
        amounts: dict[str, Any] = {
            name: minor_units(amount, self.currency, digits, what=f"[{where}]: {name}")
            for name in ("payout", "annual_limit", "premium")
            if (amount := getattr(self, name)) is not None
        }
        rules = self.model_dump(exclude=set(AmountSettings.model_fields))
        rules["overdue_after_days"] = self.overdue_after_days or overdue_after_days
        return Cover(**(rules | amounts), minor_digits=digits)


@cache
def _minor_digits(code: str) -> int | None:
    from iso4217 import Currency

    try:
        digits = Currency(code).exponent
    except ValueError:
        return None
    return 2 if digits is None else digits  # Units of account such as XDR have no coin.
