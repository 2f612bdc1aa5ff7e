"""Bad terms of a season exit 2, and name the fix."""

import pytest

from tests.support.farm import FLOWERING, SOWING

LATE = {"name": "late", "from": "08-01", "through": "08-10", "measure": "total"}
LATE["pays"] = SOWING["pays"]


def without(phase, setting):
    return {name: value for name, value in phase.items() if name != setting}


@pytest.mark.parametrize(
    ("phases", "fix"),
    [
        ([SOWING, FLOWERING | {"from": "06-10"}], "begin one on the day after"),
        ([SOWING | {"from": "12-01"}, LATE | {"through": "12-01"}], "overlap"),
        ([SOWING, LATE, FLOWERING], "in the order in which they come"),
        ([SOWING, FLOWERING | {"name": "sowing"}], "its own name"),
        ([SOWING | {"pays": [[10, 0], [20, 5], [30, 0]]}], "may do only one"),
        ([SOWING | {"pays": [[10, 9], [30, 5], [20, 0]]}], "order of their measures"),
        ([SOWING | {"pays": [[10, 9], [10, 5], [10, 0]]}], "Remove the third"),
        ([SOWING | {"pays": [[10, 9], [20, 9]]}], "Add a point that pays 0"),
        ([SOWING | {"pays": [[10, 9]]}], "two or more pairs"),
        ([SOWING | {"pays": [[10, 600, 0], [20, 0]]}], "two or more pairs"),
        ([SOWING | {"pays": [[10, -1], [20, 0]]}], "none negative"),
        ([SOWING | {"pays": [[10, 0.001], [20, 0]]}], "Round it"),
        ([SOWING | {"through": "02-30"}], "no year has that day"),
        ([SOWING | {"through": "30-06"}], "month first"),
        ([SOWING | {"from": "2026-06-01"}], "with no year"),
        ([SOWING | {"from": "02-29"}], 'Begin on "02-28" or "03-01"'),
        ([without(FLOWERING, "level_mm")], "level_mm = 2.5"),
        ([SOWING | {"measure": "wettest"}], "days = 3"),
        ([SOWING | {"measure": "driest", "days": 11}], "only 10 days"),
        ([SOWING | {"level_mm": 3}], "would ignore level_mm"),
        ([FLOWERING | {"daily_cap_mm": 2}], "daily_cap_mm must be above"),
        ([SOWING | {"daily_cap": 2}], "Did you mean daily_cap_mm?"),
        ([], "a season needs phases"),
    ],
)
def test_bad_phases(farm, phases, fix):
    assert fix in farm.phases(*phases).now("agree", "valley", code=2).err


@pytest.mark.parametrize(
    ("setting", "value", "fix"),
    [
        ("cover.start", "2026-06-02", "Start on or before 2026-06-01, or after 2026-06-30"),
        ("cover.end", "2027-06-29", "End on or after 2027-06-30, or before 2027-06-01"),
        ("cover.tiers", [{"above": 5, "share": 1}], "would ignore cover.tiers"),
        ("threshold", 40, "would ignore threshold"),
        ("return_period_years", 5, "would ignore return_period_years"),
        ("cover", None, "cover] is missing"),
    ],
)
def test_bad_covers(farm, setting, value, fix):
    farm.edit({f"programmes.valley.{setting}": value})
    assert fix in farm.now("agree", "valley", code=2).err


def test_a_cover_must_hold_a_season(farm):
    farm.cover(start="2026-07-01", end="2027-05-31")
    assert "The next is from 2027-06-01" in farm.now("agree", "valley", code=2).err


def test_points_may_run_from_the_strike_down(farm):
    farm.agreed().phases(SOWING | {"pays": [[40, 0], [10, 600]]}, FLOWERING)
    assert farm.ask("agree", "valley")["already_agreed"]
