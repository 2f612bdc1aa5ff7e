"""What settlement tells people, in words that a treasury officer can act on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime

from monitor.days import runs
from monitor.ledger.outlook import Outlook
from monitor.ledger.phase_text import about_dry_runs, about_phase, measured
from monitor.ledger.rows import index_figures
from monitor.ledger.suspect_text import about_review
from monitor.ledger.watch_level import RECENT_DAYS, watch_level
from monitor.notices import Notice
from monitor.phrases import UNDETERMINED, UNPAID, as_level, as_value, count, listed, spans, typed
from monitor.settlement import Book, Cover, DayOutcome, Entry, Note, Payout
from monitor.settlement.agreement import Basis
from monitor.settlement.contract import Contract
from monitor.settlement.decision import Decision, History
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.disputes import Dispute
from monitor.settlement.events import excess_of
from monitor.settlement.threshold import is_above
from monitor.store.ledger import Row


@dataclass(frozen=True)
class AlertText:
    """Every payout alerts. Lesser news of one kind is gathered into one alert a batch."""

    contract: Contract
    now: datetime
    watch_above: Mapping[str, float]  # by the scale of the index
    title: str  # of the programme

    def about_entries(self, entries: list[Entry], book: Book, new: list[Decision]) -> list[Notice]:
        payouts = [entry for entry in entries if isinstance(entry, Payout)]
        notes = [entry for entry in entries if isinstance(entry, Note)]
        found = [self._voided(one) if one.reverses else self._payout(one, book) for one in payouts]
        found += filter(None, (self._after_a_restore(one, book) for one in payouts))
        found += [self._joined(note) for note in notes if note.kind == "joined"]
        found += self._overpaid(book, [decision.day for decision in new if decision.event_id])
        found += [self._overturned(note) for note in notes if note.kind == "overturned"]
        if held := [note for note in notes if note.kind == "held" and note.reason is None]:
            found.append(self._held(held))
        unpaid = [note for note in notes if note.kind in ("unpaid", "released") and note.reason]
        if unpaid:
            found.append(self._unpaid(unpaid, book))

        doubted = [one.event_id for one in new if one.review and one.event_id]
        doubted += [note.event_id for note in notes if note.reason == "suspect_rain"]
        for event in dict.fromkeys(book.events[event_id] for event_id in doubted):
            if notice := about_dry_runs(self._name, event) or about_review(self._name, event):
                found.append(notice)
        return found

    def about_days(self, new: list[Decision], history: History) -> list[Notice]:
        found, near, stuck = [], [], []
        for decision in new:
            before = history[decision.day][-1] if decision.day in history else None
            agreement = self.contract.agreements[decision.agreement]
            if agreement.primary.season:
                found.append(about_phase(agreement, decision, before))
                continue
            if self._is_near(decision) and not self._is_near(before):
                near.append(decision)
            if _is_stuck(decision) and not _is_stuck(before):
                stuck.append(decision)
        if near:
            found.append(self._watch(near))
        if stuck:
            found.append(self._undetermined(stuck))
        return list(filter(None, found))

    def about_disputes(self, disputes: Sequence[Dispute]) -> list[Notice]:
        return [self._disputed(dispute) for dispute in disputes]

    def _disputed(self, dispute: Dispute) -> Notice:
        standing, found, cover = dispute.standing, dispute.by_rain, dispute.terms.cover
        day, was = standing.day, f"{standing.outcome}, worth {cover.money(dispute.amount)}"
        gives = (
            f"gives {found.outcome}, at {_value(found)}, worth "
            f"{cover.money(dispute.amount_by_rain)}"
        )
        if found.outcome == "undetermined":
            gives = "leaves nothing certain while other rain is missing"
        if standing.manual:
            title = f"new rain disagrees with the determination of {day}"
            text = (
                f"{standing.decided_by} determined {day} as {was}. Rain that has arrived since "
                f"{gives}. The determination stands. If the parties want the rain to count, "
                "determine the day again."
            )
        else:
            title = f"a correction of {day} came too late to count"
            text = (
                f"{day} was decided as {was}. A correction that came after its window had closed "
                f"{gives}. It moves no money for this day. If the parties want it to count, "
                "settle the day with `monitor determine`."
            )
        data = {
            "day": day,
            "determined": standing.outcome,
            "outcome": found.outcome,
            **index_figures(found),
            "amount": cover.major(dispute.amount),
            "amount_by_rain": cover.major(dispute.amount_by_rain),
            "currency": cover.currency,
            "decided_by": standing.decided_by,
        }
        revision = standing.revision if standing.manual else standing.inputs
        about = f"{day} {revision} {found.outcome} {dispute.amount_by_rain}"
        text = f"{text}\n{self._explain(day)}"
        return Notice("disputed", about, f"{self._name}: {title}", text, data, day)

    @property
    def _name(self) -> str:
        return self.contract.programme

    def _cover(self, entry: Entry) -> Cover:
        return self.contract.agreements[entry.agreement].cover

    def _basis(self, day: Decision | DayOutcome) -> Basis:
        return self.contract.agreements[day.agreement].basis(fallback=day.fallback)

    def _explain(self, day: date) -> str:
        return f"Details: monitor explain {typed(self._name)} {day}"

    def _payout(self, payout: Payout, book: Book) -> Notice:
        agreement = self.contract.agreements[payout.agreement]
        money = agreement.cover.money(payout.amount)
        event = book.events[payout.event_id]
        if payout.reconciled:
            cause = "It was made before the store was restored, so you may well have paid it."
        elif (day := event.days[payout.day]).manual:
            cause = f"The parties determined that {payout.day} triggered."
        elif agreement.primary.season:
            cause = measured(agreement, day.day, day.value)
        else:
            index, threshold = self._basis(day).index, self._basis(day).schedule.threshold
            cause = (
                f"The {index.noun} on {payout.day} was "
                f"{as_value(day.value, index.unit, threshold)}, which is above the agreed "
                f"threshold of {as_level(threshold, index.unit)}."
            )
        cover = agreement.cover
        payee = f" to {cover.insured}" if cover.insured else ""
        lines = [
            f"Pay {money}{payee} under the cover {self.title}, for the event that began on "
            f"{payout.event_start}.",
            f"Payout id: {payout.payout_id}. Pay each id once: this message may come twice.",
            cause,
        ]
        if due_on := cover.due_date(payout, self.now.date()):
            lines.insert(1, f"It is to be transferred by {due_on}.")
        if payout.kind == "top_up":
            lines.append("This is a top-up, in addition to what was already due for this event.")
        if event.paid + event.reserved < event.amount and not payout.reconciled:
            earned = agreement.cover.money(event.amount)
            limit = "the annual limit" if book.left_in_season(event) else "its season's payout"
            lines.append(f"The event earned {earned}, but {limit} allows no more.")
        if agreement.backdated:
            lines.append(
                f"The agreement is backdated: it was made on {agreement.agreed_at.date()}."
            )
        lines.append(self._explain(payout.day))
        title = f"Payout due: {money} for {self.title}, event of {payout.event_start}"
        return Notice("payout", payout.payout_id, title, "\n".join(lines), {}, payout.day)

    def _after_a_restore(self, payout: Payout, book: Book) -> Notice | None:
        """A restored store reads its rain afresh, and cannot tell which of it had come too late."""
        event, agreement = book.events[payout.event_id], self.contract.agreements[payout.agreement]
        if payout.kind != "top_up" or payout.reconciled:
            return None
        age_days = (self.now.date() - Reader(agreement).last_read(payout.day)).days
        was_lost = any(paid.payout.reconciled for paid in event.payouts)
        if not was_lost or age_days <= agreement.cover.correction_days:
            return None
        money = agreement.cover.money(payout.amount)
        text = (
            f"The top-up {payout.payout_id}, of {money}, is for an event whose earlier payout a "
            "restore had lost. The store cannot tell whether the rain behind it was missing, and "
            "so counts, or is a correction that came too late. Check before you transfer it. To "
            f"cancel it, use `monitor determine` and `monitor void`.\n{self._explain(payout.day)}"
        )
        data = {"day": payout.day, "payout_ids": [payout.payout_id], "lost_rows": 0}
        title = f"{self._name}: check the top-up of {money}, which follows a restore"
        return Notice("restored", f"top-up {payout.payout_id}", title, text, data, payout.day)

    def _voided(self, reversal: Payout) -> Notice:
        money = self._cover(reversal).money(-reversal.amount)
        text = (
            f"Do not pay {reversal.reverses}, of {money}. {reversal.recorded_by} voided it, "
            f"stating that the money had not been transferred. Their reason: {reversal.reason}\n"
            f"If it has been paid, tell them at once.\n{self._explain(reversal.day)}"
        )
        title = f"Payout voided: do not pay {reversal.reverses}, of {money}"
        return Notice("voided", reversal.payout_id, title, text, {}, reversal.day)

    def _overpaid(self, book: Book, days: list[date]) -> list[Notice]:
        """Floods that are longer than one event, and were cut into too many."""
        found = []
        for run in book.events.runs():
            first, last = run[0], run[-1]
            touched = any(first.first <= day <= last.last for day in days) if run[1:] else False
            if not touched or not (excess := excess_of(run)):
                continue
            cover, ids = first.terms.cover, [event.event_id for event in run]
            text = (
                f"The days from {first.first} to {last.last} came out of order, and so were cut "
                f"into the events {listed(ids)}. In order, "
                f"{cover.money(excess)} less would have been due. The payouts stand. Whether that "
                f"excess is recovered is for the parties to agree.\n"
                f"{self._explain(first.first)}"
            )
            data = {
                "event_id": last.event_id,
                "into_event": first.event_id,
                "day": first.first,
                "agreement": first.agreement,
                "amount": cover.major(excess),
                "currency": cover.currency,
            }
            title = (
                f"{self._name}: one long event has too many payouts; excess {cover.money(excess)}"
            )
            about = f"run {first.event_id} {excess}"
            found.append(
                Notice("joined", about, title, text, data | {"events": [data]}, first.first)
            )
        return found

    def _note_data(self, note: Note) -> Row:
        cover = self._cover(note)
        data = {
            key: value for key, value in vars(note).items() if value is not None and key != "kind"
        }
        if note.amount is not None:
            data |= {"amount": cover.major(note.amount), "currency": cover.currency}
        return data

    def _from_notes(self, kind: str, notes: list[Note], title: str, lines: list[str]) -> Notice:
        """`data` is the last of the notes, with all of them under `events`."""
        every = [self._note_data(note) for note in notes]
        return Notice(
            kind,
            f"{[(note.event_id, note.payout_id, note.amount) for note in notes]} {self.now}",
            f"{self._name}: {title}",
            "\n".join([*lines, self._explain(notes[-1].day)]),
            every[-1] | {"events": every},
            notes[-1].day,
        )

    def _joined(self, note: Note) -> Notice:
        excess = self._cover(note).money(note.amount or 0)
        line = (
            f"Late rain shows that {note.event_id} and {note.into_event}, which both have payouts, "
            f"were one event. The payouts stand. Together they exceed its amount by {excess}. "
            "Whether that is recovered is for the parties to agree."
        )
        return self._from_notes(
            "joined", [note], f"two events with payouts were one; excess {excess}", [line]
        )

    def _overturned(self, note: Note) -> Notice:
        line = (
            f"Corrected rain or a determination no longer supports payout {note.payout_id}: its "
            "event now earns "
            f"{self._cover(note).money(note.amount or 0)}. The payout stands and is still owed. "
            "If the money has not gone, the parties can cancel it with `monitor void`."
        )
        return self._from_notes(
            "overturned", [note], f"payout {note.payout_id} is no longer supported", [line]
        )

    def _held(self, notes: list[Note]) -> Notice:
        lines = [
            f"{self._cover(note).money(note.amount or 0)} for {note.day} is held until "
            f"{note.held_until:%Y-%m-%d %H:%M} UTC at the latest."
            for note in notes
        ]
        lines.append(
            "Days with missing rain could join it to an event that already has a payout. The "
            "amount is reserved. Do not pay yet: a payout alert follows if it falls due."
        )
        return self._from_notes("held", notes, "a payout is held for missing rain", lines)

    def _unpaid(self, notes: list[Note], book: Book) -> Notice:
        lines = []
        for note in notes:
            why = UNPAID[note.reason or ""]
            event = book.events[note.event_id]
            if any(map(event.rests_on_rejected_rain, event.days.values())) and not event.amount:
                why = "it rests on suspect rain that a determination rejected"
            elif not event.trigger_days:
                why = "it has since been corrected or determined, and no longer triggers"
            lines.append(f"{note.day} triggered and pays nothing: {why}.")
        title = f"{count(len(notes), 'trigger')} with nothing to pay"
        return self._from_notes("unpaid", notes, title, lines)

    def _is_near(self, decision: Decision | None) -> bool:
        """Near the threshold lately, or over it at any time on rain that is not final yet."""
        if decision is None or decision.value is None:
            return False
        if decision.outcome == "trigger" or decision.manual:
            return False
        level = decision.threshold
        delay = self.contract.agreements[decision.agreement].cover.overdue_after_days
        if (self.now.date() - decision.day).days <= delay + RECENT_DAYS:
            chosen = self.watch_above.get(self._basis(decision).index.scale)
            level = watch_level(level, chosen)
        return is_above(decision.value, level)

    def _watch(self, near: list[Decision]) -> Notice:
        top = max(near, key=lambda decision: decision.value or 0)
        text = (
            f"The {self._basis(top).index.noun} on {top.day} was {_value(top)}, against a "
            f"threshold of {as_level(top.threshold, top.unit)}. Nothing is due for it."
        )
        title = "near the threshold"
        if is_above(top.value or 0, top.threshold):
            title = "above the threshold on rain that is not final"
            text += " This cover settles on final rain. Expect a payout if that confirms it."
        return Notice(
            "watch",
            f"{top.day} {top.revision}",
            f"{self._name}: {top.day} was {title}",
            f"{text}\n{self._explain(top.day)}",
            {
                "day": top.day,
                "outcome": top.outcome,
                "reason": top.reason,
                **index_figures(top),
                "threshold": top.threshold,
                "preliminary": top.preliminary,
                "days": [decision.day for decision in near],
            },
            top.day,
        )

    def _undetermined(self, stuck: list[Decision]) -> Notice:
        days, last = [decision.day for decision in stuck], stuck[-1]
        reasons = " and ".join(sorted({UNDETERMINED[decision.reason] for decision in stuck}))
        return Notice(
            "undetermined",
            f"{days[0]} {last.day} {last.revision}",
            f"{self._name}: {count(len(days), 'day')} could not be decided",
            f"{spans(days)} could not be decided, because {reasons}. They are not taken as dry, "
            "and are decided whenever the data comes. If it never will, the parties can settle "
            f"them with `monitor determine`.\n{self._explain(last.day)}",
            {"day": last.day, "reason": last.reason, "spans": runs(days)},
            last.day,
        )


def with_outlook(watch: Notice, outlook: Outlook | None) -> Notice:
    data = watch.data | {
        "rain_to_trigger_mm": outlook and outlook.rain_to_trigger_mm,
        "rain_to_trigger_day": outlook and outlook.day,
    }
    text = watch.text.replace("\n", f" {outlook.describe()}\n", 1) if outlook else watch.text
    return replace(watch, text=text, data=data)


def _value(decision: Decision) -> str:
    return as_value(decision.value, decision.unit, decision.threshold)


def _is_stuck(decision: Decision | None) -> bool:
    """Waiting for final rain is the plan, not a problem."""
    if decision is None:
        return False
    return decision.outcome == "undetermined" and decision.reason != "awaiting_final"
