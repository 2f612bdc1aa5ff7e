"""Which rows are of the wanted types."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from monitor.catalogues.hazard_words import family_of, is_drought
from monitor.catalogues.layout import HEADING, Layout, chosen_column, columns_of, texts_of
from monitor.catalogues.row_counts import Omission, Reason
from monitor.config.catalogue import USUAL_TYPES
from monitor.config.section import suggest
from monitor.errors import InputError
from monitor.tables import Table
from monitor.tables.cells import is_absent, key, quoted, words

_TYPE_HEADING = re.compile(r"typ|tipo|hazard|peril|jenis|risque|^alea|amenaza|fenomen|phenomen")
# Kinds or causes of flood: every row of such a list is one.
_DETAIL_HEADING = re.compile(r"flood|inund|inond|crue|storm|weather|caus|source|damage")
# Under these there may be types ("Flood"), or the names of events ("Mudslides in St Mary").
_EVENT_HEADING = re.compile(
    r"(event|evento|evenement|ereignis|kejadian|bencana|disaster|desastre|catastrophe|incident"
    r"|emergencia|kind|nature|class|(event|disaster)?categor(y|ia|ie))s?"
)
_QUALIFIERS = {"flash", "river", "heavy", "tropical", "forest", "forestal", "estructural", "subita"}


@dataclass(frozen=True)
class TypedRows:
    left_out: dict[int, Omission] = field(default_factory=dict)
    # Rows that count although their type is not understood, with the word.
    assumed: dict[int, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def rows_of_types(
    table: Table, layout: Layout, types: Sequence[str], column: str | None
) -> TypedRows:
    """`column` is the setting `type_column`."""
    columns = _type_columns(table, layout, column)
    implied = (layout.implied_type,) if layout.implied_type else ()
    cells = texts_of(table, tuple(columns))
    labels = {row: (*(t for t in row if not is_absent(t)), *implied) for row in set(cells)}
    meanings = {key(word): family for word, family in layout.meanings.items()}
    families = {
        text: meanings.get(key(text)) or family_of(text) for row in labels.values() for text in row
    }
    if not families:
        return _untyped(table, types, declared=column == "")
    # An own list's "type" may be "major" or "minor", so only what is clearly something else goes.
    # Another column that names other hazards belongs to a list of all hazards.
    lenient = layout.users_own and set(types) == set(USUAL_TYPES)
    if columns != columns_of(table, layout.types) and "other" in families.values():
        lenient = False
    if not lenient:
        _refuse_unmatched(table, types, families)
    verdicts = {row: _omission(texts, families, types) for row, texts in labels.items()}
    found = TypedRows(notes=(f"Types are read from {' and '.join(map(quoted, columns))}.",))
    for row, texts in enumerate(cells):
        if omission := verdicts[texts]:
            if not (lenient and omission.reason.is_doubtful):
                found.left_out[row] = omission
            elif omission.word:
                found.assumed[row] = omission.word
    return found if columns else TypedRows(found.left_out)


def has_types(table: Table, layout: Layout, column: str | None) -> bool:
    return bool(layout.implied_type or _type_columns(table, layout, column))


def _omission(
    texts: tuple[str, ...], families: dict[str, str | None], types: Sequence[str]
) -> Omission | None:
    if any(_is_of(text, families[text], name) for text in texts for name in types):
        return None
    if not texts:
        return Omission(Reason.NO_TYPE, detail="it gives no type")
    # Whoever names only the file's own words has chosen among them.
    if any(map(families.get, texts)) or not any(map(_family_named, types)):
        return Omission(Reason.OTHER_TYPE, texts[0])
    return Omission(Reason.UNKNOWN_TYPE, texts[0])


def _family_named(name: str) -> str | None:
    family = key(name).removesuffix("s")
    return family if family in USUAL_TYPES else None


def _is_of(text: str, family: str | None, wanted: str) -> bool:
    if named := _family_named(wanted):
        return family == named
    if key(wanted).removesuffix("s") == "drought":
        return is_drought(text)
    parts = {word.removesuffix("s") for word in words(wanted)}
    return key(text) == key(wanted) or parts <= {word.removesuffix("s") for word in words(text)}


def _type_columns(table: Table, layout: Layout, chosen: str | None) -> list[str]:
    if chosen is not None:
        return [chosen_column(table, "type_column", chosen)] if chosen else []
    named = columns_of(table, layout.types)
    if layout.implied_type or any(_understood(table, name) for name in named):
        return named
    counts = {name: _understood(table, name).total() for name in _likely_columns(table)}
    best = max(counts, key=counts.__getitem__, default=None)
    return [best] if best and counts[best] else named


def _likely_columns(table: Table) -> list[str]:
    found = []
    for name in table.columns:
        if _TYPE_HEADING.search(key(name)) and not _DETAIL_HEADING.search(key(name)):
            found.append(name)
        elif _EVENT_HEADING.fullmatch(key(name)):
            labels = _understood(table, name)
            if any(len(set(words(text)) - _QUALIFIERS) <= 1 for text in labels):
                found.append(name)
    return found


def _understood(table: Table, column: str) -> Counter[str]:
    """How often each short text that names a hazard comes in a column."""
    if table.columns.count(column) > 1:
        return Counter()
    texts = Counter(table.texts(column))
    return Counter({text: n for text, n in texts.items() if len(text) <= 60 and family_of(text)})


def _untyped(table: Table, types: Sequence[str], *, declared: bool) -> TypedRows:
    if set(types) != set(USUAL_TYPES):
        raise InputError(
            f"[{HEADING}]: types is set, but no column of types was found in {table.name}. "
            f"Name it with type_column, or remove types. The columns are {table.listing()}."
        )
    if declared or not len(table):
        return TypedRows()
    untyped = f"No column of types was found in {table.name}, so every row counts as a loss."
    for name in table.columns:
        hazards = _understood(table, name)
        others = [text for text in hazards if family_of(text) == "other"]
        if others and 2 * hazards.total() >= len(table):
            fix = f'Set type_column = {quoted(name)}, or "" if they all count.'
            return TypedRows(warnings=(f"{untyped} {quoted(name)} has {quoted(others[0])}. {fix}",))
    return TypedRows(notes=(f"{untyped} If it has one, set type_column.",))


def _refuse_unmatched(table: Table, types: Sequence[str], families: dict[str, str | None]) -> None:
    unmatched = [
        name for name in types if not any(_is_of(*pair, name) for pair in families.items())
    ]
    for name in unmatched:
        if name not in USUAL_TYPES or len(unmatched) == len(types):
            offer = suggest(name, sorted({" ".join(words(text))[:40] for text in families}))
            raise InputError(
                f"[{HEADING}]: types: {quoted(name)} matches no row of {table.name}. {offer}"
            )
