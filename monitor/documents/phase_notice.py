"""What a notice says of a season's phase, in place of an event of trigger days."""

import numpy as np

from monitor.documents.dossier import DecidedDay
from monitor.documents.language import Language
from monitor.documents.notice_text import NoticeText
from monitor.documents.payout_facts import PayoutFacts
from monitor.indices.season_index import daily_mean_mm
from monitor.settlement.payout_curves import Curve


class PhaseText(NoticeText):
    def __init__(self, facts: PayoutFacts, language: Language) -> None:
        super().__init__(facts, language)
        basis = facts.day.reader.basis if facts.day else facts.agreement.primary
        curve = basis.schedule.on(facts.payout.day)
        assert basis.season is not None and isinstance(curve, Curve)
        (self._phase, self._dates), self._curve = basis.season.phase_of(facts.payout.day), curve

    def event(self) -> list[str]:
        _, day = self.gettext, self.facts.day
        named = _(
            "This concerns the phase “{name}” of the season, from {first} to {last}.",
            name=self._phase.name,
            first=self.language.day(self._dates.first),
            last=self.language.day(self._dates.last),
        )
        lines = [named, *self.when_read()]
        return lines + self._measured(day) + self.origin(day) if day else lines

    def _measured(self, day: DecidedDay) -> list[str]:
        _, decision, mean_mm = self.gettext, day.decision, daily_mean_mm(day.inputs)
        lines = [_("The data gave no measure for it.")]
        if decision.value is not None:
            least, most = self._phase.bounds(mean_mm)
            said = {"measure": self._measure_noun(), "value": self._in_unit(decision.value)}
            if least == most:
                lines = [_("Its measure, {measure}, was {value}.", **said)]
            elif decision.value == least:
                lines = [_("Its measure, {measure}, was at least {value}.", **said)]
            else:
                lines = [_("Its measure, {measure}, was at most {value}.", **said)]
        pays_by_rain = decision.outcome == "trigger" and not decision.manual
        if through := decision.read_through:
            mean_mm = mean_mm[: (through - self._dates.first).days + 1]
            lines.append(_("That takes in the rain up to {day}.", day=self.language.day(through)))
            if pays_by_rain:
                lines.append(_("By then, the phase's full amount was certain."))
        if gaps := int(np.isnan(mean_mm).sum()):
            lines.append(_("Data was missing for {days}.", days=self.language.days(gaps)))
            if pays_by_rain:
                lines.append(_("The amount is what is certain, whatever rain fell then."))
        return lines

    def fallback_used(self, source: str) -> str:
        _ = self.gettext
        return _("The agreed fallback, {source}, filled gaps in the first source.", source=source)

    def terms(self) -> list[str]:
        _, phase, points = self.gettext, self._phase, self._curve.points
        steps = [
            _("{amount} at {level}", amount=self.money(amount), level=self._in_unit(measure))
            for measure, amount in points
        ]
        value = self.facts.day.decision.value if self.facts.day else None
        passed = sum(value is not None and value > measure for measure, _amount in points)
        pays = [
            _(
                "The phase pays according to {measure}: {points}.",
                measure=self._measure_noun(),
                points=self.some_of(steps, passed),
            ),
            _("The amount changes evenly between points, and not beyond them."),
        ]
        if len(dict(points)) < len(points):
            pays.append(_("Where one level has two amounts, it pays the higher."))
        daily = []
        if phase.daily_floor_mm:
            floor = self.language.mm(phase.daily_floor_mm, None)
            daily.append(_("A day below {rain} counts as no rain.", rain=floor))
        if phase.daily_cap_mm:
            cap = self.language.mm(phase.daily_cap_mm, None)
            daily.append(_("A day counts for at most {rain}.", rain=cap))
        most = _("A season pays at most {amount}.", amount=self.money(self.facts.cover.payout))
        lines = [" ".join(pays), " ".join(daily), most, *self.limit_and_agreement()]
        return [line for line in lines if line]

    def earned_by_rain(self, day: DecidedDay) -> str:
        _ = self.gettext
        assert day.decision.value is not None
        return _("Earned by the phase, at {level}", level=self._in_unit(day.decision.value))

    def _in_unit(self, measure: float) -> str:
        if self._phase.unit == "mm":
            return self.language.mm(measure, None)
        return self.language.days(measure)

    def _measure_noun(self) -> str:
        _, phase = self.gettext, self._phase
        days, level = (
            self.language.days(phase.days or 1),
            self.language.mm(phase.level_mm or 0, None),
        )
        return {
            "total": _("the total rain"),
            "wettest": _("the highest rain total over {days}", days=days),
            "driest": _("the lowest rain total over {days}", days=days),
            "dry_spell": _("the longest run of days with less than {rain}", rain=level),
            "wet_days": _("the number of days with more than {rain}", rain=level),
        }[phase.measure]
