"""The playground as its tests see it."""

import re
from pathlib import Path
from urllib.parse import urlencode, urljoin

from playwright.sync_api import expect

GROUPS = {
    "Grammar": ["Reading", "Findings", "Sentences"],
    "LL(1)": ["Sets", "Table", "Conversion"],
    "LR": ["States", "LR Table"],
    "Parse": ["Tree", "Trace", "Derivation", "Tokens", "Value"],
    "Export": ["Documents", "Parser"],
}
VIEWS = {view: group for group, views in GROUPS.items() for view in views}
SUMS = "E -> E + nb {: $1 + int($3) :} | nb {: int($1) :}"
DANGLING_ELSE = "S -> if S Else | go\nElse -> else S | ε"

# Chromium itself logs each refusal of the API.
_REFUSAL = re.compile(r"Failed to load resource: the server responded with a status of (401|422|503)")

# A guard against hanging on a busy machine, not a measure.
expect.set_options(timeout=30_000)


class Playground:
    def __init__(self, browser, address, state, screen):
        self.page = browser.new_context(permissions=["clipboard-read", "clipboard-write"], **screen).new_page()
        self.panel = self.page.locator("#panel")
        self.faults = []
        self.requests = []
        self._home = urljoin(address, ".")
        self.page.on("console", self._on_console)
        self.page.on("pageerror", lambda error: self.faults.append(error.stack))
        self.page.on("request", self._on_request)
        self.page.goto(f"{address}#{urlencode(state)}" if state else address)
        self.settle()

    def _on_console(self, message):
        """Breaches of the content security policy come this way too."""
        if not _REFUSAL.match(message.text):
            self.faults.append(message.text)

    def _on_request(self, request):
        self.requests.append(request)
        if not request.url.startswith((self._home, "blob:")):
            self.faults.append(f"a request to {request.url}")

    def settle(self):
        self.page.wait_for_function("() => document.getElementById('panel').ariaBusy === 'false'")

    def write(self, editor, text):
        """By pasting: Playwright's `fill` enters a long text line by line, which takes minutes."""
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.page.locator(f"#{editor}").press("ControlOrMeta+A")
        self.page.keyboard.press("ControlOrMeta+V")
        self.settle()

    def show(self, view):
        for tab in (VIEWS[view], view.removeprefix("LR ")):
            self.page.get_by_role("tab", name=tab, exact=True).click()
        self.settle()

    def use(self, method):
        self.page.locator("#method").select_option(method)
        self.settle()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()
        self.settle()

    def pick(self, example):
        self.page.get_by_label("Examples").select_option(label=example)
        self.settle()

    def texts(self, selector):
        return [" ".join(text.split()) for text in self.page.locator(selector).all_text_contents()]

    def rows(self, selector="#panel table"):
        script = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"
        rows = self.page.locator(f"{selector} tr").evaluate_all(script)
        return [[" ".join(cell.split()) for cell in row] for row in rows]

    def verdict(self, editor):
        return self.page.locator(f"#{editor}-verdict .badge").text_content()

    def marks(self, editor, kind):
        return self.page.locator(f".editor:has(#{editor}) mark.{kind}")

    def node(self, name):
        return self.page.get_by_role("treeitem", name=name, exact=True)

    def copied(self, button):
        self.press(button)
        expect(self.page.locator("#toast")).to_contain_text("copied")
        return self.page.evaluate("navigator.clipboard.readText()")

    def download(self, name, button=None):
        with self.page.expect_download() as arrival:
            self.press(button or f"Download {name}")
        assert arrival.value.suggested_filename == name
        return Path(arrival.value.path()).read_bytes().decode()
