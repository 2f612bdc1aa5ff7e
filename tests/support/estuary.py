"""The valley as the safeguards' tests use it: a large cover, run by command on a moving clock."""

import json
import shutil
from datetime import UTC, date, datetime, timedelta

import numpy as np

from tests.support.valley import Valley, as_day

MILLION = 1_000_000
TIERS = [{"above": 0.25, "share": 0.25}, {"above": 0.6, "share": 1}]
PEOPLE = ["--by", "Both parties", "--reason", "Gauges"]


def spike(mm, others=0.0):
    """One cell of the 25 has `mm`."""
    return np.array([mm, *[others] * 24])


def moment(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


class Estuary(Valley):
    """USD 1,000,000 a flood from 1 June 2026. 40 mm triggers. It is now 31 May."""

    def __init__(self, folder, receiver, database=None, postgres=None):
        super().__init__(folder, database)
        self.receiver, self._postgres = receiver, postgres
        self.cover(start=date(2026, 6, 1), end=date(2027, 5, 31), payout=MILLION).alert(receiver)
        self.rain("2026-05-29", "2026-05-30").at("2026-05-31")

    def agreed(self, dry_through=None):
        self.now("agree", "valley")
        self.rain("2026-05-31", dry_through)
        return self.after(dry_through) if dry_through else self

    def after(self, day, code=0):
        """One cycle at noon on the next day."""
        self.at(as_day(day) + timedelta(1)).now("run", "--once", code=code)
        return self

    def day(self, day, mm=0.0, **options):
        return self.rain(day, mm=mm, **options).after(day)

    def wait(self, code=0, **span):
        self.clock.advance(**span)
        self.now("run", "--once", code=code)
        return self

    def ask(self, *arguments, code=0):
        return json.loads(self.now(*arguments, "--format", "json", code=code).out)

    def determine(self, day, outcome, *more, code=0):
        return self.now("determine", "valley", day, "--outcome", outcome, *more, *PEOPLE, code=code)

    def void(self, payout_id, code=0):
        return self.now("void", payout_id, "--not-transferred", *PEOPLE, code=code)

    def transferred(self, *arguments, code=0):
        """A payout id and any flags, or --from-file and a table."""
        reference = [] if "--from-file" in arguments else ["--reference", "TT-1"]
        return self.now("transferred", *reference, *arguments, "--by", "Treasury", code=code)

    def told(self, kind):
        """The data of each alert of a kind, once."""
        return list({m.id: m.data for m in self.receiver.messages if m.type == kind}.values())

    def received(self):
        """What a receiver that pays each id once has paid."""
        return {data["payout_id"]: data["amount"] for data in reversed(self.told("payout"))}

    def owed(self):
        return sum(amount for _, amount in self.paid())

    def back_up(self):
        if self._postgres:
            return self._postgres.new_database(copy_of=self.database)
        copy = self.folder / f"backup-{len(list(self.folder.glob('backup-*')))}.db"
        self.now("backup", copy)
        return copy

    def restore(self, backup):
        if self._postgres:
            self.database = self._postgres.new_database(copy_of=backup)
            return self.edit({"database": self.database})
        self.lose_the_store()
        shutil.copy(backup, self.folder / "monitor.db")
        return self

    def lose_the_store(self):
        if self._postgres:
            self.database = self._postgres.new_database()
            self.edit({"database": self.database})
        for name in ("monitor.db", "monitor.db-wal", "monitor.db-shm"):
            (self.folder / name).unlink(missing_ok=True)
        return self
