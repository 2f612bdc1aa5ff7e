"""Entering in the ledger what a restore lost, from the witness or from the receiver's list."""

from dataclasses import dataclass, field, replace
from datetime import date
from operator import attrgetter

from monitor.errors import InputError, MonitorError
from monitor.jsonable import jsonable
from monitor.ledger import witness
from monitor.ledger.decide import not_yet_decided
from monitor.ledger.payout_lists import Listed
from monitor.ledger.record import Recorder
from monitor.ledger.rows import as_decision, as_payout, load_book, load_day
from monitor.ledger.safekeeping import keep_safe
from monitor.ledger.transfers import about_cancelled, append_transfers
from monitor.ledger.witness import Rows
from monitor.ledger.witness_file import EVENT_DAY
from monitor.phrases import spans
from monitor.settlement import Book, Payout
from monitor.settlement.agreement import Agreement
from monitor.settlement.contract import Contract
from monitor.settlement.cover import minor_units
from monitor.settlement.decision import Decision, decide
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.determination import by_people
from monitor.settlement.disputes import dispute_of
from monitor.settlement.entries import reversal_of
from monitor.store import Transaction, conditions, decisions, ledger, rain, views
from monitor.store.contracts import contract_of
from monitor.store.database import COPY
from monitor.store.ledger import Row
from monitor.workspace import Workspace


@dataclass
class Reconciled:
    """`entered` has a row for each that was lost. `consequences` tell what follows for alerts."""

    entered: list[Row] = field(default_factory=list)
    consequences: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def reconcile(workspace: Workspace, listed: list[Listed], *, keep: bool = True) -> Reconciled:
    """All of it is entered, or none."""
    known, done = witness.read(workspace), Reconciled()
    if not workspace.store.exists:
        witness.require_its_store(workspace)
        raise InputError(f"There is no store at {workspace.store}. Restore it from a backup first.")
    witness.require_its_store(workspace)
    with workspace.store.write(keep=keep) as transaction:
        lost = witness.lost_rows(known, transaction)
        for name in sorted(lost.keys() | {one.programme for one in listed}):
            its_list = [one for one in listed if one.programme == name]
            _Programme(workspace, transaction, name, done).enter(lost.get(name, []), its_list)
        if listed:
            conditions.clear(transaction, COPY, ["backup"])
        elif witness.about_unreconciled(known, transaction):
            done.warnings.append(
                "This backup had no witness and no list was given, so what it lost is unknown. "
                "Other commands stop warning of that once it is reconciled. If anything was paid "
                "or voided after the backup, give the receiver's list to: monitor reconcile FILE"
            )
    if keep:
        keep_safe(workspace)
        with workspace.store.write() as transaction:
            conditions.clear(transaction, witness.UNRECONCILED, ["backup"])
    return done


