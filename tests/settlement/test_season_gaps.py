"""No pattern of gaps pays more than the whole rain would, and the total is the same in the end."""

import random
from datetime import UTC, date, datetime, timedelta

import numpy as np
import pytest

from monitor.days import each_day
from monitor.grid import Points
from monitor.indices.cell_set import CellSet
from monitor.indices.phase_measures import Phase
from monitor.indices.season_index import Season
from monitor.settlement import Book, Cover, Payout
from monitor.settlement.agreement import Basis, Draft
from monitor.settlement.determination import supersede
from monitor.settlement.fallback import decide_days
from monitor.settlement.payout_curves import SeasonSchedule
from monitor.settlement.revisions import Version, pack

DAYS = each_day(date(2027, 12, 20), date(2028, 1, 18))
SPANS = [("12-20", "12-29"), ("12-30", "01-08"), ("01-09", "01-18")]
CELLS = CellSet.of("rain", "files", Points(np.zeros(2), np.arange(2.0), 1.0, 1.0), np.ones(2))
SETTINGS = {
    "total": ({}, 80),
    "wettest": ({"days": 3}, 50),
    "driest": ({"days": 3}, 15),
    "dry_spell": ({"level_mm": 2.5}, 7),
    "wet_days": ({"level_mm": 5}, 7),
}


def random_agreement(rng):
    phases, pays = [], []
    for number, span in enumerate(SPANS):
        measure = rng.choice(list(SETTINGS))
        settings, top = SETTINGS[measure]
        limits = {"daily_floor_mm": rng.choice([None, 1]), "daily_cap_mm": rng.choice([None, 12])}
        phases.append(Phase(str(number), *span, measure, **settings, **limits))
        amounts = sorted([0, rng.randrange(600), 600], reverse=rng.random() < 0.5)
        pays.append(list(zip(sorted(rng.randint(0, top) for _ in amounts), amounts, strict=True)))
    season = Season(tuple(phases))
    cover = Cover(DAYS[0], DAYS[-1], "USD", 2, rng.choice([700, 1800]), None, 0, 1, review_days=0)
    draft = Draft("p", cover, Basis(CELLS, season, SeasonSchedule.of(season.calendar, pays)), None)
    return draft.signed(DAYS[0], "tester", datetime(2027, 1, 1, tzinfo=UTC))


def totals(agreement, deliveries):
    """What is paid in all after each delivery: the last day that is due, and some days' rain."""
    book, stored, history, paid = Book("p", {agreement.hash: agreement.terms}), {}, {}, 0
    for step, (through, rain) in enumerate(deliveries):
        now = datetime(2027, 12, 21, tzinfo=UTC) + timedelta(step)
        for day, mm in rain.items():
            versions = stored.setdefault(day, [])
            versions.append(
                Version(CELLS.series, day, len(versions) + 1, False, pack(mm), "", "", now)
            )
        firsts = [
            one.first for one in agreement.terms.calendar.season(2027) if one.first <= through
        ]
        found = decide_days(agreement, firsts, {CELLS.series: stored}, history, now, through)
        new = supersede(found, history)
        for decision in new:
            history.setdefault(decision.day, []).append(decision)
        entries = book.settle([decision.for_book() for decision in new], now)
        assert not any(entry.kind == "overturned" for entry in entries)
        paid += sum(entry.amount for entry in entries if isinstance(entry, Payout))
        yield paid


@pytest.mark.parametrize("seeds", [range(start, start + 40) for start in (0, 40, 80)])
def test_gaps_never_pay_more_and_cost_nothing_in_the_end(seeds):
    delayed = 0
    for seed in seeds:
        rng = random.Random(seed)
        agreement, lost_share = random_agreement(rng), rng.choice([0.05, 0.2, 0.6])
        rain = {day: [rng.expovariate(1 / 9) * (rng.random() < 0.6) for _ in "ab"] for day in DAYS}
        (whole,) = totals(agreement, [(DAYS[-1], rain)])

        gaps = [day for day in DAYS if rng.random() < lost_share]
        deliveries = [(day, {day: rain[day]}) for day in DAYS]
        for day in gaps:  # A gap is an absent day, or one with half of its cells.
            deliveries[DAYS.index(day)] = day, rng.choice([{}, {day: [rain[day][0], np.nan]}])
        deliveries += [(DAYS[-1], {day: rain[day]}) for day in rng.sample(gaps, len(gaps))]
        paid = list(totals(agreement, deliveries))
        assert max(paid) == paid[-1] == whole, f"seed {seed}"
        delayed += paid[len(DAYS) - 1] < whole
    assert delayed > len(seeds) / 4
