"""Freezing terms, after showing what they would do."""

from dataclasses import dataclass, replace
from datetime import date
from typing import TYPE_CHECKING

from monitor.analysis.drafts import complete_cover, draft
from monitor.analysis.record_terms import doubt_about, from_record
from monitor.analysis.verify import verdict_on
from monitor.config.toml_quoting import heading
from monitor.days import runs
from monitor.errors import InputError, MonitorError
from monitor.ingest import covariates
from monitor.ingest.cells import find_cells, keep_cells, kept_source
from monitor.ingest.climate_report import climate_of
from monitor.ingest.rain_record import Record, stored_rain
from monitor.ledger import agreement_warnings, witness
from monitor.ledger.agreement_refusals import refuse_slips
from monitor.ledger.decide import decide_some
from monitor.ledger.overlaps import Ground
from monitor.ledger.rehearsal import UnstoredRain
from monitor.ledger.rows import agreement_row
from monitor.phrases import count, typed
from monitor.settlement import Cover, Note
from monitor.settlement.agreement import Agreement, Basis, Draft
from monitor.settlement.contract import Contract, Period, RefusedCover, cover_around, sign
from monitor.settlement.review import review_level
from monitor.settlement.term_sheet import changes, standing
from monitor.sides import Side, sides
from monitor.store import Transaction, decisions, ledger, rain, views
from monitor.store.contracts import contract_of
from monitor.store.ledger import Row
from monitor.workspace import Workspace

if TYPE_CHECKING:
    from monitor.verification.verdict import Verdict


@dataclass(frozen=True)
class Proposal:
    """`agreement` is as it would be if made now; or, when `already_agreed`, the one that stands."""

    agreement: Agreement
    already_agreed: bool
    changes: list[dict[str, str]]
    payouts_due: list[Row]
    warnings: list[str]
    verdict: "Verdict"
    climate: str | None = None  # of the region, in a sentence


def propose(workspace: Workspace, name: str, by: str, ground: Ground | None = None) -> Proposal:
    """Agrees nothing: the payouts due come from a real settlement that is rolled back.

    Proposals that share a `ground` are also checked against each other for overlaps.
    """
    start, its_sides = complete_cover(workspace, name).start, sides(name, workspace.programme(name))
    terms = draft(
        workspace, name, [find_cells(workspace, [side], near=start)[0] for side in its_sides]
    )
    for side, basis in zip(its_sides, terms.bases, strict=True):
        if reason := basis.index.falls_with_rain():
            raise InputError(
                f"[{side.where}.model]: {reason}. A cover must never pay less for more rain. "
                "Change the parameters, or check the catalogue and fit again."
            )
        covariates.lagged(workspace, name, basis.index.covariates, [])

    alone, ground = ground is None, ground or Ground(workspace)
    with workspace.store.read() as transaction:
        contract, last_known = _standing_of(transaction, name)
    if same := standing(contract, terms, workspace.now()):
        warnings = agreement_warnings.about_alerts(workspace, name)
        warnings += agreement_warnings.about_doubts(workspace, same)
        return Proposal(same, True, [], [], warnings, verdict_on(workspace, name, same))
    records = [stored_rain(workspace, basis.cells) for basis in terms.bases]
    terms = terms.with_bases(
        _completed(workspace, contract, terms.cover, *each)
        for each in zip(its_sides, terms.bases, records, strict=True)
    )
    verdict = verdict_on(workspace, name, terms)
    agreement = _signed(workspace, contract, terms, by, last_known)
    refuse_slips(workspace, contract, agreement, ground)
    payouts, warnings = _rehearse(workspace, contract, agreement)
    for basis, record in zip(terms.bases, records, strict=True):
        warnings += filter(None, [doubt_about(workspace, name, basis, record)])
    warnings += agreement_warnings.about(workspace, agreement, ground, records[0])
    warnings += agreement_warnings.about_earlier_sources(workspace, contract, agreement)
    warnings += agreement_warnings.about_earlier_terms(contract, agreement)
    warnings += agreement_warnings.about_the_verdict(workspace, name, verdict)
    climate = climate_of(workspace, agreement.primary.cells, read_files=alone)
    warnings += climate.warnings() if climate else []
    ground.add(Period.of(agreement), agreement)
    old = contract.nearest(agreement.in_force_from) if contract.agreements else None
    changed = changes(old, terms, derived=True) if old else []
    summary = climate.summary() if climate else None
    return Proposal(agreement, False, changed, payouts, warnings, verdict, summary)


