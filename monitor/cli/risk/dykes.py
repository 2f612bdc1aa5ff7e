"""`monitor risk dyke` and `ruin`."""

from collections.abc import Callable
from dataclasses import dataclass, fields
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
from monitor.pricing.distributions import FAMILIES, Distribution
from monitor.pricing.fitting import GEV_METHODS

_river_options = options.together(
    click.option("--levels", type=options.FILE, help="A table of yearly maximum water levels."),
    options.column,
    options.maxima,
    click.option(
        "--method", type=click.Choice(list(GEV_METHODS)), help="How to fit the GEV.  [default: ml]"
    ),
    click.option("--trend", is_flag=True, help="Fit a trend in the levels, and extrapolate it."),
    options.number(
        "--gev",
        None,
        "The GEV of the levels, in place of --levels.",
        nargs=3,
        metavar="LOCATION SCALE SHAPE",
    ),
    options.number("--ground", None, "The level of the buildings' ground."),
    options.number(
        "--beta",
        None,
        "Draw damage from Beta(A, B), whatever the depth.",
        nargs=2,
        metavar="ALPHA BETA",
    ),
)


@dataclass(frozen=True)
class _River:
    """The options that describe the water and what it does."""

    levels: Path | None
    column: str | None
    maxima: bool
    method: str | None
    trend: bool
    gev: tuple[float, float, float] | None
    ground: float | None
    beta: tuple[float, float] | None

    @classmethod
    def taken_from(cls, settings: dict[str, Any]) -> "_River":
        return cls(*(settings.pop(field.name) for field in fields(cls)))

    def portfolio(self, reader: Reader, path: Path, *, main: bool) -> pricing.Portfolio:
        if self.ground is None:
            raise InputError("Give --ground: the water level at which the buildings stand.")
        table = reader.table(path, "value", "height", "basement", main=main)
        values = inputs.numbers(table, "value", "sum_insured", at_least=0)
        if self.beta:
            return pricing.Portfolio(values, ground=self.ground, beta=self.beta)
        if not table.find("height"):
            raise InputError(f"{table.name} has no column height. Add it, or give --beta.")
        basements = (
            inputs.numbers(table, "basement", at_least=0) if table.find("basement") else None
        )
        heights = inputs.numbers(table, "height", above=0)
        return pricing.Portfolio(values, ground=self.ground, heights=heights, basements=basements)

    def hazard(self, reader: Reader) -> tuple[Callable[[float], Distribution], float]:
        """The levels' distribution in any year, and the first year after the record."""
        if self.gev and not (self.levels or self.trend or self.method):
            checks.numbers("--gev", self.gev)
            checks.number("the scale of --gev", self.gev[1], above=0)
            given = FAMILIES["gev"].freeze(*self.gev)
            return lambda year: given, 1
        if self.gev or not self.levels:
            raise InputError("Give either --levels, with any --method and --trend, or --gev.")
        sample = reader.sample(self.levels, self.column, maxima=self.maxima, main=False).yearly()
        years = sample.dated() if self.trend else None
        fit = pricing.fit_gev(sample.values, self.method or "ml", years=years)
        found = ", ".join(f"{name} {value:.4g}" for name, value in fit.parameters.items())
        reader.notes += [
            f"The GEV fitted to {sample.label} has {found}. Errors are those of simulation "
            "alone: `monitor risk gev` shows how unsure the fit is.",
            *fit.notes,
        ]
        return fit.in_year, max(fit.years, default=0) + 1


@click.command()
@options.table
@_river_options
@options.number(
    "--year", None, "The year to use, with --trend.  [default: the next after the record]", type=int
)
@options.numbers("--heights", None, "Dyke heights to try.  [default: up to the 1,000-year level]")
@click.option("--costs", type=options.FILE, help="A table of height and yearly_cost.")
@options.confidence
@options.simulation(50_000)
@options.plot
@format_option
@options.reading
def dyke(
    path: Path,
    year: int | None,
    heights: tuple[float, ...] | None,
    costs: Path | None,
    reader: Reader,
    plot: Path | None,
    form: str,
    **settings: Any,
) -> None:
    """Loss against dyke height, and the cheapest height.

    TABLE has each building's value, height and basement. With --beta it needs only the values.

    \b
      monitor risk dyke config/risk/made-up-buildings.csv --ground 5 --plot dyke.png \\
        --levels config/risk/simulated-levels.csv --costs config/risk/made-up-dyke-costs.csv
      monitor risk dyke config/risk/made-up-buildings.csv --gev 4.8 0.33 -0.1 --ground 5 --beta 2 5
    """
    river = _River.taken_from(settings)
    if year is not None and not river.trend:
        raise InputError("Without a trend every year is alike. Add --trend, or leave out --year.")
    portfolio = river.portfolio(reader, path, main=True)
    in_year, next_year = river.hazard(reader)
    levels = in_year(next_year if year is None else year)
    rare = max(float(levels.isf(1e-3)) - (river.ground or 0), 0)
    shown, cheapest, prices = np.unique(np.linspace(0, rare, 11).round(3)), None, None
    if costs:
        table = reader.table(costs, "height", "yearly_cost", main=False)
        prices = [inputs.numbers(table, name, at_least=0) for name in ("height", "yearly_cost")]
        shown, cheapest = np.sort(prices[0]), portfolio.cheapest_dyke(levels, *prices)
        if cheapest.height >= shown[-1] - 1e-4:
            reader.notes.append("The cheapest dyke is the highest in the table. Add higher ones.")
    losses = [portfolio.loss(levels, height, **settings) for height in sorted(heights or shown)]
    summary = {"data": path.name, "model": "simple" if river.beta else "dependent", **settings}
    record = {**summary, "heights": losses, "cheapest": cheapest, "notes": reader.notes}
    if cheapest:
        summary |= {f"cheapest_{name}": value for name, value in vars(cheapest).items()}
    lead = conclusions.dyke(losses, cheapest)
    display.show(form, record, summary, list(map(display.flat, losses)), lead=lead)
    if plot:
        plots.dyke(plot, path.name, losses, prices, cheapest)


