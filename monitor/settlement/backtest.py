"""What the daemon would have paid on a daily series of the index."""

from dataclasses import dataclass
from datetime import UTC, date, datetime
from typing import TYPE_CHECKING

from monitor.days import shift
from monitor.settlement.book import Book
from monitor.settlement.cover import Terms
from monitor.settlement.covered_days import covered_rows
from monitor.settlement.entries import DayOutcome, Payout
from monitor.settlement.threshold import each_above

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# With every day known nothing waits, so the time does not matter.
_ANY_TIME = datetime(2000, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class SettledEvent:
    """`amount` is what the event earned, and `paid` what the annual limit let it have."""

    start: date
    last: date
    policy_year: date
    trigger_days: tuple[date, ...]
    amount: int
    paid: int
    payouts: tuple[Payout, ...]


def backtest(terms: Terms, first_day: date, index: "ArrayLike") -> list[SettledEvent]:
    """Settle one value of the index a day from `first_day`. NaN does not trigger.

    The cover is renewed every year. One shorter than a year covers the same days of each. A
    phase's measure is the value of its first day.
    """
    import numpy as np

    values = np.asarray(index, dtype=np.float64)
    covered = covered_rows(terms.cover, first_day, len(values))
    if terms.calendar is None:
        covered &= each_above(values, terms.schedule.threshold)
    rows = np.flatnonzero(covered & ~np.isnan(values))
    triggers = [
        DayOutcome(shift(first_day, row), "trigger", "terms", value)
        for row, value in zip(rows.tolist(), values[rows].tolist(), strict=True)
        if terms.schedule.on(shift(first_day, row)).triggers(value)
    ]
    book = Book("backtest", {"terms": terms})
    book.settle(triggers, _ANY_TIME)
    return [
        SettledEvent(
            start=event.start,
            last=event.last,
            policy_year=event.policy_year,
            trigger_days=tuple(sorted(event.days)),
            amount=event.amount,
            paid=event.paid,
            payouts=tuple(paid.payout for paid in event.payouts),
        )
        for event in book.events
    ]
