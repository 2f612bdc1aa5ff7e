"""What the template of the overview is given."""

import math
from collections.abc import Sequence
from typing import Any

from monitor.config.for_each import slug
from monitor.days import each_day, runs, shift
from monitor.phrases import count
from monitor.queries.overview import Standing
from monitor.queries.storm_desk import STATES, TREND_DAYS, Desk, Line, State, Trend
from monitor.web.charts import Axis, Chart, Point
from monitor.web.desk_map import KeptMap
from monitor.web.history_charts import day_series, day_spans
from monitor.workspace import Workspace

PROGRAMMES_A_PAGE = 50


def matching(workspace: Workspace, desk: Desk, search: str, state: State | None) -> list[Line]:
    """Case, accents and punctuation do not count, so "leogane" finds Léogâne."""
    lines, title = (
        [line for line in desk.lines if state in (None, line.state)],
        workspace.config.title,
    )
    if not search.strip():
        return lines
    wanted = slug(search)
    return [line for line in lines if wanted and wanted in slug(f"{line.name} {title(line.name)}")]


def page_count(lines: list[Line]) -> int:
    return max(math.ceil(len(lines) / PROGRAMMES_A_PAGE), 1)


def rows(desk: Desk, lines: list[Line], number: int) -> dict[str, Any]:
    shown = lines[(number - 1) * PROGRAMMES_A_PAGE : number * PROGRAMMES_A_PAGE]
    details = desk.details([line.name for line in shown])
    return {
        "shown": shown,
        "standings": {name: one.standing for name, one in details.items()},
        "notes": {name: _notes(one.standing) for name, one in details.items()},
        "sparklines": {name: _sparkline(it.trend) for name, it in details.items() if it.trend},
        "trend_days": TREND_DAYS,
    }


def regions(workspace: Workspace, desk: Desk, kept: KeptMap) -> dict[str, Any]:
    """A small region is drawn over a larger one, and over its equal if it is the more urgent."""
    titles = {name: workspace.config.title(name) for name in sorted(one.name for one in desk.lines)}
    drawn = kept.of(titles, {line.name: line.cells for line in desk.lines if line.cells})
    places = [(line, drawn.places[line.name]) for line in desk.lines if line.name in drawn.places]
    places.sort(key=lambda pair: (-pair[1].area, -STATES.index(pair[0].state)))
    return {"map": drawn, "places": places}


def _notes(standing: Standing) -> list[str]:
    """What needs attention, apart from what the row's state and amounts already say."""
    said = f"{standing.latest_day} triggered.", "A payout of"
    return [line for line in standing.attention if not line.startswith(said)]


def _sparkline(trend: Trend) -> Chart:
    days = Axis("", trend.last.toordinal() - TREND_DAYS + 0.5, trend.last.toordinal() + 0.5, {})
    period = f"in the {TREND_DAYS} days to {trend.last}."
    if not trend.decisions:
        rain = [(day.toordinal(), rain_mm) for day, rain_mm in trend.rain_mm.items()]
        total = f"{sum(rain_mm or 0 for _, rain_mm in rain):,.0f} mm of rain {period}"
        missing = set(each_day(shift(trend.last, 1 - TREND_DAYS), trend.last)) - {*trend.rain_mm}
        return (
            Chart("", total, days, _up_to(rain))
            .strips("", "missing", day_spans(runs(missing)))
            .bars("", "light", rain)
            .level("", "first", 0)
        )
    unit = trend.decisions[-1]["index_unit"]
    rows = [row for row in trend.decisions if row["index_unit"] == unit]
    values, thresholds = day_series(rows, "index_value"), day_series(rows, "threshold")
    triggers = count(sum(row["outcome"] == "trigger" for row in rows), "trigger day")
    return (
        Chart("", f"{triggers} {period}", days, _up_to(values + thresholds))
        .line("", "rule", thresholds)
        .line("", "first", values)
    )


def _up_to(points: Sequence[Point]) -> Axis:
    return Axis("", 0, max((height or 0 for _, height in points), default=0) or 1, {})
