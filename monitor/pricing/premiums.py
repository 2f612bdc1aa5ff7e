"""From an expected payout to a premium. The tariff is that of Moldovan, GIZ, 2021."""

from dataclasses import dataclass

from monitor.errors import InputError
from monitor.pricing import checks

DEFAULT_MARGIN = 1.15

ADJUSTMENTS = ("location", "construction", "risk_reduction")
LOADINGS = ("error", "profit", "reinsurance", "capital", "commission", "administration")
_PAID_AWAY = ("reinsurance", "commission", "administration")


@dataclass(frozen=True, kw_only=True)
class Tariff:
    """Tariff = risk premium x (1+L1)(1+L2)(1+L3) / (1 - L4 - ... - L9), in the fields' order."""

    location: float = 0.0
    construction: float = 0.0
    risk_reduction: float = 0.0
    error: float = 0.0
    profit: float = 0.0
    reinsurance: float = 0.0
    capital: float = 0.0
    commission: float = 0.0
    administration: float = 0.0

    def __post_init__(self) -> None:
        for name in ADJUSTMENTS:
            checks.number(name, getattr(self, name), above=-1)
        total = sum(checks.number(name, getattr(self, name), at_least=0) for name in LOADINGS)
        if round(total, 12) >= 1:
            raise InputError(
                f"The loadings take {total * 100:g} % of the premium, which leaves nothing for "
                "payouts. Write each as a share (0.1 for 10 %), and keep their sum under 1."
            )


@dataclass(frozen=True)
class Premium:
    """`items` add up to `total`. `retained` is what stays with the insurer to meet payouts."""

    method: str
    items: dict[str, float]
    total: float
    retained: float


@dataclass(frozen=True, kw_only=True)
class PremiumRule:
    """A margin, a loading on the standard deviation, or a tariff. With none, a margin of 1.15."""

    margin: float | None = None
    deviation_loading: float | None = None
    tariff: Tariff | None = None

    def __post_init__(self) -> None:
        given = [name for name, value in vars(self).items() if value is not None]
        if len(given) > 1:
            raise InputError(f"{' and '.join(given)} each set the premium. Keep one of them.")
        if self.margin is not None:
            checks.number("margin", self.margin, above=0)
        if self.deviation_loading is not None:
            checks.number("deviation_loading", self.deviation_loading, at_least=0)

    def premium(self, expected: float, standard_deviation: float | None = None) -> Premium:
        items = {"expected_payout": checks.number("the expected payout", expected, at_least=0)}
        if self.tariff is not None:
            method = "tariff"
            items |= _tariff_items(expected, self.tariff)
        elif self.deviation_loading is not None:
            if standard_deviation is None:
                raise InputError("deviation_loading needs the payout's standard_deviation.")
            method = "deviation_loading"
            checks.number("standard_deviation", standard_deviation, at_least=0)
            items[method] = self.deviation_loading * standard_deviation
        else:
            method = "margin"
            items[method] = expected * (self.margin or DEFAULT_MARGIN) - expected
        total = sum(items.values())
        return Premium(method, items, total, total - sum(items.get(k, 0) for k in _PAID_AWAY))


def _tariff_items(expected: float, tariff: Tariff) -> dict[str, float]:
    items, adjusted = {}, expected
    for name in ADJUSTMENTS:
        items[name] = adjusted * getattr(tariff, name)
        adjusted += items[name]
    total = adjusted / (1 - sum(getattr(tariff, name) for name in LOADINGS))
    return items | {name: total * getattr(tariff, name) for name in LOADINGS}


def community_class(credit_points: float) -> int:
    """Class 10 has under 500 points, and each 500 more gains one class, up to class 1."""
    return max(10 - int(checks.number("credit_points", credit_points, at_least=0) // 500), 1)


def community_discount(community_class: int, *, special_hazard_area: bool) -> float:
    """The share taken off the risk premium. Moldovan, section 2.12."""
    steps = 10 - checks.whole("community_class", community_class, at_least=1, at_most=10)
    if special_hazard_area:
        return steps / 20
    return 0.10 if steps >= 4 else 0.05 if steps else 0.0
