"""What a source of daily rain gives to the service. A provider is one subclass of Source."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from monitor.config.section import Line, Section
from monitor.grid import Grid, Points


@dataclass(frozen=True)
class Part:
    """A local file's share of a day. Times are in UTC."""

    address: str  # that of its Holding
    ended_at: datetime  # the file's last step of the day; the earliest possible, if in doubt
    written_at: datetime | None  # None if the file's time cannot be true

    @property
    def premature(self) -> bool:
        """Whether the file's own time shows that it was written before the rain had fallen."""
        return self.written_at is not None and self.written_at < self.ended_at


@dataclass(frozen=True, eq=False)
class Rain:
    """One UTC day at the points asked for. NaN is missing; no value is negative."""

    day: date
    rain_mm: NDArray[np.float32]
    address: str  # with no credential in it
    checksum: str  # "sha256:..." of the bytes that were read
    preliminary: bool = False
    stamp: str | None = None  # comes back in Known, to ask cheaply whether the day has changed
    parts: tuple[Part, ...] = ()  # with none, the day ended at 24:00 UTC
    beneath: "Rain | None" = None  # under a final that lacks cells: the preliminary, which may not

    @property
    def layers(self) -> list["Rain"]:
        """In the order in which they were published."""
        return [self.beneath, self] if self.beneath else [self]


@dataclass(frozen=True)
class NothingNew:
    """The day is not published yet, or is as we have it. This is normal."""

    day: date


@dataclass(frozen=True)
class Failure:
    """The day could not be read. The reason says what, where and what next."""

    day: date
    reason: str
    bad_input: bool = False  # the user must mend a setting or a file; waiting will not help


@dataclass(frozen=True)
class Outage(Failure):
    """A failure that says nothing about the day: the provider is down or refuses us.

    After many in a row, the days that remain are not asked for.
    """

    total: bool = True  # False if another of its hosts answered, and may have the newest days


@dataclass(frozen=True)
class ArchiveOutage(Outage):
    """Only a host of finals is down. The host that is first to have a new day does not have it."""


@dataclass(frozen=True)
class Blocked(Outage):
    """The provider wants no request from us for some minutes."""


Result = Rain | NothingNew | Failure


@dataclass(frozen=True)
class Known:
    """What the store already has of a day, for all the points asked for."""

    preliminary: bool
    stamp: str | None


@dataclass(frozen=True)
class Holding:
    """A local file and the days that it bears on. One that cannot be read has a problem instead."""

    address: str
    stamp: str
    first_day: date | None
    last_day: date | None
    problem: str | None = None


class SourceSettings(Section):
    """A `[sources.NAME]` table. Each kind adds its own settings."""

    kind: str
    label: Line | None = None


T = TypeVar("T", bound=SourceSettings)


class Source(ABC, Generic[T]):
    """Daily rain in mm. Making one does no I/O, and it can be pickled and sent to a worker."""

    settings_class: ClassVar[type[SourceSettings]]

    overdue_after_days: int = 3  # a day this old with no data is decided without it
    delay_days: int = 1  # a day is never published sooner than this after its date
    last_final_day: date | None = None  # if the product goes on with preliminary days alone
    has_preliminary: bool = False  # whether a day may come first as preliminary rain
    final_delay_days: tuple[int, int] | None = None  # the least and most that a final usually takes
    replaced_from: date | None = None  # the earliest that a successor may take the product's place
    successor: str | None = None
    remark: str | None = None  # what the parties to a cover should know of the product
    parallel: int = 1  # the most batches that may be under way at once

    def __init__(self, name: str, settings: T) -> None:
        self.name = name
        self.settings = settings

    @cached_property
    def label(self) -> str:
        """What people call it. No agreement holds this."""
        return self.settings.label or self.name

    @property
    @abstractmethod
    def product(self) -> str:
        """What an agreement freezes, such as `cmorph/daily`. No path, mirror or credential."""

    @classmethod
    def reading_settings(cls) -> set[str]:
        """The names of the settings that turn a file into numbers."""
        return set()

    @property
    def reading(self) -> dict[str, Any]:
        """Those settings as JSON, where they are not the default. An agreement freezes them."""
        names = self.reading_settings()
        return self.settings.model_dump(mode="json", include=names, exclude_defaults=True)

    def doubts(self) -> list[str]:
        """A sentence for each way in which an older release's reading is now known to be wrong."""
        return []

    @abstractmethod
    def grid(self) -> Grid | Points:
        """The product's grid, or its gauges."""

    @abstractmethod
    def span(self) -> tuple[date, date | None]:
        """The first day of the record, and the last if it has one."""

    @abstractmethod
    def fetch(
        self, days: Sequence[date], points: Points, known: Mapping[date, Known]
    ) -> list[Result]:
        """One result for each day of a batch. One bad day never fails the others."""

    def batches(self, days: Sequence[date], points: Points) -> list[Sequence[date]]:
        """Split days, oldest first, into the pieces that `fetch` takes."""
        return [[day] for day in days]

    def pause_seconds(self, days: Sequence[date], points: Points) -> float:
        """How long after this batch starts the next may start, on any machine."""
        return 0.0

    def covered(self, points: Points, near: date) -> NDArray[np.bool_]:
        """False for points that the product never covers. A sample is sought around `near`."""
        return np.ones(len(points), dtype=np.bool_)

    def survey(self, known: Mapping[str, Holding]) -> list[Holding] | None:
        """Every local file, opening only those not in `known` as they are. None for providers."""
        return None

    def download_bytes(self, days: int, points: Points) -> int:
        """About how much a backfill of so many days downloads."""
        return 0

    def credential_expires(self) -> datetime | None:
        return None

    def for_workers(self) -> "Source[T]":
        """The source to send to workers, which cannot read our environment or our files."""
        return self
