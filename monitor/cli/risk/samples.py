"""`monitor risk explore`, `fit`, `levels` and `gev`."""

from pathlib import Path
from typing import Any

import click

from monitor import pricing
from monitor.cli import output
from monitor.cli.risk import conclusions, display, options
from monitor.cli.risk.inputs import Reader, Sample
from monitor.errors import InputError
from monitor.plots import samples as plots
from monitor.pricing import checks
from monitor.pricing.checks import Floats
from monitor.pricing.distributions import FAMILIES
from monitor.pricing.fitting import GEV_METHODS

_PERIODS = (2, 5, 10, 25, 50, 100)

_sample_options = options.together(options.table, options.column, options.maxima)
_result_options = options.together(options.plot, output.format_option, options.reading)
_threshold = options.number("--threshold", None, "Fit only the excesses over this value.")


@click.command()
@_sample_options
@_result_options
def explore(
    path: Path, column: str | None, maxima: bool, reader: Reader, plot: Path | None, form: str
) -> None:
    """A sample's distribution, mean excess and limited mean.

    \b
      monitor risk explore config/risk/simulated-levels.csv --plot explore.png
    """
    sample = reader.sample(path, column, maxima=maxima)
    result = pricing.explore(sample.values)
    summary = {"data": sample.label, **vars(result)}
    record = {**summary, "notes": reader.notes}
    del summary["points"]
    rows = list(map(display.flat, result.points))
    display.show(form, record, summary, rows, lead=conclusions.explore(result))
    if plot:
        plots.exploration(plot, sample.label, sample.values, result)


@click.command()
@_sample_options
@click.option("--family", "families", type=options.FAMILY, multiple=True, help="[default: all]")
@_threshold
@options.simulation(199)
@_result_options
def fit(
    path: Path,
    column: str | None,
    maxima: bool,
    families: tuple[str, ...],
    threshold: float | None,
    reader: Reader,
    plot: Path | None,
    form: str,
    **draws: int,
) -> None:
    """Fit ten distributions, rank them, and test each fit.

    The lowest AIC is the best. A p-value under 0.05 says that the family does not fit.

    \b
      monitor risk fit config/risk/simulated-levels.csv --plot fit.png
    """
    sample = reader.sample(path, column, maxima=maxima)
    values = _excesses(sample, threshold)
    checks.generator(**draws)
    ranking = pricing.rank_distributions(values, families or tuple(FAMILIES))
    notes = [*reader.notes, *ranking.left_out.values()]
    fits: list[dict[str, Any]] = []
    with output.progress("Testing the fits") as report:
        for entry in ranking.fits:
            notes += entry.fit.notes
            try:
                tests = pricing.goodness_of_fit(values, entry.fit.family, **draws)
            except InputError as error:
                tests = {}
                notes.append(str(error))
            fits.append({**vars(entry.fit), "aic": entry.aic, "bic": entry.bic, "tests": tests})
            report(len(fits), len(ranking.fits))
    if any(test.p_value <= 0.05 for test in fits[0]["tests"].values()):
        notes.append("Even the best family fails a test: do not trust its tail.")
    summary = {"data": sample.label, "count": len(values), "best": fits[0]["family"], **draws}
    record = {**summary, "fits": fits, "left_out": ranking.left_out, "notes": notes}
    display.show(form, record, summary, list(map(_fit_row, fits)), lead=conclusions.fit(fits))
    if plot:
        plots.fits(plot, sample.label, values, [entry.fit for entry in ranking.fits[:3]])


