"""`verify`."""

import re
from functools import partial
from typing import TYPE_CHECKING

import click

from monitor.cli.options import Sweep, chosen, config_option, name_or_all, open_workspace
from monitor.cli.output import Row, format_option, note, progress, show_record, show_rows
from monitor.cli.verification_text import show_verification, threshold_rows
from monitor.cli.worker_options import open_workers, worker_options
from monitor.errors import InputError
from monitor.phrases import listed

if TYPE_CHECKING:
    from monitor.analysis.programme_verification import ProgrammeVerification
    from monitor.concurrency.workers import Workers
    from monitor.verification import RainTrigger
    from monitor.workspace import Workspace

_COLUMNS = ["programme", "headline", "auc", "brier_skill", "has_skill", "against_baseline"]
_COLUMNS += ["floods_paid", "floods_missed", "payouts_with_no_flood", "recommended_threshold"]
# A table leads by event. CSV keeps its order, for the scripts that read it.
_TABLE = ["programme", "verdict", "floods_paid", "floods_missed", "payouts_with_no_flood"]
_TABLE += ["loss_share_paid", "auc", "brier_skill", "against_baseline", "recommended_threshold"]
_TABLE += ["index_unit", "headline"]


def _years(_: click.Context, __: click.Parameter, text: str | None) -> list[int]:
    years = (text or "").replace(",", " ").split()
    if text is not None and not (
        years and all(re.fullmatch("(1[89]|2[012])[0-9]{2}", y) for y in years)
    ):
        raise click.BadParameter("give years with commas between them, as in 2002,2015.")
    return list(map(int, years))


@click.command()
@name_or_all
@click.option("--details", is_flag=True, help="Show every finding, score and flood, and utility.")
@click.option("--thresholds", is_flag=True, help="As --details, with every threshold's scores.")
@click.option(
    "--rain-above",
    type=float,
    metavar="MM",
    help="Also score a plain trigger: the region's mean rain above this.",
)
@click.option(
    "--rain-days",
    type=click.IntRange(1, 60),
    metavar="N",
    help="The days over which --rain-above sums the rain.  [default: 1]",
)
@click.option(
    "--bad-years",
    callback=_years,
    metavar="YEARS",
    help="For a season cover: the years that were bad, as in 2002,2015.",
)
@worker_options
@format_option
@config_option
def verify(
    name: str | None,
    every: bool,
    details: bool,
    thresholds: bool,
    rain_above: float | None,
    rain_days: int | None,
    bad_years: list[int],
    processes: int | None,
    cluster: str | None,
    form: str,
) -> None:
    """Say how many past floods the trigger would have paid, and give the verdict on it.

    The result is stored for the pages and for the view verification_history. For a season cover,
    say which bad years would have been paid.
    """
    from monitor.analysis.losses import first_skipped
    from monitor.analysis.verify import latest_verification, verify_programme

    if every and (details or thresholds):
        flag = "--thresholds" if thresholds else "--details"
        raise InputError(f"{flag} shows one programme's tables. Name it in place of --all.")
    rain_trigger = _rain_trigger(rain_above, rain_days)
    workspace = open_workspace()
    names = chosen(workspace, name, every)
    if name is not None and workspace.programme(name).is_season:
        from monitor.analysis.bad_seasons import check_seasons
        from monitor.cli.season_verification import show_check

        if thresholds or rain_trigger:
            raise InputError(
                "A season cover has no threshold. Leave out --thresholds and --rain-above."
            )
        show_check(workspace.config.title(name), check_seasons(workspace, name, bad_years), form)
        return
    if bad_years:
        raise InputError("--bad-years is for one season cover. Name it, or leave that out.")
    workers = open_workers(processes, cluster)
    if name is None:
        _verify_all(workspace, names, rain_trigger, workers, form)
        return
    with progress("Years tested") as report:
        found = verify_programme(
            workspace, name, rain_trigger=rain_trigger, workers=workers, report=report
        )
    for line in (*first_skipped(found.losses.skipped), *found.losses.warnings):
        note(line)
    if form == "csv" and not thresholds:
        verdict = {"verdict": found.result.verdict.name}
        show_rows([{"programme": name, **row, **verdict} for row in found.score_rows()], form)
        return
    shown = latest_verification(workspace, name) or {}
    if form == "csv":
        show_rows(threshold_rows(shown), form)
    else:
        text = partial(
            show_verification, workspace.config, shown, details=details, thresholds=thresholds
        )
        show_record(shown, form, text)


