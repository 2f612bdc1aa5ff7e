"""Why a day paid or did not, in plain words and in figures."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from monitor.days import shift
from monitor.model import LogitTerm, logit_terms
from monitor.service.contracts.agreements import Agreement, contracts, undecided
from monitor.service.phrases import UNDETERMINED, UNPAID, chance, count, spans
from monitor.service.settling.books import as_entry, load_book
from monitor.service.settling.judging import Judge, Reading
from monitor.service.workspace import Workspace
from monitor.settlement import Book, Note
from monitor.settlement.event import Event
from monitor.settlement.revisions import Values, combine
from monitor.store import decisions, ledger, rain, views
from monitor.store.ledger import Row


@dataclass(frozen=True, eq=False)
class Explanation:
    """`story` is paragraphs under headings. `rain_mm` is the day's rain in each cell, as read."""

    decision: Row
    story: dict[str, str]
    window: list[Row]
    terms: list[LogitTerm]
    revisions: list[Row]
    payouts: list[Row]
    judge: Judge
    rain_mm: Values


def explain(workspace: Workspace, name: str, day: date) -> Explanation:
    workspace.require_agreed(name)
    with workspace.store.read() as transaction:
        contract = contracts(transaction, [name])[name]
        rows = decisions.revisions(transaction, [name], day, day)[name].get(day)
        if not rows:
            raise undecided(contract, day)
        row, agreement = rows[-1], contract.agreements[rows[-1]["agreement"]]
        judge = Judge(agreement, row["fallback"])
        stored = rain.versions_for(transaction, judge.needs(day, day))
        book = load_book(transaction, contract, around=day)
        event = book.event_on(day)
        entries = ledger.entries_on(transaction, name, event.first, event.last) if event else []
        ids = [paid.payout.payout_id for paid in event.payouts] if event else []
        payouts = views.payouts_named(transaction, ids)
        revisions = views.rows(transaction, views.decision_revisions, name, day, day)
        (decision,) = views.rows(transaction, views.decision_history, name, day, day)

    reading = judge.as_recorded(stored, day, row["inputs"])
    arguments, options = judge.arrays([reading])
    window, terms = _window(judge, reading), logit_terms(*arguments, **options)
    notes = [note for kind, saved in entries if isinstance(note := as_entry(kind, saved), Note)]
    ignored = row["decided_by"] is None and judge.read(stored, day, None).inputs != row["inputs"]
    story = {
        "Outcome": _outcome(row, event),
        "Rain": _rain(row, judge, window),
        "Probability": _probability(row, terms),
        "Event": _event(event, day, notes) if event else "",
        "Limit": _limit(book, event, agreement, day),
        "Revisions": _revisions(rows, agreement, ignored),
        "Agreement": (
            f"Decided under agreement {agreement.hash[:12]}, made by {agreement.agreed_by} on "
            f"{agreement.agreed_at.date()}{', and backdated' if agreement.backdated else ''}."
        ),
    }
    story = {heading: text for heading, text in story.items() if text}
    return Explanation(
        decision,
        story,
        window,
        terms,
        revisions,
        [payouts[one] for one in ids],
        judge,
        arguments[1][-1],
    )


