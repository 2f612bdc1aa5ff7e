"""Whole commands, against Python importing only what they cannot do without."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.harness import DATA, Row, Run, compare
from tests.support.site import Site, reference

MONITOR = str(Path(sys.executable).with_name("monitor"))
REPEATS = 15

# A child's peak memory starts at its parent's, so a small parent starts and measures it.
_MEASURE = """
import os, sys, time
started = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ), 0)
print(time.perf_counter() - started, usage.ru_maxrss / 1024)
sys.exit(os.waitstatus_to_exitcode(status))
"""


def command(folder: Path, *arguments: object) -> Run:
    """The answer is what it printed."""
    launcher = [sys.executable, "-S", "-c", _MEASURE, *map(str, arguments)]
    ran = subprocess.run(launcher, cwd=folder, capture_output=True, text=True, check=True)
    *printed, figures = ran.stdout.splitlines()
    seconds, peak_mb = map(float, figures.split())
    return Run(seconds, "\n".join(printed), peak_mb)


def rows(folder: Path) -> Iterator[Row]:
    site = Site(folder, reference(DATA))
    site.agree()
    site.cycle(through="2016-10-10")
    for arguments, imports, expected in (
        (["--help"], "click", "Usage: monitor"),
        (["decisions", "dr"], "click, pydantic, sqlalchemy", "0.945827"),
    ):
        pairs = [
            (
                command(folder, MONITOR, *arguments),
                command(folder, sys.executable, "-c", f"import {imports}"),
            )
            for _ in range(REPEATS)
        ]
        work = f"`monitor {' '.join(arguments)}`"
        yield compare(work, pairs, lambda printed, _, text=expected: text in printed, at_most=2)
