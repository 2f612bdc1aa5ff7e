"""What people are told of rain that is doubted: held for review, stuck, or written too early."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime

from monitor.days import runs
from monitor.ingest.intake import Refusal
from monitor.notices import Notice
from monitor.phrases import count, listed, spans, typed
from monitor.settlement.contract import Contract
from monitor.settlement.decision import decide
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.events import Event
from monitor.store import Transaction, rain
from monitor.workspace import Workspace

_CELLS_IN_DATA = 100


def about_review(programme: str, event: Event) -> Notice | None:
    """None unless the event would earn less without its suspect cells."""
    cover, days = event.terms.cover, event.days.values()
    if event.hold and (later := [day.day for day in days if event.follows_a_void(day)]):
        return _after_a_void(programme, event, later)
    sound = max(
        event.worth(day)
        if day.manual or day.lost
        else min(event.sound_worth(day), event.worth(day))
        for day in days
    )
    if cover.review_days == 0 or sound >= event.amount:
        return None
    found = {cell for day in days if day.review and not day.manual for cell in day.review.cells}
    cells = sorted(found, key=lambda cell: (-cell.rain_mm, cell))
    if not cells:
        return None
    day, until = cells[0].day, event.hold.held_until if event.hold else None
    named = (
        f"{cell.rain_mm:g} mm on {cell.day} at latitude {cell.lat:g}, longitude {cell.lon:g}"
        for cell in cells
    )
    lines = [
        f"The event of {event.start} earns {cover.money(event.amount)}, and would earn "
        f"{cover.money(sound)} without {count(len(cells), 'value')} so high that the data may be "
        f"wrong: {listed(named, separator='; ')}."
    ]
    if until:
        lines.append(
            f"{cover.money(event.reserved)} is held for review, until {until:%Y-%m-%d %H:%M} UTC. "
            "Do not pay yet. If the rain is wrong, have the file give the true value by then, or "
            "settle the day with `monitor determine`. Removing the file, or changing how it is "
            "read, does not withdraw stored rain. Otherwise it falls due."
        )
    elif cover.review_days is None:
        lines.append("This agreement holds nothing for review. Check the rain before you pay.")
    lines.append(f"Details: monitor explain {typed(programme)} {day}")
    data = {
        "day": day,
        "reason": "extreme_rain",
        "event_id": event.event_id,
        "cells": [cell._asdict() for cell in cells[:_CELLS_IN_DATA]],
        "amount": cover.major(event.reserved if until else event.amount),
        "currency": cover.currency,
        "held_until": until,
    }
    title = "a payout is held, because its rain is suspect" if until else "suspect rain triggered"
    about = f"{event.event_id} {sorted(cell[:3] for cell in cells)} {until}"
    return Notice("suspect", about, f"{programme}: {title}", "\n".join(lines), data, day)


def _after_a_void(programme: str, event: Event, days: list[date]) -> Notice:
    cover, until = event.terms.cover, event.hold and event.hold.held_until
    text = (
        f"A payout for the flood of {event.start} was voided, and {spans(days)} triggered too, "
        f"perhaps only on the same rain. {cover.money(event.reserved)} is held for review, until "
        f"{until:%Y-%m-%d %H:%M} UTC. If that rain is wrong, correct it by then, or settle these "
        "days with `monitor determine`. Otherwise it falls due."
    )
    data = {
        "day": days[0],
        "reason": "after_void",
        "event_id": event.event_id,
        "amount": cover.major(event.reserved),
        "currency": cover.currency,
        "held_until": until,
    }
    title = f"{programme}: a voided flood has triggered again"
    return Notice("suspect", f"{event.event_id} {days} {until}", title, text, data, days[0])


def about_refusals(
    workspace: Workspace,
    transaction: Transaction,
    contracts: Iterable[Contract],
    refusals: list[Refusal],
) -> Iterator[tuple[str, Notice]]:
    """Each programme hears of its own series."""
    by_series, now = defaultdict(list), workspace.now()
    for refusal in refusals:
        by_series[refusal.version.series].append(refusal)
    for contract in contracts:
        for period, agreement in contract.in_force():
            for reader in Reader.all(agreement):
                its = by_series.get(reader.basis.cells.series, [])
                stuck = [one for one in its if one.stuck_since and one.version.day in period]
                for since in {one.stuck_since for one in stuck}:
                    days = [one.version.day for one in stuck if one.stuck_since == since]
                    label = workspace.config.label(reader.basis.cells.source)
                    yield contract.programme, _stuck(reader, label, since, days)
                early = [one for one in its if not one.stuck_since]
                days = [
                    day for day in _would_trigger(transaction, reader, early, now) if day in period
                ]
                if days:
                    yield contract.programme, _early(reader, days, early)


def _would_trigger(
    transaction: Transaction, reader: Reader, early: list[Refusal], now: datetime
) -> list[date]:
    """The days that would trigger if the ignored values were stored, and do not without them."""
    if not early:
        return []
    series = reader.basis.cells.series
    days = sorted({day for one in early for day in reader.touched(series, one.version.day)})
    if not days:
        return []
    stored = rain.versions_for(transaction, reader.needs(days[0], days[-1]))

    def above() -> set[date]:
        found = decide(reader, [reader.read(stored, day, None) for day in days], now)
        known = ((one.day, one.value) for one in found if one.value is not None)
        return {day for day, value in known if reader.basis.schedule.on(day).triggers(value)}

    without = above()
    for one in early:
        stored[series].setdefault(one.version.day, []).append(one.version)
    return sorted(above() - without)


def _stuck(reader: Reader, label: str, since: date | None, days: list[date]) -> Notice:
    name, source = reader.agreement.programme, reader.basis.cells.source
    text = (
        f"The source {label} has given the very same rain, day after day, since {since}. It looks "
        f"stuck, so {spans(days)} and any further repeats count as missing. The first days of the "
        "run were used, and may be wrong too. Check the source, and supply the true rain."
    )
    data = {"day": days[0], "reason": "stuck_feed", "source": source, "spans": runs(days)}
    return Notice(
        "suspect", f"stuck {source} {since}", f"{name}: {label} is stuck", text, data, days[0]
    )


def _early(reader: Reader, days: list[date], early: list[Refusal]) -> Notice:
    name, source = reader.agreement.programme, reader.basis.cells.source
    text = (
        f"{listed(dict.fromkeys(one.version.address for one in early), 3)} would make "
        f"{spans(days)} trigger, but was written before that rain had fallen. It may be a "
        "forecast, so it is ignored. It counts once the file is written again after the day has "
        "ended. If it is observed rain already, check the clock, and touch the file."
    )
    data = {"day": days[0], "reason": "written_early", "source": source, "spans": runs(days)}
    title = f"{name}: rain that was written before it fell is ignored"
    return Notice("suspect", f"early {source} {days[0]} {days[-1]}", title, text, data, days[0])
