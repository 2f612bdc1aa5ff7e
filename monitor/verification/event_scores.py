"""Floods against payouts, through the same settlement code that pays."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from statistics import median
from typing import Literal

import numpy as np

from monitor.days import shift
from monitor.model.predictors import YEAR_DAYS, Flags, Floats
from monitor.model.sample import Sample
from monitor.settlement import Cover, Schedule, SettledEvent, Terms, backtest
from monitor.settlement.covered_days import (
    MAX_UNDETERMINED_DAYS,
    covered_rows,
    days_a_year,
    past_years,
    season,
)
from monitor.settlement.threshold import each_above
from monitor.verification import scores
from monitor.verification.utility import Outcomes
from monitor.verification.verdict import Tally

# Each threshold costs a back-test, so they thin out where a step changes little.
_THRESHOLDS = (
    *(0.001, 0.002, 0.005),
    *(percent / 100 for percent in (*range(1, 10), *range(10, 30, 2), *range(30, 100, 5))),
)
# A threshold that triggers on more of the days than this is no flood cover, and is not swept.
_MOST_TRIGGER_SHARE = 0.2
_ONE_UNIT = Terms(Cover(date(2001, 1, 1), date(2001, 12, 31), "", 0, payout=1), Schedule(0.0))

Span = tuple[date, date]
# The first day, last day and loss in USD of the floods that have an amount.
Amounts = Sequence[tuple[date, date, float]]


@dataclass(frozen=True)
class Flood:
    """`share` of a full payout was paid for it. `days_to_payout` count from its start."""

    start: date
    end: date
    outcome: Literal["paid", "paid_in_part", "limit_spent", "missed"]
    share: float
    days_to_payout: int | None
    cut_by_limit: bool
    loss_usd: float | None


@dataclass(frozen=True)
class FalsePayout:
    start: date
    last: date
    paid: Decimal


@dataclass(frozen=True, kw_only=True)
class Events(Tally):
    """Amounts are in `currency`, or count payouts where that is None.

    Counts and `total_paid` are of all the `years`, parts included.

    `mean_yearly_payout` and `return_period_years`, the mean time between paid events, are of the
    `complete_years` alone. Where those are under half of the record, none is listed, and the whole
    record is scaled to a year.
    """

    years: float
    complete_years: list[Span]
    floods_cut_by_limit: int
    median_days_to_payout: float | None
    return_period_years: float | None
    currency: str | None
    annual_limit: Decimal | None
    total_paid: Decimal
    mean_yearly_payout: float
    floods: list[Flood]
    false_payouts: list[FalsePayout]


class Backtester:
    """Settles an index, in any unit, over a sample's catalogue span.

    `rows` are the scored days that the cover covers, and a flood counts if it has one of them.
    With no terms, every event pays one unit.
    """

    def __init__(
        self,
        sample: Sample,
        scored: Flags,
        terms: Terms | None,
        max_undetermined_days: int = MAX_UNDETERMINED_DAYS,
        amounts: Amounts = (),
    ) -> None:
        self._sample, self._terms = sample, terms or _ONE_UNIT
        self._cover = cover = self._terms.cover
        self.payout = float(cover.major(cover.payout))
        self.rows = scored & covered_rows(cover, sample.first_day, len(scored))
        self._listed = sample.floods()
        self._floods = [flood for flood in self._listed if self.rows[sample.span(*flood)].any()]
        self._losses_usd = {
            (start, end): sum(usd for first, last, usd in amounts if first <= end and start <= last)
            for start, end in self._floods
        }
        self._years = float(self.rows.sum() / days_a_year(cover))
        years = past_years(cover, sample.first_day, ~scored, max_undetermined_days)
        complete = [(year.start, year.end) for year in years if not year.reason]
        self._complete = complete if 2 * len(complete) >= self._years else []

    def settle(self, index: Floats, threshold: float | Floats) -> Events:
        """Tiers and limits stay as they are, whatever the threshold, which may differ by row."""
        triggered = each_above(index, threshold) & ~np.isnan(self._sample.loss)
        terms = replace(self._terms, schedule=replace(self._terms.schedule, threshold=0.0))
        events = backtest(terms, self._sample.first_day, np.where(triggered, index, np.nan))
        near = {flood: self._near(events, *flood) for flood in self._listed}
        floods = [self._flood(*flood, near[flood]) for flood in self._floods]
        # A payout for a flood that does not count is still no false alarm.
        true = {event.start for found in near.values() for event in found}
        return self._summary(floods, events, true)

    def sweep(self, index: Floats, thresholds: Sequence[float] = ()) -> dict[float, Events]:
        """Of rising thresholds, the last is always among them, unless there are no `rows`.

        With none given, the index is a probability.
        """
        if not self.rows.any():
            return {}
        thresholds = thresholds or _THRESHOLDS
        swept: dict[float, Events] = {}
        for level in thresholds:
            if each_above(index[self.rows], level).mean() <= _MOST_TRIGGER_SHARE:
                swept[level] = self.settle(index, level)
        return swept or {thresholds[-1]: self.settle(index, thresholds[-1])}

    def _near(self, events: list[SettledEvent], start: date, end: date) -> list[SettledEvent]:
        """Of events in date order, those within `event_gap_days` of a flood."""
        gap = self._cover.event_gap_days
        first = bisect_left(events, shift(start, -gap), key=lambda event: event.last)
        return events[first : bisect_left(events, shift(end, gap + 1), key=lambda e: e.start)]

    def _flood(self, start: date, end: date, events: list[SettledEvent]) -> Flood:
        full = self._cover.payout
        paid = min(sum(event.paid for event in events), full)
        cut = paid < min(sum(event.amount for event in events), full)
        loss_usd = self._losses_usd[start, end] or None
        if not paid:
            return Flood(start, end, "limit_spent" if cut else "missed", 0.0, None, cut, loss_usd)
        days = min((payout.day - start).days for event in events for payout in event.payouts)
        if paid < full:
            return Flood(start, end, "paid_in_part", paid / full, days, cut, loss_usd)
        return Flood(start, end, "paid", 1.0, days, cut, loss_usd)

    def _summary(self, floods: list[Flood], events: list[SettledEvent], true: set[date]) -> Events:
        cover, years = self._cover, len(self._complete) or self._years
        paid = [event for event in events if event.paid]
        false = [
            FalsePayout(e.start, e.last, cover.major(e.paid)) for e in paid if e.start not in true
        ]
        delays = [flood.days_to_payout for flood in floods if flood.days_to_payout is not None]
        starts = {start for start, _ in self._complete}
        counted = [event for event in paid if not starts or event.policy_year in starts]
        yearly = sum(event.paid for event in counted) / years
        if cover.annual_limit is not None:  # A record that is scaled to a year could pass it.
            yearly = min(yearly, cover.annual_limit)
        loss_paid_usd = sum(flood.loss_usd or 0.0 for flood in floods if flood.share)
        return Events(
            years=self._years,
            season=season(cover),
            complete_years=self._complete,
            floods_paid=len(delays),
            floods_missed=len(floods) - len(delays),
            floods_with_amounts=sum(flood.loss_usd is not None for flood in floods),
            loss_share_paid=scores.ratio(loss_paid_usd, sum(self._losses_usd.values())),
            floods_cut_by_limit=sum(flood.cut_by_limit for flood in floods),
            payouts_with_no_flood=len(false),
            paid_events=len(paid),
            median_days_to_payout=float(median(delays)) if delays else None,
            return_period_years=scores.ratio(years, len(counted)),
            currency=cover.currency or None,
            annual_limit=cover.major(cover.annual_limit) if cover.annual_limit else None,
            total_paid=cover.major(sum(event.paid for event in paid)),
            mean_yearly_payout=yearly / 10**cover.minor_digits,
            floods=floods,
            false_payouts=false,
        )


def paid_by_threshold(swept: dict[float, Events]) -> dict[str, list[float | None]]:
    names = ["floods_paid", "floods_missed", "payouts_with_no_flood", "paid_events"]
    names += ["return_period_years", "total_paid", "mean_yearly_payout"]
    columns = {name: [getattr(events, name) for events in swept.values()] for name in names}
    return {"threshold": list(swept), **columns}


def stated_premium(terms: Terms | None, threshold: float | Floats) -> float | None:
    """A year's, in major units. It is the price of the cover's own threshold, and of no other."""
    if terms is None or terms.cover.premium is None or not terms.schedule.threshold:
        return None
    is_own = np.all(threshold == terms.schedule.threshold)
    return float(terms.cover.major(terms.cover.premium)) if is_own else None


def outcomes(events: Events, yearly_premium: float | None = None) -> Outcomes:
    """A flood that was paid in part is that share of a hit.

    Floods are few, so those of part-years count too. Each such year has a whole annual limit, so
    the time is taken as no less than the limits that were spent.
    """
    hits, years = sum(flood.share for flood in events.floods), events.years
    if events.annual_limit:
        years = max(years, float(events.total_paid / events.annual_limit))
    return Outcomes(
        hits=hits,
        false_alarms=events.payouts_with_no_flood,
        misses=len(events.floods) - hits,
        days=years * YEAR_DAYS,
        paid=float(events.total_paid),
        paid_falsely=float(sum(payout.paid for payout in events.false_payouts)),
        premium=None if yearly_premium is None else yearly_premium * years,
    )
