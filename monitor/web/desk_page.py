"""What the template of the overview is given."""

import math
from typing import Any

from monitor.config.for_each import slug
from monitor.days import shift
from monitor.phrases import count
from monitor.queries.storm_desk import STATES, TREND_DAYS, Desk, Detail, Line, State
from monitor.web.charts import Axis, Chart
from monitor.web.desk_map import KeptMap
from monitor.web.history_charts import day_series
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
        "sparklines": {name: _sparkline(one) for name, one in details.items() if one.trend},
        "trend_days": TREND_DAYS,
    }


def regions(workspace: Workspace, desk: Desk, kept: KeptMap) -> dict[str, Any]:
    """A small region is drawn over a larger one, and over its equal if it is the more urgent."""
    titles = {name: workspace.config.title(name) for name in sorted(one.name for one in desk.lines)}
    drawn = kept.of(titles, {line.name: line.cells for line in desk.lines if line.cells})
    places = [(line, drawn.places[line.name]) for line in desk.lines if line.name in drawn.places]
    places.sort(key=lambda pair: (-pair[1].area, -STATES.index(pair[0].state)))
    return {"map": drawn, "places": places}


def _sparkline(detail: Detail) -> Chart:
    last = detail.trend[-1]
    days = [row for row in detail.trend if row["index_unit"] == last["index_unit"]]
    values, thresholds = day_series(days, "index_value"), day_series(days, "threshold")
    top = max((height or 0 for _, height in values + thresholds), default=0)
    triggers = sum(row["outcome"] == "trigger" for row in days)
    return (
        Chart(
            "",
            f"{count(triggers, 'trigger day')} in the {TREND_DAYS} days to {last['day']}.",
            Axis("", shift(last["day"], 1 - TREND_DAYS).toordinal(), last["day"].toordinal(), {}),
            Axis("", 0, top or 1, {}),
        )
        .line("", "rule", thresholds)
        .line("", "first", values)
    )
