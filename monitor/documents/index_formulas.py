"""Each kind of daily index as a spreadsheet's formulas. They follow `indices` step for step."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from datetime import date

from openpyxl import Workbook

from monitor.days import shift
from monitor.documents.dossier import DecidedDay
from monitor.documents.rain_sheets import KNOWN_MM, SHARE, CellSheet, RainSheet, SharedRain
from monitor.documents.sheets import MM, Steps, TermList
from monitor.indices.flood_probability import FloodProbability
from monitor.indices.weighted_rain import WeightedRain, as_written
from monitor.model.predictors import TREND_ORIGIN, WETNESS_DAYS, YEAR_DAYS
from monitor.settlement.cover import Cover

_MEAN_MM, _COUNTED = "Mean rain of the cells with data (mm)", "Share that counts as known"
_ENOUGH = "Enough data?"
# Closer to 0 than this, a power's plain formula loses its digits to rounding.
_TINY_POWER = 1e-4


@dataclass(frozen=True)
class Bound:
    """Two cells: the least that the index can be, and whether it is exactly that."""

    least: str
    complete: str


@dataclass(frozen=True)
class Worked:
    """Formulas for one decision, for any sheet. `amount` is what it earns if it triggers."""

    index: str
    outcome: str
    amount: str
    rain_sheet: str
    noun: str


def state_min_coverage(terms: TermList, cover: Cover) -> str:
    return terms.one("min_coverage", "Share of the data that must be known", cover.min_coverage)


def is_enough(coverage: str, min_coverage: str) -> str:
    return f"{coverage}>=MAX({min_coverage}-1E-9,1E-9)"


class IndexFormulas(ABC):
    """The sheets from one group of days' rain to their index."""

    def __init__(
        self, book: Workbook, terms: TermList, group: SharedRain, suffix: str, source: str
    ) -> None:
        self.book, self.terms, self.group, self.suffix = book, terms, group, suffix
        self.cover, index = group.reader.agreement.cover, group.reader.basis.index
        self.steps = Steps(book, f"Index{suffix}", f"From the rain to the {index.noun}.")
        rain_mm = {
            day: as_written(values) if isinstance(index, WeightedRain) else values.astype(float)
            for day, values in group.rain_mm.items()
        }
        self.rain = RainSheet(book, suffix, source, group.reader, rain_mm)
        self.rows = {day: row for row, day in enumerate(self.rain.dates, start=Steps.FIRST_ROW)}
        for day, row in self.rows.items():
            self.rain.daily_mean(self.steps, row, day)
        self.min_coverage = state_min_coverage(terms, self.cover)

    @abstractmethod
    def bound(self, day: DecidedDay) -> Bound: ...

    def back(self, heading: str, last: date, days: int) -> str:
        """A step's values on so many days, oldest first."""
        return self.steps.span(heading, self.rows[last] - days + 1, self.rows[last])


def _days_before(oldest: int, newest: int) -> list[str]:
    days = (f"t - {back}" if back else "t" for back in range(oldest, newest - 1, -1))
    return [f"Weight of the rain of day {day}" for day in days]


class WeightedRainFormulas(IndexFormulas):
    def __init__(
        self, book: Workbook, terms: TermList, group: SharedRain, suffix: str, source: str
    ) -> None:
        super().__init__(book, terms, group, suffix, source)
        index = group.reader.basis.index
        assert isinstance(index, WeightedRain)
        self._index = index
        labels = _days_before(index.window_days - 1, 0)
        self._weights = terms.down("day_weights", labels, index.weights[::-1])

    def bound(self, day: DecidedDay) -> Bound:
        steps, row, days = self.steps, self.rows[day.decision.day], self._index.window_days
        shares, rain_mm = (self.back(one, day.decision.day, days) for one in (SHARE, KNOWN_MM))
        weights = self._weights
        coverage = steps.work(row, "Coverage", f"SUMPRODUCT({shares},{weights})/SUM({weights})")
        enough = is_enough(coverage, self.min_coverage)
        if self._index.needs_every_day:
            enough = f"AND({enough},MIN({shares})>0)"
        complete = steps.work(row, _ENOUGH, enough, None)
        known = steps.work(
            row, "Weighted sum of the known rain", f"SUMPRODUCT({rain_mm},{weights})"
        )
        scaled = f"{known}/IF({complete},{coverage},1)"
        return Bound(steps.work(row, "Scaled for gaps, if enough is known", scaled), complete)


