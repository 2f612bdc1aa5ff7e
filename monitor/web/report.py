"""A programme's report: one HTML file that needs nothing else, and holds no script."""

import base64
import hashlib
from pathlib import Path

from markupsafe import Markup

from monitor.analysis.verify import verify_if_stale
from monitor.errors import InputError, MonitorError
from monitor.queries.page_data import first_decided
from monitor.queries.studies import Study
from monitor.web import contents
from monitor.web.insured_copy import insureds_verification
from monitor.web.rendering import asset, render
from monitor.workspace import Workspace


def file_name(name: str, *, for_insured: bool) -> str:
    """The two copies differ in name, so that the wrong one is not sent."""
    return f"report-{name}{'-for-insured' if for_insured else ''}.html"


def write_report(workspace: Workspace, name: str, path: Path, *, for_insured: bool = False) -> None:
    """Verifies the programme first if it has no current verification, and can have one."""
    workspace.require_known(name)
    if not path.parent.is_dir():
        raise InputError(f"Cannot write {path}: its folder does not exist. Create it.")
    own = (workspace.config.path, workspace.store.file)
    if any(file and file.resolve() == path.resolve() for file in own):
        raise InputError(f"{path} is the configuration file or the store. Name another file.")
    unverified = None
    try:
        verify_if_stale(workspace, name)
    except MonitorError as error:
        unverified = str(error)
    text = report_text(workspace, Study(workspace, name), name, unverified, for_insured=for_insured)
    path.write_text(text, encoding="utf-8", newline="\n")


def report_text(
    workspace: Workspace,
    study: Study,
    name: str,
    unverified: str | None = None,
    *,
    for_insured: bool = False,
) -> str:
    """`unverified` is why there is no current verification, if that is known."""
    context = contents.frame(workspace) | contents.programme(workspace, study, name)
    terms, found = context["terms"].value, context["verification"]
    if found and for_insured:
        found = context["verification"] = insureds_verification(found)
    context |= contents.region(study, terms) | contents.price(study, terms, for_insured=for_insured)
    is_season = "curves" in context
    latest = None if is_season else context["standing"].latest_day
    if latest and (first := first_decided(workspace, name)):
        context |= contents.history(workspace, study, context["contract"], first, latest)
    if found:
        context |= contents.verification(workspace, name, found)
    if (terms or found) and not is_season:
        parameters = terms.primary.index.parameters() if terms else found["model"]["parameters"]
        context |= contents.model(workspace, name, parameters)
    style = asset("style.css")
    return render(
        "season_report" if is_season else "report",
        **context,
        root=None,
        unverified=unverified,
        for_insured=for_insured,
        style=Markup(style),
        style_hash=base64.b64encode(hashlib.sha256(style.encode()).digest()).decode(),
    )
