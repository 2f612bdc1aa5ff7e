import pytest
from hypothesis import settings

from tests.support import needs

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of real data."""
    return needs.shared_data()
