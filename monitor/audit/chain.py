"""Checking the whole store: the chain, the rain, and every decision and payout."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from monitor.audit.recompute import UNUSABLE, Difference, Recomputation, differs
from monitor.days import shift
from monitor.errors import InputError
from monitor.ledger import witness
from monitor.settlement.contract import Contract
from monitor.store import Transaction, ledger, rain
from monitor.store.statements import pieces
from monitor.workspace import Report, Workspace, unreported

_ROWS_A_PAGE = 5000


@dataclass(frozen=True)
class Audit:
    """`head_row` is where the head that was asked about stands in the chain."""

    passed: bool
    problems: list[str]
    ledger_rows: int
    ledger_head: str
    decisions: int
    payouts: int
    head_row: int | None
    reconciled: int  # payouts that a restore lost, which are taken on trust and not recomputed


def audit(workspace: Workspace, head: str | None = None, report: Report = unreported) -> Audit:
    if head is not None and not re.fullmatch("[0-9a-f]{64}", head := head.strip().lower()):
        raise InputError("--head takes the 64 characters of an alert's ledger_head.")
    witness.require_its_store(workspace, or_another=True)
    if not workspace.store.exists:
        raise InputError(
            f"There is no store at {workspace.store} to audit. Check the database setting."
        )
    with workspace.store.read() as transaction:
        last, counts = ledger.head(transaction), Counter[str]()
        found = [next(_broken_links(transaction, counts), None)]
        names = [name for name in ledger.programmes(transaction) if name != ""]
        for done, name in enumerate(names):
            report(done, len(names))
            found.append(_first_difference(transaction, name, last.seq))
        differences = sorted(filter(None, found))
        problems = [difference.message for difference in differences[:10]] + _altered_rain(
            transaction
        )
        head_row = ledger.position(transaction, head) if head else None
    if head and head_row is None:
        problems.append(
            f"The head {head} is not in the chain. Rows were removed or rewritten since that "
            "alert, or this store was restored from an older backup."
        )
    return Audit(
        not problems,
        problems,
        last.seq,
        last.hash,
        counts["decision"],
        counts["payout"],
        head_row,
        counts["reconciled"],
    )


def _broken_links(transaction: Transaction, counts: Counter[str]) -> Iterator[Difference]:
    previous, checked = ledger.GENESIS, 0
    first = ledger.next_seq(transaction, None)
    while first is not None:
        last = first + _ROWS_A_PAGE - 1
        links = ledger.links(transaction, first, last)
        for seq in sorted(links.keys() | (rows := _page(transaction, first, last)).keys()):
            link, there = links.get(seq), rows.get(seq, [])
            if seq > checked + 1:
                yield Difference(checked + 1, f"Ledger row {checked + 1} was removed.")
            elif link and not there:
                yield Difference(
                    seq, f"Ledger row {seq}, a {link.kind}, was removed or cannot be read."
                )
            for kind, row in there:
                if link is None or link.kind != kind or seq < 1:
                    yield differs(kind, row, "it is not in the chain")
                elif ledger.link_hash(previous, kind, row) != link.hash:
                    yield differs(kind, row, "it no longer matches its hash, so it was changed")
                counts[kind] += 1
                counts["reconciled"] += kind == "payout" and bool(row["reconciled"])
            previous, checked = link.hash if link else previous, seq
        first = ledger.next_seq(transaction, last)


def _page(
    transaction: Transaction, first: int, last: int
) -> dict[int, list[tuple[str, ledger.Row]]]:
    """SQLite lets any text into a date column. Such a row is found by halving, and left out."""
    rows: dict[int, list[tuple[str, ledger.Row]]] = {}
    try:
        for kind, row in ledger.rows_between(transaction, first, last):
            rows.setdefault(row["seq"], []).append((kind, row))
    except (AttributeError, TypeError, ValueError):
        middle = (first + last) // 2
        if first < last:
            return _page(transaction, first, middle) | _page(transaction, middle + 1, last)
    return rows


def _first_difference(transaction: Transaction, name: str, last_seq: int) -> Difference | None:
    try:
        again = Recomputation(name, ledger.rows_of(transaction, name))
        found = sorted(filter(None, [again.difference, *_gaps(again)]))
        sound = [row for row in again.decisions if not found or row["seq"] <= found[0].seq]
        for rows in pieces(sound):
            stored = rain.versions_for(transaction, again.needs(rows))
            if difference := next(again.check_decisions(rows, stored), None):
                return difference
    except UNUSABLE as error:
        return Difference(last_seq + 1, f"The rows of {name} cannot be recomputed: {error}.")
    return found[0] if found else None


def _gaps(again: Recomputation) -> Iterator[Difference]:
    """A day that paid nothing leaves no other trace when it is removed and the chain remade.

    The daemon decides an agreement's days in order, and numbers each day's revisions from 1.
    """
    firsts = {agreement.hash: period.first for period, agreement in again.contract.in_force()}
    revisions = Counter[date]()
    for row in again.decisions:
        day, before = row["day"], _day_before(again.contract, row)
        revisions[day] += 1
        follows = row["decided_by"] is None and before >= firsts.get(row["agreement"], date.max)
        if row["revision"] != revisions[day]:
            yield differs("decision", row, f"revision {revisions[day]} of that day was removed")
            return
        if follows and not revisions[before]:
            yield differs("decision", row, f"the decision of {before} was removed from before it")
            return


def _day_before(contract: Contract, decision: ledger.Row) -> date:
    """That of the decision before it: yesterday, or the first day of the last phase."""
    day, agreement = shift(decision["day"], -1), contract.agreements.get(decision["agreement"])
    if agreement is None:
        return day
    while (before := agreement.primary.index.decided_under(day)) is None:
        day = shift(day, -1)
    return before


def _altered_rain(transaction: Transaction) -> list[str]:
    try:
        version = next(rain.altered(transaction), None)
    except UNUSABLE as error:
        return [f"A row of stored rain cannot be read: {error}."]
    if version is None:
        return []
    return [
        f"The stored rain of {version.day} (version {version.version}, from {version.address}) "
        "was altered."
    ]
