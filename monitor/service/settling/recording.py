"""Writing decisions to the ledger, with the payouts and alerts that follow from them."""

from dataclasses import dataclass, replace
from datetime import date, datetime

from monitor import __version__, logs
from monitor.service.contracts.agreements import Contract
from monitor.service.notices import Notice
from monitor.service.settling.books import day_outcome, entry_row, load_book
from monitor.service.settling.judging import Judgement
from monitor.service.settling.wording import Wording
from monitor.service.workspace import Workspace
from monitor.settlement import Entry, Payout
from monitor.store import Transaction, outbox, views
from monitor.store.ledger import Appender, Row

_LOGGED_ONE_BY_ONE = 10


@dataclass(frozen=True)
class Settled:
    """One programme's batch."""

    contract: Contract
    decisions: list[Row]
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
            span = {"first": rows[0]["day"], "last": rows[-1]["day"]}
            logs.info("days.decided", programme=name, days=len(rows), **span)
        else:
            for row in rows:
                shown = {key: row[key] for key in ("day", "outcome", "probability", "revision")}
                logs.info("day.decided", programme=name, **shown)
        for entry in self.entries:
            if isinstance(entry, Payout):
                amount = self.contract.agreements[entry.agreement].cover.major(entry.amount)
                money = {"amount": amount, "currency": entry.currency}
                logs.info("payout.made", programme=name, payout_id=entry.payout_id, **money)
            else:
                why = {"reason": entry.reason} if entry.reason else {}
                logs.info(f"event.{entry.kind}", programme=name, event_id=entry.event_id, **why)


class Recorder:
    """Gathers the batches of one transaction. A batch that fails leaves nothing behind."""

    def __init__(self, workspace: Workspace, transaction: Transaction, now: datetime) -> None:
        self._workspace, self._transaction, self._now = workspace, transaction, now
        self._appender = Appender(transaction)
        self._settled: list[Settled] = []

    def record(
        self,
        contract: Contract,
        judgements: list[Judgement],
        history: dict[date, list[Row]],
        *,
        holding: bool,
    ) -> bool:
        """Record the judgements that are news. Gives whether a payout is on hold afterwards."""
        rows, disputed = [], []
        for judgement in sorted(judgements, key=lambda found: found["day"]):
            current = history[judgement["day"]][-1] if judgement["day"] in history else None
            if "decided_by" in judgement or current is None:
                rows.append(self._row(judgement, current))
            elif _reads_the_same(judgement, current):
                continue
            elif current["decided_by"] is None:
                rows.append(self._row(judgement, current))
            elif judgement["outcome"] not in (current["outcome"], "undetermined"):
                disputed.append((current, judgement))

        book, entries = None, []
        if holding or any(row["outcome"] == "trigger" or row["event_id"] for row in rows):
            book = load_book(self._transaction, contract)
            entries = book.settle(map(day_outcome, rows), self._now)
            for row in rows:
                event = book.event_on(row["day"])
                row["event_id"] = event.event_id if event else None

        programme = self._workspace.config.programmes.get(contract.programme)
        wording = Wording(contract, self._now, programme.watch_above if programme else None)
        notices = wording.about_entries(entries, book) if book else []
        notices += wording.about_days(rows, history) + wording.about_disputes(disputed)
        batch = [("decision", row) for row in rows]
        batch += [entry_row(entry, contract, self._now) for entry in entries]
        self._appender.append(contract.programme, batch)
        self._settled.append(Settled(contract, rows, entries, notices, self._appender.head.hash))
        return bool(book and book.holding)

    def finish(self) -> list[Settled]:
        self._appender.flush()
        ids = [payout.payout_id for settled in self._settled for payout in settled.payouts]
        payouts = views.payouts_named(self._transaction, ids)
        alerts = []
        for settled in self._settled:
            for notice in settled.notices:
                if notice.kind == "payout":
                    notice = replace(notice, data=payouts[notice.about])
                alerts.append(
                    notice.alert(self._workspace, settled.contract.programme, settled.ledger_head)
                )
        outbox.add(self._transaction, alerts)
        return self._settled

    def _row(self, judgement: Judgement, current: Row | None) -> Row:
        return {
            "decided_by": None,
            "manual_amount": None,
            **judgement,
            "revision": current["revision"] + 1 if current else 1,
            "event_id": current["event_id"] if current else None,
            "program": __version__,
            "decided_at": self._now,
        }


def _reads_the_same(judgement: Judgement, row: Row) -> bool:
    return all(judgement[key] == row[key] for key in ("agreement", "fallback", "inputs"))
