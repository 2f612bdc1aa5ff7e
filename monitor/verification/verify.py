"""The whole verification of one model."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from monitor.errors import MonitorError
from monitor.model import Model
from monitor.model.parallel import Mapper, Progress
from monitor.model.predictors import YEAR_DAYS, Flags, Floats
from monitor.model.sample import Sample
from monitor.model.spec import Spec
from monitor.phrases import PROBABILITY
from monitor.settlement import Terms
from monitor.settlement.covered_days import MAX_UNDETERMINED_DAYS, season
from monitor.settlement.threshold import each_above
from monitor.verification import folds, scores
from monitor.verification.catalogue_check import look
from monitor.verification.curve import curve
from monitor.verification.daily_scores import Forecast, compare, performance
from monitor.verification.event_scores import (
    Amounts,
    Backtester,
    outcomes,
    paid_by_threshold,
    stated_premium,
)
from monitor.verification.findings import findings, summary
from monitor.verification.folds import Fold, HeldOut, Job, Predictor, Recipe
from monitor.verification.rain_trigger import RainTrigger, score_rain_trigger
from monitor.verification.result import Appraisal, Origin, Recommendation, Verification
from monitor.verification.utility import Expenses, Outcomes, utility, values
from monitor.verification.verdict import skill_of

_DAILY_BASIS = "the paper's: mean expense a day, with a full payout on every trigger day"
_EVENT_BASIS = "mean expense a year, by event, under the cover's amounts and limit"


def verify(
    sample: Sample,
    model: Predictor,
    recipe: Recipe | None = None,
    *,
    threshold: float | None = None,
    terms: Terms | None = None,
    expenses: Expenses | None = None,
    rain_trigger: RainTrigger | None = None,
    pool: Sequence[Sample] = (),
    max_undetermined_days: int = MAX_UNDETERMINED_DAYS,
    amounts: Amounts = (),
    mapper: Mapper = map,
    progress: Progress | None = None,
) -> Verification:
    """Score a model in sample, and its recipe in years that were left out.

    With no `recipe` the model is a given one, and the folds refit its form. The threshold defaults
    to that of `terms`, and to the unbiased one if that is 0 or there are no terms. `pool` holds the
    programmes that share the fit. Expenses count only with terms, which give the payout.
    Daily scores are of the whole year; events and money are of the covered days.
    An index in mm triggers on its own value, and only its daily scores need a logit.
    """
    given = (terms.schedule.threshold or None) if terms and threshold is None else threshold
    expenses = expenses if terms else None
    index = None if isinstance(model, Model) else model
    job = Job(
        sample,
        pool,
        recipe or Recipe(Spec.of(model)) if isinstance(model, Model) else Recipe(),
        terms,
        expenses,
        max_undetermined_days,
        amounts,
        index,
    )
    inside = _in_sample(sample, model, given)
    if terms and not _has_covered_day(job, inside):
        raise MonitorError(
            f"There is nothing to verify: the cover runs from {season(terms.cover)}, and no such "
            "day in the catalogue's span has enough rain. Backfill the span, or widen it."
        )
    reason = folds.why_not(sample)
    # A threshold belongs to its model, so a given model's is not taken from refitted ones.
    fold_job = job if recipe or index else replace(job, expenses=None)
    held = None if reason else folds.hold_out(fold_job, mapper, progress)
    outside = _out_of_sample(sample, held, given) if held else None
    if held and not (outside and _has_covered_day(job, outside)):
        held, outside = None, None
        reason = "no year that was left out has a covered day with enough data"

    appraisals = {"in_sample": _appraise(job, inside)}
    out_of_sample = baseline = comparison = plain_rain = has_skill = None
    if held and outside:
        rival = outside._replace(forecast=held.baseline)
        if index:  # A threshold in mm is none for the baseline, so it triggers as often instead.
            share = each_above(outside.forecast.index, outside.threshold)[outside.rows].mean()
            level = np.quantile(held.baseline.probability[outside.rows], 1 - share)
            rival = rival._replace(threshold=float(level))
        out_of_sample, baseline = performance(sample, *outside), performance(sample, *rival)
        has_skill = skill_of(out_of_sample.brier_skill, out_of_sample.intervals) != "none"
        comparison = compare(*(t.forecast.scored(sample, *t[1:]) for t in (outside, rival)))
        appraisals["out_of_sample"] = _appraise(job, outside)
    if held and outside and (recipe or index):
        recommendation = _recommend(job, outside, appraisals["out_of_sample"], held.folds)
    else:
        recommendation = _recommend(job, inside, appraisals["in_sample"], [])
    if rain_trigger:
        rows = (outside or inside).rows
        plain_rain = score_rain_trigger(rain_trigger, rows, job)

    origin: Origin = "index" if index else "given"
    if recipe:
        origin = "selected" if recipe.select else "fitted"
    result = Verification(
        origin=origin,
        index_unit=index.unit if index else PROBABILITY,
        threshold=float(inside.threshold),
        in_sample=performance(sample, *inside),
        out_of_sample=out_of_sample,
        baseline=baseline,
        no_out_of_sample=reason,
        has_skill=has_skill,
        against_baseline=comparison,
        folds=held.folds if held else [],
        appraisals=appraisals,
        recommendation=recommendation,
        rain_trigger=plain_rain,
        curve=curve(sample, model, inside.rows) if isinstance(model, Model) else None,
        history=look(sample),
        findings=[],
        summary=[],
        daily=held.model.probability if held else None,
        stated_premium=stated_premium(terms, inside.threshold),
    )
    result.findings.extend(findings(result, threshold_given=given is not None))
    result.summary.extend(summary(result, threshold_given=given is not None))
    return result


class _Trial(NamedTuple):
    """A forecast, the rows on which it is scored, and its threshold, which may differ by row."""

    forecast: Forecast
    rows: Flags
    threshold: float | Floats


def _in_sample(sample: Sample, model: Predictor, threshold: float | None) -> _Trial:
    made = folds.forecast(sample, model)
    rows = folds.scorable(sample, made)
    if not rows.any():
        raise MonitorError(
            "There is nothing to verify: no day in the catalogue's span has enough rain and a "
            "value for every series. Backfill the span, or correct from and through."
        )
    if threshold is None:
        threshold = folds.unbiased_threshold(sample, made)
    return _Trial(made, rows, threshold)


def _out_of_sample(sample: Sample, held: HeldOut, threshold: float | None) -> _Trial | None:
    """The model and the baseline are scored on the same days."""
    rows = folds.scorable(sample, held.model) & held.baseline.known()
    if not rows.any():
        return None
    unbiased = {fold.year: fold.unbiased_threshold for fold in held.folds}
    return _Trial(held.model, rows, _by_row(sample, unbiased) if threshold is None else threshold)


def _has_covered_day(job: Job, trial: _Trial) -> bool:
    return bool(_backtester(job, trial).rows.any())


def _backtester(job: Job, trial: _Trial) -> Backtester:
    return Backtester(job.sample, trial.rows, job.terms, job.max_undetermined_days, job.amounts)


def _by_row(sample: Sample, by_year: Mapping[int, float | None]) -> Floats:
    """Each row's threshold; NaN, which never triggers, where its year has none."""
    return np.array([by_year.get(year) for year in sample.years().tolist()], dtype=np.float64)


