"""A season's phase as a spreadsheet's formulas: its measure and amount, with gaps dry and wet."""

from datetime import date

from openpyxl import Workbook

from monitor.days import each_day
from monitor.documents.dossier import DecidedDay, Dossier
from monitor.documents.index_formulas import Worked, is_enough, state_min_coverage
from monitor.documents.rain_sheets import RainSheet
from monitor.documents.sheets import MM, Formula, Sheet, Steps, TermList, money_form
from monitor.grid import MOST_MM
from monitor.indices.base import IndexInputs
from monitor.indices.weighted_rain import as_written
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.payout_curves import Curve

_MEAN = "Mean rain (mm), or a gap"
_GAPS = {"gaps dry": 0, "gaps wet": MOST_MM}


class PhaseFormulas:
    def __init__(self, book: Workbook, terms: TermList, dossier: Dossier, day: DecidedDay) -> None:
        self._book, self._terms, self._dossier, self._day = book, terms, dossier, day
        agreement, season = day.reader.agreement, day.reader.basis.season
        curve = day.reader.basis.schedule.on(day.decision.day)
        assert season is not None and isinstance(curve, Curve)
        self._cover, self._curve = agreement.cover, curve
        self._phase = season.phase_of(day.decision.day)[0]
        self._days = each_day(day.inputs.first_day, day.inputs.last_day)
        self._rows = range(Steps.FIRST_ROW, Steps.FIRST_ROW + len(self._days))
        self._summary = Sheet(book, "Phase", (52, 24, 24))
        self._steps = Steps(book, "Index", "Each day's part in the phase's measure.")
        self._state_terms()
        for line in season.describe():
            terms.sheet.say(line, italic=True)

    def _state_terms(self) -> None:
        terms, phase, cover = self._terms, self._phase, self._cover
        terms.sheet.add_headings("The phase", "Value", "Name in formulas")
        terms.state("Name", phase.name)
        terms.state("First day", self._days[0])
        terms.state("Last day", self._days[-1])
        terms.state("Measure", f"{phase.noun} ({phase.unit})")
        self._min_coverage = state_min_coverage(terms, cover)
        terms.one("daily_floor", "A day below this counts as 0 (mm)", phase.daily_floor_mm or 0)
        if phase.daily_cap_mm:
            terms.one("daily_cap", "A day counts for at most (mm)", phase.daily_cap_mm)
        if phase.unit == "mm":
            terms.one("measure_decimals", "Decimals of the measure", phase.decimals)
        else:
            terms.one("rain_level", "Level of a day's rain (mm)", phase.level_mm)
        numbers = range(1, len(self._curve.points) + 1)
        measures, amounts = zip(*self._curve.points, strict=True)
        terms.down("point_measures", [f"Point {n}: measure" for n in numbers], measures)
        paid = [float(cover.major(amount)) for amount in amounts]
        terms.down("point_amounts", [f"Point {n}: amount" for n in numbers], paid)

    def work(self) -> Worked:
        self._daily_means()
        sheet, decision, money = self._summary, self._day.decision, money_form(self._cover)

        def line(label: str, *values: object, form: str | None = None) -> tuple[str, str]:
            row = sheet.add(label, *values, form=form)
            return sheet.at(row, 2), sheet.at(row, 3)

        sheet.say("A gap is neither dry nor wet, so the phase earns the lesser amount.", bold=True)
        sheet.add_headings("", "With every gap dry", "With every gap as wet as can be")
        measures = line("Measure", *(Formula(self._measure(case)) for case in _GAPS))
        counts = (Formula(f"SUMPRODUCT(1*(point_measures<{one}))") for one in measures)
        below = line("Points below it", *counts)
        amounts = line("Amount", *map(self._amount, measures, below), form=money)
        sheet.add_headings("So", "")
        certain, _ = line("Certain amount", Formula(f"MIN({','.join(amounts)})"), form=money)
        running, _ = line("Decided before the phase ended?", decision.read_through is not None)
        full = "MIN(MAX(point_amounts),payout)"
        outcome = f'IF({certain}>0,"trigger",IF({"=".join(amounts)},"no_trigger","undetermined"))'
        waits = f"AND({running},{certain}<{full})"
        if self._cover.settle_on == "final":
            waits = f"OR({waits},{line('Preliminary data?', decision.preliminary)[0]})"
        outcome = f'IF({waits},"undetermined",{outcome})'
        meaningful = (
            f"OR({'='.join(measures)},AND({certain}>0,OR(NOT({running}),{certain}={full})))"
        )
        lesser = f"{'MIN' if self._curve.pays_for_more else 'MAX'}({','.join(measures)})"
        index, _ = line("Measure that counts", Formula(f'IF({meaningful},{lesser},"none")'))
        noun = f"{self._phase.noun} ({self._phase.unit})"
        return Worked(index, line("Outcome", Formula(outcome))[0], certain, "Rain", noun)

    def _daily_means(self) -> None:
        reader, inputs = self._day.reader, self._day.inputs
        first = self._mean_of("", Reader(reader.agreement), inputs.first_source or inputs)
        second = self._mean_of(" 2", reader, inputs) if inputs.first_source else {}
        for row, day in zip(self._rows, self._days, strict=True):
            otherwise = second[day].format('"gap"') if second else '"gap"'
            self._steps.work(row, _MEAN, first[day].format(otherwise), MM)

    def _mean_of(self, suffix: str, reader: Reader, inputs: IndexInputs) -> dict[date, str]:
        """A source's mean on each day, or else `{}`."""
        source = self._dossier.label(reader.basis.cells.source)
        if reader.fallback:
            source += ", the fallback source, on the days that it filled"
        self._terms.state(f"Source of the sheet Rain{suffix}", source)
        rain_mm = dict(zip(self._days, as_written(inputs.rain_mm), strict=True))
        sheet, found = RainSheet(self._book, suffix, source, reader, rain_mm), {}
        for row, day in zip(self._rows, self._days, strict=True):
            share, known_mm = sheet.daily_mean(
                self._steps, row, day, "Fallback: " if suffix else ""
            )
            found[day] = f"IF({is_enough(share, self._min_coverage)},{known_mm}/{share},{{}})"
        return found

    def _measure(self, case: str) -> str:
        steps, phase, rows = self._steps, self._phase, self._rows
        counted = f"Rain that counts, {case} (mm)"
        for row in rows:
            mean = steps.span(_MEAN, row, row)
            rain_mm = f"IF(ISNUMBER({mean}),{mean},{_GAPS[case]})"
            rain_mm = f"IF(ROUND({rain_mm},9)<daily_floor,0,{rain_mm})"
            steps.work(
                row, counted, f"MIN({rain_mm},daily_cap)" if phase.daily_cap_mm else rain_mm, MM
            )

        def over(function: str, heading: str) -> str:
            return f"{function}({steps.own(steps.span(heading, rows[0], rows[-1]))})"

        if phase.measure == "total":
            return f"ROUND(ROUND({over('SUM', counted)},9),measure_decimals)"
        if phase.measure == "dry_spell":
            heading, before = f"Dry days in a row, {case}", "0"
            for row in rows:
                dry = f"ROUND({steps.span(counted, row, row)},9)<rain_level"
                before = steps.work(row, heading, f"IF({dry},{before}+1,0)", None)
            return over("MAX", heading)
        if phase.measure == "wet_days":
            heading = f"A wet day, {case}"
            for row in rows:
                wet = f"ROUND({steps.span(counted, row, row)},9)>rain_level"
                steps.work(row, heading, f"IF({wet},1,0)", None)
            return over("SUM", heading)
        days = phase.days or 1
        heading = f"Sum of {days} days, {case} (mm)"
        for row in rows[days - 1 :]:
            steps.work(row, heading, f"SUM({steps.span(counted, row - days + 1, row)})", MM)
        extreme = over("MAX" if phase.measure == "wettest" else "MIN", heading)
        return f"ROUND(ROUND({extreme},9),measure_decimals)"

    def _amount(self, measure: str, below: str) -> Formula:
        """Level beyond the points. Exactly at a jump, the insured gets the more."""
        left, right = (f"INDEX(point_measures,{below}{step})" for step in ("", "+1"))
        from_left, from_right = f"ROUND({measure}-{left},12)", f"ROUND({right}-{measure},12)"
        between = (
            f"ROUND((INDEX(point_amounts,{below})*{from_right}"
            f"+INDEX(point_amounts,{below}+1)*{from_left})/ROUND({right}-{left},12),decimals)"
        )
        outside = f"OR({below}=0,{below}=ROWS(point_measures))"
        off_points = f"IF({outside},INDEX(point_amounts,MAX({below},1)),{between})"
        is_on = f"SUMPRODUCT(1*(point_measures={measure}))>0"
        on_point = f"SUMPRODUCT(MAX((point_measures={measure})*point_amounts))"
        return Formula(f"MIN(IF({is_on},{on_point},{off_points}),payout)")
