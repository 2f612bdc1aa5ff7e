import pytest

from tests.support.basin import Basin


@pytest.fixture
def basin(tmp_path):
    return Basin(tmp_path)
