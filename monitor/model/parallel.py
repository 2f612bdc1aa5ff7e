"""Work that the caller may spread over processes or a cluster, with the same results."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

T = TypeVar("T")

# Like the built-in `map`: a picklable function and picklable items, with the results in order.
Mapper = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]
# Told how many items are done, and how many there are.
Progress = Callable[[int, int], object]


def run_each(
    function: Callable[[Any], T], items: Sequence[Any], mapper: Mapper, progress: Progress | None
) -> list[T]:
    results = []
    for result in mapper(function, items):
        results.append(result)
        if progress:
            progress(len(results), len(items))
    return results
