"""The templates, and how they write figures. Everything that they are given is escaped."""

import math
import re
from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from monitor import __version__
from monitor.phrases import (
    ABSENT,
    PROBABILITY,
    as_level,
    as_value,
    count,
    estimate,
    money,
    payout_count,
    percent,
    totals,
    typed,
)

_WORDS = {
    "trigger": "Triggered",
    "no_trigger": "No trigger",
    "not_agreed": "Not agreed",
    "top_up": "Top-up",
    "manual": "Determined by people",
    "limit_spent": "Not paid: limit used up",
    "no_target": "No target to send to",
    "unreadable": "Cannot be read",
    "not_in_force": "Not in force",
}


def render(template: str, /, **context: Any) -> str:
    return _environment().get_template(f"{template}.html").render(context)


@cache
def asset(name: str) -> str:
    return files("monitor.web").joinpath("static", name).read_text("utf-8")


def level(threshold: float | None, unit: str) -> str:
    """A threshold is a term, so none of its digits is dropped."""
    if threshold is None:
        return ABSENT
    return f"{threshold * 100:.8g}%" if unit == PROBABILITY else as_level(round(threshold, 6), unit)


def against(value: float | None, threshold: float, unit: str) -> str:
    """With as many decimals as it takes to show on which side of the threshold it lies."""
    if value is None:
        return ABSENT
    if unit != PROBABILITY:
        return as_value(value, unit, threshold)
    decimals = 1
    while decimals < 7 and abs(value - threshold) * 100 < 10**-decimals:
        decimals += 1
    return percent(value, decimals)


def index_name(*units: str | None) -> str:
    """The heading over values in these units."""
    return "Probability" if set(units) <= {PROBABILITY, None} else "Index"


def number(value: float | None, decimals: int = 1) -> str:
    return ABSENT if value is None or value != value else f"{value:,.{decimals}f}"


def words(key: str | None) -> str:
    if key is None:
        return ABSENT
    return _WORDS.get(key) or key[:1].upper() + key[1:].replace("_", " ")


def moment(at: datetime | str | None) -> str:
    at = datetime.fromisoformat(at) if isinstance(at, str) else at
    return f"{at:%Y-%m-%d %H:%M} UTC" if at else ABSENT


def rain_needed(least_mm: float | None) -> str:
    """Rounded up, so that the figure shown would trigger."""
    if least_mm is None:
        return ABSENT
    return f"{math.ceil(round(least_mm * 10, 6)) / 10:,.1f} mm" if least_mm else "None needed"


def sums(by_currency: Mapping[str, Decimal]) -> str:
    return " and ".join(money(amount, currency) for currency, amount in by_currency.items())


def prose(text: str) -> Markup:
    """Escaped text in which no date breaks across lines, and `commands` are set as such."""
    marked = re.sub(r"\b\d{4}-\d\d-\d\d\b", r"<time>\g<0></time>", str(escape(text)))
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", marked))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("monitor.web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    filters = (
        money,
        estimate,
        percent,
        level,
        against,
        number,
        words,
        moment,
        prose,
        rain_needed,
        sums,
        totals,
        typed,
    )
    environment.filters |= {one.__name__: one for one in filters}
    environment.filters |= {
        "counted": count,
        "payout_count": payout_count,
        "segment": lambda name: quote(name, safe=""),
    }
    environment.globals |= {"version": __version__, "index_name": index_name}
    return environment
