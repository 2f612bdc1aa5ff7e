"""The read-only pages, API and metrics, and the report."""
