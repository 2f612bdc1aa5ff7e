import re
import shlex
import shutil
import tomllib
from collections import Counter
from datetime import date, timedelta

import numpy as np
import pytest
import xarray
from pytest import approx

from monitor.analysis.price import pooled_capital, prepare, price
from tests.support.needs import ROOT
from tests.support.site import Site, reference

QUICK = ("--simulations", 2000)
YEARS = range(2001, 2016)
WHOLE_YEARS = {
    "programmes.dr.cover.start": date(2001, 1, 1),
    "programmes.dr.cover.end": date(2015, 12, 31),
}


@pytest.fixture(scope="module")
def stored(shared, tmp_path_factory):
    """The reference programme and Haiti under the same model, with all their rain."""
    settings = reference(shared)
    del settings["programmes"]["dr"]["catalogue"]  # With one, each `run` would also verify.
    haiti = {"region": str(shared / "hispaniola" / "haiti.geojson"), "threshold": 0.1}
    settings["programmes"]["haiti"] = settings["programmes"]["dr"] | haiti
    settings["programmes"]["haiti"]["cover"] = dict(settings["programmes"]["dr"]["cover"])
    site = Site(tmp_path_factory.mktemp("stored"), settings)
    site.run("backfill")
    return site


@pytest.fixture
def site(stored, tmp_path):
    shutil.copytree(stored.folder, tmp_path, dirs_exist_ok=True)
    return Site(tmp_path, {k: v for k, v in stored.settings.items() if k != "database"})


def paid_by_the_daemon(site):
    site.run("agree", "dr")
    site.run("run", "--through", "2015-12-31")
    paid = Counter()
    for row in site.json("payouts", "dr"):
        paid[int(row["event_start"][:4])] += row["amount"]
    return [paid[year] for year in YEARS]


def write_losses(site):
    """Made up, and larger in the years of the great floods."""
    large = {"dr": {2003: 1.5, 2004: 3, 2007: 4, 2008: 2, 2012: 2}, "haiti": {2004: 3, 2008: 4}}
    rows = [f"{z},{y},{large[z].get(y, 0) * 250_000:.0f}" for z in large for y in range(2000, 2016)]
    path = site.folder / "losses.csv"
    path.write_text("\n".join(["zone,year,loss", *rows]))
    return path


@pytest.mark.parametrize(("limit", "burn_cost"), [(2_500_000, 2_233_333.33), (None, 2_933_333.33)])
def test_the_burn_cost_is_the_known_figure_and_what_the_daemon_pays(site, limit, burn_cost):
    price = site.edit({"programmes.dr.cover.annual_limit": limit}).json("price", "dr", *QUICK)
    assert price["expected_annual_payout"] == approx(burn_cost, abs=0.01)
    assert price["premium"] == approx(1.15 * burn_cost, abs=0.02)
    assert price["interval"]["low"] < burn_cost < price["interval"]["high"]
    assert [year["start"] for year in price["left_out"]] == ["2000-01-01", "2016-01-01"]
    assert (price["chance_of_exhaustion"] is None) == (limit is None)
    assert [year["payout"] for year in price["years"]] == paid_by_the_daemon(site.edit(WHOLE_YEARS))


def test_a_cover_of_january_to_march_is_priced_on_those_days(site):
    cover = "programmes.dr.cover"
    site.edit({f"{cover}.annual_limit": None, f"{cover}.end": date(2007, 3, 31)})
    price = site.json("price", "dr", "--return-period", 4, *QUICK)
    paid = {year["end"]: year["payout"] for year in price["years"]}
    # The rain ends in October 2016, so that year's season is complete too.
    assert list(paid) == [f"{year}-03-31" for year in range(2001, 2017)]
    assert sum(paid[f"{year}-03-31"] for year in YEARS) == paid["2007-03-31"] == 1_000_000
    assert price["premium"] == approx(1.15 * sum(paid.values()) / 16)
    assert price["for_return_period"]["threshold"] < 0.25
    assert price["for_return_period"]["chance_of_payout"] == 0.25
    assert "a year, for 1 January to 31 March only" in site.run("price", "dr", *QUICK).out


def test_a_season_across_new_year_is_priced_as_the_daemon_pays_it(site):
    def cover(year):
        days = {"start": date(year, 10, 30), "end": date(year + 1, 3, 1) - timedelta(1)}
        return site.edit({f"programmes.dr.cover.{key}": day for key, day in days.items()})

    site.edit({"programmes.dr.threshold": 0.1})
    years = cover(2007).json("price", "dr", *QUICK)["years"]
    priced = {year["start"]: year["payout"] for year in years}
    for year in range(2005, 2009):
        cover(year).agree("dr")
    site.cycle("2009-12-31")
    paid = Counter()
    for row in site.json("payouts", "dr"):
        paid[row["policy_year"]] += row["amount"]
    assert paid["2007-10-30"] > 0  # The great flood was under way when this season began.
    assert all(priced[f"{year}-10-30"] == paid[f"{year}-10-30"] for year in range(2005, 2009))


