"""Voiding a wrong payout whose money has not gone."""

from monitor.errors import InputError
from monitor.ledger import witness
from monitor.ledger.record import Recorder, Settled
from monitor.ledger.rows import load_book
from monitor.store import views
from monitor.store.contracts import contract_of
from monitor.workspace import Workspace


def void_payout(
    workspace: Workspace, payout_id: str, by: str, reason: str, *, keep: bool = True
) -> Settled:
    unknown = InputError(f"No payout has the id {payout_id}. `monitor payouts NAME` lists them.")
    if not workspace.store.exists:
        raise unknown
    with workspace.store.write(keep=keep) as transaction:
        row = views.payouts_named(transaction, [payout_id]).get(payout_id)
        if row is None:
            raise unknown
        if row["reverses"]:
            raise InputError(
                f"{payout_id} is itself a reversal, and cannot be undone. If the event is due its "
                "payout after all, run `monitor determine` with --outcome trigger."
            )
        witness.require_in_step(workspace, transaction, row["programme"])
        if row["transferred_on"]:
            raise InputError(
                f"{payout_id} cannot be voided, because its money was transferred on "
                f"{row['transferred_on']}, with the reference {row['transfer_reference']}. Whether "
                "that is recovered is for the parties to agree."
            )
        contract, now = contract_of(transaction, row["programme"]), workspace.now()
        book, recorder = load_book(transaction, contract), Recorder(workspace, transaction, now)
        recorder.record_entries(contract, book.void(payout_id, by, reason, now), book)
        (settled,) = recorder.finish()
    if keep:
        witness.update(workspace)
    return settled
