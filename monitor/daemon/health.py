"""Whether the service is doing its job. A problem makes it unhealthy; a warning does not."""

from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass
from datetime import date, datetime

from monitor.analysis.drafts import draft
from monitor.config.alerts import ABOUT_MONEY
from monitor.daemon import failures, reminders, staleness
from monitor.daemon.delivery import undelivered
from monitor.errors import MonitorError, StoreError
from monitor.ingest.cells import stored_cells
from monitor.ledger import agreement_warnings, witness
from monitor.phrases import count, listed, spans, typed
from monitor.queries.money_warnings import lesser_warnings
from monitor.queries.overview import Standing, standings
from monitor.queries.vitals import last_cycle, stopped_cycling
from monitor.settlement.contract import Contract
from monitor.settlement.overdue import first_day_missed
from monitor.settlement.term_sheet import changes, standing
from monitor.sides import sides
from monitor.store import Transaction, conditions, decisions, ledger, outbox
from monitor.store.contracts import live_programmes, readable_contracts
from monitor.store.database import MovedStore
from monitor.workspace import Workspace

_CATALOGUE_AGE_DAYS = 365
_FAILURES_SHOWN = 10
_NO_AGREEMENT = "The store has no agreement, so nothing is being decided. Run: monitor agree NAME"


@dataclass(frozen=True)
class Status:
    healthy: bool
    problems: list[str]
    warnings: list[str]
    last_cycle_at: datetime | None
    ledger_head: str | None
    programmes: list[Standing]


def status(workspace: Workspace) -> Status:
    problems, programmes = service_problems(workspace), standings(workspace)
    agreed: dict[str, Contract] = {}
    unreadable: dict[str, MonitorError] = {}
    last_cycle_at = head = None
    if workspace.store.exists:
        with workspace.store.read() as transaction:
            agreed, unreadable = readable_contracts(transaction)
            head = ledger.head(transaction).hash
            last_cycle_at = last_cycle(transaction)[0]
    return Status(
        not problems,
        problems,
        _warnings(workspace, agreed, unreadable),
        last_cycle_at,
        head,
        programmes,
    )


def service_problems(workspace: Workspace) -> list[str]:
    try:
        witness.require_its_store(workspace)
    except StoreError:
        raise
    except MonitorError as error:
        return [str(error)]
    if not workspace.store.exists:
        return [_NO_AGREEMENT]
    known = witness.read(workspace)
    with workspace.store.read() as transaction:
        try:
            workspace.store.refuse_if_moved(transaction)
        except MovedStore as error:
            return [str(error)]
        agreed, unreadable = readable_contracts(transaction)
        live = live_programmes(transaction, agreed, workspace.today())
        stopped = stopped_cycling(transaction, workspace.now())
        found = [stopped if agreed or unreadable else _NO_AGREEMENT, *map(str, unreadable.values())]
        for kind in ("config", "stale"):
            found += [one.message for one in conditions.current(transaction, kind).values()]
        failing = failures.stored(transaction)
        lost = witness.all_lost(workspace, known, transaction)
        found += [witness.about_lost(name, rows).text for name, rows in lost.items()]
        failed = {subject.name for subject in failing if subject.kind == "programme"}
        running = [one for name, one in agreed.items() if name not in lost.keys() | failed]
        found += _sources_still_needed(workspace, transaction, running)
        if not stopped:
            found += _fallen_behind(transaction, running, workspace.today())
        untold = [alert for alert in outbox.unrouted(transaction) if alert["kind"] in ABOUT_MONEY]
    found += failures.sentences(failing)[:_FAILURES_SHOWN]
    if others := list(failing)[_FAILURES_SHOWN:]:
        found.append(f"These failed too: {listed(others)}.")
    declared = workspace.config.programmes
    if gone := sorted((live | {alert["programme"] for alert in untold}) - declared.keys()):
        found.append(
            f"{listed(gone)}: an agreed programme is no longer in the configuration file, so its "
            "alerts reach nobody. Put it back, or close the cover with `monitor end`."
        )
    return [problem for problem in found if problem] + undelivered(workspace)


def _sources_still_needed(
    workspace: Workspace, transaction: Transaction, running: list[Contract]
) -> list[str]:
    """The cycle reports a source that present terms need. Earlier terms may await one too."""
    declared, found = workspace.config.settings.sources, []
    for contract in running:
        name = contract.programme
        if name not in workspace.config.programmes or contract.first_sources <= declared.keys():
            continue
        waiting = defaultdict(list)
        for row in decisions.undetermined(transaction, [name])[name]:
            agreement = contract.on(row["day"])
            if agreement and agreement.primary.cells.source not in declared:
                waiting[agreement.primary.cells.source].append(row["day"])
        found += [
            f"{name}: {spans(days)} can be decided only by [sources.{source}], which is no longer "
            "in the configuration file. Put it back, or settle those days with `monitor determine`."
            for source, days in waiting.items()
        ]
    return found