def _window(judge: Judge, reading: Reading) -> list[Row]:
    """The days that the damage index reads, newest first."""
    weights, found = judge.basis.cells.weights, []
    for back, chosen in enumerate(reversed(reading.rain[-judge.basis.model.lag_days :])):
        values = combine(chosen) if chosen else np.full(len(weights), np.nan)
        mean_mm, coverage = judge.basis.cells.mean(values)
        found.append(
            {
                "day": shift(reading.day, -back),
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


def _outcome(row: Row, event: Event | None) -> str:
    day = row["day"]
    if row["outcome"] == "undetermined":
        text = (
            f"{day} is undetermined, because {UNDETERMINED[row['reason']]}. It is decided again "
            "when the data comes."
        )
    else:
        text = f"{day} {'triggered' if row['outcome'] == 'trigger' else 'did not trigger'}."
    if row["decided_by"]:
        text += f" This was determined by {row['decided_by']}, whose reason was: {row['reason']}"
        text += "" if text.endswith(".") else "."
    if event is None:
        return f"{text} Nothing is paid for it."
    cover = event.terms.cover
    if event.hold:
        return f"{text} Its flood's payout is held."
    return f"{text} Its flood was paid {cover.money(event.paid) if event.paid else 'nothing'}."


def _rain(row: Row, judge: Judge, window: list[Row]) -> str:
    amounts = [
        f"no data on {one['day']}"
        if one["mean_rain_mm"] is None
        else f"{one['mean_rain_mm']:.1f} mm on {one['day']}"
        for one in window
    ]
    role = "the fallback source " if row["fallback"] else "the source "
    text = (
        f"Mean rain over {count(len(judge.basis.cells), 'cell')} of {role}{row['source']}: "
        f"{', '.join(amounts)}."
    )
    if row["preliminary"]:
        text += " Some of it is preliminary."
    if row["coverage"] < 1 - 1e-9:
        needed = judge.agreement.cover.min_coverage
        text += (
            f" {row['coverage']:.1%} of the region has data on all these days, and the terms ask "
            f"for {needed:.0%}."
        )
    if row["reason"] == "above_threshold_despite_gaps":
        text += " The day triggers even with every missing value taken as 0 mm."
    return text


def _probability(row: Row, terms: list[LogitTerm]) -> str:
    if row["probability"] is None:
        return (
            f"There is no probability to set against the threshold of {row['threshold']}. "
            "Missing data is never taken as dry."
        )
    gap = row["probability"] - row["threshold"]
    text = (
        f"The damage index was {row['damage_index']:.2f}, and the probability of a loss day "
        f"{chance(row['probability'])}. That is {abs(gap):.6f} {'above' if gap > 0 else 'below'} "
        f"the threshold of {row['threshold']}."
    )
    if row["probability_low"] is not None:
        text += (
            " Doubt about the fitted parameters gives a 90 % interval of "
            f"{row['probability_low']:.3f} "
            f"to {row['probability_high']:.3f}, which plays no part in the decision."
        )
    if extras := [
        f"{t.name} {t.value:.3g} (adding {t.contribution:+.2f} to the logit)" for t in terms[2:]
    ]:
        text += f" The model also read {', '.join(extras)}."
    return text


def _event(event: Event, day: date, notes: list[Note]) -> str:
    cover = event.terms.cover
    lines = [
        f"The day belongs to the event {event.event_id}, which opened on {event.start} and has "
        f"triggered on {spans(event.days)}. One event is paid once, at its highest day's amount: "
        f"{cover.money(event.amount)}."
    ]
    for paid in event.payouts:
        payout = paid.payout
        money = (
            cover.money(paid.amount)
            if payout.currency == cover.currency
            else f"in {payout.currency}"
        )
        lines.append(f"Payout {payout.payout_id} was {money}, for {payout.day}.")
        if paid.overturned:
            lines.append("A revision overturned the ground for it, and it stands all the same.")
    if event.hold:
        lines.append(
            f"{cover.money(event.hold.amount or 0)} is held until "
            f"{event.hold.held_until:%Y-%m-%d %H:%M} UTC "
            "at the latest, because undetermined days could join this event to one already paid."
        )
    elif event.paid < event.amount:
        lines.append(
            f"{cover.money(event.amount - event.paid)} was not paid, because "
            f"{UNPAID['limit_spent']}."
        )
    elif not event.amount and not event.payouts and event.days[day].outcome == "trigger":
        lines.append(f"Nothing was paid, because {UNPAID['no_amount']}.")
    for note in notes:
        if note.kind == "joined":
            lines.append(
                f"Late rain joined {note.event_id} to it after both were paid, with an excess of "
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


def _revisions(rows: list[Row], agreement: Agreement, ignored: bool) -> str:
    steps = [
        f"{row['outcome']} on {row['decided_at'].date()} "
        f"(by {row['decided_by'] or row['source']}; probability {chance(row['probability'])})"
        for row in rows
    ]
    text = f"The day was decided once, on {rows[0]['decided_at'].date()}, and has not been revised."
    if rows[1:]:
        text = f"The day was decided {len(rows)} times: {'; then '.join(steps)}."
    if ignored:
        text += (
            " Newer rain is stored that this decision does not read. A correction counts only "
            "within "
            f"{count(agreement.cover.correction_days, 'day')} of the first outcome, from the "
            "next cycle."
        )
    return text
