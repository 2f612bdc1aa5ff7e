"""What a catalogue format must say about itself."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from monitor.tables import Table
from monitor.tables.dates import day_from_parts

Names = tuple[str, ...]


@dataclass(frozen=True)
class Span:
    """A row's days, None where unknown, and its dates as written, for messages."""

    start: date | None
    end: date | None
    written: str


@dataclass(frozen=True)
class Measure:
    """The column that a severity filter reads, and what one unit of it is worth."""

    names: Names
    unit: float = 1


@dataclass(frozen=True)
class Layout:
    name: str
    # Names that mark the header row.
    headings: Names
    recognises: Callable[[Table], bool]
    spans: Callable[[Table], list[Span]]
    notes: Names
    countries: Names
    types: Names
    # By the name of the setting.
    measures: Mapping[str, Measure]
    other_countries: Names = ()
    # A type that every row has, whatever its columns say.
    implied_type: str | None = None
    # A user can mend their own list, so its faults are errors. An archive's faults are reported.
    users_own: bool = False
    # Where a row is one district, severity is the sum over the rows of an event.
    row_is_a_district: bool = False


def texts_of(table: Table, names: Names) -> list[tuple[str, ...]]:
    """Each row's text in those of the columns that exist."""
    columns = [table.texts(name) for name in dict.fromkeys(map(table.find, names)) if name]
    return list(zip(*columns, strict=True)) if columns else [()] * len(table)


def days_from_columns(table: Table, names: Sequence[str]) -> list[tuple[date | None, str]]:
    """Each row's day from its year, month and day columns, and how it was written."""
    rows = zip(*map(table.texts, names), strict=True)
    return [(day_from_parts(*parts), "-".join(part or "?" for part in parts)) for parts in rows]
