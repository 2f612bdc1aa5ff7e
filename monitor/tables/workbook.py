"""Rows of an xlsx workbook."""

import io
import math
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from datetime import date, datetime
from itertools import islice
from typing import Any

from monitor.errors import InputError
from monitor.tables import limits
from monitor.tables.cells import Cell, Row, key, tidy
from monitor.tables.header import SAMPLE_ROWS, count_expected, is_value
from monitor.tables.origin import Origin

_UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_LAST_ROW = 1_048_576


def workbook_rows(
    data: bytes,
    sheet: str | None,
    expected: Collection[str],
    origin: Origin,
    *,
    refuse_hidden: bool = False,
) -> list[Row]:
    """The rows that hold anything, from the named sheet or the only one that holds a table."""
    try:
        # openpyxl warns of styles and extensions that it drops. None bears on a value.
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")
            return _read(data, sheet, expected, origin, refuse_hidden)
    except InputError:
        raise
    except Exception:  # A damaged workbook raises almost any type from inside openpyxl.
        raise InputError(
            f"{origin.name} is damaged, or is not an xlsx workbook. "
            "Open it in a spreadsheet and save it as xlsx or CSV."
        ) from None


def _read(
    data: bytes, name: str | None, expected: Collection[str], origin: Origin, refuse_hidden: bool
) -> list[Row]:
    import openpyxl

    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_WORKBOOK_MB * 10**6:
        raise origin.too_large(f"{limits.UNPACKED_WORKBOOK_MB} MB when unpacked")
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    sheet = _named(book, name, origin) if name else _only_table(book, expected, origin)
    rows = list(_rows(sheet, origin))
    if refuse_hidden:  # Only a full load tells how rows are shown.
        _refuse_hidden(rows, openpyxl.load_workbook(io.BytesIO(data))[sheet.title], origin)
    if _has_uncalculated(archive):
        formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)[sheet.title]
        return _with_formulas(rows, formulas, sheet, origin)
    return rows


def _refuse_hidden(rows: list[Row], sheet: Any, origin: Origin) -> None:
    shown = sheet.row_dimensions
    hidden = [number for number, _ in rows if shown[number].hidden or shown[number].height == 0]
    if hidden:
        problem = " is hidden or filtered out. Delete it, or show it if it should count."
        raise InputError(origin.name_rows(dict.fromkeys(hidden, problem)))


def _named(book: Any, name: str, origin: Origin) -> Any:
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    for title in sorted(sheets, key=lambda title: title != name):
        if key(title) == key(name):
            return sheets[title]
    raise InputError(f'{origin.name} has no sheet "{name}".\n{origin.fix("sheet", *sheets)}')


def _only_table(book: Any, expected: Collection[str], origin: Origin) -> Any:
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    if len(sheets) == 1:
        return sheets[0]
    ranks = {sheet.title: _rank(sheet, expected, origin) for sheet in sheets}
    best = [title for title, rank in ranks.items() if rank == max(ranks.values())]
    if len(best) > 1 and any(ranks[best[0]]):
        raise InputError(
            f"{origin.name} has several sheets that could be the table.\n"
            + origin.fix("sheet", *best)
        )
    return book[best[0]]


def _rank(sheet: Any, expected: Collection[str], origin: Origin) -> tuple[bool, bool, bool]:
    """Sets a table apart from an empty sheet or a sheet of notes."""
    rows = [cells for _, cells in islice(_rows(sheet, origin), SAMPLE_ROWS)]
    return (
        any(count_expected(cells, expected) for cells in rows),
        any(is_value(cell) for cells in rows for cell in cells),
        bool(rows),
    )


def _rows(sheet: Any, origin: Origin) -> Iterator[Row]:
    # Some programs write a wrong size into the file, which would cut the table short.
    sheet.reset_dimensions()
    count = 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        count += len(values)
        if count > limits.CELLS or number > _LAST_ROW:
            raise origin.too_large(f"{limits.CELLS:,} cells in {_LAST_ROW:,} rows")
        cells = ["" if value is None else _cell(value) for value in values]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield number, cells


def _cell(value: object) -> Cell:
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return float(value)
    return tidy(str(value))


def _has_uncalculated(archive: zipfile.ZipFile) -> bool:
    """Whether a formula may lack its result, as in a workbook that a script wrote."""
    for name in archive.namelist():
        if "worksheets/" in name:
            with archive.open(name) as part:
                tail = b""
                while chunk := part.read(1 << 20):
                    if _UNCALCULATED.search(tail + chunk):
                        return True
                    tail = chunk[-20:]
    return False


def _with_formulas(rows: list[Row], formulas: Any, sheet: Any, origin: Origin) -> list[Row]:
    """Put its text in place of a formula with no result, so that it is refused and not blank."""
    # A formula whose result is empty text has the type "str".
    results = {
        (cell.row, cell.column)
        for cells in sheet.iter_rows()
        for cell in cells
        if cell.data_type == "str"
    }
    found = dict(rows)
    for number, texts in _rows(formulas, origin):
        cells = found.setdefault(number, [])
        for column, text in enumerate(texts):
            cells.extend([""] * (column + 1 - len(cells)))
            if cells[column] == "" and (number, column + 1) not in results:
                cells[column] = text
    return [(number, found[number]) for number in sorted(found) if set(found[number]) != {""}]
