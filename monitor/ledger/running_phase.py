"""A running phase's stored rain, with that of the same phase in earlier years."""

from datetime import date

from monitor.grid import Floats
from monitor.indices.season_index import daily_mean_mm
from monitor.notices import Notice
from monitor.settlement.agreement import Agreement
from monitor.settlement.decision import Decision, History
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.phase_progress import PhaseProgress, progress_of
from monitor.settlement.review import longest_earlier_run, pays_for_too_little
from monitor.store import Transaction, rain


def _phase_mm(transaction: Transaction, agreement: Agreement, first: date, through: date) -> Floats:
    """The first source's daily means for the phase that begins on `first`."""
    reader = Reader(agreement)
    stored = rain.versions_for(transaction, reader.needs(first, first))
    return daily_mean_mm(reader.for_index([reader.read(stored, first, None, through=through)]))


def phase_rain(
    transaction: Transaction, agreement: Agreement, through: date
) -> tuple[Floats, dict[int, Floats]]:
    """Those of the phase that holds `through`, and of the same phase in each earlier year."""
    calendar, span = (
        agreement.terms.calendar,
        rain.span(transaction, agreement.primary.cells.series),
    )
    assert calendar is not None
    dates, past_mm = calendar.require_phase(through), {}
    for year in range(span[0].year - 1, dates.year) if span else ():
        first = calendar.season(year)[dates.number].first
        past_mm[year] = _phase_mm(transaction, agreement, first, through)
    return _phase_mm(transaction, agreement, dates.first, through), past_mm


def longest_dry_days(
    transaction: Transaction, agreement: Agreement, days: list[date], history: History
) -> dict[date, int | None]:
    """For each phase that false zeros could pay. One that has been given a figure keeps it."""
    basis, found = agreement.primary, {}
    if basis.season is None or not agreement.cover.review_days:
        return {}
    for day in days:
        phase = basis.season.phase_of(day)[0]
        if pays_for_too_little(phase, basis.schedule.on(day)):
            longest = history[day][-1].longest_dry_days if day in history else None
            if longest is None:
                longest = longest_earlier_run(
                    phase, phase_rain(transaction, agreement, day)[1].values()
                )
            found[day] = longest
    return found


def phase_progress(
    transaction: Transaction, agreement: Agreement, through: date, *, past_years: bool = True
) -> PhaseProgress | None:
    """None unless a phase goes on after `through`, which is the last day that was due."""
    calendar = agreement.terms.calendar
    dates = calendar.phase_on(through) if calendar else None
    if dates is None or through == dates.last:
        return None
    if not past_years:
        mean_mm = _phase_mm(transaction, agreement, dates.first, through)
        return progress_of(agreement.primary, through, mean_mm, {})
    return progress_of(agreement.primary, through, *phase_rain(transaction, agreement, through))


def about_likely_payout(
    transaction: Transaction, agreement: Agreement, running: Decision
) -> Notice | None:
    """Its cause is the same all through a phase, so the alert goes out once."""
    progress = phase_progress(transaction, agreement, running.read_through or running.day)
    if progress is None or not progress.is_likely:
        return None
    text = f"{progress.describe()} Nothing is due yet.\nFollow it with: monitor status"
    title = f"{agreement.programme}: {progress.name} is on course for a payout"
    data = {"day": progress.start, "phase": progress}
    return Notice("watch", f"phase {progress.start}", title, text, data, progress.start)
