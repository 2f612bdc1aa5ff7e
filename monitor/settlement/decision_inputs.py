"""The versions of rain and covariates that one decision reads, as it records them."""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

import numpy as np

from monitor.days import each_day, shift
from monitor.indices.base import IndexInputs
from monitor.indices.season_index import daily_mean_mm
from monitor.settlement.agreement import Agreement, Basis
from monitor.settlement.revisions import CorrectionWindow, Version, Versions, choose, combine

Chosen = tuple[Version, ...]  # the versions of one day that count, in order of precedence
Span = tuple[str, date, date]  # a stored series, and its first and last day

_DAYS_AT_ONCE = 1000


@dataclass(frozen=True)
class DayInputs:
    """One day's window of rain, oldest first, and its value of each covariate.

    A phase that is still running is read only `through` some day. Where the fallback fills a
    phase's gaps, `first_source` is the rain that has them. `longest_dry_days` is the longest dry
    run of the phase's earlier years. It bears on a review, and never on an amount.
    """

    day: date
    rain: tuple[Chosen, ...]
    covariates: tuple[Chosen, ...]
    through: date | None = None
    first_source: tuple[Chosen, ...] = ()
    longest_dry_days: int | None = None

    @cached_property
    def versions(self) -> list[Version]:
        every = (*self.rain, *self.covariates, *self.first_source)
        return [version for chosen in every for version in chosen]

    @property
    def numbers(self) -> str:
        """The version numbers, from which `Reader.as_recorded` finds these inputs again."""
        numbers: dict[str, object] = {
            "rain": _numbers(self.rain),
            "covariates": _numbers(self.covariates),
        }
        if self.through:
            numbers["through"] = str(self.through)
        if self.longest_dry_days is not None:
            numbers["longest_dry_days"] = self.longest_dry_days
        if self.first_source:
            numbers["first_source"] = _numbers(self.first_source)
        return json.dumps(numbers, separators=(",", ":"))

    @property
    def hash(self) -> str:
        joined = "".join(version.fingerprint for version in self.versions)
        return hashlib.sha256(joined.encode()).hexdigest()


