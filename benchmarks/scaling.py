"""Whole commands at ten times the days, and at ten times the cells."""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path

from benchmarks.harness import Row, Run, compare
from benchmarks.sites import LAST_DAY, long_record
from benchmarks.startup import MONITOR, command
from monitor.days import shift

DAYS, COLUMNS = 3650, 24
REPEATS = 3


def commands(folder: Path, days: int, columns: int) -> dict[str, Run]:
    """The fit's floods are made up: half the trigger days, and every hundredth day."""
    site = long_record(folder, days, columns)
    site.edit(
        {
            "programmes.p.model": site.settings["programmes"]["p"]["model"]
            | {"slope": 0.128 / columns}
        }
    )
    runs = {"backfill": command(folder, MONITOR, "backfill", "--format", "json")}
    site.at(shift(LAST_DAY, 1)).agree()
    site.cycle()
    runs["audit"] = command(folder, MONITOR, "audit", "--format", "json")
    decided = site.sql("SELECT day, outcome FROM decision_history ORDER BY day")
    floods = [row["day"] for row in decided if row["outcome"] == "trigger"][::2]
    floods += [row["day"] for row in decided[::100]]
    (folder / "floods.csv").write_text("\n".join(["date", *floods]))
    catalogue = {"path": "floods.csv", "from": decided[0]["day"], "through": LAST_DAY}
    site.edit({"programmes.p.catalogue": catalogue})
    runs["fit"] = command(folder, MONITOR, "fit", "p", "--format", "json")
    shutil.rmtree(folder)
    return runs


def rows(folder: Path) -> Iterator[Row]:
    sizes = {"base": (DAYS, COLUMNS), "days": (10 * DAYS, COLUMNS), "cells": (DAYS, 10 * COLUMNS)}
    turns = [
        {name: commands(folder / name, *size) for name, size in sizes.items()}
        for _ in range(REPEATS)
    ]
    for name in ("fit", "backfill", "audit"):
        for larger in ("days", "cells"):

            def did_it_all(
                big: str, small: str, days: int = sizes[larger][0], name: str = name
            ) -> bool:
                return (_days_done(name, big), _days_done(name, small)) == (days, DAYS)

            pairs = [(turn[larger][name], turn["base"][name]) for turn in turns]
            yield compare(
                f"`{name}`, ten times the {larger}", pairs, did_it_all, at_most=10, memory_too=True
            )


def _days_done(name: str, printed: str) -> int:
    result = json.loads(printed)
    return (
        result[0]["stored"] - 2
        if name == "backfill"
        else result["days" if name == "fit" else "decisions"]
    )
