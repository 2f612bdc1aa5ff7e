"""Only those tiles of a cloud-optimised GeoTIFF that hold the points, by range requests."""

from dataclasses import dataclass

import numpy as np

from monitor.grid import Indices, Points
from monitor.sources.formats.content import Unreadable
from monitor.sources.formats.geotiff import open_geotiff
from monitor.sources.providers.client import Client, file_size
from monitor.sources.providers.grids import check_extent
from monitor.sources.providers.transfer import BadReply, Reply

HEADER_BYTES = 16_384

_FRAME_BYTES = 4  # GDAL writes, and checks, a word before and after each tile
_GAP_WORTH_READING_BYTES = 65_536  # cheaper than another request


@dataclass(frozen=True, eq=False)
class Tiles:
    content: bytes  # the file, with zeros where nothing was downloaded
    pieces: list[bytes]  # what was downloaded
    groups: list[Indices]  # the points in each tile; any other window would run into the zeros


def fetch_tiles(
    client: Client, address: str, head: Reply, points: Points, most_bytes: int
) -> Tiles:
    """`head` is the answer to a request for the first HEADER_BYTES."""
    size = file_size(head)
    if size is None or size > most_bytes:
        raise BadReply(f"its size is not given, or is over the limit of {most_bytes / 1e6:.0f} MB")
    header = head.body.ljust(size, b"\0")
    try:
        ranges, groups = _locate(header, points)
    except Unreadable:
        ranges, groups = [(0, size)], [np.arange(len(points))]  # Its directory is further in.
    if any(stop > size for _, stop in ranges):
        raise BadReply("it is cut short")
    content, pieces = bytearray(header), [head.body]
    for start, stop in _merged(ranges, size):
        reply = client.get(address, part=(start, stop))
        found = reply.status, reply.validator, file_size(reply), len(reply.body)
        if found != (206, head.validator, size, stop - start):
            raise BadReply("it changed while it was being read")
        content[start:stop] = reply.body
        pieces.append(reply.body)
    return Tiles(bytes(content), pieces, groups)


def _locate(header: bytes, points: Points) -> tuple[list[tuple[int, int]], list[Indices]]:
    """The bytes of each tile that is needed, and the points in it."""
    import rasterio

    with open_geotiff(header) as cube:
        check_extent(cube.grid, points)
        rows, columns = cube.grid.locate(points)
    ranges, groups = [], []
    try:
        with rasterio.MemoryFile(header) as file, file.open(driver="GTiff") as image:
            height, width = image.block_shapes[0]
            tiles = rows // height * image.width + columns // width
            for tile in np.unique(tiles):
                down, across = divmod(int(tile), image.width)
                start, length = (
                    int(image.get_tag_item(f"BLOCK_{what}_{across}_{down}", "TIFF", bidx=1) or 0)
                    for what in ("OFFSET", "SIZE")
                )
                if not (start and length):
                    raise Unreadable("its header does not list its tiles")
                ranges.append((start, start + length))
                groups.append(np.flatnonzero(tiles == tile))
    except rasterio.errors.RasterioError:
        raise Unreadable("its header is damaged") from None
    return ranges, groups


def _merged(ranges: list[tuple[int, int]], size: int) -> list[tuple[int, int]]:
    merged: list[tuple[int, int]] = []
    for start, stop in sorted(ranges):
        near = merged and start - merged[-1][1] <= _GAP_WORTH_READING_BYTES
        first = merged.pop()[0] if near else max(0, start - _FRAME_BYTES)
        merged.append((first, min(size, stop + _FRAME_BYTES)))
    return merged
