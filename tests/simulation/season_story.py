"""A story of a season cover: other terms and other weather, with the same people and accidents."""

import math
from dataclasses import replace
from datetime import date, timedelta
from itertools import combinations

import numpy as np

from monitor.days import each_day
from tests.simulation.model import DAY
from tests.simulation.referee import Referee, require
from tests.simulation.season_model import Phase, SeasonModel, SeasonTerms
from tests.simulation.story import ALERTS, Story
from tests.simulation.weather import FIRST_DAY, Weather
from tests.support.valley import CENTRES, write_grid

# The second crosses the new year, and the third has a 29 February in its second season.
OPENINGS = date(2026, 6, 3), date(2026, 12, 18), date(2027, 2, 14)
SEASON_DAYS = 42  # at most. No rain is written for the rest of the year, which costs time.
HOURS_IN_SEASON = (2, 24, 24, 48, 72, 72, 120, 120, 216)
HOURS_AFTER = (2, 24, 72, 12 * 24, 33 * 24)
# Quarters of a millimetre are exact in a file, so days fall on levels and sums on half-way points.
DRY, ORDINARY, WET = (0, 0, 0, 0.75), (0, 1, 2.5, 3.25, 4.75, 6, 10), (6, 10, 14.5, 22.25, 31)


class SeasonStory(Story):
    steps = 16

    def _set_up(self, rules):
        site, model = self.site, SeasonModel(*rules.values(), self.tally)
        site.edit({"programmes.valley.threshold": None, "programmes.valley.model": None})
        site.edit({"alerts.treasury.kinds": [*ALERTS, "undetermined"]})
        self.opening = self.rng.choice(OPENINGS)
        weather = SeasonWeather(site, model, self.rng, self.say, self.opening)
        return model, weather, SeasonReferee(site, model, self.tally)

    def _move_on(self):
        today = self.now.date()
        opening = self.weather.opening_of(today)
        over = today > max(phase.dates(_year_of(today))[-1] for phase in self.terms.phases)
        if over and self.chance(0.3):
            opening, over = opening.replace(opening.year + 1), False
        if opening > self.terms.end and self.chance(0.7):
            self.renew()
        self._wait_until(opening)
        self._wait(timedelta(hours=self.rng.choice(HOURS_AFTER if over else HOURS_IN_SEASON)))

    def _phase(self, first, length):
        """Its curve lies within what the weather gives, and rises or falls."""
        rng = self.rng
        measure = rng.choice(["total", "total", "wettest", "driest", "dry_spell", "wet_days"])
        phase = Phase(first, first + (length - 1) * DAY, measure, decimals=rng.choice([0, 1, 1]))
        phase = replace(phase, daily_floor_mm=rng.choice([None, None, 1, 3]))
        phase = replace(phase, daily_cap_mm=rng.choice([None, 12, 12]))
        if measure in ("dry_spell", "wet_days"):
            phase, top = replace(phase, level_mm=rng.choice([2.5, 6])), length - 1
        elif measure == "total":
            top = 8 * length
        else:
            phase, top = replace(phase, days=3), 32 if measure == "wettest" else 16
        low, middle, high = sorted(rng.sample(range(1, top + 1), 3))
        measures = rng.choice([(low, high), (low, middle, high), (low, middle, middle, high)])
        amounts = [0, *(130, 350)[: len(measures) - 2], rng.choice([500, 700, 1100])]
        if self.chance(0.25 if measure in ("dry_spell", "wettest") else 0.7):
            amounts.reverse()
        return replace(phase, pays=tuple(zip(measures, amounts, strict=True)))

    def _other_terms(self, terms):
        phases, first = [], self.opening + self.rng.randrange(2) * DAY
        for _ in range(self.rng.choice([2, 3, 3])):
            phases.append(self._phase(first, self.rng.randint(6, 11)))
            first = phases[-1].last + self.rng.choice([1, 1, 3]) * DAY
        return replace(terms, phases=tuple(phases), payout=self.rng.choice([600, 1000, 1500]))

    def _write(self, terms):
        index = {"kind": "season", "phases": list(map(_settings, terms.phases))}
        self.site.cover(start=terms.start, end=terms.end, payout=terms.payout)
        self.site.cover(annual_limit=terms.annual_limit)
        self.site.edit({"programmes.valley.index": index, "sources.gauge.units": terms.units})

    def _describe(self, terms):
        phases = "".join(f"\n{'':20}{_settings(phase)}" for phase in terms.phases)
        return f"{terms.start} to {terms.end}, payout {terms.payout}, limit {terms.limit}{phases}"

    def renew(self):
        start = date(_year_of(self.terms.end) + 1, 6, 1) if self.terms else FIRST_DAY
        end = date(max(start.year, _year_of(self.now.date())) + self.rng.choice([1, 2, 2]), 5, 31)
        limit = self.rng.choice([None, None, None, 1500])
        terms = self._other_terms(SeasonTerms(start, end, (), 0, limit))
        if not self.terms:
            self._write(terms)
            self.weather.store_the_past(self.rng.choice([0, 9, 10, 10, 10]))
        self._agree("people: cover or renewal", terms)

    def change_terms(self):
        if self._ended or self.site.clock.now > self.now:
            return
        terms = self._other_terms(self.terms)
        if self.model.first_day_of(terms, self.site.clock.now.date()):
            self._agree("people: change of terms", terms)
            return
        self.say("season: new terms refused")
        self._write(terms)
        self.site.now("agree", "valley", code=2)

    def _some_of(self, chances):
        """People often try to end a season cover, because they are seldom allowed to."""
        super()._some_of(chances | {self.end: 0.1} if self.end in chances else chances)

    def determine(self):
        model, today = self.model, min(self.now, self.site.clock.now).date()
        days = [day for day in model.covered if day in model.memory.settled and day < today]
        if days:
            day = self.rng.choice(sorted(days)[-3:])
            self._determine(day, self.rng.choice([0, 0, 250, model.covered[day].full]))


