"""One seed's story: rain, people and accidents, acted out through the real commands."""

import json
import random
import threading
import time
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from unittest import mock

from tests.simulation.model import DAY, OVERDUE_DAYS, Model, Terms
from tests.simulation.referee import Referee, references, require
from tests.simulation.weather import FIRST_DAY, Weather
from tests.support.estuary import PEOPLE, TIERS
from tests.support.valley import MODEL

COVER_DAYS = (30, 30, 30, 45, 45, 60, 60, 400)  # Each covered day costs time.
ALERTS = ["payout", "held", "suspect", "overturned", "joined", "disputed"]
HOURS_BETWEEN_CYCLES = (2, 2, 24, 24, 24, 48, 72, 120, 120, 216, 216, 35 * 24)
CRASHES = {
    "before the commit": "monitor.ledger.record.Recorder.finish",
    "between commit and witness": "monitor.ledger.witness_file.append",
    "between witness and alert": "monitor.daemon.delivery._send",
    "between alert and marking it sent": "monitor.store.outbox.update",
}


class Crash(BaseException):
    """Like a kill, nothing in the product catches it."""


class Story:
    steps = 12

    def __init__(self, seed, site):
        self.rng = rng = random.Random(seed)
        self.bank_rng = random.Random(f"transfers {seed}")  # Its draws shift no other.
        self.site, self.tally, self.lines = site, Counter(), []
        self.now = site.clock.now  # the true time, which the site's clock may not show
        rules = {
            "event_max_days": rng.choice([21, 21, 9]),
            "correction_days": rng.choice([30, 10]),
            "review_days": rng.choice([2, 2, 2, 0]),
        }
        site.cover(**rules)
        self.lines.append(str(rules))
        self.model, self.weather, self.referee = self._set_up(rules)
        self.terms, self.backup, self.deaf = None, None, False
        site.receiver.on_delivery = self._receive

    def _set_up(self, rules):
        site, model = self.site, Model(*rules.values(), self.tally)
        site.edit({"programmes.valley.model": MODEL | {"weights": [1]}})
        site.edit({"alerts.treasury.kinds": ALERTS})
        return model, Weather(site, model, self.rng, self.say), Referee(site, model, self.tally)

    def say(self, kind, detail=""):
        self.tally[kind] += 1
        self.lines.append(f"{self.now:%Y-%m-%d %Hh}  {kind}  {detail}".rstrip())

    def chance(self, share):
        return self.rng.random() < share

    def play(self):
        weather = self.weather
        mishaps = {weather.revise: 0.6, weather.deliver_late: 0.5}
        mishaps |= {weather.forecast: 0.08, weather.stick: 0.03}
        acts = {self.edit: 0.1, self.change_terms: 0.08, self.determine: 0.15, self.void: 0.3}
        acts |= {self.end: 0.03, self.back_up: 0.15, self.switch_receiver: 0.25}
        self.renew()
        self.back_up()
        for _ in range(self.steps):
            self._move_on()
            self._some_of(mishaps)
            weather.write(self.now)
            if self.chance(0.08):
                self.jump_the_clock()
            if self.chance(0.2):
                self.crash()
            elif self.chance(0.08):
                self.restore()
            else:
                self.cycle()
            self._some_of(acts)
            if self.bank_rng.random() < 0.2:
                self.transfer()
        self.finish()

    def _move_on(self):
        if (self.terms.end - self.now.date()).days > 300 and self.chance(0.3):
            self._wait_until(self.terms.start + (365 - self.rng.randrange(12)) * DAY)
        self._wait(timedelta(hours=self.rng.choice(HOURS_BETWEEN_CYCLES)))
        if (self.terms.end - self.now.date()).days < 5 and self.chance(0.8):
            self.renew()

    def _some_of(self, chances):
        for action, share in chances.items():
            if self.chance(share):
                action()

    def _wait(self, span):
        self.now = self.site.clock.now = self.now + span
        self.weather.pass_days(self.now.date())

    def _wait_until(self, day):
        self._wait(max(day - self.now.date(), timedelta()))

    def finish(self):
        """Long enough for every hold to end, even one that a fast clock set."""
        self.site.receiver.status, self.deaf = 200, False
        self.now = self.site.clock.now = self.now + 420 * DAY
        self.cycle()
        self.site.now("alerts", "--resend")
        self.referee.check_receiver()
        self.site.now("audit")
        self.tally.update(f"alert taken: {_name(alert)}" for alert in self.referee.taken.values())
        self.tally["end: days on the clock"] += (self.now.date() - FIRST_DAY).days

    # The machine

    def _run(self):
        with mock.patch("signal.signal"):  # Signals are for the simulation, and must end it.
            ran = self.site.now("run", "--once", code=None)
        require(ran.code in (0, 1) and "The database" not in ran.err, ran.err)

    def _cycle_the_model(self):
        self.model.clock_is_slow = self.site.clock.now < self.now
        self.model.cycle(self.weather.files, self.site.clock.now)

    def cycle(self):
        self.say("cycle")
        self._run()
        self._cycle_the_model()
        if self.site.clock.now.date() > max(self.model.decided(), default=date.min):
            self.referee.check_cycle()
        else:  # A slow clock puts off the days that it has not reached.
            self.referee.check_payouts()
        if self.model.units != self.site.settings["sources"]["gauge"].get("units"):
            self.tally["12 cycle with a reading that was not agreed"] += 1

    def jump_the_clock(self):
        """It is wrong for one cycle, and for whatever people do after that."""
        days = self.rng.choice([1, 8, 40, 365, -3, -40, -90])
        if days < 0:
            self.cycle()  # Otherwise new rain would look premature, and rightly be ignored.
        self.site.clock.now = self.now + days * DAY
        self.say(f"clock: {'fast' if days > 0 else 'slow'}", f"{days:+} days")

    def crash(self):
        """The service is started again at once, sometimes on a backup."""
        point = self.rng.choice(list(CRASHES))
        with mock.patch(CRASHES[point], side_effect=Crash) as dying:
            threads = set(threading.enumerate())
            with suppress(Crash):
                self._run()
            deadline = time.monotonic() + 30  # A thread that is still starting cannot be joined.
            while set(threading.enumerate()) - threads and time.monotonic() < deadline:
                time.sleep(0.005)
        if dying.called:
            self.say(f"crash: {point}")
        if point != "before the commit" and self.chance(0.25):
            self._cycle_the_model()
            self.referee.check_payouts()
            self.restore()
        else:
            self.cycle()

    def back_up(self):
        self.say("backup")
        self.backup = self.site.back_up(), self.model.back_up()

    def restore(self):
        site, made = self.site, self.referee.made
        self.site.clock.now = self.now
        site.restore(self.backup[0])
        witnessed, kept = site.file.with_suffix(".witness").read_text(), self.referee.ledger()
        heard = {alert.data.get("payout_id") for alert in site.receiver.messages}
        for key in made.keys() - kept.keys() - heard:
            if f'"{key}"' not in witnessed:
                del made[key]  # A crash kept it from everyone, so it never happened.
        lost = {key: payout for key, payout in made.items() if key not in kept}
        self.say("restore", f"loses {list(lost)}")
        self.referee.lost |= lost.keys()
        self.tally["16 payout or void lost by a restore"] += len(lost)
        lost_transfers = self.referee.transfers.items() - references(kept).items()
        self.tally["16 transfer lost by a restore"] += len(lost_transfers)
        if self.chance(0.7):
            self.say("cycle before reconcile")
            self._run()
            if made.keys() - (ledger := self.referee.ledger()).keys() or lost_transfers:
                require(ledger.keys() <= made.keys(), "it paid while the witness was ahead")
                site.now("status", code=1)
                self.referee.lost |= lost.keys()
        self.tally["16 payouts stopped until reconcile"] += 1
        self.tally["16 row entered by reconcile"] += len(site.ask("reconcile")["entered"])
        rows = [json.loads(line) for line in witnessed.splitlines() if '"event_day"' in line]
        self.model.restore(self.backup[1], {date.fromisoformat(one["row"]["day"]) for one in rows})
        self._learn_what_voids_determined([made[key] for key in lost if key.endswith("-void")])
        self.cycle()

    def _learn_what_voids_determined(self, voids):
        """The backup's rain must not pay a voided flood again, so `reconcile` determines it."""
        query = "SELECT day FROM decision_history WHERE reason LIKE '% was voided, before a %'"
        for row in self.site.sql(query) if voids else ():
            day = date.fromisoformat(row["day"])
            flood = self.model.flood_on(day)
            if any(void.start in flood for void in voids):
                self.model.determine(day, self.referee.paid(flood))

    def switch_receiver(self):
        """When it is down it may still act on an alert, and fail only to say so."""
        receiver = self.site.receiver
        receiver.status = 503 if receiver.status == 200 else 200
        self.deaf = receiver.status == 503 and self.chance(0.7)
        self.say("receiver: " + ("up" if receiver.status == 200 else "down"))

    def _receive(self, alert):
        if self.deaf:
            return
        if alert.type == "payout" and alert.id in self.referee.taken:
            self.tally["11 payout alert repeated, and paid once"] += 1
        self.referee.taken.setdefault(alert.id, alert)

    # The people

    def _other_terms(self, terms):
        threshold, tiered = self.rng.choice([(0.25, True)] * 3 + [(0.25, False), (0.15, False)])
        payout = self.rng.choice(
            [amount for amount in (1000, 1200, 2000) if amount != terms.payout]
        )
        return replace(terms, threshold=threshold, tiered=tiered, payout=payout)

    def _write(self, terms):
        tiers = TIERS if terms.tiered else None
        self.site.cover(start=terms.start, end=terms.end, payout=terms.payout, tiers=tiers)
        self.site.cover(annual_limit=terms.limit)
        edits = {"programmes.valley.threshold": terms.threshold, "sources.gauge.units": terms.units}
        self.site.edit(edits)

    def _describe(self, terms):
        return ", ".join(f"{name} {value}" for name, value in vars(terms).items())

    def _agree(self, kind, terms):
        self.say(kind, self._describe(terms))
        self._write(terms)
        self.site.now("agree", "valley")
        self.model.agree(terms, self.site.clock.now.date())
        self.terms, self._agreed_end, self._ended = terms, terms.end, False

    def edit(self):
        """Nobody agrees to it, so it changes nothing."""
        units = None if self.terms.units else "inches"
        terms = self._other_terms(self.terms)
        self._write(replace(terms, units=units, end=self._agreed_end))
        self.say("people: edit", f"other terms, and units {units}")

    def renew(self):
        start = self.terms.end + DAY if self.terms else FIRST_DAY
        end = max(start, self.now.date()) + self.rng.choice(COVER_DAYS) * DAY
        limit = self.rng.choice([None, None, 2000, 2500, 4500])
        terms = Terms(start, end, 0, False, 0, limit, self.model.units)
        self._agree("people: cover or renewal", self._other_terms(terms))

    def change_terms(self):
        running = self.now.date() + DAY < self.terms.end and not self._ended
        if not running or self.site.clock.now > self.now:
            return
        terms = self._other_terms(self.terms)
        if self.chance(0.3):
            terms = replace(terms, units=None if terms.units else "inches")
            self.tally["12 new reading agreed"] += 1
        self._agree("people: change of terms", terms)

    def end(self):
        self._end_on(self.now.date() + self.rng.randint(-4, 12) * DAY)

    def _end_on(self, day):
        model = self.model
        if day < FIRST_DAY or day >= model.periods[-1][1] or self.site.clock.now != self.now:
            return
        refused = model.refuses_ending(day, self.now.date())
        self.say("17 ending refused" if refused else "people: ending", day)
        self.site.now("end", "valley", "--on", day, *PEOPLE, code=2 if refused else 0)
        if not refused:
            model.end(day)
            self._ended = True
            self.terms = replace(self.terms, end=day + self.rng.choice([0, 2, 6]) * DAY)

    def determine(self):
        model, today = self.model, min(self.now, self.site.clock.now).date()
        overdue = [day for day in self.weather.missing if (today - day).days >= OVERDUE_DAYS]
        wet = sorted(day for flood in model.memory.floods for day in flood.days if day < today)
        days = [day for day in overdue[-2:] + wet[-2:] if model.terms_on(day)]
        if days:
            self._determine(self.rng.choice(days), self.rng.choice([0, 0, 250, 1000]))

    def _determine(self, day, amount):
        self.say("people: determination", f"{day} is worth {amount}")
        outcome = ["trigger", "--amount", amount] if amount else ["no_trigger"]
        self.site.determine(day, *outcome)
        self.model.determine(day, amount)
        self.referee.check_payouts()

    def void(self):
        ledger = self.referee.ledger()
        standing = [key for key in sorted(ledger) if key + "-void" not in ledger]
        overturned = [key for key in standing if ledger[key]["overturned_at"]]
        if not overturned:
            return
        key = self.rng.choice(overturned)
        flood = self.model.flood_on(self.referee.made[key].start)
        refused = key in self.referee.transfers
        self.say("19 void of a transferred payout refused" if refused else "people: void", key)
        require(self.referee.paid(flood) > self.model.earned(flood), f"{key} is still supported")
        self.site.void(key, code=2 if refused else 0)
        self.referee.check_payouts()

    def transfer(self):
        """A payout has one transfer, and a voided payout or a reversal has none."""
        made, transfers = self.referee.made, self.referee.transfers
        if not made or self.site.clock.now != self.now:
            return
        key, reference = self.bank_rng.choice(sorted(made)), f"TT-{len(self.lines)}"
        refused = key in transfers or made[key].amount < 0 or f"{key}-void" in made
        self.say("19 transfer refused" if refused else "people: transfer", key)
        arguments = "transferred", key, "--reference", reference, "--by", "Treasury"
        self.site.now(*arguments, code=2 if refused else 0)
        if not refused:
            transfers[key] = reference
            if all(alert.data["payout_id"] != key for alert in self.referee.told("payout")):
                self.referee.unannounced.add(key)
                self.tally["people: transfer before its alert arrived"] += 1


def _name(alert):
    return f"suspect, {alert.data['reason']}" if alert.type == "suspect" else alert.type
