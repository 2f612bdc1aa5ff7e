"""A workbook whose formulas go from the rain to an event's amount, beside the ledger's figures."""

import io
import zipfile
from datetime import date
from pathlib import Path

from openpyxl import Workbook
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font

from monitor import __version__
from monitor.documents.day_formulas import DayFormulas, Earned
from monitor.documents.dossier import DecidedDay, Dossier
from monitor.documents.sheets import FIGURE, RED, Formula, Sheet, TermList, font, money_form
from monitor.phrases import spans
from monitor.queries.money_warnings import money_warnings
from monitor.settlement.events import Event
from monitor.settlement.revisions import Version
from monitor.store.ledger import Row

AGREES = "The formulas reach the ledger's index and amount."
DIFFERS = "The formulas DO NOT reach the ledger's figures."
_DIGITS = 15
_CREATOR = "trigger-monitor"
_GUIDE = (
    "Change a value on the sheets Rain or Terms, and the rest follows. If the figures above are "
    "empty, allow editing, so that your program calculates them. Which days form the event, what "
    "people determined, what is on hold and what other events were paid are taken from the ledger. "
    "Anyone can edit a workbook: the proof is the signed evidence file."
)


def is_calculation(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as properties:
            return f">{_CREATOR}<".encode() in properties.read(10_000)
    except (KeyError, zipfile.BadZipFile):
        return False


class Calculation:
    """`warnings` say why the formulas or the ledger's amount may mislead. The workbook has them."""

    def __init__(self, dossier: Dossier, day: date) -> None:
        self._dossier, self._day, self._event = dossier, day, dossier.book.events.on(day)
        event, decisions = self._event, dossier.decisions()
        if day not in decisions:
            raise dossier.contract.undecided(day)
        key = event.agreement if event else decisions[day]["agreement"]
        self._agreement = dossier.contract.agreements[key]
        self._cover = self._agreement.cover
        self._year = self._cover.policy_year(event.start if event else day)
        self._money = money_form(self._cover)
        self._paid = event.paid if event else 0
        first, last = (event.first, event.last) if event else (day, day)
        self._days = dossier.with_rain(
            [
                decisions[one]
                for one in sorted(decisions)
                if first <= one <= last and dossier.book.events.on(one) in (event, None)
            ]
        )
        self._others, self._reserved = self._others_in_the_limit()
        sharing = map(
            dossier.book.events.on, self._agreement.terms.schedule.sharing_the_payout(day)
        )
        self._phases = [phase for phase in sharing if phase and phase.paid + phase.reserved]
        self.warnings = self._warnings(event) if event else []
        if self._paid >= 10**_DIGITS:
            self.warnings.append(f"A spreadsheet keeps only {_DIGITS} digits of the amount.")
        self.warnings += money_warnings(dossier.workspace, dossier.name)

    def content(self) -> bytes:
        book = Workbook()
        book.remove(book.active)
        book.properties.creator = _CREATOR
        result, terms = Sheet(book, "Result", (62, 20, 20)), Sheet(book, "Terms", (52, 26, 24))
        self._state_cover(TermList(terms))
        formulas = DayFormulas(book, terms, self._dossier, self._event, self._agreement.terms)
        earned = formulas.earned(self._days, self._day)
        self._state_result(result, earned, *self._list_payouts(book))
        _list_versions(Sheet(book, "Versions", (12, 20, 9, 12, 20, 50, 66)), self._days)
        saved = io.BytesIO()
        book.save(saved)
        return saved.getvalue()

    def _others_in_the_limit(self) -> tuple[list[Row], int]:
        """Other events' payouts in the policy year, and what is reserved for those on hold."""
        event, book, limit = self._event, self._dossier.book, self._cover.annual_limit
        if limit is None:
            return [], 0
        rows = [
            row
            for row in self._dossier.payouts
            if (row["policy_year"], row["currency"]) == (self._year, self._cover.currency)
        ]
        others = [row for row in rows if book.events[row["event_id"]] is not event]
        held = [one for one in book.held if one is not event and one.policy_year == self._year]
        reserved = sum(one.reserved for one in held)
        own = [row["seq"] for row in rows if book.events[row["event_id"]] is event]
        if own and limit - _total(others) - reserved < self._paid:
            # New terms have since raised the limit. It is used in ledger order.
            return [row for row in others if row["seq"] < own[-1]], 0
        return others, reserved

    def _warnings(self, event: Event) -> list[str]:
        cover, found = self._cover, []
        due = max((event.worth(day) for day in event.days.values() if not day.lost), default=0)
        due = min(due, cover.payout - sum(one.paid + one.reserved for one in self._phases))
        if cover.annual_limit is not None:
            due = min(due, cover.annual_limit - _total(self._others) - self._reserved)
        due = max(due - event.reserved, 0)
        if due == event.paid:
            return []
        if lost := [day for day, outcome in event.days.items() if outcome.lost]:
            found.append(
                f"A restore from a backup lost the decisions of {spans(lost)}. What was paid for "
                "them was entered by `monitor reconcile`."
            )
        for paid in event.standing:
            if paid.overturned:
                found.append(
                    f"Payout {paid.payout.payout_id} was overturned by corrected rain or by "
                    "people. It stands, because nothing is taken back."
                )
        if len({paid.payout.event_id for paid in event.standing}) > 1:
            found.append("Late rain joined events that were each paid. Their payouts stand.")
        return [
            f"The ledger has {cover.money(event.paid)} for this event, but the rain and the terms "
            f"now give {cover.money(due)}.",
            *(found or ["The ledger's amount follows from the order of its rows: see Payouts."]),
        ]

    def _state_cover(self, terms: TermList) -> None:
        cover, agreement = self._cover, self._agreement
        terms.sheet.say("The terms that applied", bold=True, size=14)
        terms.sheet.add_headings("The cover", "Value", "Name in formulas")
        terms.state("Programme", self._dossier.title)
        for role, party in (("Insured", cover.insured), ("Insurer", cover.insurer)):
            if party:
                terms.state(role, party)
        terms.state("Agreement", agreement.hash[:12])
        terms.state("Agreed by", agreement.agreed_by)
        terms.state("Agreed on", agreement.agreed_at.date())
        terms.state("Currency", cover.currency)
        terms.one("decimals", "Decimals of the currency", cover.minor_digits)
        most = "The most that a season pays" if agreement.terms.calendar else "Full payout"
        terms.one("payout", most, cover.major(cover.payout), self._money)
        if cover.annual_limit is None:
            terms.state("Annual limit", "none")
        else:
            terms.one("annual_limit", "Annual limit", cover.major(cover.annual_limit), self._money)

    def _list_payouts(self, book: Workbook) -> tuple[str, dict[str, str]]:
        """Gives the formulas of the event's earlier payouts, and of each cap, by its label."""
        sheet, cover = Sheet(book, "Payouts", (44, 14, 18, 22)), self._cover
        sheet.say("Payouts, from the ledger", bold=True, size=14)

        def total(heading: str, rows: list[tuple[str, date, int, str]]) -> str:
            sheet.add_headings(heading, "For the day", cover.currency, "Note")
            first = sheet.last_row + 1
            for key, day, amount, remark in rows:
                sheet.add(key, day, cover.major(amount), remark, form=self._money)
            if not rows:
                sheet.add("None")
            return f"SUM({sheet.at(first, 3, rows=len(rows) or 1)})"

        standing = self._event.standing if self._event else []
        own = [
            (one.payout.payout_id, one.payout.day, one.amount, "overturned" * one.overturned)
            for one in standing
        ]
        earlier = total("Earlier payouts of this event", own[:-1])
        total("Its latest payout", own[-1:])
        caps = {}
        if self._agreement.terms.calendar:
            phases = [
                (one.event_id, one.start, one.paid + one.reserved, "held" * bool(one.reserved))
                for one in self._phases
            ]
            taken = total("Other phases of the season", phases)
            caps["The season's payout, less its other phases"] = f"MAX(payout-{taken},0)"
        if cover.annual_limit is None:
            return earlier, caps
        others = [
            (row["payout_id"], row["day"], row["amount"], row["kind"]) for row in self._others
        ]
        if self._reserved:
            others.append(("Reserved for payouts on hold", self._year, self._reserved, "held"))
        taken = total(f"Other events in the policy year from {self._year}", others)
        caps["Annual limit, less other events' payouts"] = f"MAX(annual_limit-{taken},0)"
        return earlier, caps

    def _state_result(
        self, sheet: Sheet, earned: Earned, earlier: str, caps: dict[str, str]
    ) -> None:
        dossier, event, cover = self._dossier, self._event, self._cover
        sheet.say(f"{dossier.title}: the calculation for {self._day}", bold=True, size=14)
        if dossier.workspace.config.settings.simulated:
            sheet.say("Simulated rain. No real money is owed.", bold=True, color=RED)
        verdict = sheet.say("", bold=True)
        for warning in self.warnings:
            sheet.say(warning, bold=True, color=RED)
        if event and event.rests_on_rejected_rain(event.days[self._day]):
            sheet.say("People rejected this day's suspect rain. Only the ledger's index has it.")
        sheet.add_headings("", "By the formulas", "In the ledger")
        for label, formula, recorded in earned.lines:
            sheet.add(label, Formula(formula), recorded, form=FIGURE)

        def line(label: str, formula: str, recorded: int | None = None) -> str:
            shown = None if recorded is None else cover.major(recorded)
            label = f"{label} ({cover.currency})"
            return f"B{sheet.add(label, Formula(formula), shown, form=self._money)}"

        due = line("Earned by the event", earned.amount, event.amount if event else 0)
        for label, formula in caps.items():
            due = f"MIN({due},{line(label, formula)})"
        if event and event.reserved:
            row = sheet.add(f"On hold ({cover.currency})", cover.major(event.reserved))
            sheet.cells.cell(row, 2).number_format = self._money
            due = f"MAX({due}-B{row},0)"
        amount = line("Amount for the event", due, self._paid)
        for cell in sheet.cells[sheet.last_row]:
            cell.font = font(bold=True)
        same = f"AND({earned.agrees},ROUND({amount}-C{sheet.last_row},decimals)=0)"
        if event and event.standing[1:]:
            latest = event.standing[-1].amount
            before = line("Earlier payouts of the event", earlier, self._paid - latest)
            line("Latest payout", f"MAX({amount}-{before},0)", latest)
        sheet.cells[verdict] = f'=IF(IFERROR({same},FALSE),"{AGREES}","{DIFFERS}")'
        rule = FormulaRule([f'{verdict}<>"{AGREES}"'], font=Font(bold=True, color=RED))
        sheet.cells.conditional_formatting.add(verdict, rule)
        sheet.last_row += 1
        sheet.say(_GUIDE)
        sheet.say(
            f"{f'Event {event.event_id}' if event else 'The day is in no event'}. Written on "
            f"{dossier.workspace.today()} by trigger-monitor {__version__}, at ledger head "
            f"{dossier.head}.",
            size=9,
        )


def _total(payouts: list[Row]) -> int:
    return sum(row["amount"] for row in payouts)


def _list_versions(sheet: Sheet, days: list[DecidedDay]) -> None:
    sheet.say("Where the data came from", bold=True, size=14)
    sheet.add_headings("Day", "Of", "Version", "Preliminary", "Arrived", "Address", "Checksum")
    versions: dict[tuple[date, str, int], Version] = {}
    for day in days:
        basis = day.reader.basis
        names = [basis.cells.source] * len(day.read.rain)
        names += [covariate.name for covariate in basis.index.covariates]
        names += [day.reader.agreement.primary.cells.source] * len(day.read.first_source)
        read = (*day.read.rain, *day.read.covariates, *day.read.first_source)
        for name, chosen in zip(names, read, strict=True):
            versions |= {(one.day, name, one.version): one for one in chosen}
    for key, one in sorted(versions.items()):
        arrived = f"{one.arrived_at:%Y-%m-%d %H:%M} UTC"
        sheet.add(*key, "yes" if one.preliminary else "no", arrived, one.address, one.checksum)
