"""A notice's map and its chart of daily rain."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Any

import numpy as np

from monitor.days import each_day, shift
from monitor.documents.dossier import DecidedDay
from monitor.documents.language import Language
from monitor.documents.payout_facts import DAYS_BEFORE, PayoutFacts
from monitor.grid import Floats, Points, wrap_longitude
from monitor.indices.base import IndexInputs
from monitor.indices.phase_measures import Phase
from monitor.indices.rain_total import RainTotal
from monitor.indices.season_index import Season, daily_mean_mm
from monitor.queries.studies import attempt
from monitor.regions import outline
from monitor.settlement.revisions import Values
from monitor.settlement.threshold import DECIMALS
from monitor.web.rain_map import EDGES_MM, RainMap, rain_map
from monitor.workspace import Workspace

# The frame of the bars, within a drawing of 350 by 240.
LEFT, RIGHT, TOP, BOTTOM = 34, 334, 14, 210
_MOST_LABELLED, _MOST_DATES, _MOST_MAPPED_DAYS = 10, 4, 7


@dataclass(frozen=True)
class Map:
    drawing: RainMap
    labels: list[str]  # of its shades
    caption: str


@dataclass(frozen=True)
class Bar:
    middle: float
    top: float
    style: str
    label: str


@dataclass(frozen=True)
class Chart:
    bars: list[Bar]
    mark: str  # what the marked bars are
    bar_width: float
    levels: list[tuple[float, str]]
    dates: list[tuple[float, str]]
    caption: str


def map_of(facts: PayoutFacts, language: Language) -> Map | None:
    """The rain on the days that mattered most to the payout's own decision."""
    if facts.day is None:
        return None
    cells, inputs = facts.day.reader.basis.cells, facts.day.inputs
    if (first := inputs.first_source) and _days_with_data(first) >= _days_with_data(inputs):
        cells, inputs = facts.day.reader.agreement.primary.cells, first
    mapped = _mapped_days(facts.day)
    rain_mm = {day: inputs.rain_mm[(day - inputs.first_day).days] for day in mapped}
    border = _outline(facts.dossier.workspace, facts.dossier.name, cells.points)
    return _total_map(language, cells.points, rain_mm, border)


def _days_with_data(inputs: IndexInputs) -> int:
    return int(np.isfinite(inputs.rain_mm).any(axis=1).sum())


def _mapped_days(day: DecidedDay) -> list[date]:
    index = day.reader.basis.index
    days = each_day(day.inputs.first_day, day.decision.read_through or day.inputs.last_day)
    if isinstance(index, RainTotal | Season) or index.core_days <= _MOST_MAPPED_DAYS:
        return days[-index.core_days :]
    return days[-DAYS_BEFORE:]


def chart_of(facts: PayoutFacts, language: Language) -> Chart | None:
    """Each day's rain is as the payout's day read it, or else as its own decision did."""
    _, paying = language.gettext, facts.day
    if paying is None:
        return None
    if season := paying.reader.basis.season:
        return _phase_chart(facts, language, paying, season.phase_of(paying.decision.day)[0])
    first = min(shift(facts.event_days[0], -DAYS_BEFORE), *_mapped_days(paying))
    mean_mm: dict[date, float | None] = {}
    sources: dict[date, str] = {}
    for day in [*reversed(facts.days.values()), paying]:
        cells = day.reader.basis.cells
        for on, rain_mm in day.rain_mm.items():
            if on >= first and (day is paying or on == day.decision.day or on not in mean_mm):
                mean_mm[on], sources[on] = cells.mean(rain_mm)[0], cells.source
    labels = map(facts.dossier.label, dict.fromkeys([paying.decision.source, *sources.values()]))
    triggered = {on for on, day in facts.days.items() if day.decision.outcome == "trigger"}
    return _daily_chart(language, mean_mm, labels, triggered, _("Triggered"))


def _phase_chart(facts: PayoutFacts, language: Language, day: DecidedDay, phase: Phase) -> Chart:
    _, days = language.gettext, _mapped_days(day)
    daily_mm = daily_mean_mm(day.inputs)[: len(days)]
    mean_mm = {
        on: None if math.isnan(mm) else mm for on, mm in zip(days, daily_mm.tolist(), strict=True)
    }
    bases = day.reader.agreement.bases[: 2 if day.decision.fallback else 1]
    labels = [facts.dossier.label(basis.cells.source) for basis in bases]
    marked = {days[row] for row in _rows_measured(phase, daily_mm)}
    return _daily_chart(language, mean_mm, labels, marked, _("Days that set the measure"))


