"""What the parties should know before they agree."""

from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from monitor.analysis.gap_warnings import gap_warnings
from monitor.analysis.product_warnings import about_preliminary_rain, about_the_product
from monitor.analysis.season_terms import warnings_about_phases
from monitor.days import each_day, shift
from monitor.errors import InputError
from monitor.indices.base import IndexInputs
from monitor.ingest.rain_record import Record
from monitor.ledger.overlaps import Ground
from monitor.phrases import as_level, count, listed, spans
from monitor.settlement.agreement import Agreement
from monitor.settlement.contract import Contract, uncovered
from monitor.settlement.decision import EARLIER_RAIN, decide
from monitor.settlement.decision_inputs import Reader
from monitor.store import candidates, rain
from monitor.workspace import Workspace

if TYPE_CHECKING:
    from monitor.verification.verdict import Verdict

_FEW_DAYS = 31


def about(
    workspace: Workspace, agreement: Agreement, ground: Ground, record: Record | None
) -> list[str]:
    found = about_alerts(workspace, agreement.programme) + _about_terms(agreement)
    found += _about_the_source(workspace, agreement) + _about_the_fit(workspace, agreement)
    found += _about_reviews(workspace, agreement) + _about_earlier_rain(workspace, agreement)
    found += (warnings_about_phases if agreement.primary.season else _about_gaps)(agreement, record)
    found += about_doubts(workspace, agreement) + _about_sharing(agreement, ground)
    if gone := ground.predecessors(agreement).keys() - workspace.config.programmes.keys():
        found.append(
            f"{listed(sorted(gone))} covered the same cells within the last year, and is no longer "
            "in the configuration file. Its payouts do not count against this programme's limit."
        )
    if twice := ground.shared_with(agreement):
        found.append(
            f"Some of the same cells and days are also covered by {listed(twice)}, so the same "
            "rain can pay under more than one programme."
        )
    return found


def about_alerts(workspace: Workspace, name: str) -> list[str]:
    targets = workspace.config.settings.alerts
    if any(targets[target].takes("payout") for target in workspace.programme(name).alerts):
        return []
    return [
        "The programme has no alert target for payouts, so nobody would be told of one. Declare "
        '[alerts.NAME], and add alerts = ["NAME"] to the programme.'
    ]


def _about_reviews(workspace: Workspace, agreement: Agreement) -> list[str]:
    declared = workspace.config.settings.alerts
    targets = [declared[name] for name in workspace.programme(agreement.programme).alerts]
    if not targets or not agreement.cover.review_days or any(t.takes("suspect") for t in targets):
        return []
    return [
        "No alert target takes suspect, so nobody would be asked to review doubtful rain before it "
        'falls due. Add "suspect" to the kinds of one.'
    ]


def _about_earlier_rain(workspace: Workspace, agreement: Agreement) -> list[str]:
    reader, first = Reader(agreement), agreement.in_force_from
    if agreement.primary.season:
        return []
    with workspace.store.read() as transaction:
        stored = rain.versions_for(transaction, reader.needs(first, first))
    if not any(stored.get(agreement.primary.cells.series, {}).values()):
        return []
    (decision,) = decide(reader, [reader.read(stored, first, None)], workspace.now())
    if decision.reason != EARLIER_RAIN:
        return []
    return [
        f"Rain that fell before {first} is enough to trigger that day, the first of these terms. "
        "Unless it belongs to an event that has a payout, it will pay. A later start avoids that."
    ]


def about_doubts(workspace: Workspace, agreement: Agreement) -> list[str]:
    """Where an agreement keeps an older release's reading of files, and we now know better."""
    found = []
    for basis in agreement.bases:
        name = basis.cells.source
        with suppress(InputError):  # Reading the source reports that.
            found += [
                f"{doubt} The agreement keeps that reading of {name}, because its model was fitted "
                "on it. To change, declare the files as a new source, backfill, fit and agree."
                for doubt in workspace.source(name, basis.reading).doubts()
            ]
    return found


def _about_sharing(agreement: Agreement, ground: Ground) -> list[str]:
    found = []
    for basis in agreement.bases:
        days = agreement.in_force_from, agreement.cover.end
        others = ground.readings.dissenters(basis.cells.series, basis.reading or {}, *days)
        if others := [name for name in others if name != agreement.programme]:
            found.append(
                f"The new settings of {basis.cells.source} take effect only once they are also "
                f"agreed for {listed(others)}, which shares this stored rain."
            )
    return found


def about_the_verdict(workspace: Workspace, name: str, verdict: "Verdict") -> list[str]:
    """Without a list of floods there is no test to ask for."""
    programme = workspace.programme(name)
    if verdict.name == "shows skill" or programme.catalogue is None or programme.is_season:
        return []
    return [verdict.line]


