"""Which days each programme must decide, or decide again. It is all worked out from the store."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime

from monitor.days import each_day, shift
from monitor.ledger.running_phase import longest_dry_days
from monitor.settlement.agreement import Agreement
from monitor.settlement.contract import Contract
from monitor.settlement.decision import PART_CERTAIN, Decision, History
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.fallback import decide_days, waited_since
from monitor.settlement.overdue import last_day_due
from monitor.settlement.revisions import Versions
from monitor.store import Transaction, decisions, rain
from monitor.store.decisions import Progress


@dataclass(frozen=True)
class Work:
    """`progress` is the bookmark to keep once the days are decided."""

    contract: Contract
    days: dict[str, list[date]]  # by agreement
    progress: Progress

    def decide(
        self, transaction: Transaction, stored: Versions, history: History, now: datetime
    ) -> list[Decision]:
        found = []
        for key, due in self.days.items():
            agreement, through = self.contract.agreements[key], self.progress.decided_through[key]
            longest = longest_dry_days(transaction, agreement, due, history)
            found += decide_days(agreement, due, stored, history, now, through, longest)
        return found

    def __len__(self) -> int:
        return sum(map(len, self.days.values()))


class Planner:
    def __init__(
        self,
        transaction: Transaction,
        contracts: list[Contract],
        now: datetime,
        through: date | None,
        at_least_through: date = date.min,
    ) -> None:
        self._at_least_through = at_least_through
        self._transaction, self._contracts, self._now = transaction, contracts, now
        self._through = min(through or date.max, now.date())
        self._rain_id = rain.last_id(transaction)
        saved = decisions.progress(transaction)
        self._marks = {c.programme: saved[c.programme] for c in contracts if c.programme in saved}
        self._arrivals: dict[str, list[tuple[int, date]]] = defaultdict(list)
        oldest = min((mark.rain_id for mark in self._marks.values()), default=self._rain_id)
        for number, series, day in rain.arrivals(transaction, oldest):
            self._arrivals[series].append((number, day))
        series = {a.primary.cells.series for c in contracts for a in c.agreements.values()}
        self._latest = rain.latest_days(transaction, series, now.date())

    def __iter__(self) -> Iterator[tuple[str, Work | None]]:
        """Each programme, with its work if it has any."""
        for contract in self._contracts:
            work = self._work(contract)
            moved = work.progress != self._marks.get(contract.programme)
            busy = work.days or moved or work.progress.holding
            yield contract.programme, work if busy else None

    def _work(self, contract: Contract) -> Work:
        # With no bookmark, a hold may be there for all we know.
        mark = self._marks.get(contract.programme) or Progress(
            contract.programme, {}, self._rain_id, True
        )
        days, frontiers, rain_id = {}, dict(mark.decided_through), self._rain_id
        reached = last_day_due(contract, self._latest, self._now.date(), self._through)
        reached = max(reached, self._at_least_through)
        for period, agreement in contract.in_force():
            frontier = min(frontiers.get(agreement.hash, shift(period.first, -1)), period.last)
            again = self._revised(agreement, mark.rain_id) | self._due_for_fallback(agreement)
            again = {day for day in again if period.first <= day <= frontier}
            if again and max(again) > self._through:
                rain_id = mark.rain_id  # A later cycle must still see this rain.
            horizon = min(reached, period.last)
            new = each_day(shift(frontier, 1), horizon)
            due = {day for day in again if day <= self._through}
            due.update(filter(None, map(agreement.primary.index.decided_under, new)))
            if due:
                days[agreement.hash] = sorted(due)
            if due or new:
                frontiers[agreement.hash] = max(frontier, horizon)
        return Work(contract, days, replace(mark, decided_through=frontiers, rain_id=rain_id))

    def _revised(self, agreement: Agreement, after_id: int) -> set[date]:
        if after_id == self._rain_id:
            return set()
        return {
            touched
            for reader in Reader.all(agreement)
            for series, first, last in reader.needs(agreement.in_force_from, agreement.cover.end)
            for number, day in self._arrivals.get(series, ())
            if number > after_id and first <= day <= last
            for touched in reader.touched(series, day)
        }

    def _due_for_fallback(self, agreement: Agreement) -> set[date]:
        if agreement.fallback is None:
            return set()
        moment = waited_since(agreement.cover, self._now)
        name, partly = agreement.programme, PART_CERTAIN if agreement.primary.season else None
        return set(decisions.open_since(self._transaction, name, moment, self._now, partly))
