import pytest

from tests.support.browser import browser
from tests.web.playground import Playground

__all__ = ["browser"]


@pytest.fixture
def visit(browser, server):
    """Opens the playground in a given state. Whatever a test does, the page must stay quiet and at home."""
    opened = []

    def open_page(address=None, *, screen=None, **state):
        opened.append(Playground(browser, address or f"{server.url}/", state, screen or {}))
        return opened[-1]

    yield open_page
    for playground in opened:
        playground.page.context.close()
    assert [playground.faults for playground in opened if playground.faults] == []
