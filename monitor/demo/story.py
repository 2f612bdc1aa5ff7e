"""From rain to a payout, a transfer and a statement, by the code that the commands run."""

import os
import textwrap
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from monitor.analysis import fits
from monitor.analysis.verify import verify_programme
from monitor.clock import ManualClock, system_clock
from monitor.concurrency.workers import one_thread
from monitor.daemon.scheduler import run_once
from monitor.days import shift
from monitor.demo import folder as files
from monitor.demo.floods import FLOODS
from monitor.demo.folder import COVER_END, COVER_START, PROGRAMME
from monitor.demo.rain import RAIN_FROM, SimulatedRain
from monitor.demo.receiver import Receiver
from monitor.demo.season import STORM_DAY, Season, morning_after
from monitor.demo.storm import COVERED_DAYS, Storm
from monitor.errors import MonitorError
from monitor.ingest.backfill import Planner, carry_out
from monitor.ledger.agree import freeze, propose
from monitor.ledger.safekeeping import keep_safe
from monitor.queries.statement import Balance, statement
from monitor.queries.studies import Study
from monitor.web.report import report_text
from monitor.workspace import Workspace

Tell = Callable[[str], None]
ShowStatement = Callable[[Workspace, list[Balance]], None]

_LAST_DAY_BEFORE_AGREEING = shift(COVER_START, -8)


def tell_story(folder: Path, tell: Tell, show_statement: ShowStatement) -> None:
    """`folder` is empty."""
    files.furnish(folder)
    rain, start = SimulatedRain(COVER_END, STORM_DAY), shift(system_clock().date(), -COVERED_DAYS)
    with Receiver() as receiver, _own_environment(receiver):
        try:
            _play(files.write_settings(folder, receiver.url, None), rain, receiver, tell)
            with Workspace(files.write_settings(folder, receiver.url, start)) as workspace:
                tell("\n6. report: one file, for the other party to read.")
                tell(_report(workspace))
                _play_storm(Storm(workspace, start, tell), rain, receiver, tell)
        finally:
            path = files.write_settings(folder, None, start)
        with Workspace(path) as workspace:
            if problems := run_once(workspace):
                raise MonitorError("\n".join(problems))
            tell("\n10. statement: what is owed, in simulated money.\n")
            show_statement(workspace, statement(workspace))


@contextmanager
def _own_environment(receiver: Receiver) -> Iterator[None]:
    """The user's store must not be written to, and their proxy cannot reach our receiver."""
    ours = {
        "MONITOR_DATABASE": "",
        "no_proxy": "127.0.0.1",
        files.SECRET_VARIABLE: receiver.secret,
    }
    theirs = {name: os.environ[name] for name in ours if name in os.environ}
    os.environ.update(ours)
    try:
        yield
    finally:
        for name in ours:
            del os.environ[name]
        os.environ.update(theirs)


def _play(path: Path, rain: SimulatedRain, receiver: Receiver, tell: Tell) -> None:
    clock = ManualClock(morning_after(_LAST_DAY_BEFORE_AGREEING))
    with Workspace(path, clock) as workspace:
        tell(f"\n1. backfill: store the simulated past. The demo's clock says {clock.now.date()}.")
        tell(_backfill(workspace, rain))
        tell(f"\n2. fit: learn the chance of a flood from the rain and the {len(FLOODS)} floods.")
        tell(_fit(workspace))
        tell("\n3. verify: score it on years that it has not seen.")
        tell(_verify(workspace))
        tell("\n4. agree: freeze the terms, before the cover starts.")
        tell(_agree(workspace))
        tell(
            "\n5. run: the daemon decides each day as its file arrives. A made-up storm is coming."
        )
        Season(workspace, clock, rain, receiver, tell).play()


def _play_storm(storm: Storm, rain: SimulatedRain, receiver: Receiver, tell: Tell) -> None:
    tell("\n7. Now each parish has a cover on 3-day rain, and a SIMULATED storm ended yesterday.")
    storm.agree()
    largest = storm.strike(rain, receiver)
    tell("\n8. notice: one page for the insured, in English, Spanish or French.")
    storm.notify(largest)
    tell("\n9. transferred: record that its money has gone.")
    storm.transfer(largest)


def _report(workspace: Workspace) -> str:
    """With the verification of step 3, which the command would make again for its age alone."""
    path = workspace.config.folder / "report.html"
    path.write_text(report_text(workspace, Study(workspace, PROGRAMME), PROGRAMME), "utf-8")
    return f"   {path}"


def _detail(*sentences: str) -> str:
    return textwrap.fill(" ".join(sentences), 96, initial_indent="   ", subsequent_indent="   ")


def _backfill(workspace: Workspace, rain: SimulatedRain) -> str:
    for year in range(RAIN_FROM.year, _LAST_DAY_BEFORE_AGREEING.year + 1):
        first = max(date(year, 1, 1), RAIN_FROM)
        last = min(date(year, 12, 31), _LAST_DAY_BEFORE_AGREEING)
        rain.write(workspace.config.folder / files.RAIN_FOLDER, first, last)
    planner = Planner(workspace, None, None)
    plans = list(planner.plans([PROGRAMME]))
    if planner.failures:
        raise planner.failures[PROGRAMME]
    days = len(carry_out(workspace, plans[0]).stored)
    return _detail(f"{days:,} days on {len(plans[0].feed.points)} cells of CMORPH's 8 km grid.")


def _fit(workspace: Workspace) -> str:
    with one_thread():
        fitted = fits.compute(fits.prepare(workspace, PROGRAMME))
    fits.keep(workspace, fitted)
    fit = fitted[0].summary
    return _detail(
        f"{fit['loss_days']} loss days in {fit['days']:,}; R2 {fit['r2']:.2f}.",
        "The rain is simulated, so this is not the paper's fit.",
        *fit["warnings"],
    )


def _verify(workspace: Workspace) -> str:
    found = verify_programme(workspace, PROGRAMME)
    return _detail(found.result.verdict.line, *found.result.summary)


def _agree(workspace: Workspace) -> str:
    agreement = freeze(workspace, propose(workspace, PROGRAMME, "demo"))
    keep_safe(workspace)
    return _detail(
        f"From {agreement.in_force_from} to {agreement.cover.end}, a flood is paid once, when a",
        f"day's probability passes {agreement.primary.schedule.threshold}.",
        f"Agreement {agreement.hash[:12]}.",
    )
