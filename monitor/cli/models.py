"""`catalogue` and `fit`."""

from functools import partial
from typing import TYPE_CHECKING

import click

from monitor.cli.options import Sweep, chosen, config_option, name_or_all, open_workspace
from monitor.cli.output import (
    Row,
    format_option,
    note,
    progress,
    say,
    show_record,
    show_rows,
    table,
)
from monitor.cli.worker_options import open_workers, worker_options
from monitor.config.toml_quoting import heading
from monitor.errors import InputError
from monitor.phrases import count, listed, typed

if TYPE_CHECKING:
    from monitor.concurrency.workers import Workers
    from monitor.sides import Side
    from monitor.workspace import Workspace

_COLUMNS = ["programme", "form", "cells", "days", "loss_days", "days_left_out"]
_COLUMNS += ["log_likelihood", "r2"]


@click.command()
@click.argument("name")
@format_option
@config_option
def catalogue(name: str, form: str) -> None:
    """List the past losses that the catalogue gives. Rows that overlap or touch are one event."""
    from monitor.analysis import losses

    workspace = open_workspace(check=False, label=False)
    found = losses.catalogue(workspace, name)
    outside = losses.outside_span(workspace, name)
    marks = {event: {"outside_span": True} for event in outside}
    columns = ["start", "end", "note", "outside_span"] if outside else ["start", "end", "note"]
    show_rows([vars(event) | marks.get(event, {}) for event in found.events], form, columns)
    for line in (*found.skipped, *found.account):
        note(line)
    if not found.events:
        note(f"No events. Check the catalogue and the filters under [{heading(name)}.catalogue].")
    elif outside:
        note(
            f"Outside from and through, so not fitted or verified: {count(len(outside), 'event')}, "
            f"starting {listed(event.start for event in outside)}."
        )


@click.command()
@name_or_all
@click.option(
    "--select",
    is_flag=True,
    help="Choose the form of model that does best in unseen years. Recommended.",
)
@click.option("--fallback", is_flag=True, help="Fit the fallback source's model.")
@worker_options
@format_option
@config_option
def fit(
    name: str | None,
    every: bool,
    select: bool,
    fallback: bool,
    processes: int | None,
    cluster: str | None,
    form: str,
) -> None:
    """Fit a model to stored rain and the catalogue, and store it as a candidate.

    Without --select it is the paper's model, which is seldom better than plain 3-day rain.
    No agreement changes until you run `monitor agree`. Programmes in one pool are fitted together.
    """
    from monitor.analysis import fits, losses
    from monitor.concurrency.workers import one_thread

    workspace = open_workspace()
    names = chosen(workspace, name, every)
    workers = open_workers(processes, cluster)
    if name is None:
        _fit_all(workspace, names, workers, form, select=select, fallback=fallback)
        return
    job = fits.prepare(workspace, name, choose=select, fallback=fallback)
    place = [member.side.programme for member in job.members].index(name)
    member = job.members[place]
    for line in losses.first_skipped(member.losses.skipped):
        note(line)
    # Said first, because it is often why a fit is refused.
    for line in fits.news_of_the_catalogue(workspace, member):
        (say if form == "table" else note)(line)
    with progress("Groups of years") as report, one_thread():
        fitted = fits.compute(job, workers.map, report)
    fits.keep(workspace, fitted)
    summary = fitted[place].summary
    show_record(summary, form, lambda: _show_fit(summary, member.side))
    if form != "table":
        for line in _warnings(summary, member.side):
            note(line)


