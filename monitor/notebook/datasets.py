"""Results as labelled arrays. Their names are public, and listed in docs/python.md."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

import numpy as np
import xarray
from numpy.typing import NDArray

from monitor.analysis.programme_verification import SCORES, ProgrammeVerification
from monitor.days import shift
from monitor.grid import Floats
from monitor.pricing.policy_years import History
from monitor.settlement import Terms, backtest

_TOTALS = ("cells", "days", "loss_days", "log_likelihood", "r2")
_EVENT_COUNTS = ("floods_paid", "floods_missed", "payouts_with_no_flood")


def _days(days: Iterable[date]) -> NDArray[np.datetime64]:
    return np.array(list(days), dtype="datetime64[s]")


def _numbers(values: Iterable[Any]) -> Floats:
    """None becomes NaN."""
    return np.array(list(values), dtype=np.float64)


def of_fit(summary: Mapping[str, Any]) -> xarray.Dataset:
    return xarray.Dataset(
        {name: summary[name] for name in _TOTALS},
        attrs={"form": summary["form"], "model": summary["parameters"]},
    )


def of_verification(found: ProgrammeVerification) -> xarray.Dataset:
    result, rows = found.result, found.score_rows()
    names = [row["sample"] for row in rows]
    variables: dict[str, Any] = {
        column: ("sample", _numbers(row[column] for row in rows))
        for column in ("threshold", *SCORES, "insured_value", "manager_value")
    }
    events = {name: appraisal.events for name, appraisal in result.appraisals.items()}
    for column in _EVENT_COUNTS:
        counts = (getattr(events[name], column) if name in events else None for name in names)
        variables[column] = ("sample", _numbers(counts))
    floods = events["in_sample"].floods
    variables["flood_end"] = ("flood", _days(flood.end for flood in floods))
    variables["outcome"] = ("flood", np.array([flood.outcome for flood in floods], dtype=str))
    return xarray.Dataset(
        variables,
        {"sample": names, "flood": _days(flood.start for flood in floods)},
        {"verdict": result.verdict.name, "findings": result.findings},
    )


def of_backtest(terms: Terms, history: History, index: Floats) -> xarray.Dataset:
    cover, events = terms.cover, backtest(terms, history.first_day, history.index)
    money = {"units": cover.currency}
    unit = {} if terms.calendar else {"units": history.unit}  # Each phase has its own.
    attributes: dict[str, Any] = {} if terms.calendar else {"threshold": terms.schedule.threshold}
    attributes["left_out"] = [f"{y.start} to {y.end}: {y.reason}" for y in history.left_out]
    return xarray.Dataset(
        {
            "index_value": ("day", index, unit),
            "trigger_days": ("event", np.array([len(e.trigger_days) for e in events], dtype=int)),
            "earned": ("event", _numbers(cover.major(e.amount) for e in events), money),
            "paid": ("event", _numbers(cover.major(e.paid) for e in events), money),
            "annual_payout": ("year", history.paid(terms), money),
        },
        {
            "day": _days(shift(history.first_day, row) for row in range(len(index))),
            "event": _days(event.start for event in events),
            "year": np.array([year.start.year for year in history.years], dtype=int),
        },
        attributes,
    )
