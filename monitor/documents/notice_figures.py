"""A notice's map and its chart of daily rain."""

import math
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Any

import numpy as np

from monitor.days import each_day
from monitor.documents.language import Language
from monitor.grid import Points, wrap_longitude
from monitor.queries.studies import attempt
from monitor.regions import outline
from monitor.settlement.revisions import Values
from monitor.web.rain_map import EDGES_MM, RainMap, rain_map
from monitor.workspace import Workspace

# The frame of the bars, within a drawing of 350 by 240.
LEFT, RIGHT, TOP, BOTTOM = 34, 334, 14, 210
_MOST_LABELLED, _MOST_DATES = 10, 4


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
    bar_width: float
    levels: list[tuple[float, str]]
    dates: list[tuple[float, str]]
    caption: str


def region_outline(workspace: Workspace, name: str, points: Points) -> dict[str, Any] | None:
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


def total_map(
    language: Language, points: Points, rain_mm: dict[date, Values], border: dict[str, Any] | None
) -> Map:
    _, daily_mm = language.gettext, np.array(list(rain_mm.values()))
    gaps = np.isnan(daily_mm)
    total_mm = np.where(gaps.all(axis=0), np.nan, np.nansum(daily_mm, axis=0))
    caption = _("Rain in mm, {days}.", days=language.span(min(rain_mm), max(rain_mm)))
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


def daily_chart(
    language: Language, mean_mm: dict[date, float | None], marked: set[date], sources: list[str]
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
        bar_width=round(min(width * 0.8, 40), 2),
        levels=[(height(n * step_mm), language.number(n * step_mm)) for n in range(steps + 1)],
        dates=[(bars[n].middle, language.short_day(days[n])) for n in range(0, len(days), every)],
        caption=caption + " " + _("Source: {source}.", source=", ".join(sources)),
    )


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * times for times in (1, 2, 2.5, 5, 10) if power * times >= least)
