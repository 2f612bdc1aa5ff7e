"""Lists that date a loss by its year or its month, as lists of droughts do."""

import re
from calendar import monthrange
from datetime import date

from monitor.catalogues import plain
from monitor.catalogues.layout import HEADING, Days, Layout
from monitor.config.toml_quoting import toml_key
from monitor.errors import InputError
from monitor.tables import Table
from monitor.tables.cells import is_absent, key, quoted

_HEADINGS = ("year", "years", "bad year", "bad years", "bad_years", "season", "año", "ano", "année")
_YEAR = r"(1[89]\d\d|2[0-2]\d\d)(?:\.0)?"
# A part that the row lacks is written ? or 0.
_COARSE = re.compile(rf"{_YEAR}(?:-(?:(0?[1-9]|1[0-2])|\?|0))?(?:-[?0])?")
_MARKS = {"0", "1", "yes", "no", "y", "n", "true", "false", "good", "bad", "normal", "x", "si", ""}


def refuse_marked_years(table: Table) -> None:
    """A table of all years, with a column that marks the bad ones, is no list of bad years."""
    for column in dict.fromkeys(table.columns):
        values = (
            {key(text) for text in table.texts(column)}
            if table.columns.count(column) == 1
            else set()
        )
        if len(values) > 1 and values <= _MARKS:
            raise InputError(
                f"{table.name}: every row would count as a bad year, but {quoted(column)} seems to "
                f"mark only some. Keep those with where = {{ {toml_key(column)} = VALUE }} under "
                f"[{HEADING}], or remove the other rows."
            )


def widened(days: Days, *, ends: bool) -> Days:
    """With the first or the last day of each date that is only a year or a month."""
    found = Days(list(days.days), days.written, dict(days.faults))
    for row, text in enumerate(days.written):
        if match := _COARSE.fullmatch(text.strip()):
            year, month = int(match[1]), int(match[2] or (12 if ends else 1))
            found.days[row] = date(year, month, monthrange(year, month)[1] if ends else 1)
            found.faults.pop(row, None)
    return found


def _years(table: Table) -> Days:
    """2015/16 is the season that begins in 2015."""
    found = Days([], [], {})
    for row, text in enumerate(table.texts(table.require(*_HEADINGS))):
        match = re.fullmatch(rf"{_YEAR}(?: ?[/-] ?(\d\d|\d{{4}}))?", text.strip())
        if match and match[2] and not str(int(match[1]) + 1).endswith(match[2]):
            match = None
        found.days.append(None)
        found.written.append(match[1] if match else f"{text}?")
        if not (match or is_absent(text)):
            found.faults[row] = f"{quoted(text)} is not one year. Write 2015 or 2015/16, one a row."
    return found


LAYOUT = Layout(
    name="years",
    headings=_HEADINGS,
    recognises=lambda table: table.find(*_HEADINGS),
    starts=_years,
    ends=lambda table: None,
    notes=plain.LAYOUT.notes,
    countries=plain.LAYOUT.countries,
    types=plain.LAYOUT.types,
    measures=plain.LAYOUT.measures,
    users_own=True,
)