def _fit_all(
    workspace: "Workspace",
    names: list[str],
    workers: "Workers",
    form: str,
    *,
    select: bool,
    fallback: bool,
) -> None:
    from monitor.analysis import fits, losses
    from monitor.concurrency.sweep import Failed, sweep
    from monitor.sides import side

    programmes = workspace.config.programmes
    names = [name for name in names if programmes[name].fallback or not fallback]
    if not names:
        raise InputError("No programme has a fallback. Leave out --fallback.")
    if in_mm := [name for name in names if programmes[name].index]:
        note(f"{listed(in_mm)}: an index of rain alone has nothing to fit.")
        names = [name for name in names if not programmes[name].index]
    pools: dict[object, list[str]] = {}
    for name in names:
        # A district with no floods fails alone, and its pool is fitted without it.
        pooled = programmes[name].pool and not losses.has_no_floods(workspace, name)
        pools.setdefault(programmes[name].pool if pooled else (name,), []).append(name)
    members = {pool[0]: pool for pool in pools.values()}
    tally, rows = Sweep(names), []
    prepare = partial(fits.prepare, workspace, choose=select, fallback=fallback)
    with progress("Programmes") as report:
        for first, fitted in sweep(list(members), prepare, fits.compute, workers):
            if isinstance(fitted, Failed):
                for name in members[first]:
                    tally.fail(name, fitted.reason)
            else:
                fits.keep(workspace, fitted)
                keys = [*_COLUMNS, "parameters", "standard_errors", "warnings"]
                rows += [{key: one.summary[key] for key in keys} for one in fitted]
            report(len(rows) + len(tally.failures), len(names))
    show_rows(rows, form, _COLUMNS)
    warned: dict[str, list[str]] = {}
    for row in rows:
        name = row["programme"]
        for line in _warnings(row, side(name, programmes[name], fallback=fallback)):
            warned.setdefault(line, []).append(name)
    for line, those in warned.items():
        note(f"{listed(those)}: {line}")
    tally.sum_up("fitted")


def _warnings(summary: Row, side: "Side") -> list[str]:
    lines = [f"Warning: {warning}" for warning in summary["warnings"]]
    if side.given_model is not None:
        lines.append(
            "The model in the configuration file stays in use. To use the fitted one, remove "
            f"[{side.where}.model]."
        )
    return lines


def _show_fit(summary: Row, side: "Side") -> None:
    if summary["comparison"]:
        say("\nLog-likelihood in years that each form was not fitted on:")
        _show_comparison(summary["comparison"])
        say(summary["reason"])
    say(
        f"\nFitted {summary['programme']} on {summary['source']}: {summary['form']}, "
        f"{count(summary['cells'], 'cell')}, {count(summary['days'], 'day')} with "
        f"{count(summary['loss_days'], 'loss day')}, {summary['from_day']} to "
        f"{summary['through_day']}. Days left out for lack of data: {summary['days_left_out']:,}."
    )
    if summary["pool"]:
        say(f"Pooled with {listed(summary['pool'])}, whose new fits are stored too.")
    say(f"Log-likelihood {summary['log_likelihood']:.2f}; R2 {summary['r2']:.3f}, in sample.\n")
    table(_parameter_rows(summary))
    say("Standard errors take the index as known and days as independent, so they are too small.")
    if scales := summary["parameters"].get("cell_scales"):
        say(
            f"Each cell's rain is first multiplied by its cell scale, from {min(scales)} to "
            f"{max(scales)}. The scales are part of the terms, and `monitor agree` lists them."
        )
    for line in _warnings(summary, side):
        say(f"\n{line}")
    name = typed(side.programme)
    if side.where.endswith(".fallback"):
        say(f"\nNext, see the terms: monitor agree {name} --dry-run")
    else:
        say(f"\nNext, see how it does in years that it has not seen: monitor verify {name}")


def _show_comparison(comparison: list[Row]) -> None:
    figures = ("log_likelihood", "behind", "standard_error")
    table(
        [
            {"form": row["name"], "parameters": row["parameters"]}
            | {key: row[key] and round(row[key], 1) for key in figures}
            | {"": "chosen" if row["chosen"] else row["excluded"] or ""}
            for row in comparison
        ]
    )


def _parameter_rows(summary: Row) -> list[Row]:
    from monitor.model import Model
    from monitor.model.fading import fast_share

    model = Model.from_dict(summary["parameters"])
    weights, share = model.weights, fast_share(model.shape)
    lags = range(len(weights)) if len(weights) <= 7 else [0, 1, 2, len(weights) - 1]
    values = {
        "infiltration_mm": model.infiltration_mm,
        **({} if share is None else {"share that fades fast": share}),
        **{f"weight, day t{-lag or ''}": weights[lag] for lag in lags},
        "power": model.power,
        "intercept": model.intercept,
        "slope": model.slope,
        **model.extra_coefficients(),
    }
    return [
        {"parameter": key, "value": value, "standard_error": summary["standard_errors"].get(key)}
        for key, value in values.items()
    ]
