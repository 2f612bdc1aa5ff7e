"""What a season cover owes, in exact fractions. It imports nothing of the product.

A phase is a flood of one day, its first. Rain is a list of daily means, with None for a gap.
"""

import math
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time
from fractions import Fraction
from itertools import groupby, pairwise

from tests.simulation.model import (
    DAY,
    IMPOSSIBLE_MM,
    OVERDUE_DAYS,
    SUSPECT_MM,
    Correctable,
    Flood,
    Memory,
    Model,
    Terms,
)

FEWEST_CELLS = 24  # of 25, for a `min_coverage` of 0.95
DRY_BELOW_MM, RECORD_YEARS = 1, 10


def half_up(number, decimals):
    return Fraction(math.floor(number * 10**decimals + Fraction(1, 2)), 10**decimals)


def mean_mm(grid):
    known = [mm for mm in grid or () if not math.isnan(mm)]
    return Fraction(sum(known)) / len(known) if len(known) >= FEWEST_CELLS else None


def filled(grid, other):
    """The first grid, with the other's values in the cells that it lacks."""
    if not (grid and other):
        return grid or other
    return tuple(theirs if math.isnan(mm) else mm for mm, theirs in zip(grid, other, strict=True))


@dataclass(frozen=True)
class Phase:
    """`first` and `last` are its days in the policy year that begins in June 2026."""

    first: date
    last: date
    measure: str
    pays: tuple = ()
    days: int | None = None
    level_mm: float | None = None
    daily_floor_mm: float | None = None
    daily_cap_mm: float | None = None
    decimals: int = 1

    def dates(self, year):
        first, last = (day.replace(day.year + year - 2026) for day in (self.first, self.last))
        return [first + number * DAY for number in range((last - first).days + 1)]

    @property
    def pays_for_drought(self):
        rises = self.pays[0][1] < self.pays[-1][1]
        return rises if self.measure == "dry_spell" else not rises

    def counted(self, mm):
        if mm < (self.daily_floor_mm or 0):
            return 0
        return Fraction(min(mm, self.daily_cap_mm or mm))

    def dry_runs(self, rain):
        """Each as a set of places in `rain`."""
        level = self.level_mm if self.measure == "dry_spell" else DRY_BELOW_MM
        dry = [mm is not None and self.counted(mm) < level for mm in rain]
        return [set(run) for is_dry, run in groupby(range(len(dry)), dry.__getitem__) if is_dry]

    def value(self, rain):
        if self.measure == "dry_spell":
            return max(map(len, self.dry_runs(rain)), default=0)
        counted = [self.counted(mm) for mm in rain]
        if self.measure == "wet_days":
            return sum(mm > self.level_mm for mm in counted)
        days = self.days or len(rain)
        sums = [sum(counted[start : start + days]) for start in range(len(rain) - days + 1)]
        return half_up(max(sums) if self.measure == "wettest" else min(sums), self.decimals)

    def price(self, value):
        (lowest, first_amount), (highest, last_amount) = self.pays[0], self.pays[-1]
        amounts = [amount for measure, amount in self.pays if measure == value]
        if value < lowest:
            amounts.append(first_amount)
        if value > highest:
            amounts.append(last_amount)
        for (left, at_left), (right, at_right) in pairwise(self.pays):
            if left < value < right:
                amounts.append(
                    at_left + (at_right - at_left) * Fraction(value - left, right - left)
                )
        return half_up(max(amounts), 2)

    def amounts(self, rain):
        """With every gap dry, and with every gap as wet as can be: the lesser, then the greater."""
        extremes = ([gap if mm is None else mm for mm in rain] for gap in (0, IMPOSSIBLE_MM))
        return sorted(self.price(self.value(one)) for one in extremes)


@dataclass(frozen=True)
class SeasonTerms:
    """A cover runs from June to May, so a policy year has one season."""

    start: date
    end: date
    phases: tuple
    payout: int
    annual_limit: int | None
    units: str | None = None

    policy_year = Terms.policy_year

    @property
    def limit(self):
        return min(self.payout, self.annual_limit or self.payout)

    def triggers(self, grid):
        return False  # No day does so alone.

    def seasons(self):
        """The first and last day of each."""
        return [
            (self.phases[0].dates(year)[0], self.phases[-1].dates(year)[-1])
            for year in range(self.start.year, self.end.year)
        ]


