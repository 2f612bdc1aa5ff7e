"""Reasons not to pay on what the store says is outstanding. Whatever shows that sum shows these."""

from monitor.ledger import witness
from monitor.phrases import listed
from monitor.workspace import Workspace


def money_warnings(workspace: Workspace, name: str | None = None) -> list[str]:
    """For one programme, or for all."""
    return _about_lost_rows(workspace, name) + lesser_warnings(workspace, name)


def lesser_warnings(workspace: Workspace, name: str | None = None) -> list[str]:
    """Those that stop nothing, and leave the service healthy."""
    if not workspace.store.exists:
        return []
    known = witness.read(workspace)
    with workspace.store.read() as transaction:
        return witness.about_unreconciled(known, transaction)


def _about_lost_rows(workspace: Workspace, name: str | None) -> list[str]:
    known = witness.read(workspace)
    if known is None or not workspace.store.exists:
        return []
    with workspace.store.read() as transaction:
        lost = witness.all_lost(workspace, known, transaction)
    names = [one for one in lost if name in (None, one)]
    if not names:
        return []
    return [
        f"The store has gone back in time, so the figures of {listed(names)} may be wrong. Pay "
        "nothing on them. First run: monitor reconcile"
    ]
