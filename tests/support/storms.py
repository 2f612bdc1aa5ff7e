"""One wet summer, under a programme for each kind of index, of amount and of payout.

| Day     | Mean mm |                                                                  |
|---------|---------|------------------------------------------------------------------|
| 3 June  | 45      |                                                                  |
| 4 June  | 70      | one cell is missing                                              |
| 5 June  | 95      |                                                                  |
| 6 June  | 60      | seven cells are missing                                          |
| 18 June | 170     |                                                                  |
| 27 June |         | the day is missing, and the satellite has 120 mm                 |
| 8 July  | 130     | a glitch, corrected to nothing on the 20th                       |
| 16 July | 125     | preliminary                                                      |
"""

from datetime import date

import numpy as np

from monitor.days import each_day
from monitor.model.fading import two_speed_shape
from tests.support.site import Site
from tests.support.valley import CENTRES, write_grid

DAYS = each_day(date(2030, 4, 15), date(2030, 7, 16))
STORMS_MM = {"06-03": 45, "06-04": 70, "06-05": 95, "06-06": 60, "06-18": 170, "07-08": 130}
TIERS = [{"above": 100, "share": 0.25}, {"above": 150, "share": 0.5}, {"above": 200, "share": 1}]
TOTAL = {"index": {"kind": "rain_total", "days": 3}, "threshold": 100}
PAPER = {"infiltration_mm": 5, "weights": [0.5, 0.3, 0.2], "power": 0.3}
PAPER |= {"intercept": -5, "slope": 0.04}
FORMULA, MARKUP = "=1+1", "<b>Ministère</b> & Co"
PEOPLE = ["--by", FORMULA, "--reason", MARKUP]
LONG = ("Ministry of Water Management, Works and Municipal Development " * 4)[:199]
WORDY = ["--by", LONG * 10, "--reason", LONG.upper() * 10]
LONG_NAME = ("long-name-of-a-district-" * 5)[:100]
FLOOR_AND_CAP = {"daily_floor_mm": 1, "daily_cap_mm": 2}
SIX_POINTS = [[0, 0], [100, 1000], [150, 2000], [200, 50_000], [300, 80_000], [999, 90_000]]
PHASES = [
    ("sowing", "05-01", "05-20", "total", [[10, 300_000], [40, 0]], FLOOR_AND_CAP),
    (
        "growth",
        "05-21",
        "06-02",
        "dry_spell",
        [[4, 0], [4, 90_000], [30, 200_000]],
        {"level_mm": 3},
    ),
    (FORMULA, "06-03", "06-15", "wettest", SIX_POINTS, {"days": 3, "decimals": 2}),
    ("filling", "06-16", "06-30", "wet_days", [[0, 0], [3, 300_000]], {"level_mm": 50}),
    ("harvest", "07-01", "07-31", "driest", [[8, 900_000], [20, 0]], {"days": 4}),
]
COVER = {"start": date(2030, 6, 1), "end": date(2031, 5, 31), "currency": "USD", "payout": 1e6}


def _model(cover=None, threshold=0.25, **changes):
    return {"model": PAPER | changes, "threshold": threshold, "cover": cover or {}}


def _season(phases, **cover):
    keys = ("name", "from", "through", "measure", "pays")
    tables = [dict(zip(keys, facts, strict=True)) | more for *facts, more in phases]
    dates = {"start": date(2030, 5, 1), "end": date(2031, 4, 30)}
    return {"index": {"kind": "season", "phases": tables}, "cover": dates | cover}


def _programmes():
    linear = {"attachment": 0.25, "exhaustion": 0.99}
    chances = [{"above": 0.25, "share": 0.3}, {"above": 0.6, "share": 0.7}]
    scales = [round(0.6 + 0.03 * cell, 2) for cell in range(25)]
    river = {"name": FORMULA, "lag_days": 1, "coefficient": 0.2}
    extras = {"wetness": 0.3, "trend": -0.02, "season": [0.2, -0.3], "series": [river]}
    two_speed = {"infiltration_mm": 0, "weights": two_speed_shape(0.35)[1:-1].tolist()}
    two_speed |= {"power": 0.5, "intercept": -7}
    reviewed = {"tiers": TIERS, "review_above_mm": 180, "review_days": 30}
    parties = {"insured": MARKUP, "insurer": "Caribbean Risk Pool", "pay_within_days": 14}
    return {
        "paper": _model(),
        "scales": _model(linear, cell_scales=scales, power=0, slope=0.06),
        "tiny-power": _model(linear, power=1e-9, slope=0.06),
        "two-speed": _model({"coverage": "weight", "tiers": chances}, **two_speed),
        "covariates": _model(linear, **extras)
        | {"series": {FORMULA: {"path": "river.csv", "lag_days": 1}}},
        "standard": {
            "index": {"kind": "standard_flood"},
            "threshold": 20,
            "cover": {"attachment": 20, "exhaustion": 60, "currency": "JPY"},
        },
        "tiers": TOTAL
        | {"title": "Léogâne", "cover": {"tiers": TIERS, "annual_limit": 1_300_000} | parties},
        "fallback": TOTAL
        | {"cover": {"tiers": TIERS}, "fallback": {"source": "satellite", "threshold": 90}},
        "people": TOTAL | {"title": FORMULA, "cover": {"tiers": TIERS}},
        "final": TOTAL | {"cover": {"settle_on": "final"}},
        "suspect": TOTAL | {"cover": reviewed},
        "held": TOTAL | {"cover": reviewed},
        "renewed": TOTAL | {"cover": {"tiers": TIERS}},
        "season": _season(PHASES, payout=1_000_000),
        "filled": _season(PHASES[3:4], payout=1_000_000) | {"fallback": {"source": "satellite"}},
        LONG_NAME: {
            "title": LONG,
            "index": {"kind": "rain_total", "days": 30},
            "threshold": 100,
            "cover": {
                "tiers": [{"above": 100 + 12.5 * n, "share": (n + 1) / 40} for n in range(40)],
                "payout": 999_999_999_999,
                "annual_limit": 9_999_999_999_999,
                "insured": LONG.upper(),
                "insurer": LONG,
                "pay_within_days": 14,
            },
        },
    }


