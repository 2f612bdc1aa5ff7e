"""The scheduler. One UTC interval job, with no job store: our own tables say what is due."""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import UTC, date, datetime

from monitor import __version__, logs
from monitor.concurrency.threads import ends_before, ends_within, in_background
from monitor.config.section import read_secret
from monitor.daemon import systemd
from monitor.daemon.cycle import Cycles
from monitor.daemon.delivery import Courier, undelivered
from monitor.daemon.health import service_problems
from monitor.daemon.watchdog import Watchdog
from monitor.errors import MonitorError, StoreError, describe
from monitor.ledger import witness
from monitor.store import conditions
from monitor.store.database import MovedStore
from monitor.workspace import Workspace

_SECONDS_BETWEEN_DISPATCHES = 5
_SECONDS_WAITING_FOR_SOURCES = 20
_SECONDS_TO_FINISH = 3
_WATCHDOG_PERIODS_UNTIL_HUNG = 30


def run_once(
    workspace: Workspace, through: date | None = None, stop: threading.Event | None = None
) -> list[str]:
    """One cycle, with its alerts sent. Gives the problems that stand afterwards."""
    witness.require_its_store(workspace)
    stop = stop or threading.Event()
    courier = Courier(workspace, stop, patient=True)
    cycles = Cycles(workspace, stop, courier.dispatch, Watchdog())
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
    if not stop.is_set():
        _ping_if_healthy(workspace, logs.Trouble("heartbeat"))
    return problems + undelivered(workspace)


class Daemon:
    """`chores` run after each cycle. They return quickly, and do any long work elsewhere."""

    def __init__(
        self, workspace: Workspace, stop: threading.Event, chores: Sequence[Callable[[], None]] = ()
    ) -> None:
        self._workspace, self._stop, self._chores = workspace, stop, chores
        self._courier = Courier(workspace, stop)
        period = systemd.watchdog_seconds()
        self._watchdog = Watchdog(period * _WATCHDOG_PERIODS_UNTIL_HUNG) if period else Watchdog()
        self._cycles = Cycles(workspace, stop, self._courier.dispatch, self._watchdog)
        self._idle_since: float | None = None
        self._file_problem: str | None = None
        self._cycle_trouble, self._ping_trouble = logs.Trouble("cycle"), logs.Trouble("heartbeat")
        self._chore_troubles = [logs.Trouble("chore") for _ in chores]

    def run(self) -> None:
        """Until `stop` is set. This thread never waits for a source, a target or the database."""
        from apscheduler.schedulers.background import BackgroundScheduler

        self._workspace.store.on_commit = self._watchdog.beat
        self._until_stopped(self._open_store)
        seconds = self._cycle_seconds
        scheduler = BackgroundScheduler(timezone=UTC)
        job = scheduler.add_job(
            self._until_stopped,
            "interval",
            args=[self.cycle],
            seconds=seconds,
            next_run_time=datetime.now(UTC),
            coalesce=True,
            misfire_grace_time=None,
            max_instances=1,
        )
        logs.info("daemon.started", version=__version__, cycle_seconds=seconds)
        scheduler.start()
        systemd.notify("READY=1")
        in_background(self._feed_watchdog)
        in_background(self._retry_alerts)
        try:
            while not self._stop.wait(1):
                if seconds != self._cycle_seconds:
                    seconds = self._cycle_seconds
                    job.reschedule("interval", seconds=seconds)
                if self._cannot_wait():
                    job.modify(next_run_time=datetime.now(UTC))
        finally:
            self._stop.set()
            systemd.notify("STOPPING=1")
            scheduler.shutdown()
            self._cycles.close()
            self._courier.wait()
            logs.info("daemon.stopped")

    @property
    def _cycle_seconds(self) -> float:
        return self._workspace.config.settings.cycle_seconds

    def _cannot_wait(self) -> bool:
        """A slow source has delivered, or the scheduler is late because the clock was set back."""
        since = self._idle_since
        if since is None:
            return False
        late = time.monotonic() - since > self._cycle_seconds + 1
        return late or (self._cycles.fetch_has_ended() and not self._cycle_trouble.stands)

    def _until_stopped(self, work: Callable[[], None]) -> None:
        """Work that outlasts a stop is left behind, and the database rolls it back."""
        future = in_background(work)
        if ends_before(future, self._stop.is_set) or ends_within(future, _SECONDS_TO_FINISH):
            future.result()

    def _open_store(self) -> None:
        """A store that is too new, moved or not ours stops us. One out of reach may come back."""
        try:
            witness.require_its_store(self._workspace)
            with self._workspace.store.read() as transaction:
                self._workspace.store.refuse_if_moved(transaction)
        except MovedStore:
            raise
        except StoreError as error:
            self._cycle_trouble.failed(str(error))

    def _retry_alerts(self) -> None:
        while not self._stop.wait(min(self._cycle_seconds, _SECONDS_BETWEEN_DISPATCHES)):
            with suppress(Exception):  # The cycle dispatches too, and logs any failure.
                self._courier.dispatch()

    def _feed_watchdog(self) -> None:
        """A cycle or a fetch that hangs stops the messages, and systemd restarts us."""
        period, trouble = systemd.watchdog_seconds(), logs.Trouble("watchdog")
        while period and not self._stop.is_set():
            if hung := self._watchdog.hung():
                seconds = self._watchdog.hung_after_seconds
                trouble.failed(
                    f"No progress for {seconds:g} s: {', '.join(sorted(map(str, hung)))}."
                )
            else:
                trouble.mended()
                systemd.notify("WATCHDOG=1")
            self._stop.wait(period / 3)

    def cycle(self) -> None:
        self._idle_since = None
        with self._watchdog.watching("the cycle"):
            with _outliving(self._cycle_trouble):
                self._reread_file()
                # Waiting into the next cycle's turn would delay every other source.
                patience = min(_SECONDS_WAITING_FOR_SOURCES, self._cycle_seconds / 2)
                problems = self._cycles.run(patience_seconds=patience)
                logs.debug("cycle.finished", problems=len(problems))
                if not self._stop.is_set():
                    _ping_if_healthy(self._workspace, self._ping_trouble)
            for chore, trouble in zip(self._chores, self._chore_troubles, strict=True):
                if not self._stop.is_set():
                    with _outliving(trouble):
                        chore()
        self._idle_since = time.monotonic()

    def _reread_file(self) -> None:
        problem = None
        try:
            if self._workspace.reload() or self._file_problem:
                logs.info("config.reloaded", file=self._workspace.config.path)
        except Exception as error:
            problem = (
                "The configuration file has an error, so its last valid version is in use. "
                f"{describe(error)}"
            )
            if problem != self._file_problem:
                logs.error("config.broken", problem=problem)
        self._file_problem = problem
        _record_file_problem(self._workspace, problem)


@contextmanager
def _outliving(trouble: logs.Trouble) -> Iterator[None]:
    """The daemon outlives any failure, and tries again next time."""
    try:
        yield
    except Exception as error:
        trouble.failed(describe(error))
    else:
        trouble.mended()


def _record_file_problem(workspace: Workspace, problem: str | None) -> None:
    with workspace.store.write() as transaction:
        conditions.replace(
            transaction, "config", {"file": problem} if problem else {}, workspace.now()
        )


def _ping_if_healthy(workspace: Workspace, trouble: logs.Trouble) -> None:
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
        trouble.failed(str(error))
    else:
        trouble.mended()
