"""The `monitor` command. Each command's module is imported only when that command runs."""

import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

import click

from monitor import __version__
from monitor.errors import MonitorError

# Heading -> command -> (module that defines it under that name, summary).
COMMANDS = {
    "Start": {
        "demo": ("demo", "Run an example cover offline, on simulated rain."),
        "init": ("setup", "Write a configuration file for a region and a source."),
        "check": ("setup", "Test the configuration, sources and alert targets."),
    },
    "Build a trigger": {
        "backfill": ("rainfall", "Fetch and store past rain."),
        "rain": ("rainfall", "List stored rain."),
        "catalogue": ("models", "List the past losses that the catalogue gives."),
        "fit": ("models", "Fit and store a candidate model."),
        "verify": ("verification", "Test the trigger against past losses."),
        "price": ("quote", "Work out a programme's premium."),
    },
    "Run a cover": {
        "agree": ("contract", "Show the terms and freeze them."),
        "run": ("operations", "Run the daemon, or one cycle."),
        "status": ("operations", "Say whether the service is healthy."),
        "alerts": ("operations", "List alerts, or send failed ones again."),
        "determine": ("contract", "Record a day's outcome as decided by people."),
        "end": ("contract", "End a cover early."),
        "transferred": ("payments", "Record that a payout's money was sent."),
        "void": ("recovery", "Cancel an overturned payout whose money was not sent."),
        "backup": ("operations", "Back up a SQLite database, even while it is in use."),
        "copy": ("recovery", "Move the whole store between SQLite and PostgreSQL."),
        "reconcile": ("recovery", "After a restore, re-enter what the backup lacks."),
    },
    "Inspect and audit": {
        "decisions": ("history", "List each day's decision."),
        "payouts": ("history", "List payouts."),
        "statement": ("payments", "Say what is due, transferred and outstanding."),
        "explain": ("history", "Say in plain words why a payout is due for a day, or is not."),
        "serve": ("pages", "Serve the pages and the API."),
        "report": ("pages", "Write a programme's report as one HTML file."),
        "notice": ("proof", "Write a payout's notice, to print on one page."),
        "audit": ("proof", "Check the ledger and recompute all of it."),
        "evidence": ("proof", "Write one day's evidence file."),
        "replay": ("proof", "Recompute an evidence file, with no database."),
    },
    "Actuarial methods": {
        "risk": ("risk", "Premiums, tails, dykes and ruin from your own tables."),
        "design": ("design", "Design payouts for several zones within a budget."),
    },
}
_MODULES = {name: module for group in COMMANDS.values() for name, (module, _) in group.items()}


class _Monitor(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        return getattr(import_module(f"monitor.cli.{_MODULES[cmd_name]}"), cmd_name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for heading, group in COMMANDS.items():
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(11), text) for name, (_, text) in group.items()])

    def invoke(self, ctx: click.Context) -> Any:
        from monitor import logs
        from monitor.cli.output import note

        logs.remarks_only()
        # By default the collector runs every 700 new objects, and slows imports and bulk work.
        gc.set_threshold(50_000)
        # A name with an accent must not crash a terminal that cannot show it.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except MonitorError as error:
            note(f"Error: {error}")
            ctx.exit(error.exit_code)
        except BrokenPipeError:
            # The reader, such as `head`, has all it wants.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            note(f"Error: {place}{error.strerror or error}. Fix that and run the command again.")
            ctx.exit(1)


@click.group(cls=_Monitor, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="monitor")
@click.option(
    "-c",
    "--config",
    metavar="FILE",
    help="The configuration file.  [default: $MONITOR_CONFIG, else ./monitor.toml]",
)
@click.pass_context
def main(ctx: click.Context, config: str | None) -> None:
    """Fit, agree, run, audit and price parametric rain covers.

    New here? Run: monitor demo
    """
    ctx.meta["config"] = config
