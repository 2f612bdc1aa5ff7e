"""A store that went back in time does not pay."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date

from monitor.settlement.entries import Payout
from monitor.settlement.events import Events


@dataclass(frozen=True)
class Lost:
    """What the witness knows of one programme, and the store does not."""

    payouts: frozenset[tuple[str, int]]  # ids and amounts
    days: frozenset[date]  # that were in an event
    acts: int  # agreements, endings, determinations and voids, which no rain brings back
    transfers: int = 0  # No rain brings these back either, but they bear on no day.
    due_dates: Mapping[str, date | None] = field(default_factory=dict)  # by payout id

    @property
    def stops_deciding(self) -> bool:
        """Days would be decided under terms, or against wishes, that people have since changed."""
        return self.acts > 0

    def first_barred(
        self, made: Iterable[Payout], days: Iterable[date], events: Events
    ) -> date | None:
        """The day from which a settlement of `days` must wait, if it must.

        A payout that comes out again with the same id and amount may be made. Any other must wait
        until every lost row and day is back, because it could be a lost payout under another id.
        A lost day that no longer triggers waits too: decided now, it would overturn nothing.
        """
        again = {(payout.payout_id, payout.amount): payout for payout in made}
        if self.payouts <= again.keys() and all(map(events.on, self.days)) and not self.transfers:
            return None
        barred = [day for day in days if day in self.days and not events.on(day)]
        for key, payout in again.items():
            if key not in self.payouts:
                barred += [payout.day, payout.event_start]
        return min(barred, default=None)
