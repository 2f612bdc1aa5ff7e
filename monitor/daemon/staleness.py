"""Warnings that come from time passing: stale sources, and covers and tokens about to expire."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import date

from monitor.days import shift
from monitor.errors import MonitorError
from monitor.notices import Notice
from monitor.phrases import listed
from monitor.settlement.contract import Contract
from monitor.store import Transaction, conditions, ledger, outbox, rain
from monitor.workspace import Workspace

COVER_NOTICE_DAYS = 30
TOKEN_NOTICE_DAYS = 14

Telling = tuple[Notice, list[str]]  # and the programmes that it concerns


def warn_of_time_passing(
    workspace: Workspace,
    transaction: Transaction,
    contracts: list[Contract],
    unfinished: Collection[str],
) -> None:
    """A source that is `unfinished` is still being fetched, so nothing is said of it yet."""
    found = _staleness(workspace, transaction, contracts, unfinished)
    by_name = {contract.programme: contract for contract in contracts}
    for audience in _audiences(workspace, list(by_name)):
        found += expiring(workspace, [by_name[name] for name in audience])
    head = ledger.head(transaction).hash if found else ""
    outbox.add(
        transaction,
        (
            replace(notice, data=notice.data | {"programmes": names}).alert(
                workspace, names[0], head
            )
            for notice, programmes in found
            for names in _audiences(workspace, programmes)
        ),
    )


def _audiences(workspace: Workspace, programmes: list[str]) -> list[list[str]]:
    """Programmes that share their targets share an alert. Nobody hears of another's programmes."""
    declared, groups = workspace.config.programmes, defaultdict(list)
    for name in sorted(declared.keys() & programmes):
        groups[frozenset(declared[name].alerts)].append(name)
    return list(groups.values())


def _staleness(
    workspace: Workspace,
    transaction: Transaction,
    contracts: list[Contract],
    unfinished: Collection[str],
) -> list[Telling]:
    today, now = workspace.today(), workspace.now()
    expected = [
        (contract.programme, basis.cells, overdue)
        for contract in contracts
        for period, agreement in contract.in_force()
        if (overdue := shift(today, -agreement.cover.overdue_after_days)) in period
        for basis in agreement.bases
    ]
    latest = rain.latest_days(transaction, {cells.series for _, cells, _ in expected}, today)
    users: dict[str, list[str]] = defaultdict(list)
    behind: dict[str, date | None] = {}
    for programme, cells, overdue in expected:
        users[cells.source].append(programme)
        if latest.get(cells.series, date.min) < _due(workspace, cells.source, overdue, today):
            behind[cells.source] = latest.get(cells.series)

    messages = {
        source: _stale_text(workspace.config.label(source), day)
        for source, day in behind.items()
        if source not in unfinished
    }
    before = conditions.current(transaction, "stale")
    messages |= {source: before[source].message for source in unfinished if source in before}
    began, ended = conditions.replace(transaction, "stale", messages, now)
    found = []
    for source in [*began, *(source for source in ended if source in users)]:
        data: dict[str, object] = {"source": source, "programmes": users[source]}
        label = workspace.config.label(source)
        if source in began:
            data["latest_day"] = behind[source]
            notice = Notice(
                "stale", f"{source} {now}", f"The source {label} is stale", messages[source], data
            )
        else:
            text = f"Rain from {label} is arriving again. Late days are decided as they come."
            notice = Notice(
                "recovered", f"{source} {now}", f"The source {label} has recovered", text, data
            )
        found.append((notice, users[source]))
    return found


def _due(workspace: Workspace, source: str, overdue: date, today: date) -> date:
    """A fallback may be slower than the cover's own source without being late."""
    try:
        return min(overdue, shift(today, -workspace.source(source).overdue_after_days))
    except MonitorError:
        return overdue


def _stale_text(label: str, latest: date | None) -> str:
    since = f"no rain after {latest}" if latest else "no rain at all"
    return (
        f"The source {label} is stale: it has given {since}. Days with no data stay undetermined, "
        "and are decided when it comes. Run `monitor check` to test the source."
    )


def expiring(workspace: Workspace, contracts: Iterable[Contract]) -> list[Telling]:
    today = workspace.today()
    ending: dict[date, list[str]] = defaultdict(list)
    users: dict[str, list[str]] = defaultdict(list)
    for contract in contracts:
        for period, agreement in contract.in_force():
            if today <= period.last <= shift(today, COVER_NOTICE_DAYS) and not contract.on(
                shift(period.last, 1)
            ):
                ending[period.last].append(contract.programme)
            if today <= period.last:
                for basis in agreement.bases:
                    users[basis.cells.source].append(contract.programme)
    found = []
    for last, names in ending.items():
        title = f"The cover of {listed(map(workspace.config.title, names), 3)} ends on {last}"
        text = (
            f"{title}, and no renewal is agreed. To renew, edit the cover and run `monitor agree`."
        )
        found.append(
            (
                Notice(
                    "expiring",
                    f"cover {last}",
                    title,
                    text,
                    {"cover_end": last, "programmes": names},
                ),
                names,
            )
        )
    for source, names in users.items():
        try:
            expires = workspace.source(source).credential_expires()
        except MonitorError:
            continue  # The fetch reports a missing source or credential.
        if expires and expires.date() <= shift(today, TOKEN_NOTICE_DAYS):
            title = f"The token for {workspace.config.label(source)} expires on {expires.date()}"
            text = (
                f"{title}. Get a new one from the provider and put it in place, or rain will stop."
            )
            data = {"source": source, "token_expires_at": expires}
            found.append(
                (Notice("expiring", f"token {source} {expires}", title, text, data), names)
            )
    return found
