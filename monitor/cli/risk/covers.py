"""`monitor risk frequency`, `curve` and `layer`."""

from pathlib import Path
from typing import Any

import click
import numpy as np

from monitor import pricing
from monitor.cli.output import format_option
from monitor.cli.risk import conclusions, display, inputs, options
from monitor.cli.risk.inputs import Reader
from monitor.errors import InputError
from monitor.plots import curves as plots
from monitor.pricing import checks
from monitor.pricing.checks import Floats
from monitor.tables import Table

_PERIOD = ("return_period", "return_period_years")
_DEPTH = ("depth", "depth_m", "flood_height", "flood_height_m")
# Close enough together that trapezoids follow a fitted distribution.
_FITTED_PERIODS = np.geomspace(1.001, 1000, 61)


@click.command()
@options.table
@options.number("--loading", 0.2, "Standard deviations added to the expected loss.")
@options.number("--years", None, "The term.  [default: the table's years, else 1]", type=int)
@options.number("--interest", 0.0, "The yearly rate of discount.")
@options.number("--growth", 0.0, "The yearly growth of severity.")
@click.option("--drought", is_flag=True, help="Divide the severity among the years of the term.")
@options.number("--year-correlation", 0.0, "Between one location's years.")
@options.number("--location-correlation", 0.0, "Between locations in one year.")
@format_option
@options.reading
def frequency(path: Path, years: int | None, reader: Reader, form: str, **terms: Any) -> None:
    """Flood and drought premiums from frequency and severity.

    TABLE has location, probability, and either severity or depth and cost_factor. With a column
    year, each location has a row for each year of the term.

    \b
      monitor risk frequency config/risk/simwa-flood.csv
      monitor risk frequency config/risk/simwa-drought.csv --drought --years 10 \\
        --growth 0.05 --interest 0.05
      monitor risk frequency config/risk/made-up-locations.csv --location-correlation 0.4
    """
    table = reader.table(path, "location", "probability", "severity", "depth", "cost_factor")
    names, chances, costs = _locations(table)
    if years is not None and chances.shape[1] not in (1, years):
        raise InputError(f"{table.name} has {chances.shape[1]} years. Leave out --years.")
    terms["years"] = chances.shape[1] if years is None else years
    total = pricing.frequency_premium(chances, costs, **terms)
    rows = [
        {"location": name, **vars(pricing.frequency_premium([chance], [cost], **terms))}
        for name, chance, cost in zip(names, chances, costs, strict=True)
    ]
    summary = {"data": table.name, "years": terms["years"], **vars(total)}
    record = {**summary, "locations": rows, "notes": reader.notes}
    together = {"location": "(together)", **vars(total)}
    lead = conclusions.frequency(total, len(names), terms["years"])
    display.show(form, record, summary, [*rows, together], lead=lead)


def _locations(table: Table) -> tuple[list[str], Floats, Floats]:
    """Names, and probability and severity by location and year."""
    chances = inputs.numbers(table, "probability", at_least=0, at_most=1)
    if table.find("severity") or not table.find(*_DEPTH):
        costs = inputs.numbers(table, "severity", at_least=0)
    else:
        depths = inputs.numbers(table, *_DEPTH, at_least=0)
        costs = pricing.flood_severity(depths, inputs.numbers(table, "cost_factor", at_least=0))
    dated = table.find("year")
    years = inputs.years(table) if dated else np.ones(len(table))
    places = [str(1 if dated else row + 1) for row in range(len(table))]
    if table.find("location"):
        places = inputs.labels(table, "location")
    cells = list(zip(places, years.tolist(), strict=True))
    inputs.once(table, cells, "location and year" if dated else "location")
    row_of = {cell: row for row, cell in enumerate(cells)}
    names, term = list(dict.fromkeys(places)), np.arange(years.min(), years.max() + 1).tolist()
    for name, year in ((name, year) for name in names for year in term):
        if (name, year) not in row_of:
            raise InputError(f"{table.name} has no row for {name} in year {year:g}. Add it.")
    rows = np.array([[row_of[name, year] for year in term] for name in names])
    return names, chances[rows], costs[rows]


@click.command()
@options.table
@click.option("--damage", type=options.FILE, help="A table of depth and shares of the sum insured.")
@click.option(
    "--family", type=options.FAMILY, help="Read TABLE as yearly maxima, and fit this distribution."
)
@options.column
@options.number("--ground", 0.0, "The level at which the depth is 0.")
@options.number("--sum-insured", None, "Turn shares into amounts.")
@options.plot
@format_option
@options.reading
@options.layer_terms
def curve(
    path: Path,
    damage: Path | None,
    family: str | None,
    column: str | None,
    ground: float,
    sum_insured: float | None,
    layer: pricing.Layer,
    reader: Reader,
    plot: Path | None,
    form: str,
) -> None:
    """The risk premium from a hazard and a loss curve.

    TABLE has return_period and columns of loss; or, with --damage, return_period and depth; or,
    with --damage and --family, yearly maximum levels. The deductible and the limit are shares of
    the sum insured, or amounts if that is given.

    \b
      monitor risk curve config/risk/moldovan-losses.csv
      monitor risk curve config/risk/moldovan-depths.csv --damage config/risk/made-up-damage.csv \\
        --sum-insured 100000 --deductible 500 --plot curve.png
      monitor risk curve config/risk/simulated-levels.csv --family gev --ground 5 \\
        --damage config/risk/made-up-damage.csv
    """
    depths = None
    if damage:
        label, periods, levels = _hazard(reader, path, family, column)
        depths = levels - checks.number("--ground", ground)
        losses = _damaged(reader, damage, depths)
    elif family:
        raise InputError("--family gives depths. Add --damage, which turns them into losses.")
    else:
        label, periods, losses = _given_losses(reader, path, column, shares=sum_insured is not None)
    if sum_insured is not None:
        checks.number("--sum-insured", sum_insured, above=0)
        losses = {name: shares * sum_insured for name, shares in losses.items()}
    premiums = {name: pricing.risk_premium(periods, loss, layer) for name, loss in losses.items()}
    if not family and periods[0] > 1 and any(layer.pays(loss[0]) for loss in losses.values()):
        reader.notes.append(
            f"Floods more frequent than once in {periods[0]:g} years are not counted, so the "
            "premium is too low. Add a row for the return period at which loss begins."
        )
    rows = [
        {"cover": name, "risk_premium": found.area, "with_tail": found.with_tail}
        for name, found in premiums.items()
    ]
    columns = {"return_period": periods, **({} if depths is None else {"depth": depths}), **losses}
    points = [{name: x[row] for name, x in columns.items()} for row in range(len(periods))]
    record = {"data": label, "covers": rows, "curve": points, "notes": reader.notes}
    shown = points[:: 5 if family else 1]
    display.show(form, record, {"data": label}, rows, shown, lead=conclusions.curve(premiums))
    if plot:
        plots.losses(plot, label, periods, depths, losses)


