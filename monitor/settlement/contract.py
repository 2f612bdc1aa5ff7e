"""Which agreement governs which days, and how new terms and endings may change that."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from itertools import pairwise
from typing import Any

from monitor.days import shift
from monitor.errors import InputError
from monitor.phrases import spans
from monitor.seasons import PhaseDates
from monitor.settlement.agreement import Agreement, Draft
from monitor.settlement.cover import DEFAULT_REVIEW_DAYS, Cover, Terms
from monitor.settlement.season_dates import first_day_between_seasons, lost_by_ending


@dataclass(frozen=True)
class Period:
    agreement: str
    first: date
    last: date

    @classmethod
    def of(cls, agreement: Agreement) -> "Period":
        """The days that it was made for."""
        return cls(agreement.hash, agreement.in_force_from, agreement.cover.end)

    def __contains__(self, day: date) -> bool:
        return self.first <= day <= self.last

    def overlaps(self, first: date, last: date) -> bool:
        return max(self.first, first) <= min(self.last, last)


@dataclass(frozen=True)
class Ending:
    last_day: date
    ended_by: str
    reason: str
    created_at: datetime

    @classmethod
    def from_dict(cls, saved: Mapping[str, Any]) -> "Ending":
        return cls(saved["last_day"], saved["ended_by"], saved["reason"], saved["created_at"])


@dataclass
class Contract:
    """A programme's agreements in the order that they were made, and the days that each governs."""

    programme: str
    agreements: dict[str, Agreement] = field(default_factory=dict)
    periods: list[Period] = field(default_factory=list)
    endings: list[Ending] = field(default_factory=list)

    def add(self, agreement: Agreement) -> None:
        """Each earlier agreement that this one overlaps ends the day before this one starts."""
        new = Period.of(agreement)
        periods = [new]
        for old in self.periods:
            if old.overlaps(new.first, new.last):
                old = replace(old, last=shift(new.first, -1))
            periods.append(old)
        self.agreements[agreement.hash] = agreement
        self._keep(periods)

    def end(self, ending: Ending) -> None:
        """Renewals that were already agreed end too."""
        self.endings.append(ending)
        self._keep(replace(one, last=min(one.last, ending.last_day)) for one in self.periods)

    def _keep(self, periods: Iterable[Period]) -> None:
        with_days = (period for period in periods if period.first <= period.last)
        self.periods = sorted(with_days, key=lambda period: period.first)

    @property
    def newest(self) -> Agreement:
        return next(reversed(self.agreements.values()))

    @property
    def terms(self) -> dict[str, Terms]:
        return {key: agreement.terms for key, agreement in self.agreements.items()}

    @property
    def sources(self) -> set[str]:
        return {basis.cells.source for _, agreement in self.in_force() for basis in agreement.bases}

    @property
    def first_sources(self) -> set[str]:
        return {agreement.primary.cells.source for _, agreement in self.in_force()}

    def in_force(self) -> Iterator[tuple[Period, Agreement]]:
        return ((period, self.agreements[period.agreement]) for period in self.periods)

    def on(self, day: date) -> Agreement | None:
        return next((agreement for period, agreement in self.in_force() if day in period), None)

    def nearest(self, day: date) -> Agreement:
        """The agreement in force on a day; or else the next to be; or else the last that was."""
        for period, agreement in self.in_force():
            if day <= period.last:
                return agreement
        return self.agreements[self.periods[-1].agreement] if self.periods else self.newest

    def is_live(self, today: date, decided_through: Mapping[str, date]) -> bool:
        """Whether any covered day is yet to come or yet to be decided. The keys are agreements."""
        return any(
            period.last >= today or decided_through.get(period.agreement, date.min) < period.last
            for period in self.periods
        )

    def undecided(self, day: date) -> InputError:
        """Why a day has no decision."""
        if (agreement := self.on(day)) is None:
            return InputError(
                f"{day} has no decision, because it is outside the cover: {self.programme} covers "
                f"{self.describe_days()}."
            )
        if calendar := agreement.terms.calendar:
            return InputError(_about_phase(calendar.phase_on(day), day))
        return InputError(
            f"{day} has no decision yet. It is decided when its rain arrives or is overdue, by "
            "`monitor run`."
        )

    def describe_days(self) -> str:
        spans = [f"{period.first} to {period.last}" for period in self.periods]
        return ", ".join(spans) or "no day"


def _about_phase(phase: PhaseDates | None, day: date) -> str:
    if phase is None:
        return f"{day} has no decision, because it is in no phase of the season."
    if day != phase.first:
        return f"A phase is decided as a whole, under its first day. Name {phase.first}."
    return (
        f"The phase that begins on {day} has no decision yet. It settles after {phase.last}, or "
        "once its full amount is certain. `monitor status` shows how it stands."
    )


class RefusedCover(InputError):
    """The message is about a setting of the cover, and leaves the heading to the caller."""


