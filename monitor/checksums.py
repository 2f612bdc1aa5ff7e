"""How to tell that a file has changed."""

import hashlib
from functools import lru_cache
from pathlib import Path


def file_state(path: Path) -> tuple[int, ...]:
    """It changes whenever the file does, even if a copy keeps its size and date."""
    state = path.stat()
    return state.st_size, state.st_mtime_ns, state.st_ctime_ns, state.st_ino


def file_checksum(path: Path) -> str:
    """The SHA-256 of a file, which is read again only when its state changes."""
    return _checksum(path.absolute(), file_state(path))


@lru_cache(maxsize=4096)
def _checksum(path: Path, _state: object) -> str:
    return sha256(path)


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
