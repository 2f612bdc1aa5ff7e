"""What was agreed, and which agreement governs which days."""

import hashlib
import json
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from typing import Any

from monitor.errors import InputError, MonitorError
from monitor.model import Model
from monitor.plain import canonical, digest
from monitor.service.rainfall.cells import CellSet
from monitor.settlement import Cover, Schedule, Terms
from monitor.settlement.periods import Period, with_agreement, with_ending
from monitor.store import Transaction, agreements
from monitor.store.decisions import Progress
from monitor.store.ledger import Row

FORMAT = 1


@dataclass(frozen=True)
class Basis:
    """One source's way from rain to a trigger."""

    cells: CellSet
    model: Model
    schedule: Schedule
    fitted_through: date | None = None  # None for parameters given in the file

    def to_dict(self) -> dict[str, Any]:
        return {
            "cells": self.cells,
            "model": self.model.to_dict(),
            "schedule": self.schedule,
            "fitted_through": self.fitted_through,
        }

    @classmethod
    def from_dict(cls, saved: dict[str, Any]) -> "Basis":
        return cls(
            CellSet.from_dict(saved["cells"]),
            Model.from_dict(saved["model"]),
            Schedule.from_dict(saved["schedule"]),
            saved["fitted_through"] and date.fromisoformat(saved["fitted_through"]),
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

    @cached_property
    def terms(self) -> Terms:
        return Terms(
            self.cover, self.primary.schedule, self.fallback.schedule if self.fallback else None
        )

    def to_dict(self) -> dict[str, Any]:
        return {
            "programme": self.programme,
            "cover": self.cover,
            "primary": self.primary.to_dict(),
            "fallback": self.fallback and self.fallback.to_dict(),
        }

    def signed(self, in_force_from: date, agreed_by: str, agreed_at: datetime) -> "Agreement":
        signing = {"in_force_from": in_force_from, "agreed_by": agreed_by, "agreed_at": agreed_at}
        return Agreement.parse(canonical({"format": FORMAT, **self.to_dict(), **signing}))


@dataclass(frozen=True)
class Agreement(Draft):
    """`hash` is the SHA-256 of `text`."""

    in_force_from: date
    agreed_by: str
    agreed_at: datetime
    hash: str
    text: str = field(repr=False)

    @classmethod
    def parse(cls, text: str) -> "Agreement":
        saved = json.loads(text)
        if saved["format"] != FORMAT:
            raise InputError(
                f"An agreement has format {saved['format']}, which is newer than this program. "
                "Upgrade trigger-monitor."
            )
        return cls(
            programme=saved["programme"],
            cover=Cover.from_dict(saved["cover"]),
            primary=Basis.from_dict(saved["primary"]),
            fallback=saved["fallback"] and Basis.from_dict(saved["fallback"]),
            in_force_from=date.fromisoformat(saved["in_force_from"]),
            agreed_by=saved["agreed_by"],
            agreed_at=datetime.fromisoformat(saved["agreed_at"]),
            hash=hashlib.sha256(text.encode()).hexdigest(),
            text=text,
        )

    @property
    def backdated(self) -> bool:
        return self.in_force_from < self.agreed_at.date()

    @property
    def period(self) -> Period:
        return Period(self.hash, self.in_force_from, self.cover.end)

    def row(self) -> Row:
        return {
            "agreement": self.hash,
            "terms": self.text,
            "in_force_from": self.in_force_from,
            "cover_end": self.cover.end,
            "backdated": self.backdated,
            "agreed_by": self.agreed_by,
            "agreed_at": self.agreed_at,
        }


@dataclass
class Contract:
    """A programme's agreements in the order that they were made, and the days that each governs."""

    programme: str
    agreements: dict[str, Agreement] = field(default_factory=dict)
    periods: list[Period] = field(default_factory=list)
    endings: list[Row] = field(default_factory=list)

    def add(self, agreement: Agreement) -> None:
        self.agreements[agreement.hash] = agreement
        self.periods = with_agreement(self.periods, agreement.period)

    def end(self, ending: Row) -> None:
        self.endings.append(ending)
        self.periods = with_ending(self.periods, ending["last_day"])

    @property
    def newest(self) -> Agreement:
        return next(reversed(self.agreements.values()))

    @property
    def terms(self) -> dict[str, Terms]:
        return {key: agreement.terms for key, agreement in self.agreements.items()}

    @property
    def sources(self) -> set[str]:
        return {basis.cells.source for _, agreement in self.in_force() for basis in agreement.bases}

    @property
    def first_sources(self) -> set[str]:
        return {agreement.primary.cells.source for _, agreement in self.in_force()}

    def in_force(self) -> Iterator[tuple[Period, Agreement]]:
        return ((period, self.agreements[period.agreement]) for period in self.periods)

    def on(self, day: date) -> Agreement | None:
        return next((agreement for period, agreement in self.in_force() if day in period), None)

    def nearest(self, day: date) -> Agreement:
        """The agreement in force on a day; or else the next to be; or else the last that was."""
        coming = (agreement for period, agreement in self.in_force() if day <= period.last)
        last = self.agreements[self.periods[-1].agreement] if self.periods else self.newest
        return next(coming, last)

    def is_live(self, today: date, progress: Progress | None) -> bool:
        """Whether any covered day is yet to come or yet to be decided."""
        decided_through = progress.decided_through if progress else {}
        return any(
            period.last >= today or decided_through.get(period.agreement, date.min) < period.last
            for period in self.periods
        )

    def describe_days(self) -> str:
        spans = [f"{period.first} to {period.last}" for period in self.periods]
        return ", ".join(spans) or "no day"


# An agreement never changes, so it is parsed once however many cycles read it.
_parsed: dict[str, Agreement] = {}


def contracts(
    transaction: Transaction, programmes: Collection[str] | None = None
) -> dict[str, Contract]:
    found, unreadable = readable_contracts(transaction, programmes)
    if unreadable:
        raise next(iter(unreadable.values()))
    return found


def readable_contracts(
    transaction: Transaction, programmes: Collection[str] | None = None
) -> tuple[dict[str, Contract], dict[str, MonitorError]]:
    """For work that one programme must not stop. Also gives why each of the rest is unreadable."""
    steps = agreements.steps(transaction, programmes)
    owners = {step["agreement"]: step["programme"] for step in steps if "agreement" in step}
    unreadable = {}
    for key, text in agreements.terms(transaction, owners.keys() - _parsed.keys()).items():
        try:
            _parsed[key] = _checked(key, text)
        except MonitorError as error:
            unreadable[owners[key]] = error
    found: dict[str, Contract] = {}
    for step in steps:
        if step["programme"] in unreadable:
            continue
        contract = found.setdefault(step["programme"], Contract(step["programme"]))
        if "agreement" in step:
            contract.add(_parsed[step["agreement"]])
        else:
            contract.end(step)
    return found, unreadable


def _checked(key: str, text: str) -> Agreement:
    if not isinstance(text, str) or hashlib.sha256(text.encode()).hexdigest() != key:
        raise MonitorError(f"Agreement {key} was altered in the database. Run: monitor audit")
    return Agreement.parse(text)


def covariate_series(programme: str, name: str) -> str:
    """The key under which a programme's own series is stored, beside the rain."""
    return digest(["covariate", programme, name])[:24]


def undecided(contract: Contract, day: date) -> InputError:
    if contract.on(day) is None:
        return InputError(
            f"{day} has no decision, because it is outside the cover: {contract.programme} covers "
            f"{contract.describe_days()}."
        )
    return InputError(
        f"{day} has no decision yet. It is decided when its rain arrives or is overdue, by "
        "`monitor run`."
    )
