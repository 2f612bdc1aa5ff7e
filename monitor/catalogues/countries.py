"""Which rows belong to a country. Names match whole, so Niger is never Nigeria."""

import difflib
import re
from collections.abc import Iterable
from functools import cache

from monitor.catalogues.layout import Layout, texts_of
from monitor.errors import InputError
from monitor.tables import Table
from monitor.tables.cells import quoted, words

# Names that ISO 3166 lacks: everyday ones, former ones, and common misspellings.
_OTHER_NAMES = {
    "ARE": "UAE",
    "ATG": "Antigua",
    "BGD": "Bangledesh",
    "BIH": "Bosnia",
    "BRN": "Brunei",
    "CIV": "Ivory Coast|Cote d'Iviore",
    "COD": "DR Congo|DRC|Democratic Republic of the Congo|Congo Dem Rep|Congo Kinshasa|Zaire",
    "COG": "Congo Brazzaville",
    "COL": "Columbia",
    "CPV": "Cape Verde",
    "DOM": "República Dominicana",
    "FSM": "Micronesia",
    "GBR": "UK|Great Britain|Britain|England|Scotland|Wales|Northern Ireland",
    "GTM": "Guatamala",
    "HKG": "China, Hong Kong Special Administrative Region",
    "KOR": "Korea",
    "LAO": "Lao PDR",
    "MAC": "Macau|China, Macao Special Administrative Region",
    "MDG": "Madascar",
    "MKD": "Macedonia|Macedonia (the former Yugoslav Republic of)",
    "MMR": "Burma",
    "NLD": "Holland",
    "PHL": "Phillipines|Philipines|Phillippines",
    "PSE": "Palestine",
    "RUS": "Russia",
    "SWZ": "Swaziland",
    "TLS": "East Timor",
    "TTO": "Trinidad|Tobago",
    "TUR": "Turkey",
    "TWN": "Taiwan (Province of China)",
    "VCT": "Saint Vincent",
    "ZWE": "Zimbawe",
}
_SHORT_WORDS = {"st": "saint", "rep": "republic", "dem": "democratic"}
_NOTHING = ("", "0", "0 0", "a n")  # The last is N/A.


def _spelling(name: str) -> str:
    """The same for "Korea (the Republic of)" and "Republic of Korea"."""
    parts = words(name.replace(".", ""))
    kept = [_SHORT_WORDS.get(word, word) for word in parts if word not in ("the", "of", "and")]
    return " ".join(sorted(kept))


@cache
def _codes() -> dict[str, str]:
    import pycountry

    fields = ("alpha_2", "alpha_3", "name", "official_name", "common_name")
    pairs = [(getattr(c, f, ""), c.alpha_3) for c in pycountry.countries for f in fields]
    pairs += [(name, code) for code, names in _OTHER_NAMES.items() for name in names.split("|")]
    # Andorra's code is a word that names drop.
    return {_spelling(name) or name.lower(): code for name, code in pairs if name}


def _identify(name: str) -> str:
    """An ISO alpha-3 code in capitals or, for a name that has none, its spelling."""
    spelling = _spelling(name) or name.strip().lower()
    return _codes().get(spelling, spelling)


@cache
def countries_in(text: str) -> frozenset[str]:
    """The countries that a cell names: one, or a list such as "Haiti, Cuba and Jamaica"."""
    if (whole := _identify(text)).isupper():
        return frozenset({whole})
    if _spelling(text) in _NOTHING:
        return frozenset()
    for separator in ("[;/|]", ",", " and | & "):
        if len(parts := re.split(separator, text)) > 1:
            return frozenset().union(*map(countries_in, parts))
    return frozenset({whole})


def rows_in_country(
    table: Table, layout: Layout, country: str | None, where: str
) -> tuple[set[int], dict[int, str]]:
    """The country's rows, and the rows that may be its own, each with the reason for doubt."""
    cells = texts_of(table, layout.countries)
    if country is None:
        _refuse_several(table, cells, where)
    # A list that names no country is a national one.
    if country is None or not any(map(_named, cells)):
        return set(range(len(table))), {}
    wanted = _identify(country)
    cells = texts_of(table, layout.countries + layout.other_countries)
    named = list(map(_named, cells))
    rows = {row for row, countries in enumerate(named) if wanted in countries}
    if not rows:
        raise InputError(
            f"[{where}]: country = {quoted(country)} matches no row of {table.name}. "
            + _offer(country, cells)
        )
    doubts = {}
    for row, countries in enumerate(named):
        if not countries:
            doubts[row] = "it names no country"
        elif row not in rows and any(_resembles(name, wanted) for name in countries):
            written = quoted(", ".join(filter(countries_in, cells[row])))
            doubts[row] = f"{written} may be {country}. If so, mend the name"
    return rows, doubts


def _named(texts: Iterable[str]) -> frozenset[str]:
    return frozenset().union(*map(countries_in, texts))


@cache
def _resembles(name: str, wanted: str) -> bool:
    """Whether an unknown name is a misspelling of the wanted one, or holds it ("North Haiti")."""
    if name.isupper():
        return False
    names = [known for known, code in _codes().items() if code == wanted and len(known) > 3]
    holds = any(set(known.split()) <= set(name.split()) for known in names)
    return holds or bool(difflib.get_close_matches(name, names, cutoff=0.8))


def _refuse_several(table: Table, cells: list[tuple[str, ...]], where: str) -> None:
    names = {}
    for texts in cells:
        if filled := list(filter(countries_in, texts)):
            names[countries_in(filled[0])] = filled[-1]
    if names and not frozenset.intersection(*names):
        raise InputError(
            f"{table.name} covers several countries: {_some(names.values())}.\n"
            f"Set country to a name or an ISO code under [{where}]."
        )


def _offer(country: str, cells: list[tuple[str, ...]]) -> str:
    names = {text.lower(): text for texts in cells for text in texts if countries_in(text)}
    # A real country that is absent is no misspelling, and its neighbour in the alphabet no help.
    near = difflib.get_close_matches(country.lower(), names, n=1, cutoff=0.7)
    if near and not _identify(country).isupper():
        return f"Did you mean {quoted(names[near[0]])}?"
    full_names = [name for name in names.values() if len(name) > 3]
    return f"It has {_some(full_names or names.values())}."


def _some(names: Iterable[str]) -> str:
    listed = sorted(set(names))
    more = f" and {len(listed) - 12} more" if len(listed) > 12 else ""
    return ", ".join(map(quoted, listed[:12])) + more