class _Programme:
    def __init__(
        self, workspace: Workspace, transaction: Transaction, name: str, done: Reconciled
    ) -> None:
        self._workspace, self._transaction = workspace, transaction
        self._name, self._done, self._now = name, done, workspace.now()

    def enter(self, lost: Rows, listed: list[Listed]) -> None:
        """Terms first, then money, and then what people said of days. Only the last can pay."""
        for kind, row in lost:
            if kind in ("agreement", "ending"):
                self._enter_terms(kind, row)
        contract = contract_of(self._transaction, self._name)
        witnessed = [as_payout(row) for kind, row in lost if kind == "payout"]
        unknown = self._unknown(contract, witnessed, listed)
        payouts = witnessed + unknown
        not_owed = {payout.reverses for payout in payouts}
        not_owed |= {row["payout_id"] for kind, row in lost if kind == "transfer"}
        not_owed |= {one.payout_id for one in listed if one.transferred_on}

        book = load_book(self._transaction, contract)
        recorder = Recorder(self._workspace, self._transaction, self._now)

        def enter_payout(payout: Payout) -> None:
            # The witness is written before the alert is sent, so the receiver may not have it.
            announce = payout in witnessed and payout.payout_id not in not_owed
            entries = book.enter(replace(payout, reconciled=True))
            recorder.record_entries(contract, entries, book, announce=announce)
            money = contract.agreements[payout.agreement].cover.money(payout.amount)
            self._say("reversal" if payout.reverses else "payout", f"{payout.payout_id}, {money}")

        # In the order in which they happened, so that no floods join that were too long to join.
        for kind, row in lost:
            if kind == "payout":
                enter_payout(as_payout(row))
            elif kind == EVENT_DAY:
                entries = book.recover(row["day"], row["event_id"], row["agreement"])
                recorder.record_entries(contract, entries, book)
        for payout in unknown:
            enter_payout(payout)
        if days := sorted(row["day"] for kind, row in lost if kind == EVENT_DAY):
            self._say("trigger days", spans(days))
        self._finish(recorder)
        self._enter_transfers([row for kind, row in lost if kind == "transfer"], listed)
        self._warn_of_voided_transfers()

        said = {row["day"]: as_decision(row) for kind, row in lost if kind == "decision"}
        for day, decision in said.items():
            self._say("determination", f"{day} as {decision.outcome}, by {decision.decided_by}")
        for reversal in filter(lambda payout: payout.reverses, payouts):
            said = self._against_stale_days(book, reversal) | said
        if said:  # Otherwise the next cycle settles, on rain that is newer than the backup's.
            self._enter_determinations(contract, said)

    def _enter_transfers(self, witnessed: list[Row], listed: list[Listed]) -> None:
        """Money that went is entered even if its payout has been voided since the restore."""
        rows = {
            one.payout_id: self._listed_transfer(one, one.transferred_on)
            for one in listed
            if one.transferred_on
        }
        rows |= {row["payout_id"]: row for row in witnessed}
        voids = [f"{payout_id}-void" for payout_id in rows]
        payouts, new = views.payouts_named(self._transaction, [*rows, *voids]), []
        for payout_id, row in rows.items():
            if payout_id not in payouts:
                raise MonitorError(
                    f"{payout_id} was transferred, but neither the store nor the witness has that "
                    "payout. Give the receiver's own list of payouts to: monitor reconcile FILE"
                )
            if payouts[payout_id]["transferred_on"]:
                continue
            new.append(row | {"reconciled": True})
            self._say("transfer", f"of {payout_id} on {row['transferred_on']}, {row['reference']}")
        if cancelled := append_transfers(self._transaction, new):
            self._done.consequences.append(about_cancelled(cancelled))

    def _listed_transfer(self, one: Listed, day: date) -> Row:
        if one.reverses or not one.event_start <= day <= self._now.date():
            raise InputError(
                f"{one.place}: {one.payout_id} cannot have been transferred on {day}. Correct it."
            )
        return {
            "programme": self._name,
            "payout_id": one.payout_id,
            "transferred_on": day,
            "reference": one.transfer_reference or f"As at {one.place}",
            "recorded_by": one.transfer_recorded_by or "reconcile",
            "created_at": self._now,
        }

    def _warn_of_voided_transfers(self) -> None:
        rows = views.rows(self._transaction, views.payout_history, self._name)
        voided = {row["reverses"] for row in rows}
        self._done.warnings += [
            f"{row['payout_id']} was voided, and also transferred on {row['transferred_on']}. The "
            "parties must settle the difference."
            for row in rows
            if row["transferred_on"] and row["payout_id"] in voided
        ]

    def _enter_determinations(self, contract: Contract, said: dict[date, Decision]) -> None:
        """With the days around them, which may join a determined day to a flood that was paid."""
        found, history = not_yet_decided(self._transaction, contract, max(said), self._now)
        found, disputes = [one for one in found if one.day not in said], []
        for day, before in said.items():
            by_rain = self._by_rain(contract, before)
            decision = replace(
                by_people(by_rain, before.outcome, before.decided_by or "", before.reason),
                manual_amount=before.manual_amount,
                amount_terms=before.amount_terms,
            )
            found.append(decision)
            dispute = dispute_of(contract.agreements, decision, by_rain)
            if dispute and by_rain.value != self._value_seen(before):
                disputes.append(dispute)
            if old := load_day(self._transaction, self._name, day):
                history[day] = old
        recorder = Recorder(self._workspace, self._transaction, self._now)
        recorder.record(contract, found, history, holding=True, disputes=disputes)
        decisions.look_again(self._transaction, self._name)
        self._finish(recorder)

    def _value_seen(self, said: Decision) -> float | None:
        """The index when people first said this. A reconcile enters it with newer rain."""
        known = witness.read(self._workspace)
        words = attrgetter("day", "outcome", "decided_by", "reason", "manual_amount")
        for kind, row in known.rows.values() if known else ():
            if kind == "decision" and row["programme"] == self._name:
                decision = as_decision(row)
                if words(decision) == words(said):
                    return decision.value
        return said.value

    def _enter_terms(self, kind: str, row: Row) -> None:
        if kind == "agreement":
            for basis in Agreement.parse(row["terms"]).bases:
                cells = basis.cells
                points = jsonable(cells.points)
                rain.add_series(
                    self._transaction, cells.series, cells.source, cells.product, points
                )
            self._say(kind, f"{row['agreement'][:12]}, in force from {row['in_force_from']}")
        else:
            self._say(kind, f"on {row['last_day']}, by {row['ended_by']}")
        ledger.append(self._transaction, self._name, kind, row)

    def _unknown(
        self, contract: Contract, witnessed: list[Payout], listed: list[Listed]
    ) -> list[Payout]:
        """The listed payouts that neither the store nor the witness has, reversals last."""
        stored = (
            as_payout(row) for _, row in ledger.rows_of(self._transaction, self._name, "payout")
        )
        known = {payout.payout_id: payout for payout in (*stored, *witnessed)}
        new = []
        for one in sorted(
            listed, key=lambda one: (bool(one.reverses), one.event_start, one.payout_id)
        ):
            if one.reverses and one.reverses not in known:
                continue  # It was voided before the receiver heard of it.
            if one.payout_id in known:
                self._compare(contract, known[one.payout_id], one)
                continue
            if one.reverses:
                payout = reversal_of(known[one.reverses], "reconcile", f"Voided, as at {one.place}")
            else:
                payout = _as_payout(contract, one)
            known[one.payout_id] = payout
            new.append(payout)
        return new

    def _compare(self, contract: Contract, ours: Payout, theirs: Listed) -> None:
        cover = contract.agreements[ours.agreement].cover
        if (cover.major(ours.amount), ours.currency) != (theirs.amount, theirs.currency):
            self._done.warnings.append(
                f"{theirs.place} gives {theirs.payout_id} as {theirs.currency} {theirs.amount:,}, "
                f"but the ledger has {cover.money(ours.amount)}. The ledger's amount stands. The "
                "parties must settle the difference."
            )

    def _against_stale_days(self, book: Book, reversal: Payout) -> dict[date, Decision]:
        """The backup may be from before the correction that a void rested on.

        Its days would then pay the flood again, so whoever voided is taken to have determined them.
        """
        event, found = book.events[reversal.event_id], {}
        reason = f"{reversal.reverses} was voided, before a restore: {reversal.reason}"
        for day, outcome in event.days.items():
            if event.worth(outcome) > event.paid:
                current = load_day(self._transaction, self._name, day)[-1]
                decision = by_people(current, "no_trigger", reversal.recorded_by or "", reason)
                decision = replace(decision, manual_amount=None, amount_terms=None)
                if event.paid:
                    amount = {"manual_amount": event.paid, "amount_terms": event.agreement}
                    decision = replace(decision, outcome="trigger", **amount)  # type: ignore[arg-type]
                found[day] = decision
        return found

    def _by_rain(self, contract: Contract, said: Decision) -> Decision:
        """What the rain that this store has gives for a determined day."""
        agreement = contract.on(said.day)
        if agreement is None:
            raise MonitorError(
                f"The witness has a determination of {said.day}, which is not covered."
            )
        reader = Reader(agreement, said.fallback)
        stored = rain.versions_for(self._transaction, reader.needs(said.day, said.day))
        through = said.read_through
        (by_rain,) = decide(
            reader, [reader.read(stored, said.day, None, through=through)], self._now
        )
        return by_rain

    def _finish(self, recorder: Recorder) -> None:
        for settled in recorder.finish():
            again = {payout.payout_id for payout in settled.payouts if payout.reconciled}
            self._done.consequences += [
                notice.title for notice in settled.notices if notice.about not in again
            ]

    def _say(self, kind: str, what: str) -> None:
        self._done.entered.append({"programme": self._name, "kind": kind, "what": what})


