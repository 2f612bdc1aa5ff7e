"""Small tables written to a real file and read back."""

import csv

from monitor.config.table import TableSettings
from monitor.tables import read_table


def column_of(folder, cells, where=None, **settings):
    """A table whose column `x` holds these cells, from row 2."""
    path = folder / "t.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=";").writerows([("n", "x"), *enumerate(cells)])
    return read_table(path, TableSettings(**settings), where=where)
