"""What a verification rests on, to tell when a stored one is out of date."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from monitor.analysis.losses import catalogue_hash
from monitor.indices.cell_set import CellSet
from monitor.jsonable import digest, jsonable
from monitor.settlement import Terms
from monitor.settlement.agreement import Draft
from monitor.settlement.covered_days import covered_spans
from monitor.store import verifications
from monitor.workspace import Workspace

# The settings of a cover that change a back-test. Its waits do not.
_PAYING = {"currency", "payout", "annual_limit", "event_gap_days", "event_max_days"}
_PAYING |= {"min_coverage", "coverage"}


@dataclass(frozen=True)
class Inputs:
    """Hashes. `rest` is of all else that the result depends on, such as the model and expenses."""

    cover: str
    rain: str
    rest: str


def cover_hash(terms: Terms | None) -> str:
    """A renewal on the same terms has the same hash."""
    if terms is None:
        return ""
    settings = {key: value for key, value in vars(terms.cover).items() if key in _PAYING}
    if terms.cover.premium is not None:  # It changes the insured's gain.
        settings["premium"] = terms.cover.premium
    days = covered_spans(terms.cover, date(2001, 1, 1), date(2005, 1, 1))
    return digest([settings, days, replace(terms.schedule, threshold=0.0)])


def rain_hash(workspace: Workspace, cells: CellSet, through: date) -> str:
    with workspace.store.read() as transaction:
        versions = verifications.versions_through(transaction, cells.series, through)
    return digest([cells.hash, versions])


def mismatches(
    workspace: Workspace, name: str, found: Mapping[str, Any], terms: Draft | None
) -> list[str]:
    """Each reason why a stored verification is no test of these terms."""
    reasons, programme = [], workspace.config.programmes.get(name)
    if terms:
        reasons += _against_terms(workspace, found, terms)
    listed = programme.catalogue if programme else None
    if listed and catalogue_hash(listed) != found["catalogue"]["hash"]:
        reasons.append("The list of floods has changed since it was made.")
    if "inputs" not in found:
        reasons.append("An earlier release made it, and counted years and seasons differently.")
    return reasons


def _against_terms(workspace: Workspace, found: Mapping[str, Any], terms: Draft) -> list[str]:
    reasons, basis = [], terms.primary
    if _values(basis.index.parameters()) != _values(found["model"]["parameters"]):
        reasons.append("It is of another model or index than the one in the terms.")
    if basis.schedule.threshold != found["threshold"]:
        reasons.append(
            f"It used a threshold of {found['threshold']:g}, and the terms have "
            f"{basis.schedule.threshold:g}."
        )
    if inputs := found.get("inputs"):
        through = date.fromisoformat(found["catalogue"]["through_day"])
        if cover_hash(terms.terms) != inputs["cover"]:
            reasons.append(
                "It used other amounts, limits or days, or another premium, than the cover has."
            )
        if rain_hash(workspace, basis.cells, through) != inputs["rain"]:
            reasons.append("The region or its stored rain has changed since it was made.")
    return reasons


def _values(parameters: Mapping[str, Any]) -> Any:
    return jsonable({key: value for key, value in parameters.items() if key != "covariance"})
