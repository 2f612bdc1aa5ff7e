"""`[programmes.NAME.index]`, and the slip of writing a level in another index's unit."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from monitor.config.phase_settings import PhaseSettings, check_order
from monitor.config.section import Section

LEAST_THRESHOLD_MM = 1.0


class IndexSettings(Section):
    kind: Literal["rain_total", "standard_flood", "season"]
    days: Annotated[int, Field(ge=1, le=366)] | None = None
    phases: tuple[PhaseSettings, ...] = ()

    @model_validator(mode="after")
    def _phases_go_with_a_season(self) -> Self:
        if self.kind != "season" and self.phases:
            raise ValueError(f'{self.kind} has no phases. Remove them, or set kind = "season".')
        if self.kind == "season" and not self.phases:
            raise ValueError(
                "a season needs phases. Add a table [[programmes.NAME.index.phases]] for each, "
                "with name, from, through, measure and pays."
            )
        if self.phases and self.days is not None:
            raise ValueError("days belongs to a phase. Move it there, or remove it.")
        if self.phases:
            check_order(self.phases)
        return self

    @model_validator(mode="after")
    def _days_go_with_a_total(self) -> Self:
        if self.kind == "rain_total" and self.days is None:
            raise ValueError("days is missing. Add how many days are summed, as in days = 3.")
        if self.kind != "rain_total" and self.days is not None:
            raise ValueError(f"{self.kind} always reads the same days. Remove days.")
        return self


def check_level(name: str, value: float, index: IndexSettings | None) -> None:
    """The steps of an amount may start at 0, and for a probability end at 1. A threshold not."""
    is_step = not name.endswith(("threshold", "watch_above"))
    if is_step and (value == 0 or (value == 1 and index is None)):
        return
    if index is None and not 0 < value < 1:
        example = f"For {value:g} %, write {value / 100:g}." if 1 < value < 100 else "Try 0.25."
        raise ValueError(
            f"{name} = {value:g}: it is a probability, so it must be between 0 and 1. {example} "
            'For a level in mm, add an index: index = { kind = "rain_total", days = 3 }.'
        )
    # An exhaustion of 1 is what a cover on a probability usually has.
    if index and (value < LEAST_THRESHOLD_MM or (is_step and value == 1)):
        raise ValueError(
            f"{name} = {value:g}: with the index {index.kind} it is an amount of rain, and so "
            "little would be passed on most wet days. Give it in mm."
        )
