"""`run`, `status`, `alerts` and `backup`."""

import logging
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import click

from monitor import logs
from monitor.cli.options import DAY, config_option, open_workspace
from monitor.cli.output import Row, format_option, note, say, show_record, show_rows, table, titled
from monitor.concurrency.threads import in_background
from monitor.errors import MonitorError
from monitor.jsonable import jsonable
from monitor.phrases import PROBABILITY, count

if TYPE_CHECKING:
    from monitor.daemon.health import Status
    from monitor.queries.overview import Standing
    from monitor.workspace import Workspace

_PROGRAMMES_SHOWN = 20
_STANDING = ["programme", "state", "latest_day", "outcome", "probability", "threshold"]
_STANDING += ["data_age_days", "currency", "paid", "limit_left"]
_STANDING += ["index_value", "index_unit", "rain_to_trigger_mm"]


@click.command()
@click.option(
    "--once", is_flag=True, help="Run one cycle and exit, with status 1 if anything failed."
)
@click.option(
    "--through",
    type=DAY,
    help="Decide only up to this day. Implies --once. Holds still follow the real clock.",
)
@click.option(
    "--log-format",
    type=click.Choice(["text", "json"]),
    help="How to write log lines.",
    default="text",
    show_default=True,
    envvar="MONITOR_LOG_FORMAT",
)
@click.option("-v", "--verbose", is_flag=True, help="Also log cycles that do nothing.")
@config_option
def run(once: bool, through: date | None, log_format: str, verbose: bool) -> None:
    """Fetch what is due, decide, pay and alert, every cycle until SIGTERM or Ctrl-C."""
    stop = click.get_current_context().with_resource(_stopped_by_signals())
    logs.configure(as_json=log_format == "json", level=logging.DEBUG if verbose else logging.INFO)

    from monitor.daemon.reverification import Reverifier
    from monitor.daemon.scheduler import Daemon, run_once
    from monitor.web.process import WebProcess

    workspace = open_workspace(label=False)
    if workspace.config.settings.simulated:
        logs.warning("rain.simulated")
    with Reverifier(workspace, stop) as reverifier:
        if not (once or through):
            with WebProcess(workspace) as web:
                Daemon(workspace, stop, [reverifier, web]).run()
            return
        problems = run_once(workspace, through, stop)
        reverifier.finish()
    logs.info("cycle.finished", problems=len(problems))
    for problem in problems:
        logs.error("cycle.problem", problem=problem)
    if problems:
        raise click.exceptions.Exit(1)


@contextmanager
def _stopped_by_signals() -> Iterator[threading.Event]:
    stop = threading.Event()
    # Setting an event takes its lock, which the interrupted thread may be holding.
    before = {
        number: signal.signal(number, lambda *_: in_background(stop.set))
        for number in (signal.SIGTERM, signal.SIGINT)
    }
    yield stop
    if not stop.is_set():
        for number, handler in before.items():
            signal.signal(number, handler)


@click.command()
@click.option(
    "--all",
    "every",
    is_flag=True,
    help=f"List every programme, not only the first {_PROGRAMMES_SHOWN}.",
)
@format_option
@config_option
def status(every: bool, form: str) -> None:
    """Say whether the service is healthy, and where each programme stands. Exits 1 if it is not."""
    from monitor.daemon import health

    workspace = open_workspace()
    found = health.status(workspace)
    if form == "csv":
        show_rows(jsonable(found.programmes), form, _STANDING)
    else:
        show_record(jsonable(found), form, lambda: _show_status(workspace, found, every))
    if not found.healthy:
        raise click.exceptions.Exit(1)


def _status_rows(workspace: "Workspace", shown: "list[Standing]", columns: list[str]) -> list[Row]:
    """Money that is outstanding in an earlier currency has a row under its programme's."""
    from monitor.queries.statement import statement

    rows = {one.programme: [vars(one) | {"due": one.paid, "outstanding": None}] for one in shown}
    for balance in statement(workspace, list(rows)):
        its_rows = rows[balance.programme]
        if balance.currency == its_rows[0]["currency"]:
            its_rows[0]["outstanding"] = balance.outstanding
        elif balance.outstanding:
            its_rows.append(dict.fromkeys(columns) | vars(balance))
    return [row for its_rows in rows.values() for row in its_rows]


def _show_status(workspace: "Workspace", found: "Status", every: bool) -> None:
    cycle = (
        f" The last cycle was at {found.last_cycle_at:%Y-%m-%d %H:%M:%S} UTC."
        if found.last_cycle_at
        else ""
    )
    say(f"{'Healthy' if found.healthy else 'Not healthy'}.{cycle}")
    for problem in found.problems:
        say(f"Problem: {problem}")
    most = None if every else _PROGRAMMES_SHOWN
    shown = found.programmes[:most]
    if shown:
        say()
        index = ["probability", "threshold"]
        if any(one.index_unit != PROBABILITY for one in shown if one.agreement):
            index = ["index_value", "threshold", "index_unit"]
        columns = ["programme", "state", "latest_day", "outcome", *index, "rain_to_trigger_mm"]
        columns += ["data_age_days", "currency", "due", "outstanding", "limit_left"]
        rows = _status_rows(workspace, shown, columns)
        table(*titled(rows, columns, workspace.config.title))
    if hidden := found.programmes[len(shown) :]:
        needy = sum(bool(standing.attention) for standing in hidden)
        say(
            f"{count(len(hidden), 'more programme')}, of which {needy:,} need attention. --all "
            "lists them."
        )
    lines = [
        f"{workspace.config.title(one.programme)}: {line}"
        for one in shown
        for line in one.attention + ([one.phase.describe()] if one.phase else [])
    ]
    lines += [f"Warning: {warning}" for warning in found.warnings[:most]]
    if unseen := len(found.warnings) - len(found.warnings[:most]):
        lines.append(f"{count(unseen, 'more warning')}. --all lists them.")
    if lines:
        say("\n" + "\n".join(lines))


@click.command()
@click.argument("name", required=False)
@click.option("--resend", is_flag=True, help="Send again every alert that was not delivered.")
@click.option("--id", "alert_id", help="With --resend: only this alert, delivered or not.")
@format_option
@config_option
def alerts(name: str | None, resend: bool, alert_id: str | None, form: str) -> None:
    """List alerts and their delivery, or send failed ones again under the same ids."""
    from monitor.queries.listings import view_rows
    from monitor.store import views

    if (alert_id and not resend) or (name and resend):
        raise click.UsageError(
            "Give a programme to list its alerts, or --resend with or without --id."
        )
    workspace = open_workspace(check=False)
    if resend:
        from monitor.daemon.delivery import send_again

        number, problems = send_again(workspace, alert_id)
        if problems:
            raise MonitorError("\n".join(problems))
        note(f"{count(number, 'alert')} sent again.")
        return
    rows = view_rows(workspace, views.alert_history, name)
    rows.sort(key=lambda row: row["created_at"])
    brief = ["alert_id", "created_at", "kind", "target", "state", "attempts", "title"]
    show_rows(rows, form, brief if form == "table" else views.alert_history.c.keys())
    if not rows and form == "table":
        note("No alerts.")


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@config_option
def backup(file: Path) -> None:
    """Copy the SQLite store to a new FILE. The copy is consistent even while the daemon runs."""
    workspace = open_workspace(check=False)
    workspace.store.back_up(file, workspace.now())
    say(f"Wrote {file}")
