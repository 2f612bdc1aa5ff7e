"""Which source decides a day: the first whenever it can, and else the fallback, after a wait."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta

from monitor.settlement.agreement import Agreement
from monitor.settlement.cover import Cover
from monitor.settlement.decision import Decision, History, decide
from monitor.settlement.decision_inputs import DayInputs, Reader
from monitor.settlement.overdue import last_overdue_day
from monitor.settlement.review import start_review
from monitor.settlement.revisions import (
    CorrectionWindow,
    Versions,
    corrected_late,
    correction_window,
)


def decide_days(
    agreement: Agreement,
    days: list[date],
    stored: Versions,
    history: History,
    now: datetime,
    through: date | None = None,
    longest_dry_days: Mapping[date, int | None] | None = None,
) -> list[Decision]:
    """`through` is the last day that is due. A phase that ends later is still running."""
    longest = longest_dry_days or {}

    def decide_with(reader: Reader, some: list[date]) -> dict[date, Decision]:
        every = read_in_time(reader, some, stored, history, through)
        if longest:
            every = [replace(one, longest_dry_days=longest.get(one.day)) for one in every]
        return dict(zip(some, decide(reader, every, now), strict=True))

    reader = Reader(agreement)
    found = decide_with(reader, days)
    if agreement.fallback:
        waited = [
            day
            for day, decision in found.items()
            if _lacks_rain(decision)
            and _has_waited(agreement.cover, reader.last_read(day), history.get(day, []), now)
        ]
        second = Reader(agreement, fallback=True)
        for day, decision in decide_with(second, waited).items():
            if _settles_more(decision, found[day]):
                found[day] = decision
    return [
        start_review(decision, history.get(day, []), agreement.cover.review_days, now)
        for day, decision in found.items()
    ]


def waited_since(cover: Cover, now: datetime) -> datetime:
    """A day that has been undetermined since this moment, or longer, goes to the fallback."""
    return now - timedelta(cover.fallback_after_days)


def _lacks_rain(decision: Decision) -> bool:
    return decision.is_open and not decision.is_running


def _settles_more(second: Decision, first: Decision) -> bool:
    """A phase that already pays a part takes the fallback only if that fills a gap."""
    if second.outcome == "undetermined":
        return False
    return first.outcome == "undetermined" or second.coverage > first.coverage


def read_in_time(
    reader: Reader,
    days: list[date],
    stored: Versions,
    history: History,
    through: date | None = None,
) -> list[DayInputs]:
    """Each day's inputs, without the corrections that came too late for it."""
    correction_days = reader.agreement.cover.correction_days

    def window(day: date) -> CorrectionWindow | None:
        earlier = history.get(day, [])
        phase_ends = reader.last_read(day) if reader.basis.season else None
        found = correction_window(earlier, correction_days, phase_ends)
        if found and phase_ends and earlier[0].agreement == reader.agreement.hash:
            first = Reader(reader.agreement, earlier[0].fallback)
            taken = first.as_recorded(stored, day, earlier[0].inputs).versions
            return found._replace(taken=frozenset(taken))
        return found

    series = {} if reader.basis.season else stored.get(reader.basis.cells.series, {})
    closed = {day: own for day in corrected_late(series, correction_days) if (own := window(day))}
    return [reader.read(stored, day, window(day), closed, through) for day in days]


def _has_waited(cover: Cover, day: date, decisions: Sequence[Decision], now: datetime) -> bool:
    """Whether the first source has been unable to decide the day for long enough."""
    moments = []
    for decision in reversed(decisions):
        if not (_lacks_rain(decision) or decision.fallback):
            break
        moments.append(decision.decided_at)
    since = min(moments, default=now)
    if since > now:  # The clock was fast then, so count from when the day became overdue.
        return day <= last_overdue_day(cover, waited_since(cover, now).date())
    return since <= waited_since(cover, now)
