"""Fitting, verifying and pricing a programme on its stored rain."""
