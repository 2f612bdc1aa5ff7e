"""Fit, verify and back-test a cover from data in memory. See docs/python.md."""

from monitor.notebook.study import Study

__all__ = ["Study"]
