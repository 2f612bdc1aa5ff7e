"""A fixed model on the days since it was fitted, against what earlier years led one to expect."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from scipy.special import stdtrit

from monitor.days import shift
from monitor.model.parallel import Mapper, Progress
from monitor.model.predictors import YEAR_DAYS, Flags, Floats
from monitor.model.sample import Sample
from monitor.settlement import Terms
from monitor.settlement.covered_days import MAX_UNDETERMINED_DAYS, covered_rows, days_a_year
from monitor.settlement.threshold import each_above
from monitor.verification import folds
from monitor.verification.daily_scores import Forecast, Performance, performance
from monitor.verification.event_scores import Backtester, Events, outcomes, stated_premium
from monitor.verification.folds import Job, Predictor, Recipe
from monitor.verification.resampling import LEAST_YEARS, Interval, resample
from monitor.verification.utility import Expenses, values

# Wider than the usual 90 %, because the check is repeated and each departure alerts someone.
_LEVEL = 0.99
# Fewer days than this make no year: the season, not the model, would explain the result.
_YEAR_DAYS_NEEDED = 330
_RANGES = {"auc": (0, 1), "brier_skill": (-np.inf, 1), "trigger_days_a_year": (0, YEAR_DAYS)}
_LABELS = {"auc": "AUC", "brier_skill": "Brier skill", "trigger_days_a_year": "Trigger days a year"}


@dataclass(frozen=True)
class Check:
    """`expected` is the 99 % range for a span of this many years. Higher skill is no departure."""

    measure: str
    value: float
    expected: Interval
    departed: bool


@dataclass(frozen=True)
class Drift:
    """`scores`, `events` and `values` (by event, a year) cover the days in the catalogue's span.

    The frequency of triggers needs no catalogue, so it is checked on all the `days`.
    """

    days: int
    trigger_days: int
    scores: Performance | None
    events: Events | None
    values: dict[str, float] | None
    checks: list[Check]
    departed: bool
    findings: list[str]


def track(
    sample: Sample,
    model: Predictor,
    recipe: Recipe | None,
    *,
    since: date,
    terms: Terms,
    expenses: Expenses | None = None,
    pool: Sequence[Sample] = (),
    max_undetermined_days: int = MAX_UNDETERMINED_DAYS,
    mapper: Mapper = map,
    progress: Progress | None = None,
) -> Drift:
    """Score `model` on the covered days from `since`, the first day that its fit did not see.

    The sample also holds the years before. What to expect comes from their out-of-sample
    forecasts under `recipe`, or from the model's own if it was given.
    """
    threshold = terms.schedule.threshold
    before, after = _split(sample, since)
    # An index's logit is fitted on the earlier years, if they have a flood.
    made = folds.forecast(before if (before.loss == 1).any() else sample, model)
    covered = covered_rows(terms.cover, sample.first_day, len(sample.loss))
    recent = made.known() & _from(sample, since) & covered
    triggered = each_above(made.index, threshold)[recent]
    rows = folds.scorable(after, made) & covered
    scored = events = None
    year_days = days_a_year(terms.cover)
    if rows.any():
        scored = performance(after, made, rows, threshold, year_days)
        backtester = Backtester(after, rows, terms, max_undetermined_days)
        events = backtester.settle(made.index, threshold)

    observed = {}
    if len(triggered) >= _YEAR_DAYS_NEEDED:
        observed["trigger_days_a_year"] = float(triggered.mean() * year_days), len(triggered)
    for name in ("auc", "brier_skill"):
        if scored and scored.days >= _YEAR_DAYS_NEEDED and getattr(scored, name) is not None:
            observed[name] = getattr(scored, name), scored.days
    reference = made
    if observed and recipe and not folds.why_not(before):
        earlier = [_split(other, since)[0] for other in pool]
        reference = folds.hold_out(Job(before, earlier, recipe), mapper, progress).model
    season = _season(sample, recent) & covered
    checks = list(_checks(before, reference, threshold, observed, season, year_days))
    settled = outcomes(events, stated_premium(terms, threshold)) if events else None
    return Drift(
        days=len(triggered),
        trigger_days=int(triggered.sum()),
        scores=scored,
        events=events,
        values=values(settled, expenses, YEAR_DAYS) if settled and expenses else None,
        checks=checks,
        departed=any(check.departed for check in checks),
        findings=_findings(checks, since, too_early=not observed),
    )


def _from(sample: Sample, day: date) -> Flags:
    return np.arange(len(sample.loss)) >= sample.span(sample.first_day, shift(day, -1)).stop


def _split(sample: Sample, day: date) -> tuple[Sample, Sample]:
    """The sample with labels only before the day, and with labels only from it."""
    later = _from(sample, day)
    before, after = np.where(later, np.nan, sample.loss), np.where(later, sample.loss, np.nan)
    return replace(sample, loss=before), replace(sample, loss=after)


def _season(sample: Sample, rows: Flags) -> Flags:
    """Every year's days at the same time of year as these. A seasonal cover stores no others."""
    days = np.datetime64(sample.first_day, "D") + np.arange(len(rows))
    day_of_year = days - days.astype("datetime64[Y]")
    return np.isin(day_of_year, day_of_year[rows])


def _checks(
    before: Sample,
    reference: Forecast,
    threshold: float,
    observed: dict[str, tuple[float, int]],
    season: Flags,
    year_days: float,
) -> Iterator[Check]:
    rows, share = folds.scorable(before, reference) & season, season.mean()
    years, days = np.unique(before.years()[rows], return_counts=True)
    whole = years[days >= _YEAR_DAYS_NEEDED * share]
    if not observed or len(whole) < LEAST_YEARS:
        return
    scored = reference.scored(before, rows & np.isin(before.years(), whole), threshold)
    for measure, (value, span_days) in observed.items():
        span_years = max(int(span_days / (YEAR_DAYS * share)), 1)
        draws = resample(scored, span_years, year_days)[measure]
        # Years with no flood have no skill, and the span that is being judged had one.
        draws = draws[~np.isnan(draws)]
        if len(draws) and np.ptp(draws) > 0:
            low, high = np.clip(
                _expected(draws, span_years, len(whole)), *_RANGES[measure]
            ).tolist()
            too_high = measure == "trigger_days_a_year" and value > high
            yield Check(measure, value, (low, high), value < low or too_high)


def _expected(draws: Floats, span_years: int, earlier_years: int) -> Interval:
    """Student's prediction interval.

    The draws' own range is too narrow: no draw is worse than the worst of a few earlier years.
    """
    spread = draws.std() * np.sqrt((earlier_years + span_years) / (earlier_years - 1))
    margin = stdtrit(earlier_years - 1, (1 + _LEVEL) / 2) * spread
    return draws.mean() - margin, draws.mean() + margin


def _findings(checks: list[Check], since: date, *, too_early: bool) -> list[str]:
    if too_early:
        return [
            f"The covered days since {since} make less than a year: too few to judge the trigger."
        ]
    if not checks:
        return [
            f"There are too few whole years, floods or triggers before {since} to compare with."
        ]
    return [_finding(check, since) for check in checks]


def _finding(check: Check, since: date) -> str:
    low, high = check.expected
    where = "below" if check.value < low else "above" if check.value > high else "within"
    return (
        f"{_LABELS[check.measure]} since {since}: {check.value:.3g}, {where} the expected range "
        f"of {low:.3g} to {high:.3g}."
    )
