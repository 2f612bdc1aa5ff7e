"""Working a programme's ledger rows out again. It needs no store, so `replay` can use it too."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter

from monitor.days import runs
from monitor.errors import MonitorError
from monitor.ledger.rows import (
    agreement_row,
    as_decision,
    as_payout,
    decision_row,
    entry_row,
    with_due_dates,
)
from monitor.settlement import Book
from monitor.settlement.agreement import Agreement
from monitor.settlement.contract import Contract, Ending
from monitor.settlement.decision import decide
from monitor.settlement.decision_inputs import Reader, Span
from monitor.settlement.revisions import Versions
from monitor.store.ledger import Row

TOLERANCE = 1e-9
_NOT_FROM_RAIN = (
    "revision",
    "event_id",
    "decided_at",
    "program",
    "decided_by",
    "manual_amount",
    "amount_terms",
    "review_until",
)
_REVIEW = ("suspect_cells", "sound_value")
_SET_BY_PEOPLE = (*_NOT_FROM_RAIN, "outcome", "reason")

# What a tampered row can raise on its way through the mathematics.
UNUSABLE = (MonitorError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError)


@dataclass(frozen=True, order=True)
class Difference:
    """`seq` is the row's place in the ledger."""

    seq: int
    message: str


def differs(kind: str, row: Row, how: str) -> Difference:
    what = {
        "decision": f"the decision of {row.get('day')}, revision {row.get('revision')}",
        "payout": f"payout {row.get('payout_id')}",
        "transfer": f"the transfer of {row.get('payout_id')}",
        "note": f"the {row.get('kind')} note on {row.get('event_id')}",
        "agreement": f"agreement {str(row.get('agreement'))[:12]}",
    }.get(kind, f"the {kind}")
    return Difference(row["seq"], f"Ledger row {row['seq']} ({row['programme']}, {what}): {how}.")


