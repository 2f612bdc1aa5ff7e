"""Recording that a payout's money has gone. It changes nothing of what is due."""

from dataclasses import dataclass, field
from datetime import date

from monitor.errors import InputError
from monitor.ledger import witness
from monitor.notices import DEMANDS, alert_id
from monitor.phrases import count, money
from monitor.store import Transaction, ledger, outbox, views
from monitor.store.ledger import Row
from monitor.workspace import Workspace

_FAULTS_SHOWN = 20


@dataclass(frozen=True)
class Transfer:
    """A table may also state an amount, in major units, and currencies, which must be the payout's.

    `place` says where it was listed, for messages.
    """

    payout_id: str
    reference: str
    day: date
    amount: float | None = None
    currencies: dict[str, str] = field(default_factory=dict)  # with the column that names each
    place: str | None = None


@dataclass(frozen=True)
class Recorded:
    """`payouts` are rows of `payout_history`, with their transfers."""

    payouts: list[Row]
    warnings: list[str]
    ledger_head: str
    cancelled_alerts: int


def record_transfers(
    workspace: Workspace, transfers: list[Transfer], by: str, *, keep: bool = True
) -> Recorded:
    """All of them are recorded, or none."""
    witness.require_its_store(workspace)
    if not workspace.store.exists:
        raise InputError(
            f"There is no store at {workspace.store}, and so no payout. Check the database setting."
        )
    ids = [transfer.payout_id for transfer in transfers]
    with workspace.store.write(keep=keep) as transaction:
        payouts = views.payouts_named(transaction, ids + [f"{one}-void" for one in ids])
        witness.require_payouts_in_step(workspace, witness.read(workspace), transaction, ids)
        _check(workspace, transaction, transfers, payouts)
        rows = [
            {
                "programme": payouts[transfer.payout_id]["programme"],
                "payout_id": transfer.payout_id,
                "transferred_on": transfer.day,
                "reference": transfer.reference,
                "recorded_by": by,
                "created_at": workspace.now(),
                "reconciled": None,
            }
            for transfer in transfers
        ]
        cancelled = append_transfers(transaction, rows)
        payouts, head = views.payouts_named(transaction, ids), ledger.head(transaction)
    if keep:
        witness.update(workspace)
    warnings = [
        f"{one} is overturned. Once its transfer is recorded, it can no longer be voided."
        for one in ids
        if payouts[one]["overturned_at"]
    ]
    return Recorded([payouts[one] for one in ids], warnings, head.hash, cancelled)


def append_transfers(transaction: Transaction, rows: list[Row]) -> int:
    """Gives the number of waiting alerts that it cancels, which would ask for the money again."""
    appender = ledger.Appender(transaction)
    for row in rows:
        appender.append(row["programme"], [("transfer", row)])
    appender.flush()
    demands = [
        alert_id(kind, row["programme"], row["payout_id"]) for row in rows for kind in DEMANDS
    ]
    return outbox.cancel(transaction, demands)


def about_cancelled(alerts: int) -> str:
    return f"This cancels {count(alerts, 'undelivered alert')}, which would ask for the money again"


def _check(
    workspace: Workspace,
    transaction: Transaction,
    transfers: list[Transfer],
    payouts: dict[str, Row],
) -> None:
    faults = []
    first_listed: dict[str, Transfer] = {}
    for transfer in transfers:
        first = first_listed.setdefault(transfer.payout_id, transfer)
        if first is not transfer:
            fault = f"{transfer.payout_id} is also at {first.place}. A payout has one transfer."
        else:
            fault = _fault_in_payout(transfer.payout_id, payouts)
        if not fault:
            payout = payouts[transfer.payout_id]
            fault = _fault_in_amount(transfer, payout)
            fault = fault or _fault_in_day(workspace, transaction, transfer.day, payout)
        if fault:
            faults.append(f"{transfer.place}: {fault}" if transfer.place else fault)
    if faults:
        unseen = len(faults) - _FAULTS_SHOWN
        more = f"{unseen:,} more rows are faulty. " if unseen > 0 else ""
        raise InputError("\n".join([*faults[:_FAULTS_SHOWN], f"{more}Nothing was recorded."]))


def _fault_in_payout(payout_id: str, payouts: dict[str, Row]) -> str:
    payout = payouts.get(payout_id)
    if payout is None:
        return f"No payout has the id {payout_id[:200]}. `monitor payouts --all` lists them."
    if payout["reverses"]:
        return f"{payout_id} is a reversal, for which no money goes. Leave it out."
    if reversal := payouts.get(f"{payout_id}-void"):
        return (
            f"{payout_id} was voided by {reversal['recorded_by']} on "
            f"{reversal['created_at'].date()}, so it is not due. If its money has gone, tell them "
            "at once."
        )
    if payout["transferred_on"]:
        return (
            f"{payout_id} is already recorded as transferred, on {payout['transferred_on']} with "
            f"the reference {payout['transfer_reference']}. If that is another transfer, it was "
            "paid twice: tell whoever pays."
        )
    return ""


def _fault_in_amount(transfer: Transfer, payout: Row) -> str:
    due = f"{transfer.payout_id} is for {money(payout['amount'], payout['currency'])}"
    for currency, column in transfer.currencies.items():
        if currency != payout["currency"]:
            return (
                f'{due}, but the table says {currency[:20]}, under "{column[:60]}". Check the '
                "payout id. If that is not the currency in which it went, remove that column."
            )
    # A spreadsheet's arithmetic can leave a few millionths over.
    if transfer.amount is not None and abs(transfer.amount - payout["amount"]) > 1e-5:
        return (
            f"{due}, but the table says {money(transfer.amount)}. Check the payout id. If it went "
            "in parts, record it once, when the last has gone."
        )
    return ""


def _fault_in_day(workspace: Workspace, transaction: Transaction, day: date, payout: Row) -> str:
    if day > workspace.today():
        return (
            f"{day} is in the future: today is {workspace.today()} in UTC. Record a transfer once "
            "the money has gone."
        )
    if day >= payout["created_at"].date():
        return ""
    earliest = _earliest_day(workspace, transaction, payout)
    if day >= earliest:
        return ""
    return (
        f"{day} is too early: {payout['payout_id']} was not due before {earliest} in UTC. Check "
        "the day and the payout id."
    )


def _earliest_day(workspace: Workspace, transaction: Transaction, payout: Row) -> date:
    """A restore or a fast clock dates a payout later than it was first made."""
    payout_id, name, made_at = payout["payout_id"], payout["programme"], payout["created_at"]
    stored = ledger.columns_of(
        transaction, "payout", ["programme", "payout_id", "reconciled"], name
    )
    reconciled = any(row["reconciled"] for row in stored if row["payout_id"] == payout_id)
    known = witness.read(workspace)
    key = ("payout", name, payout_id, payout["amount_minor"])
    if known and key in known.rows:
        first = known.rows[key][1]
        made_at, reconciled = min(made_at, first["created_at"]), bool(first["reconciled"])
    return payout["day"] if reconciled or made_at > workspace.now() else made_at.date()