def _rows_measured(phase: Phase, mean_mm: Floats) -> Iterable[int]:
    """Empty for a total, and where a gap leaves the wettest or driest days unknown."""
    if phase.measure == "dry_spell":
        return max(phase.dry_runs(mean_mm), key=len, default=())
    counted_mm = phase.counted(mean_mm)
    if phase.measure == "wet_days":
        return np.flatnonzero(counted_mm.round(DECIMALS) > (phase.level_mm or 0)).tolist()
    if phase.days is None or phase.days > len(mean_mm) or np.isnan(mean_mm).any():
        return ()
    sums_mm = np.convolve(counted_mm, np.ones(phase.days), "valid")
    first = int(sums_mm.argmax() if phase.measure == "wettest" else sums_mm.argmin())
    return range(first, first + phase.days)


def _outline(workspace: Workspace, name: str, points: Points) -> dict[str, Any] | None:
    """No agreement holds an outline. The file's is used if it still lies around the cells."""
    found = attempt(lambda: outline(workspace.programme(name))).value
    if not found or not found["coordinates"]:
        return None
    corners = np.array([corner for part in found["coordinates"] for corner in part[0]])
    east = wrap_longitude(corners[:, 0] - points.lon[0])
    cells_east = wrap_longitude(points.lon - points.lon[0])
    for edge, centres in ((east, cells_east), (corners[:, 1], points.lat)):
        slack = max(points.lat_step, points.lon_step) or 1.0
        if centres.min() < edge.min() - slack or centres.max() > edge.max() + slack:
            return None
    return found


def _total_map(
    language: Language, points: Points, rain_mm: dict[date, Values], border: dict[str, Any] | None
) -> Map:
    _, daily_mm = language.gettext, np.array(list(rain_mm.values()))
    gaps = np.isnan(daily_mm)
    total_mm = np.where(gaps.all(axis=0), np.nan, np.nansum(daily_mm, axis=0))
    caption = _("Total rain in mm, {days}.", days=language.span(min(rain_mm), max(rain_mm)))
    edges_mm: tuple[float, ...] = EDGES_MM
    if not gaps.all():
        most_mm = float(np.nanmax(total_mm))
        caption += " " + _("The wettest place had {rain}.", rain=language.mm(most_mm))
        if most_mm > EDGES_MM[-1]:
            step_mm = _round_step(most_mm / (len(EDGES_MM) + 1))
            edges_mm = tuple(step_mm * number for number in range(1, len(EDGES_MM) + 1))
    if gaps.any():
        caption += " " + _("Missing data is left out.")
    edges = [language.number(edge) for edge in edges_mm]
    between = [f"{low}\N{EN DASH}{high}" for low, high in pairwise(edges)]
    labels = [f"< {edges[0]}", *between, f"≥ {edges[-1]}", _("No data")]
    return Map(rain_map(points, total_mm, border, edges_mm), labels, caption)


def _daily_chart(
    language: Language,
    mean_mm: dict[date, float | None],
    sources: Iterable[str],
    marked: set[date],
    mark: str,
) -> Chart:
    _, days = language.gettext, each_day(min(mean_mm), max(mean_mm))
    known = {day: rain_mm for day, rain_mm in mean_mm.items() if rain_mm is not None}
    most_mm = max([1.0, *known.values()])
    step_mm = _round_step(most_mm / 4)
    steps = math.ceil(most_mm / step_mm)
    width = (RIGHT - LEFT) / len(days)

    def height(rain_mm: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * rain_mm / (steps * step_mm), 1)

    bars = []
    for number, day in enumerate(days):
        middle = round(LEFT + (number + 0.5) * width, 1)
        if day in known:
            label = language.number(known[day], 1) if len(days) <= _MOST_LABELLED else ""
            bars.append(Bar(middle, height(known[day]), "marked" if day in marked else "", label))
        else:
            bars.append(Bar(middle, TOP, "missing", ""))
    every = math.ceil(len(days) / _MOST_DATES)
    caption = _("The region's mean rain each day, in mm.")
    if any(known.values()):
        wettest = max(known, key=known.__getitem__)
        rain, on = language.mm(known[wettest]), language.day(wettest)
        caption += " " + _("The most was {rain}, on {day}.", rain=rain, day=on)
    return Chart(
        bars=bars,
        mark=mark,
        bar_width=round(min(width * 0.8, 40), 2),
        levels=[(height(n * step_mm), language.number(n * step_mm)) for n in range(steps + 1)],
        dates=[(bars[n].middle, language.short_day(days[n])) for n in range(0, len(days), every)],
        caption=caption + " " + _("Source: {source}.", source=", ".join(sources)),
    )


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * times for times in (1, 2, 2.5, 5, 10) if power * times >= least)
