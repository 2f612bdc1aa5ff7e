"""A payout's notice: one page of HTML that needs nothing else, and holds no script."""

import math
import shlex
import unicodedata
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from monitor import __version__
from monitor.documents import notice_figures
from monitor.documents.language import Language
from monitor.documents.notice_text import NoticeText
from monitor.documents.payout_facts import PayoutFacts
from monitor.documents.phase_notice import PhaseText
from monitor.workspace import Workspace

_MARK = '<meta name="generator" content="trigger-monitor notice">'
# So many average letters fit on the page at the largest type.
_LARGEST_POINTS, _LETTERS = 10.0, 2750


def is_notice(path: Path) -> bool:
    with path.open("rb") as file:
        return _MARK.encode() in file.read(500)


def notice_html(workspace: Workspace, payout_id: str, language: Language) -> str:
    facts = PayoutFacts(workspace, payout_id)
    text = (PhaseText if facts.agreement.primary.season else NoticeText)(facts, language)
    word, standing = text.standing(workspace.today())
    terms, chart = text.terms(), notice_figures.chart_of(facts, language)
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
        "terms": terms,
        "amounts": text.amounts(),
        "limit_left": None if left is None else text.money(left),
        "commands": _commands(facts),
        "signed": facts.signing_key is not None,
        "today": language.day(workspace.today()),
        "version": __version__,
        "frame": notice_figures,
        "map": notice_figures.map_of(facts, language),
        "chart": chart,
    }
    words = Markup(template.render(context, points=_LARGEST_POINTS).partition("<main>")[2])
    # What is in bold, or runs down half of the page's width, takes more room.
    bold = [facts.dossier.title, facts.cover.insured or "", facts.cover.insurer or ""]
    narrow = [*terms, chart.caption if chart else ""]
    counted = " ".join([words.striptags(), *narrow, *bold, *bold])
    return template.render(context, points=_type_size(counted))


def _commands(facts: PayoutFacts) -> dict[str, str]:
    name, key = shlex.quote(facts.dossier.name), facts.signing_key
    return {
        "evidence": f"monitor evidence {name} {facts.payout.day} -o evidence.json "
        "--workbook workbook.xlsx",
        "replay": "monitor replay evidence.json" + (f" --key {key}" if key else ""),
        "audit": f"monitor audit --head {facts.hash}",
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
