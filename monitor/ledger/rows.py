"""Between the ledger's rows and the values of `settlement`."""

import json
from collections.abc import Mapping
from dataclasses import fields, replace
from datetime import date, datetime

from monitor import __version__
from monitor.days import shift
from monitor.jsonable import canonical
from monitor.phrases import PROBABILITY
from monitor.settlement import Book, Entry, Note, Payout
from monitor.settlement.agreement import Agreement
from monitor.settlement.contract import Contract
from monitor.settlement.decision import Decision, History
from monitor.settlement.entries import DryRun, Review, SuspectCell
from monitor.store import Transaction, decisions, ledger, views
from monitor.store.ledger import Row

_FIGURES = ("probability_low", "probability_high", "damage_index", "mean_rain_mm", "mean_runoff_mm")
_AS_NAMED = [
    field.name
    for field in fields(Decision)
    if field.name not in ("value", "unit", "figures", "review")
]
_YEAR_DAYS = 366


def agreement_row(agreement: Agreement) -> Row:
    return {
        "agreement": agreement.hash,
        "terms": agreement.text,
        "in_force_from": agreement.in_force_from,
        "cover_end": agreement.cover.end,
        "backdated": agreement.backdated,
        "agreed_by": agreement.agreed_by,
        "agreed_at": agreement.agreed_at,
    }


def decision_row(decision: Decision) -> Row:
    row = {name: getattr(decision, name) for name in _AS_NAMED}
    row |= {name: decision.figures.get(name) for name in _FIGURES}
    # A probability keeps the column that it had in the first release, and so its rows their hashes.
    if decision.unit == PROBABILITY:
        row |= {"probability": decision.value, "index_value": None, "index_unit": None}
    else:
        row |= {"probability": None, "index_value": decision.value, "index_unit": decision.unit}
    review = decision.review
    return row | {
        "suspect_cells": review and canonical(_suspects(review)),
        "sound_value": review and review.sound_value,
        "review_until": review and review.until,
        "program": __version__,
    }


def _suspects(review: Review) -> object:
    return {"dry_runs": review.dry_runs} if review.dry_runs else review.cells


def _as_review(row: Row) -> Review:
    saved, as_day = json.loads(row["suspect_cells"]), date.fromisoformat
    review = Review((), row["sound_value"], row["review_until"])
    if "dry_runs" in saved:
        runs = (
            DryRun(as_day(first), as_day(last), days) for first, last, days in saved["dry_runs"]
        )
        return replace(review, dry_runs=tuple(runs))
    return replace(review, cells=tuple(SuspectCell(as_day(day), *rest) for day, *rest in saved))


def index_figures(decision: Decision) -> Row:
    """As the views name them, for alerts and logs."""
    probability = decision.value if decision.unit == PROBABILITY else None
    return {"probability": probability, "index_value": decision.value, "index_unit": decision.unit}


def as_decision(row: Row) -> Decision:
    """A row from an older evidence file lacks the newer columns."""
    review, row = None, views.with_index(row)
    if row.get("suspect_cells"):
        review = _as_review(row)
    return Decision(
        **{name: row[name] for name in _AS_NAMED if name in row},
        review=review,
        value=row["index_value"],
        unit=row["index_unit"],
        figures={name: row[name] for name in _FIGURES},
    )


def entry_row(entry: Entry, contract: Contract, now: datetime) -> tuple[str, Row]:
    cover = contract.agreements[entry.agreement].cover
    money = {"currency": cover.currency, "minor_per_major": 10**cover.minor_digits}
    row = vars(entry) | money | {"created_at": now}
    if isinstance(entry, Payout):
        return "payout", row | {"due_on": cover.due_date(entry, now.date())}
    return "note", row


def with_due_dates(entries: list[Entry], dates: Mapping[str, date | None]) -> list[Entry]:
    """For payouts that were made before. The keys are their ids."""
    return [
        replace(entry, due_on=dates.get(entry.payout_id)) if isinstance(entry, Payout) else entry
        for entry in entries
    ]


def as_entry(kind: str, row: Row) -> Entry:
    if kind == "payout":
        return as_payout(row)
    return Note(**{field.name: row[field.name] for field in fields(Note)})


def as_payout(row: Row) -> Payout:
    return Payout(**{field.name: row[field.name] for field in fields(Payout) if field.name in row})


def load_histories(
    transaction: Transaction, programmes: set[str], first: date, last: date
) -> dict[str, History]:
    found: dict[str, History] = {name: {} for name in programmes}
    for row in decisions.revisions(transaction, programmes, first, last):
        found[row["programme"]].setdefault(row["day"], []).append(as_decision(row))
    return found


def load_day(transaction: Transaction, programme: str, day: date) -> list[Decision]:
    """A day's decisions, oldest first."""
    return [as_decision(row) for row in decisions.revisions(transaction, [programme], day, day)]


def load_book(transaction: Transaction, contract: Contract, around: date | None = None) -> Book:
    """With `around`, only what bears on that day's event and policy year: a book to read, never to
    settle in.
    """
    name, first, last = contract.programme, date.min, date.max
    longest = max(terms.cover.event_max_days for terms in contract.terms.values())
    if around:
        reach = _YEAR_DAYS + 2 * longest
        first, last = shift(around, -reach), shift(around, reach)
    rows = ledger.entries_on(transaction, name, first, last)
    entries = [as_entry(kind, row) for kind, row in rows]
    days = map(as_decision, decisions.unsettled_or_in_events(transaction, name, first, last))
    outcomes = [(decision.for_book(), decision.event_id) for decision in days]
    if around:
        whole = _whole_events(entries, shift(first, longest), shift(last, -longest))
        entries = [entry for entry in entries if entry.event_id in whole]
        outcomes = [(one, key) for one, key in outcomes if key in whole or (one.manual and not key)]
    book = Book(name, contract.terms)
    book.restore(entries, outcomes)
    return book


def _whole_events(entries: list[Entry], first: date, last: date) -> set[str]:
    """The events with an entry on these days, and all that were merged with them."""
    found = {entry.event_id for entry in entries if first <= entry.day <= last}
    merges = [{e.event_id, e.into_event} for e in entries if isinstance(e, Note) and e.into_event]
    while joining := [pair for pair in merges if len(pair & found) == 1]:
        found = found.union(*joining)
    return found
