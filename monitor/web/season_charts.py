"""A season cover's charts: a phase against past years, its curve, and its past measures."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING

import numpy as np

from monitor.grid import Floats
from monitor.indices.phase_measures import Phase
from monitor.phrases import as_level, count
from monitor.settlement.agreement import Basis
from monitor.settlement.cover import Cover
from monitor.settlement.payout_curves import Curve
from monitor.settlement.term_sheet import describe_curve
from monitor.web.charts import Chart, Point, day_axis, number_axis, year_axis

if TYPE_CHECKING:
    from monitor.analysis.season_price import PricedPhase


def course_chart(
    basis: Basis, through: date, mean_mm: Floats, past_mm: Mapping[int, Floats]
) -> Chart:
    """The measure as it stood on each day, beside the range of the past years that have no gap."""
    assert basis.season is not None
    phase, dates = basis.season.phase_of(through)
    curve, passed = basis.schedule.on(through), (through - dates.first).days + 1

    def points(values: Sequence[float | None]) -> list[Point]:
        known = (None if value is None or np.isnan(value) else value for value in values)
        return list(enumerate(known, dates.first.toordinal()))

    whole = [one[: dates.days] for one in past_mm.values() if not np.isnan(one).any()]
    days = min(map(len, whole), default=0)  # Leap years can differ by one.
    past = np.array([phase.course(one[:days]) for one in whole], dtype=float)
    lines = np.quantile(past, [0, 0.5, 1], axis=0).tolist() if whole else [[], [], []]
    lowest, middle, highest, now = map(points, [*lines, phase.course(mean_mm[:passed])])
    side = "Above" if curve.pays_for_more else "Below"
    summary = f"{side} the strike, it pays. Beside it are {count(len(whole), 'past year')}."
    if gaps := int(np.isnan(mean_mm[:passed]).sum()):
        summary += f" With {count(gaps, 'day')} missing, the line is the least that it can be."
    return (
        Chart(
            f"The {phase.noun} so far in {phase.name}, {basis.season.calendar.label(dates.year)}",
            summary,
            day_axis(dates.first, dates.last),
            number_axis(_title(phase), [curve.threshold, *(y for _, y in now + highest)]),
        )
        .line("Lowest and highest of past years", "guide", lowest)
        .line("", "guide", highest)
        .line("Median of past years", "third", middle)
        .level(f"Strike: {as_level(curve.threshold, phase.unit)}", "second", curve.threshold)
        .line("This season", "first heavy", now)
    )


def curve_chart(phase: Phase, curve: Curve, cover: Cover, measure: float | None = None) -> Chart:
    """`measure` is one to mark on the line."""
    x = number_axis(_title(phase), [curve.points[-1][0] * 1.2, measure])
    corners = [(x.low, curve.points[0][1]), *curve.points, (x.high, curve.points[-1][1])]
    # A jump's two points are drawn a little apart, so that they keep their order.
    line = [(at + 1e-6 * n, float(cover.major(amount))) for n, (at, amount) in enumerate(corners)]
    chart = Chart(
        f"What {phase.name} earns",
        f"It pays {describe_curve(curve, phase.unit, cover)}.",
        x,
        number_axis(f"Amount ({cover.currency})", (amount for _, amount in line)),
    ).line("Amount, before the season's cap", "first", line)
    if measure is not None:
        text = f"This phase: {as_level(measure, phase.unit)}"
        chart.marks(text, "second", [(measure, float(cover.major(curve.earned(measure))), text)])
    return chart


def measures_chart(phase: Phase, strike: float, seasons: Sequence["PricedPhase"]) -> Chart:
    known = [one for one in seasons if not one.gap_days]

    def marks(paying: bool) -> list[tuple[float, float, str]]:
        return [
            (one.start.year, one.measure, f"{one.season}: {as_level(one.measure, one.unit)}")
            for one in known
            if bool(one.earned) == paying
        ]

    return (
        Chart(
            f"Past seasons: {phase.name}",
            f"{len(marks(True))} of {count(len(known), 'season')} with no gap passed the strike.",
            year_axis("Year", seasons[0].start.year, seasons[-1].start.year),
            number_axis(_title(phase), [strike, *(one.measure for one in known)]),
        )
        .level(f"Strike: {as_level(strike, phase.unit)}", "rule", strike)
        .marks("Earns nothing", "first", marks(False))
        .marks("Earns a payout", "second", marks(True))
    )


def _title(phase: Phase) -> str:
    return f"{phase.noun.capitalize()} ({phase.unit})"
