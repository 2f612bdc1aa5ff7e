"""Finding the header row under any titles."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache

from monitor.tables.cells import Cell, Row, as_text, is_absent, key
from monitor.tables.dates import month_readings
from monitor.tables.numbers import number_readings

SAMPLE_ROWS = 200
# In one column, only its look tells a faulty first value from a header under a title.
_FAULTY_VALUE = re.compile(r"#[A-Z]\S*[!?]|-?[Ii]nf(inity)?|(about |[~<>] ?)?\d[\d.,]*\D{0,4}")


@lru_cache(maxsize=4096)
def is_value(cell: Cell) -> bool:
    """Whether a cell is a number or a date, and so not a name."""
    return bool(number_readings(cell) or month_readings(cell))


def is_remark(cells: list[Cell]) -> bool:
    """A comment, or the row of HXL tags (#date, #affected) that aid agencies put under a header."""
    texts = [as_text(cell) for cell in cells if not is_absent(cell)]
    if len(texts) == 1 and texts[0].startswith("# "):
        return True
    return bool(texts) and all(text[:1] == "#" and text[1:2].islower() for text in texts)


def count_expected(cells: Sequence[Cell], expected: Collection[str]) -> int:
    return len({key(as_text(cell)[:100]) for cell in cells}.intersection(expected))


def find_header(sample: Sequence[Row], expected: Collection[str]) -> int | None:
    """The index of the row that best names the columns under it; None if all rows are data.

    A header has expected names, spans the body, and has words over the columns of values.
    """
    rows = [cells for _, cells in sample]
    used, valued = _body_columns(rows[len(rows) // 2 :][-20:])
    best: tuple[int, ...] = ()
    spans_body = False
    for index, cells in enumerate(rows):
        if spans_body and is_remark(cells):
            continue
        filled = {column for column, cell in enumerate(cells) if cell != ""}
        present = [cells[column] for column in filled & valued if not is_absent(cells[column])]
        names = sum(not is_value(cell) for cell in present)
        if spans_body and present and not names:
            break
        if spans_body and len(present) == len(used) == 1 and _is_faulty_value(present[0]):
            break
        hits, span = count_expected(cells, expected), len(filled & used)
        score = (hits, span + names, names, -len(filled - used), index)
        if (hits or names) and score > best:
            best, spans_body = score, span >= len(used) - 1 and 2 * span > len(used)
    widest = max(range(len(rows)), key=lambda index: sum(cell != "" for cell in rows[index]))
    first = next(cell for cell in rows[widest] if cell != "")
    if best and (best[0] or spans_body or is_value(first) or best[-1] >= widest):
        return best[-1]
    # A table of text alone, or one whose columns are named by numbers such as years.
    return None if is_value(first) else widest


def _is_faulty_value(cell: Cell) -> bool:
    return _FAULTY_VALUE.fullmatch(as_text(cell)) is not None


def _body_columns(body: Sequence[Sequence[Cell]]) -> tuple[set[int], set[int]]:
    """The columns that hold anything, and those that mostly hold numbers or dates."""
    columns: dict[int, list[Cell]] = {}
    for cells in body:
        for column, cell in enumerate(cells):
            if not is_absent(cell):
                columns.setdefault(column, []).append(cell)
    valued = {c for c, cells in columns.items() if 2 * sum(map(is_value, cells)) >= len(cells)}
    return set(columns), valued
