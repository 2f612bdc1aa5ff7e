"""A user's own list: a start and an end, or one date."""

import re
from datetime import date

from monitor.catalogues.layout import Layout, Measure, Names, Span, days_from_columns
from monitor.days import shift
from monitor.errors import InputError
from monitor.tables import Table
from monitor.tables.cells import is_absent, key, quoted
from monitor.tables.dates import date_readings

_FORMS = ("{}", "{} date", "{} day", "date {}", "event {}", "flood {}", "fecha {}", "fecha de {}")


def _names(words: str) -> Names:
    return tuple(form.format(word) for word in words.split() for form in (*_FORMS, "date de {}"))


_START = _names("start begin began started from first onset inicio desde debut")
_END = _names("end ended finish to through until last stop fin final hasta")
_DATE = ("date", "event date", "flood date", "loss date", "fecha", "day")
_PARTS = ("year", "month", "day")


def _find(table: Table, names: Names) -> str | None:
    """Like `Table.find`, but also past a remark in brackets: "Start (dd/mm/yyyy)"."""
    bare = {key(re.sub(r"[(\[].*", "", column)): column for column in table.columns}
    return table.find(*names) or next((bare[key(n)] for n in names if key(n) in bare), None)


def _recognises(table: Table) -> bool:
    return _find(table, _START + _DATE) is not None


def _spans(table: Table) -> list[Span]:
    start, end = _find(table, _START), _find(table, _END)
    if not start and all(map(table.find, _PARTS)):
        starts = _days_from_parts(table)
    else:
        starts = table.dates(start or _find(table, _DATE) or "date")
    if start and not end:
        _refuse_unnamed_end(table, start)
    ends = table.dates(end) if end else _ends_from_duration(table, starts)
    return [
        Span(first, last or first, f"{first or '?'} to {last or '?'}")
        for first, last in zip(starts, ends, strict=True)
    ]


def _days_from_parts(table: Table) -> list[date | None]:
    days = days_from_columns(table, _PARTS)
    for row, ((day, written), number) in enumerate(zip(days, table.texts("day"), strict=True)):
        if day is None and not is_absent(number) and number != "0":
            raise InputError(
                f"{table.place(row)}: {quoted(written)} is not a date. Mend its year, month or day."
            )
    return [day for day, _ in days]


def _refuse_unnamed_end(table: Table, start: str) -> None:
    """Missing the end column would quietly make every flood one day long."""
    for name in table.columns:
        if name == start:
            continue
        texts = [text for text in table.texts(name) if not is_absent(text)]
        # A count of people can look like a spreadsheet's serial date.
        if texts and not any(map(str.isdecimal, texts)) and all(map(date_readings, texts)):
            raise InputError(
                f"{table.name} has a start but no end column, and {quoted(name)} holds dates. "
                f'If they are the ends, rename it "end". If not, rename {quoted(start)} "date".'
            )


def _ends_from_duration(table: Table, starts: list[date | None]) -> list[date | None]:
    column = table.find("duration_days", "duration", "days")
    if column is None:
        return [None] * len(table)
    ends: list[date | None] = []
    for row, (start, days) in enumerate(zip(starts, table.numbers(column), strict=True)):
        if days is not None and not (1 <= days <= 10_000 and days.is_integer()):
            raise InputError(
                f"{table.place(row)}: {quoted(column)} is {days:g}. Give whole days, from 1."
            )
        ends.append(shift(start, int(days) - 1) if start and days else None)
    return ends


LAYOUT = Layout(
    name="plain",
    headings=_START + _END + _DATE,
    recognises=_recognises,
    spans=_spans,
    notes=("id", "event id", "name", "event name", "event", "note", "notes", "comment", "comments"),
    countries=("iso", "iso3", "country code", "country", "país", "pays"),
    types=("type", "hazard", "peril", "disaster type", "event type", "hazard type"),
    measures={
        "min_deaths": Measure(("deaths", "dead", "fatalities", "total deaths")),
        "min_affected": Measure(("affected", "total affected", "people affected")),
        "min_damage_usd": Measure(("damage_usd", "loss_usd")),
        "min_severity": Measure(("severity",)),
    },
    users_own=True,
)
