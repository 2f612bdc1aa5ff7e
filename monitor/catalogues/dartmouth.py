"""The Dartmouth Flood Observatory's archive of large floods."""

from monitor.catalogues.layout import Layout, Measure, Span, texts_of
from monitor.tables import Table

_DATES = ("Began", "Ended")


def _recognises(table: Table) -> bool:
    marks = ("MainCause", "OtherCountry", "GlideNumber", "Validation")
    return all(map(table.find, _DATES)) and table.find(*marks) is not None


def _spans(table: Table) -> list[Span]:
    starts, ends = (table.dates(name, lenient=True) for name in _DATES)
    written = [" to ".join(text or "?" for text in texts) for texts in texts_of(table, _DATES)]
    return list(map(Span, starts, ends, written))


LAYOUT = Layout(
    name="Dartmouth Flood Observatory",
    headings=_DATES,
    recognises=_recognises,
    spans=_spans,
    notes=("ID", "MainCause"),
    countries=("Country",),
    other_countries=("OtherCountry", "Other"),
    types=("MainCause",),
    implied_type="flood",
    measures={
        "min_deaths": Measure(("Dead",)),
        "min_affected": Measure(("Displaced",)),
        "min_severity": Measure(("Severity",)),
    },
)
