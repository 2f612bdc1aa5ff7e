"""When a day is near its threshold. The watch alert and the overview go by the same rule."""

from monitor.config.file import Config
from monitor.phrases import PROBABILITY
from monitor.sides import side

WATCH_SHARE = 0.75  # of the threshold, where a programme sets no watch_above
RECENT_DAYS = 7  # beyond the source's own delay


def chosen_levels(config: Config, name: str) -> dict[str, float]:
    """`watch_above`, by the scale of the file's index, which may not be the agreed one."""
    programme = config.programmes.get(name)
    if programme is None or not programme.watch_above:
        return {}
    index = side(name, programme).index
    return {index.scale if index else PROBABILITY: programme.watch_above}


def watch_level(threshold: float, chosen: float | None) -> float:
    return min(chosen or WATCH_SHARE * threshold, threshold)
