"""The price of a programme as the file has it now, and the capital of several together."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from monitor.analysis.drafts import complete_cover, daily, draft_basis, require_schedule
from monitor.analysis.product_warnings import about_preliminary_rain
from monitor.analysis.record_terms import completed_primary
from monitor.analysis.season_price import ByPhase, by_phase
from monitor.config.toml_quoting import heading
from monitor.days import shift
from monitor.errors import InputError
from monitor.indices.base import IndexValues
from monitor.ingest.cells import require_cells
from monitor.ingest.rain_record import require_rain
from monitor.phrases import PROBABILITY, typed
from monitor.pricing import PremiumRule, Tariff, burn_cost, capital_needed, checks
from monitor.pricing.burn import FEWEST_YEARS, BurnCost
from monitor.pricing.capital import Capital
from monitor.pricing.checks import Floats
from monitor.pricing.policy_years import History, LeftOut, at_threshold, policy_years
from monitor.pricing.premiums import DEFAULT_MARGIN, Premium
from monitor.pricing.season_history import PastSeason, past_seasons, season_history
from monitor.settlement import Cover, Terms
from monitor.settlement.agreement import Basis
from monitor.settlement.covered_days import season
from monitor.settlement.threshold import round_levels
from monitor.sides import side
from monitor.workspace import Workspace

THRESHOLDS = (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)


@dataclass(frozen=True)
class PricedYear:
    start: date
    end: date
    events: int
    payout: Decimal
    undetermined_days: int


@dataclass(frozen=True)
class Price:
    """Amounts are in major units of `currency`. Whoever shows a price shows its `notes`.

    `season` names the days that are priced, if they are less than a year. A season cover has
    `by_phase` in place of a threshold.
    """

    programme: str
    currency: str
    threshold: float | None
    index_unit: str | None
    season: str | None
    cost: BurnCost
    premium: Premium
    years: tuple[PricedYear, ...]
    left_out: tuple[LeftOut, ...]
    notes: tuple[str, ...]
    by_phase: ByPhase | None = None


@dataclass(frozen=True)
class Quote:
    threshold: float
    expected_annual_payout: float
    premium: float
    chance_of_payout: float


@dataclass(frozen=True)
class Pricing:
    """A programme's terms and past years, ready to be priced."""

    programme: str
    terms: Terms
    history: History
    rule: PremiumRule
    notes: tuple[str, ...]
    by_phase: ByPhase | None = None

    def price(self, **settings: Any) -> Price:
        """`settings` are those of `burn_cost`: confidence, return_periods, seed, simulations."""
        cover, events = self.terms.cover, self.history.events(self.terms)
        years = tuple(
            PricedYear(
                year.start,
                year.end,
                len(found),
                cover.major(sum(event.paid for event in found)),
                year.undetermined_days,
            )
            for year, found in zip(self.history.years, events, strict=True)
        )
        limit = cover.annual_limit
        if self.by_phase:  # A year has one season, whose phases share the payout.
            limit = min(cover.payout, limit or cover.payout)
        else:
            settings["events"] = [[float(cover.major(e.amount)) for e in found] for found in events]
            settings["event_limit"] = float(cover.major(cover.payout))
        cost = burn_cost(
            [float(year.payout) for year in years],
            annual_limit=float(cover.major(limit)) if limit else None,
            **settings,
        )
        premium = self.rule.premium(cost.expected_annual_payout, cost.standard_deviation)
        notes = [*self.notes, *cost.notes]
        if self.rule == PremiumRule():
            notes.append(
                f"The premium has the default margin of {DEFAULT_MARGIN}. Set your own under "
                f"[{heading(self.programme)}.pricing]."
            )
        if limit and premium.total >= cover.major(limit):
            notes.append("The premium is at least the annual limit, so the insured can never gain.")
        calendar = self.terms.calendar
        return Price(
            programme=self.programme,
            currency=cover.currency,
            threshold=None if calendar else self.terms.schedule.threshold,
            index_unit=None if calendar else self.history.unit,
            season=calendar.describe() if calendar else season(cover),
            cost=cost,
            premium=premium,
            years=years,
            left_out=self.history.left_out,
            notes=tuple(notes),
            by_phase=self.by_phase,
        )

    def usual_thresholds(self) -> Sequence[float]:
        """For an index in mm, they span the years' highest values."""
        if self.history.unit == PROBABILITY:
            return THRESHOLDS
        highest = [year.highest_value for year in self.history.years]
        return round_levels(min(highest), max(highest), len(THRESHOLDS))

    def quote(self, threshold: float) -> Quote:
        checks.number("threshold", threshold, above=0)
        if self.history.unit == PROBABILITY:
            checks.number("threshold", threshold, above=0, below=1)
        paid = self.history.paid(at_threshold(self.terms, threshold))
        premium = self.premium_of(paid).total
        return Quote(threshold, float(paid.mean()), premium, float((paid > 0).mean()))

    def for_budget(self, budget: float) -> Quote:
        """The lowest threshold whose premium, like that of every higher one, is within `budget`."""
        allowed = checks.number("budget", budget, above=0) * (1 + 1e-12)
        found = self.history.lowest_threshold(
            self.terms, lambda paid: self.premium_of(paid).total <= allowed
        )
        if found is None or not (quote := self.quote(found)).chance_of_payout:
            raise InputError(
                f"A budget of {self.terms.cover.currency} {budget:,.2f} is infeasible for "
                f"{self.programme}: it buys no threshold that paid in any of the "
                f"{len(self.history.years)} years. Raise it, or lower the payout."
            )
        return quote

    def for_return_period(self, years: float) -> Quote | None:
        """The lowest threshold that paid in at most one year in `years`; None if none shows it."""
        checks.number("return_period", years, above=1)
        found = self.history.threshold_for_period(self.terms, years)
        return None if found is None or years > len(self.history.years) else self.quote(found)

    def premium_of(self, paid: Floats) -> Premium:
        return self.rule.premium(float(paid.mean()), float(paid.std(ddof=1)))


