"""What a notice says: of the payout's standing, the event, the terms and the amount."""

from datetime import date

from monitor.documents.dossier import DecidedDay
from monitor.documents.language import Language
from monitor.documents.payout_facts import PayoutFacts
from monitor.indices.base import Index
from monitor.indices.rain_total import RainTotal
from monitor.indices.standard_flood import StandardFlood
from monitor.phrases import PROBABILITY
from monitor.settlement.amounts import Schedule
from monitor.settlement.contract import Period
from monitor.settlement.threshold import DECIMALS, is_above, rounded

_MOST_TIERS = 5
_LONGEST_NAME, _LONGEST_REASON = 120, 240


def shortened(text: str | None, most: int = _LONGEST_NAME) -> str:
    """The ledger takes 2,000 characters. The evidence file has them all."""
    text = text or ""
    return text if len(text) <= most else f"{text[:most].rstrip()} […]"


class NoticeText:
    """Each sentence is whole, and takes only names and figures, so that it can be translated."""

    def __init__(self, facts: PayoutFacts, language: Language) -> None:
        self.facts, self.language, self.gettext = facts, language, language.gettext

    def money(self, amount: int) -> str:
        return self.language.money(self.facts.cover, amount)

    def standing(self, today: date) -> tuple[str, list[str]]:
        """The word above the amount, and the sentences beside it."""
        _, facts, day = self.gettext, self.facts, self.language.day
        if reversal := facts.reversal:
            voided = _(
                "Payout {payout} was voided on {day} by {who}. It is not owed.",
                payout=reversal["reverses"],
                day=day(reversal["created_at"].date()),
                who=shortened(reversal["recorded_by"]),
            )
            # A transfer that a restore had lost can be entered after the void.
            lines = [voided, self.reason(reversal["reason"]), *self._transfer(), *self._since()]
            return _("Reversal") if facts.payout.reverses else _("Voided"), lines
        word, lines = _("Transferred"), self._transfer()
        if not lines:
            word, lines = _("Due"), [_("As of {day}, no transfer is recorded.", day=day(today))]
            if due_on := facts.shown["due_on"]:
                word = _("Overdue") if today > due_on else word
                lines.append(_("The agreed last day for payment is {day}.", day=day(due_on)))
        if overturned_at := facts.shown["overturned_at"]:
            word = _("{state}, but overturned", state=word)
            lines.append(
                _(
                    "Since {day}, the record no longer supports this payout, because rain was "
                    "corrected or people determined otherwise. Under the terms, it still stands.",
                    day=day(overturned_at.date()),
                )
            )
        return word, lines + self._since()

    def _transfer(self) -> list[str]:
        _, shown = self.gettext, self.facts.shown
        if shown["transferred_on"] is None:
            return []
        return [
            _(
                "It was transferred on {day}, with the reference {reference}.",
                day=self.language.day(shown["transferred_on"]),
                reference=shortened(shown["transfer_reference"]),
            )
        ]

    def _since(self) -> list[str]:
        _, event, lines = self.gettext, self.facts.event_now, []
        if any(paid.payout.payout_id != self.facts.payout.payout_id for paid in event.standing):
            total = self.language.money(event.terms.cover, event.paid)
            lines.append(_("The payouts for this event now come to {amount} in all.", amount=total))
        if len({paid.payout.event_id for paid in event.standing}) > 1:
            lines.append(_("Late data showed that events with separate payouts were one event."))
        if event.reserved:
            held = self.language.money(event.terms.cover, event.reserved)
            lines.append(_("A further {amount} is on hold, and is not yet due.", amount=held))
        return lines

    def reason(self, text: str | None) -> str:
        _ = self.gettext
        return _("Reason given: “{reason}”", reason=shortened(text, _LONGEST_REASON))

    def particulars(self) -> list[tuple[str, str]]:
        _, facts = self.gettext, self.facts
        return [
            (_("Insured"), facts.cover.insured or _("Not named in the agreement")),
            (_("Insurer"), facts.cover.insurer or _("Not named in the agreement")),
            (_("Payout"), facts.payout.payout_id),
            (_("Recorded on"), self.language.day(facts.made_on)),
        ]

    def event(self) -> list[str]:
        _, facts, day = self.gettext, self.facts, self.language.day
        first, last = facts.event_days[0], facts.event_days[-1]
        lines = [_("The cover triggered on {day}.", day=day(first))]
        if facts.payout.reverses:
            lines = [_("The payout was for the event that began on {day}.", day=day(first))]
        elif last > first:
            lines = [
                _(
                    "The cover triggered on {days} between {first} and {last}, which count as one "
                    "event.",
                    days=self.language.days(len(facts.event_days)),
                    first=day(first),
                    last=day(last),
                )
            ]
        lines += self.when_read()
        if facts.day:
            lines += self._index_lines(facts.day) + self.origin(facts.day)
        if facts.event_now.last > last:
            lines.append(
                _("The event has since been extended to {day}.", day=day(facts.event_now.last))
            )
        return lines

    def when_read(self) -> list[str]:
        _, facts = self.gettext, self.facts
        if facts.payout.reconciled:
            return [
                _(
                    "This payout was entered again after the ledger was restored from a backup. "
                    "Its amount was not worked out from the rain that is on record now."
                )
            ]
        if facts.payout.reverses:
            return [_("The figures here are those on record when the payout was voided.")]
        if facts.reversal or facts.shown["overturned_at"]:
            return [_("The figures here are those on record when the payout was made.")]
        return []

    def _index_lines(self, day: DecidedDay) -> list[str]:
        _, decision, basis = self.gettext, day.decision, day.reader.basis
        index, on = basis.index, self.language.day(decision.day)
        if decision.value is None:
            return [_("The data gave no index for {day}.", day=on)]
        levels = [decision.threshold, *(tier.above for tier in self._schedule(day).tiers)]
        lines = [
            _(
                "On {day}, {index} was {value}, against a threshold of {threshold}.",
                day=on,
                index=self._noun(index),
                value=self._value(decision.value, index, levels),
                threshold=self._level(decision.threshold, index),
            )
        ]
        if not index.evaluate(day.inputs).complete[-1]:
            lines.append(_("Some data was missing, and was taken as no rain."))
        elif decision.coverage < 1 - 1e-9:
            lines.append(_("Some data was missing, and the rest was scaled up, as agreed."))
        if self.facts.event.rests_on_rejected_rain(decision.for_book()):
            lines.append(_("People rejected some suspect rain, and the amount leaves it out."))
        return lines

    def origin(self, day: DecidedDay) -> list[str]:
        """Who or what decided, if not the first source's final data."""
        _, decision, lines = self.gettext, day.decision, []
        if decision.fallback:
            lines.append(self.fallback_used(self.facts.dossier.label(decision.source)))
        if decision.preliminary:
            lines.append(_("Some of the data was preliminary."))
        if decision.manual:
            who = shortened(decision.decided_by)
            if decision.outcome == "trigger":
                lines.append(_("It was determined by {who} that the cover pays.", who=who))
            else:
                lines.append(_("It was determined by {who} that the cover does not pay.", who=who))
            lines.append(self.reason(decision.reason))
        return lines

    def fallback_used(self, source: str) -> str:
        _ = self.gettext
        return _(
            "The first source could not decide this day, so the agreed fallback, {source}, "
            "was used.",
            source=source,
        )

    def terms(self) -> list[str]:
        _, facts = self.gettext, self.facts
        basis = facts.day.reader.basis if facts.day else facts.agreement.primary
        trigger = _(
            "A day triggers when {index} is above {threshold}.",
            index=self._noun(basis.index),
            threshold=self._level(basis.schedule.threshold, basis.index),
        )
        return [trigger, self._amount_rule(basis.index), *self.limit_and_agreement()]

    def limit_and_agreement(self) -> list[str]:
        _, facts, agreement = self.gettext, self.facts, self.facts.agreement
        limit = facts.cover.annual_limit
        lines = [
            _("There is no annual limit.")
            if limit is None
            else _("A policy year pays at most {amount}.", amount=self.money(limit))
        ]
        own = (
            one for one in facts.dossier.contract.periods if one.agreement == facts.agreement.hash
        )
        period = next(own, Period.of(facts.agreement))
        made = _(
            "Agreement {agreement}, made on {day} by {who}, covers {first} to {last}.",
            first=self.language.day(period.first),
            last=self.language.day(period.last),
            agreement=agreement.hash[:12],
            day=self.language.day(agreement.agreed_at.date()),
            who=shortened(agreement.agreed_by),
        )
        if agreement.backdated:
            made += " " + _("It is backdated.")
        if facts.day and facts.day.decision.agreement != agreement.hash:
            other = facts.day.decision.agreement[:12]
            made += " " + _("The day was decided under agreement {agreement}.", agreement=other)
        return [*lines, made]

    def _schedule(self, day: DecidedDay | None) -> Schedule:
        terms = self.facts.agreement.terms
        if day is None:
            return terms.schedule
        priced_by = terms.for_values_of(day.reader.agreement.terms)
        return priced_by.schedule_for(day.decision.day, fallback=day.decision.fallback)

    def _priced_value(self) -> float | None:
        day = self.facts.day
        if day is None:
            return None
        if day.decision.review and self.facts.event.rests_on_rejected_rain(day.decision.for_book()):
            return day.decision.review.sound_value
        return day.decision.value

    def _tiers_passed(self, schedule: Schedule) -> int:
        value = self._priced_value()
        return sum(value is not None and is_above(value, tier.above) for tier in schedule.tiers)

    def _amount_rule(self, index: Index) -> str:
        _, schedule = self.gettext, self._schedule(self.facts.day)
        full = self.money(self.facts.cover.payout)
        if schedule.attachment is not None and schedule.exhaustion is not None:
            return _(
                "An event pays for its highest day: nothing at {low}, rising evenly to {amount} "
                "at {high}.",
                low=self._level(schedule.attachment, index),
                high=self._level(schedule.exhaustion, index),
                amount=full,
            )
        if schedule.flat:
            return _("An event pays {amount}, once.", amount=full)
        steps = [
            _(
                "{share} above {level}",
                share=self.language.percent(tier.share),
                level=self._level(tier.above, index),
            )
            for tier in schedule.tiers
        ]
        return _(
            "An event pays for its highest day, as a share of {amount}: {tiers}.",
            amount=full,
            tiers=self.some_of(steps, self._tiers_passed(schedule)),
        )

    def some_of(self, steps: list[str], passed: int) -> str:
        """Of a long list: the first, the last, and those on each side of where the index lies."""
        _ = self.gettext
        if len(steps) <= _MOST_TIERS:
            return _("; ").join(steps)
        kept, shown = {0, passed - 1, passed, len(steps) - 1}, []
        for number, step in enumerate(steps):
            if number in kept:
                shown.append(step)
            elif number - 1 in kept:
                shown.append("…")
        return _("{some} ({number} in all)", some=_("; ").join(shown), number=len(steps))

    def amounts(self) -> list[tuple[str, str]]:
        """A sum, whose last line is its result."""
        _, payout, found = self.gettext, self.facts.payout, self.facts.reckoning
        if payout.reverses:
            return [
                (_("The voided payout"), self.money(-payout.amount)),
                (_("This reversal"), self.money(payout.amount)),
                (_("Owed"), self.money(0)),
            ]
        lines = []
        if found and (day := self.facts.day):
            how = _("Determined by people") if day.decision.manual else self.earned_by_rain(day)
            lines.append((how, self.money(found.earned)))
            for label, amount in (
                (_("Earlier payouts for this event"), found.paid_before),
                (_("Beyond what the season's other phases left"), found.beyond_season),
                (_("Beyond the annual limit"), found.beyond_limit),
                (_("Held back while suspect rain was reviewed"), found.under_review),
            ):
                if amount:
                    lines.append((label, self.money(-amount)))
        lines.append((_("This payout"), self.money(payout.amount)))
        if self.facts.reversal:
            lines += [(_("Voided"), self.money(-payout.amount)), (_("Owed"), self.money(0))]
        return lines

    def earned_by_rain(self, day: DecidedDay) -> str:
        _, value = self.gettext, self._priced_value()
        schedule, index = self._schedule(day), day.reader.basis.index
        if value is None or schedule.flat:
            return _("The full payout")
        if schedule.attachment is None or schedule.exhaustion is None:
            tier = schedule.tiers[self._tiers_passed(schedule) - 1]
            share, level = self.language.percent(tier.share), self._level(tier.above, index)
            return _("{share} of the full payout, for passing {level}", share=share, level=level)
        if value >= schedule.exhaustion:
            return _("The full payout")
        part = self.facts.event.worth(day.decision.for_book()) / self.facts.cover.payout
        return _(
            "About {share} of the full payout, at {level}",
            share=self.language.percent(part, 1),
            level=self._level(rounded(value), index),
        )

    def _noun(self, index: Index) -> str:
        _ = self.gettext
        if isinstance(index, RainTotal):
            return _("the region's rain over {days}", days=self.language.days(index.days))
        if isinstance(index, StandardFlood):
            return _("the standard flood index (a weighted mean of recent rain)")
        return _("the modelled probability of flood damage")

    def _level(self, level: float, index: Index, decimals: int | None = None) -> str:
        _ = self.gettext
        if index.unit == PROBABILITY:
            return self.language.percent(level, decimals)
        if isinstance(index, StandardFlood):
            return _("{rain} a day", rain=self.language.mm(level, decimals))
        return self.language.mm(level, decimals)

    def _value(self, value: float, index: Index, levels: list[float]) -> str:
        """With as many decimals as it takes to show on which side of each level it lies."""
        _, value = self.gettext, rounded(value)
        if index.unit == PROBABILITY and value > 0.999 >= max(levels):
            return _("over {level}", level=self.language.percent(0.999))
        shifted = 2 if index.unit == PROBABILITY else 0
        gap = min((abs(value - level) for level in levels if level != value), default=1.0)
        decimals = 1 + shifted
        while decimals < DECIMALS and (gap < 10**-decimals or _hides(value, levels, decimals)):
            decimals += 1
        return self._level(value, index, decimals - shifted)


def _hides(value: float, levels: list[float], decimals: int) -> bool:
    """Whether rounding would move a value off a level that it lies exactly on."""
    return value in levels and round(value, decimals) != value
