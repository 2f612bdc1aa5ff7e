"""Writing to a workbook's sheets. Only a `Formula` is calculated: all other text stays text."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName

from monitor.settlement.cover import Cover

MM, FIGURE = "0.0##", "0.000000"
RED = "9C0006"
_HEADING = PatternFill("solid", fgColor="DEEBF7")
_LEFT = Alignment(horizontal="left", vertical="top", wrap_text=True)
_RIGHT = Alignment(horizontal="right", vertical="top", wrap_text=True)
_LINE_POINTS = 15


class Formula(str):
    """Without its equals sign. It holds our own words and references, and never a user's."""


def font(size: int = 11, **style: Any) -> Font:
    return Font(name="Calibri", size=size, **style)


def money_form(cover: Cover) -> str:
    return "#,##0" + ("." + "0" * cover.minor_digits if cover.minor_digits else "")


def address(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


class Sheet:
    def __init__(self, book: Workbook, title: str, widths: Sequence[int] = ()) -> None:
        self.title, self.cells, self.last_row = title, book.create_sheet(title), 0
        self._book, self._widths = book, widths
        self.cells.sheet_format.defaultColWidth = 13
        self.cells.sheet_properties.pageSetUpPr.fitToPage = True
        self.cells.page_setup.fitToHeight = 0
        for column, width in enumerate(widths, start=1):
            self.cells.column_dimensions[get_column_letter(column)].width = width

    def put(self, row: int, column: int, value: object, form: str | None = None) -> Any:
        cell = self.cells.cell(row, column)
        if isinstance(value, Formula):
            cell.value = f"={value}"
        elif isinstance(value, str):
            cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
            cell.data_type, cell.quotePrefix = "s", True  # Also after someone edits the cell.
        else:
            cell.value = value
        if isinstance(value, date):
            form = "yyyy-mm-dd"
        if form:
            cell.number_format = form
        self.last_row = max(self.last_row, row)
        return cell

    def head(self, row: int, column: int, text: object) -> None:
        cell = self.put(row, column, text)
        cell.font, cell.fill = font(bold=True), _HEADING
        cell.alignment = _LEFT if column == 1 else _RIGHT

    def add(self, *values: object, form: str | None = None) -> int:
        """A new row, whose number is given."""
        row = self.last_row + 1
        for column, value in enumerate(values, start=1):
            self.put(row, column, value, form).alignment = _LEFT if column == 1 else _RIGHT
        return row

    def add_headings(self, *headings: object) -> None:
        row = self.last_row + 2
        for column, heading in enumerate(headings, start=1):
            self.head(row, column, heading)

    def say(self, text: str, size: int = 11, **style: Any) -> str:
        """A paragraph across the sheet. No program fits the height of merged cells by itself."""
        row = self.last_row + 1
        cell = self.put(row, 1, text)
        cell.font, cell.alignment = font(size, **style), _LEFT
        self.cells.merge_cells(f"A{row}:{address(row, len(self._widths))}")
        lines = 1 + int(len(text) * size / 10 / sum(self._widths))
        self.cells.row_dimensions[row].height = _LINE_POINTS * size / 11 * lines + 4
        return cell.coordinate

    def at(self, row: int, column: int, rows: int = 1, columns: int = 1) -> str:
        """A reference to a cell or a range, for any sheet."""
        first = f"'{self.title}'!${get_column_letter(column)}${row}"
        if rows == columns == 1:
            return first
        return f"{first}:${get_column_letter(column + columns - 1)}${row + rows - 1}"

    def name(self, name: str, reference: str) -> str:
        self._book.defined_names[name] = DefinedName(name, attr_text=reference)
        return name


class Steps(Sheet):
    """A row for each day, and a column for each step, which is made when it is first used."""

    FIRST_ROW = 3

    def __init__(self, book: Workbook, title: str, about: str) -> None:
        super().__init__(book, title)
        self._columns: dict[str, int] = {}
        self.put(1, 1, about)
        self.cells.row_dimensions[2].height = 4 * _LINE_POINTS
        self.cells.freeze_panes = "B3"
        self.cells.page_setup.orientation = "landscape"

    def column(self, heading: str) -> int:
        if heading not in self._columns:
            self._columns[heading] = len(self._columns) + 1
            self.head(2, self._columns[heading], heading)
        return self._columns[heading]

    def enter(self, row: int, heading: str, value: object, form: str | None = None) -> str:
        """Gives the cell's address."""
        cell = self.put(row, self.column(heading), value, form)
        cell.alignment = _LEFT if cell.column == 1 else _RIGHT
        return cell.coordinate

    def work(self, row: int, heading: str, formula: str, form: str | None = FIGURE) -> str:
        return self.enter(row, heading, Formula(formula), form)

    def span(self, heading: str, first_row: int, last_row: int) -> str:
        column = self.column(heading)
        first, last = address(first_row, column), address(last_row, column)
        return first if first == last else f"{first}:{last}"

    def own(self, reference: str) -> str:
        """One of its addresses, for another sheet."""
        return f"'{self.title}'!{reference}"


class TermList:
    """Terms on a sheet, each under a name that formulas use. `suffix` keeps two sets apart."""

    def __init__(self, sheet: Sheet, suffix: str = "") -> None:
        self.sheet, self._suffix = sheet, suffix

    def state(self, label: str, value: object) -> None:
        self.sheet.add(label, value)

    def one(self, name: str, label: str, value: object, form: str | None = None) -> str:
        name += self._suffix
        return self.sheet.name(
            name, self.sheet.at(self.sheet.add(label, value, name, form=form), 2)
        )

    def down(self, name: str, labels: Sequence[str], values: Sequence[float]) -> str:
        name += self._suffix
        rows = [self.sheet.add(*pair, name) for pair in zip(labels, values, strict=True)]
        return self.sheet.name(name, self.sheet.at(rows[0], 2, rows=len(rows)))

    def across(self, name: str, label: str, values: Sequence[float]) -> str:
        name += self._suffix
        row = self.sheet.add(label, "to the right", name, *values)
        return self.sheet.name(name, self.sheet.at(row, 4, columns=len(values)))
