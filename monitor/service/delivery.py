"""Delivering alerts at least once. Each target has a thread, so a dead one delays no other."""

import threading
import time
from dataclasses import replace
from datetime import timedelta

from monitor import logs
from monitor.alerts import DeliveryError, Message, open_channel
from monitor.config.alerts import AlertTarget
from monitor.errors import InputError, MonitorError, describe
from monitor.service.phrases import count
from monitor.service.workspace import Workspace
from monitor.store import Transaction, outbox
from monitor.store.outbox import Alert, Delivery

_FIRST_RETRY = timedelta(seconds=5)
_SLOWEST_RETRY = timedelta(hours=1)
_RETRY_REFUSED_PAYOUT = timedelta(hours=6)
_LESSER_ALERTS_TRIED_FOR = timedelta(days=7)
_SECONDS_SPENT_FAILING = 10  # then the rest wait for the target's next turn


class Courier:
    """Its first visit to a target ignores back-off, since a restart often follows a repair."""

    def __init__(
        self, workspace: Workspace, stop: threading.Event, *, patient: bool = False
    ) -> None:
        """A `patient` courier waits for another process that is sending to the same target."""
        self._workspace, self._stop, self._patient = workspace, stop, patient
        self._threads: dict[str, threading.Thread] = {}
        self._visited: dict[str, AlertTarget] = {}
        self._lock = threading.Lock()

    def dispatch(self) -> None:
        """Start sending whatever is due, and return at once."""
        with self._lock:
            targets, now = self._workspace.config.settings.alerts, self._workspace.now()
            for delivery in self._route():
                name = delivery.target
                eager = self._visited.get(name) != targets[name]
                due = eager or (delivery.next_attempt_at and delivery.next_attempt_at <= now)
                if due and not (name in self._threads and self._threads[name].is_alive()):
                    self._visited[name] = targets[name]
                    arguments = (name, targets[name], eager)
                    self._threads[name] = threading.Thread(
                        target=self._visit, args=arguments, daemon=True
                    )
                    self._threads[name].start()

    def wait(self, seconds_after_stop: float = 3) -> None:
        """Until every visit is over. One cut short by a stop is simply made again later."""
        threads = list(self._threads.values())
        while any(thread.is_alive() for thread in threads) and not self._stop.wait(0.02):
            pass
        deadline = time.monotonic() + seconds_after_stop
        for thread in threads:
            thread.join(max(deadline - time.monotonic(), 0))

    def _route(self) -> list[Delivery]:
        """Give new alerts their targets as the file has them now. Gives what is still unsent."""
        config, store = self._workspace.config, self._workspace.store
        targets = config.settings.alerts

        def routes(transaction: Transaction) -> dict[int, list[str]]:
            found = {}
            for alert in outbox.unrouted(transaction):
                programme = config.programmes.get(alert["programme"])
                names = programme.alerts if programme else ()
                wanting = [name for name in names if alert["kind"] in targets[name].kinds]
                # A payout waits for as long as it takes until somebody is there to be told.
                if wanting or alert["kind"] != "payout":
                    found[alert["id"]] = wanting
            return found

        with store.read() as transaction:
            unsent = outbox.unsent(transaction)
            if not routes(transaction) and all(delivery.target in targets for delivery in unsent):
                return unsent
        with store.write() as transaction:
            for delivery in outbox.unsent(transaction):
                if delivery.target not in targets:
                    outbox.drop(transaction, delivery)
            for number, names in routes(transaction).items():
                outbox.route(transaction, number, names, self._workspace.now())
            return outbox.unsent(transaction)

    def _visit(self, name: str, target: AlertTarget, eager: bool) -> None:
        try:
            while not self._stop.is_set():
                with self._workspace.store.exclusively(f"alerts.{name}") as ours:
                    if ours:
                        self._send_due(name, target, eager)
                if ours or not self._patient or self._stop.wait(0.1):
                    return
        except Exception as error:
            logs.error("alert.interrupted", target=name, problem=describe(error))

    def _send_due(self, name: str, target: AlertTarget, eager: bool) -> None:
        store, seconds_failing = self._workspace.store, 0.0
        with store.read() as transaction:
            # Those tried least go first, so that one bad alert cannot block the rest.
            unsent = sorted(
                outbox.unsent(transaction, name), key=lambda delivery: delivery.attempts
            )
            work = [(delivery, outbox.alert(transaction, delivery.alert)) for delivery in unsent]
        for delivery, alert in work:
            if self._stop.is_set() or seconds_failing > _SECONDS_SPENT_FAILING:
                return
            moment = delivery.next_attempt_at
            if moment is None or not (eager or moment <= self._workspace.now()):
                continue
            started = time.monotonic()
            error = _send(name, target, alert)
            with store.write() as transaction:
                outbox.update(transaction, self._after(delivery, alert, error))
            about = {"target": name, "kind": alert.kind, "alert_id": alert.alert_id}
            if error is None:
                logs.info("alert.sent", **about)
                continue
            logs.warning(
                "alert.failed", **about, attempts=delivery.attempts + 1, problem=str(error)
            )
            seconds_failing += time.monotonic() - started
            if error.retry_after_seconds:
                self._stop.wait(0 if self._patient else min(error.retry_after_seconds, 3600))
                return

    def _after(self, delivery: Delivery, alert: Alert, error: DeliveryError | None) -> Delivery:
        now, tried = self._workspace.now(), replace(delivery, attempts=delivery.attempts + 1)
        if error is None:
            return replace(tried, state="sent", sent_at=now, next_attempt_at=None, problem=None)
        tried, payout = replace(tried, problem=str(error)), alert.kind == "payout"
        if error.permanent or not (payout or now < alert.created_at + _LESSER_ALERTS_TRIED_FOR):
            again = now + _RETRY_REFUSED_PAYOUT if payout else None
            return replace(tried, state="failed", next_attempt_at=again)
        wait = min(_FIRST_RETRY * 2 ** min(delivery.attempts, 20), _SLOWEST_RETRY)
        return replace(tried, state="pending", next_attempt_at=now + wait)


