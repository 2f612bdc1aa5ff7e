"""From a file and its filters to loss events."""

from collections import Counter
from datetime import date

from monitor.catalogues import years
from monitor.catalogues.countries import refuse_several
from monitor.catalogues.events import Catalogue, LossEvent, merged, touching
from monitor.catalogues.hazards import has_types
from monitor.catalogues.layout import HEADING
from monitor.catalogues.loss_list import LossList, Span, loss_list
from monitor.catalogues.row_counts import Omission, Reason, RowCounts, counted_words, rows_text
from monitor.catalogues.severity import Severity
from monitor.config.catalogue import CatalogueSettings
from monitor.errors import InputError
from monitor.tables.cells import quoted

# Anything longer is a slip in the year, and would swamp the real loss days.
_LONGEST_DAYS = 730
_LONGEST_DROUGHT_DAYS = 3653
_WORDS_IN_ACCOUNT = 500
_WORDS_IN_WARNING = 3


def read_catalogue(
    settings: CatalogueSettings,
    *,
    where: str,
    season_types: tuple[str, ...] | None = None,
    content: bytes | None = None,
) -> Catalogue:
    """Every event that passes the filters, inside `from` and `through` or not.

    `where` is the TOML heading that messages send the user to. For a season cover, a year or a
    month is date enough, and `season_types` are those that count unless the settings name others.
    `content` is read in place of the file.
    """
    try:
        listed = loss_list(settings, coarse=season_types is not None, content=content)
        if listed.layout is years.LAYOUT and not settings.where:
            years.refuse_marked_years(listed.table)
        unset = "types" not in settings.model_fields_set
        if season_types and unset and has_types(listed.table, listed.layout, settings.type_column):
            settings = settings.model_copy(update={"types": season_types})
        return _Selection(listed, settings).catalogue()
    except InputError as error:
        raise type(error)(str(error).replace(f"[{HEADING}]", f"[{where}]")) from None


