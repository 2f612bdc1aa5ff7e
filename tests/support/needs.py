"""What some tests need from the machine. A lack is a skip with a reason, and a failure in CI."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def lacking(reason):
    if os.environ.get("CI", "").lower() == "true":
        pytest.fail(f"CI must not skip this test: {reason}", pytrace=False)
    pytest.skip(reason)


def shared_data():
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        lacking("the real data in ../shared/data is absent")
    return folder


def program(*names):
    """The path of the first of these programs that is installed."""
    found = next(filter(None, map(shutil.which, names)), None)
    return found or lacking(f"{names[0]} is not installed")
