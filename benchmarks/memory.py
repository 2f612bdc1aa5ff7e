"""The resident memory of the daemon, as a process, while it runs."""

import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks import continent
from benchmarks.harness import DATA, Row, apart, memory_mb
from benchmarks.sites import LAST_DAY, cycling, long_record, write_days
from monitor.days import shift
from tests.support.mirror import Mirror
from tests.support.site import Site, reference


def running(site: Site, cycles: int) -> tuple[float, float]:
    """Memory after so many cycles, and at its peak."""
    daemon = site.edit({"cycle_seconds": 1}).start("run", "--verbose")
    try:
        while site.log.read_text().count("cycle.finished") < cycles:
            if daemon.poll() is not None:
                raise SystemExit(site.log.read_text())
            time.sleep(0.5)
        return memory_mb(daemon.pid, "VmRSS"), memory_mb(daemon.pid, "VmHWM")
    finally:
        daemon.terminate()
        daemon.wait()


def over_cycles(folder: Path) -> tuple[float, float]:
    """Memory after 100 cycles and after 1,100. Each has a new day, and some have a flood."""
    site, seen = long_record(folder, 365).at(shift(LAST_DAY, 1)), []
    site.agree()
    with site.workspace() as workspace, cycling(workspace) as cycle:
        for number in range(1, 1101):
            day = workspace.today()
            write_days(
                folder, "newest", [day], np.full((1, 8, 8), 90 * (number % 50 == 0), dtype="f4")
            )
            site.clock.advance(days=1)
            cycle()
            if number in (100, 1100):
                seen.append(memory_mb("self", "VmRSS"))
    (decided,) = site.sql(
        "SELECT count(*) AS days FROM decision_history WHERE outcome <> 'undetermined'"
    )
    if decided["days"] != 365 + 1100:
        raise SystemExit(f"Only {decided['days']} days were decided.")
    return seen[0], seen[1]


def rows(folder: Path) -> Iterator[Row]:
    site = Site(folder / "idle", reference(DATA))
    site.agree()
    idle, _ = running(site, 10)
    yield Row(
        "Daemon memory, idle after the reference run",
        f"{idle:.0f} MB",
        "",
        "",
        "200 MB",
        idle <= 200,
    )

    early, late = apart(over_cycles, folder / "cycles")
    ratio = late / early
    yield Row(
        "Daemon memory, 1,000 cycles later",
        f"{late:.0f} MB",
        f"{early:.0f} MB",
        f"{ratio:.2f}x",
        "flat",
        ratio <= 1.05,
    )

    with Mirror() as mirror:
        site = continent.agreed(folder / "many", mirror)
        _, peak = running(site, 10)
    yield Row(
        "Daemon memory, peak with 1,000 programmes", f"{peak:.0f} MB", "", "", "1 GB", peak <= 1000
    )
