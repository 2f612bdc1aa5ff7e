"""Pricing a season cover, and checking it against bad years, on simulated rain."""

import numpy as np
import pytest
from scipy import stats

from tests.support.farm import ENOUGH, SOWING

DRY_YEARS = (2016, 2019, 2024)
EMDAT = """\
DisNo.,Disaster Type,ISO,Start Year,Start Month,Start Day,End Year,End Month,End Day
2016-1,Drought,HTI,2016,,,2016,,
2018-2,Flood,HTI,2018,6,3,2018,6,9
2018-3,Drought,HTI,2018,11,,2019,6,
2021-4,Drought,HTI,2021,6,,2021,8,
2022-5,Drought,HTI,2022,9,,2022,12,
"""


@pytest.fixture
def record(farm):
    return farm.past(12, lambda day: 3 if day.year in DRY_YEARS else ENOUGH)


@pytest.mark.parametrize(
    ("content", "settings"),
    [
        ("year\n2016\n2019\n2021\n", {}),
        ("Año;note\n2016/17;a\n2019;b\n2021;c\n", {}),
        ("start,end\n2016,2016\n2019-05,2019-06\n2021-06-30,2021-07-02\n", {}),
        ("date,tipo\n2016-06-05,Sequía\n2018-06-05,Inundación\n2019-06,SEQUIA\n2021,seca\n", {}),
        (EMDAT, {"types": ["drought"]}),
        (EMDAT, {}),
    ],
)
def test_a_list_of_droughts_gives_the_same_counts_as_its_years(record, content, settings):
    (record.folder / "droughts.csv").write_text(content, "utf-8")
    record.edit({"programmes.valley.catalogue": {"path": "droughts.csv", **settings}})
    found = record.ask("verify", "valley")
    counts = [found[f"{kind}_seasons_{how}"] for kind, how in (("bad", "paid"), ("bad", "missed"))]
    assert (counts, found["other_seasons_paid"]) == ([["2016", "2019"], ["2021"]], ["2024"])
    assert found["chance_by_luck"] == pytest.approx(
        stats.fisher_exact([[2, 1], [1, 8]], "greater")[1]
    )
    assert ("2022-09-01 to 2022-12-31" in str(found["notes"])) == (content == EMDAT)
    assert "flood" not in record.now("check", code=None).out.replace(str(record.folder), "").lower()


def test_bad_years_come_from_a_flag_or_a_setting_and_those_without_rain_are_named(record):
    assert "--bad-years" in record.now("verify", "valley", code=2).err
    shown = record.now("verify", "valley", "--bad-years", "1997, 2016,2021").out
    assert "Of 2 bad seasons among 12, these terms would have paid 1." in shown
    assert "lacks the whole season: 1997" in shown
    record.edit({"programmes.valley.bad_years": list(DRY_YEARS)})
    (row,) = record.ask("verify", "--all")
    assert (row["bad_seasons_paid"], row["other_seasons_paid"]) == (3, 0)
    assert not any("trend" in note for note in record.ask("price", "valley")["notes"])


def test_price_warns_of_a_trend_and_says_which_way_it_misleads(farm):
    price = (
        farm.phases(SOWING)
        .past(12, lambda day: 4.5 - 0.2 * (day.year - 2014))
        .ask("price", "valley")
    )
    assert price["phase_costs"][0]["trend_per_decade"] == pytest.approx(-20)
    (warning,) = [note for note in price["notes"] if "trend" in note]
    assert "falls by 20.0 mm a decade" in warning and "too low" in warning


def test_a_season_in_doubt_is_left_out_and_the_price_says_what_it_could_add(farm):
    def mm_on(day):
        return np.nan if (day.year, day.day) == (2025, 5) else 1 if day.year == 2025 else ENOUGH

    price = farm.phases(SOWING).past(4, mm_on).ask("price", "valley")
    assert (len(price["years"]), price["left_out"][0]["start"]) == (3, "2025-06-01")
    assert "from USD 105 to 150" in " ".join(price["notes"])


def test_a_table_of_all_years_is_no_list_of_bad_ones(record):
    rows = [f"{year},{int(year in DRY_YEARS)},{year % 7}" for year in range(2014, 2026)]
    (record.folder / "years.csv").write_text("\n".join(["year,bad,yield", *rows]))
    record.edit({"programmes.valley.catalogue": {"path": "years.csv"}})
    assert "where = { bad = VALUE }" in record.now("verify", "valley", code=2).err
    record.edit({"programmes.valley.catalogue.where": {"bad": 1}})
    assert record.ask("verify", "valley")["bad_seasons_paid"] == list(map(str, DRY_YEARS))
