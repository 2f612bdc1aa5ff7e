"""A programme's ledger and the rain that it read, checked before anything is said of them."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from monitor.audit.recompute import Difference, Recomputation
from monitor.days import shift
from monitor.errors import MonitorError
from monitor.indices.base import IndexInputs
from monitor.ledger.rows import as_decision, as_entry
from monitor.settlement import Book, Note
from monitor.settlement.decision import Decision
from monitor.settlement.decision_inputs import DayInputs, Reader
from monitor.settlement.revisions import Values
from monitor.store import ledger, rain
from monitor.store.ledger import Row
from monitor.workspace import Workspace


@dataclass(frozen=True, eq=False)
class DecidedDay:
    """A decision, with the versions that it read and their values."""

    decision: Decision
    reader: Reader
    read: DayInputs
    inputs: IndexInputs

    @property
    def rain_mm(self) -> dict[date, Values]:
        first = self.inputs.first_day
        return {shift(first, row): values for row, values in enumerate(self.inputs.rain_mm)}

    def without_suspect_rain(self) -> "DecidedDay":
        """As it counts once people have rejected its suspect cells."""
        review = self.decision.review
        assert review is not None
        rain_mm = self.inputs.rain_mm.copy()
        rain_mm[rain_mm >= np.float32(min(cell.rain_mm for cell in review.cells))] = np.nan
        return replace(self, inputs=replace(self.inputs, rain_mm=rain_mm))


class Dossier:
    """`book` is as it stands now. Rain is only ever added, so it can be read after the rows."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        workspace.require_agreed(name)
        self.workspace, self.name = workspace, name
        self.title, self.label = workspace.config.title(name), workspace.config.label
        with workspace.store.read() as transaction:
            self.rows = ledger.rows_of(transaction, name)
            self.head = ledger.head(transaction).hash
        self._again = Recomputation(name, self.rows)
        _refuse(self._again.difference)
        self.contract, self.book = self._again.contract, self._again.book
        self.payouts = [row for kind, row in self.rows if kind == "payout"]

    def decisions(self, before: Row | None = None) -> dict[date, Row]:
        """Each day's current row, now or just before another row was written."""
        return {
            row["day"]: row
            for row in self._again.decisions
            if before is None or row["seq"] < before["seq"]
        }

    def book_before(self, row: Row) -> Book:
        """A day whose event was opened only later in the row's own batch is left out."""
        entries = [
            as_entry(kind, earlier)
            for kind, earlier in self.rows
            if kind in ("note", "payout") and earlier["seq"] < row["seq"]
        ]
        opened = {entry.event_id for entry in entries if isinstance(entry, Note)}
        days = [
            (as_decision(one).for_book(), one["event_id"] if one["event_id"] in opened else None)
            for one in self.decisions(row).values()
        ]
        book = Book(self.name, self.contract.terms)
        book.restore(entries, days)
        return book

    def with_rain(self, rows: list[Row]) -> list[DecidedDay]:
        with self.workspace.store.read() as transaction:
            stored = rain.versions_for(transaction, self._again.needs(rows))
        _refuse(next(self._again.check_decisions(rows, stored), None))
        found = []
        for reader, its_rows in self._again.by_reader(rows):
            for row in its_rows:
                read = reader.as_recorded(stored, row["day"], row["inputs"])
                found.append(DecidedDay(as_decision(row), reader, read, reader.for_index([read])))
        return found


def _refuse(difference: Difference | None) -> None:
    if difference:
        raise MonitorError(f"{difference.message} Run: monitor audit")
