"""DesInventar exports: one row for each district that an event touched.

Their `date` column is when the record was made, often years later. It is never read.
"""

from monitor.catalogues.layout import Layout, Measure, Span, days_from_columns
from monitor.tables import Table

_PARTS = (("year", "month", "day"), ("fechano", "fechames", "fechadia"))
_WHOLE = "Date (YMD)"
_EVENT = ("event", "evento")
_MARKS = ("serial", "admin_level_0_name", "admin_level_1_name", "level0", "name0")


def _parts(table: Table) -> tuple[str, ...] | None:
    return next((names for names in _PARTS if all(map(table.find, names))), None)


def _recognises(table: Table) -> bool:
    dated = _parts(table) or table.find(_WHOLE)
    return bool(dated and table.find(*_EVENT) and table.find(*_MARKS))


def _spans(table: Table) -> list[Span]:
    if names := _parts(table):
        days = days_from_columns(table, names)
    else:
        days = list(zip(table.dates(_WHOLE, lenient=True), table.texts(_WHOLE), strict=True))
    return [Span(day, day, written) for day, written in days]


LAYOUT = Layout(
    name="DesInventar",
    headings=(*_PARTS[0], *_PARTS[1], _WHOLE),
    recognises=_recognises,
    spans=_spans,
    notes=_EVENT,
    countries=("iso3", "country"),
    types=_EVENT,
    measures={
        "min_deaths": Measure(("deaths", "muertos")),
        "min_affected": Measure(("affected", "afectados")),
        "min_damage_usd": Measure(("Losses $USD", "losses_in_dollar", "valorus")),
    },
    row_is_a_district=True,
)