class Storms(Site):
    """`rain_mm` is by day and cell, as first written. It is now 25 July."""

    def __init__(self, folder):
        shared = {"source": "gauge", "region": [0.1, 0.05, 1.2, 1.25], "cells": "area"}
        gauge = {"kind": "files", "path": "gauge.nc", "preliminary_path": "early.nc"}
        settings = {
            "simulated": True,
            "sources": {
                "gauge": gauge | {"label": "National gauges"},
                "satellite": {"kind": "files", "path": "satellite.nc", "label": "TRMM"},
            },
            "programmes": {
                name: shared | table | {"cover": COVER | table["cover"]}
                for name, table in _programmes().items()
            },
        }
        super().__init__(folder, settings)
        self._write_data()
        self.at("2030-05-31").now("agree", "--all", "--by", "Both parties")
        new_terms = {"index": None, "model": PAPER, "threshold": 0.3, "cover.tiers": None}
        self.edit({f"programmes.renewed.{key}": value for key, value in new_terms.items()})
        self.at("2030-06-04").agree("renewed")
        assert self.at("2030-07-17").cycle() == []
        sent = ["--reference", "SWIFT 77", "--by", "Treasury"]
        self.at("2030-07-19").now("transferred", "tiers-2030-06-04-2", *sent)
        self.determine("people", "2030-06-27", "trigger", "--amount", 400_000)
        self.determine("suspect", "2030-06-18", "no_trigger")
        corrected_mm = self.rain_mm.copy()
        corrected_mm[self.row("07-08")] = 0
        self.write("gauge.nc", corrected_mm, DAYS[:-1], "2030-07-20")
        assert self.at("2030-07-25").cycle() == []
        self.now("void", "people-2030-07-08-1", "--not-transferred", *PEOPLE)
        self.determine(LONG_NAME, "2030-06-27", "trigger", "--amount", 8e11, people=WORDY)
        self.determine(LONG_NAME, "2030-06-27", "no_trigger", people=WORDY)
        self.now("void", f"{LONG_NAME}-2030-06-04-5", "--not-transferred", *WORDY)

    def determine(self, name, day, outcome, *more, people=PEOPLE):
        self.now("determine", name, day, "--outcome", outcome, *more, *people)

    @staticmethod
    def row(day):
        return DAYS.index(date.fromisoformat(f"2030-{day}"))

    def write(self, file, rain_mm, days, written="2030-07-17"):
        grids = rain_mm[[DAYS.index(day) for day in days]].reshape(-1, 5, 5)
        write_grid(self.folder / file, days, grids, CENTRES, CENTRES, self.at(written, 0).clock.now)

    def _write_data(self):
        random = np.random.default_rng(16)
        rain_mm = random.gamma(0.5, 3, (len(DAYS), 25))
        for day, mean_mm in (STORMS_MM | {"06-27": 120, "07-16": 125}).items():
            rain_mm[self.row(day)] = mean_mm * (
                np.linspace(0.75, 1.25, 25) + random.normal(0, 0.02, 25)
            )
        self.rain_mm = rain_mm = rain_mm.round(1)
        self.write("satellite.nc", rain_mm, DAYS)
        self.write("early.nc", rain_mm, DAYS[-1:])
        rain_mm[self.row("05-28"), 3] = rain_mm[self.row("06-04"), 24] = np.nan
        rain_mm[self.row("06-06"), :7] = rain_mm[self.row("06-27")] = np.nan
        self.write("gauge.nc", rain_mm, DAYS[:-1])
        levels = [f"{day},{day.day / 7:.2f}\n" for day in DAYS if day != date(2030, 6, 10)]
        (self.folder / "river.csv").write_text("".join(["date,level\n", *levels]))
