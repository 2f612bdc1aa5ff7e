"""A stored verification, summed up for someone who will read nothing else."""

from dataclasses import dataclass
from typing import Any

from monitor.service.phrases import count

Stored = dict[str, Any]

SAMPLES = {"out_of_sample": "Unseen years", "in_sample": "Model as it stands"}
_AGAINST_RAIN = {
    "better": "It does better than a simple rule on three days of rain.",
    "unclear": "It does not clearly do better than a simple rule on three days of rain.",
    "worse": "It does worse than a simple rule on three days of rain.",
}


@dataclass(frozen=True)
class Verdict:
    heading: str
    text: str
    weak: bool


def verdict(found: Stored) -> Verdict:
    """A model is weak unless it pays most floods and most of its payouts are for one."""
    tested = found["out_of_sample"] is not None
    events = found["appraisals"]["out_of_sample" if tested else "in_sample"]["events"]
    paid, false = events["floods_paid"], events["payouts_with_no_flood"]
    tally = (
        f"would have paid {paid:,} of {count(len(events['floods']), 'listed flood')}, and paid "
        f"{count(false, 'time')} with no listed flood."
    )
    if not tested:
        text = f"On days that it knows, which flatters it, the cover {tally}"
        return Verdict("The model is untested on years that it has not seen", text, True)
    rival = (found["against_baseline"] or {}).get("verdict", "")
    text = f"Tested on years that the model had not seen, the cover {tally}"
    text = f"{text} {_AGAINST_RAIN.get(rival, '')}".strip()
    if not found["has_skill"]:
        return Verdict("The model shows no skill, and should not be used", text, True)
    if paid <= events["floods_missed"] or 2 * false >= events["paid_events"] or rival == "worse":
        return Verdict("The model beats chance, but this trigger is weak", text, True)
    return Verdict("The model shows skill", text, False)


def by_threshold(found: Stored) -> dict[float, dict[str, Stored]]:
    """Threshold -> sample -> what settlement paid, with each party's yearly gain as `gains`."""
    levels: dict[float, dict[str, Stored]] = {}
    for sample in filter(found["appraisals"].__contains__, SAMPLES):
        appraisal = found["appraisals"][sample]
        swept, utility = appraisal["by_threshold"], appraisal["event_utility"]
        parties = utility["parties"] if utility else {}
        for place, level in enumerate(swept["threshold"]):
            row = {key: column[place] for key, column in swept.items()}
            gains = {name: party["values"][place] for name, party in parties.items()}
            levels.setdefault(level, {})[sample] = row | {"gains": gains}
        # With no threshold set, each left-out year had its own.
        if found["threshold_given"] or sample == "in_sample":
            gains = {name: party["value"] for name, party in parties.items()}
            own = levels.setdefault(found["threshold"], {})
            own[sample] = appraisal["events"] | {"gains": gains}
    return dict(sorted(levels.items()))
