"""What systemd hears, on a socket of the test's own."""

import socket
import sqlite3
import tempfile
import threading
import time
from contextlib import closing, suppress

import pytest

from tests.support.daemons import add_programme, ago, daemon, live_valley, logged, until
from tests.support.mirror import Mirror

PERIOD_SECONDS = 0.2
HUNG_AFTER_SECONDS = 30 * PERIOD_SECONDS


class Systemd:
    def __init__(self, address):
        self.socket = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.socket.bind(address)
        self.socket.setblocking(False)
        self.env = {"NOTIFY_SOCKET": address, "WATCHDOG_USEC": str(int(PERIOD_SECONDS * 1e6))}

    def heard(self):
        """The messages since the last call."""
        messages = []
        with suppress(BlockingIOError):
            while True:
                messages.append(self.socket.recv(100).decode())
        return messages

    def is_silent(self):
        self.heard()
        time.sleep(5 * PERIOD_SECONDS)
        return not self.heard()


@pytest.fixture
def systemd():
    # A socket's path must be short, and pytest's folders are not.
    with tempfile.TemporaryDirectory() as folder:
        listener = Systemd(f"{folder}/notify")
        with listener.socket:
            yield listener


def test_the_daemon_says_ready_and_feeds_the_watchdog_until_a_cycle_hangs(tmp_path, systemd):
    site = live_valley(tmp_path)
    site.agree()
    with daemon(site, env=systemd.env):
        assert until(systemd.heard)[0] == "READY=1"
        assert set(until(systemd.heard)) == {"WATCHDOG=1"}
        with closing(sqlite3.connect(tmp_path / "monitor.db", timeout=60)) as other:
            other.execute("BEGIN IMMEDIATE")
            problem = until(lambda: logged(site, "watchdog.failed"))[0]["problem"]
            # Whichever of the two was next to write is the one that hangs.
            assert "the cycle" in problem or "source gauge" in problem
            assert systemd.is_silent()
        until(systemd.heard)


class SlowMirror(Mirror):
    def _fault(self, path):
        threading.Event().wait(0.3)
        return super()._fault(path)


def test_the_watchdog_is_fed_through_a_long_catch_up_but_not_a_hung_fetch(tmp_path, systemd):
    site = live_valley(tmp_path).cover(start=ago(3000))
    with SlowMirror() as mirror:
        patience = {"timeout_seconds": 3600, "download_timeout_seconds": 3600}
        add_programme(site, "far", {"kind": "cmorph", "mirror": mirror.url, **patience})
        site.agree("far")
        with daemon(site, env=systemd.env):
            began = until(lambda: mirror.requests)[0].time
            until(lambda: mirror.requests[-1].time > began + 1.5 * HUNG_AFTER_SECONDS)
            assert not logged(site, "watchdog.failed")
            assert not systemd.is_silent()

            mirror.fail("", "hang")
            assert "source far" in until(lambda: logged(site, "watchdog.failed"))[0]["problem"]
            assert systemd.is_silent()
            until(lambda: logged(site, "source.failed"))
            assert "has hung" in site.run("status", code=1).out
    assert systemd.heard() == ["STOPPING=1"]
