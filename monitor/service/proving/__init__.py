"""Showing that a decision was right: in words, by audit, and by evidence."""
