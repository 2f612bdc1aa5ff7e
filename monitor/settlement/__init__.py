"""When a day triggers, which event it belongs to, and what is paid. Money is in minor units."""

from monitor.settlement.backtest import SettledEvent, backtest
from monitor.settlement.book import Book
from monitor.settlement.entries import DayOutcome, Entry, Note, Outcome, Payout
from monitor.settlement.terms import Cover, Schedule, Terms, Tier

__all__ = [
    "Book",
    "Cover",
    "DayOutcome",
    "Entry",
    "Note",
    "Outcome",
    "Payout",
    "Schedule",
    "SettledEvent",
    "Terms",
    "Tier",
    "backtest",
]
