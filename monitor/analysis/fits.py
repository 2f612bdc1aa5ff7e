"""Fitting a programme, or a pool of them, and storing the candidates."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from monitor.analysis import samples
from monitor.analysis.gap_warnings import gap_warnings
from monitor.analysis.losses import Losses, has_no_floods, require_losses
from monitor.errors import InputError
from monitor.indices.base import IndexInputs
from monitor.indices.cell_set import CellSet
from monitor.indices.flood_probability import FloodProbability
from monitor.ingest.cells import require_cells
from monitor.jsonable import jsonable
from monitor.model import Model
from monitor.model.fit import Fit, Sample, fit_pooled
from monitor.model.parallel import Mapper, Progress
from monitor.model.selection import Selection, select
from monitor.model.spec import PAPER, Spec
from monitor.phrases import count, listed
from monitor.sides import Side, fit_spec, side
from monitor.store import candidates
from monitor.verification import Recipe, look
from monitor.workspace import Workspace

_SWITCHED_OFF = {key: value for key, value in vars(PAPER).items() if value is False}


@dataclass(frozen=True, eq=False)
class Member:
    side: Side
    cells: CellSet
    losses: Losses
    sample: Sample


@dataclass(frozen=True, eq=False)
class FitJob:
    """All that a worker needs to fit one programme, or one pool."""

    members: list[Member]
    recipe: Recipe
    # Districts of the pool that a national list gives no flood.
    left_out: list[str]


@dataclass(frozen=True)
class Candidate:
    """`summary` is what `monitor fit` reports; `row` is the rest of what is stored."""

    summary: dict[str, Any]
    row: dict[str, Any]


def prepare(
    workspace: Workspace, name: str, *, choose: bool = False, fallback: bool = False
) -> FitJob:
    """`choose` is `--select`. A pooled programme brings the rest of its pool."""
    if index := workspace.programme(name).index:
        raise InputError(
            f"{name} has the index {index.kind}, so there is nothing to fit. `monitor verify` "
            "scores it as it is. To fit a model in its place, remove index."
        )
    spec = fit_spec(name, workspace.programme(name))
    require_losses(workspace, name)  # Its own fault is found before the pool's rain is read.
    members, left_out = [], []
    for other in samples.pool_of(workspace, name):
        programme = workspace.programme(other)
        if fallback and programme.fallback is None and other != name:
            continue
        if other != name and has_no_floods(workspace, other):
            left_out.append(other)
            continue
        if fit_spec(other, programme) != spec:
            raise InputError(
                f"{name} and {other} are in the pool {programme.pool}, so they share one form of "
                "model. Give them the same [fit] settings, and series of the same names and lags."
            )
        one = side(other, programme, fallback=fallback)
        losses, cells = require_losses(workspace, other), require_cells(workspace, one)
        whole = samples.whole_sample(workspace, other, cells, losses, spec.series)
        members.append(Member(one, cells, losses, samples.through(whole, losses.last)))
    return FitJob(members, Recipe(spec, choose), left_out)


def compute(job: FitJob, mapper: Mapper = map, progress: Progress | None = None) -> list[Candidate]:
    """A candidate for each member. It needs no store and no file."""
    first, *others = every = [member.sample for member in job.members]
    selection = None
    if job.recipe.select:
        selection = select(first, job.recipe.spec, pool=others, mapper=mapper, progress=progress)
    spec = selection.spec if selection else job.recipe.spec
    fits = [selection.fit] if selection and not others else fit_pooled(every, spec)
    used = [
        sample.day(row)
        for sample, fit in zip(every, fits, strict=True)
        for row in _rows_used(sample, fit.model)[[0, -1]]
    ]
    span = {"from_day": min(used), "through_day": max(used)}
    return [
        Candidate(
            jsonable(_summary(job, member, fit, spec, selection) | span),
            span
            | {
                "programme": member.side.programme,
                "source": member.side.source,
                "cells_hash": member.cells.hash,
                "model": fit.model.to_dict(),
                "recipe": job.recipe.to_dict(),
            },
        )
        for member, fit in zip(job.members, fits, strict=True)
    ]


def keep(workspace: Workspace, fitted: list[Candidate]) -> None:
    with workspace.store.write() as transaction:
        for one in fitted:
            candidates.add(transaction, **one.row, summary=one.summary, created_at=workspace.now())


def news_of_the_catalogue(workspace: Workspace, member: Member) -> list[str]:
    """How the floods sit with the rain. Misdated ones that the last fit named are only counted."""
    with workspace.store.read() as transaction:
        last = candidates.newest(transaction, member.side.programme, member.side.source)
    findings = look(member.sample).findings
    said = last["summary"].get("history", {}).get("findings", []) if last else []
    news = [line for line in findings if not (line in said and "misdated" in line)]
    if repeats := len(findings) - len(news):
        news.append(
            f"As at the last fit, {count(repeats, 'flood')} had little rain. "
            "`monitor verify --details` has the list."
        )
    return news


def _rows_used(sample: Sample, model: Model) -> Any:
    found = sample.assess(model)
    return np.flatnonzero(found.complete & ~np.isnan(found.probability) & ~np.isnan(sample.loss))


def _summary(
    job: FitJob, member: Member, fit: Fit, spec: Spec, selection: Selection | None
) -> dict[str, Any]:
    name = member.side.programme
    parameters = {key: value for key, value in fit.model.to_dict().items() if key != "covariance"}
    gaps = _gap_warnings(member.sample, fit.model)
    return {
        "programme": name,
        "source": member.side.source,
        "form": spec.describe(),
        "cells": fit.cells,
        "days": fit.days,
        "loss_days": fit.loss_days,
        "days_left_out": member.losses.days - fit.days,
        "log_likelihood": fit.log_likelihood,
        "r2": fit.r2,
        "parameters": parameters,
        "standard_errors": fit.standard_errors,
        "window_days": fit.model.window_days,
        "pool": [other.side.programme for other in job.members if other is not member],
        "warnings": [*fit.warnings, *_cautions(job, member, fit), *gaps],
        "gap_warnings": gaps,
        "comparison": [
            vars(row) | {"spec": _SWITCHED_OFF | row.spec.to_dict()}
            for row in (selection.comparison if selection else ())
        ],
        "reason": selection.reason if selection else None,
        "history": look(member.sample),
    }


def _gap_warnings(sample: Sample, model: Model) -> list[str]:
    rain_mm = np.asarray(sample.rain_mm, dtype=np.float32)
    inputs = IndexInputs(
        sample.first_day, rain_mm, sample.cell_weights, sample.min_coverage, {}, sample.coverage
    )
    index = FloodProbability(replace(model, covariance=None))
    return gap_warnings(index, inputs, ~np.isnan(sample.loss))


def _cautions(job: FitJob, member: Member, fit: Fit) -> Iterator[str]:
    model = fit.model
    yield from member.losses.warnings
    if job.left_out:
        yield f"The pool is fitted without {listed(job.left_out)}, for lack of any listed flood."
    if lacking := samples.left_out(member.losses, fit.days, series=bool(model.series)):
        yield lacking
    if model.wetness is not None:
        yield (
            f"Wetness reads {model.window_days - 1} earlier days of rain. It bears a missing day "
            "or two, but a longer gap leaves days undetermined for up to a month."
        )
