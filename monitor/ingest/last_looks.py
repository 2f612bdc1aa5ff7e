"""Asking a provider once more for a day, while a correction of it can still count."""

from datetime import date, datetime, timedelta

from monitor.days import each_day
from monitor.ingest.watches import Watch
from monitor.settlement.revisions import phase_closes
from monitor.store import Transaction, conditions, decisions
from monitor.store.conditions import Condition

_NOTICE = timedelta(hours=3)
_BOOKMARK = "last_look"


def closing_soon(transaction: Transaction, source: str, watch: Watch, now: datetime) -> set[date]:
    """The days whose correction window or review has come near its end since the last call.

    Where cycles are far apart, as from cron, "near" is any time before the next but one.
    """
    before = conditions.current(transaction, _BOOKMARK).get(watch.feed)
    conditions.record(transaction, [Condition(_BOOKMARK, watch.feed, "", now)])
    if before and before.since <= now:
        after, through = before.since + _NOTICE, now + max(_NOTICE, (now - before.since) * 1.5)
    else:
        after, through = now, now + _NOTICE
    days = decisions.reviews_ending(transaction, source, after, through)
    reviewed = set(days)
    for first, last, correction_days in watch.phases:
        if first in reviewed or after < phase_closes(last, correction_days) <= through:
            days.update(each_day(first, min(last, now.date())))
    for window in map(timedelta, watch.correction_days):
        days |= decisions.days_settled(transaction, source, after - window, through - window)
    return days
