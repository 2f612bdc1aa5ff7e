"""A season cover's past seasons, settled by the code that the daemon runs."""

from dataclasses import dataclass
from datetime import date

import numpy as np
from scipy import stats

from monitor.days import shift
from monitor.indices.base import IndexValues
from monitor.indices.phase_measures import Phase
from monitor.indices.season_index import Season
from monitor.phrases import count
from monitor.pricing.policy_years import History, LeftOut, PolicyYear
from monitor.seasons import PhaseDates
from monitor.settlement import Terms
from monitor.settlement.covered_days import covered_span

FEWEST_FOR_A_TREND = 8
_SIGNIFICANT = 0.05


@dataclass(frozen=True)
class PastPhase:
    """`measure` earns `certain`. Its gaps could raise that to `possible`."""

    phase: Phase
    dates: PhaseDates
    measure: float
    gap_days: int
    certain: int
    possible: int


PastSeason = tuple[PastPhase, ...]


@dataclass(frozen=True)
class Trend:
    """Theil and Sen's slope, with the p-value of Mann and Kendall's test."""

    per_decade: float
    p_value: float

    @property
    def is_significant(self) -> bool:
        return self.p_value < _SIGNIFICANT


def past_seasons(
    season: Season, terms: Terms, first_day: date, values: IndexValues
) -> list[PastSeason]:
    """Each season that lies wholly within the days of `values`."""

    def past(phase: Phase, dates: PhaseDates) -> PastPhase:
        row, curve = (dates.last - first_day).days, terms.schedule.on(dates.first)
        lesser, greater = curve.by_amount(float(values.least[row]), float(values.most[row]))
        gap_days = round((1 - values.coverage[row]) * dates.days)
        certain, possible = (curve.amount(one, terms.cover.payout) for one in (lesser, greater))
        return PastPhase(phase, dates, lesser, gap_days, certain, possible)

    years = season.calendar.years_within(first_day, shift(first_day, len(values.least) - 1))
    return [tuple(map(past, season.phases, season.calendar.season(year))) for year in years]


def fault_of(season: PastSeason, max_gap_days: int) -> str | None:
    """Why a past season cannot be counted."""
    gap_days = sum(phase.gap_days for phase in season)
    if any(phase.certain != phase.possible for phase in season):
        return f"its amount is in doubt, for lack of {count(gap_days, 'day')}"
    return f"{gap_days} days lack data" if gap_days > max_gap_days else None


def season_history(
    seasons: list[PastSeason], terms: Terms, first_day: date, days: int, max_gap_days: int
) -> History:
    """A policy year holds one season, since no anniversary cuts one."""
    cover, measures, years, left_out = terms.cover, np.full(days, np.nan), [], []
    for season in seasons:
        first, last = season[0].dates.first, season[-1].dates.last
        if fault := fault_of(season, max_gap_days):
            left_out.append(LeftOut(first, last, fault))
            continue
        for phase in season:
            measures[(phase.dates.first - first_day).days] = phase.measure
        start, end = covered_span(cover, cover.policy_year(first).year)
        years.append(PolicyYear(start, end, sum(phase.gap_days for phase in season), np.nan))
    unit = seasons[0][0].phase.unit if seasons else ""
    return History(cover, first_day, measures, unit, tuple(years), tuple(left_out))


def trend_of(phases: list[PastPhase]) -> Trend | None:
    """Over the years with no gap. None if they are too few, or all alike."""
    years = [one.dates.year for one in phases if not one.gap_days]
    measures = [one.measure for one in phases if not one.gap_days]
    if len(years) < FEWEST_FOR_A_TREND or len(set(measures)) == 1:
        return None
    slope = stats.theilslopes(measures, years).slope
    return Trend(10 * float(slope), float(stats.kendalltau(years, measures).pvalue))
