"""A few seeds of the simulation. `make simulate` runs many."""

import pytest

from tests.simulation.seeds import simulate


@pytest.mark.parametrize("seed", [1, 5], ids=["flood", "season"])
def test_the_receiver_pays_what_the_contract_owes(tmp_path, seed):
    assert simulate(seed, tmp_path)["alert taken: payout"]


def test_the_same_holds_on_postgresql(tmp_path, postgres):
    assert simulate(3, tmp_path, postgres)["alert taken: payout"]
