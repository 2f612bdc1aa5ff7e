"""JSON for programs. The rows are those of the SQL views and of the commands."""

import re
from functools import cache
from typing import Annotated, Any
from urllib.parse import quote, urlencode

from fastapi import APIRouter, Query, Request
from fastapi.responses import JSONResponse
from pydantic import BaseModel, ConfigDict, Field, create_model

from monitor.jsonable import jsonable
from monitor.queries.money_warnings import money_warnings
from monitor.queries.overview import standings
from monitor.queries.page_data import column_types, view_page
from monitor.queries.statement import statement
from monitor.store import views
from monitor.web.parameters import Name, Served, Span
from monitor.workspace import Workspace

DESCRIPTION = (
    "Read-only. If the server has a token, send it as `Authorization: Bearer TOKEN`. Follow `next` "
    "until it is null. Amounts are in major units, and days and times are UTC."
)
_PREFIX = re.compile(r"(/[\w.~-]+)+", re.ASCII)


class Problem(BaseModel):
    detail: str


class Paging(BaseModel):
    model_config = ConfigDict(extra="forbid")

    limit: int = Field(1000, ge=1, le=10_000, description="The most items in a page.")
    offset: int = Field(0, ge=0, le=10**9, description="How many items to pass over.")


class Selection(Span, Paging):
    pass


class Page(BaseModel):
    items: list[dict[str, Any]]
    next: str | None = Field(description="The next page's address on this server, or null.")
    simulated: bool = Field(description="Whether the rain behind these rows is simulated.")
    warnings: list[str] = Field(description="Reasons not to pay on these rows, as after a restore.")


router = APIRouter(
    prefix="/api",
    responses={status: {"model": Problem} for status in (400, 401, 404, 422, 503)},
)


@cache
def _page_of(view: Any) -> type[Page]:
    """The OpenAPI description of a view's page."""
    title = view.name.title().replace("_", "")
    columns: dict[str, Any] = {
        name: (kind | None, ...) for name, kind in column_types(view).items()
    }
    row: Any = create_model(f"{title}Row", **columns)
    return create_model(f"{title}Page", __base__=Page, items=(list[row], ...))


@router.get("/programmes", response_model=Page)
def programmes(
    request: Request, workspace: Served, paging: Annotated[Paging, Query()]
) -> JSONResponse:
    """Where each programme stands, by name: the `programmes` of `monitor status`."""
    found = sorted(standings(workspace), key=lambda one: one.programme)
    return _page(request, workspace, found[paging.offset :], paging)


@router.get("/programmes/{name}", response_model=dict[str, Any])
def programme(workspace: Served, name: Name) -> JSONResponse:
    """Where one programme stands."""
    (standing,) = standings(workspace, [name])
    return JSONResponse(jsonable(standing) | {"simulated": workspace.config.settings.simulated})


def _add_list(segment: str, view: Any, days: str) -> None:
    @router.get(
        f"/programmes/{{name}}/{segment}",
        name=segment,
        response_model=_page_of(view),
        description=f"Rows of `{view.name}`, oldest first. `from` and `through` limit `{days}`.",
    )
    def rows(
        request: Request, workspace: Served, name: Name, chosen: Annotated[Selection, Query()]
    ) -> JSONResponse:
        found = view_page(
            workspace, view, name, *chosen.days(), limit=chosen.limit + 1, offset=chosen.offset
        )
        return _page(request, workspace, found, chosen)


def _add_list_of_all(segment: str, view: Any, order: str) -> None:
    @router.get(
        f"/{segment}",
        name=f"all_{segment}",
        response_model=_page_of(view),
        description=f"Every row of `{view.name}`, {order}. `from` and `through` limit `day`.",
    )
    def rows(
        request: Request, workspace: Served, chosen: Annotated[Selection, Query()]
    ) -> JSONResponse:
        found = view_page(
            workspace, view, None, *chosen.days(), limit=chosen.limit + 1, offset=chosen.offset
        )
        return _page(request, workspace, found, chosen)


_add_list_of_all("decisions", views.decision_history, "by programme and day")
_add_list_of_all("payouts", views.payout_history, "oldest first")
_add_list("decisions", views.decision_history, "day")
_add_list("payouts", views.payout_history, "day")
_add_list("verification", views.verification_history, "computed_at")


@router.get("/statement", response_model=Page)
def statement_of_all(
    request: Request, workspace: Served, chosen: Annotated[Selection, Query()]
) -> JSONResponse:
    """The rows of `monitor statement`. `from` and `through` choose payouts by their `day`."""
    found = statement(workspace, None, *chosen.days())
    return _page(request, workspace, found[chosen.offset :], chosen)


@router.get("/programmes/{name}/statement", response_model=Page)
def statement_of_one(
    request: Request, workspace: Served, name: Name, chosen: Annotated[Selection, Query()]
) -> JSONResponse:
    """One programme's rows of `monitor statement`: one for each currency."""
    found = statement(workspace, [name], *chosen.days())
    return _page(request, workspace, found[chosen.offset :], chosen)


def _page(request: Request, workspace: Workspace, rest: list[Any], paging: Paging) -> JSONResponse:
    """`rest` starts at the offset, and runs past the limit if there is a next page."""
    address = None
    if len(rest) > paging.limit:
        query = urlencode({**request.query_params, "offset": paging.offset + paging.limit})
        prefix = _PREFIX.fullmatch(request.headers.get("x-forwarded-prefix", "").rstrip("/"))
        address = f"{prefix[0] if prefix else ''}{quote(request.scope['path'])}?{query}"
    simulated = workspace.config.settings.simulated
    items = jsonable(rest[: paging.limit])
    warnings = money_warnings(workspace, request.path_params.get("name"))
    return JSONResponse(
        {"items": items, "next": address, "simulated": simulated, "warnings": warnings}
    )
