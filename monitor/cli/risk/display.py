"""Results of the actuarial commands: all of it in JSON, and the main table in CSV."""

from collections.abc import Sequence
from dataclasses import dataclass, is_dataclass
from typing import Any

from monitor.cli import output
from monitor.cli.output import Row
from monitor.pricing.burn import BurnCost
from monitor.pricing.capital import Capital
from monitor.pricing.measures import Estimate, Interval
from monitor.pricing.premiums import Premium

_FIGURES = (
    "expected_annual_payout",
    "chance_of_payout",
    "chance_of_exhaustion",
    "value_at_risk",
    "tail_value_at_risk",
)


@dataclass(frozen=True)
class Headed:
    """A table, and the line that says what it is when several are printed together."""

    heading: str
    rows: Sequence[Row]


def show(
    form: str,
    record: Row,
    summary: Row | str,
    *tables: Sequence[Row] | Headed,
    csv: Sequence[Row] | None = None,
    lead: str = "",
) -> None:
    """CSV is the first table unless `csv` is given. The record's `notes` are never dropped.

    `lead` is the conclusion, which opens the text.
    """
    headed = [table if isinstance(table, Headed) else Headed("", table) for table in tables]
    notes = record.get("notes", ())
    if form == "json":
        output.show_record(record, form)
    elif form == "csv":
        output.show_rows(headed[0].rows if csv is None else csv, form)
        for note in notes:
            output.note(note)
    else:
        if lead:
            output.say(f"{lead}\n")
        if isinstance(summary, str):
            output.say(summary)
        else:
            output.pairs(summary)
        for table in headed:
            if table.rows:
                output.say(f"\n{table.heading}".rstrip())
                output.table(table.rows)
        if notes:
            output.say("\n" + "\n".join(notes))


def flat(result: Any) -> dict[str, Any]:
    """A result as one row, with a column for each simulation error and each end of an interval."""
    row: dict[str, Any] = {}
    for name, value in (vars(result) if is_dataclass(result) else result).items():
        if isinstance(value, Estimate):
            row |= {name: value.value, f"{name}_error": value.simulation_error}
        elif isinstance(value, Interval):
            row |= {"low_95": value.low, "high_95": value.high}
            row["interval_error"] = value.simulation_error
        else:
            row[name] = value
    return row


def premium_record(premium: Premium) -> Row:
    return {
        "premium": premium.total,
        "premium_method": premium.method,
        "premium_items": premium.items,
    }


def premium_rows(premium: Premium) -> list[Row]:
    items = {**premium.items, "premium": premium.total}
    return [{"item": name, "amount": amount} for name, amount in items.items()]


def burn_summary(cost: BurnCost, premium: Premium) -> Row:
    return flat(
        {
            "expected_annual_payout": cost.expected_annual_payout,
            "interval": cost.interval,
            "standard_deviation": cost.standard_deviation,
            "premium": premium.total,
            "premium_method": premium.method,
            "confidence": cost.confidence,
            "simulated_frequency": cost.simulated.frequency,
            "simulated_severity": cost.simulated.severity,
        }
    )


def burn_tables(cost: BurnCost, premium: Premium) -> list[Headed]:
    figures: list[Row] = [
        flat({"figure": name, "recorded": value, "simulated": getattr(cost.simulated, name)})
        for name in _FIGURES
        if (value := getattr(cost, name)) is not None
    ]
    simulation = f"frequency: {cost.simulated.frequency}; severity: {cost.simulated.severity}"
    return [
        Headed("What makes up the premium", premium_rows(premium)),
        Headed(
            f"A year's payout, with the values at risk at {cost.confidence * 100:g} % "
            f"(simulated {simulation})",
            figures,
        ),
        Headed("The payout exceeded once in so many years", list(map(flat, cost.return_periods))),
    ]


def capital_rows(capital: Capital) -> list[Row]:
    members = [*capital.alone.items(), ("(pooled)", capital.pooled)]
    return [flat({"member": name, "capital": amount}) for name, amount in members]
