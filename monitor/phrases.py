"""Words and figures that alerts, commands and pages all put the same way."""

from collections.abc import Collection, Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from monitor.days import runs

ABSENT = "\N{EN DASH}"
PROBABILITY = "probability"  # the unit of a fitted model's index
UNDETERMINED = {
    "missing_rain": "too much rain data is missing",
    "missing_covariate": "a series that the model reads has no value",
    "phase_running": "its phase has not ended",
    "awaiting_final": "the rain is preliminary, and the cover settles on final data",
}
UNPAID = {
    "limit_spent": "the annual limit was used up",
    "season_spent": "other phases used up the season's payout",
    "no_amount": "at that level the terms give no amount",
    "already_paid": "it is part of an event that already has its payout",
}


def chance(probability: float | None) -> str:
    return "unknown" if probability is None else f"{probability:.6f}".rstrip("0").rstrip(".")


def as_level(level: float, unit: str) -> str:
    """A threshold or a tier is a term, so none of its digits is dropped."""
    return str(level) if unit == PROBABILITY else f"{level:,.12g} {unit}"


def as_value(value: float | None, unit: str, level: float) -> str:
    """An index, with as many decimals as it takes to show on which side of a level it lies."""
    if value is None or unit == PROBABILITY:
        return chance(value)
    decimals = 0 if unit == "days" else 1
    while decimals < 9 and 0 < abs(round(value - level, 9)) < 10**-decimals:
        decimals += 1
    return f"{value:,.{decimals}f} {unit}"


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(items: Iterable[object], most: int = 5, separator: str = ", ") -> str:
    every = [str(item) for item in items]
    more = f" and {len(every) - most:,} more" if len(every) > most else ""
    return separator.join(every[:most]) + more


def spans(days: Iterable[date]) -> str:
    return listed(first if first == last else f"{first} to {last}" for first, last in runs(days))


def typed(programme: str) -> str:
    """A programme's name as it is typed in a command."""
    return f'"{programme}"' if " " in programme else programme


def money(amount: float | Decimal | None, currency: str | None = None) -> str:
    """An amount that is owed, to its last minor unit."""
    if amount is None:
        return ABSENT
    exact = Decimal(str(amount)).normalize()
    text = f"{exact:,.2f}" if exact.as_tuple().exponent == -1 else f"{exact:,f}"
    return f"{currency} {text}" if currency else text


def estimate(amount: float | None, currency: str | None = None) -> str:
    """An amount that is a mean or a quantile, so that its minor units would mislead."""
    if amount is None:
        return ABSENT
    return money(round(amount, 0 if abs(amount) >= 100 else 2) + 0.0, currency)


def percent(share: float | None, decimals: int = 1) -> str:
    return ABSENT if share is None else f"{share * 100:.{decimals}f}%"


def totals(payouts: Iterable[Mapping[str, Any]]) -> str:
    """The sum of rows of `payout_history`, a currency at a time."""
    sums: dict[str, Decimal] = {}
    for row in payouts:
        sums[row["currency"]] = sums.get(row["currency"], 0) + Decimal(str(row["amount"]))
    return " and ".join(money(amount, currency) for currency, amount in sums.items())


def payout_count(rows: Collection[Mapping[str, Any]]) -> str:
    """Of rows of `payout_history`. A voided payout and its reversal are no payout."""
    voided = sum(bool(row["reverses"]) for row in rows)
    return count(len(rows) - 2 * voided, "payout") + (
        f" ({voided:,} more voided)" if voided else ""
    )