@dataclass(frozen=True)
class Covered:
    """One year's phase, under the terms that govern it."""

    phase: Phase
    days: list[date]
    terms: SeasonTerms

    @property
    def full(self):
        return min(max(amount for _, amount in self.phase.pays), self.terms.payout)

    def rain(self, grids):
        return [mean_mm(grids.get(day)) for day in self.days]

    def amounts(self, grids):
        return [min(amount, self.full) for amount in self.phase.amounts(self.rain(grids))]

    def suspect(self, grids, longest_dry_run):
        """What is suspect, as dry runs or as wet cells, and the grids without it."""
        grids = {day: grids[day] for day in self.days if day in grids}
        if self.phase.pays_for_drought:
            most = math.inf if longest_dry_run is None else 1.5 * longest_dry_run
            runs = [run for run in self.phase.dry_runs(self.rain(grids)) if len(run) > most]
            false = {self.days[place] for run in runs for place in run}
            return runs, {day: grid for day, grid in grids.items() if day not in false}
        cells = [{day} for day, grid in grids.items() if max(grid) > SUSPECT_MM]
        return cells, {
            day: [math.nan if mm > SUSPECT_MM else mm for mm in grid] for day, grid in grids.items()
        }


@dataclass
class Settled(Correctable):
    """A phase that has ended, or whose full amount was once certain."""

    longest_dry_run: int | None = None  # in the years before it
    suspect: list[set] = field(default_factory=list)
    earned: Fraction = Fraction()
    unsuspected: Fraction = Fraction()
    outcome: str = "undetermined"


@dataclass
class SeasonMemory(Memory):
    all_rain: dict[date, tuple] = field(default_factory=dict)
    counted: dict[date, tuple] = field(default_factory=dict)  # without corrections that were late
    settled: dict[date, Settled] = field(default_factory=dict)
    due: dict[date, date] = field(default_factory=dict)  # a period's first day -> its last due


