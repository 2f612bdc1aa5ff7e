"""What a source gives for each set of cells, and what the store has of it."""

import threading
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from datetime import date, datetime
from itertools import pairwise
from typing import Any, Literal, NamedTuple

import numpy as np

from monitor.concurrency.threads import read_ahead
from monitor.days import runs
from monitor.grid import MOST_MM
from monitor.indices.cell_set import CellSet
from monitor.ingest.cells import union
from monitor.settlement.agreement import Reading, reading_key
from monitor.settlement.revisions import pack
from monitor.sources.base import Failure, Known, Rain, Result, Source
from monitor.sources.collect import collect
from monitor.store import Transaction, rain

_VALUES_A_BURST = 2_000_000
_DAYS_A_BURST = 1000


class Arrival(NamedTuple):
    series: str
    packed: bytes
    origin: Rain


@dataclass(frozen=True)
class Wanted:
    """A set of cells, and the days for which its rain is stored."""

    cells: CellSet
    first: date
    last: date


@dataclass(frozen=True)
class StoredDay:
    """What the store has of a day, taking the worst among the series that want it."""

    state: Literal["missing", "incomplete", "preliminary", "final"]
    stamp: str | None = None
    arrived_at: datetime | None = None

    def known(self, stamp: str | None = None) -> Known | None:
        if self.state == "missing":
            return None
        return Known(self.state == "preliminary", stamp or self.stamp)


def feed_name(cells: CellSet, key: str) -> str:
    """Under which the store keeps a feed's queue. `key` is that of its reading."""
    steps = f"{cells.points.lat_step:.3g} {cells.points.lon_step:.3g}"
    return f"{cells.source} {cells.product} {steps} {key}"


class Feed:
    """One download of a day serves every set of cells on the same grid."""

    def __init__(
        self, source: Source[Any], wanted: Sequence[Wanted], reading: Reading | None = None
    ) -> None:
        """`reading` is the agreed one that the source was opened with, if any."""
        self.source, self.wanted = source, wanted
        self.reading_key = reading_key(source.reading if reading is None else reading)
        self.name = feed_name(wanted[0].cells, self.reading_key)
        self.points, places = union([one.cells.points for one in wanted])
        self._places = np.concatenate(places)
        self._edges = np.cumsum([0, *map(len, places)]).tolist()

    def bursts(
        self,
        days: Sequence[date],
        known: dict[date, Known],
        *,
        executor: Executor | None = None,
        stop: threading.Event | None = None,
    ) -> Iterator[list[Result]]:
        """Whatever has come in, as soon as it has: a kill loses little, and commits stay few."""
        most = max(min(_VALUES_A_BURST // len(self.points), _DAYS_A_BURST), 1)

        def produce(halt: threading.Event) -> Iterator[Result]:
            results = collect(self.source, days, self.points, known, executor=executor, stop=halt)
            return map(_unless_impossible, results)

        return read_ahead(produce, most, stop)

    def arrivals(self, results: Iterable[Result]) -> list[Arrival]:
        """A set of cells with no value at all has had nothing arrive."""
        found = []
        for result in results:
            if isinstance(result, Rain):
                values = result.rain_mm[self._places]
                packed = pack(values)
                present = np.logical_or.reduceat(np.isfinite(values), self._edges[:-1]).tolist()
                found += [
                    Arrival(one.cells.series, packed[4 * start : 4 * end], result)
                    for one, (start, end), any_there in zip(
                        self.wanted, pairwise(self._edges), present, strict=True
                    )
                    if any_there and one.first <= result.day <= one.last
                ]
        return found


def _unless_impossible(result: Result) -> Result:
    if isinstance(result, Rain) and any((one.rain_mm > MOST_MM).any() for one in result.layers):
        most_mm = max(np.nanmax(one.rain_mm) for one in result.layers)
        return Failure(
            result.day,
            f"{result.address}: {most_mm:.6g} mm in a day cannot be rain, so the day is not used. "
            "Tell the provider, or check the source's settings.",
        )
    return result


def stored_days(
    transaction: Transaction, wanted: Sequence[Wanted], days: Sequence[date]
) -> dict[date, StoredDay]:
    spans = {one.cells.series: (one.first, one.last) for one in wanted}
    rows: dict[date, list[Any]] = {day: [] for day in days}
    for first, last in runs(days, gap_days=30):
        for row in rain.newest(transaction, spans, first, last):
            if row.day in rows and spans[row.series][0] <= row.day <= spans[row.series][1]:
                rows[row.day].append(row)
    sizes = Counter(spans.values())
    return {
        day: _worst(
            found, sum(size for (first, last), size in sizes.items() if first <= day <= last)
        )
        for day, found in rows.items()
    }


def _worst(rows: list[Any], wanting: int) -> StoredDay:
    if not rows or len(rows) < wanting:
        return StoredDay("missing")
    stamps = {row.stamp for row in rows}
    stamp = stamps.pop() if len(stamps) == 1 else None
    arrived_at = max(row.arrived_at for row in rows)
    if any(row.preliminary for row in rows):
        return StoredDay("preliminary", stamp, arrived_at)
    return StoredDay(
        "incomplete" if any(row.missing_cells for row in rows) else "final", stamp, arrived_at
    )
