"""`[programmes.NAME]` and the tables under it."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from monitor.config.catalogue import CatalogueSettings
from monitor.config.cover import AmountSettings, CoverSettings
from monitor.config.index_settings import IndexSettings, check_level
from monitor.config.phase_settings import calendar_of
from monitor.config.pricing import PricingSettings
from monitor.config.region import RegionSettings
from monitor.config.section import FilePath, Line, Names, Section
from monitor.config.table import TableSettings
from monitor.settlement.season_dates import misfit

Cost = Annotated[float, Field(ge=0)]
ReturnPeriod = Annotated[float, Field(gt=1, le=1000)]


class Expenses(Section):
    """In major units of the cover's currency, apart from `margin`, which is a factor."""

    uncovered_loss: Cost
    margin: Annotated[float, Field(gt=0)]
    handling: Cost
    false_alarm: Cost
    miss: Cost


class PartySettings(Section):
    """A further party's expense in each of the four cases. A gain is a negative expense."""

    hit: float = 0.0
    false_alarm: float = 0.0
    miss: float = 0.0
    correct_rejection: float = 0.0


class SeriesSettings(TableSettings):
    """A user's series, such as an ENSO index, that enters the model with a lag."""

    path: FilePath
    column: str | None = None
    lag_days: Annotated[int, Field(ge=0, le=3660)] | None = None
    lag_months: Annotated[int, Field(ge=0, le=120)] | None = None

    @model_validator(mode="after")
    def _one_lag(self) -> Self:
        if (self.lag_days is None) == (self.lag_months is None):
            raise ValueError("give lag_days or lag_months, and not both.")
        return self


class FallbackSettings(AmountSettings):
    """A second source. What it leaves out is taken from the programme, apart from the model."""

    source: str
    cells: Literal["centre", "area"] | None = None
    threshold: float | None = None
    return_period_years: ReturnPeriod | None = None
    model: dict[str, Any] | None = None


class Programme(RegionSettings):
    title: Line = ""  # Reading the file fills in the feature's name, or the programme's.
    source: str
    index: IndexSettings | None = None
    threshold: float | None = None
    return_period_years: ReturnPeriod | None = None
    watch_above: float | None = None
    alerts: Names = ()
    verify_every_days: Annotated[float, Field(gt=0, le=3660)] | None = None
    pool: str | None = None
    catalogue: CatalogueSettings | None = None
    bad_years: tuple[Annotated[int, Field(ge=1800, le=2300)], ...] = ()
    fit: dict[str, Any] = Field(default_factory=dict)
    series: dict[str, SeriesSettings] = Field(default_factory=dict)
    model: dict[str, Any] | None = None
    cover: CoverSettings | None = None
    fallback: FallbackSettings | None = None
    expenses: Expenses | None = None
    parties: dict[str, PartySettings] = Field(default_factory=dict)
    pricing: PricingSettings = Field(default_factory=PricingSettings)

    @property
    def is_season(self) -> bool:
        return self.index is not None and self.index.kind == "season"

    @model_validator(mode="after")
    def _a_season_has_only_its_phases(self) -> Self:
        if self.index is None or not self.is_season:
            if self.bad_years:
                raise ValueError("bad_years is for a season cover. Use a catalogue in its place.")
            return self
        levels = ["threshold", "return_period_years", "watch_above", *AmountSettings.model_fields]
        tables = {"": self, "cover.": self.cover, "fallback.": self.fallback}
        if unused := [
            prefix + name
            for prefix, table in tables.items()
            for name in levels
            if table and name in table.model_fields_set
        ]:
            raise ValueError(
                f"a season pays by each phase's pays, so it would ignore {' and '.join(unused)}. "
                "Remove that."
            )
        if self.bad_years and self.catalogue:
            raise ValueError("give bad_years or a catalogue, and not both.")
        calendar, cover = calendar_of(self.index.phases), self.cover
        if cover and (problem := misfit(calendar, cover.start, cover.end)):
            raise ValueError(f"cover.{problem}")
        return self

    @model_validator(mode="after")
    def _levels_are_in_the_unit_of_the_index(self) -> Self:
        levels = [("threshold", self.threshold), ("watch_above", self.watch_above)]
        if self.cover:
            levels += [(f"cover.{name}", value) for name, value in self.cover.levels()]
        if self.fallback:
            own = [("threshold", self.fallback.threshold), *self.fallback.levels()]
            levels += [(f"fallback.{name}", value) for name, value in own]
        for name, value in levels:
            if value is not None:
                check_level(name, value, self.index)
        return self

    @model_validator(mode="after")
    def _one_way_to_the_threshold(self) -> Self:
        for prefix, table in (("", self), ("fallback.", self.fallback)):
            if table and table.threshold is not None and table.return_period_years:
                raise ValueError(
                    f"give {prefix}threshold or {prefix}return_period_years, and not both."
                )
        return self

    @model_validator(mode="after")
    def _an_index_has_no_model(self) -> Self:
        if self.index is None:
            return self
        unused = [name for name in ("model", "fit", "series", "pool") if getattr(self, name)]
        if self.fallback and self.fallback.model:
            unused.append("fallback.model")
        cover = self.cover
        if cover and "coverage" in cover.model_fields_set and cover.coverage != "weight":
            unused.append("cover.coverage")
        if unused:
            raise ValueError(
                f"the index {self.index.kind} has no model, so it would ignore "
                f"{' and '.join(unused)}. Remove that, or remove index."
            )
        return self

    @model_validator(mode="after")
    def _fallback_comes_in_time(self) -> Self:
        if self.fallback and self.fallback.source == self.source:
            raise ValueError("fallback.source is the programme's own source. Name a second one.")
        cover = self.cover
        if self.is_season:
            return self  # No phase is held for missing rain.
        if self.fallback and cover and cover.fallback_after_days >= cover.hold_days:
            raise ValueError(
                f"cover.fallback_after_days ({cover.fallback_after_days}) must be less than "
                f"cover.hold_days ({cover.hold_days}), so that the fallback decides before a "
                "held payout is released. Lower the first or raise the second."
            )
        return self