class SeasonModel(Model):
    def __init__(self, *rules):
        super().__init__(*rules)
        self.memory = SeasonMemory()
        self.past = {}  # day -> grid, from before the cover
        self.covered = {}  # by the phase's first day
        self._news = set()  # the days that changed in this cycle

    def triggers(self, day):
        if day in self.determined:
            return self.determined[day] > 0
        return day in self.memory.settled and self.memory.settled[day].earned > 0

    def earned(self, flood, unsuspected_at=None):
        if flood.start in self.determined:
            return self.determined[flood.start]
        settled = self.memory.settled.get(flood.start)
        if not settled:
            return 0
        if unsuspected_at and unsuspected_at < (settled.review_ends or unsuspected_at):
            return settled.unsuspected
        return settled.earned

    def could_join(self, one, other):
        return False

    def first_day_of(self, terms, today):
        """When new terms would come into force. None if they would have no whole season."""
        if not any(a <= terms.end and terms.start <= b for a, b, _ in self.periods):
            return terms.start
        first = max(terms.start, max([today, *self.memory.days]) + DAY)
        old = [one for _, last, one in self.periods if last >= first]
        for begins, ends in sorted(season for one in [terms, *old] for season in one.seasons()):
            if begins < first <= ends:
                first = ends + DAY
        return first if first <= terms.seasons()[-1][0] else None

    def agree(self, terms, today):
        first = self.first_day_of(terms, today)
        self.end(first - DAY)
        self.periods.append((first, terms.end, terms))
        self.memory.due.pop(first, None)
        for phase in terms.phases:
            for year in range(terms.start.year, terms.end.year):
                if (days := phase.dates(year))[0] >= first:
                    self.covered[days[0]] = Covered(phase, days, terms)

    def _longest_dry_run(self, phase, year):
        """A year is on record if it lacks at most a tenth of the phase."""
        record, longest = self.past | self.memory.all_rain, []
        for earlier in range(2010, year):
            rain = [mean_mm(record.get(day)) for day in phase.dates(earlier)]
            if rain.count(None) <= len(rain) / 10:
                longest.append(max(map(len, phase.dry_runs(rain)), default=0))
        return max(longest) if len(longest) >= RECORD_YEARS else None

    def refuses_ending(self, day, today):
        """A season that has begun is covered to its end."""
        return any(
            first <= begins <= min(last, max(day, today)) and day < ends
            for first, last, terms in self.periods
            for begins, ends in terms.seasons()
        )

    def end(self, day):
        super().end(day)
        self.covered = {first: one for first, one in self.covered.items() if first <= day}

    def determine(self, day, amount):
        self.determined[day] = amount
        self._known_to_people[day] = self.covered[day].amounts(self.memory.all_rain)
        if amount:
            self._place(day)

    def in_mm(self, day, values):
        return values

    def _revise(self, day, known, terms, now):
        """Rain that was missing counts whenever it comes, and a change only in time."""
        memory, grid = self.memory, known.newest
        first = next((first for first, one in self.covered.items() if day in one.days), None)
        settled, before = memory.settled.get(first), memory.counted.get(day)
        in_time = not settled or settled.takes_corrections(now)
        if settled and before:
            self.tally[f"15 correction {'counted' if in_time else 'came too late'}"] += 1
        memory.counted[day] = filled(grid, before) if in_time else filled(before, grid)
        memory.all_rain[day] = filled(grid, memory.all_rain.get(day))
        self._news.add(day)

    def _decide(self, now):
        memory, today = self.memory, now.date()
        arrived = [day for day in memory.days if day <= today]
        reached = max([today - OVERDUE_DAYS * DAY, *arrived])
        for first, last, _ in self.periods:
            memory.due[first] = min(max(memory.due.get(first, date.min), reached), last)
            for day, covered in sorted(self.covered.items()):
                if first <= day <= memory.due[first]:
                    self._settle(covered, now, ended=covered.days[-1] <= memory.due[first])
        self._news = set()

    def _settle(self, covered, now, ended):
        memory, first = self.memory, covered.days[0]

        def certain(grids):
            lesser, _ = covered.amounts(grids)
            return lesser if ended or lesser == covered.full else 0

        earned, (_, possible) = certain(memory.counted), covered.amounts(memory.counted)
        closes = datetime.combine(covered.days[-1] + DAY, time(), UTC) + self.correction
        if first not in memory.settled:
            if not (ended or earned):
                return
            memory.settled[first] = Settled(corrections_end=max(closes, now))
            self.tally[f"season: {covered.phase.measure} settled"] += 1
            self.tally["season: phase settled before its end"] += not ended
        settled = memory.settled[first]
        if first in self.determined:
            _, greater = by_rain = covered.amounts(memory.all_rain)
            amount = self.determined[first]
            differs = amount < certain(memory.all_rain) or (ended and amount > greater)
            disputed = differs and by_rain != self._known_to_people[first]
        else:
            disputed = certain(memory.all_rain) != earned
            if now <= closes and self._news.intersection(covered.days):  # The clock was fast.
                settled.corrections_end = closes
            self._review(covered, settled, earned, now)
            in_doubt = ended and earned < possible
            if in_doubt and ("undetermined", first, None) not in memory.alerts_due:
                memory.alerts_due.append(("undetermined", first, None))
                self.tally[f"season: gaps left {'part' if earned else 'all'} in doubt"] += 1
        if disputed and self._news.intersection(covered.days):
            memory.alerts_due.append(("disputed", first, float(certain(memory.all_rain))))
        settled.earned = earned
        settled.outcome = "trigger" if earned else "undetermined"
        if ended and not possible:
            settled.outcome = "no_trigger"
        if self.triggers(first):
            self._place(first)

    def _review(self, covered, settled, earned, now):
        """A dry run that grows is the same run."""
        self._redate_review(covered.days[0], settled, now)
        if settled.longest_dry_run is None:
            year = covered.days[0].year - covered.phase.first.year + 2026
            settled.longest_dry_run = self._longest_dry_run(covered.phase, year)
        suspect, without = covered.suspect(self.memory.counted, settled.longest_dry_run)
        if not (earned and suspect and self.review):
            settled.suspect, settled.review_ends = [], None
            return
        if not all(any(one & old for old in settled.suspect) for one in suspect):
            settled.start_review(now, self.review)
            what = "dry run" if covered.phase.pays_for_drought else "wet cell"
            self.tally[f"season: {what} reviewed"] += 1
        settled.suspect, (settled.unsuspected, _) = suspect, covered.amounts(without)

    def _place(self, day):
        if not self.flood_on(day):
            self.memory.floods.append(Flood(day, self.terms_on(day), {day}))

    def _reaches(self, flood, days):
        return flood.days == days
