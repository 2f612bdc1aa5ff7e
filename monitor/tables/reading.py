"""From a file to a table."""

import gzip
import io
import re
import zlib
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from monitor import logs
from monitor.config.table import TableSettings
from monitor.errors import InputError
from monitor.tables import limits
from monitor.tables.cells import Cell, Row, as_text, is_absent, key
from monitor.tables.decoding import decode
from monitor.tables.delimited import delimited_rows
from monitor.tables.desinventar_report import is_report, report_rows
from monitor.tables.header import SAMPLE_ROWS, find_header, is_remark
from monitor.tables.numbers import number_readings
from monitor.tables.origin import Origin
from monitor.tables.table import Table
from monitor.tables.workbook import workbook_rows

_DETECT_ALL = TableSettings()
_TOTALS = ("total", "totals", "grandtotal", "sum")
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old (xls) or password-protected workbook",
    b"%PDF": "a PDF",
    b"<!doctype": "a web page",
    b"<html": "a web page",
    b"<?xml": "XML",
}


def read_table(
    path: Path | str,
    settings: TableSettings = _DETECT_ALL,
    *,
    where: str | None = None,
    expect: Collection[str] = (),
    rewrite: Callable[[Iterator[Row]], Iterator[Row]] = iter,
    content: bytes | None = None,
    refuse_hidden: bool = False,
) -> Table:
    """Read a table by its content, whatever the file's name ends in.

    `where` is the TOML heading that messages send the user to; with None they name flags.
    `expect` lists likely column names. They help to find the header and the sheet.
    `rewrite` turns the rows of a known layout into a header and the rows under it.
    With `content`, no file is read, and `path` only names the table.
    `refuse_hidden` is for a table whose every row must have been seen by whoever gives it.
    """
    origin = Origin(Path(path).name, where)
    expected = set(map(key, expect))
    data = _read_bytes(Path(path), origin) if content is None else content
    is_workbook = data.startswith(b"PK\x03\x04")
    if is_workbook:
        rows: Iterator[Row] = iter(
            workbook_rows(data, settings.sheet, expected, origin, refuse_hidden=refuse_hidden)
        )
    else:
        text = decode(data, settings.encoding, origin)
        if settings.delimiter in (None, "\t") and is_report(text):
            rows = report_rows(text, origin)
        else:
            rows = delimited_rows(text, settings.delimiter, expected, origin)
    rows = rewrite(rows)
    sample = list(islice(rows, SAMPLE_ROWS))
    if not sample:
        raise InputError(f"{origin.name} is empty. It needs a header row, and the rows under it.")
    index = find_header(sample, expected)
    if index is None:
        raise InputError(f"{origin.name} has no header. Add a first row that names the columns.")
    header = sample[index][1]
    body = _body(chain(sample[index + 1 :], rows), header, origin, may_overflow=is_workbook)
    table = _assemble(header, body, settings, origin)
    table.title = " ".join(as_text(cell) for _, cells in sample[:index] for cell in cells)
    return table


def _read_bytes(path: Path, origin: Origin) -> bytes:
    limit = limits.FILE_MB * 10**6
    try:
        if path.stat().st_size > limit:
            raise origin.too_large(f"{limits.FILE_MB} MB")
        with path.open("rb") as file:
            data = file.read(limit + 1)  # A pipe has no size to check first.
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", error)
        heading = f" under [{origin.where}]" if origin.where else ""
        raise InputError(f"Cannot read {path}: {reason}. Check the path{heading}.") from None
    if len(data) <= limit and data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError(f"{origin.name} is a damaged gzip file. Download it again.") from None
    if len(data) > limit:
        raise origin.too_large(f"{limits.FILE_MB} MB")
    for start, name in _OTHER_FORMATS.items():
        if data[:100].lstrip().lower().startswith(start.lower()):
            raise InputError(f"{origin.name} is {name}. Save the table as plain CSV or xlsx.")
    return data


def _body(
    rows: Iterable[Row], header: list[Cell], origin: Origin, *, may_overflow: bool
) -> Iterator[Row]:
    """The rows of data, each as wide as the header."""
    width, too_wide = len(header), {}
    for number, cells in rows:
        if cells == header or (str(cells[0])[:1] == "#" and is_remark(cells)):
            continue
        if len(cells) != width:
            # In a workbook that is a note in the margin. In text, the row's values have shifted.
            if not may_overflow and any(cells[width:]):
                too_wide[number] = f" has {len(cells)} cells, but the header has {width}."
            cells = (cells + [""] * width)[:width]
            if set(cells) == {""}:
                continue
        yield number, cells
    if too_wide:
        raise InputError(
            f"{origin.name_rows(too_wide)}\n"
            "Put quotes around a value that holds the delimiter, or name the column.\n"
            f"Is the delimiter wrong? {origin.fix('delimiter', ',', ';', 'tab')}"
        )


def _is_total(cells: list[Cell]) -> bool:
    """A last row of sums would count every loss twice."""
    label, *rest = [cell for cell in cells if not is_absent(cell)] or [""]
    return key(as_text(label)) in _TOTALS and all(map(number_readings, rest))


def _assemble(
    header: list[Cell], body: Iterable[Row], settings: TableSettings, origin: Origin
) -> Table:
    numbers: list[int] = []
    flat: list[Cell] = []
    for number, cells in body:
        numbers.append(number)
        flat += cells
        if len(flat) > limits.CELLS:
            raise origin.too_large(f"{limits.CELLS:,} cells")
    if len(numbers) > 1 and _is_total(flat[-len(header) :]):
        remark = f"{origin.name}, row {numbers.pop()}, is a total, so it is left out."
        logs.info("table.total_skipped", file=origin.name, remark=remark)
        del flat[-len(header) :]
    columns = []
    for index, heading in enumerate(header):
        # DesInventar puts HTML's quotation marks around some names.
        name = " ".join(re.sub("(?i)&quot;", "", as_text(heading)).split())
        cells = flat[index :: len(header)]
        if name or any(cell != "" for cell in cells):
            columns.append((name or f"column {index + 1}", cells))
    return Table(columns, numbers, settings, origin)
