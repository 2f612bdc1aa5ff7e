"""The workbook, as LibreOffice calculates it, against the ledger's own views."""

import csv
import re
import subprocess
from functools import cache

import pytest
from openpyxl import load_workbook

from monitor.documents.calculation import AGREES, DIFFERS
from tests.support import needs
from tests.support.storms import FORMULA, LONG_NAME, MARKUP

# As UTF-8, with numbers in full.
EVERY_SHEET = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,false,false,false,false,-1"
MODELS = ["paper", "scales", "tiny-power", "two-speed", "covariates"]
PHASES = [("season", day) for day in ("05-01", "05-21", "06-03", "06-16", "07-01")]
PHASES += [("filled", "06-16")]
AGREEING = [
    *PHASES,
    *((name, "06-05") for name in [*MODELS, "standard", "tiers", LONG_NAME]),
    ("paper", "06-27"),  # undetermined
    ("covariates", "06-11"),  # the covariate is missing
    ("standard", "06-02"),  # no trigger
    ("tiers", "06-18"),  # cut short by the limit
    ("tiers", "07-16"),  # the limit is used up
    ("fallback", "06-27"),
    ("people", "06-27"),
    ("people", "07-08"),  # voided
    ("final", "07-16"),
    ("held", "06-18"),
    ("renewed", "06-05"),  # The index changed on the event's second day.
    ("suspect", "06-19"),  # people rejected the rain of the 18th
]
OVERTURNED = ("fallback", "07-08")
# A workbook, and a change to it: a day's rain in its first cell, or a term.
EDITS = {
    **{name: ((name, "06-05"), "06-05", 400) for name in ("scales", "covariates")},
    "tiers wetter": (("fallback", "06-27"), "06-27", 1999),
    "season wetter": (("season", "05-21"), "05-27", 900),
    "gap": (("standard", "06-05"), "06-05", None),
    "payout": (("scales", "06-05"), "payout", 2_000_000),
}


def stem(case):
    return "-".join(case)


@pytest.fixture(scope="module")
def written(storms, tmp_path_factory):
    """The folder of the workbooks, and what the command said of each."""
    folder, said = tmp_path_factory.mktemp("workbooks"), {}
    for name, day in [*AGREEING, OVERTURNED]:
        path = folder / f"{name}-{day}.xlsx"
        options = ["-o", path.with_suffix(".json"), "--workbook", path]
        said[name, day] = storms.now("evidence", name, f"2030-{day}", *options).err
    return folder, said


def edited(path, what, value):
    book = load_workbook(path)
    if what in book.defined_names:
        ((title, cell),) = book.defined_names[what].destinations
        book[title][cell.replace("$", "")] = value
    else:
        (heading,) = (cell for cell in book["Rain"][2] if str(cell.value)[5:10] == what)
        heading.offset(row=1).value = value
    return book