def _fallen_behind(transaction: Transaction, running: list[Contract], today: date) -> list[str]:
    """Cycles that stop short of today, as with `--through`, look like any others."""
    marks, cycled_at, behind = decisions.progress(transaction), last_cycle(transaction)[0], {}
    for contract in running:
        if cycled_at and contract.newest.agreed_at > cycled_at:
            continue  # No cycle has seen it yet.
        mark = marks.get(contract.programme)
        day = first_day_missed(contract, mark.decided_through if mark else {}, today)
        if day:
            behind[contract.programme] = day
    if not behind:
        return []
    return [
        f"{listed(behind)}: days from {min(behind.values())} are overdue and not decided, though "
        "cycles are running. If `monitor run` is given --through, take that away."
    ]


def _warnings(
    workspace: Workspace, agreed: dict[str, Contract], unreadable: Container[str]
) -> list[str]:
    """Programmes with the same complaint share a line."""
    complaints: dict[str, list[str]] = {}
    for name in workspace.config.programmes:
        if name in unreadable:
            continue
        for complaint in _complaints(workspace, name, agreed.get(name)):
            complaints.setdefault(complaint, []).append(name)
    found = [
        f"{listed(names)}: "
        f"{complaint.replace('NAME', typed(names[0]) if len(names) == 1 else '--all')}"
        for complaint, names in complaints.items()
    ]
    return (
        lesser_warnings(workspace)
        + reminders.about_overdue_payouts(workspace)
        + found
        + _unverified(workspace)
        + _about_safekeeping(workspace, agreed)
        + [notice.text for notice, _ in staleness.expiring(workspace, agreed.values())]
    )


def _about_safekeeping(workspace: Workspace, agreed: dict[str, Contract]) -> list[str]:
    if not agreed:
        return []
    with workspace.store.read() as transaction:
        found = [one.message for one in conditions.current(transaction, witness.TROUBLE).values()]
    if (known := witness.read(workspace)) and known.damaged_lines:
        found.append(
            f"The witness {workspace.config.witness} has {count(known.damaged_lines, 'line')} that "
            "cannot be read. Each cycle copies again what the store has, so they can be deleted."
        )
    one_of_each = {
        tuple((basis.cells.source, basis.reading_key) for basis in current.bases): current
        for current in (contract.nearest(workspace.today()) for contract in agreed.values())
    }
    for agreement in one_of_each.values():
        found += agreement_warnings.about_doubts(workspace, agreement)
    return list(dict.fromkeys(found))


def _unverified(workspace: Workspace) -> list[str]:
    if not workspace.store.exists:
        return []
    with workspace.store.read() as transaction:
        failed = conditions.current(transaction, "unverified")
    names = [name for name in failed if name in workspace.config.programmes]
    return [f"{listed(names)} could not be verified. {failed[names[0]].message}"] if names else []


def _complaints(workspace: Workspace, name: str, contract: Contract | None) -> list[str]:
    found, catalogue = [], workspace.programme(name).catalogue
    if contract is None:
        found.append("not agreed, so no day is decided. Run: monitor agree NAME")
    elif differences := _differences(workspace, contract):
        found.append(
            f"the configuration or the newest fit differs from the agreement ({differences}). The "
            "agreed terms still apply. To see the change, run: monitor agree NAME --dry-run"
        )
    if contract and agreement_warnings.about_alerts(workspace, name):
        found.append("no alert target takes payouts, so their alerts wait until one is added.")
    if (
        catalogue
        and catalogue.through
        and (workspace.today() - catalogue.through).days > _CATALOGUE_AGE_DAYS
    ):
        found.append(
            f"the catalogue ends on {catalogue.through}, over a year ago, so later days cannot be "
            "verified. Add the losses since then, and move its through."
        )
    return found


def _differences(workspace: Workspace, contract: Contract) -> str:
    name = contract.programme
    try:
        cells = [stored_cells(workspace, side) for side in sides(name, workspace.programme(name))]
        if not all(cells):
            return "source or region"
        terms = draft(workspace, name, [one for one in cells if one])
    except StoreError:
        raise
    except MonitorError as error:
        return str(error).partition(". ")[0]
    if standing(contract, terms, workspace.now()):
        return ""
    return ", ".join(change["term"] for change in changes(contract.newest, terms))
