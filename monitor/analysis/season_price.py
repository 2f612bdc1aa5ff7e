"""What a season cover's price adds to any other: its cost by season and phase, and trends."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from statistics import mean

from monitor.phrases import count, estimate
from monitor.pricing.policy_years import History
from monitor.pricing.season_history import PastPhase, PastSeason, trend_of
from monitor.settlement import Terms


@dataclass(frozen=True)
class PricedPhase:
    """`earned` is by its curve, and `payout` what its season and the annual limit left of that.

    With gaps, `measure` is the bound that earns less.
    """

    season: str
    phase: str
    start: date
    end: date
    measure: float
    unit: str
    gap_days: int
    earned: Decimal
    payout: Decimal


@dataclass(frozen=True)
class PhaseCost:
    """The trend is of the measure, in `unit` a decade. None if the record is too short."""

    phase: str
    strike: float
    unit: str
    seasons_paid: int
    expected_annual_payout: float
    trend_per_decade: float | None
    trend_p_value: float | None


@dataclass(frozen=True)
class ByPhase:
    phases: tuple[PricedPhase, ...]
    costs: tuple[PhaseCost, ...]
    notes: tuple[str, ...]


def by_phase(seasons: list[PastSeason], terms: Terms, history: History) -> ByPhase:
    cover, calendar = terms.cover, terms.calendar
    assert calendar is not None
    paid = {event.start: event.paid for year in history.events(terms) for event in year}
    left_out = {one.start for one in history.left_out}
    used = [season for season in seasons if season[0].dates.first not in left_out]
    phases = [
        PricedPhase(
            season=calendar.label(one.dates.year),
            phase=one.phase.name,
            start=one.dates.first,
            end=one.dates.last,
            measure=one.measure,
            unit=one.phase.unit,
            gap_days=one.gap_days,
            earned=cover.major(one.certain),
            payout=cover.major(paid.get(one.dates.first, 0)),
        )
        for season in used
        for one in season
    ]
    costs, notes = [], _about_doubts(seasons, terms)
    for years in zip(*seasons, strict=True):
        phase, trend = years[0].phase, trend_of(list(years))
        payouts = [float(one.payout) for one in phases if one.phase == phase.name]
        costs.append(
            PhaseCost(
                phase=phase.name,
                strike=terms.schedule.on(years[0].dates.first).threshold,
                unit=phase.unit,
                seasons_paid=sum(payout > 0 for payout in payouts),
                expected_annual_payout=mean(payouts),
                trend_per_decade=trend.per_decade if trend else None,
                trend_p_value=trend.p_value if trend else None,
            )
        )
        if trend and trend.is_significant:
            notes.append(_about_trend(years[0], trend.per_decade, trend.p_value, terms))
    return ByPhase(tuple(phases), tuple(costs), tuple(notes))


def _about_trend(one: PastPhase, per_decade: float, p_value: float, terms: Terms) -> str:
    pays_for_more = terms.schedule.on(one.dates.first).pays_for_more
    return (
        f"There is a trend in {one.phase.name}: its {one.phase.noun} "
        f"{'rises' if per_decade > 0 else 'falls'} by {abs(per_decade):,.1f} {one.phase.unit} a "
        f"decade (Mann-Kendall test, p = {p_value:.2g}). The burn cost takes all years as alike, "
        f"so it is likely to be too {'low' if (per_decade > 0) == pays_for_more else 'high'}. A "
        "change in how the rain was measured can also look like this."
    )


def _about_doubts(seasons: list[PastSeason], terms: Terms) -> list[str]:
    """Gaps leave an amount in doubt just when it is likely to be due, so leaving it out biases."""
    cover = terms.cover
    most = min(cover.payout, cover.annual_limit or cover.payout)
    certain = [min(sum(phase.certain for phase in season), most) for season in seasons]
    possible = [min(sum(phase.possible for phase in season), most) for season in seasons]
    doubts = sum(low != high for low, high in zip(certain, possible, strict=True))
    if not doubts:
        return []
    low, high = (float(cover.major(sum(each))) / len(seasons) for each in (certain, possible))
    return [
        f"Gaps leave the amount of {count(doubts, 'season')} in doubt. Such seasons are left out, "
        "and are likelier than others to have paid. With them, the burn cost would be from "
        f"{estimate(low, cover.currency)} to {estimate(high)}."
    ]