def price(workspace: Workspace, name: str) -> Price:
    """The price with the default settings. Raises InputError, with the fix, if there is none."""
    return prepare(workspace, name).price()


def prepare(workspace: Workspace, name: str) -> Pricing:
    programme, cover = workspace.programme(name), complete_cover(workspace, name)
    one = side(name, programme)
    basis, _ = draft_basis(workspace, one, require_cells(workspace, one), require_schedule(one))
    record = require_rain(workspace, one, basis.cells)
    if basis.return_period_years:
        basis = completed_primary(workspace, one, cover, basis, record)
    terms, days = Terms(cover, basis.schedule), daily(workspace, name, basis, record)
    allowed = programme.pricing.max_undetermined_days
    history, seasons = history_of(basis, terms, record.first_day, days, allowed)
    if len(history.years) < FEWEST_YEARS:
        reasons = "".join(f"\n{y.start} to {y.end}: {y.reason}." for y in history.left_out[-10:])
        raise InputError(
            f"Too few complete policy years to price {name}: there are {len(history.years)}, and "
            f"at least {FEWEST_YEARS} are needed. Store more rain with `monitor backfill "
            f"{typed(name)} --from DAY`. Left out:{reasons}"
        )
    phases = by_phase(seasons, terms, history) if basis.season else None
    notes = list(phases.notes) if phases else _about_the_dates(terms.cover)
    if not phases and (gaps := sum(year.undetermined_days for year in history.years)):
        notes.append(
            f"{gaps} days in the years used lack data, and could hide a payout. Set "
            f"max_undetermined_days = 0 under [{heading(name)}.pricing] to leave those years out."
        )
    notes += about_preliminary_rain(workspace.source(programme.source), terms.cover)
    if period := basis.return_period_years:
        notes.append(
            f"The threshold is the lowest that paid in at most one year in {period:g} of the "
            "rain stored when the terms are agreed. `monitor agree` freezes that number."
        )
    if programme.fallback:
        notes.append("Only the first source is priced, and not the fallback.")
    if basis.index.parameters().get("trend") is not None:
        notes.append("The model has a trend, and each past year is priced as the trend then stood.")
    return Pricing(name, terms, history, _rule(workspace, name), tuple(notes), phases)


def history_of(
    basis: Basis, terms: Terms, first_day: date, days: IndexValues, max_undetermined_days: int
) -> tuple[History, list[PastSeason]]:
    """The past policy years, and for a season cover its past seasons."""
    allowed, unit = max_undetermined_days, basis.index.unit
    if basis.season:
        seasons = past_seasons(basis.season, terms, first_day, days)
        return season_history(seasons, terms, first_day, len(days.least), allowed), seasons
    return policy_years(terms.cover, first_day, days.least, days.complete, allowed, unit), []


def _about_the_dates(cover: Cover) -> list[str]:
    if days := season(cover):
        return [f"The cover is shorter than a year, so only {days} of each past year counts."]
    after = shift(cover.end, 1)
    if (last_year := cover.policy_year(after)) != after:
        return [
            f"The price is for a whole policy year. The cover's last one, from {last_year}, ends "
            f"early, on {cover.end}. To price those days, give the cover their dates."
        ]
    return []


def pooled_capital(members: Sequence[Pricing], **settings: Any) -> Capital:
    """The capital of programmes in one currency. `settings` are those of `capital_needed`.

    The pool's years are the first member's policy years that are complete for all. A member with
    another anniversary has each event counted in the pool's year in which it began.
    """
    first, joint = members[0], []
    for year in first.history.years:
        # The whole policy year, since the others may cover days that the first does not.
        end = shift(first.terms.cover.anniversary(year.start.year + 1), -1)
        if all(member.history.covers(year.start, end) for member in members):
            joint.append((year.start, end))
    if len(joint) < FEWEST_YEARS:
        raise InputError(
            f"Too few joint years for a pool: {len(joint)} are complete for all of "
            f"{', '.join(member.programme for member in members)}. Store more of their rain."
        )
    payouts, premiums = {}, {}
    for member in members:
        events = [event for year in member.history.events(member.terms) for event in year]
        totals = [sum(e.paid for e in events if start <= e.start <= end) for start, end in joint]
        payouts[member.programme] = [float(member.terms.cover.major(total)) for total in totals]
        premiums[member.programme] = member.premium_of(member.history.paid(member.terms)).retained
    return capital_needed(payouts, premiums, **settings)


def _rule(workspace: Workspace, name: str) -> PremiumRule:
    programme = workspace.programme(name)
    settings = programme.pricing
    if settings.tariff is not None:
        return PremiumRule(tariff=Tariff(**settings.tariff.model_dump()))
    if settings.deviation_loading is not None:
        return PremiumRule(deviation_loading=settings.deviation_loading)
    expenses = programme.expenses
    return PremiumRule(margin=settings.margin or (expenses.margin if expenses else None))
