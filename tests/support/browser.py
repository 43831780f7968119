"""Real Chromium, driven by Playwright."""

import pytest
from playwright.sync_api import sync_playwright

from tests.support.outside import tool

# Left alone, Chromium calls its maker's servers, and tests must make no outside request.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    """Of module scope, as Playwright keeps an event loop running in this thread, which would break `asyncio.run`."""
    path = tool("chromium", "chromium-browser")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield chromium
        chromium.close()
