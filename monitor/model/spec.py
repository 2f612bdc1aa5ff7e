"""The form of model to fit."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from monitor.errors import InputError
from monitor.model import checks
from monitor.model.fading import is_fading
from monitor.model.parameters import Model, SeriesTerm, distinct

# No form that can be fitted reads more days of rain than this.
LONGEST_WINDOW_DAYS = 60

_EXTRAS = ("wetness", "trend", "season")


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
