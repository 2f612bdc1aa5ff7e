"""How much rain would trigger each programme on the day after its latest decided day."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from monitor.days import shift
from monitor.ledger.rows import load_histories
from monitor.settlement.contract import Contract
from monitor.settlement.decision_inputs import Reader
from monitor.settlement.fallback import read_in_time
from monitor.settlement.rain_needed import least_rain_mm
from monitor.settlement.revisions import corrected_late
from monitor.store import Transaction, rain
from monitor.store.ledger import Row


@dataclass(frozen=True)
class Outlook:
    day: date
    rain_to_trigger_mm: float

    def describe(self) -> str:
        if not self.rain_to_trigger_mm:
            return f"{self.day} would trigger even with no more rain."
        return (
            f"{self.rain_to_trigger_mm:,.2f} mm on {self.day}, spread evenly over the region, "
            "would trigger."
        )


def outlooks(
    transaction: Transaction, contracts: Mapping[str, Contract], latest: Mapping[str, Row]
) -> dict[str, Outlook]:
    """`latest` has each programme's latest decision, whose source is the one that is read.

    A programme is left out if the next day is not covered, or if no rain could trigger it.
    """
    readers: dict[str, tuple[Reader, date]] = {}
    for name, decision in latest.items():
        day = shift(decision["day"], 1)
        agreement = contracts[name].on(day)
        if agreement and not agreement.primary.season:
            readers[name] = (
                Reader(agreement, bool(decision["fallback"] and agreement.fallback)),
                day,
            )
    needs = [span for reader, day in readers.values() for span in reader.needs(day, day)]
    stored, found = rain.versions_for(transaction, needs), {}
    for name, (reader, day) in readers.items():
        series, history = stored.get(reader.basis.cells.series, {}), {}
        if late := corrected_late(series, reader.agreement.cover.correction_days):
            history = load_histories(transaction, {name}, min(late), max(late))[name]
        window = reader.for_index(read_in_time(reader, [day], stored, history))
        least_mm = least_rain_mm(reader.basis.index, window, reader.basis.schedule.threshold)
        if least_mm is not None:
            found[name] = Outlook(day, least_mm)
    return found