@pytest.fixture(scope="module")
def calculated(written):
    folder, _ = written
    for label, (case, *change) in EDITS.items():
        edited(folder / f"{stem(case)}.xlsx", *change).save(folder / f"{label}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [needs.program("soffice"), profile, "--headless", "--convert-to", EVERY_SHEET]
    command += ["--outdir", folder, *folder.glob("*.xlsx")]
    subprocess.run(command, check=True, capture_output=True, timeout=250)

    def sheets(name):
        found = {}
        for title in load_workbook(folder / f"{name}.xlsx", read_only=True).sheetnames:
            with (folder / f"{name}-{title}.csv").open(encoding="utf-8", newline="") as file:
                found[title] = [list(map(typed, row)) for row in csv.reader(file)]
        return found

    return cache(sheets)


def typed(text):
    return float(text) if re.fullmatch(r"-?[\d.]+(E[-+]\d+)?", text) else text


def result(book, label):
    (row,) = (row for row in book["Result"] if row[0].startswith(label))
    return row[1]


def words(book, title="Result"):
    return [value for row in book[title] for value in row if isinstance(value, str) and value]


def days(book):
    _, headings, *rows = book["Days"]
    return {row[0]: dict(zip(headings, row, strict=True)) for row in rows}


def ledger(storms, name, day):
    """Each day's decision, and the amounts for this day's event."""
    rows = storms.sql("SELECT * FROM decision_history WHERE programme = :name", name=name)
    decisions = {row["day"]: row for row in rows}
    query = "SELECT amount FROM payout_history WHERE event_id = :event ORDER BY payout_id"
    payouts = storms.sql(query, event=decisions[f"2030-{day}"]["event_id"])
    return decisions, [row["amount"] for row in payouts]


@pytest.mark.parametrize("case", AGREEING, ids=lambda case: stem(case)[-24:])
def test_the_formulas_reach_the_ledgers_index_and_amount(storms, written, calculated, case):
    book, (decisions, amounts) = calculated(stem(case)), ledger(storms, *case)
    assert result(book, "Amount for the event") == pytest.approx(sum(amounts), abs=1e-3, rel=1e-15)
    assert f"2030-{case[1]}" in days(book)
    for day, row in days(book).items():
        if not row.get("Note"):
            recorded = decisions[day]["index_value"]
            expected = "none" if recorded is None else pytest.approx(recorded, rel=1e-11)
            assert row["Index"] == expected, day
            outcome = row.get("Outcome determined by people") or row["Outcome by the rain"]
            assert outcome == decisions[day]["outcome"], day
    assert AGREES in words(book)
    assert "Warning" not in written[1][case]
    assert not [text for title in book for text in words(book, title) if text[:1] == "#"]


def test_earlier_payouts_the_limit_and_people_each_have_their_part(calculated):
    topped_up, capped = calculated("tiers-06-05"), calculated("tiers-06-18")
    assert result(topped_up, "Earlier payouts") == 250_000
    assert result(topped_up, "Latest payout") == 750_000
    assert result(capped, "Earned") == 500_000
    assert result(capped, "Amount for the event") == 1_300_000 - 1_000_000
    assert result(calculated("people-06-27"), "Amount for the event") == 400_000
    assert "TRMM, the fallback source" in words(calculated("fallback-06-27"), "Terms")


@pytest.mark.parametrize("label", EDITS)
def test_changing_one_cell_changes_the_result(calculated, label):
    before, after = calculated(stem(EDITS[label][0])), calculated(label)
    assert DIFFERS in words(after)
    if label == "payout":
        assert result(after, "Earned") == pytest.approx(2 * result(before, "Earned"), abs=0.011)
    else:
        assert result(after, "Index o") != result(before, "Index o")
    assert result(after, "Amount for the event") != result(before, "Amount for the event")


def test_a_payout_that_the_rain_no_longer_gives_is_said_aloud(written, calculated):
    book = calculated(stem(OVERTURNED))
    told = "The ledger has USD 250,000.00 for this event, but the rain and the terms now give USD 0"
    assert result(book, "Amount for the event") == 0
    assert DIFFERS in words(book)
    for text in (" ".join(words(book)), written[1][OVERTURNED]):
        assert told in text
        assert "fallback-2030-07-08-1 was overturned" in text


def test_a_phase_shares_the_seasons_payout_and_speaks_of_no_flood(calculated):
    last = calculated("season-07-01")
    assert result(last, "Earned") == 900_000
    assert result(last, "Amount for the event") == result(last, "The season's payout") < 900_000
    for book in map(calculated, map(stem, PHASES)):
        text = " ".join(word for title in book for word in words(book, title))
        assert not re.search("flood|probab", text, re.IGNORECASE)


def test_what_users_typed_stays_text(calculated):
    book = calculated("people-06-27")
    determined = days(book)["2030-06-27"]
    assert (determined["Determined by"], determined["Their reason"]) == (FORMULA, MARKUP)
    assert words(book)[:2] == [
        f"{FORMULA}: the calculation for 2030-06-27",
        "Simulated rain. No real money is owed.",
    ]
    assert FORMULA in words(book, "Terms")
    assert FORMULA in words(calculated("covariates-06-05"), "Versions")


@pytest.mark.parametrize(
    ("file", "complaint"),
    [("w.csv", "end its name in .xlsx"), ("no/w.xlsx", "does not exist"), ("own.xlsx", "exists")],
)
def test_a_wrong_place_is_refused_before_anything_is_written(storms, tmp_path, file, complaint):
    (tmp_path / "own.xlsx").write_text("losses")
    options = ["-o", tmp_path / "e.json", "--workbook", tmp_path / file]
    assert complaint in storms.now("evidence", "paper", "2030-06-05", *options, code=2).err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["losses"]


def test_a_workbook_can_be_written_again_beside_evidence_that_replays(storms, written):
    path = written[0] / "paper-06-05.xlsx"
    ran = storms.now("evidence", "paper", "2030-06-05", "-o", "-", "--workbook", path)
    assert ran.out == path.with_suffix(".json").read_text()
    assert storms.json("replay", path.with_suffix(".json"))["amount"] == 1_000_000
