import functools
import gc
import os

import pytest
from hypothesis import settings

from monitor.store import database as store_database
from tests.support import needs

pytest_plugins = ["tests.support.fixtures"]

gc.set_threshold(100_000)  # At the default, a sixth of the tests' time goes on collecting.

# Each command makes an engine, which compiles its SQL again. Its connections are still closed.
store_database._sqlite = functools.lru_cache(maxsize=8)(store_database._sqlite)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than the cores, since many tests wait for a process or a disk."""
    return (os.cpu_count() or 1) + 1


@pytest.fixture(scope="session")
def shared():
    """The folder of real data."""
    return needs.shared_data()


@pytest.fixture(scope="session")
def postgres():
    from tests.support.postgres import Postgres

    with Postgres() as server:
        yield server


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request):
    """The address of an empty database of each kind. None is the site's own SQLite file."""
    return None if request.param == "sqlite" else request.getfixturevalue("postgres").new_database()


@pytest.fixture
def receiver():
    from tests.support.receiver import Receiver

    with Receiver() as running:
        yield running


@pytest.fixture(autouse=True)
def _no_settings_from_outside(monkeypatch):
    """A developer's own store must never be the one that the tests write to."""
    for name in ("MONITOR_CONFIG", "MONITOR_DATABASE", "MONITOR_LOG_FORMAT", "NOTIFY_SOCKET"):
        monkeypatch.delenv(name, raising=False)
