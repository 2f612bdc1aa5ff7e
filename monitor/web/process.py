"""The daemon's server, in a process of its own so that no page can delay a decision."""

import json
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import asdict
from typing import Self

from monitor import logs
from monitor.errors import InputError
from monitor.service.workspace import Workspace
from monitor.web.listening import Listening, listening

_FIRST_PAUSE_SECONDS = 2.0
_LONGEST_PAUSE_SECONDS = 300.0
_SYSTEMD = ("NOTIFY_SOCKET", "WATCHDOG_PID", "WATCHDOG_USEC")
_LEVELS = {"debug": logs.debug, "info": logs.info, "warning": logs.warning, "error": logs.error}


class WebProcess:
    """Enter it around the daemon, and call it after each cycle to keep the server as `[web]` says.

    The child gets its orders on standard input, and ends when that pipe closes, which it does
    however the daemon ends.
    """

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._wanted: Listening | None = None
        self._child: subprocess.Popen[bytes] | None = None
        self._settings_trouble = logs.Trouble("web.settings")
        self._started_at = self._pause_seconds = 0.0

    def __enter__(self) -> Self:
        self._wanted = self._read_settings()
        self()
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    def __call__(self) -> None:
        self._follow_settings()
        if self._child and self._child.poll() is not None:
            logs.error("web.stopped", exit_status=self._child.returncode)
            self._stop()
        rested = time.monotonic() - self._started_at >= self._pause_seconds
        if self._wanted and self._child is None and rested:
            self._start(self._wanted)

    def _read_settings(self) -> Listening | None:
        settings = self._workspace.config.settings.web
        return listening(settings) if settings else None

    def _follow_settings(self) -> None:
        """Bad settings leave the server as it is."""
        try:
            wanted = self._read_settings()
        except InputError as error:
            self._settings_trouble.failed(str(error))
            return
        self._settings_trouble.mended()
        if wanted != self._wanted:
            self._stop()
            self._wanted, self._pause_seconds = wanted, 0.0

    def _start(self, wanted: Listening) -> None:
        now = time.monotonic()
        lasted = now - self._started_at > 2 * _LONGEST_PAUSE_SECONDS
        longer = min(max(2 * self._pause_seconds, _FIRST_PAUSE_SECONDS), _LONGEST_PAUSE_SECONDS)
        self._started_at, self._pause_seconds = now, _FIRST_PAUSE_SECONDS if lasted else longer
        orders = {"file": str(self._workspace.config.path), **asdict(wanted)}
        try:
            self._child = child = subprocess.Popen(
                [sys.executable, "-P", "-m", "monitor.web.child"],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                env={key: value for key, value in os.environ.items() if key not in _SYSTEMD},
                start_new_session=True,  # Ctrl-C is for the daemon, which then stops the child.
            )
            assert child.stdin
            threading.Thread(target=_relay, args=[child], daemon=True).start()
            child.stdin.write(json.dumps(orders).encode() + b"\n")
            child.stdin.flush()
        except OSError as error:
            logs.error("web.failed", problem=f"The server could not be started: {error}")

    def _stop(self) -> None:
        """The server only reads, so it has nothing to finish."""
        child, self._child = self._child, None
        if child and child.stdin:
            child.kill()
            child.wait()
            with suppress(OSError):
                child.stdin.close()


def _relay(child: "subprocess.Popen[bytes]") -> None:
    """Log the child's lines as our own, so that they have the daemon's format and level."""
    assert child.stderr
    with child.stderr as lines:
        for line in lines:
            try:
                fields = json.loads(line)
                del fields["time"]
                _LEVELS[fields.pop("level")](fields.pop("action"), **fields)
            except (ValueError, LookupError, TypeError):
                logs.warning("web.output", line=line.decode(errors="replace").rstrip())
