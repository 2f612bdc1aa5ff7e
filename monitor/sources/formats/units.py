"""Units of rain, as files spell them, and their conversion to mm."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from monitor.sources.formats.content import Unreadable

DAY_SECONDS = 86_400

# Packing leaves a dry ERA5 hour a hair below zero. Anything lower is a code for "missing".
_NOISE_MM = 0.002

_DEPTHS_MM = {
    r"mm|millimet(?:er|re)s?|(?:kg|l) ?(?:m-2|/m2)": 1.0,
    r"cm|centimet(?:er|re)s?": 10.0,
    r"m|met(?:er|re)s?": 1000.0,
    r"in|inch|inches": 25.4,
}
_PERIODS_SECONDS = {
    r"s|sec|second": 1,
    r"min|minute": 60,
    r"h|hr|hour": 3600,
    r"d|dy|day": DAY_SECONDS,
}
_NUMBER = r"(?:(\d*\.?\d+) ?)?"


@dataclass(frozen=True)
class Units:
    """One unit is `mm` millimetres: in every `per_seconds` for a rate, or in all for a depth."""

    mm: float
    per_seconds: float | None = None


def parse_units(text: str) -> Units:
    """Understand `mm`, `m`, `inches`, `0.1 mm`, `mm/hr`, `mm/3hr`, `kg m-2 s-1` and the like."""
    plain = re.sub(r"\*\*|[\^{}()]|of water(?: equivalent)?", "", text.lower())
    plain = plain.translate({0x2212: "-", 0x207B: "-", 0xB2: "2", 0xB9: "1", 0xB7: " "})
    plain = re.sub(r"(?<=[a-z])\.|\.(?=[a-z])|[_*]", " ", plain)
    plain = re.sub(r" ?/ ?| per ", "/", " ".join(plain.split()))
    for depth, mm in _DEPTHS_MM.items():
        if found := re.fullmatch(f"{_NUMBER}(?:{depth})", plain):
            return Units(mm * _multiple(found[1]))
        for period, seconds in _PERIODS_SECONDS.items():
            rate = f"{_NUMBER}(?:{depth})(?:/{_NUMBER}(?:{period})s?| ?(?:{period})-1)"
            if found := re.fullmatch(rate, plain):
                return Units(mm * _multiple(found[1]), seconds * _multiple(found[2]))
    if re.search("mon|year|yr|pentad|dekad|week", plain):
        raise Unreadable(f'its units, "{text}", are those of more than a day. Use daily files')
    raise Unreadable(
        f'its units, "{text}", are not a depth or a rate of rain. '
        'Set units, such as "mm", "m", "inches", "mm/day" or "mm/hr"'
    )


def _multiple(number: str | None) -> float:
    if number and not float(number):
        raise Unreadable('its units are a multiple of 0. Set units, such as "mm"')
    return float(number or 1)


def to_mm(values: NDArray[np.float32], units: Units, step_seconds: float) -> NDArray[np.float32]:
    """The depth that fell in steps of this length. Negative and infinite values become NaN."""
    factor = units.mm * (step_seconds / units.per_seconds if units.per_seconds else 1)
    with np.errstate(over="ignore"):
        rain_mm = np.multiply(values, factor, dtype=np.float64).astype(np.float32)
    rain_mm[(rain_mm < -_NOISE_MM) | np.isinf(rain_mm)] = np.nan
    rain_mm[rain_mm <= 0] = 0
    return rain_mm


def day_total(steps_mm: NDArray[np.float32], step_seconds: int) -> NDArray[np.float32]:
    """Sum one UTC day's distinct steps, given as (step, point). NaN where any step is lacking."""
    if len(steps_mm) * step_seconds != DAY_SECONDS:
        return np.full(steps_mm.shape[1], np.nan, dtype=np.float32)
    return steps_mm.sum(axis=0, dtype=np.float64).astype(np.float32)
