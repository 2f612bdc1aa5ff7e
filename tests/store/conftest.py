import pytest

from tests.support.valley import WET, Valley


@pytest.fixture
def settled(tmp_path, database, receiver):
    """A row in every guarded table. Ledger row N + 1 is the decision of N January, up to the 20th.

    The floods of the 5th and the 15th are paid.
    """
    site = Valley(tmp_path, database).alert(receiver).rain("2029-12-30", "2030-01-20")
    site.rain("2030-01-05", mm=WET).rain("2030-01-15", mm=WET).at("2029-12-01").agree()
    assert site.at("2030-01-21").cycle() == []
    site.run("end", "valley", "--on", "2030-06-30", "--by", "Both parties", "--reason", "Sold")
    return site
