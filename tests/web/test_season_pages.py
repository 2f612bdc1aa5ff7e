"""A season cover's pages and report, on simulated rain."""

import re

import pytest

from tests.support.farm import ENOUGH, Farm
from tests.support.receiver import Receiver
from tests.support.serving import NOTE, client_of, text_of

PAGES = ["", "/verification", "/report", "/report?for=insured"]


@pytest.fixture(scope="module")
def farm(tmp_path_factory):
    """Sowing has paid 400. Flowering has had 6 dry days, and so is sure to pay."""
    with Receiver() as receiver:
        site = Farm(tmp_path_factory.mktemp("farm"), receiver).past(6, lambda _: ENOUGH)
        sowing, flowering = site.settings["programmes"]["valley"]["index"]["phases"]
        site.phases(sowing, flowering | {"name": NOTE}).edit(
            {"programmes.valley.bad_years": [2021]}
        )
        site.agreed().june(1, 10, 2).june(11, 19).june(20, 25, 0).after("2026-06-25")
    return site


def test_the_page_sets_the_measure_against_the_strike_and_past_years(farm):
    with client_of(farm) as client:
        page, desk = client.get("/programmes/valley"), text_of(client.get("/"))
        day = text_of(client.get("/programmes/valley/days/2026-06-07"))
    assert " 6 days Strike 4 days; more pays" in text_of(page)
    assert "would pay 6 of 6" in text_of(page) and NOTE not in page.text
    assert "sowing 2026-06-01 to 2026-06-10 20.0 mm 40 mm Triggered USD 400" in text_of(page)
    assert "through 2026-06-25" in desk and "Watch 1" in desk
    assert "the phase from 2026-06-01" in day and "Measure 20.0 mm Strike 40 mm" in day


@pytest.mark.parametrize("page", [*PAGES, "/days/2026-06-01"])
def test_no_page_speaks_of_floods_or_probabilities(farm, page):
    with client_of(farm) as client:
        reply = client.get(f"/programmes/valley{page}").raise_for_status()
    words = re.sub("<style>.*</style>", "", reply.text, flags=re.DOTALL)
    assert not re.findall(".{0,40}(?:flood|probabilit).{0,40}", words, re.IGNORECASE)
    assert ("Of 1 bad season among 6" in words) == ("days" not in page)


def test_the_pages_open_before_there_is_rain_or_an_agreement(tmp_path, receiver):
    with client_of(Farm(tmp_path, receiver)) as client:
        assert [client.get(f"/programmes/valley{page}").status_code for page in PAGES] == [200] * 4
