"""What the pages read from the store. Each reading is bounded by a period or by a page."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from monitor.days import shift
from monitor.jsonable import jsonable
from monitor.model import Model
from monitor.settlement.contract import Contract
from monitor.store import fit_summaries, views
from monitor.store.contracts import contracts
from monitor.store.ledger import Row
from monitor.workspace import Workspace

_LONGEST_EVENT_DAYS = 366


def view_page(
    workspace: Workspace,
    view: Any,
    name: str | None,
    first: date | None = None,
    last: date | None = None,
    *,
    limit: int | None = None,
    offset: int | None = None,
) -> list[Row]:
    if not workspace.store.exists:
        return []
    with workspace.store.read() as transaction:
        return views.rows(transaction, view, name, first, last, limit=limit, offset=offset)


def column_types(view: Any) -> dict[str, type]:
    return {column.name: getattr(column.type, "impl", column.type).python_type for column in view.c}


def agreed_contract(workspace: Workspace, name: str) -> Contract | None:
    if not workspace.store.exists:
        return None
    with workspace.store.read() as transaction:
        return contracts(transaction, [name]).get(name)


def parameters_of(model: Model) -> dict[str, Any]:
    """As fits and verifications record them."""
    return jsonable(replace(model, covariance=None).to_dict())


def fit_summary(workspace: Workspace, name: str, model: Model) -> Row | None:
    """What `monitor fit` said of this model; None if it was given in the file."""
    with workspace.store.read() as transaction:
        return fit_summaries.summary(transaction, name, parameters_of(model))


def is_decided(workspace: Workspace, name: str, day: date) -> bool:
    return bool(view_page(workspace, views.decision_history, name, day, day))


def alerts_about(workspace: Workspace, name: str, day: date, payouts: list[Row]) -> list[Row]:
    """The alerts of a day, and of the days for which its event was paid."""
    days = sorted({day, *(payout["day"] for payout in payouts)})
    found = view_page(workspace, views.alert_history, name, days[0], days[-1])
    return [alert for alert in found if alert["day"] in days]


@dataclass(frozen=True)
class Chronicle:
    """A period's decisions and payouts, and the notes of its events that were paid nothing."""

    first: date
    last: date
    decisions: list[Row]
    payouts: list[Row]
    unpaid: list[Row]


def chronicle(workspace: Workspace, name: str, first: date, last: date) -> Chronicle:
    with workspace.store.read() as transaction:
        decisions = views.rows(transaction, views.decision_history, name, first, last)
        notes = views.rows(transaction, views.event_history, name, first, last)
        around = shift(first, -_LONGEST_EVENT_DAYS), shift(last, _LONGEST_EVENT_DAYS)
        payouts = views.rows(transaction, views.payout_history, name, *around)
    decisions = [views.runoff_within_rain(row) for row in decisions]
    # An event that was noted as unpaid may since have been paid, merged or overturned.
    paid = {payout["event_id"] for payout in payouts}
    events = {row["day"]: row["event_id"] for row in decisions if row["outcome"] == "trigger"}
    unpaid = {
        note["event_id"]: note
        for note in notes
        if note["kind"] in ("unpaid", "released")
        and note["event_id"] == events.get(note["day"])
        and note["event_id"] not in paid
        and note["reason"] in ("limit_spent", "season_spent", "no_amount")
    }
    within = [payout for payout in payouts if first <= payout["day"] <= last]
    return Chronicle(first, last, decisions, within, list(unpaid.values()))


def first_decided(workspace: Workspace, name: str) -> date | None:
    found = view_page(workspace, views.decision_history, name, limit=1)
    return found[0]["day"] if found else None