def sign(
    contract: Contract, draft: Draft, by: str, now: datetime, last_known: date | None
) -> Agreement:
    """The agreement that the draft would become if it were made now.

    `last_known` is the last day that has rain or an outcome. However slow the clock, new terms
    take no day up to it from earlier ones.
    """
    cover = draft.cover
    _refuse_another_kind(contract, draft)
    if cover.review_days is None:
        cover = replace(cover, review_days=DEFAULT_REVIEW_DAYS)
    replaced = [
        earlier.cover
        for period, earlier in contract.in_force()
        if period.overlaps(cover.start, cover.end)
    ]
    first = cover.start
    if replaced:
        first = max(cover.start, shift(max(now.date(), last_known or date.min), 1))
        first = _after_any_season(contract, draft, first)
    elif around := cover_around(contract, cover):
        cover = replace(cover, years_from=around.years_from or around.start)
        replaced = [around]
    for earlier_cover in replaced:
        _refuse_change_in_mid_year(earlier_cover, cover, first)
    return replace(draft, cover=cover).signed(first, by, now)


def _refuse_another_kind(contract: Contract, draft: Draft) -> None:
    if contract.agreements and bool(contract.newest.terms.calendar) != bool(draft.terms.calendar):
        raise RefusedCover(
            f"{contract.programme} cannot change between a season cover and a cover of single "
            "events. Declare the new cover as another programme, and stop this one with "
            "`monitor end`."
        )


def _after_any_season(contract: Contract, draft: Draft, first: date) -> date:
    """A season keeps the terms that it began under, so new ones wait for the next."""
    calendar, end = draft.terms.calendar, draft.cover.end
    if calendar is None:
        return first
    earlier = (one.terms.calendar for period, one in contract.in_force() if period.last >= first)
    day = first_day_between_seasons([calendar, *filter(None, earlier)], first, end)
    if not calendar.years_within(day, end):
        raise RefusedCover(
            f"a season that has begun keeps its terms, so new ones could start on {day} at the "
            f"earliest, and end = {end} leaves them no whole season. Put the terms back, or give "
            "start and end for a later season."
        )
    return day


def cover_around(contract: Contract, filler: Cover) -> Cover | None:
    """For a cover that fills days left out of a policy: the cover whose policy year it shares."""
    if any(period.overlaps(filler.start, filler.end) for period in contract.periods):
        return None
    earlier = [one.cover for period, one in contract.in_force() if period.last < filler.start]
    later = [one.cover for period, one in contract.in_force() if period.first > filler.end]
    if later and later[0].start <= filler.start:
        return later[0]
    return earlier[-1] if earlier and later else None


def _refuse_change_in_mid_year(old: Cover, new: Cover, first: date) -> None:
    """A policy year's payouts share one limit, so they need one currency and one anniversary."""
    year = old.policy_year(first)
    if first == year or first <= old.start:
        return
    wait = f"or make the change from the next policy year, on {old.anniversary(year.year + 1)}"
    if new.currency != old.currency:
        raise RefusedCover(
            f"currency cannot change from {old.currency} to {new.currency} in mid-year, because "
            f"the year's payouts share one limit. Keep it, {wait}."
        )
    if new.policy_year(first) != year:
        raise RefusedCover(
            f"start = {new.start} would move the anniversary in mid-year, and so reset the limit. "
            f"Keep start on the same day of the year as {old.start}, {wait}."
        )


def uncovered(contract: Contract, agreement: Agreement) -> list[tuple[date, date]]:
    """The spans next to a new agreement's days that would belong to no agreement."""
    after = Contract(contract.programme, dict(contract.agreements), list(contract.periods))
    after.add(agreement)
    edges = [(period.first, period.last, period.agreement) for period in after.periods]
    if edges and agreement.cover.start < edges[0][0] and edges[0][2] == agreement.hash:
        edges.insert(0, (date.min, shift(agreement.cover.start, -1), ""))
    return [
        (shift(last, 1), shift(first, -1))
        for (_, last, one), (first, _, other) in pairwise(edges)
        if agreement.hash in (one, other) and (first - last).days > 1
    ]


def check_ending(
    contract: Contract,
    last_day: date,
    last_settled: date | None,
    triggering: list[date],
    today: date,
) -> None:
    """An ending must shorten the cover, and cancel no outcome, no flood and no part of a season.

    `triggering` are the later days, not decided yet, whose rain triggers.
    """
    if not contract.periods or last_day >= contract.periods[-1].last:
        raise InputError(
            f"--on {last_day} would end nothing early: {contract.programme} covers "
            f"{contract.describe_days()}."
        )
    for period, agreement in reversed(list(contract.in_force())):
        calendar = agreement.terms.calendar
        if calendar and (
            cut := lost_by_ending(calendar, period.first, period.last, last_day, today)
        ):
            before = "" if cut[0] <= today else f", or a day before {cut[0]}"
            raise InputError(
                f"--on {last_day} would cut the season from {cut[0]} to {cut[1]}. A season that "
                f"has begun is covered to its end. Give {cut[1]} or later{before}."
            )
    if last_settled and last_day < last_settled:
        raise InputError(
            f"--on {last_day}: days through {last_settled} are already decided, and nothing is "
            f"taken back. Give {last_settled} or later."
        )
    if triggering:
        raise InputError(
            f"--on {last_day} would cancel a flood: the rain of {spans(triggering)} triggers the "
            f"cover. Give {triggering[-1]} or later."
        )
