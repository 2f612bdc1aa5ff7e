"""One cycle: fetch what is due, decide, pay, and hand the alerts to the courier."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from datetime import date

from monitor import logs
from monitor.errors import MonitorError, describe
from monitor.service import covariates, vigil
from monitor.service.agreements import Contract, contracts
from monitor.service.deciding import decide
from monitor.service.fetching import Fetcher, Watch, watches
from monitor.service.workspace import Workspace
from monitor.store import StoreError, conditions, decisions
from monitor.store.conditions import Condition

_SOURCES_AT_ONCE = 8
_SECONDS_BETWEEN_REPORTS = 10

Fetched = list[str] | None  # the source's problems; None if another daemon is fetching it


class Cycles:
    """Sources are fetched side by side, and a slow one carries on into later cycles.

    A programme is decided only when its source is between fetches, so never on half a delivery.
    """

    def __init__(
        self, workspace: Workspace, stop: threading.Event, after_deciding: Callable[[], None]
    ) -> None:
        self._workspace, self._stop, self._after_deciding = workspace, stop, after_deciding
        self._pool = ThreadPoolExecutor(_SOURCES_AT_ONCE, thread_name_prefix="fetch")
        self._fetching: dict[str, Future[Fetched]] = {}
        self._asked_before: dict[str, object] = {}
        self._covariates_stored: dict[tuple[str, str], str] = {}

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    def run(
        self, *, through: date | None = None, patience_seconds: float | None = None
    ) -> list[str]:
        """Gives the problems that stand. With no limit on patience, every source is waited for."""
        workspace = self._workspace
        with workspace.store.read() as transaction:
            agreed, marks = contracts(transaction), decisions.progress(transaction)
        today = workspace.today()
        live = {
            name for name, contract in agreed.items() if contract.is_live(today, marks.get(name))
        }
        watched = watches(agreed.values(), live, today)
        for source in watched.keys() - self._fetching.keys():
            self._fetching[source] = self._pool.submit(
                self._fetch, source, watched[source], through, patient=patience_seconds is None
            )
        failures = self._store_covariates(agreed)
        fetched = self._decide_as_fetched(agreed, through, patience_seconds, failures)
        if self._stop.is_set():
            return []
        unfinished = watched.keys() - fetched.keys()
        return self._conclude(list(agreed.values()), fetched, failures, unfinished, through)

    def _decide_as_fetched(
        self,
        agreed: dict[str, Contract],
        through: date | None,
        patience: float | None,
        failures: dict[str, str],
    ) -> dict[str, list[str]]:
        """A programme waits for its own source, and is decided again after its fallback."""
        deadline = None if patience is None else time.monotonic() + patience
        fetched: dict[str, list[str]] = {}
        finished: set[str] = set()
        undecided = set(agreed)
        while not self._stop.is_set():
            busy = self._fetching.keys() | (finished - fetched.keys())
            due = {name for name in undecided if busy.isdisjoint(agreed[name].first_sources)}
            failures |= decide(self._workspace, due, through, self._stop)
            self._after_deciding()
            undecided -= due
            seconds = None if deadline is None else max(deadline - time.monotonic(), 0)
            done = wait(self._fetching.values(), seconds, FIRST_COMPLETED).done
            if not done:
                break
            for source in [name for name, future in self._fetching.items() if future in done]:
                finished.add(source)
                if (problems := self._fetching.pop(source).result()) is not None:
                    fetched[source] = problems
                    undecided |= {
                        name for name, contract in agreed.items() if source in contract.sources
                    }
        return fetched

    def _fetch(
        self, name: str, feeds: dict[str, Watch], through: date | None, *, patient: bool
    ) -> Fetched:
        while not self._stop.is_set():
            with self._workspace.store.exclusively(f"sources.{name}") as ours:
                if ours:
                    return [
                        p
                        for feed, watch in feeds.items()
                        for p in self._feed(name, feed, watch, through)
                    ]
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
            source = self._workspace.source(name)
            eager, self._asked_before[feed] = self._asked_before.get(feed) is not source, source
            problems = Fetcher(
                self._workspace, source, feed, through, eager, self._stop, report
            ).fetch(watch)
        except StoreError:
            raise
        except Exception as error:
            problems = [describe(error)]
        return problems if watch.live else []

    def _store_covariates(self, agreed: dict[str, Contract]) -> dict[str, str]:
        failures = {}
        for name, contract in agreed.items():
            try:
                for term, checksum in covariates.read_agreed(self._workspace, contract):
                    if self._covariates_stored.get((name, term.name)) != checksum:
                        with self._workspace.store.write() as transaction:
                            covariates.store(self._workspace, transaction, name, term)
                        self._covariates_stored[name, term.name] = checksum
            except StoreError:
                raise
            except MonitorError as error:
                failures[name] = str(error)
        return failures

    def _conclude(
        self,
        agreed: list[Contract],
        fetched: dict[str, list[str]],
        failures: dict[str, str],
        unfinished: set[str],
        through: date | None,
    ) -> list[str]:
        workspace, now = self._workspace, self._workspace.now()
        failing = {f"programme {name}": reason for name, reason in failures.items()}
        failing |= {
            f"source {name}": "\n".join(found[:5]) for name, found in fetched.items() if found
        }
        with workspace.store.write() as transaction:
            before = conditions.current(transaction, "failing")
            kept = before.keys() & {f"source {name}" for name in unfinished}
            failing |= {subject: before[subject].message for subject in kept}
            _, mended = conditions.replace(transaction, "failing", failing, now)
            # A cycle that stops short of today cannot tell whether a source is late.
            if through is None:
                vigil.keep_vigil(workspace, transaction, agreed, unfinished)
            seconds = str(workspace.config.settings.cycle_seconds)
            conditions.record(transaction, [Condition("cycle", "last", seconds, now)])
        for subject, message in failing.items():
            if subject not in before or before[subject].message != message:
                kind, _, name = subject.partition(" ")
                logs.error(f"{kind}.failed", **{kind: name}, problem=message)
        for subject in mended:
            kind, _, name = subject.partition(" ")
            logs.info(f"{kind}.mended", **{kind: name})
        self._after_deciding()
        return [f"The {subject} failed: {message}" for subject, message in failing.items()]
