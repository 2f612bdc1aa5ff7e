"""Why a day paid or did not, in plain words and in figures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from monitor.audit.phase_story import phase_story, phase_total_mm
from monitor.audit.shortfall import Shortfall, shortfall
from monitor.days import shift
from monitor.indices.base import Index, IndexInputs
from monitor.indices.cell_set import CellSet
from monitor.ledger.rows import as_entry, load_book, load_day
from monitor.phrases import UNDETERMINED, UNPAID, as_level, as_value, count, listed, spans
from monitor.settlement import Book, Note
from monitor.settlement.agreement import Agreement
from monitor.settlement.decision import EARLIER_RAIN, Decision
from monitor.settlement.decision_inputs import DayInputs, Reader
from monitor.settlement.events import Event
from monitor.settlement.revisions import Values, combine
from monitor.store import ledger, rain, views
from monitor.store.contracts import contract_of
from monitor.store.ledger import Row
from monitor.workspace import Workspace

_DAYS_LISTED = 7
_REVISIONS_LISTED = 5


@dataclass(frozen=True, eq=False)
class Explanation:
    """`story` is paragraphs under headings. `rain_mm` is each cell's rain, as read."""

    decision: Row
    story: dict[str, str]
    shortfall: Shortfall
    window: list[Row]
    terms: Sequence[object]
    revisions: list[Row]
    payouts: list[Row]
    cells: CellSet
    rain_mm: Values


def explain(workspace: Workspace, name: str, day: date) -> Explanation:
    workspace.require_agreed(name)
    with workspace.store.read() as transaction:
        contract = contract_of(transaction, name)
        if in_force := contract.on(day):
            day = in_force.primary.index.decided_under(day) or day
        history = load_day(transaction, name, day)
        if not history:
            raise contract.undecided(day)
        decision, agreement = history[-1], contract.agreements[history[-1].agreement]
        reader = Reader(agreement, decision.fallback)
        stored = rain.versions_for(transaction, reader.needs(day, day))
        book = load_book(transaction, contract, around=day)
        event = book.events.on(day)
        entries = ledger.entries_on(transaction, name, event.first, event.last) if event else []
        ids = event.payout_ids if event else []
        payouts = views.payouts_named(transaction, ids)
        revisions = views.rows(transaction, views.decision_revisions, name, day, day)
        (shown,) = views.rows(transaction, views.decision_history, name, day, day)

    read = reader.as_recorded(stored, day, decision.inputs)
    index, inputs, window = reader.basis.index, reader.for_index([read]), _window(reader, read)
    notes = [note for kind, saved in entries if isinstance(note := as_entry(kind, saved), Note)]
    every_version = reader.read(stored, day, None, through=decision.read_through)
    ignored = not decision.manual and every_version.hash != decision.inputs_hash
    short, how_far = shortfall(reader.basis, decision, inputs)
    story = {
        "Outcome": _outcome(decision, event, payouts, bool(agreement.primary.season)),
        "Rain": _rain(decision, reader, window, workspace.config.label(decision.source)),
        index.heading: _value(decision, index, inputs),
        "Amount" if decision.outcome == "trigger" else "Shortfall": how_far,
        "Event": _event(book, event, day, notes, payouts) if event else "",
        "Limit": _limit(book, event, agreement, day),
        "Revisions": _revisions(history, reader, ignored),
        "Agreement": (
            f"Decided under agreement {agreement.hash[:12]}, made by {agreement.agreed_by} on "
            f"{agreement.agreed_at.date()}{', and backdated' if agreement.backdated else ''}."
        ),
    }
    cells, rain_mm = reader.basis.cells, inputs.rain_mm[-1]
    if agreement.primary.season:
        story = {"Outcome": "", "Phase": "", "Rain": "", index.heading: "", "Amount": ""} | story
        story |= phase_story(agreement, decision, inputs, workspace.config.label)
        # A fallback only fills gaps, which the story names.
        cells, rain_mm = agreement.primary.cells, phase_total_mm(inputs.first_source or inputs)
        window = _window(Reader(agreement), replace(read, rain=read.first_source or read.rain))
    return Explanation(
        decision=views.runoff_within_rain(shown),
        story={heading: text for heading, text in story.items() if text},
        shortfall=short,
        window=window,
        terms=index.parts(inputs),
        revisions=[views.runoff_within_rain(row) for row in revisions],
        payouts=[payouts[one] for one in ids],
        cells=cells,
        rain_mm=rain_mm,
    )


