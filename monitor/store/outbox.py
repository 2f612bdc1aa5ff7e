"""Alerts, and their delivery to each target."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, Literal

from sqlalchemy import select

from monitor.plain import plain
from monitor.store import schema
from monitor.store.database import Transaction
from monitor.store.ledger import Row
from monitor.store.statements import pieces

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
    """`failed` means that the target refused for good. `dropped` means that it left the file."""

    alert: int
    target: str
    state: Literal["pending", "sent", "failed", "dropped"]
    attempts: int = 0
    next_attempt_at: datetime | None = None
    sent_at: datetime | None = None
    problem: str | None = None


def add(transaction: Transaction, alerts: Iterable[Alert]) -> None:
    """An alert whose id is already there is not added again."""
    for some in pieces(alerts):
        ids = [alert.alert_id for alert in some]
        known = set(transaction.scalars(select(_alerts.alert_id).where(_alerts.alert_id.in_(ids))))
        rows = [
            vars(alert) | {"data": json.dumps(plain(alert.data)), "routed": False}
            for alert in some
            if alert.alert_id not in known
        ]
        if rows:
            transaction.execute(schema.alerts.insert(), rows)


def alert(transaction: Transaction, number: int) -> Alert:
    row = transaction.execute(select(schema.alerts).where(_alerts.id == number)).one()._asdict()
    del row["id"], row["routed"]
    return Alert(**(row | {"data": json.loads(row["data"])}))


def unrouted(transaction: Transaction) -> list[Row]:
    """The id, programme and kind of each alert that has not been given its targets."""
    query = select(_alerts.id, _alerts.programme, _alerts.kind).where(_alerts.routed == False)  # noqa: E712
    return [row._asdict() for row in transaction.execute(query.order_by(_alerts.id))]


def route(transaction: Transaction, number: int, targets: Iterable[str], now: datetime) -> None:
    transaction.execute(schema.alerts.update().where(_alerts.id == number).values(routed=True))
    old = (_deliveries.alert == number) & (_deliveries.state == "dropped")
    transaction.execute(schema.deliveries.delete().where(old))
    have = set(transaction.scalars(select(_deliveries.target).where(_deliveries.alert == number)))
    for target in sorted(set(targets) - have):
        transaction.execute(
            schema.deliveries.insert(), vars(Delivery(number, target, "pending", 0, now))
        )


def drop(transaction: Transaction, delivery: Delivery) -> None:
    """Give up on a target that has left the file, and look for the alert's targets afresh."""
    update(transaction, Delivery(delivery.alert, delivery.target, "dropped", delivery.attempts))
    transaction.execute(
        schema.alerts.update().where(_alerts.id == delivery.alert).values(routed=False)
    )


def unsent(transaction: Transaction, target: str | None = None) -> list[Delivery]:
    """Pending and failed deliveries: payouts first, then oldest first."""
    query = (
        select(schema.deliveries)
        .join(schema.alerts)
        .where(_deliveries.state.in_(["pending", "failed"]))
        .order_by(_alerts.kind != "payout", _alerts.id)
    )
    if target is not None:
        query = query.where(_deliveries.target == target)
    return [Delivery(*row) for row in transaction.execute(query)]


def update(transaction: Transaction, delivery: Delivery) -> None:
    transaction.execute(
        schema.deliveries.update()
        .where(_deliveries.alert == delivery.alert, _deliveries.target == delivery.target)
        .values(vars(delivery))
    )


def send_again(transaction: Transaction, alert_id: str | None, now: datetime) -> int:
    """Queue one alert again, or all that were not delivered. Gives the number of deliveries."""
    chosen = _deliveries.state.in_(["pending", "failed"])
    if alert_id is not None:
        named = select(_alerts.id).where(_alerts.alert_id == alert_id)
        chosen = _deliveries.alert.in_(named) & (_deliveries.state != "dropped")
    statement = (
        schema.deliveries.update().where(chosen).values(state="pending", next_attempt_at=now)
    )
    return transaction.execute(statement).rowcount