def test_a_pool_and_a_design_count_each_members_own_days(site):
    site.edit({"programmes.dr.cover.end": date(2007, 3, 31)})
    with site.workspace() as workspace:
        spring, whole = prepare(workspace, "dr"), prepare(workspace, "haiti")
    one, other = (pooled_capital(pool, seed=1) for pool in ([spring, whole], [whole, spring]))
    assert one.joint_years == other.joint_years == 15
    assert one.pooled.value == approx(other.pooled.value)

    site.edit({"programmes.dr.threshold": 0.02})
    design = site.json("design", write_losses(site), "--budget", 0.4, "--slack", 0.2)
    highest = {y["start"]: y["highest_probability"] for y in design["programmes"][0]["years"]}
    assert 0.25 < highest["2007-01-01"] < 0.9  # That October reached 0.946.
    assert "only 1 January to 31 March" in " ".join(design["notes"])


@pytest.mark.parametrize("start", [date(2007, 1, 1), date(2007, 6, 1)])
def test_verify_counts_years_as_price_does_and_keeps_within_the_limit(site, shared, start):
    listed = reference(shared)["programmes"]["dr"]["catalogue"]
    site.edit({"programmes.dr.catalogue": listed, "programmes.dr.cover.start": start})
    site.edit({"programmes.dr.expenses": None})
    found = site.json("verify", "dr", "--workers", 1)
    years = site.json("price", "dr", *QUICK)["years"]
    shared_years = [year for year in years if year["start"] >= "2003"]
    events = found["appraisals"]["in_sample"]["events"]
    assert events["complete_years"] == [[year["start"], year["end"]] for year in shared_years]
    assert events["mean_yearly_payout"] == approx(np.mean([y["payout"] for y in shared_years]))
    for appraisal in found["appraisals"].values():
        assert max(appraisal["by_threshold"]["mean_yearly_payout"]) == 2_500_000
    assert "`monitor price` counts years the same way" in " ".join(found["findings"])


def test_the_text_leads_with_the_premium_and_heads_every_table(site):
    text = site.run("price", "dr", "--budget", 1_500_000, *QUICK).out
    answer, reasons, *tables, _notes = text.split("\n\n")
    assert answer == "The premium of dr is USD 2,568,333 a year, at a threshold of 0.25."
    assert "USD 2,233,333 a year on average" in reasons
    assert "For the budget, the lowest threshold is" in reasons
    assert [table[0].isupper() for table in tables] == [True] * 5


@pytest.mark.parametrize("index", [None, {"kind": "rain_total", "days": 3}], ids=["model", "mm"])
def test_printed_terms_are_agreed_and_pay_what_the_back_test_said(site, index):
    if index:
        in_mm = {"model": None, "index": index, "threshold": 60}
        site.edit({f"programmes.dr.{setting}": value for setting, value in in_mm.items()})
    command = ("design", write_losses(site), "--budget", 0.4, "--slack", 0.2)
    design = site.json(*command)
    terms = design["programmes"][0]
    text = site.run(*command, "--plot", site.folder / "design.png").out
    printed = tomllib.loads(text.split("# Under [programmes.")[1].removeprefix("dr.cover]"))
    assert printed == {name: terms[name] for name in ("attachment", "exhaustion", "payout")}
    assert "left out: 2000." in design["notes"][0]

    site.edit(WHOLE_YEARS | {f"programmes.dr.cover.{key}": x for key, x in printed.items()})
    paid = paid_by_the_daemon(site)
    assert paid == approx([year["backtest"] for year in terms["years"]], abs=1e-6)
    assert np.mean(paid) == approx(terms["designed_annual_payout"] + terms["difference"])
    # A year's worst flood earns what was designed, and the year's other floods come on top.
    extra = [year["backtest"] - year["designed"] for year in terms["years"]]
    assert min(extra) == 0
    line = design["optimised"]["zones"][0]
    assert terms["designed_annual_payout"] == approx(line["expected_payout"], rel=1e-5)
    assert terms["difference"] > 0


