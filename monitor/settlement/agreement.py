"""What an agreement freezes, and the text whose hash names it."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from functools import cached_property
from typing import Any, Self

from monitor.errors import InputError
from monitor.indices import index_from_dict
from monitor.indices.base import Index
from monitor.indices.cell_set import CellSet
from monitor.indices.season_index import Season
from monitor.jsonable import canonical, digest
from monitor.settlement.amounts import Schedule
from monitor.settlement.cover import Cover, Terms
from monitor.settlement.payout_curves import SeasonSchedule

FORMAT = 2

Reading = dict[str, Any]  # the settings that turn a file into numbers, where not the default


def reading_key(reading: Reading) -> str:
    """A short name for a reading, which stored rain bears."""
    return digest(reading)[:8]


@dataclass(frozen=True)
class Basis:
    """One source's way from rain to a trigger.

    Format 1 held no readings. For those agreements the ledger has them as they were at the upgrade.
    """

    cells: CellSet
    index: Index
    schedule: Schedule
    fitted_through: date | None = None  # None for parameters given in the file
    reading: Reading | None = None
    series_readings: dict[str, Reading] | None = None  # by covariate
    review_above_mm: float | None = None
    read_before: tuple[tuple[date, date], ...] = ()  # spans that were stored when `reading` changed
    return_period_years: float | None = None  # if the threshold comes from the record
    wet_month_mm: float | None = None  # of the record, for saying what pays

    @property
    def season(self) -> Season | None:
        return self.index if isinstance(self.index, Season) else None

    @cached_property
    def reading_key(self) -> str:
        return reading_key(self.reading or {})

    def to_dict(self) -> dict[str, Any]:
        saved = {
            "cells": self.cells,
            **self.index.to_dict(),
            "schedule": self.schedule.to_dict(),
            "fitted_through": self.fitted_through,
            "reading": self.reading,
            "series_readings": self.series_readings,
            "review_above_mm": self.review_above_mm,
            "return_period_years": self.return_period_years,
            "wet_month_mm": self.wet_month_mm,
        }
        if self.read_before:
            saved["read_before"] = self.read_before
        return saved

    @classmethod
    def from_dict(cls, saved: dict[str, Any]) -> "Basis":
        index, schedule = index_from_dict(saved), saved["schedule"]
        return cls(
            CellSet.from_dict(saved["cells"]),
            index,
            SeasonSchedule.of(index.calendar, schedule["pays"])
            if isinstance(index, Season)
            else Schedule.from_dict(schedule),
            saved["fitted_through"] and date.fromisoformat(saved["fitted_through"]),
            saved.get("reading"),
            saved.get("series_readings"),
            saved.get("review_above_mm"),
            tuple(
                (date.fromisoformat(first), date.fromisoformat(last))
                for first, last in saved.get("read_before", ())
            ),
            saved.get("return_period_years"),
            saved.get("wet_month_mm"),
        )


@dataclass(frozen=True)
class Draft:
    """Everything that an agreement freezes."""

    programme: str
    cover: Cover
    primary: Basis
    fallback: Basis | None

    @property
    def bases(self) -> list[Basis]:
        return [self.primary, self.fallback] if self.fallback else [self.primary]

    def with_bases(self, bases: Iterable[Basis]) -> Self:
        primary, *fallback = bases
        return replace(self, primary=primary, fallback=fallback[0] if fallback else None)

    def basis(self, *, fallback: bool) -> Basis:
        if not fallback:
            return self.primary
        if self.fallback is None:
            raise LookupError("the agreement has no fallback")
        return self.fallback

    @cached_property
    def terms(self) -> Terms:
        fallback = self.fallback.schedule if self.fallback else None
        window_days = max(basis.index.window_days for basis in self.bases)
        return Terms(
            self.cover, self.primary.schedule, fallback, self.primary.index.scale, window_days
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "programme": self.programme,
            "cover": self.cover.to_dict(),
            "primary": self.primary.to_dict(),
            "fallback": self.fallback and self.fallback.to_dict(),
        }

    def signed(self, in_force_from: date, agreed_by: str, agreed_at: datetime) -> "Agreement":
        signing = {"in_force_from": in_force_from, "agreed_by": agreed_by, "agreed_at": agreed_at}
        return Agreement.parse(canonical({"format": FORMAT, **self.to_dict(), **signing}))


@dataclass(frozen=True)
class Agreement(Draft):
    """`hash` is the SHA-256 of `text`."""

    format: int
    in_force_from: date
    agreed_by: str
    agreed_at: datetime
    hash: str
    text: str = field(repr=False)

    @classmethod
    def parse(cls, text: str) -> "Agreement":
        saved = json.loads(text)
        if saved["format"] not in range(1, FORMAT + 1):
            raise InputError(
                f"An agreement has format {saved['format']}, which is newer than this program. "
                "Upgrade trigger-monitor."
            )
        return cls(
            programme=saved["programme"],
            cover=Cover.from_dict(saved["cover"]),
            primary=Basis.from_dict(saved["primary"]),
            fallback=saved["fallback"] and Basis.from_dict(saved["fallback"]),
            format=saved["format"],
            in_force_from=date.fromisoformat(saved["in_force_from"]),
            agreed_by=saved["agreed_by"],
            agreed_at=datetime.fromisoformat(saved["agreed_at"]),
            hash=hashlib.sha256(text.encode()).hexdigest(),
            text=text,
        )

    @property
    def backdated(self) -> bool:
        return self.in_force_from < self.agreed_at.date()

    def covariate_series(self, basis: Basis, name: str) -> str:
        """The key under which a programme's own series is stored, beside the rain.

        Each way of reading its file is a series of its own, so one cannot revise another.
        """
        if self.format == 1:
            return digest(["covariate", self.programme, name])[:24]
        reading = (basis.series_readings or {}).get(name)
        return digest(["covariate", self.programme, name, reading])[:24]

    def with_recorded_reading(self, recorded: dict[str, Any]) -> "Agreement":
        """For format 1. The text and the hash stay as they are."""
        basis = replace(
            self.basis(fallback=recorded["fallback"]),
            reading=recorded["reading"],
            series_readings=recorded["series_readings"],
        )
        if recorded["fallback"]:
            return replace(self, fallback=basis)
        return replace(self, primary=basis)
