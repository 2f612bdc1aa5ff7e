"""`monitor risk burn`, `capital`, `experience` and `tariff`."""

from pathlib import Path
from typing import Any

import click

from monitor import pricing
from monitor.cli.output import format_option
from monitor.cli.risk import conclusions, display, inputs, options
from monitor.cli.risk.inputs import Reader
from monitor.errors import InputError
from monitor.plots import payouts as plots
from monitor.pricing import checks
from monitor.pricing.burn import RETURN_PERIODS
from monitor.pricing.premiums import community_class as class_of_points


@click.command()
@options.table
@options.column
@options.confidence
@options.numbers("--return-periods", RETURN_PERIODS, "In years.")
@options.simulation(100_000)
@options.plot
@format_option
@options.reading
@options.premium_rule
@options.layer_terms
def burn(
    path: Path,
    column: str | None,
    layer: pricing.Layer,
    rule: pricing.PremiumRule,
    reader: Reader,
    plot: Path | None,
    form: str,
    **settings: Any,
) -> None:
    """Price a cover from yearly payouts or losses.

    TABLE has a year and an amount. The deductible and the limit apply to each year's total.

    \b
      monitor risk burn config/risk/simulated-losses.csv --column coast --deductible 20 --limit 300
    """
    sample = reader.yearly_totals(path, column)
    paid = layer.pays(sample.values)
    cost = pricing.burn_cost(paid, annual_limit=layer.limit, **settings)
    premium = rule.premium(cost.expected_annual_payout, cost.standard_deviation)
    years = [{"year": int(y), "payout": x} for y, x in zip(sample.dated(), paid, strict=True)]
    record = {"data": sample.label, **vars(cost), **display.premium_record(premium)}
    record |= {"years": years, "notes": [*reader.notes, *cost.notes]}
    summary = {"data": sample.label, "years": len(paid), **display.burn_summary(cost, premium)}
    tables, lead = display.burn_tables(cost, premium), conclusions.burn(cost, premium, len(paid))
    display.show(form, record, summary, *tables, csv=[summary], lead=lead)
    if plot:
        plots.burn(plot, sample.label, sample.dated(), paid, cost)


@click.command()
@options.table
@click.option("--column", "columns", multiple=True, help="A member; repeat it.  [default: all]")
@options.solvency
@options.simulation(100_000)
@format_option
@options.reading
@options.premium_rule
def capital(
    path: Path,
    columns: tuple[str, ...],
    rule: pricing.PremiumRule,
    reader: Reader,
    form: str,
    **settings: Any,
) -> None:
    """The capital for a chance of ruin, alone and pooled.

    TABLE has a row for each year, and a column of payouts for each member of the pool.

    \b
      monitor risk capital config/risk/simulated-losses.csv --ruin-probability 0.01
    """
    table = reader.table(path, *columns, *inputs.YEAR)
    names = list(map(table.require, columns)) or inputs.value_columns(table, *inputs.YEAR)
    if not names:
        raise InputError(f"{table.name} has no column of payouts. Add one for each member.")
    _, totals = reader.joint_years(table, names)
    payouts = {k: checks.series(k, paid, 2) for k, paid in zip(names, totals.T, strict=True)}
    premiums = {
        name: rule.premium(float(paid.mean()), float(paid.std(ddof=1))).retained
        for name, paid in payouts.items()
    }
    result = pricing.capital_needed(payouts, premiums, **settings)
    record = {"data": table.name, **vars(result), "premiums": premiums}
    record["notes"] = [*reader.notes, *result.notes]
    shown = ("data", "joint_years", "ruin_probability", "horizon_years", "saving")
    incomes = [*premiums.values(), sum(premiums.values())]
    rows = [
        {**row, "premium": income}
        for row, income in zip(display.capital_rows(result), incomes, strict=True)
    ]
    summary = {name: record[name] for name in shown}
    display.show(form, record, summary, rows, lead=conclusions.capital(result))


@click.command()
@options.table
@options.number("--expected", None, "One figure for every year, in place of the column.")
@options.simulation(10_000)
@options.plot
@format_option
@options.reading
def experience(
    path: Path, expected: float | None, reader: Reader, plot: Path | None, form: str, **draws: int
) -> None:
    """Actual against expected payouts, year by year.

    TABLE has year, actual and expected.

    \b
      monitor risk experience config/risk/made-up-experience.csv
    """
    table = reader.table(path, "actual", "expected", *inputs.YEAR)
    years = inputs.years(table)
    inputs.once(table, years.tolist(), "year")
    actual = inputs.numbers(table, "actual", "payout", at_least=0)
    priced = inputs.numbers(table, "expected", above=0) if expected is None else expected
    result = pricing.actual_against_expected(years, actual, priced + 0 * actual, **draws)
    summary = {"data": table.name, "ratio": result.ratio, "interval": result.interval}
    record = {"data": table.name, **vars(result), "notes": reader.notes}
    rows = list(map(display.flat, result.years))
    display.show(form, record, display.flat(summary), rows, lead=conclusions.experience(result))
    if plot:
        plots.experience(plot, table.name, result)


@click.command()
@click.argument("path", metavar="[TABLE]", type=options.FILE, required=False)
@options.number("--risk-premium", None, "An amount or a rate.", required=True)
@options.number("--community-class", None, "From 1, the best, to 10.", type=int)
@options.number("--credit-points", None, "Or the points that give the class.")
@click.option(
    "--special-hazard-area",
    is_flag=True,
    help="Use the larger discounts of a special flood hazard area.",
)
@format_option
@options.reading
def tariff(
    path: Path | None,
    risk_premium: float,
    community_class: int | None,
    credit_points: float | None,
    special_hazard_area: bool,
    reader: Reader,
    form: str,
) -> None:
    """A tariff premium, itemised, with a community's discount.

    TABLE has loading and share. The loadings location, construction and risk_reduction scale the
    risk premium; error, profit, reinsurance, capital, commission and administration are shares of
    the final premium.

    \b
      monitor risk tariff config/risk/made-up-tariff.csv --risk-premium 2000
      monitor risk tariff --risk-premium 8.2 --community-class 1 --special-hazard-area
    """
    loadings = reader.tariff(path, main=True) if path else pricing.Tariff()
    if credit_points is not None:
        if community_class is not None:
            raise InputError("Give --community-class or --credit-points, and not both.")
        community_class = class_of_points(credit_points)
    discount = 0.0
    if community_class is not None:
        discount = pricing.community_discount(
            community_class, special_hazard_area=special_hazard_area
        )
        if loadings.risk_reduction:
            raise InputError(
                "The community's discount is the tariff's risk_reduction, so it would count twice. "
                "Take that row out of the table."
            )
        loadings = pricing.Tariff(**vars(loadings) | {"risk_reduction": 0 - discount})
    premium = pricing.PremiumRule(tariff=loadings).premium(risk_premium)
    summary = {"community_class": community_class, "community_discount": discount}
    record = {**display.premium_record(premium), **summary, "notes": reader.notes}
    lead = conclusions.tariff(premium, risk_premium, discount)
    display.show(form, record, summary, display.premium_rows(premium), lead=lead)
