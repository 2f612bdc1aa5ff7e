"""The valley with a short season cover, in simulated rain."""

from datetime import date

import numpy as np

from monitor.days import each_day
from tests.support.estuary import Estuary
from tests.support.valley import CENTRES, as_day, write_grid

SOWING = {"name": "sowing", "from": "06-01", "through": "06-10", "measure": "total"}
SOWING |= {"daily_cap_mm": 10, "pays": [[10, 600], [40, 0]]}
FLOWERING = {"name": "flowering", "from": "06-11", "through": "06-30", "measure": "dry_spell"}
FLOWERING |= {"level_mm": 2.5, "pays": [[4, 0], [10, 600]]}
ENOUGH = 4.5  # a day, for neither phase to pay


class Farm(Estuary):
    """June 2026 and June 2027 are covered, for USD 1,000 each. It is now 31 May 2026.

    Sowing, to the 10th, pays 20 for each mm under 40, up to 600. Flowering, to the 30th, pays 100
    for each day of a dry run after the fourth, up to 600.
    """

    def __init__(self, folder, receiver, database=None, postgres=None):
        super().__init__(folder, receiver, database, postgres)
        self.edit({"programmes.valley.threshold": None, "programmes.valley.model": None})
        self.cover(end=date(2028, 5, 31), payout=1000).phases(SOWING, FLOWERING)

    def phases(self, *phases):
        return self.edit({"programmes.valley.index": {"kind": "season", "phases": list(phases)}})

    def june(self, first, last=None, mm=ENOUGH, **options):
        return self.rain(f"2026-06-{first:02}", f"2026-06-{last or first:02}", mm, **options)

    def past(self, years, mm_on=lambda day: ENOUGH * (day.day % 5 > 1)):
        """Store so many earlier Junes. By default two days in five are dry, and come together."""
        for year in range(2026 - years, 2026):
            days = each_day(as_day(f"{year}-06-01"), as_day(f"{year}-06-30"))
            rain_mm = np.array([mm_on(day) for day in days])[:, None, None] * np.ones((5, 5))
            write_grid(self.folder / "gauge" / f"{year}.nc", days, rain_mm, CENTRES, CENTRES)
        self.now("backfill")
        return self

    def said(self):
        """All that alerts have told people."""
        return " ".join(f"{row['title']} {row['text']}" for row in self.sql("SELECT * FROM alerts"))
