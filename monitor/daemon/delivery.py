"""Delivering alerts at least once. Each target has a thread, so a dead one delays no other."""

import threading
import time
from concurrent.futures import Future, wait
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from monitor import logs, notices
from monitor.alerts import DeliveryError, Message, open_channel
from monitor.concurrency.threads import ends_before, in_background
from monitor.config.alerts import ABOUT_MONEY, AlertTarget
from monitor.config.file import Config
from monitor.errors import InputError, MonitorError, describe
from monitor.ledger import witness
from monitor.phrases import count
from monitor.store import outbox, views
from monitor.store.ledger import Row
from monitor.store.outbox import Alert, Delivery
from monitor.workspace import Workspace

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
        self._visits: dict[str, Future[None]] = {}
        self._visited: dict[str, AlertTarget] = {}
        self._troubles: dict[str, logs.Trouble] = {}
        self._unrecorded: dict[str, Delivery] = {}  # by target
        self._lock = threading.Lock()

    def dispatch(self) -> None:
        """Start sending whatever is due, and return at once."""
        with self._lock:
            config = self._workspace.config
            unsent, targets, now = (
                self._route(config),
                config.settings.alerts,
                self._workspace.now(),
            )
            for delivery in unsent:
                name = delivery.target
                eager = self._visited.get(name) != targets[name]
                due = eager or _is_due(delivery, now)
                busy = name in self._visits and not self._visits[name].done()
                if due and not busy:
                    self._visited[name] = targets[name]
                    visit = partial(self._visit, name, targets[name], eager)
                    self._visits[name] = in_background(visit)

    def wait(self, seconds_after_stop: float = 3) -> None:
        """Until every visit is over. One cut short by a stop is simply made again later."""
        visits = list(self._visits.values())
        for visit in visits:
            ends_before(visit, self._stop.is_set)
        wait(visits, seconds_after_stop)

    def _route(self, config: Config) -> list[Delivery]:
        """Give alerts their targets as the file has them now. Gives what is still unsent."""
        store = self._workspace.store
        with store.read() as transaction:
            if all(_new_targets(alert, config) is None for alert in outbox.under_way(transaction)):
                return outbox.unsent(transaction)
        with store.write() as transaction:
            for alert in outbox.under_way(transaction):
                if (targets := _new_targets(alert, config)) is not None:
                    outbox.route(transaction, alert, targets, self._workspace.now())
            return outbox.unsent(transaction)

    def _visit(self, name: str, target: AlertTarget, eager: bool) -> None:
        trouble = self._troubles.setdefault(name, logs.Trouble("delivery", target=name))
        try:
            while not self._stop.is_set():
                with self._workspace.store.exclusively(f"alerts.{name}") as ours:
                    if ours:
                        self._send_due(name, target, eager)
                        trouble.mended()
                if ours or not self._patient or self._stop.wait(0.1):
                    return
        except Exception as error:
            trouble.failed(describe(error))

    def _send_due(self, name: str, target: AlertTarget, eager: bool) -> None:
        store, seconds_failing = self._workspace.store, 0.0
        self._record(name)
        with store.read() as transaction:
            # Those tried least go first, so that one bad alert cannot block the rest.
            unsent = sorted(outbox.unsent(transaction, name), key=lambda one: one.attempts)
            work = [(delivery, outbox.alert(transaction, delivery.alert)) for delivery in unsent]
        for delivery, alert in work:
            if self._stop.is_set() or seconds_failing > _SECONDS_SPENT_FAILING:
                return
            if delivery.next_attempt_at is None:
                continue
            if not (eager or _is_due(delivery, self._workspace.now())) or self._is_spent(alert):
                continue
            started = time.monotonic()
            error = _send(name, target, alert)
            about = {"target": name, "kind": alert.kind, "alert_id": alert.alert_id}
            if error is None:
                logs.info("alert.sent", **about)
            else:
                seconds_failing += time.monotonic() - started
                if str(error) != delivery.problem:
                    logs.warning("alert.failed", **about, problem=str(error))
            self._unrecorded[name] = self._after(delivery, alert, error)
            self._record(name)
            if error and error.retry_after_seconds:
                wait = min(timedelta(seconds=error.retry_after_seconds), _SLOWEST_RETRY)
                with store.write() as transaction:
                    outbox.postpone(transaction, name, self._workspace.now() + wait)
                return

    def _is_spent(self, alert: Alert) -> bool:
        """Money is witnessed before it is announced, and is not asked for once it is not owed."""
        if alert.kind in ABOUT_MONEY:
            witness.update(self._workspace)
        if not _why_not_owed(self._workspace, alert):
            return False
        with self._workspace.store.write() as transaction:
            outbox.cancel(transaction, [alert.alert_id])
        return True

    def _record(self, name: str) -> None:
        """Nothing more is sent until this succeeds, or a full disk would repeat one email."""
        if name in self._unrecorded:
            with self._workspace.store.write() as transaction:
                outbox.update(transaction, self._unrecorded[name])
            del self._unrecorded[name]

    def _after(self, delivery: Delivery, alert: Alert, error: DeliveryError | None) -> Delivery:
        now, tried = self._workspace.now(), replace(delivery, attempts=delivery.attempts + 1)
        if error is None:
            return replace(tried, state="sent", sent_at=now, next_attempt_at=None, problem=None)
        tried, payout = replace(tried, problem=str(error)), alert.kind in ABOUT_MONEY
        if error.permanent or not (payout or now < alert.created_at + _LESSER_ALERTS_TRIED_FOR):
            again = now + _RETRY_REFUSED_PAYOUT if payout else None
            return replace(tried, state="failed", next_attempt_at=again)
        wait = min(_FIRST_RETRY * 2 ** min(delivery.attempts, 20), _SLOWEST_RETRY)
        return replace(tried, state="pending", next_attempt_at=now + wait)


