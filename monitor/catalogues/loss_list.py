"""A file of losses, parsed once for all the programmes that filter it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple, ParamSpec, TypeVar

from monitor.catalogues import agencies, dartmouth, desinventar, emdat, noaa, plain, years
from monitor.catalogues.countries import rows_of_other_countries
from monitor.catalogues.hazards import rows_of_types
from monitor.catalogues.layout import HEADING, Days, Layout, chosen_column, days_in, texts_of
from monitor.catalogues.places import Places
from monitor.catalogues.severity import read_figures
from monitor.checksums import file_state
from monitor.config.catalogue import CatalogueSettings
from monitor.config.table import TableSettings
from monitor.errors import InputError
from monitor.tables import Table, read_table
from monitor.tables.cells import quoted

P = ParamSpec("P")
T = TypeVar("T")

# Plain comes last, because the others also have columns that it would accept. But whoever adds a
# column "start" or "date" to an agency's file means it to be read.
_LAYOUTS = (
    *(emdat.LAYOUT, dartmouth.LAYOUT, desinventar.LAYOUT),
    replace(plain.LAYOUT, recognises=lambda table: table.find("start", "date")),
    *(noaa.LAYOUT, agencies.FEMA, agencies.HANZE, agencies.IDMC, agencies.CANADA, agencies.GDACS),
    plain.LAYOUT,
)
_PARSING = {*TableSettings.model_fields, "path", "start_column", "end_column", "type_column"}


class Span(NamedTuple):
    """A row's days, None where unknown, and its dates as written, for messages."""

    start: date | None
    end: date | None
    written: str
    faults: list[str]


class LossList:
    """If it is `coarse`, a year or a month is date enough."""

    def __init__(
        self, settings: CatalogueSettings, coarse: bool, content: bytes | None = None
    ) -> None:
        self.coarse, layouts = coarse, (*_LAYOUTS, years.LAYOUT) if coarse else _LAYOUTS
        chosen = filter(None, (settings.start_column, settings.end_column, settings.type_column))
        headings = [*chosen, *(name for layout in layouts for name in layout.headings)]
        self.table = table = read_table(
            settings.path, settings, where=HEADING, expect=headings, content=content
        )
        self.layout = layout = _recognise(table, settings, layouts)
        self._starts, self._ends = _days(table, layout, settings)
        self._notes = texts_of(table, layout.notes)
        self.remarks = [] if self._ends else _one_day_remarks(table, layout)
        if coarse:
            self._ends = years.widened(self._ends or self._starts, ends=True)
            self._starts = years.widened(self._starts, ends=False)
        self.countries = texts_of(table, layout.countries)
        self.places = Places(table)
        self.figures = _remembered(partial(read_figures, table, layout))
        self.other_countries = _remembered(partial(rows_of_other_countries, table, layout))
        self.of_types = _remembered(
            partial(rows_of_types, table, layout, column=settings.type_column)
        )

    def note(self, row: int) -> str:
        return " ".join(", ".join(filter(None, self._notes[row])).split())

    def span(self, row: int) -> Span:
        sides = [self._starts, self._ends] if self._ends else [self._starts]
        start, end = sides[0].days[row], sides[-1].days[row]
        written = " to ".join(side.written[row] or "?" for side in sides)
        if not self.layout.users_own:
            return Span(start, end, written, [])
        faults = dict.fromkeys(side.faults[row] for side in sides if row in side.faults)
        return Span(start, end or start, written, list(faults))


def loss_list(
    settings: CatalogueSettings, *, coarse: bool = False, content: bytes | None = None
) -> LossList:
    """The file is parsed again only when it changes, or a setting that parses it does."""
    if content is not None:
        return LossList(settings, coarse, content)
    try:
        state = file_state(settings.path)
    except (OSError, ValueError):
        return LossList(settings, coarse)  # It says what is wrong.
    parsing = tuple(getattr(settings, name) for name in _PARSING)
    return _loss_list(_Request(settings.path.absolute(), state, parsing, coarse, settings))


def _remembered(work: Callable[P, T], most: int = 8) -> Callable[P, T]:
    """Errors are kept too: a faulty national export would otherwise be parsed for each district."""

    @lru_cache(maxsize=most)
    def outcome(*args: P.args, **kwargs: P.kwargs) -> T | InputError:
        try:
            return work(*args, **kwargs)
        except InputError as error:
            return InputError(str(error))

    def recall(*args: P.args, **kwargs: P.kwargs) -> T:
        found = outcome(*args, **kwargs)  # type: ignore[arg-type]
        if isinstance(found, InputError):
            raise InputError(str(found))
        return found

    return recall


@dataclass(frozen=True)
class _Request:
    path: Path
    state: tuple[int, ...]
    parsing: tuple[object, ...]
    coarse: bool
    settings: CatalogueSettings = field(compare=False)


def _parse(request: _Request) -> LossList:
    return LossList(request.settings, request.coarse)


_loss_list = _remembered(_parse, most=2)


def _recognise(table: Table, settings: CatalogueSettings, layouts: tuple[Layout, ...]) -> Layout:
    for layout in layouts:
        if layout.recognises(table):
            return layout
    if settings.start_column:
        return plain.LAYOUT
    raise InputError(
        f"{table.name} has no known column of dates. Its columns are {table.listing()}.\n"
        'Name its columns "start" and "end", or "date", in a header row. Or set start_column, '
        f"and perhaps end_column and type_column, under [{HEADING}]."
    )


def _days(table: Table, layout: Layout, settings: CatalogueSettings) -> tuple[Days, Days | None]:
    """The starts, and the ends if there are any."""
    if settings.start_column:
        starts = days_in(table, chosen_column(table, "start_column", settings.start_column))
    else:
        starts = layout.starts(table)
    if settings.end_column:
        return starts, days_in(table, chosen_column(table, "end_column", settings.end_column))
    ends = layout.ends(table)
    if ends is None and layout.users_own:
        if not settings.start_column:
            plain.refuse_unnamed_end(table)
        ends = plain.ends_from_duration(table, starts)
    return starts, ends


def _one_day_remarks(table: Table, layout: Layout) -> list[str]:
    dated = plain.date_columns(table) if layout.users_own else []
    if len(dated) < 2:
        return []
    return [
        f"Each row counts as one day, although {' and '.join(map(quoted, dated))} hold dates. "
        "If one of them has the last days, set end_column."
    ]
