"""The geometry of a chart, which the macro `chart` draws as SVG.

Positions are percentages of the plot. So the plot stretches to any width, and text keeps its size.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from typing import Literal, Self

Value = float | None
Point = tuple[float, Value]

_MOST_TICKS = 6
# About one for each pixel of a wide plot.
_COLUMNS = 800


def short(number: float) -> str:
    """A tick's label, in at most five characters or so."""
    for size, letter in ((1e12, "T"), (1e9, "bn"), (1e6, "M"), (1e3, "k")):
        if abs(number) >= size:
            return f"{number / size:.4g}{letter}"
    return f"{number:.4g}"


@dataclass(frozen=True)
class Axis:
    """`title` names the quantity and its unit."""

    title: str
    low: float
    high: float
    ticks: dict[float, str]

    def place(self, value: float) -> float:
        return round(min(max((value - self.low) / (self.high - self.low), 0), 1) * 100, 2)


def number_axis(title: str, values: Iterable[Value], label: Callable[[float], str] = short) -> Axis:
    """From round number to round number, and always through 0."""
    known = [0.0, *(value for value in values if value is not None)]
    low, high = min(known), max(known) if any(known) else 1.0
    power = 10 ** math.floor(math.log10((high - low) / 5))
    step = next(power * times for times in (1, 2, 5, 10) if (high - low) / (power * times) <= 5)
    first, last = math.floor(round(low / step, 9)), math.ceil(round(high / step, 9))
    ticks = {number * step: label(number * step) for number in range(first, last + 1)}
    return Axis(title, first * step, last * step, ticks)


def share_axis(title: str, values: Iterable[Value] = (1,)) -> Axis:
    """For values from 0 to 1, shown as percentages."""
    return number_axis(f"{title} (%)", values, lambda share: f"{share * 100:.4g}")


def day_axis(first: date, last: date) -> Axis:
    """Days are placed by their ordinals, each in the middle of its own width."""
    ticks = next(found for found in _day_ticks(first, last) if len(found) <= _MOST_TICKS)
    years = str(first.year) if first.year == last.year else f"{first.year} to {last.year}"
    labels = {float(day.toordinal()): label for day, label in ticks.items()}
    return Axis(f"Day (UTC), {years}", first.toordinal() - 0.5, last.toordinal() + 0.5, labels)


def year_axis(title: str, first: int, last: int) -> Axis:
    years = range(first, last + 1, math.ceil((last - first + 1) / _MOST_TICKS))
    return Axis(title, first - 0.5, last + 0.5, {float(year): str(year) for year in years})


def _day_ticks(first: date, last: date) -> Iterator[dict[date, str]]:
    """Ever coarser ticks."""
    years = range(first.year, last.year + 1)
    if (last - first).days < 84:
        for step in (1, 2, 7, 14):
            days = map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1, step))
            yield {day: f"{day.day} {day:%b}" for day in days}
    for step in (1, 2, 3, 6) if len(years) < 5 else ():
        starts = (date(year, month, 1) for year in years for month in range(1, 13, step))
        yield {d: f"{d:%Y}" if d.month == 1 else f"{d:%b}" for d in starts if first <= d <= last}
    for step in (1, 2, 5, 10, 20, 50, 100, 1000):
        starts = (date(year, 1, 1) for year in years if year % step == 0)
        yield {day: str(day.year) for day in starts if first <= day}


@dataclass(frozen=True)
class Layer:
    """`style` is a class in the style sheet, which gives a colour and a dash or a shape."""

    kind: Literal["line", "area", "band", "strip", "marks"]
    label: str
    style: str
    path: str = ""
    marks: Sequence[tuple[float, float, str]] = ()


@dataclass
class Chart:
    """`summary` says in words what the chart shows. A layer with nothing in it is left out."""

    title: str
    summary: str
    x: Axis
    y: Axis
    layers: list[Layer] = field(default_factory=list)

    def line(self, label: str, style: str, points: Iterable[Point]) -> Self:
        """In order of x. The line breaks where a value is None."""
        path = "".join(f"M{self._through(run)}h0" for run in self._runs(points))
        return self._add(Layer("line", label, style, path))

    def bars(self, label: str, style: str, points: Iterable[Point]) -> Self:
        """One unit of x wide. Where bars share a column, the tallest stands for them."""
        parts = []
        for column in self._columns(points):
            if tallest := max(y or 0 for _, y in column):
                left, right = self.x.place(column[0][0] - 0.5), self.x.place(column[-1][0] + 0.5)
                parts.append(f"M{left} 100V{self._down(tallest)}H{right}V100")
        return self._add(Layer("area", label, style, "".join(parts)))

    def level(self, label: str, style: str, y: float) -> Self:
        return self._add(Layer("line", label, style, f"M0 {self._down(y)}H100"))

    def upright(self, label: str, style: str, x: float) -> Self:
        return self._add(Layer("line", label, style, f"M{self.x.place(x)} 0V100"))

    def bands(self, label: str, style: str, spans: Iterable[tuple[float, float]]) -> Self:
        """The plot's whole height."""
        return self._add(Layer("band", label, style, self._boxes(spans, 0, 100)))

    def strips(self, label: str, style: str, spans: Iterable[tuple[float, float]]) -> Self:
        """Along the top edge, where no value of 0 can be mistaken for them."""
        return self._add(Layer("strip", label, style, self._boxes(spans, 0, 6)))

    def marks(self, label: str, style: str, points: Iterable[tuple[float, Value, str]]) -> Self:
        """Each point has a text that shows under the pointer."""
        placed = [(self.x.place(x), self._down(y), text) for x, y, text in points if y is not None]
        return self._add(Layer("marks", label, style, marks=placed))

    def _add(self, layer: Layer) -> Self:
        if layer.path or layer.marks:
            self.layers.append(layer)
        return self

    def _down(self, y: float) -> float:
        return round(100 - self.y.place(y), 1)

    def _through(self, points: Iterable[tuple[float, float]]) -> str:
        return "L".join(f"{self.x.place(x)} {self._down(y)}" for x, y in points)

    def _boxes(self, spans: Iterable[tuple[float, float]], top: int, bottom: int) -> str:
        return "".join(
            f"M{self.x.place(low)} {top}H{self.x.place(high)}V{bottom}H{self.x.place(low)}Z"
            for low, high in spans
        )

    def _columns(self, points: Iterable[Point]) -> Iterator[list[Point]]:
        width = (self.x.high - self.x.low) / _COLUMNS
        return (list(found) for _, found in groupby(points, lambda point: point[0] // width))

    def _runs(self, points: Iterable[Point]) -> Iterator[list[tuple[float, float]]]:
        """Unbroken stretches, thinned to the lowest and highest point of each column."""
        for missing, stretch in groupby(points, lambda point: point[1] is None):
            kept: list[tuple[float, float]] = []
            for column in () if missing else self._columns(stretch):
                by_height = sorted((y or 0.0, x) for x, y in column)
                kept += sorted({(x, y) for y, x in (by_height[0], by_height[-1])})
            if kept:
                yield kept
