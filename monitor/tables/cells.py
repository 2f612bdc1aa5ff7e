"""What a cell can hold, and how names are compared."""

import unicodedata
from datetime import date

# Text files give only text; a workbook also has numbers and dates. An empty cell is "".
Cell = str | float | date
# The number that the user's editor shows beside the row, and the row's cells.
Row = tuple[int, list[Cell]]

_ABSENT = frozenset(
    {"", "-", "--", "\u2013", "\u2014", "na", "n/a", "#n/a", "<na>", "nan", "nat", "null", "none"}
)
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff")) | dict.fromkeys(
    map(ord, "\u00a0\u2007\u2009\u202f"), " "
)
# Digits and the marks of numbers and dates, as East Asian keyboards type them.
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF0D, 0xFF1A)}


def tidy(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE).translate(_FULL_WIDTH))
    text = text.strip()
    # ="0042" is how exports stop a spreadsheet from converting a value.
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def is_absent(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _ABSENT


def as_text(cell: Cell) -> str:
    return str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def quoted(cell: Cell) -> str:
    """A cell as messages show it: short, and on one line."""
    text = "".join(c if c.isprintable() else " " for c in as_text(cell)[:61])
    return f'"{text[:60]}..."' if len(text) > 60 else f'"{text}"'


def words(text: str) -> list[str]:
    """The words of a name, without letter case, accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(
        c if c.isalnum() else " " for c in letters if not unicodedata.combining(c)
    ).split()


def key(name: str) -> str:
    """The same for `Start Date`, `start_date` and `START-DATE`."""
    return "".join(words(name))
