"""Writing decisions to the ledger, with the payouts and alerts that follow from them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime

from monitor import logs
from monitor.ledger.alert_text import AlertText, with_outlook
from monitor.ledger.outlook import outlooks
from monitor.ledger.rows import decision_row, entry_row, index_figures, load_book, with_due_dates
from monitor.ledger.running_phase import about_likely_payout
from monitor.ledger.watch_level import chosen_levels
from monitor.notices import DEMANDS, Notice, alert_id, each_once
from monitor.settlement import Book, Entry, Payout
from monitor.settlement.contract import Contract
from monitor.settlement.decision import Decision, History
from monitor.settlement.determination import supersede
from monitor.settlement.disputes import Dispute
from monitor.settlement.restores import Lost
from monitor.store import Transaction, decisions, outbox, summaries, views
from monitor.store.ledger import Appender
from monitor.workspace import Workspace

_LOGGED_ONE_BY_ONE = 10


@dataclass(frozen=True)
class Settled:
    """One programme's batch."""

    contract: Contract
    decisions: list[Decision]
    entries: list[Entry]
    notices: list[Notice]
    ledger_head: str

    @property
    def payouts(self) -> list[Payout]:
        return [entry for entry in self.entries if isinstance(entry, Payout)]

    def log(self) -> None:
        """Call this after the commit."""
        name, rows = self.contract.programme, self.decisions
        if len(rows) > _LOGGED_ONE_BY_ONE:
            span = {"first": rows[0].day, "last": rows[-1].day}
            logs.info("days.decided", programme=name, days=len(rows), **span)
        else:
            for row in rows:
                figures = {k: v for k, v in index_figures(row).items() if v is not None}
                shown = {"day": row.day, "outcome": row.outcome, **figures}
                logs.info("day.decided", programme=name, **shown, revision=row.revision)
        for entry in self.entries:
            if isinstance(entry, Payout):
                amount = self.contract.agreements[entry.agreement].cover.major(entry.amount)
                money = {"amount": amount, "currency": entry.currency}
                logs.info("payout.made", programme=name, payout_id=entry.payout_id, **money)
            else:
                why = {"reason": entry.reason} if entry.reason else {}
                logs.info(f"event.{entry.kind}", programme=name, event_id=entry.event_id, **why)


class Barred(Exception):
    """While the witness is ahead, a batch must wait from `day` onwards."""

    def __init__(self, day: date) -> None:
        self.day = day


class Recorder:
    """Gathers the batches of one transaction. A batch that fails leaves nothing behind."""

    def __init__(self, workspace: Workspace, transaction: Transaction, now: datetime) -> None:
        self._workspace, self._transaction, self._now = workspace, transaction, now
        self._appender = Appender(transaction)
        self._settled: list[Settled] = []

    def record(
        self,
        contract: Contract,
        found: list[Decision],
        history: History,
        *,
        holding: bool,
        disputes: Sequence[Dispute] = (),
        lost: Lost | None = None,
    ) -> bool:
        """Record the decisions that are news. Gives whether the book is unfinished afterwards."""
        new, book, entries = supersede(found, history), None, []
        if holding or lost or any(one.outcome == "trigger" or one.event_id for one in new):
            book = load_book(self._transaction, contract)
            entries = book.settle([decision.for_book() for decision in new], self._now)
            new = [_in_its_event(decision, book) for decision in new]
        payouts = (entry for entry in entries if isinstance(entry, Payout))
        days = (decision.day for decision in new)
        if lost and book and (barred := lost.first_barred(payouts, days, book.events)):
            raise Barred(barred)
        if lost:
            entries = with_due_dates(entries, lost.due_dates)

        text = self._text(contract)
        notices = text.about_entries(entries, book, new) if book else []
        notices += text.about_days(new, history) + text.about_disputes(disputes)
        for running in (one for one in found if one.is_running and one.day not in history):
            agreement = contract.agreements[running.agreement]
            notices += filter(None, [about_likely_payout(self._transaction, agreement, running)])
        self._append(contract, new, entries, notices)
        return bool(book and book.unfinished)

    def record_entries(
        self, contract: Contract, entries: list[Entry], book: Book, *, announce: bool = True
    ) -> None:
        """Entries that people caused, with no decision."""
        notices = self._text(contract).about_entries(entries, book, [])
        if not announce:
            notices = [notice for notice in notices if notice.kind != "payout"]
        self._append(contract, [], entries, notices)
        decisions.look_again(self._transaction, contract.programme)

    def _text(self, contract: Contract) -> AlertText:
        levels = chosen_levels(self._workspace.config, contract.programme)
        title = self._workspace.config.title(contract.programme)
        return AlertText(contract, self._now, levels, title)

    def _append(
        self, contract: Contract, new: list[Decision], entries: list[Entry], notices: list[Notice]
    ) -> None:
        batch = [("decision", decision_row(decision)) for decision in new]
        batch += [entry_row(entry, contract, self._now) for entry in entries]
        self._appender.append(contract.programme, batch)
        self._settled.append(Settled(contract, new, entries, notices, self._appender.head.hash))

    def finish(self) -> list[Settled]:
        self._appender.flush()
        ids = [payout.payout_id for settled in self._settled for payout in settled.payouts]
        payouts = views.payouts_named(self._transaction, ids)
        watched = {
            one.contract.programme: one.contract
            for one in self._settled
            if any(notice.kind == "watch" for notice in one.notices)
        }
        today = self._now.date()
        latest = summaries.latest_decisions(self._transaction, watched, today) if watched else {}
        ahead = outlooks(self._transaction, watched, latest)
        alerts, voided = [], []
        for settled in self._settled:
            name = settled.contract.programme
            for notice in settled.notices:
                if notice.kind in ("payout", "voided"):
                    notice = replace(notice, data=payouts[notice.about])
                elif notice.kind == "watch":
                    notice = with_outlook(notice, ahead.get(name))
                alerts.append(notice.alert(self._workspace, name, settled.ledger_head))
            voided += [
                alert_id(kind, name, one.reverses)
                for one in settled.payouts
                if one.reverses
                for kind in DEMANDS
            ]
        outbox.add(self._transaction, each_once(alerts))
        if voided:
            outbox.cancel(self._transaction, voided)
        return self._settled


def _in_its_event(decision: Decision, book: Book) -> Decision:
    event = book.events.on(decision.day)
    return replace(decision, event_id=event.event_id if event else None)