class Recomputation:
    """Replays agreements and settlement in ledger order. Decisions are checked apart, with rain."""

    def __init__(self, programme: str, rows: list[tuple[str, Row]]) -> None:
        self.contract = Contract(programme)
        self._terms = self.contract.terms
        self.book = Book(programme, self._terms)
        self.decisions = [row for kind, row in rows if kind == "decision"]
        self.transferred: set[str] = set()  # payout ids
        self.difference = next(self._replay(rows), None)

    def _replay(self, rows: list[tuple[str, Row]]) -> Iterator[Difference]:
        for _, group in groupby(rows, key=lambda pair: pair[1]["batch"]):
            batch = list(group)
            kind, row = batch[0]
            if kind in ("agreement", "ending", "record", "transfer") and batch[1:]:
                yield differs(*batch[1], "the decisions do not lead to it")
            try:
                if kind == "agreement":
                    yield from self._agreement(row)
                elif kind == "ending":
                    self.contract.end(Ending.from_dict(row))
                elif kind == "transfer":
                    yield from self._transfer(row)
                elif kind != "record":
                    yield from self._settlement(batch)
            except UNUSABLE as error:
                yield differs(kind, row, f"its batch cannot be recomputed ({error})")

    def _agreement(self, row: Row) -> Iterator[Difference]:
        agreement = Agreement.parse(row["terms"])
        if how := _mismatch(row, agreement_row(agreement)):
            yield differs("agreement", row, how)
        self.contract.add(agreement)
        self._terms[agreement.hash] = agreement.terms

    def _transfer(self, row: Row) -> Iterator[Difference]:
        """That money went is people's word. It must be for a payout that was due."""
        payout_id = row["payout_id"]
        event_id = payout_id.rpartition("-")[0]
        made = self.book.events[event_id].payouts if event_id in self.book.events else []
        paid = next((one for one in made if one.payout.payout_id == payout_id), None)
        if paid is None:
            yield differs("transfer", row, "no such payout came before it")
        elif payout_id in self.transferred:
            yield differs("transfer", row, "that payout was already transferred")
        elif paid.voided and not row["reconciled"]:
            yield differs("transfer", row, "that payout had been voided")
        self.transferred.add(payout_id)

    def _settlement(self, batch: list[tuple[str, Row]]) -> Iterator[Difference]:
        decided = [row for kind, row in batch if kind == "decision"]
        stored = [(kind, row) for kind, row in batch if kind != "decision"]
        now = decided[0]["decided_at"] if decided else stored[0][1]["created_at"]
        by_people = [as_payout(row) for kind, row in stored if kind == "payout"][:1]
        recovered = [row for kind, row in stored if kind == "note" and row["kind"] == "recovered"]
        if not decided and recovered:
            entries = self.book.recover(*itemgetter("day", "event_id", "agreement")(recovered[0]))
        elif not decided and by_people and by_people[0].reconciled:
            entries = self.book.enter(by_people[0])
        elif not decided and by_people and (first := by_people[0]).reverses:
            if first.reverses in self.transferred:
                yield differs(*stored[0], "it voids a payout that had been transferred")
            entries = self.book.void(
                first.reverses, first.recorded_by or "", first.reason or "", now
            )
        else:
            entries = self.book.settle([as_decision(row).for_book() for row in decided], now)
        for row in decided:
            event, agreement = self.book.events.on(row["day"]), self.contract.on(row["day"])
            due = {"agreement": agreement and agreement.hash, "event_id": event and event.event_id}
            if how := _mismatch(row, due):
                yield differs("decision", row, how)
        dates = {row["payout_id"]: row.get("due_on") for kind, row in stored if kind == "payout"}
        entries = with_due_dates(entries, dates)
        expected = [entry_row(entry, self.contract, now) for entry in entries]
        for (kind, row), (due_kind, due_row) in zip(stored, expected, strict=False):
            if kind != due_kind:
                yield differs(kind, row, f"a {due_kind} for {due_row['event_id']} is missing here")
            elif how := _mismatch(row, due_row):
                yield differs(kind, row, how)
        for kind, row in stored[len(expected) :]:
            yield differs(kind, row, "the decisions do not lead to it")
        for due_kind, due_row in expected[len(stored) :]:
            kind, row = batch[-1]
            yield differs(kind, row, f"a {due_kind} for {due_row['event_id']} should follow it")

    def needs(self, rows: list[Row]) -> list[Span]:
        """The spans of each series that some of the decisions read."""
        found = []
        for reader, its_rows in self.by_reader(rows):
            for first, last in runs({row["day"] for row in its_rows}, gap_days=3):
                found += reader.needs(first, last)
        return found

    def check_decisions(self, rows: list[Row], stored: Versions) -> Iterator[Difference]:
        for reader, its_rows in self.by_reader(rows):
            every = [reader.as_recorded(stored, row["day"], row["inputs"]) for row in its_rows]
            for row, inputs in zip(its_rows, every, strict=True):
                if inputs.hash != row["inputs_hash"]:
                    yield differs("decision", row, "the rain that it read was altered or removed")
                    return
            again = decide(reader, every, its_rows[0]["decided_at"])
            for row, decision in zip(its_rows, again, strict=True):
                unchecked: tuple[str, ...] = (
                    _NOT_FROM_RAIN if row["decided_by"] is None else _SET_BY_PEOPLE
                )
                expected = decision_row(decision)
                if reader.agreement.format == 1 and not row.get("suspect_cells"):
                    unchecked += _REVIEW  # The first release did not look.
                for name in set(unchecked):
                    del expected[name]
                if how := _mismatch(row, expected):
                    yield differs("decision", row, how)

    def by_reader(self, rows: list[Row]) -> Iterator[tuple[Reader, list[Row]]]:
        for (key, fallback), group in groupby(rows, itemgetter("agreement", "fallback")):
            yield Reader(self.contract.agreements[key], fallback), list(group)


def _mismatch(row: Row, expected: Row) -> str | None:
    for name, value in expected.items():
        stored = row.get(name)  # An older evidence file lacks the newer columns.
        if isinstance(value, float) and isinstance(stored, float):
            same = math.isclose(stored, value, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
        else:
            same = stored == value
        if not same:
            unit = " in minor units" if name == "amount" else ""
            return f"{name} is {str(stored)[:80]}{unit}, but recomputing gives {str(value)[:80]}"
    return None
