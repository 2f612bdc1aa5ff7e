"""A PostgreSQL server of the tests' own, from the system's package, on loopback."""

import itertools
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import psycopg

from tests.support import needs


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Postgres:
    def __init__(self):
        packaged = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        found = packaged[-1] if packaged else shutil.which("initdb")
        self.bin = Path(found or needs.lacking("PostgreSQL is not installed")).parent
        # The server refuses to run as root, and cannot enter pytest's private folders.
        self._user = "postgres" if os.geteuid() == 0 else None
        self._numbers = itertools.count()

    def __enter__(self):
        self.folder, self.port = Path(tempfile.mkdtemp(prefix="monitor-postgres-")), free_port()
        if self._user:
            shutil.chown(self.folder, self._user)
        self._run(
            "initdb", "-U", "monitor", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"
        )
        self.control("start")
        return self

    def __exit__(self, *_):
        try:
            self.control("stop", "-m", "immediate")
        finally:
            shutil.rmtree(self.folder)

    def control(self, *arguments):
        """`pg_ctl`: `start`, `stop` or `restart`, with `-m immediate` for a crash."""
        options = (
            f"-p {self.port} -h 127.0.0.1 -k {self.folder} -c fsync=off -c timezone=Asia/Kolkata"
        )
        self._run("pg_ctl", "-w", "-l", self.folder / "log", "-o", options, *arguments)

    def new_database(self, copy_of=None):
        """The address of an empty database, or of a copy of the one at another address."""
        name = f"monitor_{next(self._numbers)}"
        template = f" TEMPLATE {copy_of.rpartition('/')[2]}" if copy_of else ""
        with psycopg.connect(self._address("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}{template}")
        return self._address(name)

    def _address(self, name):
        return f"postgresql://monitor@127.0.0.1:{self.port}/{name}"

    def _run(self, program, *arguments):
        command = [self.bin / program, "-D", self.folder / "data", *arguments]
        subprocess.run(
            command, user=self._user, cwd=self.folder, check=True, stdout=subprocess.DEVNULL
        )
