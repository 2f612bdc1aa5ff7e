"""The sentences that open each result of `risk` and `design`. Amounts are in the table's units."""

from collections.abc import Mapping, Sequence
from typing import Any

from monitor.phrases import count, listed
from monitor.pricing.burn import BurnCost
from monitor.pricing.capital import Capital
from monitor.pricing.curves import RiskPremium
from monitor.pricing.design import Comparison
from monitor.pricing.dykes import CheapestDyke, DykeLoss
from monitor.pricing.experience import Experience
from monitor.pricing.exploration import Exploration
from monitor.pricing.frequency import FrequencyPremium
from monitor.pricing.premiums import Premium
from monitor.pricing.ruin import Ruin
from monitor.pricing.tails import ReturnLevels

Row = Mapping[str, Any]


def _figure(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def _percent(share: float) -> str:
    """Never rounded to nothing or to certainty."""
    return "over 99.9 %" if 0.999 < share < 1 else f"{_figure(float(f'{share * 100:.3g}'))} %"


def burn(cost: BurnCost, premium: Premium, years: int) -> str:
    return (
        f"The premium is {_figure(premium.total)} a year, for an expected payout of "
        f"{_figure(cost.expected_annual_payout)}. The cover would have paid in "
        f"{round(cost.chance_of_payout * years):,} of {count(years, 'year')}."
    )


def capital(result: Capital) -> str:
    text = (
        f"A capital of {_figure(result.pooled.value)} keeps the chance of ruin within "
        f"{count(result.horizon_years, 'year')} to {_percent(result.ruin_probability)}."
    )
    if len(result.alone) == 1:
        return text
    alone = _figure(sum(one.value for one in result.alone.values()))
    saving = _figure(result.saving) if result.saving > 0 else "nothing"
    return f"{text} Each alone, the members would need {alone} in all, so pooling saves {saving}."


def experience(result: Experience) -> str:
    return (
        f"Over {count(len(result.years), 'year')}, payouts were {_percent(result.ratio)} of those "
        f"expected. {result.verdict}"
    )


def tariff(premium: Premium, risk_premium: float, discount: float) -> str:
    after = f", after a community discount of {_percent(discount)}" if discount else ""
    return (
        f"The tariff premium is {_figure(premium.total)}{after}, for a risk premium of "
        f"{_figure(risk_premium)}."
    )


def frequency(total: FrequencyPremium, locations: int, years: int) -> str:
    return (
        f"The premium is {_figure(total.premium)} for {count(locations, 'location')} over "
        f"{count(years, 'year')}, against an expected loss of {_figure(total.expected)}."
    )


def curve(premiums: Mapping[str, RiskPremium]) -> str:
    areas = listed(f"{_figure(one.area)} for {name}" for name, one in premiums.items())
    tails = listed(_figure(one.with_tail) for one in premiums.values())
    return (
        f"The yearly risk premium is {areas}. Counting floods rarer than the curve's last makes "
        f"it {tails}."
    )


def layer(rows: Sequence[Row], family: str) -> str:
    costs = listed(
        f"{_figure(row['ordinary'])} with a deductible of {_figure(row['deductible'])}"
        for row in rows
    )
    return f"The yearly risk premium is {costs}, from a fitted {family} distribution."


def explore(result: Exploration) -> str:
    return (
        f"The {count(result.count, 'value')} run from {_figure(result.minimum)} to "
        f"{_figure(result.maximum)}, with a median of {_figure(result.median)} and a mean of "
        f"{_figure(result.mean)}."
    )


def fit(fits: Sequence[Row]) -> str:
    """`fits` are ranked, the best first."""
    best = fits[0]
    failed = sum(test.p_value <= 0.05 for test in best["tests"].values())
    tested = "It passes every test of fit." if best["tests"] else "It could not be tested."
    if failed:
        tested = f"It fails {failed} of the {len(best['tests'])} tests of fit."
    if len(fits) == 1:
        return f"Only {best['family']} was fitted. {tested}"
    text = f"Of {len(fits)} distributions, {best['family']} fits best. {tested}"
    # A difference in AIC of under 2 is no evidence.
    if close := [one["family"] for one in fits[1:] if one["aic"] - best["aic"] < 2]:
        text += f" The data cannot tell it from {listed(close)}."
    return text


def levels(result: ReturnLevels, how: str) -> str:
    """Of the rarest level that was asked for."""
    rarest = max(result.levels, key=lambda level: level.return_period)
    text = (
        f"The level exceeded once in {_figure(rarest.return_period)} years is "
        f"{_figure(rarest.level)} {how}, with a 95 % interval of {_figure(rarest.interval.low)} "
        f"to {_figure(rarest.interval.high)}."
    )
    return f"{text} That is rarer than the record can confirm." if rarest.beyond_record else text


def gev(results: Mapping[str, ReturnLevels], year: int | None) -> str:
    (method, first), *others = results.items()
    text = levels(first, f"in {year} by {method}" if year else f"by {method}")
    if others:
        rarest = {
            name: max(result.levels, key=lambda level: level.return_period).level
            for name, result in others
        }
        text += f" It is {' and '.join(f'{_figure(x)} by {name}' for name, x in rarest.items())}."
    return text


def dyke(losses: Sequence[DykeLoss], cheapest: CheapestDyke | None) -> str:
    if cheapest:
        return (
            f"The cheapest dyke has a height of {_figure(cheapest.height)}. It costs "
            f"{_figure(cheapest.yearly_cost)} a year and leaves a mean loss of "
            f"{_figure(cheapest.mean_loss)}: {_figure(cheapest.total)} in all."
        )
    ends = dict.fromkeys(
        f"{_figure(one.mean)} at a dyke height of {_figure(one.height)}"
        for one in (losses[0], losses[-1])
    )
    return f"The mean yearly loss is {', and '.join(ends)}. --costs finds the cheapest height."


def ruin(results: Mapping[float, Ruin], years: int) -> str:
    chances = listed(
        f"{_percent(result.within_years.value)} with a capital of {_figure(amount)}"
        for amount, result in results.items()
    )
    return f"The chance of ruin within {count(years, 'year')} is {chances}."


def design(result: Comparison, tail: float) -> str:
    ours, usual = result.optimised, result.status_quo
    better = ours.out_of_sample_worst_cvar < usual.out_of_sample_worst_cvar
    premiums = [sum(zone.out_of_sample_premium for zone in one.zones) for one in (ours, usual)]
    return (
        f"The optimised design {'does' if better else 'does no'} better than the status quo, on "
        f"periods that neither had seen. In its worst {_percent(tail)} of periods, the worst-off "
        f"zone is left with a mean loss of {_figure(ours.out_of_sample_worst_cvar)}, against "
        f"{_figure(usual.out_of_sample_worst_cvar)} under the status quo and "
        f"{_figure(max(result.cvar_without_cover.values()))} with no cover. The zones' premiums "
        f"come to {_figure(premiums[0])} a period, against {_figure(premiums[1])}."
    )