@dataclass(frozen=True)
class Reader:
    """Finds the inputs of days under one agreement, for its first source or for its fallback."""

    agreement: Agreement
    fallback: bool = False

    @classmethod
    def all(cls, agreement: Agreement) -> list["Reader"]:
        if agreement.fallback:
            return [cls(agreement), cls(agreement, fallback=True)]
        return [cls(agreement)]

    @cached_property
    def basis(self) -> Basis:
        return self.agreement.basis(fallback=self.fallback)

    @cached_property
    def _filled(self) -> "Reader | None":
        """A fallback decides a day in the first source's place, but only fills a phase's gaps."""
        return Reader(self.agreement) if self.fallback and self.basis.season else None

    @cached_property
    def _stored_as(self) -> dict[str | None, str]:
        """The stored series for each name that the index uses."""
        found: dict[str | None, str] = {None: self.basis.cells.series}
        for covariate in self.basis.index.covariates:
            found[covariate.name] = self.agreement.covariate_series(self.basis, covariate.name)
        return found

    def needs(self, first: date, last: date) -> list[Span]:
        """What the days from `first` to `last` read: the rain, and then each covariate."""
        index = self.basis.index
        own = [
            (self._stored_as[earliest.series], earliest.first, latest.last)
            for earliest, latest in zip(index.needs(first), index.needs(last), strict=True)
        ]
        return own + self._filled.needs(first, last) if self._filled else own

    def touched(self, series: str, day: date) -> list[date]:
        """The days whose decisions read this day of a stored series."""
        name = next((name for name, key in self._stored_as.items() if key == series), None)
        return self.basis.index.readers(name, day)

    def read(
        self,
        stored: Versions,
        day: date,
        corrections: CorrectionWindow | None,
        closed: Mapping[date, CorrectionWindow] | None = None,
        through: date | None = None,
    ) -> DayInputs:
        """`closed` gives earlier days whose own correction windows may have closed."""
        final = self.agreement.cover.settle_on == "final"
        rain, covariates = self._versions(stored, day)
        unread = (self.last_read(day) - through).days if through else 0
        if unread > 0:
            rain[-unread:] = [[]] * unread
        limits = [corrections] * len(rain)
        for earlier, its_own in (closed or {}).items():
            days_back = (day - earlier).days
            if self.agreement.cover.event_gap_days < days_back < len(rain):
                limits[-1 - days_back] = its_own.within(corrections) if corrections else its_own
        inputs = DayInputs(
            day,
            tuple(choose(*each, final=final) for each in zip(rain, limits, strict=True)),
            tuple(choose(versions, corrections, final=final) for versions in covariates),
            through if unread > 0 else None,
        )
        if self._filled is None:
            return inputs
        first = self._filled.read(stored, day, corrections, through=through)
        if final:  # The fallback's final rain also stands in for rain that stays preliminary.
            finals = (() if any(one.preliminary for one in each) else each for each in first.rain)
            first = replace(first, rain=tuple(finals))
        gaps = np.isnan(daily_mean_mm(self._filled.for_index([first])))
        filling = tuple(
            chosen if gap else () for chosen, gap in zip(inputs.rain, gaps, strict=True)
        )
        return replace(inputs, rain=filling, first_source=first.rain)

    def last_read(self, day: date) -> date:
        """The last day of rain that a day's decision reads."""
        return self.basis.index.needs(day)[0].last if self.basis.season else day

    def as_recorded(self, stored: Versions, day: date, numbers: str) -> DayInputs:
        """A version that is gone is left out, and so changes the hash."""
        wanted = json.loads(numbers)
        rain, covariates = self._versions(stored, day)
        first_source = self._filled._versions(stored, day)[0] if self._filled else []
        return DayInputs(
            day,
            _numbered(rain, wanted["rain"]),
            _numbered(covariates, wanted["covariates"]),
            date.fromisoformat(wanted["through"]) if "through" in wanted else None,
            _numbered(first_source, wanted.get("first_source", [])),
            wanted.get("longest_dry_days"),
        )

    def _versions(self, stored: Versions, day: date) -> tuple[list[list[Version]], ...]:
        rain, *covariates = self.basis.index.needs(day)
        days = stored.get(self._stored_as[None], {})
        return (
            [days.get(one, []) for one in each_day(rain.first, rain.last)],
            [stored.get(self._stored_as[name], {}).get(one, []) for name, one, _ in covariates],
        )

    def for_index(self, run: Sequence[DayInputs]) -> IndexInputs:
        """One of `consistent_runs` as arrays, whose last rows are the run's days."""
        index, cells = self.basis.index, self.basis.cells
        days = [*run[0].rain[:-1], *(inputs.rain[-1] for inputs in run)]
        rain_mm = np.full((len(days), len(cells)), np.nan, dtype=np.float32)
        for row, chosen in enumerate(days):
            if chosen:
                rain_mm[row] = combine(chosen, self.basis.review_above_mm)
        series = {covariate.name: np.full(len(days), np.nan) for covariate in index.covariates}
        for row, inputs in enumerate(run, start=len(days) - len(run)):
            for values, chosen in zip(series.values(), inputs.covariates, strict=True):
                if chosen:
                    values[row] = combine(chosen)[0]
        first_day, first_source = shift(self.last_read(run[-1].day), 1 - len(days)), None
        if self._filled:
            first_source = self._filled.for_index(
                [replace(one, rain=one.first_source) for one in run]
            )
        cover = self.agreement.cover
        return IndexInputs(
            first_day,
            rain_mm,
            cells.weights,
            cover.min_coverage,
            series,
            cover.coverage,
            first_source,
        )


def _numbers(days: tuple[Chosen, ...]) -> list[list[int]]:
    return [[version.version for version in chosen] for chosen in days]


def _numbered(days: list[list[Version]], numbers: list[list[int]]) -> tuple[Chosen, ...]:
    found = []
    for versions, wanted in zip(days, numbers, strict=True):
        by_number = {version.version: version for version in versions}
        found.append(tuple(by_number[number] for number in wanted if number in by_number))
    return tuple(found)


def consistent_runs(every: Sequence[DayInputs]) -> Iterator[list[DayInputs]]:
    """Consecutive days that read the same versions of the rain they share, to evaluate at once."""
    run: list[DayInputs] = []
    for inputs in every:
        if run and (len(run) == _DAYS_AT_ONCE or not _follows(run[-1], inputs)):
            yield run
            run = []
        run.append(inputs)
    if run:
        yield run


def _follows(earlier: DayInputs, later: DayInputs) -> bool:
    return (later.day - earlier.day).days == 1 and later.rain[:-1] == earlier.rain[1:]
