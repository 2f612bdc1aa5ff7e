"""How a trigger does in years that it has not seen, and what it is worth to each party."""

from monitor.verification.drift import Drift, track
from monitor.verification.folds import Recipe
from monitor.verification.history import History, look
from monitor.verification.rain_trigger import RainTrigger
from monitor.verification.result import Verification
from monitor.verification.utility import Expenses, Party
from monitor.verification.whole import verify

__all__ = [
    "Drift",
    "Expenses",
    "History",
    "Party",
    "RainTrigger",
    "Recipe",
    "Verification",
    "look",
    "track",
    "verify",
]
