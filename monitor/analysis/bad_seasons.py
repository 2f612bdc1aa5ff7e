"""Which of the bad seasons a season cover would have paid. So few years give counts, not scores."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from math import comb

from monitor.analysis import losses
from monitor.analysis.price import prepare
from monitor.config.toml_quoting import heading
from monitor.errors import InputError
from monitor.phrases import count, listed
from monitor.seasons import Calendar
from monitor.workspace import Workspace


@dataclass(frozen=True)
class CheckedSeason:
    season: str
    start: date
    end: date
    bad: bool
    payout: Decimal
    result: str
    note: str


@dataclass(frozen=True)
class SeasonCheck:
    """`chance_by_luck` is that of paying as many bad seasons, were the paid ones drawn by lot."""

    programme: str
    currency: str
    summary: str
    bad_seasons_paid: tuple[str, ...]
    bad_seasons_missed: tuple[str, ...]
    other_seasons_paid: tuple[str, ...]
    chance_by_luck: float
    seasons: tuple[CheckedSeason, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class _Listed:
    """A note for each bad season, by its year; and the days in which the list is complete."""

    bad: dict[int, str]
    notes: list[str]
    first: date = date.min
    last: date = date.max


_RESULTS = {
    (True, True): "bad, and paid",
    (True, False): "bad, and missed",
    (False, True): "paid, though not bad",
    (False, False): "neither",
}


def has_list(workspace: Workspace, name: str) -> bool:
    programme = workspace.programme(name)
    return bool(programme.bad_years or programme.catalogue)


def check_seasons(workspace: Workspace, name: str, years: Sequence[int] = ()) -> SeasonCheck:
    """`years` stand in for the programme's own list."""
    if not (years or has_list(workspace, name)):
        raise InputError(
            f"{name} has no list of bad years. Give --bad-years 2002,2015, or set bad_years under "
            f'[{heading(name)}], or add [{heading(name)}.catalogue] with types = ["drought"].'
        )
    pricing = prepare(workspace, name)
    calendar, cover = pricing.terms.calendar, pricing.terms.cover
    assert calendar is not None and pricing.by_phase is not None
    years = years or workspace.programme(name).bad_years
    given = _from_years(calendar, years) if years else _from_catalogue(workspace, name, calendar)

    paid: dict[int, Decimal] = {}
    for phase in pricing.by_phase.phases:
        year = calendar.require_phase(phase.start).year
        if given.first <= calendar.span(year)[0] and calendar.span(year)[1] <= given.last:
            paid[year] = paid.get(year, Decimal(0)) + phase.payout
    notes = list(given.notes)
    if unknown := sorted(given.bad.keys() - paid.keys()):
        notes.append(
            f"Not counted, as the stored rain or the list's span lacks the whole season: "
            f"{listed(map(calendar.label, unknown), 20)}."
        )
    if not given.bad.keys() & paid.keys():
        problem = f"No bad season of {name} can be checked. Store more rain, or correct the list."
        raise InputError("\n".join([problem, *notes]))
    if given.bad.keys() >= paid.keys():
        raise InputError(f"The list of {name} has every stored season. List only the bad ones.")
    seasons = tuple(
        CheckedSeason(
            calendar.label(year),
            *calendar.span(year),
            year in given.bad,
            payout,
            _RESULTS[year in given.bad, payout > 0],
            given.bad.get(year, ""),
        )
        for year, payout in paid.items()
    )
    caught = tuple(one.season for one in seasons if one.bad and one.payout)
    missed = tuple(one.season for one in seasons if one.bad and not one.payout)
    others = tuple(one.season for one in seasons if one.payout and not one.bad)
    luck = chance_by_luck(len(seasons), len(caught + missed), len(caught + others), len(caught))
    summary = (
        f"Of {count(len(caught + missed), 'bad season')} among {len(seasons)}, these terms would "
        f"have paid {len(caught)}. They would also have paid in {len(others)} of the "
        f"{len(seasons) - len(caught + missed)} others."
    )
    notes.insert(
        0,
        f"Paying {count(len(caught + others), 'season')} drawn by lot would catch as many bad ones "
        f"{luck:.0%} of the time. So few seasons cannot show how often a future one will be "
        "missed, and terms that were tuned on them will do less well.",
    )
    return SeasonCheck(
        name, cover.currency, summary, caught, missed, others, luck, seasons, tuple(notes)
    )


def chance_by_luck(seasons: int, bad: int, paid: int, both: int) -> float:
    """The tail of the hypergeometric distribution, as in Fisher's exact test."""
    ways = sum(comb(bad, n) * comb(seasons - bad, paid - n) for n in range(both, paid + 1))
    return ways / comb(seasons, paid)


def _from_years(calendar: Calendar, years: Sequence[int]) -> _Listed:
    notes = []
    if "/" in (label := calendar.label(min(years))):
        notes.append(f"A year names the season that begins in it: {min(years)} is {label}.")
    return _Listed(dict.fromkeys(years, ""), notes)


def _from_catalogue(workspace: Workspace, name: str, calendar: Calendar) -> _Listed:
    """A season is bad if a loss touches any of its days."""
    from monitor.catalogues.years import LAYOUT

    settings, found = workspace.programme(name).catalogue, losses.catalogue(workspace, name)
    assert settings is not None
    first, last = settings.from_day or date.min, settings.through or date.max
    bad: dict[int, str] = {}
    between = []
    notes = [*losses.first_skipped(found.skipped), *found.warnings]
    for event in found.events:
        years = list(range(event.start.year, event.end.year + 1))
        if found.layout != LAYOUT.name:
            spans = {year: calendar.span(year) for year in (event.start.year - 1, *years)}
            years = [
                y for y, span in spans.items() if span[0] <= event.end and event.start <= span[1]
            ]
        if not years and first <= event.end and event.start <= last:
            between.append(f"{event.start} to {event.end}")
        bad |= dict.fromkeys(years, event.note)
    if found.layout == LAYOUT.name and bad:
        notes += _from_years(calendar, list(bad)).notes
    if between:
        notes.append(f"Not counted, and never covered, as they touch no season: {listed(between)}.")
    if not (settings.from_day and settings.through):
        notes.append(
            "Every stored season that is not listed counts as good. If the list is complete for "
            f"only some years, set from and through under [{heading(name)}.catalogue]."
        )
    return _Listed(bad, notes, first, last)
