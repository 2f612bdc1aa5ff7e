"""Verifying a programme and keeping the result. Pages import this, so SciPy loads only on use."""

from collections.abc import Mapping
from datetime import date
from typing import TYPE_CHECKING, Any

from monitor.plain import plain
from monitor.service.notices import Notice
from monitor.service.parallel.workers import Workers, one_thread
from monitor.service.phrases import typed
from monitor.service.workspace import Report, Workspace, unreported
from monitor.store import conditions, ledger, outbox, verifications
from monitor.store.ledger import Row

if TYPE_CHECKING:
    from monitor.verification import RainTrigger

SAMPLES = ("in_sample", "out_of_sample", "baseline")
SCORES = ("hits", "false_alarms", "misses", "correct_rejections", "auc", "brier_skill", "edi")
# Kinds of condition: why a programme could not be verified, and the inputs that were tried.
UNVERIFIED, TRIED = "unverified", "verification_tried"


def latest_verification(workspace: Workspace, name: str) -> dict[str, Any] | None:
    if not workspace.store.exists:
        return None
    with workspace.store.read() as transaction:
        return verifications.latest(transaction, name)


def verify_programme(
    workspace: Workspace,
    name: str,
    *,
    rain_trigger: "RainTrigger | None" = None,
    workers: Workers | None = None,
    report: Report = unreported,
) -> dict[str, Any]:
    """Compute one verification and store it. Gives what `latest_verification` then gives."""
    from monitor.service.modelling.verification_job import compute, prepare

    job = prepare(workspace, name, rain_trigger)
    with one_thread():
        result = compute(job, workers.map if workers else map, report)
    return keep(workspace, result)


def keep(workspace: Workspace, result: dict[str, Any]) -> dict[str, Any]:
    """Store a result, with its alert if the agreed model has newly left its interval."""
    name, now = result["programme"], workspace.now()
    result = {"programme": name, "computed_at": plain(now)} | result
    with workspace.store.write() as transaction:
        before = verifications.latest(transaction, name)
        number = verifications.add(
            transaction, name, now, result["catalogue"]["hash"], result, score_rows(result)
        )
        for kind in (UNVERIFIED, TRIED):
            conditions.clear(transaction, kind, [name])
        if _departures(result) - _departures(before):
            head = ledger.head(transaction).hash
            outbox.add(transaction, [_drift(result, number).alert(workspace, name, head)])
    return result


def score_rows(result: Mapping[str, Any]) -> list[Row]:
    rows = []
    for sample in SAMPLES:
        utility = result["appraisals"].get(sample, {}).get("event_utility")
        values = (
            {key: party["value"] for key, party in utility["parties"].items()} if utility else {}
        )
        if result[sample]:
            # With none set, each fold chose its own threshold.
            one = result["threshold_given"] or sample == "in_sample"
            rows.append(_row(sample, result[sample], result["threshold"] if one else None, values))
    agreed = result["agreed"]
    if agreed and agreed["scores"]:
        rows.append(_row("agreed", agreed["scores"], agreed["threshold"], agreed["values"] or {}))
    return rows


def _row(sample: str, scores: Row, threshold: float | None, values: dict[str, float]) -> Row:
    return {
        "sample": sample,
        "threshold": threshold,
        **{key: date.fromisoformat(scores[key]) for key in ("from_day", "through_day")},
        **{key: scores[key] for key in SCORES},
        "insured_value": values.get("insured"),
        "manager_value": values.get("manager"),
    }


def _departures(result: dict[str, Any] | None) -> set[tuple[str, str, bool]]:
    """The agreement, the measure, and whether it is too high."""
    agreed = result and result["agreed"]
    if not agreed:
        return set()
    return {
        (agreed["agreement"], check["measure"], check["value"] > check["expected"][1])
        for check in agreed["checks"]
        if check["departed"]
    }


def _drift(result: dict[str, Any], number: int) -> Notice:
    name, agreed = result["programme"], result["agreed"]
    advice = (
        "The agreement is unchanged and still decides. Check that the catalogue and the rain are "
        f"sound, and see: monitor verify {typed(name)}"
    )
    return Notice(
        "drift",
        f"{agreed['agreement']}/{number}",
        f"{name}: the agreed model is not behaving as expected",
        "\n".join([*agreed["findings"], "", advice]),
        {key: agreed[key] for key in ("agreement", "since", "checks")},
    )
