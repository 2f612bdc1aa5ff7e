"""What is stored, for listing."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from monitor.store import views
from monitor.store.ledger import Row
from monitor.workspace import Workspace


def view_rows(
    workspace: Workspace,
    view: Any,
    name: str | None,
    first: date | None = None,
    last: date | None = None,
) -> list[Row]:
    if name is not None:
        workspace.require_known(name)
    if not workspace.store.exists:
        return []
    with workspace.store.read() as transaction:
        return views.rows(transaction, view, name, first, last)


def each_view_row(
    workspace: Workspace, view: Any, name: str | None, first: date | None, last: date | None
) -> Iterator[Row]:
    """For a listing that may be larger than memory."""
    if workspace.store.exists:
        with workspace.store.read() as transaction:
            yield from views.each_row(transaction, view, name, first, last)


def rain_rows(
    workspace: Workspace,
    name: str,
    first: date | None,
    last: date | None,
    *,
    fallback: bool = False,
) -> list[Row]:
    """Each stored day's weighted mean, and the share of the weight that has data."""
    from monitor.ingest.cells import stored_cells
    from monitor.settlement.revisions import choose, combine
    from monitor.sides import side
    from monitor.store import rain

    cells = stored_cells(workspace, side(name, workspace.programme(name), fallback=fallback))
    if cells is None:
        return []
    with workspace.store.read() as transaction:
        stored = rain.versions(transaction, [cells.series], first or date.min, last or date.max)
    rows = []
    for day, versions in stored[cells.series].items():
        chosen = choose(versions)
        mean_mm, coverage = cells.mean(combine(chosen))
        rows.append(
            {
                "day": day,
                "mean_rain_mm": mean_mm,
                "coverage": coverage,
                "preliminary": any(version.preliminary for version in chosen),
                **{
                    key: getattr(chosen[0], key)
                    for key in ("version", "address", "checksum", "arrived_at")
                },
            }
        )
    return rows
