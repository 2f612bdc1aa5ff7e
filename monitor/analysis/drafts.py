"""A programme's index and terms as the file has them, and what they make of the stored rain."""

from dataclasses import dataclass, replace

from monitor.config.toml_quoting import heading
from monitor.errors import InputError
from monitor.indices.base import IndexInputs, IndexValues
from monitor.indices.cell_set import CellSet
from monitor.indices.flood_probability import FloodProbability
from monitor.indices.season_index import Season
from monitor.ingest import covariates
from monitor.ingest.cells import stored_cells
from monitor.ingest.covariates import series_readings
from monitor.ingest.rain_record import Record
from monitor.model import Model
from monitor.model.coverage import CoverageRule
from monitor.settlement import Cover, Schedule
from monitor.settlement.agreement import Agreement, Basis, Draft
from monitor.settlement.term_sheet import standing
from monitor.sides import Side, sides
from monitor.store import candidates
from monitor.store.contracts import contract_of
from monitor.store.ledger import Row
from monitor.workspace import Workspace

_STORM_DAYS = 7


@dataclass(frozen=True)
class CandidateModel:
    """`fit` is the stored fit that the model came from; None for parameters given in the file."""

    side: Side
    cells: CellSet
    model: Model
    fit: Row | None


def model_on(workspace: Workspace, one: Side, cells: CellSet) -> CandidateModel:
    """The model given in the file, or else the newest fit."""
    if given := one.model():
        return CandidateModel(one, cells, given, None)
    fit = None
    if workspace.store.exists:
        with workspace.store.read() as transaction:
            fit = candidates.newest(transaction, one.programme, one.source)
    if fit is None:
        raise InputError(
            f"{one.programme} has no model for the source {one.source}. Run "
            f"`monitor fit {one.arguments} --select`, or give parameters under "
            f"[{one.where}.model]. With no list of floods, set an index that needs no fit: "
            'index = { kind = "standard_flood" }.'
        )
    if fit["cells_hash"] != cells.hash:
        raise InputError(
            f"The model of {one.programme} was fitted on another grid or other cells, and a model "
            f"belongs to its cells. Run `monitor backfill` and `monitor fit {one.arguments}` again."
        )
    return CandidateModel(one, cells, Model.from_dict(fit["model"]), fit)


def require_schedule(one: Side) -> Schedule:
    if one.schedule is None and isinstance(one.index, Season):
        raise _no_cover(one.programme)
    if one.schedule is None:
        level = "the probability above which a day triggers, as in threshold = 0.25"
        if one.index:
            level = f"the {one.index.noun} above which a day triggers, in {one.index.unit}"
        raise InputError(
            f"[{heading(one.programme)}]: threshold is missing. Add {level}. `monitor verify` "
            "recommends one. Or set return_period_years = 5, to pay about one year in five."
        )
    return one.schedule


def _no_cover(name: str) -> InputError:
    return InputError(
        f"[{heading(name)}.cover] is missing. Add it, with start, end, currency and payout."
    )


def draft_cover(workspace: Workspace, name: str) -> Cover:
    programme, where = workspace.programme(name), f"{heading(name)}.cover"
    if programme.cover is None:
        raise _no_cover(name)
    overdue_after_days = workspace.source(programme.source).overdue_after_days
    cover = programme.cover.frozen(overdue_after_days, where=where)
    if programme.is_season:  # A phase is an event of its first day alone, and joins no other.
        cover = replace(cover, event_gap_days=0, event_max_days=1)
    total_days = programme.index.days if programme.index else None
    if total_days and "event_max_days" not in programme.cover.model_fields_set:
        cover = replace(cover, event_max_days=max(cover.event_max_days, total_days + _STORM_DAYS))
    if total_days and cover.event_max_days < total_days:
        raise InputError(
            f"[{where}]: event_max_days = {cover.event_max_days}: one wet day triggers a total of "
            f"{total_days} days for that long, and would be paid more than once. Raise it, or "
            "remove it."
        )
    return replace(cover, coverage=coverage_terms(workspace, name)[1])


def complete_cover(workspace: Workspace, name: str) -> Cover:
    """The cover, once the file also has a threshold. Both are checked before any rain is read."""
    for one in sides(name, workspace.programme(name)):
        require_schedule(one)
    return draft_cover(workspace, name)


def draft(workspace: Workspace, name: str, cells: list[CellSet]) -> Draft:
    """The terms that the file sets, given the cells of each side. `record_terms` adds the rest."""
    primary, *fallback = (
        draft_basis(workspace, one, its_cells, require_schedule(one))[0]
        for one, its_cells in zip(sides(name, workspace.programme(name)), cells, strict=True)
    )
    return Draft(name, draft_cover(workspace, name), primary, fallback[0] if fallback else None)


def draft_basis(
    workspace: Workspace, one: Side, cells: CellSet, schedule: Schedule
) -> tuple[Basis, Row | None]:
    """Also gives the stored fit that its index came from, if any."""
    index, fit = one.index, None
    if index is None:
        candidate = model_on(workspace, one, cells)
        index, fit = FloodProbability(candidate.model), candidate.fit
    basis = Basis(
        cells,
        index,
        schedule,
        fitted_through=fit["through_day"] if fit else None,
        reading=workspace.source(one.source).reading,
        series_readings=series_readings(workspace, one.programme, index),
        return_period_years=one.return_period_years,
    )
    return basis, fit


def standing_agreement(workspace: Workspace, name: str) -> Agreement | None:
    """The agreement that has the very terms of the file."""
    if not workspace.store.exists:
        return None
    with workspace.store.read() as transaction:
        contract = contract_of(transaction, name)
    if not contract.agreements:
        return None
    try:
        cells = [stored_cells(workspace, one) for one in sides(name, workspace.programme(name))]
        terms = draft(workspace, name, [one for one in cells if one]) if all(cells) else None
    except InputError:
        return None
    return standing(contract, terms, workspace.now()) if terms else None


def coverage_terms(workspace: Workspace, name: str) -> tuple[float, CoverageRule]:
    """`min_coverage` and `coverage`, which have their defaults while there is no cover."""
    programme = workspace.programme(name)
    cover = programme.cover or Cover
    return cover.min_coverage, "weight" if programme.index else cover.coverage


def daily(workspace: Workspace, name: str, basis: Basis, record: Record) -> IndexValues:
    """The index on every stored day."""
    min_coverage, coverage = coverage_terms(workspace, name)
    series = covariates.lagged(workspace, name, basis.index.covariates, record.days)
    return basis.index.evaluate(
        IndexInputs(
            record.first_day, record.rain_mm, basis.cells.weights, min_coverage, series, coverage
        )
    )