def _why_not_owed(workspace: Workspace, alert: Alert) -> str | None:
    """For an alert that asks for money. The witness may know what a restore has lost."""
    if alert.kind not in notices.DEMANDS:
        return None
    payout_id, known = alert.data["payout_id"], witness.read(workspace)
    with workspace.store.read() as transaction:
        rows = views.payouts_named(transaction, [payout_id, f"{payout_id}-void"])
    if f"{payout_id}-void" in rows or (known and payout_id in known.voided):
        return "voided"
    is_recorded = any(row["transferred_on"] for row in rows.values())
    return "transferred" if is_recorded or (known and payout_id in known.transferred) else None


def _is_due(delivery: Delivery, now: datetime) -> bool:
    """A retry further off than any that we set was set by a fast clock."""
    moment = delivery.next_attempt_at
    return moment is not None and not now < moment <= now + _RETRY_REFUSED_PAYOUT


def _new_targets(alert: Row, config: Config) -> set[str] | None:
    """The targets that an alert should have now, or None if it has them."""
    declared, payout = config.settings.alerts, alert["kind"] in ABOUT_MONEY
    waiting = {one.target for one in alert["deliveries"] if one.state in outbox.UNSENT}
    sent = {one.target for one in alert["deliveries"] if one.state == "sent"}
    programme = config.programmes.get(alert["programme"])
    names = programme.alerts if programme else waiting & declared.keys()
    wanted = {name for name in names if declared[name].takes(alert["kind"])}
    if waiting - wanted:
        return wanted
    # A payout waits for as long as it takes, and goes to any target that is added meanwhile.
    if payout:
        return wanted if wanted - waiting - sent else None
    return None if alert["routed"] else wanted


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
    except Exception as error:  # Its text may quote the address.
        return DeliveryError(f"Sending failed ({type(error).__name__}). Check the address.")
    return None


def send_again(workspace: Workspace, alert_id: str | None) -> tuple[int, list[str]]:
    """Gives how many deliveries were tried again, and what is still undelivered."""
    with workspace.store.read() as transaction:
        alert = outbox.with_id(transaction, alert_id) if alert_id else None
    if alert and (why := _why_not_owed(workspace, alert)):
        raise InputError(f"{alert.data['payout_id']} was {why}, so its alert is not sent again.")
    with workspace.store.write() as transaction:
        number = outbox.send_again(transaction, alert_id, workspace.now())
    if alert_id and not number:
        raise InputError(
            f"No alert that can be sent has the id {alert_id}. `monitor alerts` lists them."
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
            "Fix the target, then run: monitor alerts --resend"
            if failed
            else "It is being retried."
        )
        some = failed or stuck
        lines.append(f"{count(len(some), 'alert')} to {target} {how}: {some[-1].problem} {step}")
    return lines
