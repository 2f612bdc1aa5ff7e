"""Season covers on real rain, against values that were worked out apart from this code."""

import csv
import json
import re
from datetime import date

import numpy as np
import pytest

from monitor.indices.phase_measures import Phase
from monitor.seasons import Calendar
from monitor.settlement.payout_curves import Curve
from tests.settlement.test_reference_run import installed
from tests.support.receiver import Receiver
from tests.support.site import Site, reference

PHASES = [
    {"name": "sowing", "from": "04-01", "through": "05-31", "measure": "total"}
    | {"daily_cap_mm": 40, "pays": [[250, 600_000], [320, 0]]},
    {"name": "flowering", "from": "06-01", "through": "08-31", "measure": "dry_spell"}
    | {"level_mm": 2.5, "pays": [[8, 0], [14, 600_000]]},
]
PAID = {
    "2002-04-01": (314.9, 43_714.29),
    "2002-06-01": (14, 576_285.71),
    "2006-04-01": (288.3, 271_714.29),
    "2007-06-01": (9, 100_000),
    "2008-04-01": (282.2, 324_000),
    "2012-06-01": (11, 300_000),
    "2014-04-01": (299.4, 176_571.43),
    "2015-04-01": (171.0, 600_000),
}


@pytest.fixture(scope="module")
def site(tmp_path_factory, shared):
    settings = reference(shared)
    dr = settings["programmes"]["dr"]
    del dr["model"], dr["threshold"], dr["expenses"], dr["catalogue"], dr["cover"]["annual_limit"]
    dr["index"] = {"kind": "season", "phases": PHASES}
    dr["cover"] |= {"start": date(2001, 1, 1), "end": date(2015, 12, 31), "payout": 620_000}
    with Receiver() as receiver:
        site = Site(tmp_path_factory.mktemp("season"), settings).alert(receiver)
        site.run("backfill")
        site.run("agree", "dr", "--yes")
        installed(site.folder, "run", "--once")
    site.receiver = receiver
    return site


def test_the_dominican_republic_is_paid_for_eight_phases(site):
    payouts = json.loads(installed(site.folder, "payouts", "dr", "--format", "json").stdout)
    measures = {row["day"]: row["index_value"] for row in site.json("decisions", "dr")}
    found = {row["event_start"]: (measures[row["event_start"]], row["amount"]) for row in payouts}
    assert (found, len(payouts), len(measures)) == (PAID, 8, 30)
    told = [one.data["amount"] for one in site.receiver.messages if one.type == "payout"]
    assert sorted(told) == sorted(amount for _, amount in PAID.values())
    site.run("audit")


def test_price_gives_what_the_daemon_paid(site):
    price = site.json("price", "dr")
    phases = [one for one in price["phases"] if "2001" <= one["season"] <= "2015"]
    assert {
        one["start"]: (one["measure"], one["payout"]) for one in phases if one["payout"]
    } == PAID
    by_year = {year["start"][:4]: year["payout"] for year in price["years"]}
    assert (len(phases), by_year["2002"], by_year["2003"]) == (30, 620_000, 0)
    burn_cost = sum(by_year.values()) / len(by_year)
    assert price["expected_annual_payout"] == pytest.approx(burn_cost)
    costs = [one["expected_annual_payout"] for one in price["phase_costs"]]
    assert sum(costs) == pytest.approx(burn_cost)
    assert price["premium"] == pytest.approx(1.15 * burn_cost)


def test_evidence_of_a_phase_replays(site, tmp_path):
    site.run("evidence", "dr", "2002-06-01", "-o", tmp_path / "evidence.json")
    result = site.json("replay", tmp_path / "evidence.json")
    assert (result["index_value"], result["earned"], result["amount"]) == (14, 600_000, 576_285.71)


@pytest.mark.parametrize(
    "command",
    [
        "agree dr",
        "check",
        "status",
        "decisions dr",
        "payouts dr",
        "alerts",
        "explain dr 2002-07-15",
        "explain dr 2003-04-01",
        "explain dr 2003-01-01",
        "price dr",
        "price --all",
        "price dr --budget 5",
        "verify dr",
        "verify dr --bad-years 2002,2015",
        "verify --all",
        "fit dr",
        "end dr --on 2010-05-01 --by me --reason why",
        "determine dr 2002-04-01 --outcome trigger --amount 700000 --by me --reason why",
    ],
)
def test_no_message_speaks_of_floods_or_probabilities(site, command):
    ran = site.run(*command.split(), code=None)
    said = (ran.out + ran.err).replace(str(site.folder), "")
    assert said and not re.search("flood|probabilit", said, re.IGNORECASE), said


