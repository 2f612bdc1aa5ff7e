"""One line an action, as text or JSON. Each line starts with a stable key such as `payout.made`."""

import json
import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime

_logger = logging.getLogger("monitor")


def debug(key: str, **fields: object) -> None:
    _logger.debug(key, extra={"fields": fields})


def info(key: str, **fields: object) -> None:
    _logger.info(key, extra={"fields": fields})


def warning(key: str, **fields: object) -> None:
    _logger.warning(key, extra={"fields": fields})


def error(key: str, **fields: object) -> None:
    _logger.error(key, extra={"fields": fields})


class Trouble:
    """A failure that may last: each problem is logged once, and so is the end of them all."""

    def __init__(self, subject: str, **fields: object) -> None:
        self._subject, self._fields = subject, fields
        self._told: set[str] = set()

    @property
    def stands(self) -> bool:
        return bool(self._told)

    def failed(self, problem: str) -> None:
        if problem not in self._told:
            self._told.add(problem)
            error(f"{self._subject}.failed", **self._fields, problem=problem)

    def mended(self) -> None:
        if self._told:
            self._told.clear()
            info(f"{self._subject}.mended", **self._fields)


class _Lines(logging.Handler):
    def __init__(self, as_json: bool) -> None:
        super().__init__()
        self._as_json = as_json

    def emit(self, record: logging.LogRecord) -> None:
        time = datetime.fromtimestamp(record.created, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        level, key = record.levelname.lower(), record.getMessage()
        fields: dict[str, object] = getattr(record, "fields", {})
        if self._as_json:
            line = json.dumps({"time": time, "level": level, "action": key, **fields}, default=str)
        else:
            pairs = [f"{name}={_quoted(value)}" for name, value in fields.items()]
            line = " ".join([time, level, key, *pairs])
        try:
            # One write, so that a child process's line cannot land inside ours.
            print(f"{line}\n", end="", file=sys.stderr, flush=True)
        except (OSError, ValueError):
            return  # A full disk or a closed pipe must not stop a payout.


class _Remarks(logging.Handler):
    def __init__(self, tell: Callable[[str], None]) -> None:
        super().__init__()
        self._tell = tell

    def emit(self, record: logging.LogRecord) -> None:
        if remark := getattr(record, "fields", {}).get("remark"):
            self._tell(remark)


def _quoted(value: object) -> str:
    text = str(value)
    plain = text and text.isprintable() and " " not in text and '"' not in text
    return text if plain else json.dumps(text, ensure_ascii=False)


def configure(*, as_json: bool = False, level: int = logging.INFO) -> None:
    """Send our lines to standard error, and silence libraries, whose lines may hold secrets."""
    _send_to(_Lines(as_json), level)


def remarks_only() -> None:
    """For commands other than the daemon, whose users want a sentence and not a log."""
    _send_to(_Remarks(lambda remark: print(f"Note: {remark}", file=sys.stderr)), logging.INFO)


@contextmanager
def collected_remarks() -> Iterator[list[str]]:
    """For callers from Python, who have their own logging."""
    remarks: list[str] = []
    handler = _Remarks(remarks.append)
    _logger.addHandler(handler)
    try:
        yield remarks
    finally:
        _logger.removeHandler(handler)


def _send_to(handler: logging.Handler, level: int) -> None:
    _logger.handlers = [handler]
    _logger.setLevel(level)
    _logger.propagate = False
    logging.getLogger().addHandler(logging.NullHandler())
    logging.captureWarnings(True)
