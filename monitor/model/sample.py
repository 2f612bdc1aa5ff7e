"""What a fit is given: a region's history, and the form of model to fit to it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import NDArray

from monitor.days import shift
from monitor.errors import InputError
from monitor.model import checks
from monitor.model.assessment import Assessment, assess
from monitor.model.parameters import Model, SeriesTerm, distinct
from monitor.model.terms import Floats, Series

_SWITCHES = ("wetness", "trend", "season")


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
        object.__setattr__(self, "loss", loss)

    def day(self, row: int) -> date:
        return shift(self.first_day, int(row))

    def years(self) -> NDArray[np.int64]:
        """The calendar year of each row."""
        days = np.datetime64(self.first_day, "D") + np.arange(len(self.loss))
        return days.astype("datetime64[Y]").astype(np.int64) + 1970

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
    """Which model to fit. The default is the paper's."""

    lag_days: int = 3
    wetness: bool = False
    trend: bool = False
    season: bool = False
    series: tuple[SeriesTerm, ...] = ()

    def __post_init__(self) -> None:
        for key in _SWITCHES:
            if not isinstance(getattr(self, key), bool):
                raise InputError(f"{key} = {getattr(self, key)!r}: it must be true or false.")
        vars(self).update(
            lag_days=checks.whole("lag_days", self.lag_days, 1, 60),
            series=tuple(replace(term, coefficient=0.0) for term in distinct(self.series)),
        )

    @classmethod
    def of(cls, model: Model) -> "Spec":
        """The form of a model, without its values."""
        switches = {key: getattr(model, key) is not None for key in _SWITCHES}
        return cls(lag_days=model.lag_days, series=model.series, **switches)

    def extra_names(self) -> list[str]:
        """The keys of the fitted model's `extra_coefficients()`."""
        names = ["wetness"] * self.wetness + ["trend"] * self.trend
        names += ["season_sine", "season_cosine"] * self.season
        return names + [f"series.{term.name}" for term in self.series]

    def describe(self) -> str:
        extras = [key for key in _SWITCHES if getattr(self, key)]
        return " + ".join([f"{self.lag_days}-day index", *extras, *(t.name for t in self.series)])

    def to_dict(self) -> dict[str, Any]:
        """Plain JSON values, with unused extensions left out."""
        values = {key: value for key, value in vars(self).items() if value}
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
