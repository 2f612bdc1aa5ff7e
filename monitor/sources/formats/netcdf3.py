"""The length that a NetCDF 3 header promises. The library reads a file cut short as zeros."""

import io
import math

from monitor.sources.formats.content import Content, Unreadable, opened

_TYPE_BYTES = (0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8)
_CUT_SHORT = "it is cut short or only partly written. Copy or download it again"


def is_netcdf3(content: Content) -> bool:
    with opened(content) as file:
        return file.read(3) == b"CDF"


def check_length(content: Content) -> None:
    with opened(content) as file:
        if _Header(file).promised_bytes() > file.seek(0, io.SEEK_END):
            raise Unreadable(_CUT_SHORT)


class _Header:
    """Follows Unidata's "NetCDF File Format Specifications", for CDF-1, CDF-2 and CDF-5."""

    def __init__(self, file: io.BufferedIOBase) -> None:
        self._file = file
        version = file.read(4)[3]
        self._count_bytes = 8 if version == 5 else 4
        self._offset_bytes = 4 if version == 1 else 8

    def promised_bytes(self) -> int:
        records = self._count()
        lengths = [self._dimension() for _ in self._list()]
        self._skip_attributes()
        variables = [self._variable(lengths) for _ in self._list()]
        slabs = [size for _, size, in_records in variables if in_records]
        record_bytes = slabs[0] if len(slabs) == 1 else sum(map(_padded, slabs))
        ends = (
            begin + size + ((records - 1) * record_bytes if in_records else 0)
            for begin, size, in_records in variables
        )
        return max(ends, default=0)

    def _dimension(self) -> int:
        self._skip(self._count())
        return self._count()

    def _variable(self, lengths: list[int]) -> tuple[int, int, bool]:
        """Where it begins, its bytes (in one record, if it has records), and whether it has."""
        self._skip(self._count())
        shape = [lengths[self._count()] for _ in range(self._count())]
        self._skip_attributes()
        size = _TYPE_BYTES[self._number(4)] * math.prod(filter(None, shape))
        self._count()
        return self._number(self._offset_bytes), size, 0 in shape

    def _skip_attributes(self) -> None:
        for _ in self._list():
            self._skip(self._count())
            self._skip(_TYPE_BYTES[self._number(4)] * self._count())

    def _list(self) -> range:
        self._number(4)
        return range(self._count())

    def _skip(self, size: int) -> None:
        self._file.seek(_padded(size), io.SEEK_CUR)

    def _count(self) -> int:
        return self._number(self._count_bytes)

    def _number(self, size: int) -> int:
        if len(data := self._file.read(size)) < size:
            raise Unreadable(_CUT_SHORT)
        return int.from_bytes(data)


def _padded(size: int) -> int:
    return size + -size % 4
