"""The application: its routes, and what happens around every request."""

import threading
from collections.abc import Awaitable, Callable, Mapping

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException

from monitor import __version__, logs
from monitor.errors import InputError, MonitorError, StoreError, describe
from monitor.queries.storm_desk import KeptDesk
from monitor.queries.studies import Studies, file_stamp
from monitor.web import api, metrics, pages
from monitor.web.access import admit
from monitor.web.desk_map import KeptMap
from monitor.web.listening import Listening
from monitor.workspace import Workspace

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "private, no-cache",
}
_HEADINGS = {404: "Not found", 422: "The address is not valid", 503: "Not available just now"}
_LOOPBACK = Listening("127.0.0.1", 0)
_FOR_PROGRAMS = ("/api/", "/healthz", "/metrics", "/openapi.json")


def create_app(workspace: Workspace, listening: Listening = _LOOPBACK) -> FastAPI:
    app = FastAPI(
        title="trigger-monitor",
        version=__version__,
        description=api.DESCRIPTION,
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,  # Those redirects name a host, which is wrong behind a proxy.
        exception_handlers={HTTPException: _failed, RequestValidationError: _failed},
    )
    app.state.workspace, app.state.studies = workspace, Studies(workspace)
    app.state.desk, app.state.map = KeptDesk(workspace), KeptMap(workspace)
    for module in (api, metrics, pages):
        app.include_router(module.router)
    file = _FileWatch(workspace)

    @app.middleware("http")
    async def around(
        request: Request, answer: Callable[[Request], Awaitable[Response]]
    ) -> Response:
        try:
            admit(listening, request.scope["path"], request.headers)
            request.state.admitted = True
            await run_in_threadpool(file.follow)
            response = await answer(request)
        except Exception as error:
            response = await _failed(request, error)
        response.headers.update(_HEADERS)
        return response

    return app


class _FileWatch:
    """Reads the TOML file again once it has changed. A broken one leaves the last good one."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._lock = workspace, threading.Lock()
        self._stamp = file_stamp(workspace.config.path)

    def follow(self) -> None:
        with self._lock:
            stamp = file_stamp(self._workspace.config.path)
            if stamp == self._stamp:
                return
            self._stamp = stamp
            try:
                self._workspace.reload()
            except MonitorError as error:
                logs.warning("web.config_broken", problem=str(error))


async def _failed(request: Request, error: Exception) -> Response:
    status, reason = _status_and_reason(error)
    path = request.scope["path"]
    if status >= 500:
        logs.error("web.request_failed", path=path, problem=describe(error))
    headers: Mapping[str, str] = getattr(error, "headers", None) or {}
    if path.startswith(_FOR_PROGRAMS):
        return JSONResponse({"detail": reason}, status, headers)
    if not hasattr(request.state, "admitted"):
        return Response(reason, status, headers, "text/plain")
    heading = _HEADINGS.get(status, "This cannot be shown")
    response = pages.page(request, "problem", heading=heading, reason=reason)
    response.status_code = status
    response.headers.update(headers)
    return response


def _status_and_reason(error: Exception) -> tuple[int, str]:
    match error:
        case HTTPException():
            return error.status_code, error.detail
        case RequestValidationError():
            reasons = (
                f"{one['loc'][-1]}: {one['msg'].removeprefix('Value error, ').rstrip('.')}."
                for one in error.errors()
            )
            return 422, " ".join(reasons)
        case StoreError():
            return 503, "The database cannot be reached. Try again soon, or tell the operator."
        case InputError():
            return 404, str(error)
        case MonitorError():
            return 500, str(error)
    # The text of an unforeseen error could hold anything, so it goes only to the log.
    return 500, "This could not be shown, and the reason is in the log. Decisions are not affected."