@click.command()
@click.argument("path", metavar="[TABLE]", type=options.FILE, required=False)
@options.numbers("--capital", (0,), "Each starting capital to try.")
@options.number("--premium", None, "The yearly premium.")
@options.number("--loading", None, "Or (1 + this) x the first year's mean loss.  [default: 0.2]")
@options.number("--years", 10, "The horizon.", type=click.IntRange(1, 1000))
@options.number("--interest", 0.0, "Earned on the balance each year.")
@options.number("--loss", None, "What every flood costs, in place of TABLE.")
@options.number(
    "--flood-probability",
    None,
    "The yearly chance of a flood.  [default: TABLE's share of years with loss]",
)
@options.number("--probability-growth", 0.0, "The yearly growth of that probability.")
@click.option(
    "--buildings", type=options.FILE, help="A portfolio, as in `dyke`, in place of TABLE."
)
@options.number("--dyke-height", 0.0, "The height of the dyke that protects --buildings.")
@_river_options
@options.simulation(50_000)
@options.plot
@format_option
@options.reading
def ruin(
    capital: tuple[float, ...],
    premium: float | None,
    loading: float | None,
    years: int,
    interest: float,
    reader: Reader,
    plot: Path | None,
    form: str,
    **settings: Any,
) -> None:
    """Ruin at the next flood, within some years, and ever.

    TABLE has yearly losses. A climate changes over the horizon, and then stays as it is.

    \b
      monitor risk ruin --loss 10 --flood-probability 0.1 --premium 1.2 --capital 0,5,50
      monitor risk ruin config/risk/simulated-losses.csv --column delta --capital 0,250,500 \\
        --interest 0.03 --probability-growth 0.01 --years 30 --plot ruin.png
      monitor risk ruin --buildings config/risk/made-up-buildings.csv --ground 5 --capital 10 \\
        --levels config/risk/simulated-levels.csv --trend --dyke-height 0.5
    """
    if premium is not None and loading is not None:
        raise InputError("Give --premium or --loading, and not both.")
    draws = {name: settings.pop(name) for name in ("seed", "simulations")}
    label, climate = _climate(reader, _River.taken_from(settings), years, draws, **settings)
    if premium is None:
        premium = 1 + checks.number("--loading", 0.2 if loading is None else loading, above=-1)
        premium *= climate[0].mean
    terms: dict[str, Any] = {"premium": premium, "years": years, "interest": interest}
    results = {
        amount: pricing.ruin_probabilities(climate, capital=amount, **terms, **draws)
        for amount in sorted(capital)
    }
    if not interest and 0 < climate[-1].mean >= premium:
        reader.notes.append("The premium is no more than the mean loss, so no capital is enough.")
    summary = {"data": label, "flood_probability": climate[0].flood_probability}
    summary |= {"mean_loss": climate[0].mean, **terms, **draws}
    rows = [{"capital": amount, **vars(result)} for amount, result in results.items()]
    record = {**summary, "ruin": rows, "notes": reader.notes}
    lead = conclusions.ruin(results, years)
    display.show(form, record, summary, list(map(display.flat, rows)), lead=lead)
    if plot:
        plots.ruin(plot, label, results, years)


def _climate(
    reader: Reader,
    river: _River,
    years: int,
    draws: dict[str, int],
    *,
    path: Path | None,
    loss: float | None,
    buildings: Path | None,
    dyke_height: float,
    flood_probability: float | None,
    probability_growth: float,
) -> tuple[str, list[pricing.YearlyLoss]]:
    """A name for the data, and each year's risk for as long as it changes."""
    if sum(source is not None for source in (path, loss, buildings)) != 1:
        raise InputError("Give one of TABLE, --loss and --buildings.")
    if buildings:
        if flood_probability is not None or probability_growth:
            raise InputError("With --buildings the levels set the probability. Try --trend.")
        portfolio = river.portfolio(reader, buildings, main=False)
        in_year, first = river.hazard(reader)
        return buildings.name, [
            portfolio.yearly_loss(in_year(first + passed), dyke_height, **draws)
            for passed in range(years if river.trend else 1)
        ]
    if dyke_height or any(value for name, value in vars(river).items() if name != "column"):
        raise InputError("The options for levels, ground, damage and the dyke need --buildings.")
    label, losses = "given loss", np.array([loss])
    if path:
        sample = reader.yearly_totals(path, river.column)
        label, losses = sample.label, sample.values[sample.values > 0]
        if not losses.size:
            raise InputError(f"Too few values: {label} has no year with a loss.")
        if flood_probability is None:
            flood_probability = len(losses) / len(sample.values)
        reader.notes.append("No simulated flood costs more than the worst in the table.")
    if flood_probability is None:
        raise InputError("--loss needs --flood-probability.")
    checks.number("--flood-probability", flood_probability, at_least=0, at_most=1)
    growth = 1 + checks.number("--probability-growth", probability_growth, above=-1, at_most=1)
    return label, [
        pricing.YearlyLoss(min(flood_probability * growth**passed, 1), losses)
        for passed in range(years if probability_growth else 1)
    ]
