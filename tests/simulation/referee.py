"""Comparing the ledger with the model after every command, and the receiver with it at the end."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from fractions import Fraction

from tests.simulation.model import HOLD_DAYS


class Broken(AssertionError):
    """The product did what the rules forbid."""


def require(condition, complaint):
    if not condition:
        raise Broken(complaint)


def exact(amount):
    """Sums of cents must not gather the errors of floats."""
    return Fraction(str(amount))


def day_in(event_id):
    return date.fromisoformat(event_id.removeprefix("valley-")[:10])


def references(ledger):
    """Of the transfers, by payout."""
    return {key: row["transfer_reference"] for key, row in ledger.items() if row["transferred_on"]}


@dataclass(frozen=True)
class Payout:
    start: date
    day: date
    amount: Fraction


class Referee:
    def __init__(self, site, model, tally):
        self.site, self.model, self.tally = site, model, tally
        self.made = {}  # every payout and reversal by id, even those that a restore lost
        self.lost = set()  # the ids that a restore ever lost
        self.transfers = {}  # a payout's id -> the reference that people gave
        self.unannounced = set()  # the ids that were transferred before the receiver took them
        self.taken = {}  # the alerts that the receiver acted on, each id once
        self._figures = defaultdict(list)  # time -> (days, earned, paid) of each flood
        self._opened = {}  # a flood's start -> the earliest time at which it was known

    def ledger(self):
        return {row["payout_id"]: row for row in self.site.sql("SELECT * FROM payout_history")}

    def paid(self, flood):
        return sum(payout.amount for payout in self.made.values() if payout.start in flood)

    def spent(self, year):
        return sum(
            payout.amount
            for payout in self.made.values()
            if self.model.terms_on(payout.start).policy_year(payout.start) == year
        )

    def check_payouts(self):
        """No money moves but what the model allows at this moment."""
        now, new = self.site.clock.now, []
        paid_before = [flood for flood in self.model.memory.floods if self.paid(flood)]
        for key, row in self.ledger().items():
            days = map(date.fromisoformat, (row["event_start"], row["day"]))
            payout = Payout(*days, exact(row["amount"]))
            if key not in self.made and payout.amount > 0:
                new.append((key, payout))
                self.tally[f"8 payout made: {row['kind']}"] += 1
            first = self.made.setdefault(key, payout)
            require(first.amount == payout.amount, f"{key} was {first}, and is now {payout}")
        for flood in self.model.memory.floods:
            figures = set(flood.days), self.model.earned(flood), self.paid(flood)
            self._figures[now].append(figures)
            self._opened[flood.start] = min(now, self._opened.get(flood.start, now))
        for key, payout in new:
            flood = self.model.flood_on(payout.start)
            require(flood, f"{key} pays {payout.amount} for no flood")
            paid, most = self.paid(flood), self.model.earned(flood, unsuspected_at=now)
            require(paid <= most, f"with {key} its flood has {paid}, and may have {most}")
            spent, limit = self.spent(flood.year), flood.terms.limit
            require(not limit or spent <= limit, f"with {key} the year has {spent}, over {limit}")
            waited = now - self._opened[flood.start] >= timedelta(HOLD_DAYS)
            if flood not in paid_before and not waited:
                rivals = [other for other in paid_before if self.paid(other)]
                joins = any(self.model.could_join(flood, other) for other in rivals)
                require(not joins, f"{key} should have been held")

    def check_cycle(self):
        """All that is due has been paid, or an alert has said until when it waits."""
        self.check_payouts()
        floods, reserved = self.model.memory.floods, defaultdict(int)
        short = [flood for flood in floods if self.paid(flood) < self.model.earned(flood)]
        holds = {flood: self._held(flood) for flood in short}
        for flood, amount in holds.items():
            reserved[flood.year] += amount
        for flood in short:
            year, limit = flood.year, flood.terms.limit
            if not holds[flood]:
                require(
                    limit and self.spent(year) + reserved[year] >= limit,
                    f"the flood of {flood.start} earned {self.model.earned(flood)}, has "
                    f"{self.paid(flood)}, and is neither held nor cut short by the limit",
                )
                self.tally["8 flood cut short by the limit (cycles)"] += 1
        rows = self.site.sql("SELECT day FROM decision_history WHERE outcome = 'trigger'")
        theirs = {date.fromisoformat(row["day"]) for row in rows}
        ours = {day for flood in floods for day in flood.days if self.model.triggers(day)}
        require(ours == theirs, f"the outcomes differ on {sorted(map(str, ours ^ theirs))}")

    def _held(self, flood):
        """What the flood reserves, if it has a right to wait and an alert has told of that."""
        model, now = self.model, self.site.clock.now
        reasons = set()
        if model.earned(flood, unsuspected_at=now) < model.earned(flood):
            reasons.add("suspect")
        paid = [other for other in model.memory.floods if self.paid(other)]
        if flood not in paid and any(model.could_join(flood, other) for other in paid):
            reasons.add("held")
        for alert in self.site.receiver.messages if reasons else ():
            for note in alert.data.get("events", [alert.data]):
                until = alert.type in reasons and note.get("held_until")
                running = until and now < datetime.fromisoformat(until)
                if running and day_in(note["event_id"]) in flood:
                    rule = {"held": "7 held for missing days", "suspect": "13 held for review"}
                    self.tally[f"{rule[alert.type]} (cycles)"] += 1
                    return model.earned(flood) - self.paid(flood)
        return 0

    def told(self, kind):
        return [alert for alert in self.taken.values() if alert.type == kind]

    def check_receiver(self):
        """Its money is the ledger's, and the model's but for what an alert has stated."""
        money = {one.data["payout_id"]: exact(one.data["amount"]) for one in self.told("payout")}
        twice = self.unannounced & money.keys()
        require(not twice, f"{twice} went by hand, and then the receiver was told to pay")
        money |= {key: self.made[key].amount for key in self.unannounced}
        for alert in self.told("voided"):
            money.pop(alert.data["reverses"], None)
        ledger = self.ledger()
        require(ledger.keys() == self.made.keys(), f"lost: {self.made.keys() - ledger.keys()}")
        require(references(ledger) == self.transfers, f"the transfers are not {self.transfers}")
        standing = {
            key: payout.amount
            for key, payout in self.made.items()
            if payout.amount > 0 and f"{key}-void" not in self.made
        }
        require(money == standing, f"the receiver paid {money}, and the ledger has {standing}")
        for flood in self.model.memory.floods:
            owed = max(self.model.earned(flood), self.model.earned_on_lost_rain(flood))
            excess = self.paid(flood) - owed
            if excess > 0:
                stated = self._stated(flood, {k: v for k, v in money.items() if day_in(k) in flood})
                require(
                    excess <= stated,
                    f"the flood of {flood.start} has {excess} too much, and alerts state {stated}",
                )
                self.tally["end: flood overpaid, as an alert stated"] += 1
            else:
                self.tally["end: flood paid what it is owed"] += 1
        for reason, day, amount in self.model.memory.alerts_due:
            require(self._was_told(reason, day, amount), f"no {reason} alert for {day}, {amount}")

    def _stated(self, flood, money):
        """An alert counts only if it names this flood, with the figure that the model had then."""
        overturned, joined = {}, [0]
        for alert in self.told("overturned") + self.told("joined"):
            data, start = alert.data, day_in(alert.data["event_id"])
            for days, earned, paid in self._figures[datetime.fromisoformat(alert.timestamp)]:
                if start not in flood or start not in days:
                    continue
                if alert.type == "joined" and data["amount"] == paid - earned:
                    joined.append(data["amount"])
                elif alert.type == "overturned" and exact(data["amount"]) == earned:
                    overturned[data["payout_id"]] = money.get(data["payout_id"], 0)
        # A correction that was paid in time can reach a restored store too late to count again.
        for key in self.lost & money.keys():
            for data in (alert.data for alert in self.told("disputed")):
                enough = exact(data["amount_by_rain"]) >= money[key]
                if data["day"] == str(self.made[key].day) and enough:
                    overturned[key] = money[key]
        return sum(overturned.values()) + max(joined)

    def _was_told(self, reason, day, amount):
        if reason == "disputed":
            told = [(one.data["day"], one.data["amount_by_rain"]) for one in self.told(reason)]
            return (str(day), amount) in told
        told = [one.data for one in self.told("suspect") if one.data["reason"] == reason]
        if reason == "stuck_feed":  # One alert stands for the whole run.
            return any(abs(day - date.fromisoformat(one["day"])).days < 60 for one in told)
        return any(first <= str(day) <= last for one in told for first, last in one["spans"])
