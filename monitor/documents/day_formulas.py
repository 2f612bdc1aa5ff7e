"""From each day's index to its outcome and its amount, as a spreadsheet's formulas."""

from dataclasses import dataclass
from datetime import date

from openpyxl import Workbook

from monitor.documents.dossier import DecidedDay, Dossier
from monitor.documents.index_formulas import (
    IndexFormulas,
    ProbabilityFormulas,
    WeightedRainFormulas,
    Worked,
)
from monitor.documents.phase_formulas import PhaseFormulas
from monitor.documents.rain_sheets import SharedRain, by_shared_rain
from monitor.documents.sheets import FIGURE, Sheet, Steps, TermList, money_form
from monitor.indices.flood_probability import FloodProbability
from monitor.settlement.amounts import Schedule
from monitor.settlement.cover import Terms
from monitor.settlement.events import Event
from monitor.settlement.threshold import DECIMALS

_LONGEST_LINE = 400
_AMOUNT, _SAME = "Amount", "Same as the ledger?"


@dataclass(frozen=True)
class Earned:
    """Formulas for the sheet of results. `lines` are a label, a formula and the ledger's value."""

    amount: str
    agrees: str
    lines: list[tuple[str, str, object]]


def same_index(worked: str, recorded: str) -> str:
    """To 1e-9, as in an audit. Either may be the word "none"."""
    close = f"ABS({worked}-{recorded})<=1E-9*MAX(1,ABS({recorded}))"
    return f"IF(COUNT({worked},{recorded})=2,{close},{worked}={recorded})"


class DayFormulas:
    """`terms` are those of the event, under which every one of its days is priced."""

    def __init__(
        self, book: Workbook, sheet: Sheet, dossier: Dossier, event: Event | None, terms: Terms
    ) -> None:
        self._book, self._terms_sheet, self._dossier = book, sheet, dossier
        self._event, self._terms, self._money = event, terms, money_form(terms.cover)
        self._days = Steps(book, "Days", "Each day's outcome, and what it earns.")

    def earned(self, days: list[DecidedDay], asked: date) -> Earned:
        sheet, worked = self._days, self._work(days)
        lines = {
            day.decision.day: self._day(row, day, worked[day.decision.day])
            for row, day in enumerate(days, start=sheet.FIRST_ROW)
        }
        amounts, same = (
            sheet.own(sheet.span(heading, sheet.FIRST_ROW, sheet.last_row))
            for heading in (_AMOUNT, _SAME)
        )
        return Earned(f"MAX({amounts})", f"AND({same})", lines[asked])

    def _work(self, days: list[DecidedDay]) -> dict[date, Worked]:
        if days[0].reader.basis.season:
            (phase,) = days
            formulas = PhaseFormulas(self._book, TermList(self._terms_sheet), self._dossier, phase)
            return {phase.decision.day: formulas.work()}
        counted = [day.without_suspect_rain() if self._rejected(day) else day for day in days]
        worked: dict[date, Worked] = {}
        for number, group in enumerate(by_shared_rain(counted), start=1):
            worked |= self._group(group, f" {number}" if number > 1 else "")
        return worked

    def _rejected(self, day: DecidedDay) -> bool:
        event = self._event
        return bool(event and event.rests_on_rejected_rain(day.decision.for_book()))

    def _group(self, group: SharedRain, suffix: str) -> dict[date, Worked]:
        reader, basis = group.reader, group.reader.basis
        terms = TermList(self._terms_sheet, suffix.replace(" ", "_"))
        source = self._dossier.label(basis.cells.source)
        if reader.fallback:
            source += ", the fallback source"
        terms.sheet.add_headings(f"Terms for the sheet Rain{suffix}", "Value", "Name in formulas")
        terms.state("Source", source)
        terms.state("Index", f"{basis.index.noun} ({basis.index.unit})")
        terms.state("Decided under agreement", reader.agreement.hash[:12])
        threshold = terms.one("threshold", "A day triggers above", basis.schedule.threshold)
        priced_by = self._terms.for_values_of(reader.agreement.terms)
        schedule = priced_by.schedule_for(group.days[0].decision.day, fallback=reader.fallback)
        amount = _amount(terms, schedule)
        is_model = isinstance(basis.index, FloodProbability)
        kind = ProbabilityFormulas if is_model else WeightedRainFormulas
        formulas, worked = kind(self._book, terms, group, suffix, source), {}
        for line in basis.index.describe():
            if len(line) < _LONGEST_LINE:  # Longer ones only list numbers that the sheet has.
                terms.sheet.say(line, italic=True)
        for day in group.days:
            index, outcome = map(formulas.steps.own, _outcome(formulas, day, threshold))
            earns = amount.format(f"ROUND({index},{DECIMALS})")
            worked[day.decision.day] = Worked(
                index, outcome, earns, formulas.rain.title, basis.index.noun
            )
        return worked

    def _day(self, row: int, day: DecidedDay, worked: Worked) -> list[tuple[str, str, object]]:
        sheet, decision, worth = self._days, day.decision, worked.amount
        sheet.enter(row, "Day", decision.day)
        sheet.enter(row, "Rain is on the sheet", worked.rain_sheet)
        index = sheet.work(row, "Index", worked.index)
        value = "none" if decision.value is None else decision.value
        same = [same_index(index, sheet.enter(row, "The ledger's index", value, FIGURE))]
        outcome = sheet.work(row, "Outcome by the rain", worked.outcome, None)
        if decision.manual:
            outcome = sheet.enter(row, "Outcome determined by people", decision.outcome)
            sheet.enter(row, "Determined by", decision.decided_by)
            sheet.enter(row, "Their reason", decision.reason)
            worth = self._determined(row, day) or f"IF(ISNUMBER({index}),{worth},payout)"
        recorded_outcome = sheet.enter(row, "The ledger's outcome", decision.outcome)
        same.append(f"{outcome}={recorded_outcome}")
        if self._rejected(day):
            sheet.enter(row, "Note", "People rejected its suspect rain, so that is left out.")
            same = []  # The ledger's index and outcome are those with that rain.
        earns = sheet.work(row, _AMOUNT, f'IF({outcome}="trigger",{worth},0)', self._money)
        recorded = self._event.worth(decision.for_book()) if self._event else 0
        recorded_cell = sheet.enter(
            row, "The ledger's amount", self._terms.cover.major(recorded), self._money
        )
        same.append(f"ROUND({earns}-{recorded_cell},decimals)=0")
        sheet.work(row, _SAME, f"AND({','.join(same)})", None)
        when = "of the phase from" if self._terms.calendar else "on"
        return [
            (f"Index {when} {decision.day}: the {worked.noun}", sheet.own(index), value),
            (f"Outcome {when} {decision.day}", sheet.own(outcome), decision.outcome),
        ]

    def _determined(self, row: int, day: DecidedDay) -> str | None:
        decision = day.decision
        if decision.manual_amount is None or self._event is None:
            return None
        typed_under = self._event.every_terms[decision.amount_terms or self._event.agreement]
        amount = self._terms.cover.major(self._event.counted(typed_under, decision.manual_amount))
        cell = self._days.enter(row, "Amount determined by people", amount, self._money)
        return f"MIN({cell},payout)"


