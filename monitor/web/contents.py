"""What the templates show of one programme. The pages and the report share it."""

from datetime import date
from heapq import nlargest
from typing import TYPE_CHECKING, Any

from monitor.analysis.verification_inputs import mismatches
from monitor.analysis.verify import latest_verification
from monitor.audit.explanation import explain
from monitor.days import each_day, shift
from monitor.indices import index_from_dict
from monitor.model import Model
from monitor.phrases import UNPAID
from monitor.queries import page_data
from monitor.queries.money_warnings import money_warnings
from monitor.queries.overview import standings
from monitor.queries.statement import AMOUNTS, amounts_of, statement
from monitor.queries.studies import Attempt, Study
from monitor.settlement.agreement import Draft
from monitor.settlement.contract import Contract
from monitor.settlement.rain_needed import what_pays
from monitor.settlement.term_sheet import changes
from monitor.signing import fingerprint_at
from monitor.store import views
from monitor.store.ledger import Row
from monitor.web import skill_charts
from monitor.web.amount_charts import amount_chart
from monitor.web.charts import Chart
from monitor.web.history_charts import history_charts, yearly_payouts
from monitor.web.insured_copy import shareable
from monitor.web.rain_map import rain_map, region_map
from monitor.web.season_contents import is_season, phase_chart, season
from monitor.web.term_labels import plain_parameters, plain_terms
from monitor.web.threshold_table import Stored, by_threshold, sample_labels, unit_of
from monitor.workspace import Workspace

if TYPE_CHECKING:
    from monitor.catalogues import LossEvent

Context = dict[str, Any]

_HIGHEST_DAYS = 5


def frame(workspace: Workspace) -> Context:
    config = workspace.config
    return {
        "simulated": config.settings.simulated,
        "now": workspace.now(),
        "title_of": config.title,
        "label_of": config.label,
    }


def programme(workspace: Workspace, study: Study, name: str) -> Context:
    """Where it stands, its terms (agreed, or else proposed) and the verdict on its model."""
    from monitor.verification.verdict import stored_verdict

    contract, found = (
        page_data.agreed_contract(workspace, name),
        latest_verification(workspace, name),
    )
    terms: Attempt[Draft] = (
        Attempt(contract.nearest(workspace.today())) if contract else study.terms
    )
    balances, (standing,) = statement(workspace, [name]), standings(workspace, [name])
    key = fingerprint_at(workspace.config.signing_key) if contract else None
    context = {
        "name": name,
        "account": {column: amounts_of(balances, column) for column in AMOUNTS},
        "money_warnings": money_warnings(workspace, name),
        "declared": name in workspace.config.programmes,
        "standing": standing,
        "contract": contract,
        "terms": terms,
        "term_lines": plain_terms(terms.value, key, workspace.config.label) if terms.value else [],
        "verification": None,
        "verdict": None,
    }
    if is_season(workspace, contract, name):
        return context | season(workspace, study, terms.value, contract, standing.latest_day)
    return context | {
        "what_pays": terms.value and what_pays(terms.value.primary, terms.value.cover.start),
        "amount_chart": terms.value and amount_chart(terms.value.cover, terms.value.primary),
        "verification": found,
        "verdict": found and stored_verdict(found),
        "outdated": mismatches(workspace, name, found, terms.value) if found else [],
    }


def region(study: Study, terms: Draft | None) -> Context:
    return {"map": terms and region_map(terms.primary.cells.points, study.outline.value)}


def price(study: Study, terms: Draft | None, *, for_insured: bool = False) -> Context:
    """`quote` is the premium that the insurer's own rule gives, item by item."""
    priced, found = study.terms.value, study.price.value
    notes = found.notes if found else ()
    differences = changes(terms, priced) if terms and priced else []
    return {
        "price": study.price,
        "quote": found.premium if found and not for_insured else None,
        "price_notes": shareable(notes) if for_insured else notes,
        "price_chart": found and yearly_payouts(found),
        "repriced": [one["term"] for one in differences],
    }


def history(
    workspace: Workspace, study: Study, contract: Contract, first: date, last: date
) -> Context:
    period = page_data.chronicle(workspace, contract.programme, first, last)
    floods = [one for one in study.floods.value or () if one.start <= last and first <= one.end]
    decided = {row["day"]: row for row in period.decisions}
    return {
        "period": period,
        "charts": history_charts(period, floods, contract),
        "highest": nlargest(_HIGHEST_DAYS, period.decisions, key=_height),
        "floods": [(flood, _highest_day(flood, decided)) for flood in floods],
        "why_unpaid": UNPAID,
        "floods_problem": study.floods.problem,
    }


def _height(row: Row) -> float:
    """Against its own threshold, since the terms may change from one index to another."""
    return (row["index_value"] or 0.0) / row["threshold"]


def _highest_day(flood: "LossEvent", decided: dict[date, Row]) -> Row | None:
    rows = (decided[day] for day in each_day(flood.start, flood.end) if day in decided)
    return max(rows, key=_height, default=None)


def model(workspace: Workspace, name: str, parameters: Stored) -> Context:
    """`parameters` are those of a model, or of an index in mm."""
    if "kind" in parameters:
        return {"parameters": [], "formula": index_from_dict(parameters).describe()}
    chosen = Model.from_dict(parameters)
    return {
        "parameters": plain_parameters(chosen),
        "fit": page_data.fit_summary(workspace, name, chosen),
    }


def verification(workspace: Workspace, name: str, found: Stored) -> Context:
    rows = page_data.view_page(workspace, views.verification_history, name)
    return {
        "samples": {
            key: label for key, label in sample_labels(found).items() if key in found["appraisals"]
        },
        "unit": unit_of(found),
        "levels": by_threshold(found),
        "party_name": skill_charts.party_name,
        "expense_charts": list(skill_charts.expense_charts(found)),
        "skill_charts": skill_charts.skill_charts(found),
        "curve": found["curve"] and skill_charts.fitted_curve(found),
        "by_year": skill_charts.floods_by_year(found),
        "over_time": list(skill_charts.skill_over_time(rows)),
        "verified_times": len({row["verification_id"] for row in rows}),
    }


def _days_amount(workspace: Workspace, name: str, decision: Row) -> Chart | None:
    """The day on the schedule of the terms that decided it."""
    contract = page_data.agreed_contract(workspace, name)
    if contract is None or decision["index_value"] is None or decision["decided_by"]:
        return None
    agreement = contract.agreements[decision["agreement"]]
    if agreement.primary.season:
        return phase_chart(agreement, decision["day"], decision["index_value"])
    by_source = {basis.cells.source: basis for basis in agreement.bases}
    basis = by_source.get(decision["source"], agreement.primary)
    return amount_chart(agreement.cover, basis, ("This day", decision["index_value"]))


def one_day(workspace: Workspace, study: Study, name: str, day: date) -> Context:
    found = explain(workspace, name, day)
    others = {"Day before": shift(day, -1), "Day after": shift(day, 1)}
    day = found.decision["day"]  # A phase's first, for any of its days.
    return {
        "name": name,
        "day": day,
        "is_phase": "Phase" in found.story,
        "found": found,
        "money_warnings": money_warnings(workspace, name),
        "amount_chart": _days_amount(workspace, name, found.decision),
        "map": rain_map(found.cells.points, found.rain_mm, study.outline.value),
        "outline_problem": study.outline.problem,
        "alerts": page_data.alerts_about(workspace, name, day, found.payouts),
        "neighbours": {
            label: other
            for label, other in others.items()
            if page_data.is_decided(workspace, name, other)
        },
    }
