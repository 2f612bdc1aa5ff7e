import pytest

from monitor.errors import InputError
from monitor.verification import Expenses, Party
from monitor.verification.utility import Outcomes, mean_expenses, utility

PAYOUT = 1_000_000
PAPER = Expenses(2_000_000, 1.15, 5_000, 20_000, 350_000)


def days(hits, false_alarms):
    return Outcomes.daily([hits, false_alarms, 59 - hits, 6546 - false_alarms], PAYOUT)


def test_the_papers_counts_give_its_expenses_and_best_thresholds():
    swept = {0.001: days(59, 3000), 0.05: days(48, 135), 0.18: days(34, 30), 0.99: days(0, 0)}
    found = utility("daily", swept[0.18], swept, PAPER, PAYOUT)
    insured = found.parties["insured"]
    expenses = insured.expense, insured.no_cover_expense, insured.perfect_expense
    assert expenses == pytest.approx((14_171.08, 17_865.25, 10_272.52), abs=0.005)
    assert insured.value == pytest.approx(17_865.25 - 14_171.08, abs=0.01)
    at_five = mean_expenses(swept[0.05], PAPER)
    assert at_five == pytest.approx({"manager": 1_130.20, "insured": 14_753.97}, abs=0.005)
    assert (insured.best_threshold, found.parties["manager"].best_threshold) == (0.18, 0.05)
    assert found.all_gain == [(0.05, 0.18)]


def test_another_partys_matrix_can_rule_out_every_threshold():
    donor = Party("donor", hit=10, false_alarm=1000, miss=20, correct_rejection=1)
    expenses = Expenses(2_000_000, 1.15, 5_000, 20_000, 350_000, (donor,))
    found = utility("daily", days(34, 30), {0.18: days(34, 30), 0.99: days(0, 0)}, expenses, PAYOUT)
    assert found.parties["donor"].expense == pytest.approx((340 + 30_000 + 500 + 6516) / 6605)
    assert (found.all_gain, found.best_for_all, found.best_for_sum) == ([], None, 0.18)


def test_bad_expenses_are_refused():
    with pytest.raises(InputError, match="name insured is taken"):
        Expenses(1, 1, 1, 1, 1, (Party("insured", 0, 0, 0),))
    with pytest.raises(InputError, match="margin"):
        Expenses(1, float("nan"), 1, 1, 1)
