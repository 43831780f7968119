import pytest

from tests.support.server import running


@pytest.fixture(scope="session")
def server():
    """The service with its default settings."""
    with running() as started:
        yield started
