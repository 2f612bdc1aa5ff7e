"""`decisions`, `payouts` and `explain`."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import TYPE_CHECKING, Any

import click

from monitor.cli.options import DAY, check_span, config_option, open_workspace, span_options
from monitor.cli.output import (
    Row,
    format_option,
    note,
    say,
    show_record,
    stream_rows,
    table,
)
from monitor.errors import InputError
from monitor.phrases import PROBABILITY, payout_count, totals

if TYPE_CHECKING:
    from monitor.workspace import Workspace

_MOST_IN_A_TABLE = 400_000  # Its columns can be aligned only with all of it in memory.

all_option = click.option(
    "--all", "every", is_flag=True, help="Every programme, even if it is no longer configured."
)


@click.command()
@click.argument("name", required=False)
@all_option
@span_options
@click.option("--revisions", is_flag=True, help="Also list decisions that were later revised.")
@format_option
@config_option
def decisions(
    name: str | None, every: bool, first: date | None, last: date | None, revisions: bool, form: str
) -> None:
    """List each day's decision: the rows of the view decision_history."""
    from monitor.store import views

    view = views.decision_revisions if revisions else views.decision_history
    found = _listing(view, name, every, first, last)
    if form != "table":
        stream_rows(found, form, view.c.keys())
        return
    rows = _for_a_table(found)
    brief = ["day", "outcome", "probability", "threshold", "mean_rain_mm", "damage_index"]
    if any(row["index_unit"] != PROBABILITY for row in rows):
        brief = ["day", "outcome", "index_value", "threshold", "index_unit", "mean_rain_mm"]
    brief += ["coverage", "revision", "event_id"]
    table(rows, ["programme", *brief] if every else brief)
    if not rows:
        note("No decisions. Days are decided by `monitor run`, once the programme is agreed.")


@click.command()
@click.argument("name", required=False)
@all_option
@span_options
@format_option
@config_option
def payouts(
    name: str | None, every: bool, first: date | None, last: date | None, form: str
) -> None:
    """List payouts and their transfers: the rows of the view payout_history."""
    from monitor.store import views

    found = _listing(views.payout_history, name, every, first, last)
    if form != "table":
        stream_rows(found, form, views.payout_history.c.keys())
        return
    rows = _for_a_table(found)
    if not rows:
        say("No payouts.")
        return
    brief = ["payout_id", "event_start", "day", "kind", "amount", "currency", "overturned_at"]
    if any(row["due_on"] for row in rows):
        brief.append("due_on")
    table(exact_amounts(rows), [*brief, "transferred_on"])
    sent = totals(row for row in rows if row["transferred_on"]) or "nothing"
    say(f"\n{payout_count(rows)}: {totals(rows)} due in all, with {sent} transferred.")


def _listing(
    view: Any, name: str | None, every: bool, first: date | None, last: date | None
) -> Iterator[Row]:
    from monitor.queries.listings import each_view_row
    from monitor.store import views

    if every == (name is not None):
        raise InputError("Name one programme, or give --all.")
    check_span(first, last)
    workspace = open_workspace(check=False)
    if name is not None:
        workspace.require_known(name)
    if view is views.payout_history:
        warn_about_money(workspace, name)
    return each_view_row(workspace, view, name, first, last)


def warn_about_money(workspace: "Workspace", name: str | None) -> None:
    from monitor.queries.money_warnings import money_warnings

    for warning in money_warnings(workspace, name):
        note(f"Warning: {warning}")


def _for_a_table(found: Iterable[Row]) -> list[Row]:
    rows = list(islice(found, _MOST_IN_A_TABLE + 1))
    if len(rows) > _MOST_IN_A_TABLE:
        raise InputError(
            f"That is over {_MOST_IN_A_TABLE:,} rows, too many for a table. Give --from and "
            "--through, or --format csv."
        )
    return rows


def exact_amounts(payouts: Iterable[Row]) -> list[Row]:
    """A table rounds a float to two decimals, and some currencies have three."""
    return [{**row, "amount": Decimal(str(row["amount"]))} for row in payouts]


@click.command()
@click.argument("name")
@click.argument("day", type=DAY)
@format_option
@config_option
def explain(name: str, day: date, form: str) -> None:
    """Say in plain words why a payout is due for a day, or is not."""
    from monitor.audit.explanation import explain

    workspace = open_workspace(check=False)
    found = explain(workspace, name, day)
    if found.payouts:
        warn_about_money(workspace, name)
    parts = {
        key: getattr(found, key) for key in ("story", "window", "terms", "revisions", "payouts")
    }
    text = "\n\n".join(f"{heading}: {paragraph}" for heading, paragraph in found.story.items())
    show_record(found.decision | vars(found.shortfall) | parts, form, lambda: say(text))
