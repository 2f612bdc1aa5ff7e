"""What a trigger day earns: flat, by tiers or linear."""

from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from monitor.settlement.threshold import is_above, rounded


@dataclass(frozen=True)
class Tier:
    above: float
    share: float


@dataclass(frozen=True)
class Schedule:
    """The threshold and the steps of the amount, all in the index's unit."""

    threshold: float
    tiers: tuple[Tier, ...] = ()
    attachment: float | None = None
    exhaustion: float | None = None

    @classmethod
    def from_dict(cls, saved: dict[str, Any]) -> "Schedule":
        return cls(**{**saved, "tiers": tuple(Tier(**tier) for tier in saved["tiers"])})

    def to_dict(self) -> dict[str, Any]:
        return dict(vars(self))

    def on(self, day: date) -> "Schedule":
        """For the decision of one day. Each phase of a season has its own."""
        return self

    def sharing_the_payout(self, day: date) -> list[date]:
        """The other days whose events are paid out of the same `payout`."""
        return []

    @property
    def flat(self) -> bool:
        return not self.tiers and self.attachment is None

    @property
    def pays_above(self) -> float:
        """The level above which a day earns something."""
        return max(self.threshold, self.tiers[0].above if self.tiers else self.attachment or 0.0)

    @property
    def full_above(self) -> float:
        """The level above which a day earns no more."""
        return max(self.threshold, self.tiers[-1].above if self.tiers else self.exhaustion or 0.0)

    def triggers(self, value: float) -> bool:
        return is_above(value, self.threshold)

    @property
    def pays_for_more(self) -> bool:
        """Whether a higher index earns more. A drought's total earns less."""
        return True

    def by_amount(self, least: float, most: float) -> tuple[float, float]:
        """An index's bounds, with the one that earns less first."""
        return (least, most) if self.pays_for_more else (most, least)

    def full_amount(self, payout: int) -> int:
        """The most that a determination can give."""
        return payout

    def amount(self, value: float, payout: int) -> int:
        """A trigger day's part of `payout`, rounded half up."""
        if self.tiers:
            reached = [tier.share for tier in self.tiers if is_above(value, tier.above)]
            amount = payout * _exact(max(reached, default=0))
        elif self.attachment is not None and self.exhaustion is not None:
            low, high = _exact(self.attachment), _exact(self.exhaustion)
            within = min(max(_exact(rounded(value)), low), high)
            amount = payout * (within - low) / (high - low)
        else:
            return payout
        return int(amount.to_integral_value(ROUND_HALF_UP))


def _exact(number: float) -> Decimal:
    return Decimal(str(float(number)))