def test_the_premium_follows_the_programmes_settings(site):
    def premium(changes):
        with site.edit(changes).workspace() as workspace:
            return price(workspace, "dr")

    where, cost = "programmes.dr.pricing", 33_500_000 / 15
    assert premium({"programmes.dr.expenses.margin": 1.3}).premium.total == approx(1.3 * cost)
    assert "default margin" in " ".join(premium({"programmes.dr.expenses": None}).notes)
    loaded = premium({where: {"deviation_loading": 0.2}})
    deviation = np.std([float(year.payout) for year in loaded.years], ddof=1)
    assert loaded.premium.total == approx(cost + 0.2 * deviation)
    tariff = premium({where: {"tariff": {"location": 0.1, "profit": 0.2}}})
    assert tariff.premium.total == approx(cost * 1.1 / 0.8)
    site.edit({where: {"tariff": {"error": 0.5, "profit": 0.5}}})
    assert "100 %" in site.run("price", "dr", code=2).err


def test_thresholds_for_a_budget_and_a_return_period_are_the_lowest_that_do(site):
    price = site.json("price", "dr", "--budget", 1_500_000, "--return-period", 5, *QUICK)
    budget, period = price["for_budget"], price["for_return_period"]
    lower = ",".join(f"{found['threshold'] - 1e-4:.4f}" for found in (budget, period))
    more = site.json("price", "dr", "--thresholds", lower, "--return-period", 50, *QUICK)
    _, under_budget, under_period = more["thresholds"]
    assert budget["premium"] <= 1_500_000 < under_budget["premium"]
    assert period["chance_of_payout"] <= 1 / 5 < under_period["chance_of_payout"]
    assert more["for_return_period"] is None
    assert "too short to give a threshold" in more["notes"][-1]
    assert "infeasible" in site.run("price", "dr", "--budget", 1000, *QUICK, code=2).err


def test_all_carries_on_past_a_failure_and_pools_joint_years(site):
    site.edit({"programmes.empty": {"source": "trmm", "region": [-72, 18, -71, 19]}})
    site.edit({"programmes.haiti.cover.start": date(2007, 6, 1)})
    result = site.json("price", "--all", *QUICK, code=1)
    assert [price["programme"] for price in result["programmes"]] == ["dr", "haiti"]
    assert list(result["failures"]) == ["empty"]
    (pool,) = result["pools"]
    assert pool["joint_years"] == 15
    assert pool["premium"] == approx(sum(price["premium"] for price in result["programmes"]))
    assert pool["saving"] >= 0

    ran = site.edit({"programmes.haiti.cover.currency": "HTG"}).run(
        "price", "--all", *QUICK, code=1
    )
    assert "2 of 3 programmes priced" in ran.err
    assert len(re.findall("^(USD|HTG) ", ran.out, re.M)) == 2
    assert "one currency" in site.run("design", write_losses(site), "--budget", 0.4, code=2).err


def test_a_year_with_missing_rain_is_left_out_and_never_counted_as_dry(shared, tmp_path):
    with xarray.open_dataset(shared / "hispaniola" / "trmm-daily.nc") as file:
        rain = file.sel(time=slice("2005-12-01", "2008-12-31")).load()
    gaps = [*rain.time.sel(time="2007-10").values, *rain.time.sel(time=["2008-02-01"]).values]
    rain.drop_sel(time=gaps).to_netcdf(tmp_path / "rain.nc")
    site = Site(tmp_path, reference(shared)).edit({"sources.trmm.path": "rain.nc"})
    assert "monitor backfill" in site.run("price", "dr", code=2).err
    site.run("backfill")

    price = site.json("price", "dr", *QUICK)
    used = {year["start"]: year["undetermined_days"] for year in price["years"]}
    assert used == {"2006-01-01": 0, "2008-01-01": 3}
    assert price["left_out"][1]["reason"] == "33 days lack the data to be decided"
    assert price["expected_annual_payout"] == np.mean([year["payout"] for year in price["years"]])
    assert "could hide a payout" in " ".join(price["notes"])
    site.edit({"programmes.dr.pricing.max_undetermined_days": 0})
    assert "Too few complete policy years" in site.run("price", "dr", code=2).err


def test_every_line_and_setting_in_the_docs_works(site, monkeypatch):
    monkeypatch.chdir(write_losses(site).parent)
    text = "".join((ROOT / "docs" / f"{page}.md").read_text() for page in ("pricing", "design"))
    lines = re.findall(r"^monitor (price .*|design losses.*)", text, re.M)
    blocks = re.findall(r"```toml\n(.*?)```", text, re.S)
    assert lines and blocks
    for line in lines:
        assert site.run(*shlex.split(line)).out
    for block in blocks:
        site.edit({"programmes.dr.pricing": tomllib.loads(block)["programmes"]["dr"]["pricing"]})
        ran = site.run("price", "dr", "--format", "csv", *QUICK)
        assert "expected_annual_payout" in ran.out.splitlines()[0]
    site.run("price", "dr", "--plot", "price.png", *QUICK)
    assert (site.folder / "price.png").exists()
