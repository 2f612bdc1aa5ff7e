import csv
import json
import re
import shlex
import warnings
from contextlib import chdir
from pathlib import Path

import pytest
from click.testing import CliRunner
from pytest import approx

from monitor import pricing
from monitor.cli import main
from monitor.cli.design import design
from monitor.cli.risk import risk
from tests.support.needs import ROOT

PAGES = {name: (ROOT / "docs" / f"{name}.md").read_text() for name in ("risk", "design", "pricing")}


def run(line):
    with warnings.catch_warnings(action="error", category=RuntimeWarning):
        return CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)


def result_of(line):
    result = run(f"{line} --format json")
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def shown_lines():
    """Those on the example tables. The ones that need a programme run in test_programmes.py."""
    texts = [*PAGES.values(), design.help, *(command.help for command in risk.commands.values())]
    joined = re.sub(r" *\\\n *", " ", "\n".join(texts))
    return sorted(set(re.findall(r"^ *monitor (risk .*|design config/.*)", joined, re.M)))


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path):
    with chdir(tmp_path):
        assert run("risk examples").exit_code == 0
        yield


@pytest.mark.parametrize("line", shown_lines())
def test_every_line_in_the_help_and_the_docs_runs_as_it_is(line):
    result = run(line)
    assert result.exit_code == 0, result.output
    assert result.stdout
    assert not re.search(r"\b(nan|inf)\b", result.output)
    if "examples" not in line and "--format" not in line:
        assert re.match(r"[A-Z][^_\n]{40,}\.\n\n", result.stdout), "no conclusion opens it"
    if plot := re.search(r"--plot (\S+)", line):
        assert Path(plot[1]).read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("name", [*(f"risk {name}" for name in risk.commands), "design"])
def test_every_command_has_an_example_that_prints_json_and_csv(name):
    line = next(line for line in shown_lines() if line.startswith(name)).partition("--plot")[0]
    if "--simulations" in run(f"{name} --help").stdout:
        line += " --simulations " + {"risk capital": "1000", "risk burn": "100"}.get(name, "20")
    assert result_of(line)
    header, *rows = csv.reader(run(f"{line} --format csv").stdout.splitlines())
    assert {len(row) for row in rows} == {len(header)}


def test_the_python_in_the_docs_runs_and_the_docs_list_the_whole_api():
    blocks = re.findall(r"```python\n(.*?)```", "\n".join(PAGES.values()), re.S)
    assert blocks
    for block in blocks:
        exec(block, {})
    listed = re.findall(r"^\| `(\w+)\(", PAGES["risk"], re.M)
    assert sorted(listed) == sorted(pricing.__all__)


def test_copying_the_examples_again_keeps_the_users_edits():
    Path("config/risk/simwa-flood.csv").write_text("mine")
    assert {row["status"] for row in result_of("risk examples")} == {"kept"}
    assert Path("config/risk/simwa-flood.csv").read_text() == "mine"


def test_an_example_that_was_not_copied_says_how_to_get_it():
    Path("config/risk/simwa-flood.csv").unlink()
    assert "monitor risk examples" in run("risk frequency config/risk/simwa-flood.csv").stderr


def test_the_worked_values_come_out_of_the_commands():
    assert result_of("risk frequency config/risk/simwa-flood.csv")["premium"] == approx(59.2)
    (cover,) = result_of("risk curve config/risk/moldovan-losses.csv")["covers"]
    assert (cover["risk_premium"], cover["with_tail"]) == approx((0.02, 0.0231))
    tariff = result_of("risk tariff --risk-premium 8.2 --credit-points 4500 --special-hazard-area")
    assert tariff["premium"] == approx(4.51)
    ruin = result_of("risk ruin --loss 10 --flood-probability 0.1 --capital 5,0")["ruin"]
    assert [row["at_next_flood"]["value"] for row in ruin] == approx([0.569533, 0.3439], abs=1e-6)


@pytest.mark.parametrize(
    ("line", "opening"),
    [
        (
            "frequency config/risk/simwa-flood.csv",
            "The premium is 59.2 for 1 location over 1 year, ",
        ),
        ("curve config/risk/moldovan-losses.csv", "The yearly risk premium is 0.02 for"),
        (
            "tariff --risk-premium 8.2 --community-class 1 --special-hazard-area",
            "The tariff premium is 4.51, after a community discount of 45 %",
        ),
        (
            "burn t.csv --margin 2 --simulations 100",
            "The premium is 3,000 a year, for an expected payout of 1,500. The cover would have "
            "paid in 2 of 3 years.",
        ),
    ],
)
def test_the_text_opens_with_the_worked_value_in_words(line, opening):
    Path("t.csv").write_text("year,loss\n2001,1500\n2002,0\n2003,3000\n")
    assert run(f"risk {line}").stdout.startswith(opening)


@pytest.mark.parametrize(
    "text",
    [
        "year,loss\n2001,1500.5\n2002,0\n2003,\n2005,2999.5\n",
        "Flood losses\n\nYear;Loss (EUR)\n2005;2.999,5\n2001;1.500,5\n2002;0\n2003;n/a\n",
        "season,note,loss\n2001/02,a,1500.5\n2002/03,b,0\n2005/06,c,2999.5\n",
        "date,loss\n37012,1500.5\n37257,0\n38717,2999.5\n",
        "date,loss\n2001-05-01,1000\n2001-09-30,500.5\n2002-01-01,0\n2005-12-31,2999.5\n",
    ],
)
def test_years_without_a_value_are_listed_and_never_counted_as_dry(text):
    Path("losses.csv").write_text(text)
    result = result_of("risk burn losses.csv --margin 2 --simulations 100")
    assert (result["expected_annual_payout"], result["premium"]) == (1500, 3000)
    assert "left out: 2003, 2004" in " ".join(result["notes"])


