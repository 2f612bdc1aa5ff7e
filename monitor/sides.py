"""A programme's settings as the values that the mathematics takes."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from monitor.config.cover import AmountSettings
from monitor.config.phase_settings import calendar_of
from monitor.config.programme import FallbackSettings, Programme
from monitor.config.region import RegionSettings
from monitor.config.toml_quoting import heading
from monitor.errors import InputError
from monitor.indices import index_from_dict
from monitor.indices.base import Index
from monitor.model import Model
from monitor.phrases import typed
from monitor.settlement import Schedule
from monitor.settlement.cover import minor_units
from monitor.settlement.payout_curves import SeasonSchedule

if TYPE_CHECKING:
    from monitor.model.spec import Spec


@dataclass(frozen=True)
class Side:
    """The settings of a programme's own source, or of its fallback.

    `index` is None for a model. With a return period, the threshold is infinite until the record
    has given one.
    """

    programme: str
    where: str
    source: str
    region: RegionSettings
    given_model: dict[str, Any] | None
    schedule: Schedule | None
    index: Index | None
    return_period_years: float | None

    @property
    def arguments(self) -> str:
        """What to type after `monitor fit`."""
        name = typed(self.programme)
        return f"{name} --fallback" if self.where.endswith(".fallback") else name

    def model(self) -> Model | None:
        with _under(f"{self.where}.model"):
            return None if self.given_model is None else Model.from_dict(self.given_model)


def side(name: str, programme: Programme, *, fallback: bool = False) -> Side:
    where, cover = heading(name), programme.cover
    index = None
    if programme.index:  # What a phase pays is a part of the schedule.
        index = index_from_dict(
            programme.index.model_dump(exclude={"phases": {"__all__": {"pays"}}})
        )
    curves = _curves(where, programme)
    if not fallback:
        schedule, years = _schedule(programme, cover or AmountSettings())
        return Side(
            name,
            where,
            programme.source,
            programme,
            programme.model,
            curves or schedule,
            index,
            years,
        )
    second = programme.fallback
    if second is None:
        raise InputError(f"[{where}] has no fallback. Add [{where}.fallback] with a source.")
    region = programme.model_copy(update={"cells": second.cells or programme.cells})
    amounts = second if second.tiers or second.attachment is not None else cover or second
    has_own = second.threshold or second.return_period_years
    schedule, years = _schedule(second if has_own else programme, amounts)
    return Side(
        name,
        f"{where}.fallback",
        second.source,
        region,
        second.model,
        curves or schedule,
        index,
        years,
    )


def _curves(where: str, programme: Programme) -> SeasonSchedule | None:
    """None until a season has a cover, which gives its amounts their currency."""
    if not (programme.index and programme.index.phases and programme.cover):
        return None
    cover, pays = programme.cover.frozen(1, where=f"{where}.cover"), []
    for phase in programme.index.phases:
        what = f"[{where}.index.phases]: {phase.name}: an amount of pays"
        pays.append(
            [
                (measure, minor_units(amount, cover.currency, cover.minor_digits, what=what))
                for measure, amount in phase.pays
            ]
        )
    return SeasonSchedule.of(calendar_of(programme.index.phases), pays)


def _schedule(
    table: Programme | FallbackSettings, amounts: AmountSettings
) -> tuple[Schedule | None, float | None]:
    threshold = math.inf if table.return_period_years else table.threshold
    return amounts.schedule(threshold) if threshold else None, table.return_period_years


def sides(name: str, programme: Programme) -> list[Side]:
    wanted = [False, True] if programme.fallback else [False]
    return [side(name, programme, fallback=fallback) for fallback in wanted]


def fit_spec(name: str, programme: Programme) -> "Spec":
    """Which model `fit` fits: the paper's, unless `[fit]` or `[series]` add to it."""
    from monitor.model.spec import Spec

    series = [
        {"name": key} | settings.model_dump(include={"lag_days", "lag_months"}, exclude_none=True)
        for key, settings in programme.series.items()
    ]
    with _under(f"{heading(name)}.fit"):
        if "series" in programme.fit:
            raise InputError(f"declare each series as [{heading(name)}.series.NAME].")
        return Spec.from_dict(programme.fit | {"series": series})


def check_programme(name: str, programme: Programme) -> None:
    for one in sides(name, programme):
        model = one.model()
        for term in model.series if model else ():
            if term.name not in programme.series:
                raise InputError(
                    f"[{one.where}.model]: series {term.name} has no file. "
                    f"Add [{heading(name)}.series.{term.name}] with its path."
                )
    if programme.fit or programme.series:
        fit_spec(name, programme)
    if programme.cover:
        programme.cover.frozen(1, where=f"{heading(name)}.cover")


@contextmanager
def _under(where: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"[{where}]: {error}") from None