def _as_payout(contract: Contract, one: Listed) -> Payout:
    agreement = contract.agreements.get(one.agreement or "") or contract.on(one.event_start)
    if agreement is None:
        raise InputError(
            f"{one.place}: {one.programme} has no agreement for {one.event_start}, so "
            f"{one.payout_id} cannot be entered. If that agreement was lost, make it again first."
        )
    cover, day = agreement.cover, one.day or one.event_start
    amount = minor_units(
        one.amount, cover.currency, cover.minor_digits, what=f"{one.place}: amount"
    )
    if one.currency != cover.currency or not 0 < amount <= cover.payout:
        raise InputError(
            f"{one.place}: {one.currency} {one.amount:,} cannot be a payout of {one.programme}, "
            f"which pays at most {cover.money(cover.payout)} for an event. Correct it."
        )
    if abs((day - one.event_start).days) >= cover.event_max_days:
        raise InputError(
            f"{one.place}: {day} is no day of an event of {one.event_start}. Correct it."
        )
    event_id, _, sequence = one.payout_id.rpartition("-")
    return Payout(
        payout_id=one.payout_id,
        event_id=event_id,
        event_start=one.event_start,
        policy_year=cover.policy_year(one.event_start),
        day=day,
        kind="initial" if sequence == "1" else "top_up",
        amount=amount,
        currency=cover.currency,
        agreement=agreement.hash,
        due_on=one.due_on,
    )
