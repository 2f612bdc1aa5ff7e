"""A level of any index as the rain that would pass it. This informs, and decides nothing."""

import math
from dataclasses import replace
from datetime import date

import numpy as np

from monitor.days import shift
from monitor.grid import MOST_MM
from monitor.indices.base import Index, IndexInputs
from monitor.settlement.agreement import Basis
from monitor.settlement.threshold import each_above

WET_MONTH_DAYS = 30
DEFAULT_WET_MONTH_MM = 200.0  # where no year of rain is stored

_STEPS_A_MM = 100
_TRIES_AT_ONCE = 60
_QUARTER_DAYS = 91


def least_rain_mm(index: Index, window: IndexInputs, level: float, days: int = 1) -> float | None:
    """The least even rain on each of the window's last `days` that takes it above `level`.

    It is rounded up to 0.01 mm. None if no possible rain does, or if a covariate is missing.
    """
    rain_mm = window.rain_mm.copy()
    rain_mm[-days:] = 0
    response = index.response(replace(window, rain_mm=rain_mm), days)
    if response is None:
        return None
    too_little, enough = -1, MOST_MM * _STEPS_A_MM
    while enough - too_little > 1:
        stride = -(-(enough - too_little) // _TRIES_AT_ONCE)
        tries = np.append(np.arange(too_little + stride, enough, stride), enough)
        # Rain is stored as float32.
        above = each_above(response((tries / _STEPS_A_MM).astype(np.float32).astype(float)), level)
        if not above.any():
            return None
        first = int(above.argmax())
        too_little, enough = int(tries[first - 1]) if first else too_little, int(tries[first])
    return enough / _STEPS_A_MM


def what_pays(basis: Basis, day: date) -> dict[str, str]:
    """Three ways to a payout, as lines of the term sheet. `day` serves an index with a calendar."""
    wet_mm = basis.wet_month_mm or DEFAULT_WET_MONTH_MM
    month = "a typical wet month" if basis.wet_month_mm else "a wet month"
    cases = {
        "pays_in_one_day": (1, 0.0, "in one day, after dry weather"),
        "pays_in_three_days": (3, 0.0, "a day for three days, after dry weather"),
        "pays_after_wet_month": (1, wet_mm, f"in one day, after {month} of {wet_mm:,.0f} mm"),
    }
    schedule, lines = basis.schedule, {}
    for name, (days, month_mm, when) in cases.items():
        window = _weather(basis, day, days, month_mm)
        least_mm = least_rain_mm(basis.index, window, schedule.pays_above, days)
        text = f"{as_rain(least_mm)} {when}"
        if schedule.full_above > schedule.pays_above:
            most_mm = least_rain_mm(basis.index, window, schedule.full_above, days)
            text += f"; the highest amount takes {as_rain(most_mm)}"
        later = replace(window, first_day=shift(window.first_day, _QUARTER_DAYS))
        if least_rain_mm(basis.index, later, schedule.pays_above, days) != least_mm:
            text += f" (on {day}; it varies with the date)"
        lines[name] = text + (" (with each series at 0)" if window.series else "")
    return lines


def as_rain(least_mm: float | None) -> str:
    if least_mm is None:
        return f"over {MOST_MM:,} mm"
    most_that_fails = round(least_mm * _STEPS_A_MM) - 1
    tenths = math.ceil(most_that_fails * 10 / _STEPS_A_MM)
    return f"more than {tenths / 10:,.1f} mm" if least_mm else "0 mm"


def _weather(basis: Basis, day: date, days: int, month_mm: float) -> IndexInputs:
    """Days that end on `day`. A month's rain falls evenly before the last few, and none earlier."""
    rows = max(basis.index.window_days, days)
    rain_mm = np.zeros((rows, len(basis.cells)), dtype=np.float32)
    rain_mm[-days - WET_MONTH_DAYS :] = month_mm / WET_MONTH_DAYS
    series = {covariate.name: np.zeros(rows) for covariate in basis.index.covariates}
    return IndexInputs(shift(day, 1 - rows), rain_mm, basis.cells.weights, 1.0, series)
