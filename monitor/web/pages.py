"""The pages. Every link in them is relative, so they work under any host, port or prefix."""

import json
from datetime import date
from typing import Annotated, Any, Literal
from urllib.parse import quote

from fastapi import APIRouter, Depends, HTTPException, Query, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from monitor.audit.evidence import evidence
from monitor.config.section import Day
from monitor.daemon.health import service_problems
from monitor.days import shift
from monitor.queries.money_warnings import lesser_warnings
from monitor.queries.page_data import first_decided
from monitor.queries.storm_desk import State
from monitor.queries.studies import Study
from monitor.signing import existing_key
from monitor.web import contents, desk_page
from monitor.web.parameters import Name, Served, Span
from monitor.web.rendering import asset, render
from monitor.web.report import file_name, report_text

router = APIRouter(include_in_schema=False)

_YEAR_DAYS = 365
_PERIODS = {"30 days": 30, "90 days": 90, "1 year": _YEAR_DAYS, "5 years": 1826}
_ASSETS = {"style.css": "text/css", "pages.js": "text/javascript", "icon.svg": "image/svg+xml"}


def _study(request: Request, name: Name) -> Study:
    return request.app.state.studies.of(name)


Studied = Annotated[Study, Depends(_study)]


def _day(workspace: Served, day: Day) -> date:
    if not workspace.store.exists:  # Looking for the day would create the store.
        raise HTTPException(404, "No day is decided yet. Days are decided by `monitor run`.")
    return day


StoredDay = Annotated[date, Depends(_day)]


def page(request: Request, template: str, **context: Any) -> HTMLResponse:
    root = "../" * (request.scope["raw_path"].count(b"/") - 1) or "./"
    context |= contents.frame(request.app.state.workspace)
    return HTMLResponse(
        render(template, **context, root=root, showing=template.removeprefix("season_"))
    )


@router.get("/")
def overview(
    request: Request,
    workspace: Served,
    search: Annotated[str, Query(alias="q", max_length=100)] = "",
    state: State | Literal[""] = "",
    number: Annotated[int, Query(alias="page", ge=1)] = 1,
) -> Response:
    desk = request.app.state.desk.now()
    found = desk_page.matching(workspace, desk, search, state or None)
    pages = desk_page.page_count(found)
    if number > pages:
        raise HTTPException(404, f"There is no such page of programmes. The last is {pages}.")
    return page(
        request,
        "overview",
        **desk_page.regions(workspace, desk, request.app.state.map),
        **desk_page.rows(desk, found, number),
        desk=desk,
        agreed=any(line.state != "not_agreed" for line in desk.lines),
        problems=service_problems(workspace) + lesser_warnings(workspace),
        found=len(found),
        search=search,
        state=state,
        number=number,
        pages=pages,
    )


@router.get("/programmes/{name}")
def programme(
    request: Request, workspace: Served, study: Studied, name: Name, span: Annotated[Span, Query()]
) -> Response:
    first, last = span.days()
    context = contents.programme(workspace, study, name)
    context |= contents.price(study, context["terms"].value)
    if "curves" in context:
        return page(request, "season_programme", **context)
    latest = context["standing"].latest_day
    if latest and (earliest := first_decided(workspace, name)):
        last = last or max(latest, first or latest)
        first = first or min(max(shift(last, 1 - _YEAR_DAYS), earliest), last)
        starts = {label: shift(latest, 1 - days) for label, days in _PERIODS.items()}
        periods = {label: (day, latest) for label, day in starts.items() if day > earliest}
        context["periods"] = periods | {"Whole record": (earliest, latest)}
        context |= contents.history(workspace, study, context["contract"], first, last)
    return page(request, "programme", **context)


@router.get("/programmes/{name}/verification")
def verification(request: Request, workspace: Served, study: Studied, name: Name) -> Response:
    context = contents.programme(workspace, study, name)
    if "curves" in context:
        return page(request, "season_verification", **context, price=study.price)
    if found := context["verification"]:
        context |= contents.verification(workspace, name, found)
        context |= contents.model(workspace, name, found["model"]["parameters"])
    return page(request, "verification", **context)


@router.get("/programmes/{name}/report")
def report(
    workspace: Served,
    study: Studied,
    name: Name,
    reader: Annotated[Literal["insurer", "insured"], Query(alias="for")] = "insurer",
) -> Response:
    for_insured = reader == "insured"
    text = report_text(workspace, study, name, for_insured=for_insured)
    return _download(text, file_name(name, for_insured=for_insured), "text/html")


@router.get("/programmes/{name}/days")
def go_to_day(name: Name, day: Day) -> Response:
    """For the form on the programme's page, which can only send a query."""
    return RedirectResponse(f"days/{day}", 303)


@router.get("/programmes/{name}/days/{day}")
def one_day(
    request: Request, workspace: Served, study: Studied, name: Name, day: StoredDay
) -> Response:
    return page(request, "day", **contents.one_day(workspace, study, name, day))


@router.get("/programmes/{name}/days/{day}/evidence")
def evidence_file(workspace: Served, name: Name, day: StoredDay) -> Response:
    key = existing_key(workspace.config.signing_key)  # The server writes nothing.
    text = json.dumps(evidence(workspace, name, day, key), indent=1) + "\n"
    return _download(text, f"evidence-{name}-{day}.json", "application/json")


@router.get("/static/{file}")
def static(file: str) -> Response:
    if file not in _ASSETS:
        raise HTTPException(404)
    return Response(asset(file), media_type=_ASSETS[file])


def _download(text: str, file: str, media_type: str) -> Response:
    disposition = f"attachment; filename*=UTF-8''{quote(file, safe='')}"
    return Response(text, headers={"Content-Disposition": disposition}, media_type=media_type)
