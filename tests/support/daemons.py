"""Daemons as processes, and a valley whose cover is in force today."""

import json
import time
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta

from tests.support.valley import Valley

_TODAY = datetime.now(UTC).date()


def ago(days):
    return _TODAY - timedelta(days)


def until(condition, seconds=90):
    """The condition's first true value. The limit only keeps a failure from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the awaited condition never came"
        time.sleep(0.1)
    return value


def live_valley(folder, database=None):
    """Not agreed yet. It was dry until the day before yesterday, and no later day has come."""
    site = Valley(folder, database).cover(start=ago(10), end=ago(-300))
    return site.edit({"cycle_seconds": 0.3}).rain(ago(12), ago(2))


def add_programme(site, name, source):
    """A twin of `valley` on a source of its own."""
    twin = site.settings["programmes"]["valley"] | {"source": name}
    site.edit({f"sources.{name}": source, f"programmes.{name}": twin})


def logged(site, action=None):
    """The JSON log's lines so far. A line that is not JSON fails the test."""
    lines = [json.loads(line) for line in site.log.read_text().split("\n")[:-1]]
    return [line for line in lines if action in (None, line["action"])]


def let_cycles_pass(site, number=3):
    target = len(logged(site, "cycle.finished")) + number
    until(lambda: len(logged(site, "cycle.finished")) >= target)


@contextmanager
def daemon(site, **options):
    """`monitor run`, which must still be running afterwards and exit 0 on SIGTERM."""
    process = site.start("run", "--verbose", "--log-format", "json", **options)
    try:
        yield process
        assert process.poll() is None
        process.terminate()
        assert process.wait(15) == 0
    except BaseException:
        print(site.log.read_text()[-4000:])
        raise
    finally:
        process.kill()
        process.wait()
