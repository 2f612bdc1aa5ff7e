"""Scheduled verification. The daemon works out what is due, and a child process computes it."""

import json
import pickle
import threading
from concurrent.futures import Future
from datetime import timedelta
from typing import Self

from monitor import __version__, logs
from monitor.analysis.losses import catalogue_hash
from monitor.analysis.verify import TRIED, UNVERIFIED
from monitor.concurrency.children import Child
from monitor.concurrency.threads import POLL_SECONDS, ends_within, in_background
from monitor.errors import describe
from monitor.jsonable import digest
from monitor.store import Transaction, conditions, verifications
from monitor.store.conditions import Condition
from monitor.store.contracts import readable_contracts
from monitor.workspace import Workspace

_SECONDS_TO_END = 3
_CHILD = "monitor.daemon.reverification_child"
# With nothing changed a failure is still tried daily, since its cause may have been a full disk.
_RETRY_AFTER = timedelta(days=1)


class Reverifier:
    """A chore for the daemon. Leaving the context ends any verification that is under way."""

    def __init__(self, workspace: Workspace, stop: threading.Event) -> None:
        self._workspace, self._stop = workspace, stop
        self._closed = threading.Event()
        self._working: Future[None] | None = None
        self._problem: str | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._closed.set()
        if self._working:
            ends_within(self._working, _SECONDS_TO_END)  # It may be waiting for the database.

    def __call__(self) -> None:
        """Start on what is due, unless that is in hand. Returns at once."""
        busy = self._working and not self._working.done()
        if not busy and not self._stopping():
            self._working = in_background(self._work)

    def finish(self) -> None:
        """Wait until all that is due now is stored, has failed, or is in another daemon's hands."""
        self._wait()
        self()
        self._wait()

    def _wait(self) -> None:
        if self._working:
            self._working.result()

    def _stopping(self) -> bool:
        return self._stop.is_set() or self._closed.is_set()

    def _work(self) -> None:
        try:
            if due(self._workspace):
                with self._workspace.store.exclusively("verification") as ours:
                    # Asked again, because another daemon may just have done it.
                    waiting = due(self._workspace) if ours else {}
                    while waiting and not self._stopping():
                        self._run_child(waiting)
            self._problem = None
        except Exception as error:
            if describe(error) != self._problem:
                logs.error("verification.failed", problem=describe(error))
            self._problem = describe(error)

    def _run_child(self, waiting: dict[str, str]) -> None:
        """Takes each programme out of `waiting` as the child answers for it, or dies on it."""
        request = pickle.dumps((self._workspace.config, self._workspace.now(), list(waiting)))
        child = Child(_CHILD)
        in_background(lambda: self._end_on_stop(child))
        with child.answers as lines:
            try:
                child.send(request)
                for line in lines:
                    name, problem = json.loads(line)
                    self._conclude(name, waiting.pop(name), problem)
            finally:
                child.kill()
        # A service manager signals every process at once, so ours may be on its way.
        if waiting and not self._closed.is_set() and not self._stop.wait(1):
            name = next(iter(waiting))
            problem = (
                f"The process that verifies ended early (status {child.exit_status}), perhaps for "
                "lack of memory. Run `monitor verify` to see why."
            )
            self._conclude(name, waiting.pop(name), problem)

    def _end_on_stop(self, child: Child) -> None:
        while child.exit_status is None:
            if self._closed.wait(POLL_SECONDS) or self._stop.is_set():
                child.kill()
                return

    def _conclude(self, name: str, attempt: str, problem: str | None) -> None:
        if problem is None:
            logs.info("verification.stored", programme=name)
            return
        now = self._workspace.now()
        with self._workspace.store.write() as transaction:
            before = conditions.current(transaction, UNVERIFIED).get(name)
            failure = Condition(UNVERIFIED, name, problem, before.since if before else now)
            conditions.record(transaction, [failure, Condition(TRIED, name, attempt, now)])
        if before is None or before.message != problem:
            logs.warning("verification.failed", programme=name, problem=problem)


def due(workspace: Workspace) -> dict[str, str]:
    """The programmes to verify now, each with a hash of all that the attempt would rest on."""
    config, now, found = workspace.config, workspace.now(), {}
    hashes = {
        name: catalogue_hash(programme.catalogue)
        for name, programme in config.programmes.items()
        if programme.catalogue and not programme.is_season
    }
    with workspace.store.read() as transaction:
        tried, fits = conditions.current(transaction, TRIED), verifications.newest_fits(transaction)
        marks, agreed = verifications.marks(transaction), readable_contracts(transaction, hashes)[0]
        wanted = {
            name: programme
            for name, programme in config.programmes.items()
            if name in hashes
            and (
                programme.model
                or programme.index
                or name in agreed
                or (name, programme.source) in fits
            )
        }
        for name, programme in wanted.items():
            every = timedelta(programme.verify_every_days or config.settings.verify_every_days)
            if name in marks and name not in tried:
                computed_at, inputs = marks[name]
                if inputs == hashes[name] and now - computed_at < every:
                    continue
            model = [
                fits.get((name, programme.source)),
                name in agreed and agreed[name].newest.hash,
            ]
            attempt = digest([model, _inputs(workspace, transaction, name, hashes)])
            failed = tried.get(name)
            if not failed or failed.message != attempt or now - failed.since >= _RETRY_AFTER:
                found[name] = attempt
    if gone := tried.keys() - wanted.keys():
        with workspace.store.write() as transaction:
            for kind in (UNVERIFIED, TRIED):
                conditions.clear(transaction, kind, gone)
    return found


def _inputs(
    workspace: Workspace, transaction: Transaction, name: str, hashes: dict[str, str]
) -> list[object]:
    """What could mend a failure: settings, files, more rain, or a new release."""
    programme = workspace.programme(name)
    pool = workspace.config.programmes.items() if programme.pool else [(name, programme)]
    names = [other for other, its in pool if its.pool == programme.pool]
    files = [series.path for series in programme.series.values()]
    return [
        __version__,
        programme.model_dump(),
        [hashes.get(other) for other in names],
        [path.stat().st_mtime_ns for path in files if path.exists()],
        verifications.versions_stored(transaction, names),
    ]
