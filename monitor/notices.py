"""Something to tell people, and the alert that it becomes."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from monitor.jsonable import digest
from monitor.signing import fingerprint_at
from monitor.store import Transaction, ledger, outbox
from monitor.store.outbox import Alert
from monitor.workspace import Workspace

DEMANDS = ("payout", "overdue")  # the kinds of alert that ask for money


def alert_id(kind: str, programme: str, about: str) -> str:
    """It follows from the cause alone, so a restored backup makes the same one."""
    return "msg_" + digest([kind, programme, about])[:32]


@dataclass(frozen=True)
class Notice:
    """`about` tells it from others of its kind. A payout's is the payout id.

    A `title` that starts with the programme's name and a colon is sent with the programme's title.
    """

    kind: str
    about: str
    title: str
    text: str
    data: dict[str, Any]
    day: date | None = None

    def alert(self, workspace: Workspace, programme: str, ledger_head: str) -> Alert:
        key = fingerprint_at(workspace.config.signing_key)
        data = {"programme": programme, **self.data, "ledger_head": ledger_head, "signing_key": key}
        title, text = self.title, f"{self.text}\n\nLedger head, to keep as proof: {ledger_head}"
        if title.startswith(f"{programme}: "):
            title = workspace.config.title(programme) + title.removeprefix(programme)
        if key:
            text += f"\nKey that signs our evidence: {key}"
        if workspace.config.settings.simulated:
            title, text = f"[Simulated] {title}", f"This alert rests on simulated rain.\n\n{text}"
            data["simulated"] = True
        name = alert_id(self.kind, programme, self.about)
        return Alert(name, programme, self.kind, title, text, data, workspace.now(), self.day)


def tell(
    workspace: Workspace, transaction: Transaction, notices: Iterable[tuple[str, Notice]]
) -> None:
    """Put each programme's notice in the outbox, unless it was told before."""
    if notices := list(notices):
        head = ledger.head(transaction).hash
        alerts = [notice.alert(workspace, name, head) for name, notice in notices]
        outbox.add(transaction, each_once(alerts))


def each_once(alerts: Iterable[Alert]) -> list[Alert]:
    """One cause can be met twice in a write, as when a stuck feed spans two agreements."""
    by_id: dict[str, Alert] = {}
    for alert in alerts:
        by_id.setdefault(alert.alert_id, alert)
    return list(by_id.values())
