"""Sites that the tests of several packages use."""

import re

import pytest

from tests.support.basin import Basin
from tests.support.estuary import Estuary
from tests.support.farm import Farm
from tests.support.valley import WET, Valley


def _audited(site):
    """Whatever a test does, the ledger must recompute afterwards."""
    yield site
    if site.database.startswith("postgres") or (site.folder / "monitor.db").exists():
        site.run("audit")


def _june(folder, database):
    """Covered from 1 June 2030, with the two dry days before it that the first window reads."""
    site = Valley(folder, database).cover(start="2030-06-01", end="2031-05-31")
    return site.rain("2030-05-30", "2030-05-31").at("2030-05-31")


@pytest.fixture
def valley(tmp_path, database, receiver):
    yield from _audited(_june(tmp_path, database).alert(receiver))


@pytest.fixture
def small_valley(tmp_path, receiver):
    """On SQLite alone, for what never depends on the database."""
    yield from _audited(_june(tmp_path, None).alert(receiver))


@pytest.fixture
def settled(tmp_path, database, receiver):
    """A row in every guarded table. Ledger row N + 2 is the decision of N January, up to the 20th.

    The floods of the 5th and the 15th have payouts, and the first is transferred.
    """
    site = Valley(tmp_path, database).alert(receiver).rain("2029-12-30", "2030-01-20")
    site.rain("2030-01-05", mm=WET).rain("2030-01-15", mm=WET).at("2029-12-01").agree()
    assert site.at("2030-01-21").cycle() == []
    site.run("end", "valley", "--on", "2030-06-30", "--by", "Both parties", "--reason", "Sold")
    site.now("transferred", "valley-2030-01-05-1", "--reference", "TT-1", "--by", "Treasury")
    return site


@pytest.fixture
def basin(tmp_path):
    return Basin(tmp_path)


@pytest.fixture
def estuary(tmp_path, receiver):
    yield from _audited(Estuary(tmp_path, receiver))


@pytest.fixture
def estuary_on_each_database(tmp_path, receiver, database, request):
    postgres = request.getfixturevalue("postgres") if database else None
    return Estuary(tmp_path, receiver, database, postgres)


@pytest.fixture
def farm(tmp_path, receiver):
    site = Farm(tmp_path, receiver)
    yield from _audited(site)
    if (site.folder / "monitor.db").exists():
        assert not re.search("flood|probabilit", site.said(), re.IGNORECASE)