def freeze(workspace: Workspace, proposal: Proposal) -> Agreement:
    """Signed afresh, because the day may have turned while someone read the proposal."""
    proposed = proposal.agreement
    with workspace.store.write() as transaction:
        witness.forget_if_unpaid(workspace, transaction)
        witness.require_in_step(workspace, transaction, proposed.programme)
        contract, last_known = _standing_of(transaction, proposed.programme)
        if same := standing(contract, proposed, workspace.now()):
            return same
        agreement = _signed(workspace, contract, proposed, proposed.agreed_by, last_known)
        _record(workspace, transaction, agreement)
    return agreement


def _standing_of(transaction: Transaction, name: str) -> tuple[Contract, date | None]:
    """The contract, and the last covered day that has rain or an outcome."""
    contract = contract_of(transaction, name)
    if not contract.periods:
        return contract, None
    series = {agreement.primary.cells.series for _, agreement in contract.in_force()}
    days = list(rain.latest_days(transaction, series, contract.periods[-1].last).values())
    if settled := decisions.last_settled_day(transaction, name):
        days.append(settled)
    return contract, max(days, default=None)


def _completed(
    workspace: Workspace,
    contract: Contract,
    cover: Cover,
    one: Side,
    basis: Basis,
    record: Record | None,
) -> Basis:
    """With the terms that come from the store, and not from the file."""
    basis = from_record(workspace, one, cover_around(contract, cover) or cover, basis, record)
    level = cover.review_above_mm or review_level(record.rain_mm if record else None)
    reading = kept_source(workspace, basis.cells.source).reading
    basis = replace(basis, review_above_mm=level, reading=reading)
    return replace(basis, read_before=_read_before(workspace, contract, basis))


def _read_before(
    workspace: Workspace, contract: Contract, basis: Basis
) -> tuple[tuple[date, date], ...]:
    """The days that a new reading does not adopt. A restored store could not tell which."""
    series = basis.cells.series
    earlier = [one for old in contract.agreements.values() for one in old.bases]
    keys = [one.reading_key for one in earlier if one.cells.series == series]
    if not keys or keys[-1] == basis.reading_key:
        return ()
    with workspace.store.read() as transaction:
        rows = rain.newest(transaction, [series], date.min, date.max)
        return tuple(runs({row.day for row in rows}))


def _signed(
    workspace: Workspace, contract: Contract, terms: Draft, by: str, last_known: date | None
) -> Agreement:
    try:
        return sign(contract, terms, by, workspace.now(), last_known)
    except RefusedCover as error:
        raise InputError(f"[{heading(terms.programme)}.cover]: {error}") from None


def _record(workspace: Workspace, transaction: Transaction, agreement: Agreement) -> None:
    name = agreement.programme
    for side, basis in zip(sides(name, workspace.programme(name)), agreement.bases, strict=True):
        keep_cells(transaction, side, basis.cells)
    ledger.append(transaction, name, "agreement", agreement_row(agreement))


def _rehearse(
    workspace: Workspace, contract: Contract, agreement: Agreement
) -> tuple[list[Row], list[str]]:
    """The payouts that would fall due at once, and warnings of what more might."""
    name, first = agreement.programme, agreement.in_force_from
    if contract.periods and _reads_anew(contract, agreement):
        first = min(first, contract.periods[0].first)  # Past days with no rain are read anew.
    if first > min(workspace.today(), agreement.cover.end):
        return [], []
    unstored = UnstoredRain(workspace, agreement.primary, first, agreement.cover.end)
    with workspace.store.write(keep=False) as transaction:
        witness.require_in_step(workspace, transaction, name)
        _record(workspace, transaction, agreement)
        unstored.store(transaction)
        for covariate in covariates.read_by(agreement, agreement.primary):
            covariates.store(workspace, transaction, covariate)
        done, settled = decide_some(workspace, transaction, {name}, None)
        if failure := done[name]:
            raise MonitorError(failure)
        ids = [payout.payout_id for one in settled for payout in one.payouts]
        rows = views.payouts_named(transaction, ids)
        unknown = decisions.undetermined(transaction, [name])[name]
    unknown = [row for row in unknown if row["day"] in Period.of(agreement)]
    warning = (
        f"The rain stored so far cannot decide {count(len(unknown), 'past day')} of the cover, so "
        f"more may fall due than is shown. `monitor backfill {typed(name)}` fetches what there is."
    )
    keys = ("payout_id", "event_start", "day", "kind", "amount", "currency")
    payouts = [{key: rows[one][key] for key in keys} for one in ids]
    warnings = [warning] if unknown else []
    for note in (entry for one in settled for entry in one.entries if isinstance(entry, Note)):
        if note.kind == "held":
            money = agreement.cover.money(note.amount or 0)
            warnings.append(f"{money} for {note.day} would be held, and may then fall due too.")
    return payouts, list(dict.fromkeys(warnings))


def _reads_anew(contract: Contract, agreement: Agreement) -> bool:
    return contract.newest.primary.reading != agreement.primary.reading
