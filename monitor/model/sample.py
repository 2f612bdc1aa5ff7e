"""What a fit is given: a region's history, and the form of model to fit to it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import NDArray

from monitor.days import runs, shift
from monitor.errors import InputError
from monitor.model import checks
from monitor.model.assessment import Assessment, Rain, assess
from monitor.model.fading import is_fading
from monitor.model.parameters import Model, SeriesTerm, distinct
from monitor.model.terms import Floats, Series

# No form that can be fitted reads more days of rain than this.
LONGEST_WINDOW_DAYS = 60

_EXTRAS = ("wetness", "trend", "season")


@dataclass(frozen=True, eq=False)
class Sample:
    """Rain as `assess` takes it, and a `loss` a row: 1, 0, or NaN outside the catalogue's span."""

    rain_mm: NDArray[np.floating[Any]]
    cell_weights: Floats
    first_day: date
    loss: Floats
    min_coverage: float = 0.95
    series: Series = field(default_factory=dict)

    def __post_init__(self) -> None:
        loss = np.asarray(self.loss, dtype=np.float64)
        if loss.shape != (len(self.rain_mm),) or not np.isin(loss[~np.isnan(loss)], (0, 1)).all():
            raise ValueError("loss must be 1, 0 or NaN for each row of rain")
        vars(self).update(loss=loss, cell_weights=np.asarray(self.cell_weights, dtype=np.float64))

    def day(self, row: int | np.integer[Any]) -> date:
        return shift(self.first_day, int(row))

    def span(self, first: date, last: date) -> slice:
        """The rows from `first` to `last`, both included."""
        start, stop = (first - self.first_day).days, (last - self.first_day).days + 1
        return slice(max(start, 0), max(stop, 0))

    def years(self) -> NDArray[np.int64]:
        """The calendar year of each row."""
        days = np.datetime64(self.first_day, "D") + np.arange(len(self.loss))
        return days.astype("datetime64[Y]").astype(np.int64) + 1970

    def labelled_years(self) -> list[int]:
        """The years that have some rain inside the catalogue's span."""
        known = ~np.isnan(self.loss) & np.isfinite(self.rain_mm).any(axis=1)
        return np.unique(self.years()[known]).tolist()

    def loss_share(self) -> float:
        """The share of loss days, kept off 0 and 1: the forecast of someone with no model."""
        return float((np.nansum(self.loss) + 0.5) / (np.isfinite(self.loss).sum() + 1))

    def floods(self) -> list[tuple[date, date]]:
        """The first and last day of each run of loss days."""
        return runs(self.day(row) for row in np.flatnonzero(self.loss == 1).tolist())

    def without_labels(self, years: Collection[int]) -> "Sample":
        """The same rain, with nothing known about losses in these years."""
        return replace(self, loss=np.where(np.isin(self.years(), list(years)), np.nan, self.loss))

    def rows(self, start: int, stop: int) -> "Sample":
        cut = slice(max(start, 0), stop)
        return replace(
            self,
            rain_mm=self.rain_mm[cut],
            first_day=self.day(cut.start),
            loss=self.loss[cut],
            series={name: np.asarray(values)[cut] for name, values in self.series.items()},
        )

    def rain(self, lag_days: int, *, wetness: bool = False) -> Rain:
        return Rain(
            self.rain_mm, self.cell_weights, self.min_coverage, lag_days=lag_days, wetness=wetness
        )

    def assess(self, model: Model) -> Assessment:
        return assess(
            model,
            self.rain_mm,
            self.cell_weights,
            self.first_day,
            min_coverage=self.min_coverage,
            series=self.series,
        )


@dataclass(frozen=True)
class Spec:
    """Which model to fit. The default is the paper's.

    `fading` fits a half-life in place of the infiltration, lag weights and power. `relative` scales
    each cell's rain by its climate.
    """

    lag_days: int = 3
    wetness: bool = False
    trend: bool = False
    season: bool = False
    series: tuple[SeriesTerm, ...] = ()
    fading: bool = False
    relative: bool = False

    def __post_init__(self) -> None:
        for key in (*_EXTRAS, "fading", "relative"):
            if not isinstance(getattr(self, key), bool):
                raise InputError(f"{key} = {getattr(self, key)!r}: it must be true or false.")
        if self.fading and self.lag_days != Spec.lag_days:
            raise InputError("lag_days: a fading index chooses its own. Leave out one of the two.")
        vars(self).update(
            lag_days=checks.whole("lag_days", self.lag_days, 1, LONGEST_WINDOW_DAYS),
            series=tuple(replace(term, coefficient=0.0) for term in distinct(self.series)),
        )

    @classmethod
    def of(cls, model: Model) -> "Spec":
        """The form of a model, without its values."""
        fading = is_fading([model.infiltration_mm, *model.weights, model.power])
        return cls(
            lag_days=cls.lag_days if fading else min(model.lag_days, LONGEST_WINDOW_DAYS),
            series=model.series,
            fading=fading,
            relative=model.cell_scales is not None,
            **{key: getattr(model, key) is not None for key in _EXTRAS},
        )

    def parameters(self, cells: int) -> int:
        """How many numbers the fit takes from the data."""
        shape = 1 if self.fading else self.lag_days + 1
        return shape + 2 + len(self.extra_names()) + cells * self.relative

    def extra_names(self) -> list[str]:
        """The keys of the fitted model's `extra_coefficients()`."""
        names = ["wetness"] * self.wetness + ["trend"] * self.trend
        names += ["season_sine", "season_cosine"] * self.season
        return names + [f"series.{term.name}" for term in self.series]

    def describe(self) -> str:
        extras = [key for key in _EXTRAS if getattr(self, key)]
        index = "fading index" if self.fading else f"{self.lag_days}-day index"
        return " + ".join(
            ["relative " * self.relative + index, *extras, *(t.name for t in self.series)]
        )

    def to_dict(self) -> dict[str, Any]:
        """Plain JSON values, with unused extensions left out."""
        values = {key: value for key, value in vars(self).items() if value}
        if self.fading:
            del values["lag_days"]
        if self.series:
            values["series"] = [term.to_dict() for term in self.series]
            for term in values["series"]:
                del term["coefficient"]
        return values

    @classmethod
    def from_dict(cls, values: Mapping[str, Any]) -> "Spec":
        known = checks.table("the fit", values, [f.name for f in fields(cls)])
        terms = checks.items("series", known.pop("series", ()))
        return cls(**known, series=tuple(SeriesTerm.from_dict(t, fitted=False) for t in terms))


PAPER = Spec()
