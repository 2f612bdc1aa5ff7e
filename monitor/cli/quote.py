"""`monitor price`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from monitor.analysis.price import (
    Price,
    Pricing,
    Quote,
    pooled_capital,
    prepare,
)
from monitor.cli import output, quote_text
from monitor.cli.options import Sweep, chosen, config_option, name_or_all, open_workspace
from monitor.cli.risk import display, options
from monitor.errors import InputError
from monitor.phrases import count, listed
from monitor.plots import payouts as plots
from monitor.pricing import burn_cost, capital_needed
from monitor.pricing.burn import RETURN_PERIODS
from monitor.pricing.capital import Capital
from monitor.workspace import Workspace


@dataclass(frozen=True)
class _Request:
    budget: float | None
    return_period: float | None
    thresholds: tuple[float, ...] | None
    return_periods: tuple[float, ...]
    confidence: float
    ruin_probability: float
    horizon_years: int
    seed: int
    simulations: int

    def only(self, *names: str) -> dict[str, Any]:
        return {name: getattr(self, name) for name in (*names, "seed", "simulations")}

    @property
    def for_cost(self) -> dict[str, Any]:
        return self.only("confidence", "return_periods")

    @property
    def for_capital(self) -> dict[str, Any]:
        return self.only("ruin_probability", "horizon_years")


@dataclass(frozen=True)
class _Result:
    price: Price
    thresholds: list[Quote]
    searches: dict[str, Quote | None]
    capital: Capital
    notes: list[str]

    def record(self) -> output.Row:
        price = self.price
        return {
            **{name: getattr(price, name) for name in ("programme", "currency", "threshold")},
            "index_unit": price.index_unit,
            "season": price.season,
            **display.premium_record(price.premium),
            **vars(price.cost),
            "thresholds": self.thresholds,
            **self.searches,
            "capital": self.capital,
            "years": price.years,
            "left_out": price.left_out,
            "phases": price.by_phase and price.by_phase.phases,
            "phase_costs": price.by_phase and price.by_phase.costs,
            "notes": self.notes,
        }

    def summary(self) -> output.Row:
        price = self.price
        return {
            **{name: getattr(price, name) for name in ("programme", "currency", "threshold")},
            "years": len(price.years),
            **display.burn_summary(price.cost, price.premium),
            **display.flat({"capital": self.capital.pooled}),
            "ruin_probability": self.capital.ruin_probability,
            "horizon_years": self.capital.horizon_years,
            **{f"threshold_{k}": found and found.threshold for k, found in self.searches.items()},
            "index_unit": price.index_unit,
        }


@click.command()
@name_or_all
@options.number("--budget", None, "Find the threshold whose premium is within this amount.")
@options.number("--return-period", None, "Find the threshold that pays once in so many years.")
@options.numbers("--thresholds", None, "For the table of premiums, in the index's unit.")
@options.numbers("--return-periods", RETURN_PERIODS, "For the table of payouts.")
@options.confidence
@options.solvency
@options.simulation(100_000)
@options.plot
@output.format_option
@config_option
def price(name: str | None, every: bool, plot: Path | None, form: str, **given: Any) -> None:
    """Work out a programme's premium from its stored rain.

    The burn cost is the mean of what the configured terms would have paid in each complete policy
    year, or in the same days of each year if the cover is shorter. With --all, it also gives the
    capital that the programmes need as a pool.
    """
    request, workspace = _Request(**given), open_workspace()
    names = chosen(workspace, name, every)
    if every:
        if plot:
            raise InputError("--plot draws one programme. Name it, in place of --all.")
        _price_all(workspace, Sweep(names), request, form)
        return
    searches = request.budget is not None or request.return_period is not None or request.thresholds
    if searches and workspace.programme(names[0]).is_season:
        raise InputError(
            "--budget, --return-period and --thresholds move a threshold, and a season cover has "
            "none. Change the pays of a phase, and price it again."
        )
    result = _priced(prepare(workspace, names[0]), request)
    found, title = result.price, workspace.config.title(names[0])
    lead = quote_text.lead(title, found, result.capital, result.searches)
    tables = quote_text.tables(found, result.thresholds)
    display.show(form, result.record(), lead, *tables, csv=[result.summary()])
    if plot:
        simulated = " (simulated rain)" * workspace.config.settings.simulated
        plots.burn(
            plot,
            f"{title}, in {found.currency}{simulated}",
            [year.start.year for year in found.years],
            [float(year.payout) for year in found.years],
            found.cost,
            [(quote.threshold, quote.premium) for quote in result.thresholds],
        )


def _priced(member: Pricing, request: _Request) -> _Result:
    found = member.price(**request.for_cost)
    capital = pooled_capital([member], **request.for_capital)
    notes = [f"Left out: {year.start} to {year.end}, as {year.reason}." for year in found.left_out]
    notes += [*found.notes, *capital.notes]
    if found.threshold is None:
        return _Result(found, [], {}, capital, notes)
    searches: dict[str, Quote | None] = {}
    if request.budget is not None:
        searches["for_budget"] = member.for_budget(request.budget)
    if request.return_period is not None:
        searches["for_return_period"] = member.for_return_period(request.return_period)
        if searches["for_return_period"] is None:
            notes.append(
                f"The record of {len(found.years)} years is too short to give a threshold that "
                f"pays once in {request.return_period:g}."
            )
    thresholds = request.thresholds or member.usual_thresholds()
    quotes = list(map(member.quote, sorted({*thresholds, found.threshold})))
    return _Result(found, quotes, searches, capital, notes)


def _price_all(workspace: Workspace, sweep: Sweep, request: _Request, form: str) -> None:
    # A bad option is bad input, not a failure of every programme in turn.
    burn_cost([0, 0], **request.for_cost)
    capital_needed({"any": [0, 0]}, {"any": 0}, **request.for_capital)
    results: list[_Result] = []
    by_currency: dict[str, list[Pricing]] = {}
    with output.progress("Programmes priced") as report:
        for done, name in enumerate(sweep.names, 1):
            with sweep.attempt(name):
                member = prepare(workspace, name)
                results.append(_priced(member, request))
                by_currency.setdefault(member.terms.cover.currency, []).append(member)
            report(done, len(sweep.names))
    pools, notes = [], []
    for currency, members in by_currency.items():
        try:
            capital = pooled_capital(members, **request.for_capital)
        except InputError as error:
            notes.append(str(error))
            continue
        premium = sum(r.price.premium.total for r in results if r.price.currency == currency)
        pools.append({"currency": currency, "premium": premium, **vars(capital)})
        notes += capital.notes
    if form == "json":
        record = {"programmes": [result.record() for result in results], "pools": pools}
        output.show_record(record | {"failures": sweep.failures, "notes": notes}, form)
    else:
        _show_all(results, pools, notes, form)
    sweep.sum_up("priced")


def _show_all(
    results: list[_Result], pools: list[dict[str, Any]], notes: list[str], form: str
) -> None:
    rows = [result.summary() for result in results]
    if form == "table":
        short: tuple[str, ...] = (
            "programme",
            "currency",
            "years",
            "expected_annual_payout",
            "premium",
            "capital",
        )
        short += ("index_unit",)
        rows = [
            {key: value for key, value in row.items() if key in short or "threshold" in key}
            for row in rows
        ]
    shown = ("currency", "premium", "joint_years", "ruin_probability", "horizon_years", "saving")
    pooled = [
        display.flat({**{key: pool[key] for key in shown}, "pooled_capital": pool["pooled"]})
        for pool in pools
    ]
    if form == "table":
        pooled = [
            {k.replace("ruin_probability", "chance_of_ruin"): v for k, v in row.items()}
            for row in pooled
        ]
    owners: dict[str, list[str]] = {}
    for result in results:
        for note in result.notes:
            owners.setdefault(note, []).append(result.price.programme)
    notes = [note for note in dict.fromkeys(notes) if note not in owners]
    notes += [f"{listed(names)}: {note}" for note, names in owners.items()]
    display.show(
        form,
        {"notes": notes},
        f"The yearly price of {count(len(results), 'programme')}.",
        display.Headed("Each programme alone", rows),
        display.Headed("The programmes of each currency as a pool", pooled),
    )