@pytest.mark.parametrize(
    ("measure", "settings", "summer", "autumn"),
    [
        ("total", {}, 106.3, 619.5),
        ("total", {"daily_floor_mm": 2, "daily_cap_mm": 25}, 90.9, 521.7),
        ("wettest", {"days": 3}, 43.2, 103.1),
        ("driest", {"days": 14}, 0.0, 10.3),
        ("dry_spell", {"level_mm": 2.5}, 71, 6),
        ("wet_days", {"level_mm": 10}, 3, 20),
    ],
)
def test_seattle_in_2015(shared, tmp_path, measure, settings, summer, autumn):
    with (shared / "seattle-weather.csv").open() as file:
        rows = [f"{row['date']},{row['precipitation']}" for row in csv.DictReader(file)]
    (tmp_path / "rain.csv").write_text("\n".join(["date,seattle", *rows]))
    (tmp_path / "stations.csv").write_text("station,lat,lon\nseattle,47.45,-122.31\n")
    terms = {"measure": measure, **settings, "pays": [[0, 0], [1000, 1000]]}
    phases = [
        {"name": "summer", "from": "05-01", "through": "08-31", **terms},
        {"name": "autumn", "from": "10-01", "through": "12-31", **terms},
    ]
    cover = {"start": "2015-01-01", "end": "2015-12-31", "currency": "USD", "payout": 2000}
    programme = {"source": "gauge", "region": [-123, 47, -122, 48], "cover": cover}
    source = {"kind": "files", "path": "rain.csv", "stations": "stations.csv", "units": "mm"}
    programme["index"] = {"kind": "season", "phases": phases}
    site = Site(tmp_path, {"sources": {"gauge": source}, "programmes": {"seattle": programme}})
    site.run("agree", "seattle")
    site.run("run", "--once")
    assert [row["index_value"] for row in site.json("decisions", "seattle")] == [summer, autumn]
    assert sum(row["amount"] for row in site.json("payouts", "seattle")) == pytest.approx(
        summer + autumn
    )


def test_celsiuspros_eight_wet_days_pay_50000(farm):
    harvest = {"name": "harvest", "from": "06-01", "through": "06-20", "measure": "wet_days"}
    farm.cover(payout=100_000).phases(harvest | {"level_mm": 10, "pays": [[3, 0], [13, 100_000]]})
    farm.agreed().june(1, 8, 10.1).june(9, mm=10).june(10, 20, 0).after("2026-06-20")
    assert farm.paid() == [("2026-06-01", 50_000)]


@pytest.mark.parametrize(
    ("points", "amounts"),
    [
        ([(250, 600), (250, 100), (320, 0)], {0: 600, 250: 600, 250.1: 100, 285: 50, 320: 0}),
        ([(5, 0), (5, 300)], {4.9: 0, 5: 300, 99: 300}),
        ([(0, 0), (0.2, 1)], {0.09: 0, 0.1: 1}),
    ],
)
def test_a_jump_gives_the_insured_the_more_and_amounts_round_half_up(points, amounts):
    curve = Curve.through(points)
    assert {measure: curve.amount(measure, 10_000) for measure in amounts} == amounts


def test_the_measure_rounds_half_up_whatever_floats_make_of_it():
    days_mm = np.array([0.1, 0.2, 0.15, 1.0])  # As floats they sum to just under 1.45.
    rounded = [Phase("a", "01-01", "01-04", "total", decimals=n).value(days_mm) for n in (0, 1, 2)]
    assert rounded == [1, 1.5, 1.45]


def test_a_season_may_cross_the_new_year_and_29_february_counts_where_a_phase_spans_it():
    calendar = Calendar((("11-15", "01-10"), ("01-11", "02-29"), ("03-01", "03-05")))
    leap, common = calendar.season(2023), calendar.season(2024)
    assert [str(phase.last) for phase in leap] == ["2024-01-10", "2024-02-29", "2024-03-05"]
    assert (leap[1].days, common[1].days, calendar.label(2023)) == (50, 49, "2023/24")
    assert Calendar((("02-01", "02-28"),)).phase_on(date(2024, 2, 29)) is None
    assert Calendar((("02-20", "03-10"),)).season(2024)[0].days == 20