def _window(reader: Reader, read: DayInputs) -> list[Row]:
    """The days that the index reads, newest first."""
    weights, found = reader.basis.cells.weights, []
    for back, chosen in enumerate(reversed(read.rain[-reader.basis.index.core_days :])):
        values = (
            combine(chosen, reader.basis.review_above_mm)
            if chosen
            else np.full(len(weights), np.nan)
        )
        mean_mm, coverage = reader.basis.cells.mean(values)
        found.append(
            {
                "day": shift(reader.last_read(read.day), -back),
                "mean_rain_mm": mean_mm,
                "max_rain_mm": float(np.nanmax(values)) if chosen else None,
                "coverage": coverage,
                "versions": [
                    {
                        key: getattr(version, key)
                        for key in ("version", "preliminary", "address", "checksum", "arrived_at")
                    }
                    for version in chosen
                ],
            }
        )
    return found


def _outcome(
    decision: Decision, event: Event | None, payouts: dict[str, Row], is_phase: bool
) -> str:
    day = f"The phase that began on {decision.day}" if is_phase else decision.day
    if decision.outcome == "undetermined":
        text = (
            f"{day} is undetermined, because {UNDETERMINED[decision.reason]}. It is decided again "
            "when the data comes."
        )
    else:
        text = f"{day} {'triggered' if decision.outcome == 'trigger' else 'did not trigger'}."
    if decision.reason == EARLIER_RAIN:
        text += " The rain from before its agreement's first day was enough for that."
    if decision.decided_by:
        text += (
            f" This was determined by {decision.decided_by}, whose reason was: {decision.reason}"
        )
        text += "" if text.endswith(".") else "."
    if event is None:
        return f"{text} Nothing is due for it."
    cover = event.terms.cover
    if event.hold:
        return f"{text} Its event's payout is held."
    sent = sum(
        one.amount for one in event.payouts if payouts[one.payout.payout_id]["transferred_on"]
    )
    if not event.paid:
        return f"{text} Nothing is due for its event."
    if sent == event.paid:
        return f"{text} Its event was paid {cover.money(sent)}."
    part = f", of which {cover.money(sent)} was transferred" if sent else ""
    return f"{text} {cover.money(event.paid)} is due for its event{part}."


def _rain(decision: Decision, reader: Reader, window: list[Row], label: str) -> str:
    amounts = [
        f"no data on {one['day']}"
        if one["mean_rain_mm"] is None
        else f"{one['mean_rain_mm']:.1f} mm on {one['day']}"
        for back, one in enumerate(window)
        if back < _DAYS_LISTED or one["mean_rain_mm"] is None
    ]
    if earlier := [one["mean_rain_mm"] for one in window[_DAYS_LISTED:]]:
        total_mm = sum(rain_mm or 0.0 for rain_mm in earlier)
        amounts.append(f"and {total_mm:.1f} mm in all on the oldest {count(len(earlier), 'day')}")
    role = "the fallback source " if decision.fallback else "the source "
    text = (
        f"Mean rain over {count(len(reader.basis.cells), 'cell')} of {role}{label}: "
        f"{listed(amounts, _DAYS_LISTED)}."
    )
    if decision.preliminary:
        text += " Some of it is preliminary."
    if decision.coverage < 1 - 1e-9:
        cover, known = reader.agreement.cover, "the region has data on all these days"
        if cover.coverage == "weight":
            known = "the weight, over cells and days together, has data"
        text += (
            f" {decision.coverage:.1%} of {known}, and the terms ask for {cover.min_coverage:.0%}."
        )
        if decision.reason in ("above_threshold", "not_above_threshold"):
            text += " The known rain was scaled up in place of the missing rain."
    if decision.review and decision.review.cells and not decision.manual:
        highest = max(cell.rain_mm for cell in decision.review.cells)
        text += f" Rain of up to {highest:g} mm in a cell is so high that it is suspect."
    if decision.reason == "above_threshold_despite_gaps":
        text += " The day triggers even with every missing value taken as 0 mm."
    return text


