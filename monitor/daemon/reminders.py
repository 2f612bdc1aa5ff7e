"""Payouts that are past their due date with no transfer recorded. Late rain is in `staleness`."""

from monitor.ledger import witness
from monitor.notices import Notice, alert_id, tell
from monitor.phrases import count, listed, money, typed
from monitor.store import Transaction, balances, outbox, views
from monitor.store.ledger import Row
from monitor.workspace import Workspace


def remind_of_overdue_payouts(workspace: Workspace, transaction: Transaction) -> None:
    """In a write. Once for each payout, and not while a restore may have lost its transfer."""
    overdue = balances.overdue(transaction, workspace.today())
    if not overdue:
        return
    known = witness.read(workspace)
    lost = witness.all_lost(workspace, known, transaction)
    payout_ids = {
        alert_id("overdue", row["programme"], row["payout_id"]): row["payout_id"]
        for row in overdue
        if row["programme"] not in lost
    }
    told = outbox.known(transaction, payout_ids)
    new = [payout_id for alert, payout_id in payout_ids.items() if alert not in told]
    payouts = views.payouts_named(transaction, new)
    doubts = witness.about_unreconciled(known, transaction)
    reminders = [(payouts[one]["programme"], _overdue(payouts[one], doubts)) for one in new]
    tell(workspace, transaction, reminders)


def _overdue(payout: Row, doubts: list[str]) -> Notice:
    payout_id, amount = payout["payout_id"], money(payout["amount"], payout["currency"])
    lines = [
        f"Payout {payout_id}, of {amount}, was to be transferred by {payout['due_on']}, and no "
        "transfer is recorded. This is a reminder, and not a new payout: pay each id once.",
        *doubts,
    ]
    if payout["overturned_at"]:
        lines.append("It was overturned, and is still due unless the parties void it.")
    lines.append(
        f"If the money has gone, record that: monitor transferred {typed(payout_id)} --reference "
        "TEXT --by WHO --on DAY"
    )
    title = f"{payout['programme']}: a payout of {amount} is overdue"
    data = payout | {"warnings": doubts}
    return Notice("overdue", payout_id, title, "\n".join(lines), data, payout["day"])


def about_overdue_payouts(workspace: Workspace) -> list[str]:
    """A warning for `status`. The service itself is doing its job."""
    if not workspace.store.exists:
        return []
    with workspace.store.read() as transaction:
        ids = [row["payout_id"] for row in balances.overdue(transaction, workspace.today())]
    if not ids:
        return []
    return [
        f"{count(len(ids), 'payout')} overdue, with no transfer recorded: {listed(ids)}. When the "
        "money has gone, run `monitor transferred`."
    ]
