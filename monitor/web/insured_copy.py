"""The insured's copy of a report. What is the insurer's own is taken out before it is drawn."""

import copy
import re
from collections.abc import Iterable

from monitor.web.threshold_table import Stored

# The recommended threshold is the best for all parties together, so it tells of their gains too.
_INSURERS_OWN = re.compile(r"premium|margin|\bgains?\b|better off|recommended", re.IGNORECASE)


def shareable(sentences: Iterable[str]) -> list[str]:
    return [sentence for sentence in sentences if not _INSURERS_OWN.search(sentence)]


def insureds_verification(found: Stored) -> Stored:
    """With no gain but the insured's at a stated premium. Any other would tell the margin."""
    appraisals = copy.deepcopy(found["appraisals"])
    for appraisal in appraisals.values():
        utility, appraisal["event_utility"] = appraisal["event_utility"], None
        if utility and found.get("stated_premium") is not None:
            own = {"value": utility["parties"]["insured"]["value"]}
            appraisal["event_utility"] = {"parties": {"insured": own}}
    return found | {
        "appraisals": appraisals,
        "recommendation": None,
        "findings": shareable(found["findings"]),
    }
