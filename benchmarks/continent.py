"""A new day for 1,000 programmes from the real global CMORPH file."""

import json
from collections.abc import Iterator
from datetime import UTC, date, datetime, time
from pathlib import Path

import numpy as np

from benchmarks.harness import Row, Run, apart, compare, timed
from benchmarks.sites import CMORPH, cmorph_on, cycling, districts
from monitor.clock import ManualClock
from monitor.days import each_day, shift
from monitor.ledger.agree import freeze, propose
from monitor.ledger.overlaps import Ground
from monitor.store import summaries
from monitor.workspace import Workspace
from tests.support.mirror import Mirror
from tests.support.site import Site

START = date(2021, 3, 1)
REPEATS = 5


def agreed(folder: Path, mirror: Mirror) -> Site:
    """Each day is the real file, re-dated."""
    for day in each_day(shift(START, -2), shift(START, 2 * REPEATS)):
        measured = (day - START).days % 2 == 1
        mirror.publish("cmorph", day, content=cmorph_on(day, exact=measured))
    site = districts(folder, mirror.url, START)
    site.run("backfill", "--all", "--from", shift(START, -2), "--through", shift(START, -1))
    with Workspace(site.file, _noon(shift(START, -1))) as workspace:
        ground = Ground(workspace)
        for name in workspace.config.programmes:
            freeze(workspace, propose(workspace, name, "benchmark", ground))
    return site


def _noon(day: date) -> ManualClock:
    return ManualClock(datetime.combine(day, time(12), UTC))


def ours(file: Path, day: date) -> Run:
    """The running daemon's cycle: download, store, decide and pay."""
    clock = _noon(day)
    with Workspace(file, clock) as workspace, cycling(workspace) as cycle:
        clock.advance(days=1)
        run = timed(cycle)
        with workspace.store.read() as transaction:
            latest = summaries.latest_decisions(transaction, workspace.config.programmes)
    means = [row["mean_rain_mm"] for _, row in sorted(latest.items()) if row["day"] == day]
    return Run(run.seconds, means, run.peak_mb)


def desk(file: Path, day: date, changed: bool) -> Run:
    """The overview page: its first view after a change, or a later one."""
    from fastapi.testclient import TestClient

    from monitor.queries.storm_desk import KeptDesk
    from monitor.web.app import create_app

    workspace = Workspace(file, _noon(day))
    app = create_app(workspace)
    client = TestClient(app, base_url="http://localhost")
    client.get("/")
    if changed:
        app.state.desk = KeptDesk(workspace)
    return timed(lambda: client.get("/").raise_for_status().text)


def baseline(boundaries: Path) -> Run:
    """Open the file, cut out the region's box, mask it and take the mean. Nothing is stored."""
    import shapely
    import xarray as xr

    shapes = [
        shapely.geometry.shape(f["geometry"])
        for f in json.loads(boundaries.read_text())["features"]
    ]

    def mean_mm(shape: shapely.Polygon) -> float:
        west, south, east, north = shape.bounds
        with xr.open_dataset(CMORPH) as file:
            lon = (file.lon.values + 180) % 360 - 180
            columns = np.flatnonzero((lon >= west) & (lon <= east))
            box = file.cmorph.isel(time=0, lon=columns).sel(lat=slice(south, north))
            inside = shapely.contains_xy(shape, *np.meshgrid(lon[columns], box.lat))
            return float(np.nanmean(box.values[inside]))

    mean_mm(shapes[0])
    return timed(lambda: [mean_mm(shape) for shape in shapes])


def rows(folder: Path) -> Iterator[Row]:
    with Mirror() as mirror:
        site = agreed(folder, mirror)
        pairs = [
            (
                apart(ours, site.file, shift(START, 2 * turn + 1)),
                apart(baseline, folder / "districts.geojson"),
            )
            for turn in range(REPEATS)
        ]
    yield compare("A new day for 1,000 programmes", pairs, _same_means, faster=10)
    last = shift(START, 2 * REPEATS)
    views = [
        (apart(desk, site.file, last, True), apart(desk, site.file, last, False))
        for _ in range(REPEATS)
    ]
    work = "The overview of 1,000 programmes, after a change and unchanged"
    yield compare(work, views, lambda changed, unchanged: changed == unchanged, at_most=5)


def _same_means(ours: list[float], theirs: list[float]) -> bool:
    return len(ours) == len(theirs) and np.allclose(ours, theirs, rtol=1e-5, atol=1e-5)
