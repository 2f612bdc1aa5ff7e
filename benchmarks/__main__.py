"""`python -m benchmarks [GROUP ...]` prints one row for each measurement. It needs Linux."""

import os
import sys
import tempfile
from importlib import import_module
from pathlib import Path

from benchmarks.harness import DATA

GROUPS = ["fitting", "continent", "backfill", "history", "startup", "memory", "scaling"]


def main(groups: list[str]) -> None:
    if unknown := set(groups) - set(GROUPS):
        sys.exit(f"No such group: {', '.join(unknown)}. Choose from: {', '.join(GROUPS)}.")
    if not DATA.is_dir():
        sys.exit(f"The benchmarks need the real data in {DATA}.")
    os.environ.pop("MONITOR_DATABASE", None)
    print("| Work | Ours | Baseline | Ratio | Target | Met |\n|---|---|---|---|---|---|")
    for group in groups or GROUPS:
        with tempfile.TemporaryDirectory() as folder:
            for row in import_module(f"benchmarks.{group}").rows(Path(folder)):
                cells = [row.work, row.ours, row.baseline, row.ratio, row.target]
                print(f"| {' | '.join(cells)} | {'yes' if row.met else 'NO'} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
