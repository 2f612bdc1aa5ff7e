"""The commands give the numbers that docs/worked-example.md works out by hand."""

import json
import re
import shlex
from pathlib import Path

from click.testing import CliRunner

from monitor.cli import main
from tests.support.needs import ROOT

PAGE = (ROOT / "docs" / "worked-example.md").read_text("utf-8")


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.S)


def table_rows(start):
    lines = [line for line in PAGE.splitlines() if line.startswith(f"| {start}")]
    return [[cell.strip(" `").replace(",", "") for cell in line.split("|")[1:-1]] for line in lines]


def run(line):
    result = CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def test_the_page_gives_the_products_decisions_and_payouts(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = ["monitor.toml", "stations.csv", "rain.csv"]
    for name, text in zip(names, blocks("toml") + blocks("csv"), strict=True):
        Path(name).write_text(text)
    for line in blocks("sh")[0].splitlines():
        run(line.removeprefix("monitor "))

    decisions = json.loads(run("decisions valley --format json"))
    assert [(d["day"], d["mean_rain_mm"], d["index_value"], d["outcome"]) for d in decisions] == [
        (day, float(mean_mm), float(index_mm), outcome)
        for day, _, _, mean_mm, index_mm, outcome, _ in table_rows("2024-")
    ]
    payouts = json.loads(run("payouts valley --format json"))
    assert [(p["payout_id"], p["day"], p["kind"], p["amount"]) for p in payouts] == [
        (payout_id, day, kind, float(amount))
        for payout_id, day, kind, amount, _ in table_rows("`valley-")
    ]
    assert len(payouts) == 3