def _appraise(job: Job, trial: _Trial) -> Appraisal:
    backtester = _backtester(job, trial)
    index, rows = trial.forecast.index, backtester.rows
    events = backtester.settle(index, trial.threshold)
    swept = backtester.sweep(index, trial.forecast.levels_mm)
    paid = paid_by_threshold(swept)
    if job.expenses is None:
        return Appraisal(events, paid, None, None)
    payout = backtester.payout

    def daily(level: float | Floats) -> Outcomes:
        triggered = each_above(index, level)[rows]
        return Outcomes.daily(scores.counts(triggered, job.sample.loss[rows] == 1), payout)

    by_event = {
        level: outcomes(found, stated_premium(job.terms, level)) for level, found in swept.items()
    }
    own = outcomes(events, stated_premium(job.terms, trial.threshold))
    by_day = {level: daily(level) for level in trial.forecast.levels}
    return Appraisal(
        events,
        paid,
        utility(_EVENT_BASIS, own, by_event, job.expenses, payout, YEAR_DAYS),
        utility(_DAILY_BASIS, daily(trial.threshold), by_day, job.expenses, payout),
    )


def _recommend(
    job: Job, trial: _Trial, appraisal: Appraisal, chosen: Sequence[Fold]
) -> Recommendation | None:
    threshold = appraisal.event_utility.best_for_all if appraisal.event_utility else None
    if threshold is None or job.expenses is None:
        return None
    backtester = _backtester(job, trial)
    events = backtester.settle(trial.forecast.index, threshold)
    held_out_values = None
    if chosen:
        levels = _by_row(job.sample, {fold.year: fold.recommended_threshold for fold in chosen})
        settled = backtester.settle(trial.forecast.index, levels)
        held_out_values = values(outcomes(settled), job.expenses, YEAR_DAYS)
    return Recommendation(
        threshold=threshold,
        return_period_years=events.return_period_years,
        values=values(
            outcomes(events, stated_premium(job.terms, threshold)), job.expenses, YEAR_DAYS
        ),
        held_out_values=held_out_values,
        events=events,
    )
