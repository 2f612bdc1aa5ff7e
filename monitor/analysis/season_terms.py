"""Warnings of season terms that look like slips, judged by their curves and the stored rain."""

import numpy as np

from monitor.grid import Floats
from monitor.indices.base import IndexInputs
from monitor.indices.season_index import daily_mean_mm
from monitor.ingest.rain_record import Record
from monitor.phrases import as_level, count
from monitor.settlement.agreement import Agreement, Basis
from monitor.settlement.cover import Cover
from monitor.settlement.review import (
    RECORD_YEARS,
    is_nearly_whole,
    longest_earlier_run,
    pays_for_too_little,
)

_FEWEST_TO_DOUBT = 5


def _past_means_mm(basis: Basis, cover: Cover, record: Record | None) -> list[dict[int, Floats]]:
    """For each phase, its daily mean rain in each year that the record has it nearly whole."""
    assert basis.season is not None
    found: list[dict[int, Floats]] = [{} for _ in basis.season.phases]
    if record is None:
        return found
    inputs = IndexInputs(
        record.first_day, record.rain_mm, basis.cells.weights, cover.min_coverage, {}
    )
    mean_mm = daily_mean_mm(inputs)
    for year in range(record.first_day.year - 1, record.last_day.year + 1):
        for dates in basis.season.calendar.season(year):
            if record.first_day <= dates.first and dates.last <= record.last_day:
                its_mm = mean_mm[(dates.first - record.first_day).days :][: dates.days]
                if is_nearly_whole(its_mm):
                    found[dates.number][year] = its_mm
    return found


def warnings_about_phases(agreement: Agreement, record: Record | None) -> list[str]:
    basis, cover, found = agreement.primary, agreement.cover, []
    assert basis.season is not None
    calendar, past = basis.season.calendar, _past_means_mm(basis, cover, record)
    first_year = calendar.years_within(agreement.in_force_from, cover.end)[0]
    if (skipped := calendar.years_within(cover.start, cover.end)[0]) != first_year:
        found.append(
            f"A season that has begun keeps its terms. These first apply to the season of "
            f"{calendar.label(first_year)}, and not of {calendar.label(skipped)}."
        )
    most = 0
    for phase, dates in zip(basis.season.phases, calendar.season(first_year), strict=True):
        curve, years = basis.schedule.on(dates.first), past[dates.number]
        most += curve.full_amount(cover.payout)
        extremes = phase.bounds(np.full(dates.days, np.nan))
        lowest, highest = sorted(curve.amount(one, cover.payout) for one in extremes)
        paid = sum(
            curve.triggers(curve.by_amount(*phase.bounds(mean_mm))[0]) for mean_mm in years.values()
        )
        check = f"Check its pays, whose strike is {as_level(curve.threshold, phase.unit)}."
        if lowest:
            found.append(
                f"{phase.name} pays at least {cover.money(lowest)} in every season, whatever the "
                "rain, because a curve is level beyond its points. Add a point that pays 0."
            )
        elif not highest:
            found.append(f"{phase.name} can never pay, whatever the rain. {check}")
        elif len(years) >= _FEWEST_TO_DOUBT and not 0 < paid <= len(years) / 2:
            seasons = count(len(years), "stored season")
            found.append(f"{phase.name} would have paid in {paid} of {seasons}. {check}")
        if curve.full_amount(2 * cover.payout) > cover.payout:
            found.append(f"An amount in the pays of {phase.name} is above payout, which caps it.")
        earlier = (mean_mm for year, mean_mm in years.items() if year < first_year)
        unreviewed = cover.review_days and longest_earlier_run(phase, earlier) is None
        if unreviewed and pays_for_too_little(phase, curve):
            found.append(
                f"False zeros would pay {phase.name} with no review, until {RECORD_YEARS} earlier "
                "years of it are stored. Store them with `monitor backfill`."
            )
    if most < cover.payout:
        found.append(
            f"The phases together pay at most {cover.money(most)}, which is less than payout. The "
            "amounts in pays are money, and not shares."
        )
    return found
