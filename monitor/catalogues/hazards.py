"""Which rows are of the wanted types."""

import re
from collections.abc import Sequence
from functools import cache

from monitor.catalogues.layout import Layout, texts_of
from monitor.config.section import suggest
from monitor.errors import InputError
from monitor.tables import Table
from monitor.tables.cells import key, quoted, words

# National databases name hazards in their own words. The first family to match wins, so that a
# hail storm is not a storm and a flood from melting snow is a flood.
_FAMILIES = {
    "flood": r"flood|inund|inond|enchente|riada|avenida|crecida|\bcrue|banjir",
    "other": (
        r"hail|grani[zs]|grele|snow|nevada|\bsand|\bdust|electri|lightning|drought|sequia|quake"
        r"|sismo|tsunami|volcan|fire|incendio|epidemi|landslide|mudslide|deslizamiento|heat|cold"
    ),
    "storm": r"storm|cyclon|ciclon|hurricane|huracan|ouragan|typhoon|tormenta|tempe[st]|^tropical",
    "rain": r"\brain|lluvia|pluie|chuva",
}
_USUAL = {"flood", "storm"}


@cache
def _family(text: str) -> str | None:
    phrase = " ".join(words(text))
    found = next((name for name, pattern in _FAMILIES.items() if re.search(pattern, phrase)), None)
    # A loss put down to rain is what a flood cover is for.
    return "flood" if found == "rain" else found


@cache
def _is_of(text: str, wanted: str) -> bool:
    if (family := key(wanted).removesuffix("s")) in _USUAL:
        return _family(text) == family
    parts = {word.removesuffix("s") for word in words(wanted)}
    return key(text) == key(wanted) or parts <= {word.removesuffix("s") for word in words(text)}


def rows_of_types(
    table: Table, layout: Layout, types: Sequence[str], where: str
) -> tuple[set[int], dict[int, str]]:
    """The rows of these types, and those that may be, each with the reason for doubt."""
    implied = (layout.implied_type,) if layout.implied_type else ()
    cells = [(*filter(None, texts), *implied) for texts in texts_of(table, layout.types)]
    if layout.users_own and set(types) == _USUAL:
        # Their "type" may be "major" or "riverine": only what is clearly something else goes.
        families = [set(map(_family, texts)) - {None} for texts in cells]
        return {row for row, found in enumerate(families) if found != {"other"}}, {}
    present = sorted({text for texts in cells for text in texts})
    if not present:
        if "flood" not in types:
            raise InputError(
                f"[{where}]: types is set, but {table.name} gives no types. Remove it."
            )
        return set(range(len(table))), {}
    _refuse_unmatched(table, types, present, where)
    wanted = {text for text in present if any(_is_of(text, name) for name in types)}
    rows = {row for row, texts in enumerate(cells) if wanted.intersection(texts)}
    return rows, {row: "it gives no type" for row, texts in enumerate(cells) if not texts}


def _refuse_unmatched(table: Table, types: Sequence[str], present: list[str], where: str) -> None:
    unmatched = [name for name in types if not any(_is_of(text, name) for text in present)]
    for name in unmatched:
        if name not in _USUAL or len(unmatched) == len(types):
            offer = suggest(name, sorted({" ".join(words(text))[:40] for text in present}))
            raise InputError(
                f"[{where}]: types: {quoted(name)} matches no row of {table.name}. {offer}"
            )
