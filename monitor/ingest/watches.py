"""Which rain the agreements want, from which source, and read in which way."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date

from monitor.days import shift
from monitor.ingest.versions import Wanted, feed_name
from monitor.settlement.agreed_reading import AgreedReadings
from monitor.settlement.agreement import Agreement, Reading
from monitor.settlement.contract import Contract, Period
from monitor.store import fetching
from monitor.workspace import Workspace


@dataclass
class Watch:
    """What the agreements want of one source's product, on one grid and under one reading."""

    feed: str
    product: str
    reading: Reading | None
    wanted: dict[str, Wanted] = field(default_factory=dict)  # by series
    correction_days: set[int] = field(default_factory=set)
    phases: set[tuple[date, date, int]] = field(default_factory=set)  # first, last, correction_days
    live: bool = False  # trouble with a finished cover, or a replaced reading, is no longer news

    @property
    def last_day(self) -> date:
        return max(one.last for one in self.wanted.values())

    def want(self, new: Wanted) -> None:
        old = self.wanted.get(new.cells.series, new)
        first, last = min(old.first, new.first), max(old.last, new.last)
        self.wanted[new.cells.series] = Wanted(new.cells, first, last)

    def look_again_for(self, agreement: Agreement, period: Period) -> None:
        days, calendar = agreement.cover.correction_days, agreement.terms.calendar
        if calendar is None:
            self.correction_days.add(days)
            return
        for year in calendar.years_within(period.first, period.last):
            self.phases |= {(phase.first, phase.last, days) for phase in calendar.season(year)}


def watches(
    contracts: Iterable[Contract], readings: AgreedReadings, live: set[str], today: date
) -> dict[str, dict[str, Watch]]:
    """Source -> feed -> watch. Late rain counts for ever, so finished covers are watched too.

    A series is watched under each reading that it ever had, because its stored days keep theirs.
    """
    found: dict[str, dict[str, Watch]] = defaultdict(dict)
    for contract in contracts:
        for period, agreement in contract.in_force():
            current = agreement is contract.nearest(today) or period.last >= today
            for basis in agreement.bases:
                cells, first = basis.cells, shift(period.first, 1 - basis.index.window_days)
                its: Mapping[str, Reading | None] = readings.of(cells.series) or {"": None}
                for key, reading in its.items():
                    feed = feed_name(cells, key)
                    if feed not in found[cells.source]:
                        found[cells.source][feed] = Watch(feed, cells.product, reading)
                    watch, last = found[cells.source][feed], period.last
                    if replaced_on := readings.replaced_on(cells.series, key):
                        last = min(last, replaced_on)
                    else:
                        watch.live |= current and contract.programme in live
                    watch.want(Wanted(cells, first, max(first, last)))
                    watch.look_again_for(agreement, period)
    return found


def forget_unwanted(workspace: Workspace, source: str, feeds: Mapping[str, Watch]) -> None:
    """Rain that nobody wants is not stored, so its days must be new again if someone does.

    So must days after today, which only a fast clock can have queued.
    """
    with workspace.store.read() as transaction:
        every = fetching.watching_feeds(transaction, source)
        watched = {feed: fetching.watched(transaction, feed) for feed in every}
    today = workspace.today()
    for feed, before in watched.items():
        wanted, kept = feeds[feed].wanted if feed in feeds else {}, {}
        for series, (first, last) in before.items():
            if one := wanted.get(series):
                first, last = max(first, one.first), min(last, one.last, today)
                if first <= last:
                    kept[series] = first, last
        if kept != before:
            with workspace.store.write() as transaction:
                fetching.unwatch(transaction, feed, before.keys() - kept.keys())
                fetching.set_watched(transaction, feed, kept)
