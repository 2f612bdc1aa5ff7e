"""Alerts, and their delivery to each target."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import Any, Literal

from sqlalchemy import ColumnElement, false, func, select, union

from monitor.config.alerts import ABOUT_MONEY
from monitor.jsonable import jsonable
from monitor.store import schema
from monitor.store.database import Transaction
from monitor.store.ledger import Row
from monitor.store.statements import pieces

UNSENT = ("pending", "failed")

_alerts = schema.alerts.c
_deliveries = schema.deliveries.c


@dataclass(frozen=True)
class Alert:
    alert_id: str
    programme: str
    kind: str
    title: str
    text: str
    data: dict[str, Any]
    created_at: datetime
    day: date | None = None


@dataclass(frozen=True)
class Delivery:
    """`failed` means that the target refused for good. `dropped`: it no longer takes this.

    `cancelled`: it asks for a payout that was voided or transferred first.
    """

    alert: int
    target: str
    state: Literal["pending", "sent", "failed", "dropped", "cancelled"]
    attempts: int = 0
    next_attempt_at: datetime | None = None
    sent_at: datetime | None = None
    problem: str | None = None


def known(transaction: Transaction, alert_ids: Iterable[str]) -> set[str]:
    """Those of these ids that are in the outbox, sent or not."""
    return {
        found
        for some in pieces(alert_ids)
        for found in transaction.scalars(select(_alerts.alert_id).where(_alerts.alert_id.in_(some)))
    }


def add(transaction: Transaction, alerts: Iterable[Alert]) -> None:
    """An alert whose id is already there is not added again."""
    for some in pieces(alerts):
        there = known(transaction, [alert.alert_id for alert in some])
        rows = [
            vars(alert) | {"data": json.dumps(jsonable(alert.data)), "routed": False}
            for alert in some
            if alert.alert_id not in there
        ]
        if rows:
            transaction.execute(schema.alerts.insert(), rows)


def alert(transaction: Transaction, number: int) -> Alert:
    row = transaction.execute(select(schema.alerts).where(_alerts.id == number)).one()._asdict()
    del row["id"], row["routed"]
    return Alert(**(row | {"data": json.loads(row["data"])}))


def with_id(transaction: Transaction, alert_id: str) -> Alert | None:
    number = transaction.scalar(select(_alerts.id).where(_alerts.alert_id == alert_id))
    return None if number is None else alert(transaction, number)


def unrouted(transaction: Transaction) -> list[Row]:
    """The id, programme and kind of each alert that has not been given its targets."""
    query = select(_alerts.id, _alerts.programme, _alerts.kind).where(_alerts.routed == false())
    return [row._asdict() for row in transaction.execute(query.order_by(_alerts.id))]


def under_way(transaction: Transaction) -> list[Row]:
    """Alerts that are not routed or not sent to every target, each with its `deliveries`."""
    waiting = select(_deliveries.alert).where(_deliveries.state.in_(UNSENT))
    numbers = union(waiting, select(_alerts.id).where(_alerts.routed == false()))
    query = select(_alerts.id, _alerts.programme, _alerts.kind, _alerts.routed)
    found: dict[int, Row] = {
        row.id: row._asdict() | {"deliveries": []}
        for row in transaction.execute(query.where(_alerts.id.in_(numbers)).order_by(_alerts.id))
    }
    for row in transaction.execute(select(schema.deliveries).where(_deliveries.alert.in_(numbers))):
        found[row.alert]["deliveries"].append(Delivery(*row))
    return list(found.values())


def route(transaction: Transaction, alert: Row, targets: set[str], now: datetime) -> None:
    """Make these the targets for which an alert from `under_way` waits.

    A payout that has reached nobody, and has nobody to go to, stays unrouted until it has.
    """
    old: dict[str, Delivery] = {delivery.target: delivery for delivery in alert["deliveries"]}
    for name, delivery in old.items():
        if delivery.state in UNSENT and name not in targets:
            update(transaction, replace(delivery, state="dropped", next_attempt_at=None))
        elif delivery.state == "dropped" and name in targets:
            update(transaction, replace(delivery, state="pending", next_attempt_at=now))
    for name in sorted(targets - old.keys()):
        new = Delivery(alert["id"], name, "pending", 0, now)
        transaction.execute(schema.deliveries.insert(), vars(new))
    told = any(delivery.sent_at for delivery in old.values())
    routed = bool(targets) or told or alert["kind"] not in ABOUT_MONEY
    transaction.execute(
        schema.alerts.update().where(_alerts.id == alert["id"]).values(routed=routed)
    )


def postpone(transaction: Transaction, target: str, until: datetime) -> None:
    transaction.execute(
        schema.deliveries.update()
        .where(_deliveries.target == target, _deliveries.state.in_(UNSENT))
        .where(_deliveries.next_attempt_at < until)
        .values(next_attempt_at=until)
    )


def unsent(transaction: Transaction, target: str | None = None) -> list[Delivery]:
    """Pending and failed deliveries: payouts first, then oldest first."""
    query = (
        select(schema.deliveries)
        .join(schema.alerts)
        .where(_deliveries.state.in_(UNSENT))
        .order_by(_alerts.kind.not_in(ABOUT_MONEY), _alerts.id)
    )
    if target is not None:
        query = query.where(_deliveries.target == target)
    return [Delivery(*row) for row in transaction.execute(query)]


def update(transaction: Transaction, delivery: Delivery) -> None:
    """Another daemon may have succeeded meanwhile, or someone may have cancelled the alert."""
    kept = ["sent"] if delivery.state == "sent" else ["sent", "cancelled"]
    transaction.execute(
        schema.deliveries.update()
        .where(_deliveries.alert == delivery.alert, _deliveries.target == delivery.target)
        .where(_deliveries.state.not_in(kept))
        .values(vars(delivery))
    )


def cancel(transaction: Transaction, alert_ids: list[str]) -> int:
    """Send these to nobody who does not have them yet. Gives how many were still waiting."""
    unsent = select(_deliveries.alert).where(_deliveries.state.in_(UNSENT))
    is_waiting, waiting = (_alerts.routed == false()) | _alerts.id.in_(unsent), 0
    for some in pieces(alert_ids):
        named = _alerts.alert_id.in_(some)
        waiting += transaction.scalar(select(func.count()).where(named, is_waiting)) or 0
        transaction.execute(schema.alerts.update().where(named).values(routed=True))
        transaction.execute(
            schema.deliveries.update()
            .where(_deliveries.alert.in_(select(_alerts.id).where(named)))
            .where(_deliveries.state != "sent")
            .values(state="cancelled", next_attempt_at=None, problem=None)
        )
    return waiting


def send_again(transaction: Transaction, alert_id: str | None, now: datetime) -> int:
    """Queue one alert again, or all that were not delivered. Gives the number of deliveries."""
    chosen: ColumnElement[bool] = _deliveries.state.in_(UNSENT)
    if alert_id is not None:
        named = select(_alerts.id).where(_alerts.alert_id == alert_id)
        chosen = _deliveries.alert.in_(named) & _deliveries.state.not_in(["dropped", "cancelled"])
    statement = (
        schema.deliveries.update().where(chosen).values(state="pending", next_attempt_at=now)
    )
    return transaction.execute(statement).rowcount
