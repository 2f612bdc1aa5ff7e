"""What settlement tells people, in words that a treasury officer can act on."""

from dataclasses import dataclass
from datetime import date, datetime

from monitor.days import runs
from monitor.service.contracts.agreements import Contract
from monitor.service.notices import Notice
from monitor.service.phrases import UNDETERMINED, UNPAID, chance, count, spans, typed
from monitor.service.settling.judging import Judgement
from monitor.settlement import Book, Entry, Note, Payout
from monitor.settlement.terms import Cover
from monitor.store.ledger import Row

WATCH_SHARE = 0.75  # of the threshold, where a programme sets no watch_above
_RECENT_DAYS = 7  # beyond the source's own delay


@dataclass(frozen=True)
class Wording:
    """Every payout alerts. Lesser news of one kind is gathered into one alert a batch."""

    contract: Contract
    now: datetime
    watch_above: float | None

    def about_entries(self, entries: list[Entry], book: Book) -> list[Notice]:
        found = [self._payout(entry, book) for entry in entries if isinstance(entry, Payout)]
        notes = [entry for entry in entries if isinstance(entry, Note)]
        found += [self._joined(note) for note in notes if note.kind == "joined"]
        found += [self._overturned(note) for note in notes if note.kind == "overturned"]
        if held := [note for note in notes if note.kind == "held"]:
            found.append(self._held(held))
        if unpaid := [
            note for note in notes if note.kind in ("unpaid", "released") and note.reason
        ]:
            found.append(self._unpaid(unpaid))
        return found

    def about_days(self, rows: list[Row], history: dict[date, list[Row]]) -> list[Notice]:
        before = {day: earlier[-1] for day, earlier in history.items()}
        found = []
        if near := [
            r for r in rows if self._is_near(r) and not self._is_near(before.get(r["day"]))
        ]:
            found.append(self._watch(near))
        if stuck := [r for r in rows if _is_stuck(r) and not _is_stuck(before.get(r["day"]))]:
            found.append(self._undetermined(stuck))
        return found

    def about_disputes(self, disputed: list[tuple[Row, Judgement]]) -> list[Notice]:
        return [
            Notice(
                "disputed",
                f"{row['day']} {row['revision']} {found['outcome']}",
                f"{self._name}: new rain disagrees with the determination of {row['day']}",
                f"{row['decided_by']} determined {row['day']} as {row['outcome']}. Rain that has "
                f"arrived since gives {found['outcome']}, at {chance(found['probability'])}. The "
                "determination stands. If the parties want the rain to count, determine the day "
                f"again.\n{self._explain(row['day'])}",
                {"day": row["day"], "determined": row["outcome"]}
                | {key: found[key] for key in ("outcome", "probability")},
                row["day"],
            )
            for row, found in disputed
        ]

    @property
    def _name(self) -> str:
        return self.contract.programme

    def _cover(self, entry: Entry) -> Cover:
        return self.contract.agreements[entry.agreement].cover

    def _explain(self, day: date) -> str:
        return f"Details: monitor explain {typed(self._name)} {day}"

    def _payout(self, payout: Payout, book: Book) -> Notice:
        agreement = self.contract.agreements[payout.agreement]
        money = agreement.cover.money(payout.amount)
        event = book.event_on(payout.day)
        assert event is not None
        day = event.days[payout.day]
        decided_under = self.contract.agreements[day.agreement].bases[day.fallback]
        cause = (
            f"The parties determined that {payout.day} triggered."
            if day.manual
            else f"The rain of {payout.day} gave a loss probability of {chance(day.probability)}, "
            f"which is above the agreed threshold of {decided_under.schedule.threshold}."
        )
        lines = [
            f"Pay {money} under the flood cover {self._name}, for the flood that began on "
            f"{payout.event_start}.",
            f"Payout id: {payout.payout_id}. Pay each id once: this message may come twice.",
            cause,
        ]
        if payout.kind == "top_up":
            lines.append("This is a top-up, in addition to what this flood was paid before.")
        if event.paid < event.amount:
            earned = agreement.cover.money(event.amount)
            lines.append(f"The flood earned {earned}, but the annual limit allows no more.")
        if agreement.backdated:
            lines.append(
                f"The agreement is backdated: it was made on {agreement.agreed_at.date()}."
            )
        lines.append(self._explain(payout.day))
        title = f"Payout due: {money} for {self._name}, flood of {payout.event_start}"
        return Notice("payout", payout.payout_id, title, "\n".join(lines), {}, payout.day)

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
            f"Late rain shows that {note.event_id} and {note.into_event}, which were both paid, "
            f"were one flood. The payouts stand. Together they exceed its amount by {excess}. "
            "Whether that is recovered is for the parties to agree."
        )
        return self._from_notes(
            "joined", [note], f"two paid floods were one; excess {excess}", [line]
        )

    def _overturned(self, note: Note) -> Notice:
        line = (
            f"A revision removed the ground for payout {note.payout_id}: its flood now earns "
            f"{self._cover(note).money(note.amount or 0)}. The payout stands and is still owed."
        )
        return self._from_notes(
            "overturned", [note], f"payout {note.payout_id} lost its ground", [line]
        )

    def _held(self, notes: list[Note]) -> Notice:
        lines = [
            f"{self._cover(note).money(note.amount or 0)} for {note.day} is held until "
            f"{note.held_until:%Y-%m-%d %H:%M} UTC at the latest."
            for note in notes
        ]
        lines.append(
            "Days with missing rain could join it to a flood that was already paid. The amount is "
            "reserved. Do not pay yet: a payout alert follows if it falls due."
        )
        return self._from_notes("held", notes, "a payout is held for missing rain", lines)

    def _unpaid(self, notes: list[Note]) -> Notice:
        lines = [
            f"{note.day} triggered and pays nothing: {UNPAID[note.reason or '']}." for note in notes
        ]
        title = f"{count(len(notes), 'trigger')} with nothing to pay"
        return self._from_notes("unpaid", notes, title, lines)

    def _is_near(self, row: Row | None) -> bool:
        """Near the threshold lately, or over it at any time on rain that is not final yet."""
        if (
            not row
            or row["outcome"] == "trigger"
            or row["probability"] is None
            or row["decided_by"]
        ):
            return False
        delay = self.contract.agreements[row["agreement"]].cover.overdue_after_days
        recent = (self.now.date() - row["day"]).days <= delay + _RECENT_DAYS
        level = self.watch_above or WATCH_SHARE * row["threshold"]
        return row["probability"] > (min(level, row["threshold"]) if recent else row["threshold"])

    def _watch(self, rows: list[Row]) -> Notice:
        top = max(rows, key=lambda row: row["probability"])
        text = (
            f"The loss probability on {top['day']} was {chance(top['probability'])}, against a "
            f"threshold of {chance(top['threshold'])}. Nothing is due for it."
        )
        title = "near the threshold"
        if top["probability"] > top["threshold"]:
            title = "above the threshold on rain that is not final"
            text += " This cover settles on final rain. Expect a payout if that confirms it."
        keys = ("day", "outcome", "reason", "probability", "threshold", "preliminary")
        return Notice(
            "watch",
            f"{top['day']} {top['revision']}",
            f"{self._name}: {top['day']} was {title}",
            f"{text}\n{self._explain(top['day'])}",
            {key: top[key] for key in keys} | {"days": [row["day"] for row in rows]},
            top["day"],
        )

    def _undetermined(self, rows: list[Row]) -> Notice:
        days, last = [row["day"] for row in rows], rows[-1]
        reasons = " and ".join(sorted({UNDETERMINED[row["reason"]] for row in rows}))
        return Notice(
            "undetermined",
            f"{days[0]} {last['day']} {last['revision']}",
            f"{self._name}: {count(len(days), 'day')} could not be decided",
            f"{spans(days)} could not be decided, because {reasons}. They are not taken as dry, "
            "and are decided whenever the data comes. If it never will, the parties can settle "
            f"them with `monitor determine`.\n{self._explain(last['day'])}",
            {"day": last["day"], "reason": last["reason"], "spans": runs(days)},
            last["day"],
        )


def _is_stuck(row: Row | None) -> bool:
    """Waiting for final rain is the plan, not a problem."""
    return bool(row and row["outcome"] == "undetermined" and row["reason"] != "awaiting_final")
