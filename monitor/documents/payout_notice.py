"""A payout's notice: one page of HTML that needs nothing else, and holds no script."""

import math
import shlex
import unicodedata
from datetime import date
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from monitor import __version__
from monitor.days import shift
from monitor.documents import notice_figures
from monitor.documents.language import Language
from monitor.documents.notice_text import NoticeText
from monitor.documents.payout_facts import PayoutFacts
from monitor.indices.rain_total import RainTotal
from monitor.workspace import Workspace

_MARK = '<meta name="generator" content="trigger-monitor notice">'
_DAYS_BEFORE, _MOST_MAPPED_DAYS = 4, 7
# So many average letters fit on the page at the largest type.
_LARGEST_POINTS, _LETTERS = 10.0, 2250


def is_notice(path: Path) -> bool:
    with path.open("rb") as file:
        return _MARK.encode() in file.read(500)


def notice_html(workspace: Workspace, payout_id: str, language: Language) -> str:
    facts = PayoutFacts(workspace, payout_id)
    text = NoticeText(facts, language)
    word, standing = text.standing(workspace.today())
    reckoning = None if facts.reversal else facts.reckoning
    left = reckoning.limit_left if reckoning else None
    environment = Environment(
        loader=PackageLoader("monitor.documents"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    template = environment.get_template("notice.html")
    context = {
        "_": language.gettext,
        "language": language,
        "mark": Markup(_MARK),
        "title": facts.dossier.title,
        "payout_id": payout_id,
        "simulated": workspace.config.settings.simulated,
        "word": word,
        "cancelled": facts.reversal is not None,
        "overturned": facts.shown["overturned_at"] is not None,
        "amount": text.money(facts.payout.amount),
        "standing": standing,
        "particulars": text.particulars(),
        "event": text.event(),
        "terms": text.terms(),
        "amounts": text.amounts(),
        "limit_left": None if left is None else text.money(left),
        "commands": _commands(facts),
        "signed": facts.signing_key is not None,
        "today": language.day(workspace.today()),
        "version": __version__,
        "frame": notice_figures,
        **_figures(facts, language),
    }
    words = Markup(template.render(context, points=_LARGEST_POINTS).partition("<main>")[2])
    return template.render(context, points=_type_size(words.striptags()))


def _commands(facts: PayoutFacts) -> dict[str, str]:
    name, key = shlex.quote(facts.dossier.name), facts.signing_key
    return {
        "evidence": f"monitor evidence {name} {facts.payout.day} -o evidence.json "
        "--workbook workbook.xlsx",
        "replay": "monitor replay evidence.json" + (f" --key {key}" if key else ""),
        "audit": f"monitor audit --head {facts.hash}",
    }


def _figures(facts: PayoutFacts, language: Language) -> dict[str, Any]:
    """Each day's rain is as the payout's day read it, or else as its own decision did."""
    paying = facts.day
    if paying is None:
        return {"map": None, "chart": None}
    index, cells = paying.reader.basis.index, paying.reader.basis.cells
    mapped_days = index.core_days
    if mapped_days > _MOST_MAPPED_DAYS and not isinstance(index, RainTotal):
        mapped_days = _DAYS_BEFORE
    mapped = dict(list(paying.rain_mm.items())[-mapped_days:])
    first = min(shift(facts.event_days[0], -_DAYS_BEFORE), *mapped)
    mean_mm: dict[date, float | None] = {}
    sources: dict[date, str] = {}
    for day in [*reversed(facts.days.values()), paying]:
        its_cells = day.reader.basis.cells
        for on, rain_mm in day.rain_mm.items():
            if on >= first and (day is paying or on == day.decision.day or on not in mean_mm):
                mean_mm[on], sources[on] = its_cells.mean(rain_mm)[0], its_cells.source
    labels = [facts.dossier.label(one) for one in dict.fromkeys([cells.source, *sources.values()])]
    triggered = {on for on, day in facts.days.items() if day.decision.outcome == "trigger"}
    border = notice_figures.region_outline(
        facts.dossier.workspace, facts.dossier.name, cells.points
    )
    return {
        "map": notice_figures.total_map(language, cells.points, mapped, border),
        "chart": notice_figures.daily_chart(language, mean_mm, triggered, labels),
    }


def _type_size(text: str) -> float:
    """In points. Long names and reasons make the type smaller, so that it is still one page."""
    letters = 0.0
    for letter in text:
        if unicodedata.east_asian_width(letter) in "WF" or letter in "MWmw":
            letters += 1.8
        else:
            letters += 1.3 if letter.isupper() else 1
    return round(_LARGEST_POINTS * min(1, math.sqrt(_LETTERS / letters)), 1)
