"""A programme's cells on a source's grid. They are fixed once, and kept in the store."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from monitor.config.spelling import heading
from monitor.days import shift
from monitor.errors import InputError
from monitor.grid import Floats, Grid, Points, WrongGrid
from monitor.plain import digest, plain
from monitor.service.phrases import typed
from monitor.service.settings import Side
from monitor.service.workspace import Workspace
from monitor.store import Transaction, rain


@dataclass(frozen=True, eq=False)
class CellSet:
    """`series` names the stored rain, which programmes with the same points share."""

    source: str
    product: str
    points: Points
    weights: Floats
    series: str

    @classmethod
    def of(cls, source: str, product: str, points: Points, weights: Floats) -> "CellSet":
        key = digest([source, product, points.lat, points.lon])[:24]
        return cls(source, product, points, np.asarray(weights, dtype=np.float64), key)

    @classmethod
    def from_dict(cls, saved: dict[str, Any]) -> "CellSet":
        at = saved["points"]
        points = Points(np.array(at["lat"]), np.array(at["lon"]), at["lat_step"], at["lon_step"])
        weights = np.array(saved["weights"])
        return cls(saved["source"], saved["product"], points, weights, saved["series"])

    @cached_property
    def hash(self) -> str:
        """A model belongs to the cells and weights with this hash."""
        return digest([self.series, self.weights])

    def mean(self, rain_mm: NDArray[np.floating]) -> tuple[float | None, float]:
        """One day's weighted mean over the cells with data, and their share of the weight."""
        present = ~np.isnan(rain_mm)
        weight = self.weights[present].sum()
        mean_mm = float(rain_mm[present] @ self.weights[present] / weight) if weight else None
        return mean_mm, float(weight / self.weights.sum())

    def __len__(self) -> int:
        return len(self.weights)


def stored_cells(workspace: Workspace, side: Side) -> CellSet | None:
    """The cells fixed earlier, unless the region or the product has changed since."""
    from monitor.regions import region_digest

    if not workspace.store.exists:
        return None
    with workspace.store.read() as transaction:
        saved = rain.region(transaction, side.programme, side.source)
    current = region_digest(side.region), workspace.source(side.source).product
    if saved is None or (saved["digest"], saved["product"]) != current:
        return None
    return CellSet.from_dict(saved | {"source": side.source})


def require_cells(workspace: Workspace, side: Side) -> CellSet:
    cells = stored_cells(workspace, side)
    if cells is None:
        find_cells(workspace, [side], sample=False)  # A bad region is the thing to say first.
        raise no_rain(side)
    return cells


def no_rain(side: Side) -> InputError:
    return InputError(
        f"No rain from the source {side.source} is stored for {side.programme}. "
        f"Run: monitor backfill {typed(side.programme)}"
    )


def find_cells(
    workspace: Workspace, sides: list[Side], *, near: date | None = None, sample: bool = True
) -> list[CellSet]:
    """The cells of sides that share a source: as fixed earlier, or else as they would be now.

    Cells that the product never covers are left out, which takes one sample for all the sides.
    """
    from monitor.regions import region_cells

    source = workspace.source(sides[0].source)
    found = [stored_cells(workspace, side) for side in sides]
    grid = source.grid()
    fresh = {
        place: region_cells(side.region, grid, where=heading(side.programme))
        for place, (side, cells) in enumerate(zip(sides, found, strict=True))
        if cells is None or not _lies_on(cells.points, grid)
    }
    if fresh:
        points, places = union([cells.points for cells in fresh.values()])
        near = min(near or date.max, shift(workspace.today(), -source.overdue_after_days))
        covered = source.covered(points, near) if sample else np.ones(len(points), dtype=np.bool_)
        for (place, cells), among in zip(fresh.items(), places, strict=True):
            kept = covered[among]
            if not kept.any():
                raise InputError(
                    f"[{sides[place].where}]: region: {source.name} has no data in any of its "
                    "cells; they may be at sea. Check the region, or choose another source."
                )
            weights = cells.weights[kept]
            found[place] = CellSet.of(source.name, source.product, cells.points.take(kept), weights)
    return [cells for cells in found if cells is not None]


def keep_cells(transaction: Transaction, side: Side, cells: CellSet) -> None:
    from monitor.regions import region_digest

    rain.add_series(transaction, cells.series, cells.source, cells.product, plain(cells.points))
    region = region_digest(side.region)
    rain.set_region(transaction, side.programme, side.source, region, cells.series, cells.weights)


def union(many: list[Points]) -> tuple[Points, list[Any]]:
    """The distinct points of sets on one grid, and where each set's points are among them."""
    every = np.concatenate([points.lat + 1j * points.lon for points in many])
    distinct, places = np.unique(every, return_inverse=True)
    merged = Points(distinct.real.copy(), distinct.imag.copy(), many[0].lat_step, many[0].lon_step)
    return merged, np.split(places, np.cumsum([len(points) for points in many])[:-1])


def _lies_on(points: Points, grid: Grid | Points) -> bool:
    if isinstance(grid, Points):
        return points.lat_step == 0
    try:
        rows, _ = grid.locate(points)
    except WrongGrid:
        return False
    return bool((rows >= 0).any())
