"""What many commands take: the file, days, a programme or `--all`, and a confirmation."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from typing import TYPE_CHECKING, Any, TypeVar

import click

from monitor.cli.output import note
from monitor.clock import system_clock
from monitor.errors import InputError, MonitorError, describe

if TYPE_CHECKING:
    from monitor.workspace import Workspace

F = TypeVar("F", bound=Callable[..., Any])


class _Day(click.ParamType[date]):
    name = "day"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> date:
        try:
            day = date.fromisoformat(str(value).strip())
        except ValueError:
            self.fail(f"{value} is not a date. Write it as year-month-day: 2007-10-29.", param, ctx)
        if not 1800 <= day.year <= 2300:
            self.fail("the year must be from 1800 to 2300.", param, ctx)
        return day


DAY = _Day()


def _remember_file(ctx: click.Context, _: click.Parameter, path: str | None) -> None:
    if path is not None:
        ctx.meta["config"] = path


config_option = click.option(
    "-c",
    "--config",
    metavar="FILE",
    expose_value=False,
    callback=_remember_file,
    help="The configuration file.  [default: $MONITOR_CONFIG, else ./monitor.toml]",
)
yes_option = click.option("-y", "--yes", is_flag=True, help="Do not ask for confirmation.")


def span_options(command: F) -> F:
    """`first` and `last`. Pass them to `check_span`."""
    command = click.option("--through", "last", type=DAY, help="The last day, included.")(command)
    return click.option("--from", "first", type=DAY, help="The first day.")(command)


def check_span(first: date | None, last: date | None) -> None:
    if first and last and last < first:
        raise InputError(f"--through {last} is before --from {first}. Swap them.")


def name_or_all(command: F) -> F:
    """`name` and `every`. Pass them to `chosen`."""
    command = click.option(
        "--all", "every", is_flag=True, help="Every programme in the configuration file."
    )(command)
    return click.argument("name", required=False)(command)


def chosen(workspace: "Workspace", name: str | None, every: bool) -> list[str]:
    if every == (name is not None):
        raise InputError("Name one programme, or give --all.")
    if name is not None:
        workspace.programme(name)
        return [name]
    if not workspace.config.programmes:
        raise InputError(f"{workspace.config.path.name} has no programme. Add [programmes.NAME].")
    return list(workspace.config.programmes)


def open_workspace(*, check: bool = True, label: bool = True) -> "Workspace":
    """Closed with the command. Commands that only read history skip the slower checks.

    The clock is the context's `obj`, which only tests set.
    """
    from monitor.workspace import Workspace

    ctx = click.get_current_context()
    workspace = ctx.with_resource(Workspace(ctx.meta.get("config"), ctx.obj or system_clock))
    workspace.on_upgrade = lambda: _finish_upgrade(workspace)
    if check:
        workspace.check()
    if label and workspace.config.settings.simulated:
        note("Note: the rain here is simulated, and so is everything worked out from it.")
    return workspace


def _finish_upgrade(workspace: "Workspace") -> None:
    from monitor.ledger.safekeeping import keep_safe
    from monitor.store import verifications

    keep_safe(workspace)
    with workspace.store.write() as transaction:
        verifications.drop_superseded_detail(transaction)


def confirm(question: str, yes: bool) -> None:
    """Asks if standard input is a terminal, wherever the output goes, and elsewhere goes ahead."""
    if not yes and sys.stdin.isatty():
        click.confirm(question, abort=True, err=True)


class Sweep:
    """Work on many programmes that carries on past a failure, and sums up at the end."""

    def __init__(self, names: list[str]) -> None:
        self.names = names
        self.failures: dict[str, str] = {}

    @contextmanager
    def attempt(self, name: str) -> Iterator[None]:
        from monitor.errors import StoreError

        try:
            yield
        except StoreError:
            raise
        except Exception as error:
            self.fail(name, describe(error))

    def fail(self, name: str, reason: str) -> None:
        self.failures[name] = reason
        note(f"{name} failed: {reason}")

    def sum_up(self, done: str) -> None:
        """Exits 1 if any failed. `done` is a past participle, such as "fitted"."""
        from monitor.phrases import count, listed

        summary = (
            f"{len(self.names) - len(self.failures):,} of {count(len(self.names), 'programme')} "
            f"{done}."
        )
        if self.failures:
            raise MonitorError(
                f"{summary} {len(self.failures):,} failed: {listed(self.failures, 20)}."
            )
        note(summary)
