"""A verification in plain words."""

from collections import Counter
from collections.abc import Iterator

from monitor.phrases import as_level, count, estimate, listed, money
from monitor.verification.daily_scores import Performance
from monitor.verification.event_scores import Events
from monitor.verification.result import Recommendation, Verification

_VERDICTS = {
    "better": "beats",
    "unclear": "does not clearly beat",
    "worse": "does not beat, and is worse than,",
}


def findings(result: Verification, *, threshold_given: bool) -> list[str]:
    found = [result.verdict.line, *_on_events(result)]
    found += _on_years(result.appraisals["in_sample"].events)
    if not threshold_given:
        found.append(_on_no_threshold(result))
    found += [*_on_skill(result), *_on_folds(result), *_on_premium(result)]
    return [*found, *_on_threshold(result), *result.history.findings]


def summary(result: Verification, *, threshold_given: bool) -> list[str]:
    """What a reader of the verdict and of the counts by event should know next, in few lines."""
    found, events = [], result.appraisals["in_sample"].events
    if not threshold_given:
        found.append(_on_no_threshold(result))
    if unseen := result.history.floods_without_data:
        found.append(f"Not counted, for lack of rain data: {count(len(unseen), 'listed flood')}.")
    if cut := [flood.start for flood in events.floods if flood.cut_by_limit]:
        found.append(
            f"The annual limit was spent before {count(len(cut), 'flood')}, which got less or "
            f"nothing: {listed(cut, 8)}."
        )
    if result.out_of_sample:
        found.append(f"By day, in years it has not seen: {_scores(result.out_of_sample)}.")
    else:
        found.append(f"By day, in sample: {_scores(result.in_sample)}.")
    if comparison := result.against_baseline:
        found.append(
            f"The {result.noun} {_VERDICTS[comparison.verdict]} a logit on 3-day mean rain."
        )
    found += _on_premium(result)
    if advice := result.recommendation:
        luck = result.has_skill is False or _losers(advice)
        doubt = " The gain there may be luck." if luck else ""
        found.append(
            f"The recommended threshold is {as_level(advice.threshold, result.index_unit)}.{doubt}"
        )
    else:
        found += _on_threshold(result)
    return found


def _on_premium(result: Verification) -> Iterator[str]:
    appraisal = result.appraisals["in_sample"]
    if result.stated_premium is None or appraisal.event_utility is None:
        return
    gain, currency = appraisal.event_utility.parties["insured"].value, appraisal.events.currency
    premium = money(result.stated_premium, currency)
    yield (
        f"At the cover's threshold and its stated premium of {premium}, "
        f"the insured {'gains' if gain > 0 else 'loses'} {estimate(abs(gain), currency)} a year "
        "(in sample). Other thresholds, and the utility by day, take the premium from the margin."
    )


def _on_no_threshold(result: Verification) -> str:
    return (
        "No threshold is set, so the counts use the one that gives as many trigger days as "
        f"loss days ({as_level(round(result.threshold, 3), result.index_unit)} in sample, and "
        "chosen again in each fold)."
    )


def _losers(advice: Recommendation) -> list[str]:
    return [name for name, value in (advice.held_out_values or {}).items() if value <= 0]


def _score(found: Performance, name: str) -> str:
    value, interval = getattr(found, name), found.intervals.get(name)
    if value is None:
        return "undefined"
    return f"{value:.3f}" + (f" ({interval[0]:.3f} to {interval[1]:.3f})" if interval else "")


def _scores(found: Performance) -> str:
    return f"AUC {_score(found, 'auc')} and Brier skill {_score(found, 'brier_skill')}"


def _on_skill(result: Verification) -> Iterator[str]:
    if result.out_of_sample is None or result.baseline is None:
        yield (
            f"There is no out-of-sample score: {result.no_out_of_sample}. In sample, which "
            f"flatters a model fitted on these days, it has {_scores(result.in_sample)}."
        )
        return
    skill = "has" if result.has_skill else "shows no skill, and should not be used:"
    yield f"In years it has not seen, the {result.noun} {skill} {_scores(result.out_of_sample)}."
    if comparison := result.against_baseline:
        auc, brier = comparison.auc, comparison.brier_skill
        yield (
            f"The {result.noun} {_VERDICTS[comparison.verdict]} a logit on 3-day mean rain: the "
            "difference is "
            f"{auc.value:+.3f} in AUC ({auc.interval[0]:+.3f} to {auc.interval[1]:+.3f}) and "
            f"{brier.value:+.3f} in Brier skill ({brier.interval[0]:+.3f} to "
            f"{brier.interval[1]:+.3f}). Ranges are 90 % intervals."
        )


