"""Values that are not rain: impossible ones, a stuck feed's, and those written too early.

None of them is stored, so their days are missing, and are decided when real rain comes.
"""

from collections.abc import Iterable
from datetime import datetime, timedelta
from functools import lru_cache
from itertools import takewhile

import numpy as np

MOST_REPEATS = 5
_CLOCK_IS_WRONG = timedelta(days=2 * 365)
_REPEATS_MATTER_FROM_MM = 5  # Real records do repeat small values.


def was_written_early(
    ended_at: datetime, file_time: datetime | None, first_seen_at: datetime, now: datetime
) -> bool:
    """Whether a value was there before its step had ended, and so is no observation."""
    moments = [now]
    if file_time:
        moments.append(file_time)
    # A file that was years ahead of our clock shows that the clock was wrong, and not the rain.
    if file_time is None or file_time - first_seen_at < _CLOCK_IS_WRONG:
        moments.append(first_seen_at)
    return min(moments) < ended_at


@lru_cache(maxsize=256)
def could_be_stuck(packed: bytes) -> bool:
    return bool(np.nanmean(np.frombuffer(packed, dtype="<f4")) >= _REPEATS_MATTER_FROM_MM)


def is_stuck(packed: bytes, before: Iterable[set[bytes]], after: Iterable[set[bytes]]) -> bool:
    """Whether a day's grid would be the sixth identical one running.

    `before` and `after` hold every grid of the other stored days, nearest day first. No missing or
    corrected day breaks a run, or a feed that stays stuck would pay again after each.
    """
    repeats = sum(
        len(list(takewhile(lambda grids: packed in grids, side))) for side in (before, after)
    )
    return repeats >= MOST_REPEATS and could_be_stuck(packed)
