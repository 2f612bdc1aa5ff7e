"""How an index becomes an amount: the threshold and the tiers, drawn."""

from collections.abc import Callable

from monitor.phrases import PROBABILITY, money
from monitor.settlement.agreement import Basis
from monitor.settlement.amounts import Schedule
from monitor.settlement.cover import Cover
from monitor.web.charts import Chart, number_axis, share_axis
from monitor.web.rendering import against, level

# Far enough past a level to be above it, and too near to see.
_JUST_ABOVE = 1e-6


def steps(schedule: Schedule, unit: str) -> dict[float, str]:
    """Each level at which the amount changes, from the threshold up, and what it means."""
    threshold, found = schedule.threshold, {schedule.threshold: "Threshold"}
    for tier in schedule.tiers:
        start = max(tier.above, threshold)
        found[start] = f"{tier.share * 100:.10g}% of the payout above {level(start, unit)}"
    if schedule.attachment is not None and schedule.exhaustion is not None:
        found[schedule.pays_above] = f"Starts to pay above {level(schedule.pays_above, unit)}"
        found[schedule.full_above] = f"Pays in full at {level(schedule.full_above, unit)}"
    if found[threshold] != "Threshold":
        found[threshold] = f"Threshold: {found[threshold][0].lower()}{found[threshold][1:]}"
    return found


def amount_chart(cover: Cover, basis: Basis, day: tuple[str, float] | None = None) -> Chart:
    """`day` is a label and a value of the index, to mark on the line."""
    schedule, unit = basis.schedule, basis.index.unit
    levels = list(steps(schedule, unit))
    x = share_axis("Probability of flood damage")
    if unit != PROBABILITY:
        x = number_axis(f"Index ({unit})", [levels[-1] * 1.25, day[1] if day else None])

    def amount(value: float) -> float:
        minor = schedule.amount(value, cover.payout) if schedule.triggers(value) else 0
        return float(cover.major(minor))

    corners = [x.low, *(at + past for at in levels for past in (0, _JUST_ABOVE)), x.high]
    chart = Chart(
        "What an event earns",
        _in_words(schedule, unit, lambda value: money(amount(value), cover.currency)),
        x,
        number_axis(f"Amount ({cover.currency})", [float(cover.major(cover.payout))]),
    ).line("Amount, before any annual limit", "first", [(at, amount(at)) for at in corners])
    if day:
        label, value = day
        text = f"{label}: {against(value, schedule.threshold, unit)}"
        chart.marks(text, "second", [(value, amount(value), text)])
    return chart


def _in_words(schedule: Schedule, unit: str, amount: Callable[[float], str]) -> str:
    if schedule.attachment is not None:
        return (
            f"It rises in a straight line from above {level(schedule.pays_above, unit)} to "
            f"{amount(schedule.full_above + _JUST_ABOVE)} at {level(schedule.full_above, unit)}."
        )
    starts = [at for at in steps(schedule, unit) if at >= schedule.pays_above]
    return "; ".join(f"{amount(at + _JUST_ABOVE)} above {level(at, unit)}" for at in starts) + "."