def _value(decision: Decision, index: Index, inputs: IndexInputs) -> str:
    if decision.value is None:
        return (
            f"There is no {index.noun} to set against the threshold of "
            f"{as_level(decision.threshold, index.unit)}. Missing data is never taken as dry."
        )
    return index.explain(inputs, decision.value, decision.threshold, decision.figures)


def _event(book: Book, event: Event, day: date, notes: list[Note], payouts: dict[str, Row]) -> str:
    cover = event.terms.cover
    lines = [
        f"The day belongs to the event {event.event_id}, which opened on {event.start} and has "
        f"triggered on {spans(event.days)}. One event is due once, at its highest day's amount: "
        f"{cover.money(event.amount)}."
    ]
    if event.terms.calendar:
        lines = [f"The phase is the event {event.event_id}."]
    for paid in event.payouts:
        payout = paid.payout
        money = (
            cover.money(paid.amount)
            if payout.currency == cover.currency
            else f"in {payout.currency}"
        )
        lines.append(f"Payout {payout.payout_id} was {money}, for {payout.day}.")
        row = payouts[payout.payout_id]
        if row["transferred_on"]:
            reference = row["transfer_reference"]
            lines.append(f"It was transferred on {row['transferred_on']}, as {reference}.")
        elif not paid.voided:
            by = f" It is due by {row['due_on']}." if row["due_on"] else ""
            lines.append(f"No transfer is recorded.{by}")
        if paid.voided:
            lines.append("It was voided before the money went, and is not owed.")
        elif paid.overturned:
            lines.append("A later decision no longer supports it, but the payout stands.")
    if event.hold:
        why = "undetermined days could join this event to one that has a payout"
        if event.hold.reason == "suspect_rain":
            why = "it rests on suspect rain, which may yet be corrected"
        lines.append(
            f"{cover.money(event.reserved)} is held until {event.hold.held_until:%Y-%m-%d %H:%M} "
            f"UTC at the latest, because {why}."
        )
    elif event.paid < event.amount:
        why = UNPAID["limit_spent" if book.left_in_season(event) else "season_spent"]
        lines.append(f"{cover.money(event.amount - event.paid)} is not due, because {why}.")
    elif not event.amount and not event.payouts and event.days[day].outcome == "trigger":
        lines.append(f"Nothing is due, because {UNPAID['no_amount']}.")
    for note in notes:
        if note.kind == "joined":
            lines.append(
                f"Late rain joined {note.event_id} to it after both had payouts, with an excess of "
                f"{cover.money(note.amount or 0)}."
            )
    return " ".join(lines)


def _limit(book: Book, event: Event | None, agreement: Agreement, day: date) -> str:
    terms, start = (event.terms, event.start) if event else (agreement.terms, day)
    left, cover = book.limit_left(terms, start), terms.cover
    if left is None or cover.annual_limit is None:
        return "The cover has no annual limit."
    return (
        f"Of the annual limit of {cover.money(cover.annual_limit)} for the policy year from "
        f"{cover.policy_year(start)}, {cover.money(left)} is left now."
    )


def _revisions(rows: list[Decision], reader: Reader, ignored: bool) -> str:
    steps = [
        f"{decision.outcome} on {decision.decided_at.date()} "
        f"(by {decision.decided_by or decision.source}; "
        f"{reader.basis.index.noun} {as_value(decision.value, decision.unit, decision.threshold)})"
        for decision in rows
    ]
    what, since = ("phase", "its end") if reader.basis.season else ("day", "the first outcome")
    if len(steps) > _REVISIONS_LISTED:  # A phase that paid early is decided again each day.
        steps[1 : 1 - _REVISIONS_LISTED] = [f"{len(steps) - _REVISIONS_LISTED} more times"]
    text = f"The {what} was decided once, on {rows[0].decided_at.date()}, and has not been revised."
    if rows[1:]:
        text = f"The {what} was decided {len(rows)} times: {'; then '.join(steps)}."
    if ignored:
        text += (
            " Newer rain is stored that this decision does not read. A correction counts only "
            f"within {count(reader.agreement.cover.correction_days, 'day')} of {since}, "
            "from the next cycle."
        )
    return text
