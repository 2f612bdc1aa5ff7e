"""A programme's terms and model, under labels that need no glossary."""

from collections.abc import Callable

from monitor.model import Model
from monitor.phrases import PROBABILITY
from monitor.settlement.agreement import Draft
from monitor.settlement.term_sheet import term_sheet

_LABELS = {
    "insured": "Insured",
    "insurer": "Insurer",
    "start": "First day of cover",
    "end": "Last day of cover",
    "payout": "Most that one event pays",
    "annual_limit": "Most paid in a policy year",
    "premium": "Agreed premium for a policy year",
    "pay_within_days": "Days in which a payout must be transferred",
    "threshold": "A day triggers above",
    "return_period_years": "Set to pay in at most one year in",
    "pays_in_one_day": "Rain that pays, in one day",
    "pays_in_three_days": "Rain that pays, over three days",
    "pays_after_wet_month": "Rain that pays, on wet ground",
    "amount": "How the amount is set",
    "currency": "Currency",
    "source": "Source of rain data",
    "cells": "Where rain is read",
    "model": "Model",
    "index": "Index",
    "event_gap_days": "Quiet days allowed within one event",
    "event_max_days": "Longest event, in days",
    "min_coverage": "Share of the region that must have data",
    "coverage": "How that share is counted",
    "overdue_after_days": "Days until rain data is overdue",
    "hold_days": "Days that a payout may wait for missing rain",
    "correction_days": "Days in which corrected rain still counts",
    "review_above_mm": "Rain in one cell and day that is suspect, in mm",
    "review_days": "Days that a payout may wait for suspect rain",
    "signing_key": "Key that signs the evidence",
    "settle_on": "Settles on first or on final data",
    "fallback_after_days": "Days until the fallback source is used",
}
_SCALES = "Cell scales, which multiply each cell's rain (south to north, then west to east)"
_COVERAGE = {
    "cells": "cells: a cell counts if it has data on every day that the model reads",
    "weight": "weight: a missing value costs only what it weighs in the index",
}


def plain_terms(
    terms: Draft, signing_key: str | None, label_of: Callable[[str], str]
) -> list[tuple[str, str]]:
    """Every line of the term sheet, the money first. `label_of` gives a source's label."""
    sheet, found = term_sheet(terms, signing_key), []
    for key in dict.fromkeys([*(key for key in _LABELS if key in sheet), *sheet]):
        side, _, setting = key.rpartition(".")
        if key.startswith("phase."):
            found.append((f"Phase {key.removeprefix('phase.')}", sheet[key]))
            continue
        label, value = _LABELS.get(setting, setting), sheet[key]
        if setting == "payout" and terms.primary.season:
            label = "Most that one season pays"
        elif setting == "threshold" and terms.primary.index.unit == PROBABILITY:
            label, value = f"{label} a probability of", f"{float(value) * 100:.8g}% ({value})"
        elif setting == "min_coverage":
            value = f"{float(value) * 100:.8g}% ({value})"
        elif setting == "amount" and value == "flat":
            value = "flat: an event that triggers is paid in full"
        elif setting == "source":
            source = terms.basis(fallback=bool(side)).cells.source
            if label_of(source) != source:
                value = f"{label_of(source)} (agreed as {source})"
        elif setting == "coverage":
            value = _COVERAGE[value]
        found.append((f"Fallback: {label.lower()}" if side else label, value))
    if terms.fallback and (scales := terms.fallback.index.parameters().get("cell_scales")):
        found.append((f"Fallback: {_SCALES.lower()}", ", ".join(map(str, scales))))
    return found


def plain_parameters(model: Model) -> list[tuple[str, str]]:
    scales = []
    if model.cell_scales:
        scales.append((_SCALES, ", ".join(map(str, model.cell_scales))))
    return [
        *scales,
        ("Rain that the ground soaks up", f"{model.infiltration_mm:.4g} mm a day"),
        ("Weight of each day's runoff, today first", ", ".join(f"{w:.3g}" for w in model.weights)),
        ("How damage grows with runoff (power)", f"{model.power:.4g}"),
        ("Log-odds of damage with no runoff (intercept)", f"{model.intercept:.4g}"),
        ("Log-odds added by each index point (slope)", f"{model.slope:.4g}"),
        *(
            (f"Coefficient of {name}", f"{value:.4g}")
            for name, value in model.extra_coefficients().items()
        ),
    ]
