"""Recording a day's outcome as decided by people."""

from dataclasses import replace
from datetime import date, datetime

from monitor.days import shift
from monitor.errors import InputError, MonitorError
from monitor.ledger import witness
from monitor.ledger.decide import decide_some
from monitor.ledger.record import Recorder, Settled
from monitor.ledger.rows import load_book, load_day
from monitor.notices import Notice
from monitor.settlement.agreement import Agreement
from monitor.settlement.contract import Contract
from monitor.settlement.decision import Decision, decide
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.determination import Determination
from monitor.settlement.overdue import last_day_due
from monitor.store import Transaction, decisions, rain
from monitor.store.contracts import contract_of
from monitor.workspace import Workspace


def determine(
    workspace: Workspace, name: str, day: date, determination: Determination, *, keep: bool = True
) -> Settled:
    """The determination stands until people make another. Limits and events apply as ever."""
    if day > workspace.today():
        raise InputError(f"{day} is yet to come, so it cannot be determined.")
    workspace.require_agreed(name)
    with workspace.store.write(keep=keep) as transaction:
        contract, now = contract_of(transaction, name), workspace.now()
        agreement = contract.on(day)
        if agreement is None:
            raise InputError(f"{day} is not covered: {name} covers {contract.describe_days()}.")
        _require_a_phases_first_day(agreement, day)
        witness.require_in_step(workspace, transaction, name)
        earlier = load_day(transaction, name, day)
        on_the_way = [] if earlier else _decide_through(workspace, transaction, name, day)
        by_rain = _by_rain(transaction, contract, day, earlier, now)
        event = load_book(transaction, contract).events.for_day(day)
        events_agreement = contract.agreements[event.agreement] if event else agreement
        decision = determination.overrule(by_rain, agreement, events_agreement)

        recorder = Recorder(workspace, transaction, now)
        recorder.record(contract, [decision], {day: earlier} if earlier else {}, holding=True)
        decisions.look_again(transaction, name)
        (settled,) = recorder.finish()
    if keep:
        witness.update(workspace)
    return replace(settled, notices=[*on_the_way, *settled.notices])


def _require_a_phases_first_day(agreement: Agreement, day: date) -> None:
    first = agreement.primary.index.decided_under(day)
    if first is None:
        raise InputError(f"{day} is in no phase of the season. Name the first day of a phase.")
    if first != day:
        raise InputError(f"A phase is determined as a whole, under its first day. Name {first}.")


def _decide_through(
    workspace: Workspace, transaction: Transaction, name: str, day: date
) -> list[Notice]:
    """Earlier days go first, because they may belong to the same event. Gives what they told."""
    done, settled = decide_some(workspace, transaction, {name}, shift(day, -1))
    if failure := done[name]:
        raise MonitorError(failure)
    return [notice for one in settled for notice in one.notices]


def _by_rain(
    transaction: Transaction, contract: Contract, day: date, earlier: list[Decision], now: datetime
) -> Decision:
    """What the rain gives. A day not decided yet is not recorded so, since it might pay first."""
    agreement = contract.on(day)
    assert agreement is not None
    latest = rain.latest_days(transaction, [agreement.primary.cells.series], now.date())
    reader = Reader(agreement, bool(earlier and earlier[-1].fallback and agreement.fallback))
    last = reader.last_read(day)
    due = last_day_due(contract, latest, now.date(), last)
    if not earlier and due < last:
        ends = "" if last == day else f", the last day of the phase that began on {day},"
        raise InputError(
            f"The rain of {last}{ends} is not overdue yet. Wait for it, or until it is."
        )
    stored = rain.versions_for(transaction, reader.needs(day, day))
    through = max(due, earlier[-1].read_through or last) if earlier else last
    (found,) = decide(reader, [reader.read(stored, day, None, through=through)], now)
    return found
