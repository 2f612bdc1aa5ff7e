"""One payout: what the ledger knew when it was made, and what has become of it since."""

from dataclasses import dataclass
from datetime import date

from monitor.days import shift
from monitor.documents.dossier import DecidedDay, Dossier
from monitor.errors import InputError
from monitor.ledger import witness
from monitor.ledger.rows import as_payout
from monitor.settlement import Book
from monitor.signing import fingerprint_at
from monitor.store import ledger, views
from monitor.workspace import Workspace

DAYS_BEFORE = 4


@dataclass(frozen=True)
class Reckoning:
    """In minor units. What was `earned`, less the four that follow it, is the payout."""

    earned: int
    paid_before: int
    beyond_season: int
    beyond_limit: int
    under_review: int
    limit_left: int | None


class PayoutFacts:
    """`event` and `days` are as they were then.

    `shown` is its row of `payout_history` now, or for a reversal that of the voided payout.
    """

    def __init__(self, workspace: Workspace, payout_id: str) -> None:
        unknown = InputError(
            f"No payout has the id {payout_id}. `monitor payouts NAME` lists them."
        )
        if not workspace.store.exists:
            raise unknown
        known = witness.read(workspace)
        with workspace.store.read() as transaction:
            witness.require_payouts_in_step(workspace, known, transaction, [payout_id])
            shown = views.payouts_named(transaction, [payout_id]).get(payout_id)
        if shown is None:
            raise unknown
        if shown["reverses"]:
            with workspace.store.read() as transaction:
                (shown,) = views.payouts_named(transaction, [shown["reverses"]]).values()
        self.shown, self.dossier = shown, Dossier(workspace, shown["programme"])
        dossier = self.dossier
        row = next(row for row in dossier.payouts if row["payout_id"] == payout_id)
        with workspace.store.read() as transaction:
            self.hash = ledger.hashes(transaction, [row["seq"]])[row["seq"]]
        self.payout = payout = as_payout(row)
        self.made_on: date = row["created_at"].date()
        self.signing_key = fingerprint_at(workspace.config.signing_key)
        self.agreement = dossier.contract.agreements[payout.agreement]
        self.cover = self.agreement.cover
        self.reversal = next(
            (one for one in dossier.payouts if payout_id == one["reverses"]),
            row if payout.reverses else None,
        )
        self.event_now = dossier.book.events[payout.event_id]

        # What a restore lost was entered with no rain, so there is only today's to show.
        self.book = dossier.book if payout.reconciled else dossier.book_before(row)
        self.event = self.book.events[payout.event_id]
        self.event_days = sorted({*self.event.days, payout.day})
        decisions = dossier.decisions(None if payout.reconciled else row)
        first, last = shift(self.event_days[0], -DAYS_BEFORE), self.event_days[-1]
        rows = [decisions[day] for day in sorted(decisions) if first <= day <= last]
        self.days = {one.decision.day: one for one in dossier.with_rain(rows)}
        self.day: DecidedDay | None = self.days.get(payout.day)

    @property
    def reckoning(self) -> Reckoning | None:
        """None for a reversal, and for a payout that `reconcile` entered."""
        if self.day is None or self.payout.reverses or self.payout.reconciled:
            return None
        return _reckoning(self.book, self.payout.event_id, self.day, self.payout.amount)


def _reckoning(book: Book, event_id: str, day: DecidedDay, amount: int) -> Reckoning:
    event = book.events[event_id]
    earned = event.worth(day.decision.for_book())
    owed = earned - event.paid
    room = book.limit_left(event.terms, event.start, besides=event)
    in_season = min(owed, book.left_in_season(event))
    allowed = in_season if room is None else min(in_season, max(room, event.reserved))
    left = None if room is None else max(room - amount, 0)
    return Reckoning(
        earned, event.paid, owed - in_season, in_season - allowed, allowed - amount, left
    )
