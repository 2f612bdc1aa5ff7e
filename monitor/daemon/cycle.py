"""One cycle: fetch what is due, decide, pay, and hand the alerts to the courier."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from datetime import date
from functools import partial

from monitor import logs
from monitor.concurrency.threads import in_background
from monitor.daemon import failures, reminders, staleness
from monitor.daemon.failures import Failures, Subject
from monitor.daemon.watchdog import Watchdog
from monitor.errors import StoreError, describe
from monitor.ingest import covariates
from monitor.ingest.fetch_queue import Fetcher
from monitor.ingest.intake import Refusal
from monitor.ingest.watches import Watch, forget_unwanted, watches
from monitor.ledger import witness
from monitor.ledger.decide import decide
from monitor.ledger.safekeeping import keep_safe
from monitor.ledger.suspect_text import about_refusals
from monitor.notices import tell
from monitor.settlement.contract import Contract
from monitor.store import Transaction, conditions
from monitor.store.conditions import Condition
from monitor.store.contracts import agreed_readings, live_programmes, readable_contracts
from monitor.workspace import Workspace

_SECONDS_BETWEEN_LOOKS = 0.2
_SECONDS_TO_FINISH = 2
_SECONDS_BETWEEN_REPORTS = 10
_HUNG = (
    "Reading it has hung, so its programmes are not being decided. Check its disk or its network, "
    "then restart the daemon."
)

Fetched = list[str] | None  # the source's problems; None if another daemon is fetching it


class Cycles:
    """Sources are fetched side by side, and a slow one carries on into later cycles.

    A programme is decided only when its source is between fetches, so never on half a delivery.
    """

    def __init__(
        self,
        workspace: Workspace,
        stop: threading.Event,
        after_deciding: Callable[[], None],
        watchdog: Watchdog,
    ) -> None:
        self._workspace, self._stop, self._after_deciding = workspace, stop, after_deciding
        self._watchdog = watchdog
        self._fetching: dict[str, Future[Fetched]] = {}
        self._asked_before: dict[str, object] = {}
        self._covariates_stored: dict[str, str] = {}

    def close(self) -> None:
        """A fetch that has hung is left behind. What it had not stored is asked for again."""
        wait(self._fetching.copy().values(), _SECONDS_TO_FINISH)

    def fetch_has_ended(self) -> bool:
        """Whether a fetch that outlasted its cycle is waiting for the next."""
        return any(future.done() for future in self._fetching.copy().values())

    def run(
        self, *, through: date | None = None, patience_seconds: float | None = None
    ) -> list[str]:
        """Gives the problems that stand. With no limit on patience, every source is waited for."""
        workspace = self._workspace
        witness.require_its_store(workspace)
        keep_safe(workspace)
        witnessed = witness.read(workspace)
        with workspace.store.read() as transaction:
            agreed, unreadable = readable_contracts(transaction)
            today = workspace.today()
            live = live_programmes(transaction, agreed, today)
            watched = watches(agreed.values(), agreed_readings(transaction), live, today)
            lost = witness.all_lost(workspace, witnessed, transaction)
        for source in witness.sources_read_anew(lost, agreed):
            watched.pop(source, None)
        for source in watched.keys() - self._fetching.keys():
            fetch = partial(
                self._fetch, source, watched[source], through, patient=patience_seconds is None
            )
            self._fetching[source] = in_background(fetch)
        failing = {Subject("programme", name): str(error) for name, error in unreadable.items()}
        failing |= self._store_covariates(agreed, live)
        fetched, undecided = self._decide_as_fetched(agreed, through, patience_seconds, failing)
        if self._stop.is_set():
            return []
        unfinished = watched.keys() - fetched
        failing |= {work: _HUNG for work in self._watchdog.hung() if isinstance(work, Subject)}
        untried = {Subject("source", name) for name in unfinished}
        untried |= {Subject("programme", name) for name in undecided}
        return self._conclude(list(agreed.values()), failing, untried, unfinished, through)

    def _decide_as_fetched(
        self,
        agreed: dict[str, Contract],
        through: date | None,
        patience: float | None,
        failing: Failures,
    ) -> tuple[set[str], set[str]]:
        """A programme waits for its own source, and is decided again after its fallback.

        Adds to `failing`. Gives the sources that were fetched, and the programmes still waiting.
        """
        deadline = math.inf if patience is None else time.monotonic() + patience
        fetched: set[str] = set()
        finished: set[str] = set()
        undecided = set(agreed)
        while not self._stop.is_set():
            busy = self._fetching.keys() | (finished - fetched)
            due = {name for name in undecided if busy.isdisjoint(agreed[name].first_sources)}
            failed = decide(self._workspace, due, through, self._stop)
            failing |= {Subject("programme", name): reason for name, reason in failed.items()}
            self._after_deciding()
            undecided -= due
            done = self._wait_for_a_fetch(deadline)
            if not done:
                break
            for source in [name for name, future in self._fetching.items() if future in done]:
                finished.add(source)
                if self._collect(source, failing):
                    fetched.add(source)
                    undecided |= {name for name, one in agreed.items() if source in one.sources}
        return fetched, undecided

    def _collect(self, source: str, failing: Failures) -> bool:
        """Whether a fetch that has ended stored all that it got."""
        try:
            problems = self._fetching.pop(source).result()
        except StoreError as error:
            failing[Subject("source", source)] = str(error)
            return False
        if problems:
            failing[Subject("source", source)] = "\n".join(problems[:5])
        return problems is not None

    def _wait_for_a_fetch(self, deadline: float) -> set[Future[Fetched]]:
        while self._fetching and not self._stop.is_set():
            seconds = min(max(deadline - time.monotonic(), 0), _SECONDS_BETWEEN_LOOKS)
            done = wait(self._fetching.values(), seconds, FIRST_COMPLETED).done
            if done or not seconds:
                return done
        return set()

    def _fetch(
        self, name: str, feeds: dict[str, Watch], through: date | None, *, patient: bool
    ) -> Fetched:
        while not self._stop.is_set():
            with (
                self._watchdog.watching(Subject("source", name)),
                self._workspace.store.exclusively(f"sources.{name}") as ours,
            ):
                if ours:
                    forget_unwanted(self._workspace, name, feeds)
                    # A replaced reading's days are the earlier ones, and come first in a stuck run.
                    in_order = sorted(feeds.values(), key=lambda watch: watch.last_day)
                    return [p for one in in_order for p in self._feed(name, one.feed, one, through)]
            if not patient:
                break
            self._stop.wait(0.1)
        return None

    def _feed(self, name: str, feed: str, watch: Watch, through: date | None) -> list[str]:
        reported_at = time.monotonic()

        def report(done: int, total: int) -> None:
            nonlocal reported_at
            if time.monotonic() - reported_at > _SECONDS_BETWEEN_REPORTS:
                reported_at = time.monotonic()
                logs.info("rain.fetching", source=name, done=done, days=total)

        try:
            source = self._workspace.source(name, watch.reading)
            eager, self._asked_before[feed] = self._asked_before.get(feed) is not source, source
            fetcher = Fetcher(self._workspace, source, watch, through, eager, self._stop)
            problems = fetcher.fetch(report, self._tell_of_refusals)
        except StoreError:
            raise
        except Exception as error:
            problems = [describe(error)]
        return problems if watch.live else []

    def _tell_of_refusals(self, transaction: Transaction, refusals: list[Refusal]) -> None:
        agreed, _ = readable_contracts(transaction)
        notices = about_refusals(self._workspace, transaction, agreed.values(), refusals)
        tell(self._workspace, transaction, notices)

    def _store_covariates(self, agreed: dict[str, Contract], live: set[str]) -> Failures:
        """As with rain, trouble with the file of a finished cover is no longer news."""
        failing = {}
        for name, contract in agreed.items():
            try:
                for series, checksum in covariates.read_agreed(self._workspace, contract):
                    if self._covariates_stored.get(series.key) != checksum:
                        with self._workspace.store.write() as transaction:
                            covariates.store(self._workspace, transaction, series)
                        self._covariates_stored[series.key] = checksum
            except StoreError:
                raise
            except Exception as error:
                if name in live:
                    failing[Subject("programme", name)] = describe(error)
        return failing

    def _conclude(
        self,
        agreed: list[Contract],
        failing: Failures,
        untried: set[Subject],
        unfinished: set[str],
        through: date | None,
    ) -> list[str]:
        """What was failing, and was not tried this time, is still failing."""
        workspace, now = self._workspace, self._workspace.now()
        with workspace.store.write() as transaction:
            before, after = failures.keep(transaction, failing, untried, now)
            # A cycle that stops short of today cannot tell whether a source is late.
            if through is None:
                staleness.warn_of_time_passing(workspace, transaction, agreed, unfinished)
            reminders.remind_of_overdue_payouts(workspace, transaction)
            restored = witness.warn_of_lost_rows(workspace, transaction)
            seconds = str(workspace.config.settings.cycle_seconds)
            conditions.record(transaction, [Condition("cycle", "last", seconds, now)])
        failures.log_changes(before, after)
        self._after_deciding()
        return failures.sentences(after) + restored
