"""Ending a cover early."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from monitor.days import each_day, shift
from monitor.errors import InputError
from monitor.ledger import witness
from monitor.ledger.rehearsal import UnstoredRain
from monitor.ledger.typed_text import signature
from monitor.phrases import spans
from monitor.settlement.agreement import Agreement
from monitor.settlement.contract import Contract, Ending, check_ending
from monitor.settlement.decision import decide
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.threshold import is_above
from monitor.store import Transaction, decisions, ledger, rain
from monitor.store.contracts import contract_of
from monitor.workspace import Workspace


def end_cover(
    workspace: Workspace, name: str, last_day: date, by: str, reason: str, *, keep: bool = True
) -> list[str]:
    """`last_day` is still covered. Renewals already agreed end too. Gives any warnings."""
    ending = Ending(last_day, signature(by, "--by"), signature(reason, "--reason"), workspace.now())
    workspace.require_agreed(name)
    with workspace.store.read() as transaction:
        contract = contract_of(transaction, name)
    unstored = []
    for agreement, first, last in _dropped(contract, last_day):
        for basis in agreement.bases:
            with suppress(InputError):  # A cover whose source has gone must still be able to end.
                unstored.append(UnstoredRain(workspace, basis, first, last))
    with workspace.store.write(keep=keep) as transaction:
        witness.require_in_step(workspace, transaction, name)
        contract = contract_of(transaction, name)
        with transaction.begin_nested() as rehearsal:
            for one in unstored:
                one.store(transaction)
            triggering, unknown = _rain_after(transaction, contract, ending)
            today = _today(transaction, contract, ending)
            rehearsal.rollback()
        last_settled = decisions.last_settled_day(transaction, name)
        check_ending(contract, last_day, last_settled, triggering, today)
        ledger.append(transaction, name, "ending", vars(ending))
    if keep:
        witness.update(workspace)
    if not unknown:
        return []
    return [
        f"The rain of {spans(unknown)} has not come. Those days are past and would lose their "
        "cover, so a flood on them would never be paid."
    ]


def _dropped(contract: Contract, last_day: date) -> Iterator[tuple[Agreement, date, date]]:
    for period, agreement in contract.in_force():
        if period.last > last_day:
            yield agreement, max(period.first, shift(last_day, 1)), period.last


def _today(transaction: Transaction, contract: Contract, ending: Ending) -> date:
    """However slow the clock, a day that has rain has come."""
    series = {agreement.primary.cells.series for agreement in contract.agreements.values()}
    return max(
        [ending.created_at.date(), *rain.latest_days(transaction, series, date.max).values()]
    )


def _rain_after(
    transaction: Transaction, contract: Contract, ending: Ending
) -> tuple[list[date], list[date]]:
    """Of the days that would be dropped: those that trigger, and the past ones that lack rain."""
    triggering, unknown, yesterday = set(), set(), shift(ending.created_at.date(), -1)
    for agreement, first, last in _dropped(contract, ending.last_day):
        if agreement.primary.season:
            continue  # Only seasons that have not begun can be dropped.
        series = [basis.cells.series for basis in agreement.bases]
        # Whatever the clock says, a day that has rain is past.
        last = min(last, max([yesterday, *rain.latest_days(transaction, series, last).values()]))
        days = each_day(first, last)
        lacking = set(days)
        for reader in Reader.all(agreement) if days else ():
            stored = rain.versions_for(transaction, reader.needs(first, last))
            inputs = [reader.read(stored, day, None) for day in sorted(lacking)]
            for decision in decide(reader, inputs, ending.created_at):
                if decision.value is not None:  # Rain that is not final yet counts here.
                    lacking.remove(decision.day)
                    if is_above(decision.value, decision.threshold):
                        triggering.add(decision.day)
        unknown |= lacking
    return sorted(triggering), sorted(unknown)