def _rain_trigger(above_mm: float | None, days: int | None) -> "RainTrigger | None":
    from monitor.verification import RainTrigger

    if above_mm is None:
        if days is not None:
            raise InputError("--rain-days needs --rain-above. Add it, as in --rain-above 50.")
        return None
    if not 0 <= above_mm < float("inf"):
        raise InputError(f"--rain-above {above_mm:g}: give the rain in mm, 0 or more.")
    return RainTrigger(above_mm, days or 1)


def _verify_all(
    workspace: "Workspace",
    names: list[str],
    rain_trigger: "RainTrigger | None",
    workers: "Workers",
    form: str,
) -> None:
    from monitor.analysis.bad_seasons import check_seasons
    from monitor.analysis.verification_job import compute, prepare
    from monitor.analysis.verify import keep
    from monitor.cli.season_verification import brief
    from monitor.concurrency.sweep import Failed, sweep

    tally, rows = Sweep(names), []
    seasons = [name for name in names if workspace.programme(name).is_season]
    for name in seasons:
        with tally.attempt(name):
            rows.append(brief(check_seasons(workspace, name)))
    daily = [name for name in names if not workspace.programme(name).is_season]
    warned: dict[str, list[str]] = {}
    gather = partial(prepare, workspace, rain_trigger=rain_trigger)
    with progress("Programmes") as report:
        for name, result in sweep(daily, gather, compute, workers):
            if isinstance(result, Failed):
                tally.fail(name, result.reason)
            else:
                keep(workspace, result)
                rows.append(_brief(result))
                for line in result.losses.warnings:
                    warned.setdefault(line, []).append(name)
            report(len(rows) + len(tally.failures), len(names))
    plain_rain = ["rain_floods_paid", "rain_payouts_with_no_flood"] if rain_trigger else []
    counts = ["bad_seasons_paid", "bad_seasons_missed", "other_seasons_paid"] if seasons else []
    if form == "table":
        show_rows(rows, form, (_TABLE + plain_rain if daily else ["programme"]) + counts)
    else:
        later = ["verdict", "loss_share_paid", "index_unit", *counts]
        show_rows(rows, form, _COLUMNS + plain_rain + later)
    for line, those in warned.items():
        note(f"{listed(those)}: {line}")
    tally.sum_up("verified")


def _brief(found: "ProgrammeVerification") -> Row:
    """Little enough to hold for a thousand programmes. The whole result is in the store."""
    from monitor.analysis.programme_verification import scores_of

    result = found.result
    headline = "out_of_sample" if result.out_of_sample else "in_sample"
    scores, events = result.out_of_sample or result.in_sample, result.appraisals[headline].events
    plain_rain = result.rain_trigger and result.rain_trigger.events
    return {
        "programme": found.programme,
        "verdict": result.verdict.name,
        "headline": headline,
        "auc": scores.auc,
        "brier_skill": scores.brier_skill,
        "has_skill": result.has_skill,
        "against_baseline": result.against_baseline and result.against_baseline.verdict,
        "floods_paid": events.floods_paid,
        "floods_missed": events.floods_missed,
        "payouts_with_no_flood": events.payouts_with_no_flood,
        "loss_share_paid": events.loss_share_paid,
        "recommended_threshold": result.recommendation and result.recommendation.threshold,
        "index_unit": result.index_unit,
        "rain_floods_paid": plain_rain and plain_rain.floods_paid,
        "rain_payouts_with_no_flood": plain_rain and plain_rain.payouts_with_no_flood,
        **{name: sample and scores_of(sample) for name, sample in found.samples.items()},
    }
