"""What the contract owes, worked out from its rules. It imports nothing of the product.

A grid is the rain of 25 cells. The probability reads one day alone. Money is in dollars.
"""

import copy
import math
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta

DAY = timedelta(1)
GAP_DAYS, HOLD_DAYS, OVERDUE_DAYS = 3, 7, 3
SUSPECT_MM, IMPOSSIBLE_MM = 500, 2000
MM_IN = {None: 1, "inches": 25.4}


def probability(grid):
    return 1 / (1 + math.exp(5 - 0.004 * sum(grid)))


@dataclass(frozen=True)
class Terms:
    start: date
    end: date
    threshold: float
    tiered: bool
    payout: int
    limit: int | None
    units: str | None = None

    def policy_year(self, day):
        before_anniversary = (day.month, day.day) < (self.start.month, self.start.day)
        return self.start, day.year - before_anniversary

    def triggers(self, grid):
        return probability(grid) > self.threshold

    def amount(self, grid):
        if not self.tiered or probability(grid) > 0.6:
            return self.payout
        return self.payout // 4 if self.triggers(grid) else 0


@dataclass(kw_only=True)
class Correctable:
    corrections_end: datetime | None = None
    review_ends: datetime | None = None
    reviews: list[tuple[datetime, datetime]] = field(default_factory=list)

    def start_review(self, now, length):
        self.review_ends = now + length
        self.reviews.append((now, self.review_ends))

    def takes_corrections(self, now):
        """Rule 6, and rule 13 for as long as a review lasts."""
        return now <= self.corrections_end or any(a < now <= b for a, b in self.reviews)


@dataclass
class Day(Correctable):
    newest: tuple
    counted: tuple | None = None
    versions: set[tuple] = field(default_factory=set)


@dataclass(eq=False)
class Flood:
    start: date
    terms: Terms
    days: set[date]  # all that ever triggered

    @property
    def year(self):
        return self.terms.policy_year(self.start)

    def __contains__(self, day):
        return min(self.days) <= day <= max(self.days)


@dataclass
class Memory:
    """All that a restore takes back. What people agreed, determined and were paid is not."""

    days: dict[date, Day] = field(default_factory=dict)
    floods: list[Flood] = field(default_factory=list)  # in order of opening
    read: dict[date, datetime] = field(default_factory=dict)  # the file's time when last read
    alerts_due: list[tuple[str, date, object]] = field(default_factory=list)


