"""A price as a buyer reads it: the answer in words, then the tables."""

from collections.abc import Mapping, Sequence
from typing import Any

from monitor.analysis.price import Price, Quote
from monitor.cli.risk.display import Headed, burn_tables
from monitor.phrases import as_level, count, estimate
from monitor.pricing.capital import Capital

_SEARCHES = {"for_budget": "For the budget", "for_return_period": "For the return period"}


def lead(title: str, price: Price, capital: Capital, searches: Mapping[str, Quote | None]) -> str:
    def amount(value: float) -> str:
        return estimate(value, price.currency)

    cost, years, unit = price.cost, len(price.years), price.index_unit or ""
    terms = f"for the season from {price.season}"
    if price.threshold is not None:
        terms = f"for {price.season} only, " if price.season else ""
        terms += f"at a threshold of {as_level(price.threshold, unit)}"
    lines = [
        f"The premium of {title} is {amount(price.premium.total)} a year, {terms}.",
        "",
        f"- These terms would have paid in {sum(year.payout > 0 for year in price.years)} of "
        f"{years} past years, and {amount(cost.expected_annual_payout)} a year on average: the "
        f"burn cost. Its 95 % interval is {estimate(cost.interval.low)} to "
        f"{estimate(cost.interval.high)}, and the years' standard deviation is "
        f"{estimate(cost.standard_deviation)}.",
        f"- Capital of {amount(capital.pooled.value)} keeps the chance of ruin within "
        f"{count(capital.horizon_years, 'year')} to {capital.ruin_probability * 100:g} %. Its "
        f"simulation error is {estimate(capital.pooled.simulation_error)}.",
    ]
    lines += [
        f"- {_SEARCHES[search]}, the lowest threshold is "
        f"{as_level(quote.threshold, unit)}. Its premium is "
        f"{amount(quote.premium)}, and it would have paid in "
        f"{round(quote.chance_of_payout * years)} of the {years} years."
        for search, quote in searches.items()
        if quote
    ]
    return "\n".join(lines)


def tables(price: Price, thresholds: Sequence[Quote]) -> list[Headed]:
    burn = burn_tables(price.cost, price.premium)
    years = Headed("What each past policy year would have paid", list(map(vars, price.years)))
    if price.by_phase is None:
        heading = f"The premium at other thresholds ({price.index_unit})"
        return [*burn, years, Headed(heading, list(map(vars, thresholds)))]
    seasons: dict[str, dict[str, Any]] = {}
    for one in price.by_phase.phases:
        row = seasons.setdefault(one.season, {"season": one.season})
        row[f"{one.phase} ({one.unit})"] = None if one.gap_days else one.measure
        row[f"{one.phase} pays"] = one.payout
    for row, year in zip(seasons.values(), price.years, strict=True):
        row["payout"] = year.payout
    return [
        Headed("The burn cost of each phase", list(map(vars, price.by_phase.costs))),
        Headed("What each past season would have paid", list(seasons.values())),
        *burn,
    ]
