"""/docs, in a real browser."""

from contextlib import contextmanager

import pytest
import yaml
from playwright.sync_api import expect

from tests.support.outside import ROOT
from tests.support.server import running

CONTRACT = (ROOT / "openapi.yaml").read_text()
PATIENCE = 60_000


@contextmanager
def visit(chromium, base):
    """The page, which must ask for nothing outside `base`, and break no rule of its policy."""
    with chromium.new_context() as context:
        page = context.new_page()
        requests, errors = [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", errors.append)
        response = page.goto(f"{base}/docs")
        assert response.headers["content-security-policy"].startswith("default-src 'none'; script-src 'self';")
        assert "unsafe" not in response.headers["content-security-policy"]
        yield page
        assert errors == []
        assert [url for url in requests if not url.startswith((f"{base}/", "data:"))] == []


@pytest.mark.parametrize("root_path", ["", "/tools/ll1"])
def test_the_viewer_lists_the_routes_and_sends_a_request(browser, root_path):
    settings = {"LL1_ROOT_PATH": root_path, "LL1_API_TOKENS": "sesame", "LL1_WORKERS": "1"}
    with running(env=settings) as server, visit(browser, server.url + root_path) as page:
        routes = list(yaml.safe_load(CONTRACT)["paths"])
        expect(page.locator(".opblock-summary-path")).to_have_text(routes, timeout=PATIENCE)
        page.get_by_role("button", name="Authorize", exact=True).click()
        page.locator(".modal-ux input").fill("sesame")
        page.locator(".modal-ux button.authorize").click()
        page.locator(".modal-ux .btn-done").click()
        page.locator("#operations-grammars-parse .opblock-summary-control").click()
        page.get_by_role("button", name="Try it out").click()
        page.get_by_role("button", name="Execute").click()
        expect(page.locator(".live-responses-table")).to_contain_text('"value": 5', timeout=PATIENCE)


def test_without_the_extra_the_page_shows_the_contract(browser, tmp_path):
    # None in sys.modules is Python's way to make an installed package absent.
    (tmp_path / "sitecustomize.py").write_text("import sys\nsys.modules['swagger_ui'] = None\n")
    with running("--workers", 1, env={"PYTHONPATH": str(tmp_path)}) as server, visit(browser, server.url) as page:
        assert page.locator("pre").text_content() == CONTRACT
        assert "pip install '.[docs]'" in page.locator("p").text_content()
