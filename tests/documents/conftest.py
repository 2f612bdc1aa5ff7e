import pytest

from tests.support.storms import Storms


@pytest.fixture(scope="session")
def storms(tmp_path_factory):
    return Storms(tmp_path_factory.mktemp("storms"))