def _on_folds(result: Verification) -> Iterator[str]:
    if result.origin == "index":
        yield "The index has nothing to fit. Its AUC and Brier skill are of a logit on its value."
    if result.origin == "given" and result.folds:
        yield (
            "The model was given, not fitted. In sample scores its parameters as given; out of "
            "sample refits a model of the same form in each fold."
        )
    forms = Counter(fold.form for fold in result.folds)
    if failed := forms.pop(None, 0):
        yield (
            f"{failed} of the {len(result.folds)} folds gave no usable model. Their years are "
            "scored on the other years' share of loss days."
        )
    if result.origin == "selected" and forms:
        chosen = ", ".join(f"{form} in {count}" for form, count in forms.most_common())
        yield f"The model was chosen again in each fold: {chosen}."


def _tally(events: Events) -> str:
    return (
        f"pays {events.floods_paid} of {len(events.floods)} floods, misses {events.floods_missed}, "
        f"and pays {events.payouts_with_no_flood} time{'s' * (events.payouts_with_no_flood != 1)} "
        "with no listed flood"
    )


def _on_events(result: Verification) -> Iterator[str]:
    labels = {"out_of_sample": "Out of sample, the trigger", "in_sample": "As it stands, the model"}
    if result.origin == "index":
        labels = {"in_sample": "The index"}
    for key, label in labels.items():
        if key in result.appraisals:
            yield f"{label} {_tally(result.appraisals[key].events)}."
    for flood in result.appraisals["in_sample"].events.floods:
        if flood.cut_by_limit:
            paid = f"only {flood.share:.0%} of a payout" if flood.share else "nothing"
            yield (
                f"The annual limit was spent before the flood of {flood.start} to {flood.end}: "
                f"it triggered and was paid {paid}."
            )
    if plain := result.rain_trigger:
        span = "a day" if plain.trigger.days == 1 else f"{plain.trigger.days} days"
        yield f"Rain above {plain.trigger.above_mm:g} mm in {span} {_tally(plain.events)}."


def _on_years(events: Events) -> Iterator[str]:
    if events.season:
        yield (
            f"The cover is shorter than a year, so only {events.season} counts for floods, payouts "
            "and money: a flood on other days is neither paid nor missed. The daily scores are of "
            "all the year."
        )
    if not events.currency:
        return
    if years := events.complete_years:
        yield (
            "The yearly payout and the return period are of the "
            f"{count(len(years), 'complete policy year')} in the catalogue's span, from "
            f"{years[0][0]} to {years[-1][1]}. `monitor price` counts years the same way, but over "
            "all the stored rain, so its figures can differ."
        )
    else:
        yield (
            "Too few policy years are complete, so yearly figures are scaled from all "
            f"{events.years:.1f} years of scored days, and the payout is cut to any annual limit. "
            "`monitor price` uses complete years only, so its figures can differ."
        )


def _on_threshold(result: Verification) -> Iterator[str]:
    advice = result.recommendation
    where = "out of sample" if result.out_of_sample else "in sample"
    if result.origin == "given":
        where = "with the given parameters"
    if result.appraisals["in_sample"].event_utility is None:
        yield "No threshold is recommended: that needs the programme's cover and expenses."
    elif advice is None:
        yield f"No threshold leaves everybody better off than no cover (by event, {where})."
    else:
        period = advice.return_period_years
        often = f" Its return period is {period:.2f} years. It" if period else " It"
        yield (
            f"The recommended threshold is {as_level(advice.threshold, result.index_unit)}: the "
            "best for the parties together among those at which each gains "
            f"(by event, {where}).{often} {_tally(advice.events)}."
        )
        if losers := _losers(advice):
            yield (
                "That gain is fragile: with each year's threshold chosen from the other years, "
                f"there is none for: {', '.join(losers)}."
            )
        if result.has_skill is False:
            yield "With no skill shown, any gain at this threshold may be luck."
