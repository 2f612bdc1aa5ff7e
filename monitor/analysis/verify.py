"""Verifying a programme and keeping the result. Pages import this, so SciPy loads only on use."""

from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Any

from monitor.analysis.verification_inputs import mismatches
from monitor.concurrency.workers import Workers, one_thread
from monitor.notices import Notice
from monitor.phrases import typed
from monitor.settlement.agreement import Draft
from monitor.store import conditions, ledger, outbox, verifications
from monitor.workspace import Report, Workspace, unreported

if TYPE_CHECKING:
    from monitor.analysis.programme_verification import AgreedRecord, ProgrammeVerification
    from monitor.verification import RainTrigger
    from monitor.verification.verdict import Verdict

# Kinds of condition: why a programme could not be verified, and the inputs that were tried.
UNVERIFIED, TRIED = "unverified", "verification_tried"


def latest_verification(workspace: Workspace, name: str) -> dict[str, Any] | None:
    """As it was stored, for showing."""
    if not workspace.store.exists:
        return None
    with workspace.store.read() as transaction:
        return verifications.latest(transaction, name)


def verdict_on(workspace: Workspace, name: str, terms: Draft) -> "Verdict":
    """The stored verification's verdict if it is a test of these terms, and else `untested`."""
    from monitor.verification.verdict import Verdict, stored_verdict

    if terms.primary.season:
        return Verdict(
            "untested", "A record has too few seasons for a test: `monitor verify` counts."
        )
    if workspace.programme(name).catalogue is None:
        return Verdict("untested", "The programme has no list of past floods to test it on.")
    found = latest_verification(workspace, name)
    if found is None:
        return Verdict("untested", "It has not been verified. Run `monitor verify`.")
    if reasons := mismatches(workspace, name, found, terms):
        why = " ".join(reasons)
        return Verdict("untested", f"The last verification is stale. {why} Run `monitor verify`.")
    return stored_verdict(found)


def verify_if_stale(workspace: Workspace, name: str) -> None:
    """Verify, unless the stored result has the same inputs and is not yet due again."""
    from monitor.analysis.verification_job import compute, prepare

    if workspace.programme(name).is_season:
        return  # Its counts are worked out whenever they are shown.
    job, found = prepare(workspace, name), latest_verification(workspace, name)
    if found and found.get("inputs") == vars(job.inputs):
        own = workspace.programme(name).verify_every_days
        every = timedelta(own or workspace.config.settings.verify_every_days)
        if workspace.now() - datetime.fromisoformat(found["computed_at"]) < every:
            return
    with one_thread():
        keep(workspace, compute(job))


def verify_programme(
    workspace: Workspace,
    name: str,
    *,
    rain_trigger: "RainTrigger | None" = None,
    workers: Workers | None = None,
    report: Report = unreported,
) -> "ProgrammeVerification":
    """Compute one verification and store it."""
    from monitor.analysis.verification_job import compute, prepare

    job = prepare(workspace, name, rain_trigger)
    with one_thread():
        result = compute(job, workers.map if workers else map, report)
    keep(workspace, result)
    return result


def keep(workspace: Workspace, found: "ProgrammeVerification") -> None:
    """Store a result, with its alert if the agreed model has newly left its interval."""
    name, now = found.programme, workspace.now()
    with workspace.store.write() as transaction:
        before = verifications.latest(transaction, name)
        number = verifications.add(
            transaction, name, now, found.losses.hash, found.to_dict(now), found.score_rows()
        )
        for kind in (UNVERIFIED, TRIED):
            conditions.clear(transaction, kind, [name])
        if found.agreed and found.agreed.departs_anew(before and before["agreed"]):
            head = ledger.head(transaction).hash
            notice = _drift(name, found.agreed, number)
            outbox.add(transaction, [notice.alert(workspace, name, head)])


def _drift(name: str, agreed: "AgreedRecord", number: int) -> Notice:
    advice = (
        "The agreement is unchanged and still decides. Check that the catalogue and the rain are "
        f"sound, and see: monitor verify {typed(name)}"
    )
    return Notice(
        "drift",
        f"{agreed.agreement}/{number}",
        f"{name}: the agreed trigger is not behaving as expected",
        "\n".join([*agreed.drift.findings, "", advice]),
        {"agreement": agreed.agreement, "since": agreed.since, "checks": agreed.drift.checks},
    )
