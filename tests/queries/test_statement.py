"""What is due, transferred, outstanding and held, by command and through the API."""

import csv
import io

from tests.support.estuary import MILLION, spike
from tests.support.serving import client_of
from tests.support.valley import WET

FIGURES = ("programme", "currency", "due", "transferred", "outstanding", "held", "limit_left")


def figures(site, *arguments):
    return [tuple(row[name] for name in FIGURES) for row in site.ask("statement", *arguments)]


def with_hill(site):
    """A second programme on the same rain, in a currency with three decimals and with no limit."""
    valley = site.settings["programmes"]["valley"]
    cover = valley["cover"] | {"currency": "KWD", "payout": 1234.567, "review_days": 0}
    site.edit({"programmes.hill": valley | {"title": "Morne à Cabrit", "cover": cover}})
    site.now("agree", "hill")
    return site


def test_a_statement_counts_transfers_voids_and_holds(estuary_on_each_database):
    """Events on 1, 7, 13 and 19 June. The valley's third is voided, and its last is suspect."""
    site = with_hill(estuary_on_each_database).cover(annual_limit=3_500_000).agreed()
    site.rain("2026-06-01", "2026-06-18")
    for day in ("2026-06-01", "2026-06-07", "2026-06-13"):
        site.rain(day, mm=WET)
    site.after("2026-06-18").determine("2026-06-13", "no_trigger")
    site.void("valley-2026-06-13-1")
    site.day("2026-06-19", spike(1500)).transferred("valley-2026-06-01-1")

    hill = ("hill", "KWD", 4938.268, 0, 4938.268, 0, None)
    valley = ("valley", "USD", 2 * MILLION, MILLION, MILLION, MILLION, 500_000)
    assert figures(site) == figures(site, "--all") == [hill, valley]
    june = ["valley", "--from", "2026-06-02", "--through", "2026-06-18"]
    assert figures(site, *june) == [("valley", "USD", MILLION, 0, MILLION, 0, 500_000)]
    text = site.now("statement").out
    assert "Morne à Cabrit  KWD       4,938.268" in text
    assert "Total: USD 2,000,000 due, USD 1,000,000 transferred, USD 1,000,000 outstanding" in text

    site.wait(days=2)
    assert figures(site, "valley") == [
        ("valley", "USD", 3 * MILLION, MILLION, 2 * MILLION, 0, 500_000)
    ]


def test_each_currency_has_a_row_and_a_period_has_its_own_years_limit(estuary):
    estuary.cover(start="2025-06-02", end="2026-06-01", currency="JPY", annual_limit=3 * MILLION)
    estuary.agreed().cover(start="2026-06-02", end="2027-06-01", currency="USD")
    estuary.now("agree", "valley")
    assert figures(estuary) == [("valley", "JPY", 0, 0, 0, 0, 3 * MILLION)]
    estuary.day("2026-06-01", WET)
    assert figures(estuary) == [
        ("valley", "JPY", MILLION, 0, MILLION, 0, None),
        ("valley", "USD", 0, 0, 0, 0, 3 * MILLION),
    ]
    last_year = figures(estuary, "--through", "2026-06-01")
    assert last_year == [("valley", "JPY", MILLION, 0, MILLION, 0, 2 * MILLION)]


def test_a_statement_needs_no_store_unless_there_were_payouts(estuary):
    assert (figures(estuary), estuary.ask("payouts", "--all")) == ([], [])
    assert not (estuary.folder / "monitor.db").exists()
    assert "Did you mean valley?" in estuary.now("statement", "vally", code=2).err
    estuary.agreed().day("2026-06-01", WET).lose_the_store()
    assert "missing or empty" in estuary.now("statement", code=1).err


def test_all_lists_every_programme_and_the_api_gives_the_same(estuary_on_each_database):
    site = with_hill(estuary_on_each_database).agreed().day("2026-06-01", WET).day("2026-06-02")
    site.edit({"programmes.hill": None}).transferred("hill-2026-06-01-1")
    for command in ("payouts", "decisions"):
        assert site.ask(command, "--all") == site.ask(command, "hill") + site.ask(command, "valley")
        assert "or give --all" in site.now(command, code=2).err
    rows = csv.DictReader(io.StringIO(site.now("decisions", "--all", "--format", "csv").out))
    assert [row["programme"] for row in rows] == ["hill", "hill", "valley", "valley"]
    assert "with KWD 1,234.567 transferred" in site.now("payouts", "--all").out

    with client_of(site) as client:
        for command in ("payouts", "decisions", "statement"):
            items, address = [], f"/api/{command}?limit=1&through=2026-06-01"
            while address:
                page = client.get(address).raise_for_status().json()
                items, address = items + page["items"], page["next"]
            assert len(items) == 2
            assert items == site.ask(command, "--all", "--through", "2026-06-01")
        one = client.get("/api/programmes/valley/statement").json()["items"]
        assert one == site.ask("statement", "valley")
        assert client.get("/api/programmes/nowhere/statement").status_code == 404