def _send(name: str, target: AlertTarget, alert: Alert) -> DeliveryError | None:
    message = Message(
        alert.alert_id, alert.kind, alert.created_at, alert.data, alert.title, alert.text
    )
    try:
        open_channel(name, target).send(message)
    except DeliveryError as error:
        return error
    except MonitorError as error:
        return DeliveryError(str(error))  # A secret that is not set may be there next time.
    return None


def send_again(workspace: Workspace, alert_id: str | None) -> tuple[int, list[str]]:
    """Gives how many deliveries were tried again, and what is still undelivered."""
    with workspace.store.write() as transaction:
        number = outbox.send_again(transaction, alert_id, workspace.now())
    if alert_id and not number:
        raise InputError(
            f"No alert with a target has the id {alert_id}. `monitor alerts` lists them."
        )
    courier = Courier(workspace, threading.Event(), patient=True)
    courier.dispatch()
    courier.wait()
    return number, undelivered(workspace)


def undelivered(workspace: Workspace) -> list[str]:
    """One line for each target that has not taken an alert."""
    by_target: dict[str, list[Delivery]] = {}
    with workspace.store.read() as transaction:
        for delivery in outbox.unsent(transaction):
            if delivery.problem:
                by_target.setdefault(delivery.target, []).append(delivery)
    lines = []
    for target, stuck in by_target.items():
        failed = [delivery for delivery in stuck if delivery.state == "failed"]
        how = "failed for good" if failed else "not delivered yet"
        step = (
            "Mend the target, then run: monitor alerts --resend"
            if failed
            else "It is being retried."
        )
        some = failed or stuck
        lines.append(f"{count(len(some), 'alert')} to {target} {how}: {some[-1].problem} {step}")
    return lines
