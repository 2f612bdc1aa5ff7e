"""What the pages and the report show of a season cover, in place of a threshold and its days."""

from datetime import date
from typing import Any

from monitor.days import shift
from monitor.ledger.running_phase import phase_rain
from monitor.phrases import UNPAID
from monitor.queries import page_data
from monitor.queries.studies import Study
from monitor.settlement.agreement import Draft
from monitor.settlement.contract import Contract
from monitor.settlement.payout_curves import Curve, SeasonSchedule
from monitor.web.charts import Chart
from monitor.web.season_charts import course_chart, curve_chart, measures_chart
from monitor.workspace import Workspace

_YEAR_DAYS = 366


def is_season(workspace: Workspace, contract: Contract | None, name: str) -> bool:
    """By its agreement, or else by the file."""
    if contract:
        return contract.newest.primary.season is not None
    return name in workspace.config.programmes and workspace.programme(name).is_season


def season(
    workspace: Workspace,
    study: Study,
    terms: Draft | None,
    contract: Contract | None,
    through: date | None,
) -> dict[str, Any]:
    """`through` is the last day that was due."""
    context: dict[str, Any] = {
        "curves": _curves(terms) if terms else [],
        "past_measures": _past_measures(study),
        "check": study.bad_seasons,
        "course": None,
    }
    if contract and contract.periods and through:
        first = contract.periods[0].first
        period = page_data.chronicle(workspace, contract.programme, first, through)
        phases = []
        for row in reversed(period.decisions):
            index = contract.agreements[row["agreement"]].primary.season
            assert index is not None
            phase, dates = index.phase_of(row["day"])
            due = [one for one in period.payouts if one["event_start"] == row["day"]]
            phases.append(row | {"name": phase.name, "last": dates.last, "payouts": due})
        context |= {"period": period, "phases": phases, "why_unpaid": UNPAID}
        context["course"] = latest_course(workspace, contract, through)
    return context


def latest_course(workspace: Workspace, contract: Contract, through: date) -> Chart | None:
    """Of the phase that is running, or else of the last one in the past year."""
    for day in (shift(through, -back) for back in range(_YEAR_DAYS)):
        agreement = contract.on(day)
        if agreement and agreement.primary.index.decided_under(day):
            with workspace.store.read() as transaction:
                return course_chart(
                    agreement.primary, day, *phase_rain(transaction, agreement, day)
                )
    return None


def phase_chart(terms: Draft, day: date, measure: float) -> Chart:
    index, curve = terms.primary.season, terms.primary.schedule.on(day)
    assert index is not None and isinstance(curve, Curve)
    return curve_chart(index.phase_of(day)[0], curve, terms.cover, measure)


def _curves(terms: Draft) -> list[Chart]:
    index, schedule = terms.primary.season, terms.primary.schedule
    assert index is not None and isinstance(schedule, SeasonSchedule)
    pairs = zip(index.phases, schedule.curves, strict=True)
    return [curve_chart(phase, curve, terms.cover) for phase, curve in pairs]


def _past_measures(study: Study) -> list[Chart]:
    """As the file has the terms, like the price."""
    found, terms = study.price.value and study.price.value.by_phase, study.terms.value
    if not (found and terms and terms.primary.season):
        return []
    return [
        measures_chart(phase, cost.strike, [one for one in found.phases if one.phase == phase.name])
        for phase, cost in zip(terms.primary.season.phases, found.costs, strict=True)
    ]