class ProbabilityFormulas(IndexFormulas):
    def __init__(
        self, book: Workbook, terms: TermList, group: SharedRain, suffix: str, source: str
    ) -> None:
        super().__init__(book, terms, group, suffix, source)
        index = group.reader.basis.index
        assert isinstance(index, FloodProbability)
        self._model = model = index.model
        terms.state("Coverage is counted by", self.cover.coverage)
        self._infiltration = terms.one("infiltration", "Infiltration (mm)", model.infiltration_mm)
        self._weights = terms.across(
            "day_weights", "Weight of each day's runoff, oldest first", model.weights[::-1]
        )
        self._power = terms.one("damage_power", "Power", model.power)
        self._intercept = terms.one("logit_intercept", "Intercept", model.intercept)
        self._slope = terms.one("logit_slope", "Slope", model.slope)
        self._coefficients = {
            name: terms.one(f"coefficient_{number}_of_logit", f"Coefficient of {name}", value)
            for number, (name, value) in enumerate(model.extra_coefficients().items(), start=1)
        }
        if model.wetness is not None:
            self._prepare_wetness()
        self._runoff = self._runoff_sheet()
        decided = [day.decision.day for day in group.days]
        self._lagged = self._cell_sheet("Lagged", "Runoff, weighted over the days (mm).", decided)
        self._known = self._cell_sheet("Known", "The share of each cell that counts.", decided)

    def _cell_sheet(self, title: str, about: str, days: list[date]) -> CellSheet:
        sheet = CellSheet(self.book, title + self.suffix, about, len(self.rain.rows), days)
        sheet.describe_cells_as(self.rain)
        return sheet

    def _runoff_sheet(self) -> CellSheet:
        sheet = self._cell_sheet("Runoff", "Rain less infiltration (mm).", self.rain.dates)
        scales = self._model.cell_scales
        if scales:
            labels = [f"Scale of cell {number + 1}" for number in range(len(scales))]
            name = self.terms.down("cell_scales", labels, scales)
        for number, row in enumerate(sheet.rows, start=1):
            times = f"*INDEX({name},{number})" if scales else ""
            for day in self.rain.dates:
                rain_mm = f"N({self.rain.window(row, day)}){times}"
                sheet.work(row, day, f"MAX({rain_mm}-{self._infiltration},0)")
        return sheet

    def _prepare_wetness(self) -> None:
        weights = [0.1 * 0.9 ** (back - 1) for back in range(WETNESS_DAYS, 0, -1)]
        labels = [f"Wetness: {label.lower()}" for label in _days_before(WETNESS_DAYS, 1)]
        self._memory = self.terms.down("wetness_weights", labels, weights)
        for day, row in self.rows.items():
            share, known_mm = self.back(SHARE, day, 1), self.back(KNOWN_MM, day, 1)
            self.steps.work(row, _MEAN_MM, f"IF({share}>0,{known_mm}/{share},0)", MM)
            self.steps.work(row, _COUNTED, f"IF({is_enough(share, self.min_coverage)},1,{share})")

    def bound(self, day: DecidedDay) -> Bound:
        steps, on = self.steps, day.decision.day
        row, weights = self.rows[on], self.rain.weights
        self._work_cells(on)
        share = f"SUMPRODUCT({self._known.on(on)},{weights})/SUM({weights})"
        coverage = steps.work(row, "Coverage", share)
        enough = is_enough(coverage, self.min_coverage)
        if self._model.wetness is not None:
            enough = f"AND({enough},{self._remembered(_COUNTED, on)}>0.8*SUM({self._memory}))"
        complete = steps.work(row, _ENOUGH, enough, None)
        logit = f"{self._intercept}+{self._slope}*{self._damage_index(on, coverage, complete)}"
        covariates = []
        for name, coefficient in self._coefficients.items():
            value = self._extra_term(name, day, complete)
            logit += f"+{coefficient}*{value}"
            if name.startswith("series."):
                covariates.append(value)
        chance = "1/(1+EXP(MIN(-{},700)))".format(steps.work(row, "Logit", logit))
        if covariates:
            chance = f'IF(COUNT({",".join(covariates)})<{len(covariates)},"none",{chance})'
        return Bound(steps.work(row, "Probability", chance), complete)

    def _work_cells(self, day: date) -> None:
        days, weights = self._model.lag_days, self._weights
        for row in self.rain.rows:
            runoff_mm, rain_mm = (
                self._runoff.window(row, day, days),
                self.rain.window(row, day, days),
            )
            self._lagged.work(row, day, f"SUMPRODUCT({runoff_mm},{weights})")
            if self.cover.coverage == "weight":
                share = f"SUMPRODUCT(ISNUMBER({rain_mm})*{weights})/SUM({weights})"
            else:
                share = f"IF(COUNT({rain_mm})={days},1,0)"
            self._known.work(row, day, share)

    def _damage(self, lagged_mm: str) -> str:
        power, logs = self._power, f"LN(1+{lagged_mm})"
        if abs(self._model.power) <= 1e-100:
            return logs
        if abs(self._model.power) < _TINY_POWER:
            return f"2*EXP({power}*{logs}/2)*SINH({power}*{logs}/2)/{power}"
        return f"((1+{lagged_mm})^{power}-1)/{power}"

    def _damage_index(self, day: date, coverage: str, complete: str) -> str:
        steps, row, weights = self.steps, self.rows[day], self.rain.weights
        lagged_mm, known = self._lagged.on(day), self._known.on(day)
        least = f"SUMPRODUCT({weights}*{self._damage(lagged_mm)})"
        least = steps.work(row, "Damage index, with gaps as 0", least)
        if self.cover.coverage == "weight":
            damage = self._damage(f"{lagged_mm}/({known}+({known}=0))")
            scaled = f"MAX({least},SUMPRODUCT({weights}*{known}*{damage})/{coverage})"
        else:
            scaled = f"SUMPRODUCT({weights}*{known}*{self._damage(lagged_mm)})/{coverage}"
        heading = "Damage index, scaled for gaps if enough is known"
        return steps.work(row, heading, f"IF({complete},{scaled},{least})")

    def _remembered(self, heading: str, day: date, test: str = "") -> str:
        values = self.back(heading, shift(day, -1), WETNESS_DAYS)
        return f"SUMPRODUCT(({values}{test})*{self._memory})"

    def _extra_term(self, name: str, day: DecidedDay, complete: str) -> str:
        steps, on = self.steps, day.decision.day
        row = self.rows[on]
        if name.startswith("series."):
            value = float(day.inputs.series[name.removeprefix("series.")][-1])
            return steps.enter(row, name, value if value == value else None)
        if name == "wetness":
            scale = f"SUM({self._memory})/{self._remembered(SHARE, on, '>0')}"
            scaled = f"{scale}*{self._remembered(_MEAN_MM, on)}"
            least = self._remembered(KNOWN_MM, on)
            return steps.work(row, name, f"LN(1+IF({complete},{scaled},{least}))")
        origin = f"DATE({TREND_ORIGIN.year},{TREND_ORIGIN.month},{TREND_ORIGIN.day})"
        years = f"(A{row}-{origin})/{YEAR_DAYS}"
        formulas = {
            "trend": years,
            "season_sine": f"SIN(2*PI()*{years})",
            "season_cosine": f"COS(2*PI()*{years})",
        }
        return steps.work(row, name, formulas[name])
