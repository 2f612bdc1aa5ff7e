"""Which losses are large enough to count."""

from monitor.catalogues.layout import Layout
from monitor.config.catalogue import CatalogueSettings
from monitor.errors import InputError
from monitor.tables import Table

_SETTINGS = ("min_deaths", "min_affected", "min_damage_usd", "min_severity")


class Severity:
    """The `min_` settings, all of which a loss must reach."""

    def __init__(
        self, table: Table, layout: Layout, settings: CatalogueSettings, where: str
    ) -> None:
        self._tests: dict[str, tuple[float, list[float | None]]] = {}
        offered = [name for name, measure in layout.measures.items() if table.find(*measure.names)]
        for name in _SETTINGS:
            if not (minimum := getattr(settings, name)):
                continue
            if name not in offered:
                instead = f", or use {' or '.join(offered)}" if offered else ""
                raise InputError(
                    f"[{where}]: {name}: {table.name} has no column for it. Remove it{instead}."
                )
            measure = layout.measures[name]
            figures = table.numbers(table.require(*measure.names))
            self._tests[name] = minimum, [f if f is None else f * measure.unit for f in figures]

    def falls_short(self, rows: list[int]) -> bool:
        """Whether the rows together give a figure that is under its minimum."""
        for minimum, figures in self._tests.values():
            given = [figure for row in rows if (figure := figures[row]) is not None]
            if given and sum(given) < minimum:
                return True
        return False

    def unknown(self, rows: list[int]) -> list[str]:
        """The settings for which the rows give no figure."""
        tests = self._tests.items()
        return [name for name, (_, figures) in tests if all(figures[row] is None for row in rows)]
