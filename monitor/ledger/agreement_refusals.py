"""Slips that `agree` refuses, because each would pay wrongly."""

import numpy as np

from monitor.config.toml_quoting import heading
from monitor.days import shift
from monitor.errors import InputError
from monitor.ingest.versions import Feed, Wanted
from monitor.ledger.overlaps import Ground
from monitor.phrases import listed, typed
from monitor.settlement.agreed_reading import AgreedReadings
from monitor.settlement.agreement import Agreement, Basis
from monitor.settlement.contract import Contract
from monitor.settlement.revisions import choose, combine
from monitor.sources.base import Rain
from monitor.store import candidates, decisions, rain
from monitor.workspace import Workspace

_DAYS_COMPARED = 5
_SAME_WITHIN = 0.01


def refuse_slips(
    workspace: Workspace, contract: Contract, agreement: Agreement, ground: Ground
) -> None:
    name = agreement.programme
    if gone := [
        one for one in ground.twins_of(agreement) if one not in workspace.config.programmes
    ]:
        raise InputError(
            f"[{heading(name)}] has the same cells and days as {listed(gone)}, which is agreed and "
            "is no longer in the configuration file. If it was renamed, its events would be paid "
            "again: give it back its old name, and change any terms there."
        )
    for gone_name in ground.predecessors(agreement).keys() - workspace.config.programmes.keys():
        _refuse_start_in_mid_flood(workspace, agreement, gone_name)
    own = AgreedReadings([contract])
    for basis in agreement.bases:
        if not own.of(basis.cells.series):
            _refuse_second_reading(agreement, basis, ground.readings)
        if basis.fitted_through and not ground.readings.of(basis.cells.series):
            _refuse_fit_on_other_numbers(workspace, name, basis)


def _refuse_start_in_mid_flood(workspace: Workspace, agreement: Agreement, before: str) -> None:
    first, gap_days = agreement.in_force_from, agreement.cover.event_gap_days
    with workspace.store.read() as transaction:
        rows = decisions.revisions(transaction, [before], shift(first, -gap_days - 1), first)
        days = [row["day"] for row in rows if row["event_id"]]
    if days:
        raise InputError(
            f"{agreement.programme} would take over the cells of {before} during the event of "
            f"{max(days)}, and could pay it again. Keep the name {before}, or start on "
            f"{shift(max(days), gap_days + 2)} or later."
        )


def _refuse_second_reading(agreement: Agreement, basis: Basis, readings: AgreedReadings) -> None:
    first = shift(agreement.in_force_from, 1 - basis.index.window_days)
    others = readings.dissenters(
        basis.cells.series, basis.reading or {}, first, agreement.cover.end
    )
    if others:
        raise InputError(
            f"{agreement.programme} would share stored rain with {listed(others)}, which agreed "
            f"to read [sources.{basis.cells.source}] with other settings. Agree the new settings "
            f"there first, put the old ones back, or give {agreement.programme} its own source."
        )


def _refuse_fit_on_other_numbers(workspace: Workspace, name: str, basis: Basis) -> None:
    """A setting such as `units` may have changed since the fit. Its wettest days show that."""
    cells, source = basis.cells, workspace.source(basis.cells.source, basis.reading)
    if source.survey({}) is None or basis.fitted_through is None:
        return
    with workspace.store.read() as transaction:
        fit = candidates.newest(transaction, name, cells.source)
        days = rain.wettest_days(transaction, cells.series, basis.fitted_through, _DAYS_COMPARED)
        stored = rain.versions_for(transaction, [(cells.series, day, day) for day in days])
    if fit is None or not days:
        return
    feed, differ = Feed(source, [Wanted(cells, days[0], days[-1])]), []
    for result in (one for burst in feed.bursts(days, {}) for one in burst):
        versions = [
            v for v in stored[cells.series][result.day] if v.arrived_at <= fit["created_at"]
        ]
        if versions and isinstance(result, Rain):
            fitted_mm, now_mm = np.nansum(combine(choose(versions))), np.nansum(result.rain_mm)
            differ.append(abs(now_mm - fitted_mm) > _SAME_WITHIN * fitted_mm)
    if differ and all(differ):
        raise InputError(
            f"The model of {name} was fitted on other numbers than [sources.{cells.source}] gives "
            "now, so its threshold would mean something else. A setting or the files have changed. "
            f"Run `monitor backfill {typed(name)}`, and fit again."
        )
