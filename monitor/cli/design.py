"""`monitor design`."""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import click
import numpy as np

from monitor.cli import output
from monitor.cli.options import config_option, open_workspace
from monitor.cli.risk import conclusions, display, inputs, options
from monitor.cli.risk.inputs import Reader
from monitor.config.toml_quoting import heading
from monitor.errors import InputError
from monitor.phrases import listed
from monitor.plots import payouts as plots
from monitor.pricing import DesignRules, checks, design_payouts
from monitor.pricing.checks import Floats
from monitor.pricing.design import Comparison
from monitor.tables import Table

_ZONE = ("zone", "programme", "region")
_SIGNALS = ("prediction", "predicted_loss", "index")


@dataclass(frozen=True)
class _Zones:
    """A table with a row for each zone and period. `rows` has its row numbers, periods by zones."""

    table: Table
    names: list[str]
    rows: np.ndarray

    def values(self, column: str) -> Floats:
        return inputs.numbers(self.table, column, gaps=True)[self.rows]

    def constant(self, column: str, **bounds: float) -> Floats | None:
        """A column that says one thing about each zone, in any of its rows."""
        if not self.table.find(column):
            return None
        values = inputs.numbers(self.table, column, gaps=True, **bounds)
        zones, found = np.array(inputs.labels(self.table, *_ZONE)), []
        for name in self.names:
            given = np.unique(values[(zones == name) & ~np.isnan(values)])
            if len(given) != 1:
                raise InputError(
                    f"{self.table.name}: {name} has {len(given)} values of {column}. Give it one."
                )
            found.append(given[0])
        return np.array(found)


@click.command()
@options.table
@options.number(
    "--budget", None, "The highest premium, as a share of the sum insured.", required=True
)
@options.number("--sum-insured", None, "The most that a zone is paid in a period.")
@click.option("--deductible", is_flag=True, help="Let a line pay nothing for small losses.")
@options.number("--tail", DesignRules.tail, "The share of worst periods in a zone's CVaR.")
@options.number(
    "--capital-tail",
    DesignRules.capital_tail,
    "The share of worst periods that sets the pool's capital.",
)
@options.number(
    "--capital-cost", DesignRules.capital_cost, "The cost of a unit of capital for one period."
)
@options.number(
    "--min-premium", DesignRules.min_premium, "The least premium, as a share of the sum insured."
)
@options.number(
    "--slack", DesignRules.slack, "The share by which the worst CVaR may rise, to help other zones."
)
@options.number(
    "--clusters", None, "Groups of zones in the status quo.  [default: one for each zone]", type=int
)
@options.plot
@output.format_option
@config_option
@options.reading
def design(
    path: Path,
    sum_insured: float | None,
    clusters: int | None,
    reader: Reader,
    plot: Path | None,
    form: str,
    **given: Any,
) -> None:
    """Choose each zone's payout line, and compare it with the status quo.

    TABLE has zone, period (or year), loss, and either prediction or index. It may add sum_insured
    and capital_share. With neither prediction nor index, the zones are programmes, and the result
    is terms for their covers. `monitor risk examples` copies the tables used here:

    \b
      monitor design config/design/simulated-zones.csv --budget 0.6 --sum-insured 8 --plot zones.png
      monitor design config/design/simulated-floods.csv --budget 0.15 --deductible --slack 0.2
    """
    rules = DesignRules(**given)
    table = reader.table(path, *_ZONE, *inputs.YEAR, "loss", *_SIGNALS)
    signal = table.find(*_SIGNALS)
    zones = _zones(table, signal, reader.notes)
    sums = zones.constant("sum_insured", above=0)
    if sum_insured is not None:
        sums = checks.series("--sum-insured", sum_insured, above=0)
    settings: dict[str, Any] = {"sums_insured": sums, "clusters": clusters}
    settings["capital_shares"] = zones.constant("capital_share", at_least=0)
    if signal is None:
        _for_programmes(zones, rules, settings, reader.notes, plot, form)
        return
    if sums is None:
        raise InputError(f"Give --sum-insured, or add a column sum_insured to {table.name}.")
    losses, signals = zones.values("loss"), zones.values(signal)
    settings["index" if signal == table.find("index") else "predictions"] = signals
    result = design_payouts(losses, rules, zones=zones.names, **settings)
    record = {"data": table.name, "signal": signal, "rules": rules, **vars(result)}
    record["notes"] = [*reader.notes, *result.notes]
    lead = conclusions.design(result, rules.tail)
    display.show(form, record, _summary(record, result), *_tables(result), lead=lead)
    if plot:
        plots.design(plot, table.name, signal, signals, losses, result)


