"""Files that come back with their stored rain multiplied by a factor between two units."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from monitor.days import each_day, runs, shift
from monitor.ingest.versions import Feed, stored_days
from monitor.settlement.revisions import Values
from monitor.sources.base import Failure, Holding, Rain, Result
from monitor.sources.collect import collect
from monitor.store import rain
from monitor.workspace import Workspace

# Tenths, cm and metres; inches and their hundredths; rates by 3 hours, hour, half hour and second.
_RATIOS = (10, 100, 1000, 25.4, 2.54, 254, 0.254, 8, 24, 48, 3600, 86_400)
_FACTORS = (*_RATIOS, *(1 / ratio for ratio in _RATIOS))
_ROUNDING = 0.025
_WET_MM = 1
_LEAST_DAYS = 3  # Fewer are ordinary corrections.
_SHORT_FILE_DAYS = 7
_EARLIER_DAYS = 31
_DAYS_COMPARED = 366


def find_slips(
    workspace: Workspace, feed: Feed, holdings: Sequence[Holding], days: Collection[date]
) -> dict[str, str]:
    """Of the files that bear on these days, why each that has slipped cannot be used.

    A file is judged whole, before any of its days is stored. Short files are judged together.
    """
    if not (holdings and days):
        return {}
    # Nobody asks for the days before a cover, but in its first weeks they are all the evidence.
    start = min(one.first for one in feed.wanted)
    asked = runs({*days, *each_day(shift(min(days), -_EARLIER_DAYS), shift(start, -1))})
    spans = {
        one.address: each_day(one.first_day, one.last_day)
        for one in holdings
        if one.first_day
        and one.last_day
        and any(one.first_day <= last and first <= one.last_day for first, last in asked)
    }
    short = {address: span for address, span in spans.items() if len(span) < _SHORT_FILE_DAYS}
    groups = [short, *({address: spans[address]} for address in spans.keys() - short.keys())]
    found = {}
    for group in groups:
        factor, unchanged = _compare(workspace, feed, group)
        for address, span in group.items() if factor else ():
            if not unchanged.issuperset(span):
                found[address] = (
                    f"{address}: stored rain has come back {factor:.4g} times as large, as if the "
                    "units had changed, so this file is not used. Put back the earlier units or "
                    "their label. If the new numbers are the true ones, store them with "
                    "`monitor backfill --again`."
                )
    return found


def unless_slipped(results: list[Result], slips: Mapping[str, str]) -> list[Result]:
    def checked(result: Result) -> Result:
        for layer in result.layers if isinstance(result, Rain) else ():
            for part in layer.parts:
                if part.address in slips:
                    return Failure(result.day, slips[part.address], bad_input=True)
        return result

    return list(map(checked, results))


def _compare(
    workspace: Workspace, feed: Feed, files: Mapping[str, list[date]]
) -> tuple[float | None, set[date]]:
    """The factor, if there is one, and the days that are as they were stored."""
    days = sorted({day for span in files.values() for day in span})
    if len(days) < _LEAST_DAYS or not workspace.store.exists:
        return None, set()
    wanted = [replace(one, first=date.min, last=date.max) for one in feed.wanted]
    series = {one.cells.series for one in wanted}
    with workspace.store.read() as transaction:
        rows = [
            row
            for span in runs(days, gap_days=31)
            for row in rain.newest(transaction, series, *span)
            if row.reading in (feed.reading_key, None)
        ]
        days = sorted({row.day for row in rows}.intersection(days))[-_DAYS_COMPARED:]
        if len(days) < _LEAST_DAYS:
            return None, set()
        states = stored_days(transaction, wanted, days)
        spans = [(key, *span) for key in series for span in runs(days, gap_days=31)]
        stored = rain.versions_for(transaction, spans)
    known = {day: found for day, has in states.items() if (found := has.known())}
    results = [
        result
        for result in collect(feed.source, days, feed.points, known)
        if isinstance(result, Rain) and any(part.address in files for part in result.parts)
    ]
    comparable, unchanged = {(row.series, row.day) for row in rows}, set(days)
    pairs: dict[str, list[tuple[Values, Values]]] = {}
    for key, packed, origin in Feed(feed.source, wanted).arrivals(results):
        if (key, origin.day) in comparable:
            old = stored[key][origin.day][-1]
            if old.packed != packed:
                unchanged.discard(origin.day)
            # A day that stays as it was speaks for its own file, and not for the others.
            if old.packed != packed or len(files) == 1:
                pairs.setdefault(key, []).append((old.values, np.frombuffer(packed, "<f4")))
    return next(filter(None, map(_factor, pairs.values())), None), unchanged


def _factor(pairs: list[tuple[Values, Values]]) -> float | None:
    """That of most of the wet days in any one cell: a single gauge can lose its units."""
    old, new = np.array(pairs).swapaxes(0, 1)
    wet = np.maximum(old, new) >= _WET_MM
    revised = (wet & (old != new)).sum(axis=0) >= _LEAST_DAYS
    old, new, wet = old[:, revised], new[:, revised], wet[:, revised]
    for factor in _FACTORS:
        scaled = (wet & np.isclose(new, old * factor, rtol=_ROUNDING, atol=0)).sum(axis=0)
        if np.any((scaled >= _LEAST_DAYS) & (2 * scaled > wet.sum(axis=0))):
            return factor
    return None
