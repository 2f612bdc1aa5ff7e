"""From stored rain to decisions, payouts and their alerts."""
