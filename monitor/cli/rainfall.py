"""`backfill` and `rain`."""

from datetime import date
from typing import TYPE_CHECKING

import click

from monitor.cli.options import (
    Sweep,
    check_span,
    chosen,
    config_option,
    confirm,
    name_or_all,
    open_workspace,
    span_options,
    yes_option,
)
from monitor.cli.output import Row, format_option, note, progress, show_rows
from monitor.cli.worker_options import open_workers, worker_options
from monitor.errors import InputError, MonitorError
from monitor.phrases import count, listed, spans, typed

if TYPE_CHECKING:
    from monitor.ingest.backfill import Backfill, Tally
    from monitor.workspace import Workspace

_ASK_ABOVE_BYTES = 10**9
_COLUMNS = [
    "source",
    "programmes",
    "cells",
    "from",
    "through",
    "stored",
    "unchanged",
    "absent",
    "failed",
]


@click.command()
@name_or_all
@span_options
@click.option(
    "--again",
    is_flag=True,
    help="Fetch final days again too, and accept files whose units seem to have changed.",
)
@worker_options
@yes_option
@format_option
@config_option
def backfill(
    name: str | None,
    every: bool,
    first: date | None,
    last: date | None,
    again: bool,
    processes: int | None,
    cluster: str | None,
    yes: bool,
    form: str,
) -> None:
    """Store past rain, by default all that the source has, for every programme.

    It resumes where it stopped, and never decides or alerts.
    """
    from monitor.ingest.backfill import Planner, carry_out
    from monitor.ledger.safekeeping import record_old_readings
    from monitor.ledger.witness import require_every_reading

    check_span(first, last)
    workspace = open_workspace()
    sweep = Sweep(chosen(workspace, name, every or name is None))
    workers = open_workers(processes, cluster)
    record_old_readings(workspace)
    require_every_reading(workspace)
    planner, rows = Planner(workspace, first, last, again), []
    plans = list(planner.plans(sweep.names))
    if planner.failures and (len(sweep.names) == 1 or not plans):
        raise next(iter(planner.failures.values()))
    for programme, error in planner.failures.items():
        sweep.fail(programme, str(error))
    _announce(plans, yes)
    troubles: list[MonitorError] = []
    for plan in plans:
        source, executor = plan.feed.source, None
        if source.settings.kind != "files":  # Workers may not see our disk.
            executor = workers.for_downloads(source.parallel, plan.download_bytes)
        with progress(f"Days from {plan.feed.source.name}") as report:
            tally = carry_out(workspace, plan, report, executor)
        rows.append(_row(plan, tally))
        if tally.absent:
            note(f"{plan.feed.source.name} has no rain for {spans(tally.absent)}.")
        _note_days_not_stored(plan.feed.source.label, tally)
        _show_climate(workspace, plan)
        if trouble := _trouble(plan, tally):
            troubles.append(trouble)
            sweep.failures |= {side.programme: str(trouble) for side, _ in plan.cells}
        elif tally.empty:
            troubles.append(_left_empty(plan, tally))
            sweep.failures |= dict.fromkeys(tally.empty, str(troubles[-1]))
    show_rows(rows, form, _COLUMNS)
    if len(sweep.names) == 1 and troubles:
        raise type(troubles[0])("\n".join(map(str, troubles)))
    if len(sweep.names) > 1:
        for trouble in troubles:
            note(str(trouble))
        sweep.sum_up("backfilled")


def _announce(plans: "list[Backfill]", yes: bool) -> None:
    for plan in plans:
        if size := plan.download_bytes:
            amount = f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{max(size / 1e6, 0.1):,.1f} MB"
            days = count(len(plan.days), "day")
            note(f"{plan.feed.source.label}: {days} to fetch, about {amount} to download.")
    if sum(plan.download_bytes for plan in plans) > _ASK_ABOVE_BYTES:
        confirm("Go ahead? You can stop at any time, and resume later.", yes)


def _note_days_not_stored(source: str, tally: "Tally") -> None:
    if tally.stuck:
        note(f"{source} looks stuck: {spans(tally.stuck)} repeat earlier days, and are not stored.")
    if tally.early:
        note(
            f"{source}: {spans(tally.early)} had not ended when the values were written, so they "
            "are not stored. They count once the file is written again."
        )
    if tally.read_otherwise:
        note(
            f"The settings of {source} differ from those agreed, so {spans(tally.read_otherwise)} "
            "are left to the daemon, which reads them as agreed. To study the whole record under "
            "the new settings, declare the files as a new source."
        )


def _show_climate(workspace: "Workspace", plan: "Backfill") -> None:
    from monitor.ingest.climate_report import choose_regions, stored_climate

    cells = {side.programme: its_cells for side, its_cells in plan.cells}
    regions, notes = choose_regions(cells)
    for label, name in regions.items():
        if climate := stored_climate(workspace, cells[name]):
            note(f"{label}, on {plan.feed.source.name}: {climate.summary()}")
            for sign in climate.warnings():
                note(f"Warning for {label}: {sign}")
    for text in notes:
        note(text)


def _row(plan: "Backfill", tally: "Tally") -> Row:
    counts = {
        "stored": len(tally.stored),
        "absent": len(tally.absent) + len((tally.stuck | tally.early) - tally.stored),
        "failed": len(tally.failures),
    }
    return {
        "source": plan.feed.source.name,
        "programmes": len(plan.cells),
        "cells": len(plan.feed.points),
        "from": plan.first,
        "through": plan.last,
        **counts,
        "unchanged": (plan.last - plan.first).days + 1 - sum(counts.values()),
    }


def _trouble(plan: "Backfill", tally: "Tally") -> MonitorError | None:
    lines = plan.unreadable[:5]
    if tally.failures:
        days = [failure.day for failure in tally.failures]
        lines.append(
            f"{count(len(days), 'day')} from {plan.feed.source.name} failed: {spans(days)}."
        )
        lines += list(dict.fromkeys(failure.reason for failure in tally.failures))[:3]
    if not lines:
        return None
    if not tally.stored and all(failure.bad_input for failure in tally.failures):
        return InputError("\n".join(lines))
    if len(tally.empty) == len(plan.cells):
        return MonitorError("\n".join([*lines, "No day is stored."]))
    return MonitorError(
        "\n".join([*lines, "The other days are stored. Run this again to get the rest."])
    )


def _left_empty(plan: "Backfill", tally: "Tally") -> MonitorError:
    return MonitorError(
        f"No day from {plan.first} to {plan.last} is stored for {listed(tally.empty)}: "
        f"{plan.feed.source.name} gave no rain. Run `monitor check`, or ask for other days."
    )


@click.command()
@click.argument("name")
@span_options
@click.option("--fallback", is_flag=True, help="The fallback source's rain.")
@format_option
@config_option
def rain(name: str, first: date | None, last: date | None, fallback: bool, form: str) -> None:
    """List stored rain: each day's mean over the region, and the share of it with data."""
    from monitor.queries.listings import rain_rows

    check_span(first, last)
    rows = rain_rows(open_workspace(), name, first, last, fallback=fallback)
    columns = ["day", "mean_rain_mm", "coverage", "preliminary", "version"]
    show_rows(
        rows, form, columns if form == "table" else [*columns, "address", "checksum", "arrived_at"]
    )
    if not rows:
        note(f"No rain is stored for these days. Run: monitor backfill {typed(name)}")
    elif missing := (rows[-1]["day"] - rows[0]["day"]).days + 1 - len(rows):
        note(f"{count(missing, 'day')} in between had no data at all, and so no row.")
