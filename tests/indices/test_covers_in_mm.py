"""Covers on an index in mm, with rain simple enough to work out by hand."""

import json
from datetime import date
from pathlib import Path

import numpy as np
import pytest
from shapely.geometry import box, mapping

from monitor.days import each_day
from tests.support.serving import client_of, text_of
from tests.support.valley import CENTRES, MODEL, Valley, write_grid

V = "programmes.valley"
TOTAL = {f"{V}.model": None, f"{V}.index": {"kind": "rain_total", "days": 3}, f"{V}.threshold": 100}
STANDARD = TOTAL | {f"{V}.index": {"kind": "standard_flood"}, f"{V}.threshold": 16}
TIERS = [{"above": 100, "share": 0.25}, {"above": 150, "share": 1}]


@pytest.fixture
def site(small_valley):
    return small_valley.edit(TOTAL)


def decided(site, *daily_mm):
    """Agrees, and decides so many days from 1 June. None is a day with no file."""
    site.agree()
    for day, rain_mm in enumerate(daily_mm, start=1):
        if rain_mm is not None:
            site.rain(f"2030-06-{day:02}", mm=rain_mm)
    assert site.at(f"2030-06-{len(daily_mm) + 1:02}").cycle() == []
    return site.json("decisions", "valley")


def with_gaps(rain_mm, cells):
    return [np.nan] * cells + [rain_mm] * (25 - cells)


def test_a_cell_that_missed_one_day_of_three_costs_a_third_of_its_weight(site):
    days = decided(site, 30, 30, with_gaps(30, 3), 0, 0, 0, with_gaps(30, 4))
    assert (days[2]["coverage"], days[2]["index_value"]) == pytest.approx((1 - 3 / 75, 90))
    assert (days[6]["outcome"], days[6]["index_value"]) == ("undetermined", None)


def test_a_missing_day_is_never_scaled_away_from_a_total(site):
    days = decided(site.cover(min_coverage=0.5), 45, None, 45, 60, 0, 0)
    assert [day["outcome"] for day in days[1:4]] == ["undetermined", "undetermined", "trigger"]
    assert (days[3]["reason"], days[3]["index_value"]) == ("above_threshold_despite_gaps", 105)


def test_a_missing_day_leaves_four_days_of_the_standard_index_undetermined(site):
    days = decided(site.edit(STANDARD).rain("2030-04-22", "2030-05-31", mm=2), 2, None, *[2] * 5)
    assert [day["index_value"] for day in days] == pytest.approx([2, None, None, None, None, 2, 2])


def test_explain_gives_the_shortfall_the_tier_and_what_the_next_needed(site):
    decided(site.cover(tiers=TIERS), 40, 30, 50)
    short, paid = (site.json("explain", "valley", f"2030-06-0{day}") for day in (2, 3))
    assert (short["short_by"], short["rain_needed_mm"]) == (30, 60.01)
    assert "fell 30.0 mm short" in short["story"]["Shortfall"]
    assert paid["tier_reached"] == TIERS[0]
    assert (paid["next_level"], paid["short_by"], paid["rain_needed_mm"]) == (150, 30, 80.01)
    assert site.paid() == [("2030-06-03", 250)]
    path = site.folder / "evidence.json"
    site.run("evidence", "valley", "2030-06-03", "-o", path)
    result = site.json("replay", path)
    assert (result["probability"], result["index_value"], result["index_unit"]) == (None, 120, "mm")


def test_a_linear_amount_and_what_pays(site):
    terms = site.cover(attachment=100, exhaustion=200).json("agree", "valley", "--dry-run")["terms"]
    assert terms["amount"] == "linear, from nothing at 100 mm to all at 200 mm"
    assert terms["pays_in_one_day"].startswith("more than 100.0 mm in one day")
    assert terms["pays_in_three_days"].startswith("more than 33.4 mm a day")
    assert terms["pays_in_three_days"].endswith("takes more than 66.7 mm")
    assert terms["pays_after_wet_month"].startswith("more than 86.7 mm")  # less 2 days of 200 / 30
    decided(site, 140)
    assert site.paid() == [("2030-06-01", 400)]


