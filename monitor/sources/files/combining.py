"""One day's rain from the pieces that files hold of it: whole days, tiles or hours."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from monitor.errors import InputError
from monitor.grid import Points
from monitor.sources.formats.units import DAY_SECONDS, day_total

MAX_DAY_MM = 5000  # The wettest day on record had 1,825 mm (La Reunion, 1966).

_AGREEMENT_MM = 0.01  # Overlapping downloads are packed differently.


@dataclass(frozen=True, eq=False)
class Piece:
    address: str
    start: int
    seconds: int
    rain_mm: NDArray[np.float32]


def combine(pieces: list[Piece], points: Points) -> NDArray[np.float32] | None:
    """The day's total, or None while some of its steps are in no file."""
    days = []
    ordered = sorted(pieces, key=lambda piece: (-piece.seconds, piece.start))
    for seconds, alike in groupby(ordered, key=lambda piece: piece.seconds):
        steps = [list(same) for _, same in groupby(alike, key=lambda piece: piece.start)]
        if len(steps) * seconds == DAY_SECONDS:
            total_mm = day_total(np.array([_merged(same, points) for same in steps]), seconds)
            days.append(Piece(steps[-1][0].address, 0, DAY_SECONDS, total_mm))
    if not days:
        return None
    rain_mm = _merged(days, points)
    if (too_wet := rain_mm > MAX_DAY_MM).any():
        at = int(too_wet.argmax())
        raise InputError(
            f"{days[0].address}: {rain_mm[at]:.6g} mm in a day at {_place(points, at)} cannot be "
            "rain. Set units, or set missing_value if the number stands for no data"
        )
    return rain_mm


def _merged(pieces: list[Piece], points: Points) -> NDArray[np.float32]:
    rain_mm = pieces[0].rain_mm
    for piece in pieces[1:]:
        if (differ := np.abs(rain_mm - piece.rain_mm) > _AGREEMENT_MM).any():
            at = int(differ.argmax())
            other = next(earlier for earlier in pieces if earlier.rain_mm[at] == rain_mm[at])
            raise InputError(
                f"{other.address} and {piece.address} disagree at {_place(points, at)}: "
                f"{rain_mm[at]:.6g} and {piece.rain_mm[at]:.6g} mm. Remove the wrong one, or move "
                "the early one to preliminary_path"
            )
        rain_mm = np.where(np.isnan(rain_mm), piece.rain_mm, rain_mm)
    return rain_mm


def _place(points: Points, at: int) -> str:
    return f"latitude {points.lat[at]:g}, longitude {points.lon[at]:g}"