def _periods(table: Table) -> tuple[Floats, np.ndarray]:
    periods = inputs.numbers(table, *_PERIOD, at_least=1)
    inputs.once(table, periods.tolist(), "return period")
    return np.sort(periods), np.argsort(periods)


def _hazard(
    reader: Reader, path: Path, family: str | None, column: str | None
) -> tuple[str, Floats, Floats]:
    if family:
        sample = reader.sample(path, column)
        if (year := sample.repeated_year()) is not None:
            raise InputError(
                f"{sample.label} has more than one value in {year:g}. Keep its largest."
            )
        fit = pricing.fit_distribution(sample.values, family)
        reader.notes += fit.notes
        return sample.label, _FITTED_PERIODS, fit.distribution.isf(1 / _FITTED_PERIODS)
    table = reader.table(path, *_PERIOD, *_DEPTH)
    periods, order = _periods(table)
    return table.name, periods, inputs.numbers(table, *([column] if column else _DEPTH))[order]


def _given_losses(
    reader: Reader, path: Path, column: str | None, *, shares: bool
) -> tuple[str, Floats, dict[str, Floats]]:
    table = reader.table(path, *_PERIOD)
    periods, order = _periods(table)
    names = [table.require(column)] if column else inputs.value_columns(table, *_PERIOD, *_DEPTH)
    if not names:
        raise InputError(f"{table.name} has no losses. Add a column of them, or give --damage.")
    bounds: dict[str, Any] = {"at_least": 0, "at_most": 1} if shares else {"at_least": 0}
    return table.name, periods, {k: inputs.numbers(table, k, **bounds)[order] for k in names}


def _damaged(reader: Reader, path: Path, depths: Floats) -> dict[str, Floats]:
    table = reader.table(path, *_DEPTH, "buildings", "contents", "damage", main=False)
    known, names = inputs.numbers(table, *_DEPTH), inputs.value_columns(table, *_DEPTH)
    if not names:
        raise InputError(f"{table.name} has no column of damage. Add one, such as buildings.")
    if depths.max() > known.max():
        reader.notes.append(
            f"The damage curve ends at a depth of {known.max():g}, but floods reach "
            f"{depths.max():.4g}. Deeper ones are given its last damage."
        )
    return {
        name: pricing.damage_at(depths, known, inputs.numbers(table, name, at_least=0, at_most=1))
        for name in names
    }


@click.command()
@options.table
@options.column
@options.numbers("--deductibles", (0,), "Each is priced as ordinary and as a franchise.")
@options.limit
@options.number("--frequency", 1.0, "Losses a year, before the deductible.")
@click.option(
    "--family", type=options.FAMILY, help="The distribution to fit.  [default: the lowest AIC]"
)
@format_option
@options.reading
def layer(
    path: Path,
    column: str | None,
    deductibles: tuple[float, ...],
    limit: float | None,
    frequency: float,
    family: str | None,
    reader: Reader,
    form: str,
) -> None:
    """The risk premium under deductibles and a limit.

    TABLE has one loss a row. Each premium is given from a fitted family and from the record.

    \b
      monitor risk layer config/risk/simulated-claims.csv --deductibles 0,5,20 --limit 200 \\
        --frequency 0.1
    """
    sample = reader.sample(path, column, at_least=0)
    if family:
        fit = pricing.fit_distribution(sample.values, family)
    else:
        fit = pricing.rank_distributions(sample.values).fits[0].fit
    rows = []
    for deductible in deductibles:
        row = {"deductible": deductible}
        for name in ("ordinary", "franchise"):
            terms = pricing.Layer(deductible=deductible, limit=limit, franchise=name == "franchise")
            row[name] = terms.cost(fit.distribution, frequency)
            row[f"{name}_recorded"] = frequency * float(terms.pays(sample.values).mean())
        rows.append(row)
    if not sample.values.all():
        reader.notes.append("Some losses are 0, which few families allow. Leave those rows out.")
    summary = {"data": sample.label, "family": fit.family, "frequency": frequency, "limit": limit}
    record = {**summary, "parameters": fit.parameters, "premiums": rows}
    record["notes"] = [*reader.notes, *fit.notes]
    display.show(form, record, summary, rows, lead=conclusions.layer(rows, fit.family))