def test_the_rain_that_would_trigger_is_told_everywhere_and_does_trigger(site, receiver):
    decided(site, 0, 50, 30)
    (watch,) = [message.data for message in receiver.messages if message.type.endswith("watch")]
    assert (watch["probability"], watch["index_value"], watch["index_unit"]) == (None, 80, "mm")
    assert watch["rain_to_trigger_mm"] == 20.01
    assert watch["rain_to_trigger_day"] == "2030-06-04"
    assert (
        site.json("status", code=None, clock=site.clock)["programmes"][0]["rain_to_trigger_mm"]
        == 20.01
    )
    with client_of(site) as client:
        assert client.get("/api/programmes/valley").json()["rain_to_trigger_mm"] == 20.01
        metrics = client.get("/metrics").text
    assert 'monitor_rain_to_trigger_mm{programme="valley"} 20.01' in metrics
    assert 'monitor_index_value{programme="valley"} 80.0' in metrics
    assert "monitor_probability{" not in metrics
    site.rain("2030-06-04", mm=20.01).at("2030-06-05").cycle()
    assert site.paid() == [("2030-06-04", 1000)]


def test_a_model_says_what_pays_in_mm(small_valley):
    # -5 + 0.1 x mm passes the logit of 0.25 at 39.014 mm.
    terms = small_valley.json("agree", "valley", "--dry-run")["terms"]
    assert terms["pays_in_one_day"].startswith("more than 39.1 mm")  # 39.01 would not pay.
    (day,) = decided(small_valley, 10)
    assert (day["index_value"], day["index_unit"]) == (day["probability"], "probability")
    assert (
        small_valley.json("status", code=None, clock=small_valley.clock)["programmes"][0][
            "rain_to_trigger_mm"
        ]
        == 39.02
    )
    assert small_valley.json("explain", "valley", "2030-06-01")["rain_needed_mm"] == 39.02


def test_suspect_rain_is_held_for_review(site):
    decided(site.cover(review_above_mm=300), [1900] + [40] * 24)
    assert site.paid() == []
    site.at("2030-06-05").cycle()
    assert site.paid() == [("2030-06-01", 1000)]


def test_a_fallback_has_the_same_index_and_its_own_threshold(site):
    site.edit({"sources.radar": {"kind": "files", "path": "radar/*.nc"}})
    site.edit({f"{V}.fallback": {"source": "radar", "threshold": 80}})
    site.rain("2030-05-30", "2030-05-31", folder="radar").rain("2030-06-01", mm=90, folder="radar")
    site.agree()
    for day in ("2030-06-06", "2030-06-12"):
        site.at(day).cycle()
    first = site.json("decisions", "valley")[0]
    assert (first["source"], first["index_value"], first["threshold"]) == ("radar", 90, 80)
    assert site.paid() == [("2030-06-01", 1000)]


def test_a_flood_that_outlasts_a_change_of_index_is_not_paid_in_the_wrong_unit(small_valley):
    site = small_valley.cover(tiers=[{"above": 0.25, "share": 0.1}, {"above": 0.9, "share": 1}])
    decided(site, 45, 45)
    site.edit(TOTAL).cover(tiers=TIERS).at("2030-06-02").agree()
    site.rain("2030-06-03", mm=20).at("2030-06-04").cycle()
    assert [amount for _, amount in site.paid()] == [100, 150]  # 110 mm is the first tier, of 25 %
    with client_of(site) as client:
        page = text_of(client.get("/programmes/valley"))
    assert "Index (mm)" in page
    assert "Probability (%)" in page


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        (TOTAL | {f"{V}.threshold": 0.25}, "threshold = 0.25: with the index rain_total"),
        (TOTAL | {f"{V}.watch_above": 0.2}, "watch_above = 0.2"),
        (TOTAL | {f"{V}.cover.tiers": [{"above": 0.5, "share": 1}]}, "tiers: above = 0.5"),
        (TOTAL | {f"{V}.cover.attachment": 0, f"{V}.cover.exhaustion": 1}, "exhaustion = 1"),
        (TOTAL | {f"{V}.fallback": {"source": "b", "threshold": 0.3}}, "fallback.threshold = 0.3"),
        (TOTAL | {f"{V}.model": MODEL}, "would ignore model"),
        (TOTAL | {f"{V}.return_period_years": 5}, "and not both"),
        (TOTAL | {f"{V}.index": {"kind": "rain_total"}}, "days is missing"),
        ({f"{V}.threshold": 100}, "For a level in mm, add an index"),
        ({f"{V}.cover.tiers": TIERS}, "tiers: above = 100: it is a probability"),
    ],
)
def test_a_level_in_the_wrong_unit_is_refused(tmp_path, changes, said):
    assert said in Valley(tmp_path).edit(changes).run("agree", "valley", code=2).err