def _zones(table: Table, signal: str | None, notes: list[str]) -> _Zones:
    """Only the periods in which every zone is known."""
    zones = inputs.labels(table, *_ZONE)
    periods = inputs.labels(table, *inputs.YEAR)
    if signal is None:
        periods = [f"{year:g}" for year in inputs.years(table)]
    cells = list(zip(zones, periods, strict=True))
    inputs.once(table, cells, "zone and period")
    known = ~np.isnan(inputs.numbers(table, "loss", gaps=True, at_least=0))
    if signal:
        known &= ~np.isnan(inputs.numbers(table, signal, gaps=True))
    row_of = {cell: row for row, cell in enumerate(cells) if known[row]}
    names = list(dict.fromkeys(zones))
    # Sorted, so that the folds do not depend on the order of the rows.
    every = sorted(set(periods), key=lambda period: (len(period), period))
    whole = {period: all((name, period) in row_of for name in names) for period in every}
    if partial := [period for period in every if not whole[period]]:
        lacking = [name for name in names if any((name, p) not in row_of for p in partial)]
        notes.append(
            f"Periods that lack a value for {listed(lacking)} are left out: {listed(partial, 20)}. "
            "Write 0 for a period without loss."
        )
        if len(partial) == len(every):
            raise InputError(f"Too few values in {table.name}. {notes[-1]}")
    rows = [[row_of[name, period] for name in names] for period in every if whole[period]]
    return _Zones(table, names, np.array(rows))


def _for_programmes(
    zones: _Zones,
    rules: DesignRules,
    settings: dict[str, Any],
    notes: list[str],
    plot: Path | None,
    form: str,
) -> None:
    from monitor.analysis.zone_payouts import design_programmes

    try:
        workspace = open_workspace()
        for name in zones.names:
            workspace.programme(name)
    except InputError as error:
        raise InputError(
            f"{zones.table.name} has no column prediction or index, so its zones must be "
            f"programmes.\n{error}"
        ) from None
    years = inputs.years(zones.table)[zones.rows[:, 0]].astype(int).tolist()
    losses = dict(zip(years, zones.values("loss"), strict=True))
    found = design_programmes(workspace, zones.names, losses, rules, **settings)
    result, signal = found.comparison, found.signal
    record = {"data": zones.table.name, "signal": signal, **vars(result)}
    record |= {"rules": vars(rules) | {"deductible": True}, "programmes": found.programmes}
    record["notes"] = [*notes, *found.notes, *result.notes]
    terms = [
        {field.name: getattr(one, field.name) for field in fields(one) if field.name != "years"}
        for one in found.programmes
    ]
    by_year = [
        {"programme": one.programme, **vars(year)} for one in found.programmes for year in one.years
    ]
    for row in by_year:
        del row["highest_probability"]  # The index says the same, and has a value for every kind.
    tables = [
        *_tables(result),
        display.Headed("Each year, as designed and as the daemon would have paid", by_year),
        display.Headed("Each programme's terms", terms),
    ]
    lead = conclusions.design(result, rules.tail)
    display.show(form, record, _summary(record, result), *tables, csv=terms, lead=lead)
    if form == "table":
        for one in found.programmes:
            output.say(
                f"\n# Under [{heading(one.programme)}.cover]\nattachment = {one.attachment}\n"
                f"exhaustion = {one.exhaustion}\npayout = {one.payout}"
            )
    if plot:
        title = zones.table.name + " (simulated rain)" * workspace.config.settings.simulated
        plots.design(plot, title, signal, found.highest, found.losses, result)


def _summary(record: dict[str, Any], result: Comparison) -> output.Row:
    return {
        **{name: record[name] for name in ("data", "signal", "periods", "folds")},
        "worst_cvar_without_cover": max(result.cvar_without_cover.values()),
    }


def _tables(result: Comparison) -> list[display.Headed]:
    designs = {"optimised": result.optimised, "status quo": result.status_quo}
    zones = [{"design": name, **vars(zone)} for name, one in designs.items() for zone in one.zones]
    pools = [
        {"design": name, **{key: x for key, x in vars(one).items() if key != "zones"}}
        for name, one in designs.items()
    ]
    return [display.Headed("Each zone's payout line", zones), display.Headed("The pool", pools)]
