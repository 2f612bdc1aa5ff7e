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
    """With no party's expense or gain but the insured's."""
    appraisals = copy.deepcopy(found["appraisals"])
    for appraisal in appraisals.values():
        if utility := appraisal["event_utility"]:
            utility["parties"] = {"insured": utility["parties"]["insured"]}
    return found | {
        "appraisals": appraisals,
        "recommendation": None,
        "findings": shareable(found["findings"]),
    }