def store_years(site, wettest_mm):
    """Each year has 1 mm a day, apart from its wettest day, on 1 July."""
    (site.folder / "gauge").mkdir(exist_ok=True)
    for year, peak_mm in wettest_mm.items():
        days = each_day(date(year, 1, 1), date(year, 12, 31))
        rain_mm = np.ones((len(days), 5, 5))
        rain_mm[days.index(date(year, 7, 1))] = peak_mm
        write_grid(site.folder / "gauge" / f"{year}.nc", days, rain_mm, CENTRES, CENTRES)
    site.run("backfill")


def test_a_threshold_from_the_record_stays_as_agreed_when_the_record_grows(tmp_path):
    site = Valley(tmp_path).edit({f"{V}.threshold": None, f"{V}.return_period_years": 2})
    store_years(site, {2010: 60, 2011: 50, 2012: 70, 2013: 40})
    agreed = site.json("agree", "valley", "--yes")
    assert agreed["threshold"] == 0.5  # The model's value at 50 mm, which two years passed.
    assert "after a typical wet month of 82 mm" in agreed["terms"]["pays_after_wet_month"]

    store_years(site, {2014: 80, 2015: 90})
    assert site.json("agree", "valley")["already_agreed"]
    assert site.json("price", "valley")["threshold"] == 0.5
    assert "differs" not in site.run("status", code=None).out
    renewal = site.cover(start="2031-01-01", end="2031-12-31").json("agree", "valley", "--dry-run")
    assert {"term": "threshold", "was": "0.5", "now": "0.7311"} in renewal["changes"]

    site.edit(TOTAL | {f"{V}.threshold": None}).cover(tiers=[{"above": 75, "share": 1}])
    assert site.json("price", "valley")["threshold"] == 75  # Lower ones would earn nothing.
    site.edit({f"{V}.return_period_years": None, f"{V}.threshold": 2}).cover(tiers=None)
    assert "would pay for ordinary rain" in site.run("agree", "valley", "--dry-run").err
    site.edit({f"{V}.threshold": 500})
    assert "may never pay" in site.run("agree", "valley", "--dry-run").err
    assert "nothing to fit" in site.run("fit", "valley", code=2).err


def test_init_gives_each_district_its_own_threshold_with_no_edit(tmp_path, monkeypatch):
    site = Valley(tmp_path)
    store_years(site, {2010 + n: 100 + 10 * n + np.arange(5) for n in range(5)})
    boxes = {"West": box(0, 0, 0.25, 1.25), "East": box(1.15, 0, 1.25, 1.25)}
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": mapping(shape)}
        for name, shape in boxes.items()
    ]
    monkeypatch.chdir(tmp_path)
    Path("d.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    site.file = tmp_path / "new" / "monitor.toml"
    flags = ["--region", "d.geojson", "--rain", "gauge", "--for-each", "name"]
    site.at("2029-12-15").now("init", *flags, "--return-period", 2)
    site.run("backfill")
    agreed = {row["programme"]: row["threshold"] for row in site.json("agree", "--all", "--yes")}
    # Two years may pay, so it is the third highest: 1 mm a day, and today's weight of the rest.
    expected = {"d-west": 1 + 119 * 0.17834, "d-east": 1 + 123 * 0.17834}
    assert agreed == pytest.approx(expected, abs=2e-3)
    priced = site.json("price", "--all")["programmes"]
    assert {row["programme"]: row["threshold"] for row in priced} == agreed


def test_days_that_fill_a_gap_get_the_threshold_of_their_policy(tmp_path):
    site = Valley(tmp_path).edit(TOTAL | {f"{V}.threshold": None, f"{V}.return_period_years": 2})
    store_years(site, {2010: 60, 2011: 50, 2012: 70, 2013: 40})
    site.cover(end="2030-12-26").run("agree", "valley")
    site.cover(start="2031-01-01", end="2031-12-31").run("agree", "valley")
    filler = site.cover(start="2030-12-27", end="2030-12-31").json("agree", "valley")
    assert filler["threshold"] == 50 + 1 + 1


def test_the_rain_to_trigger_leaves_out_a_correction_that_came_too_late(site):
    site.edit({f"{V}.index.days": 10}).cover(correction_days=1).rain("2030-05-20", "2030-05-31")
    decided(site, 30, 0, 0, 0, 0, 0)
    site.rain("2030-06-01", mm=90).at("2030-06-09").cycle("2030-06-06")
    (standing,) = site.json("status", code=None, clock=site.clock)["programmes"]
    assert (standing["latest_day"], standing["rain_to_trigger_mm"]) == ("2030-06-06", 70.01)
