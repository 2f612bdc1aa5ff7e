"""What a trigger costs each party, after section 3.2.2 of Figueiredo et al. (2018).

Money is in major units. The same matrices serve for counts of days and of events.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from monitor.errors import InputError
from monitor.model import checks
from monitor.verification.resampling import Interval


@dataclass(frozen=True)
class Party:
    """What each outcome costs someone. A gain is negative."""

    name: str
    hit: float
    false_alarm: float
    miss: float
    correct_rejection: float = 0.0

    def __post_init__(self) -> None:
        for key in ("hit", "false_alarm", "miss", "correct_rejection"):
            checks.number(f"party {self.name}: {key}", getattr(self, key))


@dataclass(frozen=True)
class Expenses:
    """The paper's expenses, and any parties besides its `insured` and `manager`."""

    uncovered_loss: float
    margin: float
    handling: float
    false_alarm: float
    miss: float
    parties: tuple[Party, ...] = ()

    def __post_init__(self) -> None:
        for key in ("uncovered_loss", "margin", "handling", "false_alarm", "miss"):
            checks.number(key, getattr(self, key), 0)
        names = ["insured", "manager", *(party.name for party in self.parties)]
        for name in names:
            if names.count(name) > 1:
                raise InputError(f"parties: the name {name} is taken. Choose another.")


@dataclass(frozen=True)
class Outcomes:
    """Counts over `days`. `paid_falsely` is the part of `paid` that had no flood.

    `premium` is for all those days. If None, it is `paid` times the margin.
    """

    hits: float
    false_alarms: float
    misses: float
    days: float
    paid: float
    paid_falsely: float
    premium: float | None = None

    @classmethod
    def daily(cls, counts: Sequence[int], payout: float) -> "Outcomes":
        """The paper's cover, which pays in full on every trigger day."""
        hits, false_alarms, misses, _ = counts
        paid = (hits + false_alarms) * payout
        return cls(hits, false_alarms, misses, sum(counts), paid, false_alarms * payout)

    def without_cover(self) -> "Outcomes":
        return Outcomes(0, 0, self.hits + self.misses, self.days, 0, 0)

    def if_perfect(self, payout: float) -> "Outcomes":
        losses = self.hits + self.misses
        return Outcomes(losses, 0, 0, self.days, losses * payout, 0)


def mean_expenses(outcomes: Outcomes, expenses: Expenses, per_days: float = 1) -> dict[str, float]:
    """Each party's mean expense in `per_days` days."""
    premium = outcomes.paid * expenses.margin if outcomes.premium is None else outcomes.premium
    totals = {
        "insured": premium - outcomes.paid_falsely + outcomes.misses * expenses.uncovered_loss
    }
    manager = Party(
        "manager", expenses.handling, expenses.handling + expenses.false_alarm, expenses.miss
    )
    quiet_days = outcomes.days - outcomes.hits - outcomes.false_alarms - outcomes.misses
    for party in (manager, *expenses.parties):
        totals[party.name] = (
            outcomes.hits * party.hit
            + outcomes.false_alarms * party.false_alarm
            + outcomes.misses * party.miss
            + quiet_days * party.correct_rejection
        )
    return {name: total * per_days / outcomes.days for name, total in totals.items()}


def values(outcomes: Outcomes, expenses: Expenses, per_days: float = 1) -> dict[str, float]:
    """Each party's expense with no cover, less its expense with these outcomes."""
    without = mean_expenses(outcomes.without_cover(), expenses, per_days)
    covered = mean_expenses(outcomes, expenses, per_days)
    return {name: without[name] - covered[name] for name in covered}


@dataclass(frozen=True)
class PartyUtility:
    """`expense` and `value` are at the programme's threshold, and `values` at the swept ones."""

    no_cover_expense: float
    perfect_expense: float
    expense: float
    value: float
    best_threshold: float
    best_value: float
    values: list[float]


@dataclass(frozen=True)
class Utility:
    """`all_gain` lists the ranges of thresholds in which every party's value is above 0.

    `best_for_all` is the best threshold for the sum within them; None if there is none.
    """

    basis: str
    thresholds: list[float]
    parties: dict[str, PartyUtility]
    best_for_sum: float
    all_gain: list[Interval]
    best_for_all: float | None


def utility(
    basis: str,
    now: Outcomes,
    swept: dict[float, Outcomes],
    expenses: Expenses,
    payout: float,
    per_days: float = 1,
) -> Utility:
    """Of thresholds that are equally good, the highest is given."""
    worth = {level: values(swept[level], expenses, per_days) for level in sorted(swept)}
    without, perfect, covered = (
        mean_expenses(outcomes, expenses, per_days)
        for outcomes in (now.without_cover(), now.if_perfect(payout), now)
    )
    parties = {}
    for name in covered:
        best_value, best = max((value[name], level) for level, value in worth.items())
        parties[name] = PartyUtility(
            no_cover_expense=without[name],
            perfect_expense=perfect[name],
            expense=covered[name],
            value=without[name] - covered[name],
            best_threshold=best,
            best_value=best_value,
            values=[value[name] for value in worth.values()],
        )
    ranges = [list(run) for gain, run in groupby(worth, lambda q: _all_gain(worth[q])) if gain]
    return Utility(
        basis=basis,
        thresholds=list(worth),
        parties=parties,
        best_for_sum=max((sum(value.values()), level) for level, value in worth.items())[1],
        all_gain=[(run[0], run[-1]) for run in ranges],
        best_for_all=best_for_all(worth),
    )


def best_for_all(worth: dict[float, dict[str, float]]) -> float | None:
    gaining = [(sum(value.values()), level) for level, value in worth.items() if _all_gain(value)]
    return max(gaining)[1] if gaining else None


def _all_gain(value: dict[str, float]) -> bool:
    return min(value.values()) > 0
