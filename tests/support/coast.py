"""Seven zones of one cell each, on the morning after a storm, with a zone in each state.

A day's rain above 50 mm earns a quarter of the payout, and above 120 mm all of it.
"""

import json
from datetime import date

import numpy as np

from monitor.days import each_day
from tests.support.valley import CENTRES, Valley, write_grid

STORM = {
    "Léogâne": 150.0,  # all of USD 1,000
    "Jacmel": 60.0,  # a quarter of HTG 80,000
    "Aquin": 700.0,  # suspect, and so held
    "Baradères": 45.0,  # above three quarters of the threshold
    "Corail": 2.0,  # quiet, with a payout from three weeks before
    "Dame-Marie": np.nan,
    "Jérémie": 150.0,  # never agreed
}


def _zone(number, title):
    west, south = number % 5 / 4, number // 5 / 4
    ring = [[west + x / 4, south + y / 4] for x, y in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))]
    shape = {"type": "Polygon", "coordinates": [ring]}
    return {"type": "Feature", "properties": {"name": title}, "geometry": shape}


def by_zone(rain_mm):
    return [rain_mm.get(title, 0.0) for title in STORM] + [0.0] * (25 - len(STORM))


def coast(folder):
    site = Valley(folder)
    zones = [_zone(number, title) for number, title in enumerate(STORM)]
    text = json.dumps({"type": "FeatureCollection", "features": zones})
    (site.folder / "zones.geojson").write_text(text)
    cover = site.settings["programmes"]["valley"]["cover"] | {
        "annual_limit": 3000,
        "tiers": [{"above": 50, "share": 0.25}, {"above": 120, "share": 1}],
        "insured": "Commune of {feature}",
        "insurer": "The Pool",
        "premium": 123,
        "pay_within_days": 14,
    }
    in_gourdes = {"currency": "HTG", "payout": 80_000, "annual_limit": 160_000}
    block = {
        "source": "gauge",
        "region": "zones.geojson",
        "for_each": "name",
        "index": {"kind": "rain_total", "days": 1},
        "threshold": 50,
        "cover": cover,
        "overrides": {"Jacmel": {"cover": in_gourdes}},
    }
    site.edit({"programmes": {"zone": block}, "sources.gauge.label": "TRMM"})
    site.rain("2030-01-01", "2030-01-02").rain("2030-01-03", mm=by_zone({"Corail": 200.0}))
    site.at("2029-12-31")
    for name in ("leogane", "jacmel", "aquin", "baraderes", "corail", "dame-marie"):
        site.agree(f"zone-{name}")
    site.at("2030-01-04").cycle()
    dry = each_day(date(2030, 1, 4), date(2030, 1, 23))
    write_grid(site.folder / "gauge" / "dry.nc", dry, np.zeros((len(dry), 5, 5)), CENTRES, CENTRES)
    site.rain("2030-01-24", mm=by_zone(STORM)).at("2030-01-25").cycle()
    return site
