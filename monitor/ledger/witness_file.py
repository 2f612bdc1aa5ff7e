"""The witness file: a line that names its store, and then a line of JSON for each row."""

import json
import os
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property, lru_cache
from pathlib import Path

from monitor.errors import MonitorError
from monitor.jsonable import canonical
from monitor.store import ledger
from monitor.store.ledger import Row

FORMAT, FORMAT_VERSION = "trigger-monitor-witness", 1

# For each kind of row, the columns that tell one from another. Only people's decisions are copied.
IDENTITY = {
    "agreement": ("programme", "agreement"),
    "ending": ("programme", "last_day", "created_at"),
    "decision": ("programme", "day", "decided_at", "outcome", "manual_amount", "reason"),
    "payout": ("programme", "payout_id", "amount"),
    "transfer": ("programme", "payout_id"),
    "record": ("programme", "content"),
}
EVENT_DAY = "event_day"  # no row of the ledger, but the fact that a day is in an event

Key = tuple[object, ...]


def key_of(kind: str, row: Row) -> Key:
    names = ("programme", "day") if kind == EVENT_DAY else IDENTITY[kind]
    return (kind, *(row[name] for name in names))


@dataclass(frozen=True, eq=False)
class Witness:
    """`store` is the hash of the store's first ledger row, which every copy of it shares."""

    store: str
    rows: dict[Key, tuple[str, Row]]  # with their kinds, in the order written
    damaged_lines: int

    @cached_property
    def payouts(self) -> list[Row]:
        return [row for kind, row in self.rows.values() if kind == "payout"]

    @cached_property
    def readings(self) -> dict[str, list[Row]]:
        """The records of how each agreement of format 1 reads its files."""
        found: dict[str, list[Row]] = {}
        for kind, row in self.rows.values():
            if kind == "record":
                found.setdefault(json.loads(row["content"])["agreement"], []).append(row)
        return found

    @cached_property
    def voided(self) -> set[str]:
        return {row["reverses"] for row in self.payouts if row["reverses"]}

    @cached_property
    def transferred(self) -> set[str]:
        return {row["payout_id"] for kind, row in self.rows.values() if kind == "transfer"}


def read(path: Path) -> Witness | None:
    """None if there is none yet."""
    try:
        state = path.stat()
        return _parse(path, (state.st_ino, state.st_size, state.st_ctime_ns))
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise MonitorError(f"The witness {path} cannot be read: {error.strerror}.") from None


@lru_cache(maxsize=2)
def _parse(path: Path, _state: tuple[int, ...]) -> Witness | None:
    heading, *lines = path.read_bytes().splitlines() or [b""]
    if not heading and not lines:
        return None
    try:
        facts = json.loads(heading)
        store, known = facts["store"], (facts["format"], facts["format_version"])
    except (LookupError, TypeError, ValueError):
        known = None
    if known != (FORMAT, FORMAT_VERSION):
        raise MonitorError(f"{path} is not a witness that this program can read.")
    rows, damaged = {}, 0
    for line in filter(bytes.strip, lines):
        try:
            entry = json.loads(line)
            if "format" not in entry:  # Two daemons may both have begun the file.
                kind, row = entry["kind"], ledger.from_json(entry["row"])
                rows[key_of(kind, row)] = kind, row
        except (AttributeError, LookupError, TypeError, ValueError):
            damaged += 1
    return Witness(store, rows, damaged)


def append(path: Path, store: str, rows: list[tuple[str, Row]]) -> None:
    """Returns once the rows are on disk. It starts a new line, in case a crash cut the last."""
    lines = [canonical({"kind": kind, "row": row}) for kind, row in rows]
    try:
        with path.open("a+b", buffering=0) as file:
            if file.seek(0, os.SEEK_END) == 0:
                heading = {"format": FORMAT, "format_version": FORMAT_VERSION, "store": store}
                lines.insert(0, canonical(heading))
            else:
                file.seek(-1, os.SEEK_END)
                if file.read(1) != b"\n":
                    lines.insert(0, "")
            text = "".join(f"{line}\n" for line in lines).encode()
            while text:
                text = text[file.write(text) :]
            os.fsync(file.fileno())
    except OSError as error:
        raise MonitorError(f"The witness {path} cannot be written: {error.strerror}.") from None


def set_aside(path: Path, now: datetime) -> Path:
    """Gives its new name."""
    aside = path.with_name(f"{path.name}.{now:%Y%m%dT%H%M%S}.old")
    while aside.exists():
        aside = aside.with_name(f"{aside.name}.old")
    return path.rename(aside)
