"""Deciding days, and paying and alerting for them in the same transaction."""

import threading
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime, timedelta
from itertools import takewhile

from monitor.days import runs
from monitor.errors import MonitorError, describe
from monitor.service.contracts.agreements import Agreement, readable_contracts
from monitor.service.settling.judging import Judge, Judgement
from monitor.service.settling.planning import Planner, Work
from monitor.service.settling.recording import Recorder, Settled
from monitor.service.workspace import Workspace
from monitor.store import Transaction, decisions, rain
from monitor.store.ledger import Row
from monitor.store.rain import Versions

# One transaction holds a new day for every programme, but only so much of a long catch-up.
_DAYS_A_TRANSACTION = 20_000

History = dict[date, list[Row]]


def decide(
    workspace: Workspace,
    programmes: Iterable[str],
    through: date | None = None,
    stop: threading.Event | None = None,
) -> dict[str, str]:
    """Act on all rain not yet considered. Gives the reason for each programme that failed."""
    waiting = set(programmes)
    failures: dict[str, str] = {}
    while waiting and not (stop and stop.is_set()):
        with workspace.store.write() as transaction:
            done, settled = decide_some(workspace, transaction, waiting, through)
        for one in settled:
            one.log()
        waiting -= done.keys()
        failures |= {name: reason for name, reason in done.items() if reason}
    return failures


def decide_some(
    workspace: Workspace, transaction: Transaction, programmes: set[str], through: date | None
) -> tuple[dict[str, str | None], list[Settled]]:
    """Gives the programmes dealt with, each with its failure if any, and what was written."""
    now = workspace.now()
    agreed, unreadable = readable_contracts(transaction, programmes)
    done: dict[str, str | None] = dict.fromkeys(programmes - agreed.keys())
    done |= {name: str(error) for name, error in unreadable.items()}
    works: list[Work] = []
    days = 0
    for name, work in Planner(transaction, list(agreed.values()), now, through):
        done[name] = None
        if work is not None:
            works.append(work)
            days += len(work)
        if days >= _DAYS_A_TRANSACTION:
            break

    stored, histories = _load(transaction, works)
    recorder, marks = Recorder(workspace, transaction, now), []
    for work in works:
        name, history = work.contract.programme, histories[work.contract.programme]
        try:
            found = [
                judgement
                for key, due in work.days.items()
                for judgement in _judge(work.contract.agreements[key], due, stored, history, now)
            ]
            holding = recorder.record(work.contract, found, history, holding=work.progress.holding)
        except (MonitorError, ArithmeticError, LookupError, TypeError, ValueError) as error:
            done[name] = describe(error)  # Database errors pass, and undo the whole transaction.
        else:
            marks.append(replace(work.progress, holding=holding))
    decisions.set_progress(transaction, marks)
    return done, recorder.finish()


def _load(transaction: Transaction, works: list[Work]) -> tuple[Versions, dict[str, History]]:
    """Programmes that need the same days share a query."""
    needs: list[tuple[str, date, date]] = []
    programmes: dict[tuple[date, date], set[str]] = defaultdict(set)
    for work in works:
        for key, days in work.days.items():
            for first, last in runs(days, gap_days=60):
                programmes[first, last].add(work.contract.programme)
                for judge in Judge.all(work.contract.agreements[key]):
                    needs += judge.needs(first, last)
    histories: dict[str, History] = defaultdict(dict)
    for (first, last), names in programmes.items():
        for name, history in decisions.revisions(transaction, names, first, last).items():
            histories[name] |= history
    return rain.versions_for(transaction, needs), histories


def _judge(
    agreement: Agreement, days: list[date], stored: Versions, history: History, now: datetime
) -> list[Judgement]:
    """The first source decides each day that it can. The fallback gets those that waited."""

    def judged(judge: Judge, some: list[date]) -> list[Judgement]:
        limits = {day: _corrections_until(agreement, history.get(day, [])) for day in some}
        return judge.judge([judge.read(stored, day, limit) for day, limit in limits.items()])

    found = dict(zip(days, judged(Judge(agreement), days), strict=True))
    if agreement.fallback:
        wait = timedelta(agreement.cover.fallback_after_days)
        waited = [
            day
            for day in days
            if found[day]["outcome"] == "undetermined"
            and _undetermined_since(history.get(day, []), now) + wait <= now
        ]
        for judgement in judged(Judge(agreement, fallback=True), waited):
            if judgement["outcome"] != "undetermined":
                found[judgement["day"]] = judgement
    return list(found.values())


def _corrections_until(agreement: Agreement, rows: list[Row]) -> datetime | None:
    first = next((row for row in rows if row["outcome"] != "undetermined"), None)
    return first["decided_at"] + timedelta(agreement.cover.correction_days) if first else None


def _undetermined_since(rows: list[Row], now: datetime) -> datetime:
    """Since when the first source has been unable to decide the day."""
    unable = takewhile(
        lambda row: row["outcome"] == "undetermined" or row["fallback"], reversed(rows)
    )
    return min((row["decided_at"] for row in unable), default=now)
