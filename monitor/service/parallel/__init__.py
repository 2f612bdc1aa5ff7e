"""Spreading long work over cores or a cluster."""
