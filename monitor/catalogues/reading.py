"""From a file and its filters to loss events."""

from monitor.catalogues import dartmouth, desinventar, emdat, plain
from monitor.catalogues.countries import rows_in_country
from monitor.catalogues.events import Catalogue, LossEvent, merged, touching
from monitor.catalogues.hazards import rows_of_types
from monitor.catalogues.layout import Layout, Span, texts_of
from monitor.catalogues.severity import Severity
from monitor.config.catalogue import CatalogueSettings
from monitor.errors import InputError
from monitor.tables import Table, read_table
from monitor.tables.cells import quoted

# Plain comes last, because the others also have columns that it would accept.
_LAYOUTS = (emdat.LAYOUT, dartmouth.LAYOUT, desinventar.LAYOUT, plain.LAYOUT)
# Anything longer is a slip in the year, and would swamp the real loss days.
_LONGEST_DAYS = 730


def read_catalogue(settings: CatalogueSettings, *, where: str) -> Catalogue:
    """Every event that passes the filters, inside `from` and `through` or not."""
    headings = [name for layout in _LAYOUTS for name in layout.headings]
    table = read_table(settings.path, settings, where=where, expect=headings, remember=True)
    layout = _recognise(table)
    severity = Severity(table, layout, settings, where)
    rows, reasons = _filter(table, layout, settings, where)
    spans = layout.spans(table)
    notes = list(map(_note, texts_of(table, layout.notes)))
    events = {}
    for row in rows:
        if not layout.row_is_a_district and severity.falls_short([row]):
            continue
        span = spans[row]
        if fault := _fault(span):
            if layout.users_own and span.start:
                raise InputError(f"{table.place(row)}: {fault}. Mend the dates.")
            reasons[row] = f"left out: {fault}"
        elif span.start:
            events[row] = LossEvent(span.start, span.end or span.start, notes[row])
            if span.end is None:
                reasons[row] = f"only its first day counts: no end day in {quoted(span.written)}"
    for group in touching(events) if layout.row_is_a_district else [[row] for row in events]:
        short, lacking = severity.falls_short(group), " or ".join(severity.unknown(group))
        if lacking and not short:
            reasons[group[0]] = f"left out: it has no figure to compare with {lacking}"
        if lacking or short:
            for row in group:
                del events[row]
    return Catalogue(
        layout.name,
        tuple(merged([events[row] for row in group]) for group in touching(events)),
        tuple(_report(table.place(row), notes[row], reasons[row]) for row in sorted(reasons)),
    )


def _recognise(table: Table) -> Layout:
    for layout in _LAYOUTS:
        if layout.recognises(table):
            return layout
    raise InputError(
        f"{table.name} is not a catalogue that can be read. Its columns are {table.listing()}.\n"
        'Name its columns "start" and "end", or "date", in a header row. Exports of EM-DAT, the '
        "Dartmouth Flood Observatory and DesInventar are read as they come."
    )


def _filter(
    table: Table, layout: Layout, settings: CatalogueSettings, where: str
) -> tuple[list[int], dict[int, str]]:
    """The rows of the country and types, and what to say of those that only may be."""
    in_country, country_doubts = rows_in_country(table, layout, settings.country, where)
    of_types, type_doubts = rows_of_types(table, layout, settings.types, where)
    possible = in_country.union(country_doubts) & of_types.union(type_doubts)
    doubts = (type_doubts | country_doubts).items()
    reasons = {row: f"left out: {doubt}" for row, doubt in doubts if row in possible}
    return sorted(in_country & of_types), reasons


def _note(texts: tuple[str, ...]) -> str:
    return " ".join(", ".join(filter(None, texts)).split())


def _fault(span: Span) -> str | None:
    if span.start is None:
        return f"no start day in {quoted(span.written)}"
    if span.end and span.end < span.start:
        return f"the end ({span.end}) is before the start ({span.start})"
    if span.end and (span.end - span.start).days > _LONGEST_DAYS:
        return f"it lasts more than two years, from {span.start} to {span.end}"
    return None


def _report(place: str, note: str, reason: str) -> str:
    return f"{place} ({quoted(note)}): {reason}." if note else f"{place}: {reason}."