@click.command()
@_sample_options
@click.option(
    "--family",
    type=options.FAMILY,
    help="The distribution to fit.  [default: gev, or gpd with --threshold]",
)
@_threshold
@options.number("--per-year", None, "How many values a year has.  [default: 1]")
@options.numbers("--return-periods", _PERIODS, "In years.")
@options.numbers("--quantiles", None, "Such as 0.99,0.999, in place of return periods.")
@options.simulation(499)
@_result_options
def levels(
    path: Path,
    column: str | None,
    maxima: bool,
    family: str | None,
    threshold: float | None,
    per_year: float | None,
    return_periods: tuple[float, ...],
    quantiles: tuple[float, ...] | None,
    reader: Reader,
    plot: Path | None,
    form: str,
    **draws: int,
) -> None:
    """Return levels and tail quantiles, with intervals.

    \b
      monitor risk levels config/risk/simulated-levels.csv --return-periods 10,100 --plot levels.png
      monitor risk levels config/risk/simulated-claims.csv --per-year 15 --threshold 30 \\
        --quantiles 0.99,0.999
    """
    sample = reader.sample(path, column, maxima=maxima)
    if per_year is None:
        sample.yearly(", or --per-year")
        if sample.years is None:
            reader.notes.append("Each row is taken as one year. If it is not, give --per-year.")
    rate = 1.0 if per_year is None else checks.number("--per-year", per_year, above=0)
    if quantiles:
        chances = 1 - checks.series("--quantiles", quantiles, above=0, below=1)
        return_periods = tuple((1 / (chances * rate)).round(9))
    values = _excesses(sample, threshold)
    fitted = pricing.fit_distribution(values, family or ("gev" if threshold is None else "gpd"))
    result = pricing.return_levels(
        fitted,
        return_periods,
        values_per_year=rate,
        threshold=threshold or 0,
        share_above=len(values) / len(sample.values),
        seed=draws["seed"],
        simulations=draws["simulations"],
    )
    summary = {"data": sample.label, "family": fitted.family, "count": fitted.count, **draws}
    record = {**summary, "threshold": threshold, "parameters": fitted.parameters, **vars(result)}
    record["notes"] = [*reader.notes, *result.notes]
    rows = list(map(display.flat, result.levels))
    lead = conclusions.levels(result, f"under a fitted {fitted.family} distribution")
    display.show(form, record, summary | fitted.parameters, rows, lead=lead)
    if plot:
        plots.levels(plot, sample.label, sample.values, rate, {fitted.family: result})


@click.command()
@_sample_options
@click.option(
    "--method",
    "methods",
    type=click.Choice(list(GEV_METHODS)),
    multiple=True,
    help="[default: all]",
)
@click.option("--trend", is_flag=True, help="Let the location move in a line over the years.")
@options.number("--year", None, "The year of the levels.  [default: the record's last]", type=int)
@options.numbers("--return-periods", _PERIODS, "In years.")
@options.simulation(499)
@_result_options
def gev(
    path: Path,
    column: str | None,
    maxima: bool,
    methods: tuple[str, ...],
    trend: bool,
    reader: Reader,
    plot: Path | None,
    form: str,
    **settings: Any,
) -> None:
    """Fit yearly maxima by ML, PWM and GPWM, with a trend.

    A positive shape is a heavy tail.

    \b
      monitor risk gev config/risk/simulated-levels.csv --trend --year 2050 --plot gev.png
    """
    if settings["year"] is not None and not trend:
        raise InputError("Without a trend every year is alike. Add --trend, or leave out --year.")
    sample = reader.sample(path, column, maxima=maxima).yearly()
    years = sample.dated() if trend else None
    fits = {m: pricing.fit_gev(sample.values, m, years=years) for m in methods or GEV_METHODS}
    results = {method: pricing.return_levels(found, **settings) for method, found in fits.items()}
    notes = [*reader.notes, *dict.fromkeys(n for result in results.values() for n in result.notes)]
    parameters, rows = [], []
    for method, result in results.items():
        for name, interval in result.parameter_intervals.items():
            row = {"method": method, "parameter": name, "value": fits[method].parameters[name]}
            parameters.append(display.flat({**row, "interval": interval}))
            if name == "trend" and interval.low < 0 < interval.high:
                notes.append(f"The trend found by {method} could be chance.")
        rows += [{"method": method, **display.flat(level)} for level in result.levels]
    summary: dict[str, Any] = {"data": sample.label, "count": len(sample.values)}
    if years is not None:
        last = int(years.max())
        summary |= {"parameters_year": last, "levels_year": settings["year"] or last}
    both = {method: {**vars(fits[method]), **vars(results[method])} for method in fits}
    record = {**summary, "fits": both, "notes": notes}
    lead = conclusions.gev(results, summary.get("levels_year"))
    display.show(form, record, summary, parameters, rows, lead=lead)
    if plot:
        year = f", levels for {summary['levels_year']}" if trend else ""
        plots.levels(plot, sample.label + year, sample.values, 1, results)


def _excesses(sample: Sample, threshold: float | None) -> Floats:
    if threshold is None:
        return sample.values
    above = sample.values[sample.values > checks.number("--threshold", threshold)]
    return checks.series(f"the sample above {threshold:g}", above - threshold, fewest=8)


def _fit_row(entry: dict[str, Any]) -> dict[str, Any]:
    tests = entry["tests"]
    names = {"ks_p": "kolmogorov_smirnov", "cvm_p": "cramer_von_mises", "ad_p": "anderson_darling"}
    return {
        **{name: entry[name] for name in ("family", "aic", "bic")},
        **{short: tests[name].p_value if tests else None for short, name in names.items()},
        "p_error": round(max(t.simulation_error for t in tests.values()), 4) if tests else None,
        "mean": entry["mean"],
        "parameters": " ".join(f"{name}={x:.6g}" for name, x in entry["parameters"].items()),
    }
