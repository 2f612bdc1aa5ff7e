"""The rain that some days read, on a sheet with a row for each cell and a column for each day."""

from dataclasses import dataclass, field
from datetime import date

import numpy as np
from openpyxl import Workbook
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import PatternFill

from monitor.days import each_day
from monitor.documents.dossier import DecidedDay
from monitor.documents.sheets import MM, Formula, Sheet, Steps, address
from monitor.grid import Floats
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.revisions import Values

SHARE, KNOWN_MM = "Share of the cells' weight with data", "Mean rain, with gaps as 0 (mm)"
_CELL_HEADINGS = ("Cell", "Latitude", "Longitude", "Weight")
_FIRST_ROW = 3


@dataclass
class SharedRain:
    """Days that read one source under one agreement, and the same values of it."""

    reader: Reader
    days: list[DecidedDay] = field(default_factory=list)
    rain_mm: dict[date, Values] = field(default_factory=dict)

    def fits(self, day: DecidedDay) -> bool:
        return day.reader == self.reader and all(
            np.array_equal(values, self.rain_mm.get(one, values), equal_nan=True)
            for one, values in day.rain_mm.items()
        )

    @property
    def dates(self) -> list[date]:
        return each_day(min(self.rain_mm), max(self.rain_mm))


def by_shared_rain(days: list[DecidedDay]) -> list[SharedRain]:
    """Usually one group. A renewal, the fallback or a late correction makes another."""
    groups: list[SharedRain] = []
    for day in days:
        group = next((group for group in groups if group.fits(day)), None)
        if group is None:
            group = SharedRain(day.reader)
            groups.append(group)
        group.days.append(day)
        group.rain_mm |= day.rain_mm
    return groups


class CellSheet(Sheet):
    """All such sheets have a cell in the same row."""

    def __init__(self, book: Workbook, title: str, about: str, cells: int, days: list[date]):
        super().__init__(book, title)
        self.rows = range(_FIRST_ROW, _FIRST_ROW + cells)
        self._columns = {day: column for column, day in enumerate(days, len(_CELL_HEADINGS) + 1)}
        self.put(1, 1, about)
        for column, heading in enumerate([*_CELL_HEADINGS, *days], start=1):
            self.head(2, column, heading)
        self.cells.freeze_panes = "B3"

    def describe_cells_as(self, rain: "CellSheet") -> None:
        for row in self.rows:
            for column in range(1, len(_CELL_HEADINGS) + 1):
                self.put(row, column, Formula(rain.at(row, column)))

    def work(self, row: int, day: date, formula: str) -> None:
        self.put(row, self._columns[day], Formula(formula), MM)

    def window(self, row: int, last: date, days: int = 1) -> str:
        """One cell's values on so many days, oldest first."""
        return self.at(row, self._columns[last] - days + 1, columns=days)

    def on(self, day: date) -> str:
        """Every cell's value on a day."""
        return self.at(_FIRST_ROW, self._columns[day], rows=len(self.rows))


class RainSheet(CellSheet):
    def __init__(
        self, book: Workbook, suffix: str, source: str, reader: Reader, rain_mm: dict[date, Floats]
    ) -> None:
        cells, self.dates = reader.basis.cells, each_day(min(rain_mm), max(rain_mm))
        about = f"Rain in mm, from {source}. An empty cell has no data, which is not the same as 0."
        super().__init__(book, f"Rain{suffix}", about, len(cells), self.dates)
        self.weights = self.name(
            f"cell_weights{suffix.replace(' ', '_')}", self.at(_FIRST_ROW, 4, rows=len(cells))
        )
        places = zip(self.rows, cells.points.lat, cells.points.lon, cells.weights, strict=True)
        for number, (row, *facts) in enumerate(places, start=1):
            for column, value in enumerate([number, *map(float, facts)], start=1):
                self.put(row, column, value, "0.####" if column in (2, 3) else None)
        for day, values in rain_mm.items():
            for row, value in zip(self.rows, values.tolist(), strict=True):
                if value == value:
                    self.put(row, self._columns[day], value, MM)
        self._shade_gaps()

    def _shade_gaps(self) -> None:
        first = address(_FIRST_ROW, self._columns[self.dates[0]])
        last = address(self.rows[-1], self._columns[self.dates[-1]])
        rule = FormulaRule([f"NOT(ISNUMBER({first}))"], fill=PatternFill(bgColor="FFC7CE"))
        self.cells.conditional_formatting.add(f"{first}:{last}", rule)

    def daily_mean(self, steps: Steps, row: int, day: date, prefix: str = "") -> tuple[str, str]:
        """Begin a row of steps with the day's `SHARE` and `KNOWN_MM`."""
        rain_mm, weights = self.on(day), self.weights
        steps.enter(row, "Day", day)
        share = f"SUMPRODUCT(ISNUMBER({rain_mm})*{weights})/SUM({weights})"
        known_mm = f"SUMPRODUCT({rain_mm}*{weights})/SUM({weights})"
        return steps.work(row, prefix + SHARE, share), steps.work(
            row, prefix + KNOWN_MM, known_mm, MM
        )
