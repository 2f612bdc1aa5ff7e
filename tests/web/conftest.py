import csv

import pytest

from tests.support.coast import coast
from tests.support.serving import NOTE, client_of, served
from tests.support.site import Site, reference
from tests.support.valley import WET, Valley


@pytest.fixture(scope="session")
def dr(shared, tmp_path_factory):
    """The reference run, verified. Every flood in its catalogue has markup for a note."""
    site = Site(tmp_path_factory.mktemp("dr"), reference(shared))
    with (shared / "hispaniola" / "events-dominican-republic.csv").open() as file:
        floods = [f"{row['start']},{row['end']},{NOTE}" for row in csv.DictReader(file)]
    (site.folder / "floods.csv").write_text("\n".join(["start,end,note", *floods]))
    site.edit({"programmes.dr.catalogue.path": "floods.csv"})
    site.run("backfill")
    site.agree()
    site.cycle("2016-10-10")
    site.run("verify", "dr")
    return site


@pytest.fixture(scope="session")
def dr_client(dr):
    with client_of(dr) as client:
        yield client


@pytest.fixture(scope="session")
def dr_address(dr):
    with served(dr) as address:
        yield address


@pytest.fixture(scope="session")
def storm(tmp_path_factory):
    """For tests that change nothing."""
    return coast(tmp_path_factory.mktemp("coast"))


@pytest.fixture
def valley(tmp_path):
    return flooded(Valley(tmp_path))


@pytest.fixture
def valley_on_each_database(tmp_path, database):
    return flooded(Valley(tmp_path, database))


def flooded(site):
    """Decided through 12 January: a flood on the 3rd, and no rain data for the 8th."""
    site.rain("2029-12-30", "2030-01-07").rain("2030-01-03", mm=WET).rain(
        "2030-01-09", "2030-01-12"
    )
    site.at("2029-12-31").agree()
    site.at("2030-01-13").cycle()
    return site
