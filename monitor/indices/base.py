"""What settlement asks of an index: a number for each day, its bounds and its coverage."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, ClassVar, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from monitor.days import shift
from monitor.grid import Floats
from monitor.model.coverage import CoverageRule

Figures = Mapping[str, float | None]
Response = Callable[[Floats], Floats]  # from amounts of rain in mm to values of an index


class Covariate(Protocol):
    """A user's own series. It has a value for each month if `lag_months` is set, else each day."""

    @property
    def name(self) -> str: ...

    @property
    def lag_months(self) -> int | None: ...

    def source_day(self, day: date) -> date:
        """The date whose value is read for `day`."""


class Need(NamedTuple):
    """Days that an index reads. `series` is a covariate's name, or None for the rain."""

    series: str | None
    first: date
    last: date


@dataclass(frozen=True, eq=False)
class IndexInputs:
    """Consecutive days from `first_day`, with NaN for missing.

    `rain_mm` has a row a day and a column a cell. `series` has, for each covariate, the value that
    each row's day reads. Where a fallback only fills gaps, `first_source` has the rain that leads.
    """

    first_day: date
    rain_mm: NDArray[np.float32]
    cell_weights: Floats
    min_coverage: float
    series: Mapping[str, Floats]
    coverage: CoverageRule = "cells"
    first_source: "IndexInputs | None" = None

    @property
    def last_day(self) -> date:
        return shift(self.first_day, len(self.rain_mm) - 1)


@dataclass(frozen=True, eq=False)
class IndexValues:
    """One of each for every row of the inputs.

    Whatever the gaps hold, the index is from `least` to `most`. With enough data the two are
    equal, and without a covariate `least` is NaN. `details` are the steps from the rain to
    `least`, and `measured` describes the rain that there is. Both are named as the columns of
    `decision_history`.
    """

    least: Floats
    most: Floats
    complete: NDArray[np.bool_]
    coverage: Floats
    details: Mapping[str, Floats]
    measured: Mapping[str, Floats]

    @property
    def value(self) -> Floats:
        """NaN where too much is missing."""
        return np.where(self.complete, self.least, np.nan)


class Index(Protocol):
    """A frozen value. Stored decisions depend on its arithmetic, which must never change."""

    kind: ClassVar[str]
    heading: ClassVar[str]  # of its paragraph in `explain`

    @property
    def unit(self) -> str: ...

    @property
    def noun(self) -> str:
        """As in "the loss probability was 0.4"."""

    @property
    def scale(self) -> str:
        """Values of two indices can be set against the same tiers only if this is equal."""

    @property
    def window_days(self) -> int:
        """How many days of rain, up to and including a day, its decision reads."""

    @property
    def core_days(self) -> int:
        """How many of those, from the newest back, `explain` lists and final settlement awaits."""

    @property
    def covariates(self) -> Sequence[Covariate]: ...

    def unit_on(self, day: date) -> str:
        """Of that day's decision."""

    def decided_under(self, day: date) -> date | None:
        """The day whose decision is due when this one has passed: itself, or its phase's first."""

    def needs(self, day: date) -> list[Need]:
        """What the day's value reads: the rain first, and then each covariate."""

    def readers(self, series: str | None, day: date) -> list[date]:
        """The reverse of `needs`: the days whose values read this day of a series."""

    def evaluate(self, inputs: IndexInputs) -> IndexValues:
        """A decision's values are in the row of the last day that it reads."""

    def response(self, inputs: IndexInputs, days: int) -> Response | None:
        """The last day's `least`, were the last `days` rows, now 0 mm, evenly wet.

        None if no day has a threshold of its own.
        """

    def term_lines(self, fitted_through: date | None) -> dict[str, str]:
        """How the term sheet names it. Two indices with the same lines are the same."""

    def falls_with_rain(self) -> str | None:
        """Why more rain could lower the index; None if it never can."""

    def describe(self) -> list[str]:
        """The formula, for the term sheet."""

    def parameters(self) -> dict[str, Any]:
        """All that tells this index from another of its kind, as JSON."""

    def parts(self, inputs: IndexInputs) -> Sequence[object]:
        """What the last day's value is made of, for the JSON of `explain`."""

    def explain(self, inputs: IndexInputs, value: float, threshold: float, figures: Figures) -> str:
        """How the last day came to its value. `figures` are its `details` and `measured`."""

    def to_dict(self) -> dict[str, Any]:
        """The keys that it adds to an agreement, from which `index_from_dict` makes it again."""
