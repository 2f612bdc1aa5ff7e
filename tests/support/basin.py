"""Eight years of simulated rain on 2 by 2 cells, with simulated floods that follow the rain."""

import time
from datetime import date

import numpy as np

from monitor.days import each_day, runs
from tests.support.site import Site
from tests.support.valley import write_grid

DAYS = each_day(date(2010, 1, 1), date(2017, 12, 31))
CENTRES = np.array([0.125, 0.375])
THROUGH = date(2015, 12, 31)
MODEL = {"infiltration_mm": 0, "weights": [0.6, 0.4], "power": 1, "intercept": -5, "slope": 0.04}
EXPENSES = {"uncovered_loss": 2000, "margin": 1.15, "handling": 5, "false_alarm": 20, "miss": 350}


class Basin(Site):
    """The programme `basin` has no model. Its catalogue ends in 2015, and it covers 2016."""

    def __init__(self, folder, database=None):
        programme = {
            "source": "gauge",
            "region": [0, 0, 0.5, 0.5],
            "threshold": 0.25,
            "catalogue": {"path": "floods.csv", "from": date(2010, 3, 2), "through": THROUGH},
            "cover": {
                "start": date(2016, 1, 1),
                "end": date(2016, 12, 31),
                "currency": "USD",
                "payout": 1000,
            },
            "expenses": EXPENSES,
        }
        sources = {"gauge": {"kind": "files", "path": "gauge.nc"}}
        super().__init__(folder, {"sources": sources, "programmes": {"basin": programme}}, database)
        random = np.random.default_rng(7)
        storms = random.gamma(0.3, 15, len(DAYS))
        self.rain_mm = (storms[:, None] * random.gamma(4, 0.25, (len(DAYS), 4))).astype("f4")
        mean_mm = self.rain_mm.mean(axis=1)
        logit = -5 + 0.16 * (0.6 * mean_mm + 0.4 * np.roll(mean_mm, 1))
        flooded = random.random(len(DAYS)) < 1 / (1 + np.exp(-logit))
        self.floods = runs(day for day, flood in zip(DAYS, flooded, strict=True) if flood)
        self.write_rain().write_floods(self.floods)

    def set(self, **changes):
        """The programme's settings, with `__` for a dot."""
        return self.edit(
            {f"programmes.basin.{k.replace('__', '.')}": v for k, v in changes.items()}
        )

    def copy(self, name, **changes):
        """Another programme like `basin`."""
        return self.edit({f"programmes.{name}": self.settings["programmes"]["basin"] | changes})

    def write_rain(self, rain_mm=None, file="gauge.nc", days=DAYS):
        values = self.rain_mm if rain_mm is None else rain_mm
        write_grid(self.folder / file, days, values.reshape(-1, 2, 2), CENTRES, CENTRES)
        return self

    def write_floods(self, floods):
        rows = "".join(f"{start},{end},Flood of {start}\n" for start, end in floods)
        draft = self.folder / "floods.new"
        draft.write_text("start,end,note\n" + rows)
        draft.replace(self.folder / "floods.csv")
        return self

    def backfill(self):
        self.run("backfill")
        return self

    def history(self, sample):
        query = "SELECT * FROM verification_history WHERE sample = :s ORDER BY verification_id"
        return self.sql(query, s=sample)


def eventually(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.02)
    return found
