"""The flags that settle what a table named on the command line leaves ambiguous."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from monitor.config.section import parse
from monitor.config.table import TableSettings
from monitor.errors import InputError

_OPTIONS = [
    click.option("--sheet", help="The workbook's sheet that holds the table."),
    click.option("--decimal", type=click.Choice([".", ","]), help="The decimal mark."),
    click.option("--delimiter", help="The mark between columns."),
    click.option("--encoding", help="Such as utf-8 or cp1252."),
    click.option(
        "--date-order",
        type=click.Choice(["dmy", "mdy"]),
        help="Whether 03/04/2011 is 3 April (dmy) or 4 March (mdy).",
    ),
]


def table_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Give the command `table_settings`."""

    @functools.wraps(command)
    def with_settings(**values: Any) -> None:
        given = {name: values.pop(name) for name in TableSettings.model_fields}
        try:
            settings = parse(TableSettings, given, where="options", folder=Path())
        except InputError as error:
            raise InputError(str(error).replace("[options]: ", "--")) from None
        command(table_settings=settings, **values)

    decorated: Callable[..., Any] = with_settings
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated
