"""Numbers as they are written with a decimal point or a decimal comma."""

import math
import re

from monitor.tables.cells import Cell

_SIGNS = r"(?:[A-Z]{0,2}\$|[€£¥₹]|USD|EUR|GBP)"
_CURRENCY = re.compile(rf"(?:^|(?<=^[-+(])){_SIGNS} ?| ?{_SIGNS}$")


def _pattern(decimal: str, other: str) -> re.Pattern[str]:
    # Groups of two before the last group are the South Asian style: 12,34,567.
    grouped = rf"[1-9]\d{{0,2}}(?P<mark>[{other} '\u2019])(?:\d{{2,3}}(?P=mark))*\d{{3}}"
    digits = rf"(?:{grouped}|\d+)(?:[{decimal}]\d*)?|[{decimal}]\d+"
    return re.compile(rf"[+-]?(?:{digits})(?:[eE][+-]?\d+)?", re.ASCII)


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def number_readings(cell: Cell) -> dict[str, float]:
    """The cell's value under each decimal mark that can read it."""
    if not isinstance(cell, str):
        return dict.fromkeys(_PATTERNS, cell) if isinstance(cell, float) else {}
    if len(cell) > 60:
        return {}
    text = _CURRENCY.sub("", cell.replace("\u2212", "-").replace("\u2013", "-"), count=1)
    if text.startswith("(") and text.endswith(")"):
        text = "-" + text[1:-1]
    elif text.endswith("-"):
        text = "-" + text[:-1]
    divisor = 100 if text.endswith("%") else 1
    text = text.removesuffix("%").strip().removeprefix("'")
    readings = {}
    for decimal, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(text):
            digits = text.replace(match["mark"], "") if match["mark"] else text
            if math.isfinite(value := float(digits.replace(",", ".")) / divisor):
                readings[decimal] = value
    return readings
