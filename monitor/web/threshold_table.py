"""What a stored verification says would have been paid at each threshold."""

from typing import Any

from monitor.phrases import PROBABILITY

Stored = dict[str, Any]

SAMPLES = {"out_of_sample": "Unseen years", "in_sample": "Model as it stands"}
_INDEX_SAMPLES = {"out_of_sample": "Unseen years", "in_sample": "All years"}


def sample_labels(found: Stored) -> dict[str, str]:
    return _INDEX_SAMPLES if found["origin"] == "index" else SAMPLES


def unit_of(found: Stored) -> str:
    return found.get("index_unit", PROBABILITY)  # The first release stored none.


def by_threshold(found: Stored) -> dict[float, dict[str, Stored]]:
    """Threshold -> sample -> what settlement paid, with each party's yearly gain as `gains`."""
    levels: dict[float, dict[str, Stored]] = {}
    for sample in filter(found["appraisals"].__contains__, SAMPLES):
        appraisal = found["appraisals"][sample]
        swept, utility = appraisal["by_threshold"], appraisal["event_utility"]
        parties = utility["parties"] if utility else {}
        swept_for = {name: party for name, party in parties.items() if "values" in party}
        for place, level in enumerate(swept["threshold"]):
            row = {key: column[place] for key, column in swept.items()}
            gains = {name: party["values"][place] for name, party in swept_for.items()}
            levels.setdefault(level, {})[sample] = row | {"gains": gains}
        # With no threshold set, each left-out year had its own.
        if found["threshold_given"] or sample == "in_sample":
            gains = {name: party["value"] for name, party in parties.items()}
            own = levels.setdefault(found["threshold"], {})
            own[sample] = appraisal["events"] | {"gains": gains}
    return dict(sorted(levels.items()))
