"""Results on standard output as a table, JSON or CSV; notes and progress on standard error."""

import csv
import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

import click

from monitor.jsonable import jsonable
from monitor.phrases import money

Row = Mapping[str, Any]

# Control characters other than tab and line feed, and the marks that reorder the text after them.
_OBEYED = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
# These are part of the spelling in Persian and other scripts.
_JOINERS = "\u180e\u200c\u200d"

format_option = click.option(
    "--format",
    "form",
    type=click.Choice(["table", "json", "csv"], case_sensitive=False),
    default="table",
    show_default=True,
    help="How to print the result.",
)


def show_rows(rows: Sequence[Row], form: str, columns: Sequence[str] = ()) -> None:
    """Print a list. `columns` gives the CSV header and the table's columns; JSON has every key."""
    if form == "json":
        _show_json(rows)
    elif form == "csv":
        _show_csv(rows, columns or list(rows[0] if rows else ()))
    else:
        table(rows, columns)


def stream_rows(rows: Iterable[Row], form: str, columns: Sequence[str]) -> None:
    """JSON or CSV as `show_rows` prints it, for more rows than fit in memory."""
    if form == "csv":
        _show_csv(rows, columns)
        return
    opening = "["
    for row in rows:
        item = json.dumps(jsonable(row), indent=2, allow_nan=False).replace("\n", "\n  ")
        sys.stdout.write(f"{opening}\n  {item}")
        opening = ","
    click.echo("[]" if opening == "[" else "\n]")


def titled(
    rows: Sequence[Row], columns: Sequence[str], title_of: Callable[[str], str]
) -> tuple[Sequence[Row], Sequence[str]]:
    """For `table`: each programme's title after its name, if any has a title of its own."""
    if all(title_of(row["programme"]) == row["programme"] for row in rows):
        return rows, columns
    after = list(columns).index("programme") + 1
    with_titles = [{**row, "title": title_of(row["programme"])} for row in rows]
    return with_titles, [*columns[:after], "title", *columns[after:]]


def show_record(record: Row, form: str, as_text: Callable[[], None] | None = None) -> None:
    """Print one result. CSV has one row, with nested keys joined by dots."""
    if form == "json":
        _show_json(record)
    elif form == "csv":
        flat = _flatten(record)
        _show_csv([flat], list(flat))
    elif as_text:
        as_text()
    else:
        pairs(_flatten(record))


def table(rows: Sequence[Row], columns: Sequence[str] = ()) -> None:
    """Aligned columns, with numbers to the right. Nothing is cut or wrapped."""
    if not rows:
        return
    laid_out = []
    for name in columns or rows[0]:
        values = [row.get(name) for row in rows]
        values = [value if isinstance(value, Decimal) else jsonable(value) for value in values]
        texts = [printable(name), *(_text(value, name) for value in values)]
        width = max(map(len, texts))
        numeric = not {int, float, Decimal}.isdisjoint(map(type, values))
        laid_out.append([text.rjust(width) if numeric else text.ljust(width) for text in texts])
    click.echo("\n".join("  ".join(line).rstrip() for line in zip(*laid_out, strict=True)))


def pairs(record: Row) -> None:
    width = max(map(len, record), default=0)
    for name, value in record.items():
        click.echo(f"{printable(name).ljust(width)}  {_text(jsonable(value), name)}")


def say(text: str = "") -> None:
    """A paragraph of the result, wrapped on a terminal."""
    lines = [printable(line) for line in text.split("\n")]
    if sys.stdout.isatty():
        lines = [click.wrap_text(line, width=100) for line in lines]
    click.echo("\n".join(lines))


def note(text: str) -> None:
    """A remark that is not part of the result."""
    click.echo("\n".join(printable(line) for line in text.split("\n")), err=True)


def _text(value: object, name: str) -> str:
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Decimal):
        return money(value)
    if isinstance(value, float):
        return f"{value:,.2f}" if abs(value) >= 1000 else f"{value:.6g}"
    if isinstance(value, int):
        return str(value) if "year" in name and 1800 <= value <= 2300 else f"{value:,}"
    if isinstance(value, list):
        return ", ".join(_text(item, name) for item in value)
    return printable(str(value))


def printable(text: str) -> str:
    """Users' text, with nothing in it that a terminal would obey."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c in _JOINERS else " " for c in text)


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yield `report(done, total)`: a bar on a terminal, and elsewhere a line every few seconds."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.markup import escape
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task(escape(printable(label)), total=None)
            yield lambda done, total: bar.update(task, completed=done, total=total)
        return

    from time import monotonic

    last = monotonic()

    def report(done: int, total: int) -> None:
        nonlocal last
        if monotonic() - last > 5:
            last = monotonic()
            note(f"{label}: {done:,} of {total:,}")

    yield report


def _show_json(result: object) -> None:
    click.echo(json.dumps(jsonable(result), indent=2, allow_nan=False))


def _show_csv(rows: Iterable[Row], columns: Sequence[str]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(map(_csv_cell, columns))
    writer.writerows([_csv_cell(row.get(name)) for name in columns] for row in rows)


def _csv_cell(value: object) -> object:
    value = jsonable(value)
    if isinstance(value, bool | list | dict):
        return json.dumps(value)
    if not isinstance(value, str):
        return value
    text = _OBEYED.sub(" ", value)
    # A spreadsheet runs text that starts like a formula.
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _flatten(record: Row, prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in jsonable(record).items():
        if isinstance(value, dict):
            flat |= _flatten(value, f"{prefix}{name}.")
        else:
            flat[f"{prefix}{name}"] = value
    return flat
