"""Gathering what a verification needs, and computing it where there is no store."""

from dataclasses import dataclass, replace
from datetime import date

from monitor.analysis import samples
from monitor.analysis.drafts import draft_basis, draft_cover
from monitor.analysis.losses import Losses, require_losses
from monitor.analysis.programme_verification import AgreedRecord, ModelOrigin, ProgrammeVerification
from monitor.analysis.record_terms import completed_primary
from monitor.analysis.verification_inputs import Inputs, cover_hash, rain_hash
from monitor.config.toml_quoting import heading
from monitor.days import runs, shift
from monitor.errors import InputError
from monitor.indices.flood_probability import FloodProbability
from monitor.ingest.cells import require_cells
from monitor.ingest.rain_record import Record, require_rain
from monitor.jsonable import digest
from monitor.model.parallel import Mapper, Progress
from monitor.model.sample import Sample
from monitor.settlement import Cover, Schedule, Terms
from monitor.settlement.agreement import Agreement, Basis
from monitor.settlement.contract import Contract
from monitor.settlement.rain_needed import what_pays
from monitor.settlement.revisions import Values, choose, combine
from monitor.sides import Side, side
from monitor.store import rain, verifications
from monitor.store.contracts import contracts
from monitor.store.ledger import Row
from monitor.verification import Expenses, Party, RainTrigger, Recipe, track, verify
from monitor.verification.folds import Predictor
from monitor.verification.preliminary import disagreement
from monitor.workspace import Workspace

# A return period counts these where the file has no cover.
_CALENDAR_YEARS = Cover(date(2001, 1, 1), date(2001, 12, 31), "", 0, payout=1)


@dataclass(frozen=True, eq=False)
class Subject:
    """An index with its rain up to the last stored day, and how it was made."""

    basis: Basis
    sample: Sample
    recipe: Recipe | None
    pool: dict[str, Sample]
    threshold: float | None
    terms: Terms | None

    @property
    def model(self) -> Predictor:
        index = self.basis.index
        return index.model if isinstance(index, FloodProbability) else index


@dataclass(frozen=True, eq=False)
class Agreed:
    """`since` is the first day that is a fair test of the model."""

    subject: Subject
    agreement: Agreement
    since: date


@dataclass(frozen=True, eq=False)
class VerificationJob:
    """`early_mm` is for the agreed model's cells if there is one. `origin` describes `newest`."""

    programme: str
    losses: Losses
    newest: Subject
    origin: ModelOrigin
    agreed: Agreed | None
    early_mm: dict[date, Values]
    expenses: Expenses | None
    rain_trigger: RainTrigger | None
    max_undetermined_days: int
    remarks: list[str]
    inputs: Inputs


def prepare(
    workspace: Workspace, name: str, rain_trigger: RainTrigger | None = None
) -> VerificationJob:
    losses, remarks = require_losses(workspace, name), []
    expenses, contract, agreed = expenses_of(workspace, name), None, None
    if workspace.store.exists:
        with workspace.store.read() as transaction:
            contract = contracts(transaction, [name]).get(name)
    if contract:
        try:
            agreed = _agreed(workspace, contract, losses)
        except InputError as error:
            remarks.append(f"The agreed model could not be scored. {error}")
    try:
        newest, origin = _newest(workspace, name, losses)
    except InputError as error:
        if agreed is None:
            raise
        newest, origin = agreed.subject, ModelOrigin("agreement")
        remarks.append(f"This verifies the agreed model, because no other is available. {error}")
    if losses.last > workspace.today():
        remarks.append(
            f"The catalogue's through, {losses.last}, is in the future, so a flood that is not "
            "yet listed counts as none. Set it to the last day that the list is known to cover."
        )
    early_mm = _preliminary_rain(workspace, agreed.subject if agreed else newest)
    allowed = workspace.programme(name).pricing.max_undetermined_days
    rest: list[object] = [
        newest.basis.index.parameters(),
        newest.recipe,
        newest.threshold,
        newest.sample.series,
    ]
    rest += [losses.hash, expenses, allowed, list(newest.pool), agreed and agreed.agreement.hash]
    inputs = Inputs(
        cover_hash(newest.terms),
        rain_hash(workspace, newest.basis.cells, losses.last),
        digest(rest),
    )
    return VerificationJob(
        name,
        losses,
        newest,
        origin,
        agreed,
        early_mm,
        expenses,
        rain_trigger,
        allowed,
        remarks,
        inputs,
    )


def _newest(workspace: Workspace, name: str, losses: Losses) -> tuple[Subject, ModelOrigin]:
    one = side(name, workspace.programme(name))
    cells = require_cells(workspace, one)
    basis, fit = draft_basis(workspace, one, cells, schedule_to_verify(workspace, one))
    subject = _subject(workspace, name, losses, basis, fit)
    subject = with_terms(workspace, one, subject, require_rain(workspace, one, cells))
    return subject, ModelOrigin("fit", fit["created_at"]) if fit else ModelOrigin("file")


def schedule_to_verify(workspace: Workspace, one: Side) -> Schedule:
    """Its threshold is 0 if the file sets none."""
    cover = workspace.programme(one.programme).cover
    return one.schedule or (cover.schedule(0.0) if cover else Schedule(0.0))


