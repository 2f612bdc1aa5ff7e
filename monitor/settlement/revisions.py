"""Which versions of a day's rain a decision reads."""

import hashlib
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    from monitor.settlement.decision import Decision

Values = NDArray[np.float32]


def pack(values: ArrayLike) -> bytes:
    """Little-endian float32, with one spelling of missing and of zero."""
    array = np.asarray(values, dtype="<f4")
    return np.where(np.isfinite(array), array + 0, np.nan).astype("<f4").tobytes()


class Version(NamedTuple):
    """One version of one day of a series: rain in a set of cells, or a covariate's value."""

    series: str
    day: date
    version: int
    preliminary: bool
    packed: bytes
    address: str
    checksum: str
    arrived_at: datetime

    @property
    def values(self) -> Values:
        return np.frombuffer(self.packed, dtype="<f4")

    @property
    def fingerprint(self) -> str:
        """Covers the values and where they came from. Decisions hold it: never change it."""
        origin = (
            f"{self.series}\n{self.day}\n{self.version}\n{self.preliminary:d}\n"
            f"{self.arrived_at.timestamp():.0f}\n{self.checksum}\n{self.address}\n"
        )
        return hashlib.sha256(origin.encode() + self.packed).hexdigest()


# Series -> day -> versions, oldest first.
Versions = dict[str, dict[date, list[Version]]]


def is_new_version(versions: Sequence[Version], packed: bytes, preliminary: bool) -> bool:
    """Identical values make no new version, unless they turn a preliminary day final.

    After a final, a preliminary is kept only for cells that the final lacks.
    """
    alike = [version for version in versions if version.preliminary == preliminary]
    if alike and alike[-1].packed == packed:
        return False
    finals = [version for version in versions if not version.preliminary]
    if preliminary and finals:
        lacking = np.isnan(combine(finals))
        return bool((lacking & ~np.isnan(np.frombuffer(packed, dtype="<f4"))).any())
    return True


class CorrectionWindow(NamedTuple):
    """`lapses` are the times in which it was closed, before a review opened it again.

    `taken` have counted already, whatever date a fast clock gave them.
    """

    closes: datetime
    lapses: tuple[tuple[datetime, datetime], ...] = ()
    taken: frozenset[Version] = frozenset()

    def is_late(self, version: Version) -> bool:
        if version in self.taken:
            return False
        moment = version.arrived_at
        return moment > self.closes or any(start < moment <= end for start, end in self.lapses)

    def within(self, other: "CorrectionWindow") -> "CorrectionWindow":
        return CorrectionWindow(min(self.closes, other.closes), self.lapses + other.lapses)


def correction_window(
    decisions: Sequence["Decision"], correction_days: int, phase_ends: date | None = None
) -> CorrectionWindow | None:
    """A day's correction window, given its decisions so far. None until it opens.

    A phase's runs from its end, and its first decision takes all the rain that has come, however
    late that is. Either is open for as long as suspect rain is under review, but a review that
    begins after it has closed does not let in the corrections that were already too late.
    """
    settled = [decision for decision in decisions if decision.outcome != "undetermined"]
    if phase_ends and decisions:
        closes = phase_closes(phase_ends, correction_days)
        # Any decision in time will do, since the first may have been dated by a fast clock.
        if all(decision.decided_at > closes for decision in decisions):
            closes = decisions[0].decided_at
    elif settled:
        closes = settled[0].decided_at + timedelta(correction_days)
    else:
        return None
    opened: dict[datetime, datetime] = {}  # each review's end, and its start
    for one in settled:
        if one.review and one.review.until:
            opened.setdefault(one.review.until, one.decided_at)
    lapses = []
    for until, since in sorted(opened.items()):
        if since > closes:
            lapses.append((closes, since))
        closes = max(closes, until)
    return CorrectionWindow(closes, tuple(lapses))


def phase_closes(last_day: date, correction_days: int) -> datetime:
    return datetime.combine(last_day, time(), UTC) + timedelta(1 + correction_days)


def corrected_late(series: dict[date, list[Version]], correction_days: int) -> list[date]:
    """The days that may have a version from after their own correction window."""
    return [
        day
        for day, versions in series.items()
        if len(versions) > 1 and (versions[-1].arrived_at.date() - day).days >= correction_days
    ]


def choose(
    versions: Sequence[Version], window: CorrectionWindow | None = None, *, final: bool = False
) -> tuple[Version, ...]:
    """Of a day's versions, oldest first, those that count, in order of precedence.

    Of those that arrived within the `window`, the newest final leads, or else the newest. The
    others fill its gaps, because a value that turns null is no correction. Later ones only fill
    what is still missing. With `final`, preliminary versions count only until there is a final one.
    """
    if len(versions) < 2:
        return tuple(versions)
    if final:
        versions = [version for version in versions if not version.preliminary] or versions
    in_time, late = [], []
    for version in versions:
        if window and window.is_late(version):
            late.append(version)
        else:
            in_time.append(version)
    ranked = sorted(in_time, key=lambda version: (version.preliminary, -version.version))
    chosen: list[Version] = []
    missing = np.ones(len(versions[0].values), dtype=np.bool_)
    for version in [*ranked, *late]:
        gaps = np.isnan(version.values)
        if (missing & ~gaps).any():
            chosen.append(version)
            missing &= gaps
    return tuple(chosen)


def combine(chosen: Sequence[Version], suspect_above_mm: float | None = None) -> Values:
    """Each cell's value from the first of the versions that has one.

    A suspect value that a later edition of the same file left blank is withdrawn, and stays so.
    """
    leader, values = chosen[0], chosen[0].values
    for version in chosen[1:]:
        filling = version.values
        replaced = version.version < leader.version and version.preliminary == leader.preliminary
        if replaced and suspect_above_mm is not None:
            filling = np.where(filling > suspect_above_mm, np.nan, filling)
        values = np.where(np.isnan(values), filling, values)
    return values
