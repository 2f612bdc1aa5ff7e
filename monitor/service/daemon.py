"""The scheduler. One UTC interval job, with no job store: our own tables say what is due."""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC, date, datetime

from monitor import __version__, logs
from monitor.config.section import read_secret
from monitor.errors import MonitorError, describe
from monitor.service import systemd
from monitor.service.cycle import Cycles
from monitor.service.delivery import Courier, undelivered
from monitor.service.health import service_problems
from monitor.service.workspace import Workspace
from monitor.store import StoreError, conditions

_SECONDS_BETWEEN_DISPATCHES = 5
_SECONDS_WAITING_FOR_SOURCES = 20
_HUNG_AFTER_SECONDS = 3600


def run_once(
    workspace: Workspace, through: date | None = None, stop: threading.Event | None = None
) -> list[str]:
    """One cycle, with its alerts sent. Gives the problems that stand afterwards."""
    stop = stop or threading.Event()
    courier = Courier(workspace, stop, patient=True)
    cycles = Cycles(workspace, stop, courier.dispatch)
    try:
        _record_file_problem(workspace, None)
        problems = cycles.run(through=through)
        courier.wait()
        courier.dispatch()  # for alerts written while their target was being visited
        courier.wait()
    except BaseException:
        stop.set()
        raise
    finally:
        cycles.close()
    _ping_if_healthy(workspace)
    return problems + undelivered(workspace)


class Daemon:
    """`chores` run after each cycle. They return quickly, and do any long work elsewhere."""

    def __init__(
        self, workspace: Workspace, stop: threading.Event, chores: Sequence[Callable[[], None]] = ()
    ) -> None:
        self._workspace, self._stop, self._chores = workspace, stop, chores
        self._courier = Courier(workspace, stop)
        self._cycles = Cycles(workspace, stop, self._courier.dispatch)
        self._cycle_began: float | None = None
        self._file_problem: str | None = None

    def run(self) -> None:
        """Until `stop` is set."""
        from apscheduler.schedulers.background import BackgroundScheduler

        self._open_store()
        seconds = self._workspace.config.settings.cycle_seconds
        scheduler = BackgroundScheduler(timezone=UTC)
        job = scheduler.add_job(
            self._cycle,
            "interval",
            seconds=seconds,
            next_run_time=datetime.now(UTC),
            coalesce=True,
            misfire_grace_time=None,
            max_instances=1,
        )
        scheduler.start()
        logs.info("daemon.started", version=__version__, cycle_seconds=seconds)
        systemd.notify("READY=1")
        watchdog = threading.Thread(target=self._feed_watchdog, daemon=True)
        watchdog.start()
        try:
            while not self._stop.wait(min(seconds, _SECONDS_BETWEEN_DISPATCHES)):
                if seconds != self._workspace.config.settings.cycle_seconds:
                    seconds = self._workspace.config.settings.cycle_seconds
                    job.reschedule("interval", seconds=seconds)
                with suppress(Exception):  # The cycle dispatches too, and logs any failure.
                    self._courier.dispatch()
        finally:
            self._stop.set()
            systemd.notify("STOPPING=1")
            scheduler.shutdown()
            self._cycles.close()
            self._courier.wait()
            logs.info("daemon.stopped")

    def _open_store(self) -> None:
        """A database that is too new stops us. One that is out of reach may come back."""
        try:
            with self._workspace.store.read():
                pass
        except StoreError as error:
            logs.error("store.failed", problem=str(error))

    def _feed_watchdog(self) -> None:
        """A cycle that hangs stops the messages, and systemd restarts us."""
        seconds = systemd.watchdog_seconds()
        while seconds and not self._stop.is_set():
            began = self._cycle_began
            if began is None or time.monotonic() - began < _HUNG_AFTER_SECONDS:
                systemd.notify("WATCHDOG=1")
            self._stop.wait(seconds)

    def _cycle(self) -> None:
        self._cycle_began = time.monotonic()
        with _logged("cycle.failed"):
            self._reread_file()
            problems = self._cycles.run(patience_seconds=_SECONDS_WAITING_FOR_SOURCES)
            logs.debug("cycle.finished", problems=len(problems))
            if not self._stop.is_set():
                _ping_if_healthy(self._workspace)
        for chore in self._chores:
            with _logged("chore.failed"):
                if not self._stop.is_set():
                    chore()
        self._cycle_began = None

    def _reread_file(self) -> None:
        problem = None
        try:
            if self._workspace.reload() or self._file_problem:
                logs.info("config.reloaded", file=self._workspace.config.path)
        except Exception as error:
            problem = f"The file is broken, so the last good one is in use. {describe(error)}"
            if problem != self._file_problem:
                logs.error("config.broken", problem=problem)
        self._file_problem = problem
        _record_file_problem(self._workspace, problem)


@contextmanager
def _logged(key: str) -> Iterator[None]:
    """The daemon outlives any failure, and tries again next time."""
    try:
        yield
    except Exception as error:
        logs.error(key, problem=describe(error))


def _record_file_problem(workspace: Workspace, problem: str | None) -> None:
    with workspace.store.write() as transaction:
        conditions.replace(
            transaction, "config", {"file": problem} if problem else {}, workspace.now()
        )


def _ping_if_healthy(workspace: Workspace) -> None:
    heartbeat = workspace.config.settings.heartbeat
    if heartbeat is None or service_problems(workspace):
        return
    from monitor.alerts.heartbeat import ping

    try:
        ping(
            heartbeat.url
            or read_secret("url", heartbeat.url_env, heartbeat.url_file, where="heartbeat")
            or ""
        )
    except MonitorError as error:
        logs.warning("heartbeat.failed", problem=str(error))
