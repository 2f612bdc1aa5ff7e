"""Telling long work from hung work: long work keeps committing."""

import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")


class Pulse:
    """When each watched thread last got something done. It is real time, never the test clock."""

    def __init__(self, hung_after_seconds: float = 3600) -> None:
        self.hung_after_seconds = hung_after_seconds
        self._beats: dict[int, tuple[str, float]] = {}

    @contextmanager
    def watching(self, work: str) -> Iterator[None]:
        self._beats[threading.get_ident()] = work, time.monotonic()
        try:
            yield
        finally:
            del self._beats[threading.get_ident()]

    def beat(self) -> None:
        if watched := self._beats.get(threading.get_ident()):
            self._beats[threading.get_ident()] = watched[0], time.monotonic()

    def hung(self) -> list[str]:
        oldest = time.monotonic() - self.hung_after_seconds
        return sorted(work for work, moment in self._beats.copy().values() if moment < oldest)


def in_background(work: Callable[[], T]) -> Future[T]:
    """On a daemon thread, because a pool's thread that hangs keeps the process from exiting."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future
