"""A language's words, from a gettext catalogue, and its way of writing numbers and dates."""

import io
import re
from datetime import date
from decimal import Decimal
from pathlib import Path
from string import Formatter

from babel import Locale, UnknownLocaleError, dates, numbers, units
from babel.messages.catalog import Catalog
from babel.messages.pofile import PoFileError, read_po

from monitor.config.section import saved_text
from monitor.errors import InputError
from monitor.phrases import count
from monitor.settlement.cover import Cover

OURS = Path(__file__).with_name("translations")
TEMPLATE = OURS / "notice.pot"
_ENGLISH = "en_GB"
_CREDITS = "translator-credits"
_MOST_BYTES = 2**20


class Language:
    """`tag` is such as `es` or `es-DO`. A catalogue in the user's `folder` comes before ours."""

    def __init__(self, tag: str, folder: Path) -> None:
        parts = re.fullmatch(r"([A-Za-z]{2,3})((?:[-_][A-Za-z0-9]{2,4}){0,2})", tag.strip())
        if parts is None:
            raise InputError(f"--language {tag}: give a code such as en, es, fr or es-DO.")
        language = parts[1].lower()
        rest = [part.title() if part[3:] else part.upper() for part in re.split("[-_]", parts[2])]
        code = language + "_".join(rest)
        self.tag = code.replace("_", "-")
        self.warnings: list[str] = []
        self._words = self._catalogue(code, language, folder)
        self._locale = _locale(_ENGLISH if code == "en" else code) or _locale(language)
        if self._locale is None:
            self.warnings.append(
                f"The forms of numbers and dates in {self.tag} are not known, so numbers are as in "
                "English, and dates are year-month-day."
            )

    def _catalogue(self, code: str, language: str, folder: Path) -> dict[str, str]:
        places = [place / f"{name}.po" for place in (folder, OURS) for name in (code, language)]
        path = next(filter(Path.is_file, places), None)
        if path is None and language == "en":
            return {}
        if path is None:
            known = {"en", *(one.stem for place in (folder, OURS) for one in place.glob("*.po"))}
            raise InputError(
                f"The notice has no words in {self.tag}. Choose from {', '.join(sorted(known))}, "
                f"or copy {TEMPLATE} to {places[1]} and translate it."
            )
        words = _translations(path)
        wanted = {str(message.id) for message in _read(TEMPLATE)} - {"", _CREDITS}
        if lacking := wanted - words.keys():
            self.warnings.append(
                f"{path} has no translation, or only a fuzzy one, for {count(len(lacking), 'text')}"
                f" of {TEMPLATE}. The notice gives any of those in English."
            )
        return words

    @property
    def locale(self) -> Locale:
        return self._locale or Locale.parse(_ENGLISH)

    @property
    def credits(self) -> str:
        _ = self.gettext
        # Translators: who made this translation. It is printed at the foot of the notice.
        text = _("translator-credits")
        return "" if text == _CREDITS else text

    def gettext(self, english: str, /, **values: object) -> str:
        return self._words.get(english, english).format(**values)

    def number(self, value: float | Decimal, decimals: int | None = None) -> str:
        """Without `decimals`, it has all of its own."""
        places = "#" * 12 if decimals is None else "0" * decimals
        whole = str(self.locale.decimal_formats[None].pattern).partition(".")[0]
        pattern = f"{whole}.{places}" if places else whole
        return numbers.format_decimal(Decimal(str(value)), pattern, self.locale)

    def money(self, cover: Cover, amount: int) -> str:
        """With the currency's code, since many currencies share a sign."""
        _, figure = self.gettext, self.number(cover.major(abs(amount)), cover.minor_digits)
        text = _unbroken(_("{currency} {amount}", currency=cover.currency, amount=figure))
        return f"\N{MINUS SIGN}{text}" if amount < 0 else text

    def percent(self, share: float, decimals: int | None = None) -> str:
        _ = self.gettext
        return _unbroken(_("{number}%", number=self.number(Decimal(str(share)) * 100, decimals)))

    def mm(self, rain_mm: float, decimals: int | None = 1) -> str:
        _ = self.gettext
        return _unbroken(_("{number} mm", number=self.number(rain_mm, decimals)))

    def days(self, number: float) -> str:
        return _unbroken(units.format_unit(number, "duration-day", locale=self.locale))

    def day(self, day: date) -> str:
        if self._locale is None:
            return str(day)
        _, text = self.gettext, dates.format_date(day, "long", self._locale)
        # Translators: the first day of a month, as in "1 June", which is "1er" in French.
        return re.sub(r"^1\b", lambda _match: _("1"), text)

    def short_day(self, day: date) -> str:
        if self._locale is None:
            return f"{day:%m-%d}"
        return dates.format_skeleton("MMMd", day, locale=self._locale)

    def span(self, first: date, last: date) -> str:
        _ = self.gettext
        if first == last:
            return self.day(first)
        return _("{first} to {last}", first=self.day(first), last=self.day(last))


def _unbroken(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def _locale(code: str) -> Locale | None:
    try:
        return Locale.parse(code)
    except (UnknownLocaleError, ValueError):
        return None


def _read(path: Path) -> Catalog:
    if path.stat().st_size > _MOST_BYTES:
        raise InputError(f"{path} is over 1 MB, so it is no catalogue of the notice. Replace it.")
    try:
        text = saved_text(path.read_bytes())
        return read_po(io.StringIO(text, newline=None), abort_invalid=True)
    except UnicodeDecodeError:
        raise InputError(f"{path} is not UTF-8. Save it as UTF-8.") from None
    except (PoFileError, LookupError, ValueError) as error:
        fault = f"line {error.lineno + 1}" if isinstance(error, PoFileError) else error
        raise InputError(
            f"{path} is not a gettext catalogue ({fault}). Correct it in an editor such as Poedit."
        ) from None


def _translations(path: Path) -> dict[str, str]:
    """A translation that lost its {amount} would say something else, so it is refused."""
    words = {}
    for message in _read(path):
        english, text = message.id, message.string
        if not (english and isinstance(english, str) and isinstance(text, str)):
            continue
        if message.fuzzy or not text.strip():
            continue
        if _fields(text) != _fields(english):
            kept = ", ".join(re.findall(r"{\w+}", english)) or "no braces"
            raise InputError(
                f'{path}, line {message.lineno}: the translation of "{english}" must have {kept}, '
                "as the English has. Correct it."
            )
        words[english] = text
    return words


def _fields(text: str) -> set[tuple[str | None, ...]] | None:
    try:
        return {tuple(field) for _, *field in Formatter().parse(text) if field[0] is not None}
    except ValueError:
        return None
