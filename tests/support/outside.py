"""What some tests need from outside the project."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"


def missing(reason):
    """Skip on a user's machine, and fail in CI, which installs every tool."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


def tool(*names):
    """The path of the first of these programs that is installed."""
    return next(filter(None, map(shutil.which, names)), None) or missing(f"{names[0]} is not installed")


def shared(name):
    """A file of outside data, kept beside the project."""
    if not (path := SHARED / name).exists():
        pytest.skip(f"the outside data ../shared/{name} is absent")
    return path
