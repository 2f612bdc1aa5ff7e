"""Deciding days, and paying and alerting for them in the same transaction."""

import threading
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime
from functools import partial

from monitor.days import runs, shift
from monitor.errors import MonitorError, describe
from monitor.ledger import witness
from monitor.ledger.due_days import Planner, Work
from monitor.ledger.record import Barred, Recorder, Settled
from monitor.ledger.rows import load_histories
from monitor.settlement.contract import Contract
from monitor.settlement.decision import Decision, History
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.disputes import find_disputes
from monitor.settlement.restores import Lost
from monitor.settlement.revisions import Versions, corrected_late
from monitor.store import Transaction, decisions, rain
from monitor.store.contracts import readable_contracts
from monitor.store.decisions import Progress
from monitor.workspace import Workspace

# One transaction holds a new day for every programme, but only so much of a long catch-up.
_DAYS_A_TRANSACTION = 20_000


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
        if any(one.entries or any(day.event_id for day in one.decisions) for one in settled):
            witness.update(workspace)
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
    lost = witness.lost_by(workspace, transaction, programmes) if works else {}
    for work in works:
        name = work.contract.programme
        its_lost = witness.as_lost(lost[name]) if name in lost else None
        try:
            mark = _settle(transaction, recorder, work, stored, histories[name], its_lost, now)
        except (MonitorError, ArithmeticError, LookupError, TypeError, ValueError) as error:
            done[name] = describe(error)  # Database errors pass, and undo the whole transaction.
        else:
            marks += [mark] if mark else []
    decisions.set_progress(transaction, marks)
    return done, recorder.finish()


def _settle(
    transaction: Transaction,
    recorder: Recorder,
    work: Work,
    stored: Versions,
    history: History,
    lost: Lost | None,
    now: datetime,
) -> Progress | None:
    """Gives the new bookmark; None if some of the work must wait for `monitor reconcile`."""
    if lost and lost.stops_deciding:
        return None
    contract, found = work.contract, work.decide(transaction, stored, history, now)
    disputes = find_disputes(contract.agreements, found, history, stored, now)
    record = partial(recorder.record, contract, history=history, lost=lost)
    try:
        holding = record(found, holding=work.progress.holding, disputes=disputes)
    except Barred as barred:
        with suppress(Barred):
            record([one for one in found if one.day < barred.day], holding=True)
        return None
    return replace(work.progress, holding=holding)


def not_yet_decided(
    transaction: Transaction, contract: Contract, through: date, now: datetime
) -> tuple[list[Decision], History]:
    """What a cycle would decide now, and any other day up to `through`. Nothing is recorded."""
    ((_, work),) = Planner(transaction, [contract], now, None, at_least_through=through)
    if work is None:
        return [], {}
    stored, histories = _load(transaction, [work])
    history = histories[contract.programme]
    return work.decide(transaction, stored, history, now), history


def _load(transaction: Transaction, works: list[Work]) -> tuple[Versions, dict[str, History]]:
    """Programmes that need the same days share a query."""
    spans = [
        (reader, first, last)
        for work in works
        for key, days in work.days.items()
        for first, last in runs(days, gap_days=60)
        for reader in Reader.all(work.contract.agreements[key])
    ]
    needs = [need for reader, first, last in spans for need in reader.needs(first, last)]
    stored = rain.versions_for(transaction, needs)
    programmes: dict[tuple[date, date], set[str]] = defaultdict(set)
    for reader, first, last in spans:
        series, agreement = stored.get(reader.basis.cells.series, {}), reader.agreement
        if corrected_late(series, agreement.cover.correction_days):
            first = shift(
                first, 1 - reader.basis.index.window_days
            )  # for when their windows closed
        programmes[first, last].add(agreement.programme)
    histories: dict[str, History] = defaultdict(dict)
    for (first, last), names in programmes.items():
        for name, history in load_histories(transaction, names, first, last).items():
            histories[name] |= history
    return stored, histories