def test_maxima_come_from_whole_years_of_a_monthly_series():
    months = [f"{y}-{m:02},{y - 2000 + m}" for y in range(2001, 2005) for m in range(1, 13)]
    Path("rain.csv").write_text("\n".join(["month,rain_mm", *months[:-6]]))
    result = result_of("risk explore rain.csv --maxima")
    assert [point["value"] for point in result["points"]] == [13, 14, 15]
    assert "left out: 2004" in result["notes"][0]


def test_a_table_by_location_and_year_gives_each_year_its_own_risk():
    rows = "A,2031,0.2,100\nA,2030,0.1,100\nB,2030,0,5\nb,2031,50%,10\n"
    Path("t.csv").write_text("location,year,probability,severity\n" + rows)
    assert result_of("risk frequency t.csv --interest 1")["expected"] == approx(5 + 5 + 1.25)


def test_a_fitted_hazard_and_a_straight_damage_curve_give_the_layers_cost():
    Path("damage.csv").write_text("depth,buildings\n0,0\n1,1\n")
    levels = "config/risk/simulated-levels.csv --family gumbel"
    (cover,) = result_of(f"risk curve {levels} --damage damage.csv --ground 5")["covers"]
    (layer,) = result_of(f"risk layer {levels} --deductibles 5 --limit 1")["premiums"]
    assert cover["with_tail"] == approx(layer["ordinary"], rel=0.005)


def test_a_design_does_not_depend_on_the_order_of_rows_and_lists_periods_with_gaps():
    title, header, *rows = Path("config/design/simulated-zones.csv").read_text().splitlines()
    north, south = rows[:12], rows[60:71]
    Path("a.csv").write_text("\n".join([title, header, *north, *south]))
    Path("b.csv").write_text("\n".join([header, *north[::-1], *south[::-1]]))
    first, second = (result_of(f"design {n}.csv --budget 0.6 --sum-insured 8") for n in "ab")
    assert first["optimised"] == second["optimised"]
    assert "left out: 12." in first["notes"][0]


def test_names_are_text_in_plots_and_spreadsheets():
    text = Path("config/design/simulated-zones.csv").read_text()
    Path("t.csv").write_text(text.replace("North", r"=$\oops$ 北"), encoding="utf-8")
    result = run("design t.csv --budget 0.6 --sum-insured 8 --plot t.svg --format csv")
    assert r"optimised,'=$\oops$ 北," in result.stdout
    assert Path("t.svg").exists()


HEAVY = "loss\n" + "\n".join(f"{(30 / (n + 0.5)) ** 2 - 1:.4f}" for n in range(30))
ZONES = "zone,year,loss,index\n" + "\n".join(f"A,{2000 + n},{n},{n}" for n in range(6))


@pytest.mark.parametrize(
    ("line", "text", "message"),
    [
        ("risk fit t.csv", "loss\n1\n2\n3\n", "Too few values"),
        ("risk fit t.csv", "loss\n", "no rows"),
        ("risk fit t.csv", "a,b\n1,2\n", "--column"),
        ("risk fit t.csv --plot fit.txt", HEAVY, ".png"),
        ("risk fit t.csv --plot absent/fit.png", HEAVY, "does not exist"),
        ("risk fit t.csv --encoding martian", HEAVY, "--encoding"),
        ("risk layer t.csv --family pareto", HEAVY, "infinite mean"),
        ("risk layer t.csv --deductibles 1,000", HEAVY, "not a list of numbers"),
        ("risk levels t.csv --threshold 1000", HEAVY, "Too few values"),
        ("risk gev t.csv", "year,level\n2001,1\n2001,2\n", "--maxima"),
        ("risk gev t.csv --trend", HEAVY, "has no years"),
        ("risk burn t.csv", "year,loss\n2001,1\n2002,-2\n", "t.csv, row 3: loss is -2"),
        ("risk burn t.csv", "year,loss\n2001,1\n2002,2\nMean,1.5\n", "row 4"),
        pytest.param(f"risk burn t.csv --seed {10**400}", HEAVY, "finite", id="huge seed"),
        ("risk burn t.csv --margin nan", HEAVY, "finite"),
        ("risk tariff t.csv --risk-premium 1", "loading,share\nprofit,60%\nerror,40%\n", "100 %"),
        ("risk tariff t.csv --risk-premium 1", "loading,share\nproft,0.1\n", "mean profit?"),
        ("risk frequency t.csv", "location,probability,severity\nA,10,5\n", "0.1 for 10 %"),
        ("risk frequency t.csv", "location,probability,severity\nA,0.1,5\na,0.1,5\n", "same"),
        ("risk curve t.csv --sum-insured 9", "return_period,loss\n5,0\n10,8\n", "as a share"),
        ("risk dyke t.csv --ground 5 --gev 5 1 0", "value\n1\n", "--beta"),
        ("risk ruin t.csv --trend", HEAVY, "need --buildings"),
        ("risk ruin --loss 10", "", "--flood-probability"),
        ("design t.csv --budget 0 --sum-insured 5", ZONES, "infeasible"),
        ("design t.csv --budget 5000 --sum-insured 5", ZONES, "share of the sum insured"),
        ("design t.csv --budget 0.5", ZONES, "--sum-insured"),
        ("design t.csv --budget 0.5", ZONES + "\nA,2001,1,1", "same zone and period"),
        ("design t.csv --budget 0.5", ZONES.replace("index", "rain"), "must be programmes"),
    ],
)
def test_bad_input_gets_a_message_and_exit_2(line, text, message):
    Path("t.csv").write_text(text)
    result = run(line)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
