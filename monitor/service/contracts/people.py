"""What people decide: the outcome of a day, and the early end of a cover."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from monitor.config.cover import minor_units
from monitor.errors import InputError, MonitorError
from monitor.service.contracts.agreements import contracts
from monitor.service.settling.books import load_book
from monitor.service.settling.deciding import decide_some
from monitor.service.settling.judging import Judge, Judgement
from monitor.service.settling.recording import Recorder, Settled
from monitor.service.workspace import Workspace
from monitor.settlement import Outcome, Terms
from monitor.store import Transaction, decisions, ledger, rain
from monitor.store.ledger import Row


def signature(text: str, flag: str) -> str:
    """A name or a reason, on one line."""
    line = " ".join(text.split())
    if not line or not line.isprintable() or len(line) > 2000:
        raise InputError(
            f"{flag} goes into the ledger for ever. Give 1 to 2,000 characters of text."
        )
    return line


def end_cover(
    workspace: Workspace, name: str, last_day: date, by: str, reason: str, *, keep: bool = True
) -> None:
    """`last_day` is still covered. Renewals already agreed end too."""
    row = {
        "last_day": last_day,
        "ended_by": signature(by, "--by"),
        "reason": signature(reason, "--reason"),
    }
    workspace.require_agreed(name)
    with workspace.store.write(keep=keep) as transaction:
        contract = contracts(transaction, [name])[name]
        if not contract.periods or last_day >= contract.periods[-1].last:
            raise InputError(
                f"--on {last_day} would end nothing early: {name} covers "
                f"{contract.describe_days()}."
            )
        decided = decisions.last_day(transaction, name)
        if decided and last_day < decided:
            raise InputError(
                f"--on {last_day}: days through {decided} are already decided, and nothing is "
                "taken "
                f"back. Give {decided} or later."
            )
        ledger.append(transaction, name, "ending", row | {"created_at": workspace.now()})


def determine(
    workspace: Workspace,
    name: str,
    day: date,
    outcome: Outcome,
    amount: Decimal | None,
    by: str,
    reason: str,
    *,
    keep: bool = True,
) -> Settled:
    """The determination stands until people make another. Limits and events apply as ever."""
    people = {"decided_by": signature(by, "--by"), "reason": signature(reason, "--reason")}
    if amount is not None and outcome != "trigger":
        raise InputError("--amount goes with --outcome trigger. A payout is never taken back.")
    if day > workspace.today():
        raise InputError(f"{day} is yet to come, so it cannot be determined.")
    workspace.require_agreed(name)
    with workspace.store.write(keep=keep) as transaction:
        contract, now = contracts(transaction, [name])[name], workspace.now()
        agreement = contract.on(day)
        if agreement is None:
            raise InputError(f"{day} is not covered: {name} covers {contract.describe_days()}.")
        history = _decided(workspace, transaction, name, day)
        judge = Judge(agreement, history[day][-1]["fallback"])
        stored = rain.versions_for(transaction, judge.needs(day, day))
        (judgement,) = judge.judge([judge.as_recorded(stored, day, history[day][-1]["inputs"])])
        if outcome == "trigger":
            event = load_book(transaction, contract).event_on(day)
            judgement["manual_amount"] = _amount(
                event.terms if event else agreement.terms, judgement, amount
            )
        recorder = Recorder(workspace, transaction, now)
        mark = decisions.progress(transaction).get(name)
        holding = recorder.record(
            contract, [judgement | people | {"outcome": outcome}], history, holding=True
        )
        if mark:
            decisions.set_progress(transaction, [replace(mark, holding=holding)])
        (settled,) = recorder.finish()
    return settled


def _decided(
    workspace: Workspace, transaction: Transaction, name: str, day: date
) -> dict[date, list[Row]]:
    """The day's rows. Earlier days go first, because they may belong to the same flood."""
    history = decisions.revisions(transaction, [name], day, day)[name]
    if not history:
        done, _ = decide_some(workspace, transaction, {name}, day)
        if failure := done[name]:
            raise MonitorError(failure)
        history = decisions.revisions(transaction, [name], day, day)[name]
    if not history:
        raise InputError(f"The rain of {day} is not overdue yet. Wait for it, or until it is.")
    return history


def _amount(terms: Terms, judgement: Judgement, given: Decimal | None) -> int:
    cover = terms.cover
    if given is not None:
        amount = minor_units(given, cover.currency, cover.minor_digits, what="--amount")
        if not 0 < amount <= cover.payout:
            raise InputError(
                f"--amount must be above 0 and at most {cover.money(cover.payout)}, which is the "
                "most that one flood pays."
            )
        return amount
    schedule = (terms.fallback if judgement["fallback"] else None) or terms.schedule
    if schedule.flat:
        return cover.payout
    if judgement["outcome"] != "trigger":
        raise InputError(
            "The amount follows the probability, and the rain gives none. Add --amount."
        )
    return schedule.amount(judgement["probability"], cover.payout)
