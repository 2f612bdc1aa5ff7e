"""A user's own series, such as an ENSO index: one value a day or a month."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path

from monitor.config.table import TableSettings
from monitor.errors import InputError
from monitor.tables.cells import as_text, quoted
from monitor.tables.dates import day_from_parts, month_number
from monitor.tables.numbers import number_readings
from monitor.tables.reading import read_table
from monitor.tables.table import Table

_DATE = ("date", "time", "datetime", "timestamp", "fecha", "period")
_YEAR = ("year", "yr", "año", "année")
_MONTH = ("month", "mon", "mo", "mes", "mois")
_DAY = ("day", "día", "jour")
# What NOAA and other publishers of climate indices write for a missing value.
_SENTINELS = frozenset({-9.99, -99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -9999.0, -9999.9})
_POSITIVE_SENTINELS = frozenset({99.9, 99.99, 999.0, 999.9, 9999.0})

_Entry = tuple[int, date | None, float | None]


def read_series(
    path: Path | str, settings: TableSettings, *, where: str | None, column: str | None = None
) -> dict[date, float]:
    """Values by day, oldest first. A month is keyed by its first day; a blank is left out.

    The table has a date column, or year and month (and perhaps day) columns, or a row a year with
    a column for each month. `column` names the values when there are several other columns.
    """
    table = read_table(path, settings, where=where, expect=(*_DATE, *_YEAR, *_MONTH, *_DAY))
    entries = _by_month_columns(table) if _is_wide(table) else _by_rows(table, column, where)
    present = [(row, day, value) for row, day, value in entries if value is not None]
    missing = _codes_for_missing({value for _, _, value in present})
    found: dict[date, tuple[int, float]] = {}
    for row, day, value in present:
        if value in missing:
            continue
        if day is None:
            raise InputError(f"{table.place(row)}: the value has no date. Add it.")
        earlier, other = found.setdefault(day, (row, value))
        if other != value:
            raise InputError(
                f"{table.place(row)}: {day} is {as_text(value)} here, but {as_text(other)} in "
                f"{table.place(earlier)}. Keep one of them."
            )
    if not found:
        raise InputError(f"{table.name} has no values. Add a row for each day or month.")
    return {day: found[day][1] for day in sorted(found)}


def _codes_for_missing(values: set[float]) -> set[float]:
    """The codes that lie far from the real values: -9.99 is a code in Niño 3.4, but not in SOI."""
    codes = values & (_SENTINELS | _POSITIVE_SENTINELS)
    largest = max(map(abs, values - codes), default=0)
    return {code for code in codes if abs(code) > 2 * largest or code <= -999}


def _is_wide(table: Table) -> bool:
    months = sorted(filter(None, map(month_number, table.columns)))
    return months == list(range(1, 13)) and table.find(*_YEAR) is not None


def _by_month_columns(table: Table) -> Iterator[_Entry]:
    years = table.texts(table.require(*_YEAR))
    for name in table.columns:
        if month_number(name):
            for row, value in enumerate(table.numbers(name)):
                yield row, _day(table, row, years[row], name, "1"), value


def _by_rows(table: Table, column: str | None, where: str | None) -> Iterator[_Entry]:
    year, month, day = table.find(*_YEAR), table.find(*_MONTH), table.find(*_DAY)
    dated = table.find(*_DATE)
    if year and month and not dated:
        numbers = table.texts(day) if day else ["1"] * len(table)
        parts = zip(table.texts(year), table.texts(month), numbers, strict=True)
        days = [_day(table, row, *texts) for row, texts in enumerate(parts)]
    elif dated := dated or day or month:
        days = table.dates(dated, months=True)
    else:
        raise InputError(
            f"{table.name} needs a date column, or year and month columns. "
            f"Its columns are {table.listing()}."
        )
    others = [name for name in table.columns if name not in (year, month, day, dated)]
    name = table.require(column) if column else _value_column(table, others, where)
    return zip(range(len(table)), days, table.numbers(name), strict=True)


def _value_column(table: Table, others: list[str], where: str | None) -> str:
    if not others:
        raise InputError(f"{table.name} has dates but no column of values. Add one.")
    if name := table.find("value"):
        return name
    others = [name for name in others if any(map(number_readings, table.texts(name)))] or others
    if len(others) == 1:
        return others[0]
    fix = f"Set column under [{where}]" if where else "Give --column"
    raise InputError(
        f"{table.name} has several columns that could hold the values.\n"
        f"{fix} to one of {', '.join(map(quoted, others[:15]))}."
    )


def _day(table: Table, row: int, year: str, month: str, day: str) -> date | None:
    if not (year or month):
        return None
    if found := day_from_parts(year, month, day):
        return found
    raise InputError(
        f"{table.place(row)}: year {quoted(year)}, month {quoted(month)} and day {quoted(day)} "
        "are not a date. Write them like 2007, 1 and 31."
    )