class _Selection:
    """One programme's rows of a list. Its work grows with those rows, not with the list."""

    def __init__(self, listed: LossList, settings: CatalogueSettings) -> None:
        self._list, self._settings = listed, settings
        self._severity = Severity(settings, listed.figures)
        self._chosen = listed.places.choose(settings.where)
        if settings.country is None:
            refuse_several(listed.table, {listed.countries[row] for row in self._chosen.rows})
        self._countries = listed.other_countries(settings.country)
        self._types = listed.of_types(settings.types)
        self._left_out = RowCounts()
        # Those of them that could change a fit.
        self._doubts = RowCounts()
        self._reports: dict[int, str] = {}

    def catalogue(self) -> Catalogue:
        self._count_other_places()
        rows = [row for row in sorted(self._chosen.rows) if self._passes_filters(row)]
        events = self._large_enough(self._dated(rows))
        assumed = Counter(self._types.assumed[row] for row in events if row in self._types.assumed)
        warnings = [*self._countries.warnings, *self._chosen.warnings, *self._types.warnings]
        rows_of = {merged([events[row] for row in group]): group for group in touching(events)}
        return Catalogue(
            layout=self._list.layout.name,
            events=tuple(rows_of),
            skipped=tuple(map(self._report, sorted(self._reports))),
            account=(*self._account(len(events), assumed), *warnings),
            warnings=(*self._doubt(assumed), *warnings),
            losses_usd=self._losses_usd(rows_of),
        )

    def _losses_usd(self, rows_of: dict[LossEvent, list[int]]) -> dict[LossEvent, float]:
        """Exports write 0 for no figure. An event with an unreadable one has no amount."""
        try:
            figures = self._list.figures("min_damage_usd")
        except InputError:
            return {}  # Only a filter needs the column.
        totals = {
            event: sum(figures.values[row] or 0.0 for row in rows)
            for event, rows in rows_of.items()
            if not any(row in figures.faults for row in rows)
        }
        return {event: total for event, total in totals.items() if total > 0}

    def _count_other_places(self) -> None:
        others = len(self._list.table) - len(self._chosen.rows)
        unsure = {
            Reason.NO_PLACE: self._chosen.blank,
            Reason.SEVERAL_PLACES: self._chosen.among_others,
        }
        for reason, rows in unsure.items():
            wanted = rows.difference(self._countries.left_out).difference(self._types.left_out)
            self._left_out.add(Omission(reason), len(wanted))
            self._doubts.add(Omission(reason), len(wanted))
            others -= len(wanted)
        self._left_out.add(Omission(Reason.OTHER_PLACE), others)

    def _passes_filters(self, row: int) -> bool:
        found = (self._countries.left_out.get(row), self._types.left_out.get(row))
        if omissions := [omission for omission in found if omission]:
            # A row that surely does not belong is no cause for doubt.
            self._leave_out(row, min(omissions, key=lambda one: one.reason.is_doubtful))
        return not omissions

    def _dated(self, rows: list[int]) -> dict[int, LossEvent]:
        layout, events, faults = self._list.layout, {}, {}
        for row in rows:
            span = self._list.span(row)
            if unread := span.faults + self._severity.faults(row):
                faults[row] = " ".join(unread)
            elif not layout.row_is_a_district and (missed := self._severity.missed([row])):
                self._leave_out(row, Omission(Reason.TOO_SMALL, missed))
            elif (fault := _fault(span, self._list.coarse)) and layout.users_own and span.start:
                faults[row] = f"{fault}. Fix the dates."
            elif fault:
                self._leave_out(row, Omission(Reason.BAD_DATES, detail=fault))
            elif span.start:
                events[row] = LossEvent(span.start, span.end or span.start, self._list.note(row))
                if span.end is None:
                    written = quoted(span.written)
                    self._reports[row] = f"only its first day counts: no end day in {written}"
        self._list.table.refuse(faults)
        return events

    def _large_enough(self, events: dict[int, LossEvent]) -> dict[int, LossEvent]:
        summed = self._list.layout.row_is_a_district
        kept: dict[int, LossEvent] = {}
        for group in touching(events) if summed else [[row] for row in events]:
            if missed := self._severity.missed(group):
                for row in group:
                    self._leave_out(row, Omission(Reason.TOO_SMALL, missed))
            elif lacking := " or ".join(self._severity.unknown(group)):
                detail = f"it has no figure to compare with {lacking}"
                for row in group:
                    self._leave_out(row, Omission(Reason.NO_FIGURE, detail=detail))
                    detail = ""  # One line serves the whole event.
            else:
                kept |= {row: events[row] for row in group}
        return kept

    def _leave_out(self, row: int, omission: Omission) -> None:
        self._left_out.add(omission)
        if omission.detail:
            self._reports[row] = f"left out: {omission.detail}"
        if omission.reason.is_doubtful and self._may_be_in_span(row):
            self._doubts.add(omission)

    def _may_be_in_span(self, row: int) -> bool:
        span = self._list.span(row)
        if span.start is None or span.end is None:
            return True
        first, last = self._settings.from_day or date.min, self._settings.through or date.max
        return min(span.start, span.end) <= last and first <= max(span.start, span.end)

    def _report(self, row: int) -> str:
        place, note = self._list.table.place(row), self._list.note(row)
        return f"{place}{f' ({quoted(note)})' if note else ''}: {self._reports[row]}."

    def _account(self, used: int, assumed: Counter[str]) -> list[str]:
        table = self._list.table
        lines = [
            f"{table.name} ({self._list.layout.name} layout) has {rows_text(len(table))}: "
            f"{used:,} used, {self._left_out.total:,} left out."
        ]
        lines += [f"Left out: {phrase}." for phrase in self._left_out.phrases(_WORDS_IN_ACCOUNT)]
        if Reason.UNKNOWN_TYPE in self._left_out.by_reason:
            lines.append('To count a word, add it to types, as in types = [..., "WORD"].')
        if assumed:
            words = counted_words(assumed, _WORDS_IN_ACCOUNT)
            lines.append(f"Used, although the type is not understood: {words}.")
            lines.append("To leave any out, list the words that count in types.")
        return [*lines, *self._types.notes, *self._severity.describe(), *self._list.remarks]

    def _doubt(self, assumed: Counter[str]) -> list[str]:
        """One line on the rows that could change a fit."""
        parts = []
        if rows := self._doubts.total:
            reasons = "; ".join(self._doubts.phrases(_WORDS_IN_WARNING))
            parts.append(f"Left out, but perhaps losses: {rows_text(rows)} ({reasons}).")
        if assumed:
            words = counted_words(assumed, _WORDS_IN_WARNING)
            parts.append(f"Counted as losses, although the type is not understood: {words}.")
        if not parts:
            return []
        return [f"{self._list.table.name}: {' '.join(parts)} `monitor catalogue` has the details."]


def _fault(span: Span, coarse: bool) -> str | None:
    if span.start is None:
        return f"no start day in {quoted(span.written)}"
    if span.end and span.end < span.start:
        return f"the end ({span.end}) is before the start ({span.start})"
    longest_days, words = (_LONGEST_DROUGHT_DAYS, "ten") if coarse else (_LONGEST_DAYS, "two")
    if span.end and (span.end - span.start).days > longest_days:
        return f"it lasts more than {words} years, from {span.start} to {span.end}"
    return None
