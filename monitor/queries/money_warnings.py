"""Reasons not to pay on what the store says is outstanding. Whatever shows that sum shows these."""

from datetime import date, timedelta

from monitor.days import shift
from monitor.ledger import witness
from monitor.phrases import count, listed
from monitor.store import balances
from monitor.store.ledger import Row
from monitor.workspace import Workspace

_CLOCKS_DIFFER_BY = timedelta(hours=1)  # at most, between sound machines


def money_warnings(workspace: Workspace, name: str | None = None) -> list[str]:
    """For one programme, or for all."""
    return _about_lost_rows(workspace, name) + lesser_warnings(workspace, name)


def lesser_warnings(workspace: Workspace, name: str | None = None) -> list[str]:
    """Those that stop nothing, and leave the service healthy."""
    if not workspace.store.exists:
        return []
    known = witness.read(workspace)
    with workspace.store.read() as transaction:
        found = witness.about_unreconciled(known, transaction)
        ahead = balances.made_after(transaction, workspace.now() + _CLOCKS_DIFFER_BY)
    ahead = [row for row in ahead if name in (None, row["programme"])]
    return found + _about_fast_clock(ahead, workspace.today())


def _about_fast_clock(payouts: list[Row], today: date) -> list[str]:
    """The true day on which each was made is unknown, but it was after its day of rain."""
    if not payouts:
        return []
    dates = []
    for row in payouts:
        due_on = shift(row["day"], 1) + (row["due_on"] - row["created_at"].date())
        state = "was due by {} and is overdue" if due_on < today else "is due by {}"
        dates.append(f"{row['payout_id']} {state.format(due_on)}")
    return [
        f"The ledger has {count(len(payouts), 'payout')} dated in the future, so the recorded due "
        "dates are too late and no overdue alert comes in time. Check the clock. Counted from the "
        f"day after the rain, {listed(dates, separator='; ')}."
    ]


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
        f"The store has lost records, so the figures of {listed(names)} may be wrong. Pay "
        "nothing on them. First run: monitor reconcile"
    ]