class SeasonWeather(Weather):
    """Spells of drought, of ordinary days and of rain, and a gauge that can fail to zero."""

    def __init__(self, site, model, rng, say, opening):
        super().__init__(site, model, rng, say)
        self._opening, self._spell, self._spell_days = opening, ORDINARY, 0

    def opening_of(self, day):
        return self._opening.replace(self._opening.year + _year_of(day) - 2026)

    def store_the_past(self, years):
        """Two or three dry days come together, and never more."""
        self._say("rain: years on record", years)
        for back in range(1, years + 1):
            first = self._opening.replace(self._opening.year - back)
            days, dry_days = each_day(first, first + SEASON_DAYS * DAY), self._rng.choice([2, 2, 3])
            grids = [self._grid(7 * (number % 6 >= dry_days)) for number in range(len(days))]
            path = self._site.folder / "gauge" / f"past-{back}.nc"
            write_grid(path, days, np.reshape(grids, (-1, 5, 5)), CENTRES, CENTRES)
            self._model.past |= dict(zip(days, grids, strict=True))
        if years:
            self._site.now("backfill")

    def pass_days(self, today):
        rng, told = self._rng, {}
        for day in each_day(self._next, today - DAY):
            if not 0 <= (day - self.opening_of(day)).days <= SEASON_DAYS:
                self._stuck_days = 0
                continue
            if not self._spell_days:
                self._spell = rng.choice([DRY, DRY, ORDINARY, ORDINARY, WET])
                self._spell_days = rng.randint(2, 9)
            self._spell_days -= 1
            mm, luck = rng.choice(self._spell), rng.random()
            if self._stuck_days:
                self._stuck_days -= 1
                self._put(day, self._stuck)
            elif luck < 0.08 and day not in self.files:
                self.missing.append(day)
                self._say("rain: missing day", day)
            elif luck < 0.12:
                self._lack_cells(day, mm)
            elif luck < 0.15:
                self._rain("rain: extreme cell", day, mm, one_cell=1500)
            else:
                self._put(day, self._grid(mm))
                self._notable.append(day)
                told[day] = f"{day:%d}: {mm}"
        if told:
            self._say("rain: days", f"from {min(told)}, {', '.join(told.values())}")
        self._next = today

    def deliver_late(self):
        if self.missing:
            day = self.missing.pop(-self._recent(self.missing))
            self._rain("rain: late day", day, self._rng.choice(DRY + ORDINARY + WET))

    def revise(self):
        """A few days together, as when false zeros are corrected."""
        if not self._notable:
            return
        first = self._rng.choice(self._notable[-self._rng.choice([6, 20, 40]) :])
        spell = self._rng.choice([DRY, ORDINARY, WET])
        for day in each_day(first, min(first + self._rng.randrange(4) * DAY, self._next - DAY)):
            if self._rng.random() < 0.1:
                self._lack_cells(day, self._rng.choice(spell))
            else:
                self._rain("rain: revised day", day, self._rng.choice(spell))

    def forecast(self):
        for day in each_day(self._next, self._next + 7 * DAY):
            self._put(day, self._grid(0))
        self._say("rain: premature zeros", f"8 days from {self._next}")

    def _lack_cells(self, day, mm):
        """Without one cell a day is known, and without two it is a gap."""
        cells = self._rng.choice([1, 2])
        self._put(day, (*self._grid(mm)[:-cells], *[math.nan] * cells))
        self.missing.append(day)
        self._say("rain: missing cells", f"{day} has {mm} mm, and lacks {cells}")

    def _grid(self, mm):
        """Two cells differ, so that the feed does not look stuck. The mean is exact."""
        apart = self._rng.randrange(64) / 64 if mm >= 1 else 0
        return (mm, mm + apart, mm - apart, *[mm] * 22)


class SeasonReferee(Referee):
    def check_cycle(self):
        """Phases that settle together are paid in order. Each has its outcome and measure."""
        model = self.model
        new = [flood for flood in model.memory.floods if flood.start not in self._opened]
        super().check_cycle()
        for earlier, later in combinations(sorted(new, key=lambda flood: flood.start), 2):
            short = self.paid(earlier) < model.earned(earlier) and not self._held(earlier)
            jumped = short and earlier.year == later.year and self.paid(later)
            require(not jumped, f"{later.start} used the season's payout before {earlier.start}")
        rows = {row["day"]: row for row in self.site.sql("SELECT * FROM decision_history")}
        for day, covered in model.covered.items():
            row, settled = rows.get(str(day)), model.memory.settled.get(day)
            if day in model.determined:
                continue
            ours = settled.outcome if settled else "undetermined"
            theirs = row["outcome"] if row else "undetermined"
            require(ours == theirs, f"the phase of {day} is {theirs}, and should be {ours}")
            rain = covered.rain(model.memory.counted)
            if None not in rain:
                value = float(covered.phase.value(rain))
                require(row["index_value"] == value, f"{day} should measure {value}: {row}")

    def _was_told(self, reason, day, amount):
        if reason == "undetermined":
            return any(one.data["day"] == str(day) for one in self.told(reason))
        return super()._was_told(reason, day, amount)


def _year_of(day):
    """That in which its policy year began."""
    return day.year - (day.month < FIRST_DAY.month)


def _settings(phase):
    found = {name: value for name, value in vars(phase).items() if value is not None}
    first, last = found.pop("first"), found.pop("last")
    return {"name": f"{first:%b-%d}", "from": f"{first:%m-%d}", "through": f"{last:%m-%d}"} | found
