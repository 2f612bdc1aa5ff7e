"""The last days of many programmes at once. No query here reads further back than it is asked."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import Any

from sqlalchemy import Select, select

from monitor.store import schema, views
from monitor.store.database import Transaction
from monitor.store.ledger import Row
from monitor.store.statements import pieces

ByProgramme = dict[str, list[Row]]

_decisions = views.decision_history.c


def trigger_days(transaction: Transaction, programmes: Iterable[str], first: date) -> ByProgramme:
    """The day and event_id of each day that triggers as it now stands."""
    query = select(_decisions.programme, _decisions.day, _decisions.event_id)
    return _since(transaction, query.where(_decisions.outcome == "trigger"), programmes, first)


def payouts(transaction: Transaction, programmes: Iterable[str], first: date) -> ByProgramme:
    names = ["programme", "day", "event_id", "payout_id", "reverses"]
    names += ["amount", "currency", "minor_per_major"]
    query = select(*(schema.payouts.c[name] for name in names))
    return _since(transaction, query, programmes, first)


def merges(transaction: Transaction, programmes: Iterable[str], first: date) -> ByProgramme:
    """Each event_id that became part of another, which is `into_event`."""
    notes = schema.event_notes.c
    query = select(notes.programme, notes.day, notes.event_id, notes.into_event)
    return _since(transaction, query.where(notes.into_event.is_not(None)), programmes, first)


def watch_alerts(transaction: Transaction, programmes: Iterable[str], first: date) -> ByProgramme:
    alerts = schema.alerts.c
    query = select(alerts.programme, alerts.day).where(alerts.kind == "watch")
    return _since(transaction, query, programmes, first)


def index_values(transaction: Transaction, programmes: Iterable[str], first: date) -> ByProgramme:
    names = ("programme", "day", "outcome", "index_value", "index_unit", "threshold")
    query = select(*(_decisions[name] for name in names))
    return _since(transaction, query, programmes, first)


def _since(
    transaction: Transaction, query: Select[Any], programmes: Iterable[str], first: date
) -> ByProgramme:
    """Each programme's rows, oldest first."""
    programme, day = query.selected_columns.programme, query.selected_columns.day
    found: ByProgramme = defaultdict(list)
    for names in pieces(programmes):
        for row in transaction.execute(query.where(programme.in_(names), day >= first)):
            found[row.programme].append(row._asdict())
    for rows in found.values():
        rows.sort(key=lambda row: row["day"])
    return found
