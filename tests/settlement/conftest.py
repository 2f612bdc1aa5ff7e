import pytest

from tests.support.valley import Valley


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