def about_earlier_sources(workspace: Workspace, contract: Contract, new: Agreement) -> list[str]:
    found = [
        f"[sources.{source}] is no longer in the configuration file, but earlier days are read "
        "only from it. Put it back, or their late rain and corrections are never seen."
        for source in sorted(contract.sources - workspace.config.settings.sources.keys())
    ]
    old = contract.newest.primary if contract.agreements else new.primary
    if old.cells.series == new.primary.cells.series and old.reading != new.primary.reading:
        found.append(
            "The new settings apply to every day that has no stored rain, past days included. They "
            "correct no stored day: for that, correct its file, or use `monitor determine`."
        )
    return found


def about_earlier_terms(contract: Contract, agreement: Agreement) -> list[str]:
    first, cover = agreement.in_force_from, agreement.cover
    found = [
        f"{shift(cover.end, 1)} to {period.last} would no longer be covered, because this "
        "agreement replaces the one that covers those days, and ends before it."
        for period in contract.periods
        if period.overlaps(first, cover.end) and cover.end < period.last
    ]
    found += [
        f"{spans(each_day(start, end))} would belong to no agreement, so nothing then would pay. "
        f"To cover that too, afterwards set start = {start} and end = {end}, agree, and put both "
        "back."
        for start, end in uncovered(contract, agreement)
    ]
    before = [period for period in contract.periods if period.first < first <= cover.end]
    if before and (old := contract.agreements[before[-1].agreement].cover).annual_limit:
        year = old.policy_year(first)
        if year <= before[-1].last and year not in (first, cover.policy_year(first)):
            found.append(
                f"This cover starts a new policy year within the policy year that began on {year}, "
                "so the payouts made since then will not count against its limit."
            )
    return found


def _about_terms(agreement: Agreement) -> list[str]:
    cover, schedule, first = agreement.cover, agreement.primary.schedule, agreement.in_force_from
    found = []
    if first > cover.end:
        found.append(
            f"This agreement would govern no day: its days up to {cover.end} already belong to an "
            "earlier one, and a change counts only from the day after it is made."
        )
    elif agreement.backdated:
        found.append(
            f"The agreement is backdated: it is in force from {first}, so the parties may already "
            "know of events that it pays."
        )
    if cover.annual_limit is not None and cover.annual_limit < cover.payout:
        found.append("annual_limit is below payout, so no event can be paid in full.")
    last_year = cover.policy_year(cover.end)
    if cover.annual_limit and last_year > cover.start and (cover.end - last_year).days < _FEW_DAYS:
        eve = shift(last_year, -1)
        found.append(
            f"The cover runs {count((cover.end - eve).days, 'day')} into a new policy year, which "
            f"has a whole annual limit of its own. To stop with the year, on {eve.day} {eve:%B}, "
            f"set end = {eve}."
        )
    if schedule.pays_above > schedule.threshold:
        lowest = as_level(schedule.pays_above, agreement.primary.index.unit)
        found.append(f"Days from {schedule.threshold} to {lowest} trigger and earn nothing.")
    return found


def _about_the_source(workspace: Workspace, agreement: Agreement) -> list[str]:
    found = []
    for basis in agreement.bases:
        source = workspace.source(basis.cells.source)
        local = not source.download_bytes(1, basis.cells.points)
        found += about_the_product(source, agreement.cover, local=local)
        # Parameters given for a user's own files may come from either kind of rain.
        if basis is agreement.primary and (basis.fitted_through or not local):
            found += about_preliminary_rain(source, agreement.cover)
    return found


def _about_the_fit(workspace: Workspace, agreement: Agreement) -> list[str]:
    if agreement.primary.fitted_through is None:
        return []
    with workspace.store.read() as transaction:
        fit = candidates.newest(transaction, agreement.programme, agreement.primary.cells.source)
    summary = fit["summary"] if fit else {}
    # What gaps cost is worked out afresh, because the cover may have changed since the fit.
    gaps = summary.get("gap_warnings", [])
    return [f"From the fit: {line}" for line in summary.get("warnings", []) if line not in gaps]


def _about_gaps(agreement: Agreement, record: Record | None) -> list[str]:
    basis, cover = agreement.primary, agreement.cover
    rain_mm = record.rain_mm if record else np.empty((0, len(basis.cells)), dtype=np.float32)
    first_day = record.first_day if record else cover.start
    inputs = IndexInputs(
        first_day, rain_mm, basis.cells.weights, cover.min_coverage, {}, cover.coverage
    )
    return gap_warnings(basis.index, inputs, np.ones(len(rain_mm), dtype=bool))
