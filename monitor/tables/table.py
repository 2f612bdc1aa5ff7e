"""A table whose columns are read as text, numbers or dates on request."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from typing import TypeVar

from monitor.config.table import TableSettings
from monitor.errors import InputError
from monitor.tables.cells import Cell, as_text, is_absent, key, quoted
from monitor.tables.dates import date_readings, is_converted, month_readings
from monitor.tables.numbers import number_readings
from monitor.tables.origin import Origin

T = TypeVar("T", float, date)
# What is wrong with each faulty row.
Faults = dict[int, str]

_CHOICES = {"decimal": (".", ","), "date_order": ("dmy", "mdy")}


class Table:
    """Rows are counted from 0, without the header and empty rows. `place` names one for people."""

    def __init__(
        self,
        columns: Sequence[tuple[str, list[Cell]]],
        row_numbers: Sequence[int],
        settings: TableSettings,
        origin: Origin,
    ) -> None:
        self.name = origin.name
        self.title = ""  # whatever stands above the header
        self.columns = tuple(name for name, _ in columns)
        self._in_order, self._cells = columns, dict(columns)
        self._keys = {name: key(name) for name in self.columns}
        self._repeated = {name for name, count in Counter(self.columns).items() if count > 1}
        self._row_numbers = row_numbers
        self._settings = settings
        self._origin = origin

    def __len__(self) -> int:
        return len(self._row_numbers)

    def place(self, row: int) -> str:
        return self._origin.place(self._row_numbers[row])

    def refuse(self, faults: Faults) -> None:
        """Name all the faulty rows, if there are any, in one error."""
        if faults:
            problems = {self._row_numbers[row]: f": {fault}" for row, fault in faults.items()}
            raise InputError(self._origin.name_rows(problems))

    def find(self, *aliases: str) -> str | None:
        """The column of the first alias that is there, whatever its case and punctuation."""
        for alias in aliases:
            wanted = key(alias)
            found = [name for name in self.columns if self._keys[name] == wanted]
            if len(found) == 1 or alias in found:
                return alias if alias in found else found[0]
            if found:
                raise self._twice(alias)
        return None

    def require(self, *aliases: str) -> str:
        if (found := self.find(*aliases)) is None:
            raise InputError(
                f"{self.name} has no column {' or '.join(map(quoted, aliases))}. "
                f"Its columns are {self.listing()}.\nName the column in the header row."
            )
        return found

    def listing(self) -> str:
        """The column names, for a message."""
        more = f" and {len(self.columns) - 15} more" if len(self.columns) > 15 else ""
        return ", ".join(map(quoted, self.columns[:15])) + more

    def texts(self, column: str) -> list[str]:
        """Trimmed text; "" where a cell is empty."""
        return list(map(as_text, self._column(column)))

    def every_column(self) -> list[tuple[str, list[str]]]:
        """Each column's name and texts, even where two have one name."""
        return [(name, list(map(as_text, cells))) for name, cells in self._in_order]

    def numbers(
        self,
        column: str,
        *,
        decimal: str = "",
        faults: Faults | None = None,
        read: Callable[[Cell], dict[str, float]] = number_readings,
    ) -> list[float | None]:
        """Finite numbers; None where a cell is empty or says NA.

        `decimal` is the mark to take if the column could have either. `faults` is as for `dates`.
        """
        readings = self._readings(column, read, "a number. Write it like 1234.5", faults)
        marks = self._conventions(column, readings, "decimal")
        return self._values(column, readings, marks & {decimal} or marks, "decimal")

    def dates(
        self,
        column: str,
        *,
        months: bool = False,
        faults: Faults | None = None,
        check_swaps: bool = True,
    ) -> list[date | None]:
        """Days; None where a cell is empty or says NA.

        With `months`, a month reads as its first day. With `faults`, a cell that is no date is
        None too, and is noted there for the caller. An ambiguous date is refused either way.
        """
        read = month_readings if months else date_readings
        readings = self._readings(column, read, "a date. Write it like 2007-01-31", faults)
        orders = self._conventions(column, readings, "date_order")
        if any(len({found[order] for order in orders}) > 1 for found in readings.values()):
            orders = orders & self._orders_of_all_columns() or orders
        if orders == {"ymd"}:
            # Year first is a reason to ask, but too rare with two digits to be taken as read.
            cell = next(cell for cell, found in readings.items() if len(found) < 3)
            raise self._error(column, cell, "is unclear. Write the year with four digits.")
        days = self._values(column, readings, orders, "date_order")
        if check_swaps:
            self._check_swaps(column, readings, min(orders))
        return days

    def _check_swaps(
        self, column: str, readings: Mapping[Cell, Mapping[str, date]], order: str
    ) -> None:
        """A spreadsheet of the other order swaps the dates that it can, and leaves the rest."""
        left = [cell for cell, found in readings.items() if ("dmy" in found) != ("mdy" in found)]
        if not left:
            return
        days = {cell: found[order] for cell, found in readings.items()}
        real = {cell: day for cell, day in days.items() if is_converted(cell)}
        if any(day.day > 12 for day in real.values()):
            return
        swapped = {cell: date(day.year, day.day, day.month) for cell, day in real.items()}
        if swapped == real or (
            _in_order(days.values()) and not _in_order((days | swapped).values())
        ):
            return
        cell = next(cell for cell in real if real[cell] != swapped[cell])
        raise self._error(
            column,
            cell,
            f"could be {_either([real[cell], swapped[cell]])}. The column mixes real dates with "
            f"text such as {quoted(left[0])}, as when a spreadsheet has swapped days and months.\n"
            "Use the file as it was before the spreadsheet saved it, or check each date and "
            "write it like 2007-01-31.",
        )

    def _column(self, column: str) -> list[Cell]:
        name = column if column in self._cells else self.require(column)
        if name in self._repeated:
            raise self._twice(name)
        return self._cells[name]

    def _twice(self, name: str) -> InputError:
        return InputError(f"{self.name} has more than one column {quoted(name)}. Rename one.")

    def _readings(
        self, column: str, read: Callable[[Cell], dict[str, T]], wanted: str, faults: Faults | None
    ) -> dict[Cell, dict[str, T]]:
        cells = self._column(column)
        readings = {cell: read(cell) for cell in dict.fromkeys(cells) if not is_absent(cell)}
        problems = {}
        for cell in [cell for cell, found in readings.items() if not found]:
            del readings[cell]
            problem = f"in column {quoted(column)} is not {wanted}."
            if as_text(cell).startswith("="):
                problem = "is a formula with no result. Open the file in a spreadsheet and save it."
            problems[cell] = f"{quoted(cell)} {problem}"
        if problems:
            unread = {row: problems[cell] for row, cell in enumerate(cells) if cell in problems}
            if faults is None:
                self.refuse(unread)
            else:
                faults.update(unread)
        return readings

    def _conventions(
        self, column: str, readings: Mapping[Cell, Mapping[str, T]], setting: str
    ) -> set[str]:
        """The decimal marks, or date orders, that can read the whole column."""
        chosen = getattr(self._settings, setting)
        possible = {chosen} if chosen else {".", ",", "dmy", "mdy", "ymd"}
        witness: Cell = ""
        for cell, found in readings.items():
            if found.keys() >= possible:
                continue
            possible, witness, earlier = possible & found.keys(), cell, witness
            if not possible and chosen:
                fix = f'does not fit {setting} "{chosen}". Fix the cell, or change the setting.'
                raise self._error(column, cell, fix)
            if not possible:
                number = self._row_numbers[self._column(column).index(earlier)]
                fix = f"is written differently from {quoted(earlier)} in row {number}."
                raise self._error(column, cell, f"{fix} Write the whole column one way.")
        return possible

    def _orders_of_all_columns(self) -> set[str]:
        """An end of 25/03/2011 settles a start of 04/03/2011."""
        orders = {"dmy", "mdy", "ymd"}
        for cells in self._cells.values():
            distinct = [cell for cell in dict.fromkeys(cells) if not is_absent(cell)]
            if all(map(date_readings, distinct)):
                orders = orders.intersection(*map(date_readings, distinct))
        return orders

    def _values(
        self,
        column: str,
        readings: Mapping[Cell, Mapping[str, T]],
        conventions: set[str],
        setting: str,
    ) -> list[T | None]:
        values: dict[Cell, T] = {}
        for cell, found in readings.items():
            meanings = {found[convention] for convention in conventions}
            if len(meanings) > 1:
                fix = self._origin.fix(setting, *_CHOICES[setting])
                raise self._error(column, cell, f"could be {_either(meanings)}.\n{fix}")
            values[cell] = meanings.pop()
        return list(map(values.get, self._column(column)))

    def _error(self, column: str, cell: Cell, problem: str) -> InputError:
        place = self.place(self._column(column).index(cell))
        return InputError(f"{place}: {quoted(cell)} {problem}")


def _in_order(days: Iterable[date]) -> bool:
    listed = list(days)
    return sorted(listed) in (listed, listed[::-1])


def _either(meanings: Iterable[T]) -> str:
    return " or ".join(
        f"{value.day} {value:%B %Y}" if isinstance(value, date) else as_text(value)
        for value in sorted(meanings)
    )
