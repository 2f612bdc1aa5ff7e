"""EM-DAT exports, in the layouts from before and after September 2023."""

from monitor.catalogues.layout import Layout, Measure, Span, days_from_columns
from monitor.tables import Table

_START = ("Start Year", "Start Month", "Start Day")
_END = ("End Year", "End Month", "End Day")


def _spans(table: Table) -> list[Span]:
    pairs = zip(days_from_columns(table, _START), days_from_columns(table, _END), strict=True)
    return [Span(start, end, f"{first} to {last}") for (start, first), (end, last) in pairs]


LAYOUT = Layout(
    name="EM-DAT",
    headings=_START + _END,
    recognises=lambda table: all(map(table.find, _START)),
    spans=_spans,
    notes=("DisNo.", "Event Name"),
    countries=("ISO", "Country"),
    types=("Disaster Type", "Disaster Subtype", "Disaster Subsubtype"),
    measures={
        "min_deaths": Measure(("Total Deaths",)),
        "min_affected": Measure(("Total Affected",)),
        "min_damage_usd": Measure(("Total Damage ('000 US$)", "Total Damages ('000 US$)"), 1000),
    },
)