class Model:
    def __init__(self, max_days, correction_days, review_days, tally):
        self.max_days, self.tally = max_days, tally
        self.correction, self.review = timedelta(correction_days), timedelta(review_days)
        self.periods = []  # (first, last, terms)
        self.units, self.units_of = None, {}  # for new days, and for each stored day
        self._keep_their_units = set()  # the days that were in the store when units changed
        self._lost_rain = {}  # day -> its grid before a restore, and its versions after it
        self.determined = {}  # day -> amount; 0 is no_trigger
        self._known_to_people = {}  # day -> its rain when they determined it
        self.memory, self.clock_is_slow = Memory(), False

    def terms_on(self, day):
        return next((terms for first, last, terms in self.periods if first <= day <= last), None)

    def flood_on(self, day):
        return next((flood for flood in self.memory.floods if day in flood), None)

    def decided(self):
        """The covered days whose outcome is other than undetermined."""
        return [day for day in {*self.memory.days, *self.determined} if self.terms_on(day)]

    def triggers(self, day):
        if day in self.determined:
            return self.determined[day] > 0
        terms, known = self.terms_on(day), self.memory.days.get(day)
        return bool(terms and known and known.counted and terms.triggers(known.counted))

    def in_review(self, day, now):
        known = self.memory.days.get(day)
        ends = known and day not in self.determined and known.review_ends
        return bool(ends and now < ends)

    def earned(self, flood, unsuspected_at=None):
        """Rule 8. With a time, without the cells that are still under review then (rule 13)."""
        amounts = [0]
        for day in filter(self.triggers, flood.days):
            if day in self.determined:
                amounts.append(self.determined[day])
                continue
            grid = self.memory.days[day].counted
            if unsuspected_at and self.in_review(day, unsuspected_at):
                grid = [mm for mm in grid if mm <= SUSPECT_MM]
            if self.terms_on(day).triggers(grid):
                amounts.append(flood.terms.amount(grid))
        return max(amounts)

    def could_join(self, one, other):
        """Rule 7: whether they would be one flood if every unknown day between them triggered."""
        both = one.days | other.days
        if (max(both) - min(both)).days >= self.max_days:
            return False
        day, dry_days = min(max(one.days), max(other.days)), 0
        while (day := day + DAY) < max(min(one.days), min(other.days)):
            known = day in self.memory.days or day in self.determined or not self.terms_on(day)
            flood = self.flood_on(day)
            dry_days = dry_days + 1 if known and not (flood and day in flood.days) else 0
            if dry_days > GAP_DAYS:
                return False
        return True

    def agree(self, terms, today):
        """Rules 1, 12 and 17."""
        first = terms.start
        if any(start <= terms.end and terms.start <= last for start, last, _ in self.periods):
            first = max(first, max([today, *self.decided()]) + DAY)
        self.end(first - DAY)
        self.periods.append((first, terms.end, terms))
        if terms.units != self.units:
            self._keep_their_units |= self.memory.days.keys()
            self.units_of = {day: self.units_of[day] for day in self._keep_their_units}
            self.units, self.memory.read = terms.units, {}

    def refuses_ending(self, day, today):
        """Rule 17."""
        return any(later > day for later in self.decided())

    def end(self, day):
        self.periods = [(a, min(b, day), terms) for a, b, terms in self.periods if a <= day]

    def determine(self, day, amount):
        self.determined[day] = amount
        self._known_to_people[day] = day in self.memory.days and self.memory.days[day].newest
        if amount:
            self._place(day)

    def in_mm(self, day, values):
        return tuple(value * MM_IN[self.units_of.get(day, self.units)] for value in values)

    def cycle(self, files, now):
        """`files` gives each day's values, and when its file was written."""
        memory = self.memory
        for day, (values, written) in sorted(files.items()):
            wanted = self.periods[0][0] <= day <= self.periods[-1][1] and day < now.date()
            if wanted and memory.read.get(day) != written:
                memory.read[day] = written
                self._take(day, self.in_mm(day, values), written, now)
        self._decide(now)

    def _decide(self, now):
        for day, known in sorted(self.memory.days.items()):
            self._redate_review(day, known, now)
            if known.counted is None and self.terms_on(day):
                known.corrections_end = now + self.correction
                self._count(day, known.newest, now)
            if self.triggers(day):
                self._place(day)

    def _redate_review(self, day, known, now):
        """One that began on a fast clock starts again. A slow clock shortens none."""
        too_far_ahead = (known.review_ends or now) > now + self.review + DAY
        if too_far_ahead and day < now.date() and not self.clock_is_slow:
            known.review_ends = now + self.review

    def _take(self, day, grid, written, now):
        known, terms = self.memory.days.get(day), self.terms_on(day)
        if known and known.newest == grid:
            return
        if max(grid) > IMPOSSIBLE_MM:
            self.tally["13 impossible day refused"] += 1
        elif written.date() <= day:
            self.tally["14 premature day ignored"] += 1
            if terms and terms.triggers(grid) and not known:
                self.memory.alerts_due.append(("written_early", day, None))
        elif self._is_stuck(day, grid):
            self.tally["13 stuck day ignored"] += 1
            if terms:
                self.memory.alerts_due.append(("stuck_feed", day, None))
        else:
            self.units_of.setdefault(day, self.units)
            known = self.memory.days.setdefault(day, Day(grid))
            known.newest = grid
            known.versions.add(grid)
            self._revise(day, known, terms, now)

    def _is_stuck(self, day, grid):
        """No missing or corrected day breaks a run."""
        if sum(grid) < 5 * len(grid):
            return False
        stored = self.memory.days | {day: Day(grid, versions={grid})}
        run = []
        for other in sorted(stored):
            if grid in stored[other].versions:
                run.append(other)
            elif other > day:
                break
            else:
                run = []
        return len(run) >= 6

    def _revise(self, day, known, terms, now):
        """Rules 6 and 15."""
        if not terms:
            return
        grid = known.newest
        paying = self.flood_on(day).terms if self.determined.get(day) else terms
        by_rain = paying.amount(grid) if terms.triggers(grid) else 0
        if day in self.determined:
            disputed = by_rain != self.determined[day] and grid != self._known_to_people[day]
        elif known.counted is None:
            disputed = False
        elif not known.takes_corrections(now):
            self.tally["15 correction came too late"] += 1
            disputed = by_rain != (terms.amount(known.counted) if self.triggers(day) else 0)
        else:
            self.tally["15 correction counted"] += 1
            self._count(day, grid, now)
            disputed = False
        if disputed:
            self.memory.alerts_due.append(("disputed", day, by_rain))

    def _count(self, day, grid, now):
        """Rule 13. More news of a cell that is under review does not put the end off."""
        known = self.memory.days[day]
        before = known.counted if known.review_ends else [0] * len(grid)
        suspect = [(old, mm) for old, mm in zip(before, grid, strict=True) if mm > SUSPECT_MM]
        running = self.in_review(day, now)
        if not suspect:
            known.review_ends = None
        elif any(old <= SUSPECT_MM or (mm > old and not running) for old, mm in suspect):
            known.start_review(now, self.review)
        known.counted = grid

    def _place(self, day):
        """Rule 7. The flood that opened first keeps its start and its terms."""
        if flood := self.flood_on(day):
            flood.days.add(day)
            return
        near = [flood for flood in self.memory.floods if self._reaches(flood, {day})]
        if not near:
            self.memory.floods.append(Flood(day, self.terms_on(day), {day}))
            return
        min(near, key=lambda flood: min(flood.days)).days.add(day)
        self._join(near)

    def _reaches(self, flood, days):
        both = flood.days | days
        between = max(min(days) - max(flood.days), min(flood.days) - max(days)).days - 1
        return between <= GAP_DAYS and (max(both) - min(both)).days < self.max_days

    def _join(self, floods):
        for newer in floods[1:]:
            if self._reaches(floods[0], newer.days):
                floods[0].days |= newer.days
                self.memory.floods.remove(newer)

    def earned_on_lost_rain(self, flood):
        """A restore can lose rain that the source never gives again. It fell all the same."""
        amounts = [0]
        for day in (flood.days & self._lost_rain.keys()) - self.determined.keys():
            grid, in_the_backup = self._lost_rain[day]
            if self._versions(self.memory, day) == in_the_backup and grid not in in_the_backup:
                amounts.append(flood.terms.amount(grid))
        return max(amounts)

    def _versions(self, memory, day):
        return set(memory.days[day].versions) if day in memory.days else set()

    def back_up(self):
        return copy.deepcopy(self.memory)

    def restore(self, backup, witnessed):
        """Rule 16. A flood keeps those of its days that reached the witness."""
        kept = [replace(flood, days=flood.days & witnessed) for flood in self.memory.floods]
        for day, known in self.memory.days.items():
            if day in witnessed and known.counted and self.triggers(day):
                self._lost_rain[day] = known.counted, self._versions(backup, day)
        self.memory = copy.deepcopy(backup)
        self.memory.read = {}
        for one in filter(lambda flood: flood.days, kept):
            near = [flood for flood in self.memory.floods if self._reaches(flood, one.days)]
            self.memory.floods.append(one)
            self._join([*near[:1], one, *near[1:]])
        for day, amount in self.determined.items():
            if amount:
                self._place(day)
