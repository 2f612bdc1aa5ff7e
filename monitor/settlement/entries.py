"""What goes into the book, and what comes out of it."""

from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import Literal, NamedTuple

Outcome = Literal["trigger", "no_trigger", "undetermined"]
PayoutKind = Literal["initial", "top_up", "manual", "reversal"]
NoteKind = Literal[
    "opened",
    "merged",
    "joined",
    "held",
    "released",
    "unpaid",
    "overturned",
    "reinstated",
    "recovered",
]
NoteReason = Literal["limit_spent", "season_spent", "no_amount", "already_paid", "suspect_rain"]


class SuspectCell(NamedTuple):
    day: date
    lat: float
    lon: float
    rain_mm: float


class DryRun(NamedTuple):
    """Dry days running that are suspect, and the longest such run in the phase's earlier years."""

    first: date
    last: date
    longest_days: int


@dataclass(frozen=True)
class Review:
    """A trigger day's suspect rain. An agreement that holds nothing for it gives no `until`."""

    cells: tuple[SuspectCell, ...]
    sound_value: float | None  # the index without those cells; None if that does not trigger
    until: datetime | None = None
    dry_runs: tuple[DryRun, ...] = ()  # in place of cells, for a phase that pays for too little


@dataclass(frozen=True)
class DayOutcome:
    """As much of a decision as settlement needs."""

    day: date
    outcome: Outcome
    agreement: str
    value: float | None = None  # of the index
    fallback: bool = False
    manual: bool = False
    manual_amount: int | None = None
    amount_terms: str | None = None  # the agreement whose currency `manual_amount` is in
    review: Review | None = None
    on_earlier_rain: bool = False  # the rain from before its agreement would trigger it alone
    lost: bool = False  # known only from `reconcile`, until the day is decided again


@dataclass(frozen=True)
class Payout:
    """A reversal has the negative amount of the payout that it `reverses`."""

    payout_id: str
    event_id: str
    event_start: date
    policy_year: date
    day: date  # the day that raised the amount
    kind: PayoutKind
    amount: int
    currency: str
    agreement: str
    reverses: str | None = None
    recorded_by: str | None = None  # who voided, with their reason
    reason: str | None = None
    reconciled: bool | None = None  # entered by `reconcile`, after a restore had lost it
    due_on: date | None = None  # as the ledger has it, or had it before a restore


@dataclass(frozen=True)
class Note:
    """A step in an event's life.

    | kind       | says                                                               |
    |------------|--------------------------------------------------------------------|
    | opened     | the event starts on `day`, under `agreement`                       |
    | merged     | it is now part of `into_event`; at most one of the two was paid    |
    | joined     | the same, but both were paid; `amount` is the excess               |
    | held       | `amount` is reserved, and is paid at `held_until` at the latest;   |
    |            | with no `reason`, it waits for missing rain                        |
    | released   | the hold ended with nothing to pay, for `reason`                   |
    | unpaid     | the event triggered and pays nothing, for `reason`                 |
    | overturned | a revision removed the ground for `payout_id`, which still stands  |
    | reinstated | a later revision restored that ground                              |
    | recovered  | `day` was in the event before a restore lost that                  |
    """

    kind: NoteKind
    event_id: str
    day: date
    agreement: str
    amount: int | None = None
    into_event: str | None = None
    held_until: datetime | None = None
    payout_id: str | None = None
    reason: NoteReason | None = None


Entry = Payout | Note


def reversal_id(payout: Payout) -> str:
    return f"{payout.payout_id}-void"


def reversal_of(payout: Payout, by: str, reason: str) -> Payout:
    return replace(
        payout,
        payout_id=reversal_id(payout),
        kind="reversal",
        amount=-payout.amount,
        reverses=payout.payout_id,
        recorded_by=by,
        reason=reason,
        reconciled=None,
        due_on=None,
    )
