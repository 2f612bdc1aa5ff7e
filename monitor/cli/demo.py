"""`demo`."""

import logging
import os
import shlex
import shutil
import sys
from pathlib import Path

import click

from monitor import logs
from monitor.cli.output import printable, say

_QUERY = "SELECT programme, day, index_value FROM decision_history WHERE outcome = 'trigger'"


@click.command()
@click.argument("folder", type=click.Path(path_type=Path), default="monitor-demo")
def demo(folder: Path) -> None:
    """Fit, verify, agree and run covers for Jamaica, offline and on simulated rain.

    It leaves FOLDER (./monitor-demo) for the other commands to work on, and overwrites nothing.
    """
    from monitor.demo.folder import claim

    logs.configure(level=logging.WARNING)
    ours = claim(folder.expanduser())
    say("A flood cover for Jamaica. The flood dates are real (Figueiredo et al., 2018).")
    say("The rain is SIMULATED, and so is every figure below.")
    if ours != folder.expanduser():
        say(f"{folder} holds an earlier demo, so this one is in {ours}.")

    from monitor.cli.payments import show_statement
    from monitor.demo.story import tell_story

    tell_story(ours.absolute(), _show, show_statement)
    _show_next(ours)


def _show(text: str) -> None:
    """Unwrapped, so that a command can be copied."""
    click.echo("\n".join(map(printable, text.split("\n"))))


def _show_next(folder: Path) -> None:
    from monitor.demo.floods import FIRST_DAY, LAST_DAY
    from monitor.demo.folder import PROGRAMME
    from monitor.demo.season import STORM_DAY

    lines = ["", "Try:"]
    if theirs := [name for name in ("MONITOR_CONFIG", "MONITOR_DATABASE") if os.environ.get(name)]:
        lines.append(f"  unset {' '.join(theirs)}")
    activate = Path(sys.prefix, "bin", "activate")
    if shutil.which("monitor") != str(activate.with_name("monitor")) and activate.exists():
        lines.append(f"  . {shlex.quote(str(activate))}")
    lines += [
        f"  cd {shlex.quote(str(folder))}",
        "  monitor status",
        "  monitor serve    # the storm desk; it needs the extra web",
        f"  monitor verify {PROGRAMME}",
        f"  monitor explain {PROGRAMME} {STORM_DAY}",
        f'  sqlite3 -header monitor.db "{_QUERY}"',
        "",
        "For real rain (this needs the internet), from that folder:",
        "  monitor init -c real/monitor.toml --source cmorph --region jamaica.geojson \\",
        f"    --catalogue floods.csv --from {FIRST_DAY} --through {LAST_DAY}",
        "It prints the commands that follow.",
    ]
    _show("\n".join(lines))
