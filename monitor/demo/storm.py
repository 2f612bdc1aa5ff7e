"""The last chapter: a made-up storm that ended yesterday, over a cover for each parish.

It is dated by the real clock, so that the pages show it as the morning after.
"""

from collections.abc import Callable
from datetime import date

from monitor.clock import ManualClock
from monitor.daemon.scheduler import run_once
from monitor.days import shift
from monitor.demo.folder import PROGRAMME, RAIN_FOLDER
from monitor.demo.rain import SimulatedRain
from monitor.demo.receiver import Receiver
from monitor.demo.season import morning_after
from monitor.documents.language import Language
from monitor.documents.payout_notice import notice_html
from monitor.errors import MonitorError
from monitor.ledger.agree import freeze, propose
from monitor.ledger.overlaps import Ground
from monitor.ledger.safekeeping import keep_safe
from monitor.ledger.transfers import Transfer, record_transfers
from monitor.phrases import count, listed, totals
from monitor.queries.storm_desk import Desk
from monitor.store.ledger import Row
from monitor.workspace import Workspace

COVERED_DAYS = 30  # up to the storm's last
_REFERENCE = "DEMO-0001"


class Storm:
    """`start` is the first day of the parishes' covers."""

    def __init__(self, workspace: Workspace, start: date, tell: Callable[[str], None]) -> None:
        self._workspace, self._start, self._tell = workspace, start, tell
        self._folder = workspace.config.folder

    def agree(self) -> None:
        config = self._workspace.config
        with Workspace(config, ManualClock(morning_after(shift(self._start, -2)))) as earlier:
            ground = Ground(earlier)
            for name in sorted(config.programmes.keys() - {PROGRAMME}):
                freeze(earlier, propose(earlier, name, "demo", ground))
            keep_safe(earlier)

    def strike(self, rain: SimulatedRain, receiver: Receiver) -> Row:
        """Gives the largest payout that the receiver was told of."""
        first, last = shift(self._start, -2), shift(self._start, COVERED_DAYS - 1)
        rain.write_eastern_storm(self._folder / RAIN_FOLDER, first, last)
        earlier = set(receiver.messages)
        if problems := run_once(self._workspace):
            raise MonitorError("\n".join(problems))
        lines, title = Desk(self._workspace).lines, self._workspace.config.title
        for state in ("triggered", "watch", "quiet"):
            titles = [title(line.name) for line in lines if line.state == state]
            self._tell(f"   {state:<9}  {listed(titles, len(titles))}")
        alerts = [alert for key, alert in receiver.messages.items() if key not in earlier]
        payouts = [alert["data"] for alert in alerts if alert["type"] == "payout"]
        self._tell(
            f"   >> {count(len(payouts), 'alert')} received and verified: simulated payouts of "
            f"{totals(payouts)} in all."
        )
        return min(payouts, key=lambda payout: (-payout["amount"], payout["payout_id"]))

    def notify(self, payout: Row) -> None:
        path, english = self._folder / "notice.html", Language("en", self._folder / "translations")
        path.write_text(notice_html(self._workspace, payout["payout_id"], english), "utf-8")
        title = self._workspace.config.title(payout["programme"])
        self._tell(f"   {totals([payout])} is due to {title}: {path}")

    def transfer(self, payout: Row) -> None:
        transfer = Transfer(payout["payout_id"], _REFERENCE, self._workspace.today())
        record_transfers(self._workspace, [transfer], "demo")
        self._tell(f"   {transfer.payout_id} went on {transfer.day}, as {_REFERENCE} (made up).")
