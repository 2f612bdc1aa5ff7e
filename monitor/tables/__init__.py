"""The one place that reads users' tables: CSV, TSV and xlsx, as people really save them."""

from monitor.tables.reading import read_table
from monitor.tables.table import Table

__all__ = ["Table", "read_table"]
