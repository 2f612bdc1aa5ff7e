"""Charts of what a programme decided, and of what it would have cost."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import cycle
from typing import TYPE_CHECKING

from monitor.catalogues import LossEvent
from monitor.days import runs
from monitor.phrases import PROBABILITY, count, money, payout_count
from monitor.queries.page_data import Chronicle
from monitor.settlement.contract import Contract
from monitor.store.ledger import Row
from monitor.web.amount_charts import steps
from monitor.web.charts import Axis, Chart, Point, day_axis, number_axis, share_axis, year_axis
from monitor.web.rendering import index_name

if TYPE_CHECKING:
    from monitor.analysis.price import Price

_TIER_STYLES = ("third", "fourth", "second")


def history_charts(
    period: Chronicle, floods: Sequence[LossEvent], contract: Contract
) -> list[Chart]:
    """The index, the rain and any damage index, over the same days and with the same marks."""
    days, rows = day_axis(period.first, period.last), period.decisions
    missing = runs(row["day"] for row in rows if row["outcome"] == "undetermined")
    rain, damage = day_series(rows, "mean_rain_mm"), day_series(rows, "damage_index")

    def start(title: str, summary: str, y: Axis) -> Chart:
        chart = Chart(title, summary, days, y)
        chart.bands("Listed flood", "flood", day_spans((one.start, one.end) for one in floods))
        return chart.strips("Missing data", "missing", day_spans(missing))

    def against_threshold(unit: str) -> Chart:
        its_rows = [row for row in rows if row["index_unit"] == unit]
        values, levels = day_series(its_rows, "index_value"), _levels(its_rows, contract)
        its_days = {row["day"] for row in its_rows}
        payouts = _payouts(its_rows, period.payouts)
        made = [row for row in period.payouts if row["day"] in its_days]
        triggers = count(sum(row["outcome"] == "trigger" for row in its_rows), "day")
        title, y = "Probability of flood damage", share_axis("Probability")
        if unit != PROBABILITY:
            title = "The index against the threshold"
            heights = (height for line in (values, *levels.values()) for _, height in line)
            y = number_axis(f"Index ({unit})", heights)
        summary = f"{triggers} triggered, leading to {payout_count(made)}."
        chart, styles = start(title, summary, y), cycle(_TIER_STYLES)
        chart.line(index_name(unit), "first", values)
        for label, line in levels.items():
            chart.line(label, "rule" if label.startswith("Threshold") else next(styles), line)
        return chart.marks("Payout", "payout", payouts)

    # New terms may have brought another index, which cannot share an axis.
    units = dict.fromkeys(row["index_unit"] for row in rows)
    charts = [against_threshold(unit) for unit in units]
    rain_axis = number_axis("Mean over the region (mm a day)", (y for _, y in rain))
    wettest = _peak(rain, "rain", " mm")
    if PROBABILITY not in units:
        return [*charts, start("Rain", wettest, rain_axis).bars("Rain", "first", rain)]
    return [
        *charts,
        start(
            "Rain and runoff",
            f"Runoff is the rain that the ground does not soak up. {wettest}",
            rain_axis,
        )
        .bars("Rain", "light", rain)
        .bars("Of which runoff", "first", day_series(rows, "mean_runoff_mm")),
        start(
            "Damage index",
            f"Recent runoff, summed over the region. {_peak(damage, 'index', '')}",
            number_axis("Index (points)", (y for _, y in damage)),
        ).line("Damage index", "first", damage),
    ]


def yearly_payouts(price: "Price") -> Chart:
    """A year that was left out is marked as such, and never drawn as a year with no payout."""
    paid: list[Point] = [(year.start.year, float(year.payout)) for year in price.years]
    first, last = price.years[0].start.year, price.years[-1].start.year
    gaps = [one.start.year for one in price.left_out if first < one.start.year < last]
    return (
        Chart(
            "What each past year would have paid",
            f"{sum(bool(amount) for _, amount in paid)} of {count(len(paid), 'year')} would pay.",
            year_axis("Policy year", first, last),
            number_axis(f"Payout ({price.currency})", (amount for _, amount in paid)),
        )
        .bars("Payouts of the year", "light spaced", paid)
        .strips("Left out", "missing", [(year - 0.5, year + 0.5) for year in gaps])
        .level("Mean", "rule", price.cost.expected_annual_payout)
    )


def day_series(rows: list[Row], key: str) -> list[Point]:
    """With a break wherever days have no decision."""
    points: list[Point] = []
    for row in rows:
        place = row["day"].toordinal()
        if points and place > points[-1][0] + 1:
            points.append((place - 1, None))
        points.append((place, row[key]))
    return points


def _levels(rows: list[Row], contract: Contract) -> dict[str, list[Point]]:
    """The threshold and each tier, over the days whose terms had it."""
    of_terms = {
        (key, basis.cells.source): steps(basis.schedule, basis.index.unit)
        for key, agreement in contract.agreements.items()
        for basis in agreement.bases
    }
    lines: dict[str, list[Row]] = {}
    for row in rows:
        levels = of_terms.get((row["agreement"], row["source"]), {row["threshold"]: "Threshold"})
        for level, label in levels.items():
            lines.setdefault(label, []).append({"day": row["day"], "level": level})
    return {label: day_series(line, "level") for label, line in lines.items()}


def day_spans(spans: Iterable[tuple[date, date]]) -> list[tuple[float, float]]:
    return [(first.toordinal() - 0.5, last.toordinal() + 0.5) for first, last in spans]


def _payouts(rows: list[Row], payouts: list[Row]) -> list[tuple[float, float, str]]:
    heights = {row["day"]: row["index_value"] for row in rows}
    return [
        (
            row["day"].toordinal(),
            heights[row["day"]] or 0.0,
            f"{row['day']}: {money(row['amount'], row['currency'])}",
        )
        for row in payouts
        if row["day"] in heights
    ]


def _peak(points: list[Point], noun: str, unit: str) -> str:
    height, place = max(((y, x) for x, y in points if y), default=(0, 0))
    if not height:
        return ""
    return f"The highest {noun} was {height:,.1f}{unit}, on {date.fromordinal(int(place))}."
