"""Runs two sides in turn, each in a fresh process, and compares their answers and their times."""

import statistics
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any

DATA = Path(__file__).parents[2] / "shared" / "data"


@dataclass(frozen=True)
class Run:
    seconds: float
    answer: Any
    peak_mb: float


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    baseline: str
    ratio: str
    target: str
    met: bool


def timed(work: Callable[..., Any], *arguments: Any) -> Run:
    started = time.perf_counter()
    answer = work(*arguments)
    return Run(time.perf_counter() - started, answer, memory_mb("self", "VmHWM"))


def memory_mb(process: int | str, field: str) -> float:
    """Resident memory: `VmRSS` now, or `VmHWM` at its peak."""
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1024


def apart(side: Callable[..., Any], *arguments: Any) -> Any:
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(side, *arguments).result()


def compare(
    work: str,
    pairs: list[tuple[Run, Run]],
    agree: Callable[[Any, Any], bool],
    *,
    faster: float | None = None,
    at_most: float | None = None,
    memory_too: bool = False,
) -> Row:
    """`pairs` are ours and the baseline. The ratio is the median of the pairs' ratios."""
    for ours, baseline in pairs:
        if not agree(ours.answer, baseline.answer):
            raise SystemExit(
                f"{work}: the answers differ: {ours.answer!r:.300} and {baseline.answer!r:.300}"
            )
    ratio = statistics.median(ours.seconds / baseline.seconds for ours, baseline in pairs)
    sides = [_describe(runs) for runs in zip(*pairs, strict=True)]
    if faster is not None:
        return Row(
            work, *sides, f"{1 / ratio:.1f}x faster", f"{faster:g}x faster", 1 / ratio >= faster
        )
    assert at_most is not None
    text, worst = f"{ratio:.2f}x as long", ratio
    if memory_too:
        memory = statistics.median(ours.peak_mb / baseline.peak_mb for ours, baseline in pairs)
        text, worst = f"{text}, {memory:.1f}x memory", max(ratio, memory)
    return Row(work, *sides, text, f"at most {at_most:g}x", worst <= at_most)


def _describe(runs: tuple[Run, ...]) -> str:
    seconds = statistics.median(run.seconds for run in runs)
    shown = f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"
    return f"{shown}, {max(run.peak_mb for run in runs):.0f} MB"
