"""Charts of a stored verification."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date

from monitor.days import shift
from monitor.phrases import PROBABILITY, percent
from monitor.store.ledger import Row
from monitor.web.charts import Axis, Chart, day_axis, number_axis, share_axis, year_axis
from monitor.web.rendering import level, number
from monitor.web.threshold_table import SAMPLES, Stored, sample_labels, unit_of

_STYLES = {"out_of_sample": "first", "in_sample": "second", "baseline": "third", "agreed": "third"}
_LABELS = {"out_of_sample": "Unseen years", "in_sample": "As it stands"}
_LABELS |= {"baseline": "Simple rain rule", "agreed": "As agreed, on later days"}
_PARTIES = {"insured": "the insured", "manager": "the cover's manager"}


def party_name(key: str) -> str:
    return _PARTIES.get(key, key)


def skill_charts(found: Stored) -> list[Chart]:
    return [
        _roc(found),
        *([_reliability(found)] if unit_of(found) == PROBABILITY else []),
        _by_threshold(
            found,
            "bias",
            "Does it trigger too often? (bias)",
            "At 1 there are as many trigger days as flood days. Values above 4 are cut off.",
            number_axis("Trigger days for each flood day (ratio)", [4]),
        ),
        _by_threshold(
            found,
            "edi",
            "Skill at each threshold (EDI)",
            "A score made for rare events: 0 is chance and 1 is perfect.",
            number_axis("Extremal dependence index (score)", [1, *_column(found, "edi")]),
        ),
    ]


def expense_charts(found: Stored) -> Iterator[Chart]:
    """One for each party, since their expenses can differ a hundredfold."""
    appraised = {
        sample: found["appraisals"][sample]["event_utility"]
        for sample in SAMPLES
        if "thresholds" in (found["appraisals"].get(sample, {}).get("event_utility") or {})
    }
    currency = found["appraisals"]["in_sample"]["events"]["currency"]
    for name, party in next(iter(appraised.values()), {"parties": {}})["parties"].items():
        curves = {}
        for sample, utility in appraised.items():
            its = utility["parties"][name]
            expenses = [its["no_cover_expense"] - value for value in its["values"]]
            curves[sample] = list(zip(utility["thresholds"], expenses, strict=True))
        heights = [party["no_cover_expense"], *(y for curve in curves.values() for _, y in curve)]
        chart = Chart(
            f"Yearly expense of {party_name(name)}",
            "Below the dashed level, the cover leaves this party better off than no cover.",
            _threshold_axis(found),
            number_axis(f"Expense ({currency} a year)", heights),
        )
        for sample, curve in curves.items():
            chart.line(_label(found, sample), _STYLES[sample], curve)
        yield _with_threshold(
            chart.level("With no cover", "rule", party["no_cover_expense"]), found
        )


def fitted_curve(found: Stored) -> Chart:
    curve = found["curve"]
    seen = [
        (one["mean_damage_index"], one["loss_share"], _of_days(one)) for one in curve["observed"]
    ]
    return (
        Chart(
            "The fitted curve",
            "How the damage index becomes a probability. Marks on the right rest on few days.",
            number_axis("Damage index (points)", curve["damage_index"]),
            share_axis("Probability of flood damage"),
        )
        .line("Model", "first", zip(curve["damage_index"], curve["probability"], strict=True))
        .marks("Share of such days that flooded", "second", seen)
        .level("Threshold", "rule", found["threshold"])
    )


def floods_by_year(found: Stored) -> Chart:
    events, scored = found["appraisals"]["in_sample"]["events"], found["in_sample"]

    def yearly(rows: Iterable[Stored]) -> list[tuple[int, int]]:
        return sorted(Counter(int(row["start"][:4]) for row in rows).items())

    listed, false = yearly(events["floods"]), yearly(events["false_payouts"])
    return (
        Chart(
            "Floods and payouts, year by year",
            "With the trigger as it stands. The pale part of a bar is floods that were not paid.",
            year_axis("Year", int(scored["from_day"][:4]), int(scored["through_day"][:4])),
            number_axis("Events (number a year)", [3, *(n for _, n in listed + false)]),
        )
        .bars("Listed floods", "light spaced", listed)
        .bars("Of which paid", "first spaced", yearly(f for f in events["floods"] if f["share"]))
        .marks("Payouts with no listed flood", "second", [(y, n, f"{y}: {n}") for y, n in false])
    )


def skill_over_time(rows: list[Row]) -> Iterator[Chart]:
    """From rows of `verification_history`, oldest first."""
    days: list[date] = [row["computed_at"].date() for row in rows]
    # Brier skill for rare floods is seldom over 0.2, and an axis up to 1 would flatten it.
    measures = {"auc": ("AUC", 0.5, 1), "brier_skill": ("Brier skill", 0, 0.2)}
    for key, (title, no_skill, least_top) in measures.items():
        chart = Chart(
            f"{title} at each verification",
            f"{no_skill} is no skill, and 1 is perfect.",
            day_axis(shift(days[0], -3), shift(days[-1], 3)),
            number_axis(f"{title} (score)", [least_top, *(row[key] for row in rows)]),
        ).level("No skill", "guide", no_skill)
        # The last is drawn on top, and the headline must not be hidden.
        for sample in ("agreed", "in_sample", "out_of_sample"):
            points = [
                (day.toordinal(), row[key], f"{day}: {number(row[key], 3)}")
                for day, row in zip(days, rows, strict=True)
                if row["sample"] == sample
            ]
            chart.line("", _STYLES[sample], [point[:2] for point in points])
            chart.marks(_LABELS[sample], _STYLES[sample], points)
        yield chart


def _roc(found: Stored) -> Chart:
    chart = Chart(
        "Floods caught against false alarms (ROC)",
        "Each point on a curve is one threshold. The nearer the top left corner, the better.",
        share_axis("Other days that trigger"),
        share_axis("Flood days that trigger"),
    ).line("Chance", "guide", [(0, 0), (1, 1)])
    for sample in (*SAMPLES, "baseline"):
        if roc := (found[sample] or {}).get("roc"):
            points = zip(roc["false_alarm_rate"], roc["hit_rate"], strict=True)
            chart.line(_label(found, sample), _STYLES[sample], [(0, 0), *points, (1, 1)])
    return chart


def _reliability(found: Stored) -> Chart:
    chart = Chart(
        "Do the probabilities come true? (reliability)",
        "Marks below the diagonal mean that the model overstates the chance of damage.",
        share_axis("Probability that the model gave"),
        share_axis("Share of those days that flooded"),
    ).line("Perfect", "guide", [(0, 0), (1, 1)])
    for sample in filter(found.get, SAMPLES):
        bins = found[sample]["reliability"]
        points = [(one["mean_probability"], one["loss_share"], _of_days(one)) for one in bins]
        chart.marks(_LABELS[sample], _STYLES[sample], points)
    return chart


def _by_threshold(found: Stored, key: str, title: str, summary: str, y: Axis) -> Chart:
    chart = Chart(title, summary, _threshold_axis(found), y)
    for sample in filter(found.get, SAMPLES):
        swept = found[sample]["by_threshold"]
        values = [None if value is None or value > y.high else value for value in swept[key]]
        chart.line(
            _label(found, sample), _STYLES[sample], zip(swept["threshold"], values, strict=True)
        )
    return _with_threshold(chart, found)


def _label(found: Stored, sample: str) -> str:
    return (_LABELS | sample_labels(found))[sample]


def _threshold_axis(found: Stored) -> Axis:
    if unit_of(found) == PROBABILITY:
        return share_axis("Threshold")
    levels = [found["threshold"], *found["in_sample"]["by_threshold"]["threshold"]]
    return number_axis(f"Threshold ({unit_of(found)})", levels)


def _column(found: Stored, key: str) -> list[float | None]:
    return [
        value for one in filter(found.get, SAMPLES) for value in found[one]["by_threshold"][key]
    ]


def _with_threshold(chart: Chart, found: Stored) -> Chart:
    return chart.upright(
        f"Threshold of {level(found['threshold'], unit_of(found))}", "guide", found["threshold"]
    )


def _of_days(group: Stored) -> str:
    return f"{percent(group['loss_share'])} of {group['days']:,} days"