def _outcome(formulas: IndexFormulas, day: DecidedDay, threshold: str) -> tuple[str, str]:
    """The cells of the index as the ledger records it, and of the outcome."""
    steps, row, bound = formulas.steps, formulas.rows[day.decision.day], formulas.bound(day)
    above = f"IF(ISNUMBER({bound.least}),ROUND({bound.least},{DECIMALS})>{threshold},FALSE)"
    above = steps.work(row, "Above the threshold?", above, None)
    index = steps.work(row, "Index", f'IF(OR({above},{bound.complete}),{bound.least},"none")')
    outcome = f'IF({above},"trigger",IF(ISNUMBER({index}),"no_trigger","undetermined"))'
    if formulas.cover.settle_on == "final":
        preliminary = steps.enter(row, "Preliminary data?", day.decision.preliminary)
        core = day.read.rain[-day.reader.basis.index.core_days :]
        absent = steps.enter(row, "A whole day yet to come?", not all(core))
        outcome = f'IF(OR({preliminary},AND({above},{absent})),"undetermined",{outcome})'
    return index, steps.work(row, "Outcome", outcome, None)


def _amount(terms: TermList, schedule: Schedule) -> str:
    if schedule.tiers:
        numbers = range(1, len(schedule.tiers) + 1)
        levels = terms.down(
            "tier_levels",
            [f"Tier {number} is reached above" for number in numbers],
            [tier.above for tier in schedule.tiers],
        )
        shares = terms.down(
            "tier_shares",
            [f"Tier {number} pays this share" for number in numbers],
            [tier.share for tier in schedule.tiers],
        )
        return f"ROUND(payout*SUMPRODUCT(MAX(({{0}}>{levels})*{shares})),decimals)"
    if schedule.flat:
        return "payout"
    low = terms.one("attachment", "Nothing is paid at", schedule.attachment)
    high = terms.one("exhaustion", "All is paid at", schedule.exhaustion)
    # Unrounded, a difference is off in its last bits, which can tip a half cent the wrong way.
    part = f"ROUND(MIN(MAX({{0}},{low}),{high})-{low},12)/ROUND({high}-{low},12)"
    return f"ROUND(payout*{part},decimals)"
