"""Reasons not to pay on what the store says is outstanding. Whatever shows that sum shows these."""

from monitor.ledger import witness
from monitor.phrases import listed
from monitor.workspace import Workspace


def money_warnings(workspace: Workspace, name: str | None = None) -> list[str]:
    """For one programme, or for all."""
    if not workspace.store.exists:
        return []
    known, found = witness.read(workspace), []
    with workspace.store.read() as transaction:
        lost = [
            one for one in witness.all_lost(workspace, known, transaction) if name in (None, one)
        ]
    if lost:
        found.append(
            f"The store has gone back in time, so the figures of {listed(lost)} may be wrong. Pay "
            "nothing on them. First run: monitor reconcile"
        )
    return found
