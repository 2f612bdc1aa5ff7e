"""What a file really is, by its first bytes."""

import gzip
import io
import zlib
from pathlib import Path
from typing import Literal

from monitor.errors import InputError

# A global CHIRPS day, the largest that providers compress, unpacks to 69 MB.
MAX_DECOMPRESSED_BYTES = 512 * 2**20

Content = Path | bytes
Format = Literal["NetCDF", "GeoTIFF"]

_MAGIC: dict[Format, tuple[bytes, ...]] = {
    "NetCDF": (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF\r\n\x1a\n"),
    "GeoTIFF": (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"),
}
_LOOKALIKES = {
    (b"<",): "it is a web page, not data. Download it again",
    (b"{", b"["): "it is JSON, not a grid of rain. Download it again",
    (b"PK\x03\x04",): "it is a zip archive. Unpack it",
    (b"GRIB",): "it is GRIB. Download it as NetCDF, or convert it",
    (b"\x0e\x03\x13\x01",): "it is HDF4. Download it as NetCDF, or convert it",
}


class Unreadable(InputError):
    """Content that cannot be read as rain. The message has no address and no full stop."""


def opened(content: Content) -> io.BufferedIOBase:
    return io.BytesIO(content) if isinstance(content, bytes) else content.open("rb")


def identify(content: Content) -> Format:
    """The format of the content, gzipped or not."""
    head = _unzipped(content, 64) if _is_gzip(content) else _head(content)
    for name, magic in _MAGIC.items():
        if head.startswith(magic):
            return name
    if not head:
        raise Unreadable("it is empty. Copy or download it again")
    for magic, reason in _LOOKALIKES.items():
        if head.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(magic):
            raise Unreadable(reason)
    raise Unreadable("it is not NetCDF, HDF5 or GeoTIFF. Copy or download it again")


def unpacked(content: Content, expected: Format) -> Content:
    """The content, decompressed if it is gzipped. Refuses any other format than that expected."""
    if (found := identify(content)) != expected:
        raise Unreadable(f"it is {found}, not {expected}")
    if not _is_gzip(content):
        return content
    whole = _unzipped(content, MAX_DECOMPRESSED_BYTES + 1)
    if len(whole) > MAX_DECOMPRESSED_BYTES:
        limit_mb = MAX_DECOMPRESSED_BYTES // 2**20
        raise Unreadable(f"it unpacks to more than the limit of {limit_mb} MB. Unpack it first")
    return whole


def damaged(error: BaseException) -> Unreadable:
    """The refusal for an error from the system or from a format's library."""
    detail = str(getattr(error, "strerror", None) or error.__cause__ or error).rstrip(".")
    if isinstance(error, FileNotFoundError | IsADirectoryError):
        return Unreadable(f"it cannot be opened ({detail})")
    if isinstance(error, PermissionError):
        return Unreadable(f"it cannot be opened ({detail}). Let this user read it")
    return Unreadable(f"it is damaged or only partly written ({detail}). Copy or download it again")


def _head(content: Content) -> bytes:
    try:
        with opened(content) as file:
            return file.read(64)
    except OSError as error:
        raise damaged(error) from None


def _is_gzip(content: Content) -> bool:
    return _head(content).startswith(b"\x1f\x8b")


def _unzipped(content: Content, most_bytes: int) -> bytes:
    whole = io.BytesIO()
    try:
        with opened(content) as file, gzip.open(file) as stream:
            while piece := stream.read(min(2**22, most_bytes - whole.tell())):
                whole.write(piece)
    except (OSError, EOFError, zlib.error) as error:
        raise damaged(error) from None
    return whole.getvalue()