def with_terms(workspace: Workspace, one: Side, subject: Subject, record: Record) -> Subject:
    """The subject with the file's cover, and with the terms that come from the record."""
    name = one.programme
    cover = workspace.programme(name).cover and draft_cover(workspace, name)
    basis = completed_primary(workspace, one, cover or _CALENDAR_YEARS, subject.basis, record)
    return replace(
        subject,
        basis=basis,
        threshold=basis.schedule.threshold or None,
        terms=Terms(cover, basis.schedule) if cover else None,
    )


def _agreed(workspace: Workspace, contract: Contract, losses: Losses) -> Agreed:
    agreement = contract.nearest(workspace.today())
    basis, name, fit = agreement.primary, contract.programme, None
    if basis.fitted_through:
        since = shift(basis.fitted_through, 1)
        with workspace.store.read() as transaction:
            fit = verifications.fit_of(transaction, name, basis.index.parameters())
    else:
        # A renewal that keeps the model does not start its record afresh.
        same = (one for one in contract.agreements.values() if one.primary.index == basis.index)
        since = min(one.in_force_from for one in same)
    subject = _subject(workspace, name, losses, basis, fit)
    subject = replace(
        subject,
        sample=replace(
            subject.sample,
            min_coverage=agreement.cover.min_coverage,
            coverage=agreement.cover.coverage,
        ),
        threshold=basis.schedule.threshold,
        terms=agreement.terms,
    )
    return Agreed(subject, agreement, since)


def _subject(
    workspace: Workspace, name: str, losses: Losses, basis: Basis, fit: Row | None
) -> Subject:
    recipe = Recipe.from_dict(fit["recipe"]) if fit else None
    series = recipe.spec.series if recipe else basis.index.covariates
    sample = samples.whole_sample(workspace, name, basis.cells, losses, series)
    others = fit["summary"].get("pool", []) if fit else []
    try:
        pool = dict(zip(others, samples.neighbours(workspace, others, series), strict=True))
    except InputError as error:
        raise InputError(f"The model of {name} was fitted in a pool. {error}") from None
    return Subject(basis, sample, recipe, pool, None, None)


def expenses_of(workspace: Workspace, name: str) -> Expenses | None:
    programme = workspace.programme(name)
    if programme.expenses is None:
        return None
    parties = tuple(Party(key, **party.model_dump()) for key, party in programme.parties.items())
    try:
        return Expenses(**programme.expenses.model_dump(), parties=parties)
    except InputError as error:
        raise InputError(f"[{heading(name)}]: {error}") from None


def _preliminary_rain(workspace: Workspace, subject: Subject) -> dict[date, Values]:
    series, sample, found = subject.basis.cells.series, subject.sample, {}
    first, last = sample.first_day, sample.day(len(sample.loss) - 1)
    with workspace.store.read() as transaction:
        days = verifications.days_made_final(transaction, series)
        for span in runs(day for day in days if first <= day <= last):
            for day, versions in rain.versions(transaction, [series], *span)[series].items():
                found[day] = combine(choose([one for one in versions if one.preliminary]))
    return found


def compute(
    job: VerificationJob, mapper: Mapper = map, progress: Progress | None = None
) -> ProgrammeVerification:
    newest, losses = job.newest, job.losses
    found = verify(
        samples.through(newest.sample, losses.last),
        newest.model,
        newest.recipe,
        threshold=newest.threshold,
        terms=newest.terms,
        expenses=job.expenses,
        rain_trigger=job.rain_trigger,
        pool=list(newest.pool.values()),
        amounts=losses.amounts,
        max_undetermined_days=job.max_undetermined_days,
        mapper=mapper,
        progress=progress,
    )
    agreed = _track(job, job.agreed, mapper, progress) if job.agreed else None
    watched = job.agreed.subject if job.agreed else newest
    preliminary = disagreement(
        watched.sample, watched.model, watched.threshold or found.threshold, job.early_mm
    )
    lacking = samples.left_out(
        losses, found.in_sample.days, series=bool(newest.basis.index.covariates)
    )
    remarks = [*job.remarks, lacking] if lacking else job.remarks
    found.summary.extend(remarks)
    found.findings.extend(remarks)
    if preliminary.days:
        found.findings.append(preliminary.finding())
    if preliminary.differing:
        found.summary.append(preliminary.finding())
    schedule = replace(newest.basis.schedule, threshold=found.threshold)
    day = newest.terms.cover.start if newest.terms else losses.last
    return ProgrammeVerification(
        programme=job.programme,
        source=newest.basis.cells.source,
        model=newest.model,
        what_pays=what_pays(replace(newest.basis, schedule=schedule), day),
        model_origin=job.origin,
        pool=list(newest.pool),
        threshold_given=newest.threshold is not None,
        losses=losses,
        result=found,
        agreed=agreed,
        preliminary=preliminary,
        inputs=job.inputs,
    )


def _track(
    job: VerificationJob, agreed: Agreed, mapper: Mapper, progress: Progress | None
) -> AgreedRecord:
    subject, agreement = agreed.subject, agreed.agreement
    drift = track(
        subject.sample,
        subject.model,
        subject.recipe,
        since=agreed.since,
        terms=agreement.terms,
        expenses=job.expenses,
        pool=list(subject.pool.values()),
        max_undetermined_days=job.max_undetermined_days,
        mapper=mapper,
        progress=progress,
    )
    return AgreedRecord(agreement.hash, agreed.since, agreement.primary.schedule.threshold, drift)
