"""A page of panels, saved to a file with no screen."""

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from monitor import extras
from monitor.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

RECORD_COLOUR = "0.3"

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00"]
_FORMATS = (".png", ".svg", ".pdf")


def check(path: Path) -> None:
    """Refuse a plot that cannot be written, before any work is done for it."""
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"--plot {path}: end the name in one of {', '.join(_FORMATS)}.")
    if not path.parent.is_dir():
        raise InputError(f"--plot {path}: the folder {path.parent} does not exist. Create it.")
    extras.require("matplotlib", extra="plots", purpose="--plot")


@contextmanager
def panels(path: Path, title: str, count: int) -> Iterator[list["Axes"]]:
    check(path)
    import matplotlib.style
    from matplotlib.figure import Figure

    columns = 2 if count == 4 else min(count, 3)
    rows = math.ceil(count / columns)
    # Dollar signs in a user's names are not mathematics.
    style: dict[str, Any] = {"text.parse_math": False, "axes.grid": True, "grid.alpha": 0.25}
    style |= {"axes.prop_cycle": f"cycler(color={_COLOURS})"}
    style |= {"axes.spines.top": False, "axes.spines.right": False, "axes.axisbelow": True}
    with matplotlib.style.context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(max(5 * columns, 7), 3.8 * rows + 0.4), layout="constrained")
        figure.suptitle(title)
        axes = [figure.add_subplot(rows, columns, number + 1) for number in range(count)]
        yield axes
        for panel in axes:
            _finish(panel)
        figure.savefig(path, dpi=120)


def whole_years(panel: "Axes") -> None:
    from matplotlib.ticker import MaxNLocator

    panel.xaxis.set_major_locator(MaxNLocator(nbins=6, integer=True))


def _finish(panel: "Axes") -> None:
    from matplotlib.ticker import LogLocator, NullFormatter

    for axis in (panel.xaxis, panel.yaxis):
        axis.set_major_formatter(lambda x, _: f"{x:,.10g}" if abs(x) >= 1e4 else f"{x:.6g}")
        axis.set_minor_formatter(NullFormatter())
    if panel.get_xscale() == "log":
        low, high = panel.get_xlim()
        panel.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 500 * low else (1,)))
    if panel.get_legend_handles_labels()[0]:
        panel.legend(fontsize="small")
