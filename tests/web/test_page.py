"""The page around the views: options, links, the keyboard, the screen, and a service that is slow or guarded."""

import json
import os
import subprocess

import pytest
from playwright.sync_api import expect

from tests.support.outside import tool
from tests.support.server import running
from tests.web.playground import SUMS, VIEWS

TOKEN = "open-sesame"


@pytest.fixture(scope="module")
def guarded(tmp_path_factory):
    """A service with a token, a root path, and a language whose text does not name its lexer."""
    folder = tmp_path_factory.mktemp("languages")
    (folder / "stars.ll1").write_text("S -> STARS\n")
    (folder / "stars.py").write_text("tokens = ['STARS']\nt_STARS = r'\\*+'\ndef t_error(t): t.lexer.skip(1)\n")
    with running("--workers", 1, "--root-path", "/ll1", "--languages", folder, env={"LL1_API_TOKENS": TOKEN}) as server:
        yield server


def run(command, folder, **variables):
    tool("curl")
    env = {"PATH": os.environ["PATH"], **variables}
    done = subprocess.run([tool("sh")], input=command.encode(), cwd=folder, env=env, capture_output=True, check=True)
    return json.loads(done.stdout)


def give_token(playground, token):
    playground.page.get_by_label("Bearer token").fill(token)
    playground.page.keyboard.press("Enter")
    playground.settle()


def test_an_option_settles_a_warning(visit):
    playground = visit(grammar="S -> a S | #", source="a a")
    assert playground.texts("#grammar-notes .tag") == ["ambiguous-epsilon"]
    assert playground.verdict("source") == "Accepted"
    playground.press("Options")
    playground.page.get_by_label("terminals").fill("#")
    playground.settle()
    assert playground.texts("#grammar-notes .tag") == []
    assert playground.verdict("source") == "1 error"


@pytest.mark.parametrize(("source", "first_input"), [("a a $", "a a $"), ("ε", "$")])
def test_the_signs_of_textbooks_are_taken_as_meant(visit, source, first_input):
    playground = visit(grammar="S -> a S | ε", source=source, view="trace")
    assert playground.verdict("source") == "Accepted"
    assert "parsed without" in playground.texts("#source-notes")[0]
    assert playground.rows(".steps table")[1][2] == first_input


def test_a_link_holds_the_whole_state(visit):
    first = visit()
    first.write("grammar", "A -> x\nS -> S '&=%+#' / '😀' / e")
    first.write("source", "😀\n&=%+#")
    first.press("Options")
    for name, value in {"start": "S", "epsilon": "e", "end_marker": "@", "terminals": "x y"}.items():
        first.page.get_by_label(name).fill(value)
    first.page.locator("[name=notation]").select_option("bnf")
    first.page.get_by_label("separator").select_option("/")
    first.page.get_by_label("recover").check()
    first.page.get_by_label("greedy").check()
    first.use("slr1")
    first.show("Trace")
    link = first.copied("Copy link")
    assert link == first.page.evaluate("location.href")

    second = visit(link)
    assert second.verdict("source") == "Accepted"
    assert second.rows(".steps") == first.rows(".steps")
    assert [request.post_data_json for request in second.requests if "trace" in (request.post_data or "")] == [
        {
            "grammar": "A -> x\nS -> S '&=%+#' / '😀' / e",
            "source": "😀\n&=%+#",
            "notation": "bnf",
            "start": "S",
            "epsilon": "e",
            "separator": "/",
            "terminals": ["x", "y"],
            "end_marker": "@",
            "on_conflict": "greedy",
            "method": "slr1",
            "recover": True,
            "tree": "none",
            "trace": True,
        }
    ]


def test_a_damaged_link_still_opens(visit, server):
    playground = visit(f"{server.url}/#view=__proto__&grammar=%ZZ%E0&__proto__=1&notation=none")
    assert playground.verdict("grammar") == "Not analysed"
    playground.pick("Textbook expressions")
    assert playground.verdict("source") == "Accepted"


def test_the_curl_command_carries_any_text(visit, tmp_path):
    source = 'it\'s $(touch made) `touch made` "$HOME" \\\nJSON\n!! \x7f 😀'
    playground = visit(grammar="%token ALL /.+/s\nS -> ALL {: $1 :}", source=source, view="value")
    command = playground.copied("Copy as curl")
    assert "\x7f" not in command
    assert run(command, tmp_path)["value"] == source
    assert list(tmp_path.iterdir()) == []


def test_text_is_offered_where_there_is_no_clipboard(visit):
    playground = visit(view="sets", grammar="S")
    playground.page.evaluate("delete Navigator.prototype.clipboard")
    playground.press("Copy link")
    expect(playground.page.get_by_role("textbox", name="Copy this text")).to_have_value(playground.page.url)


def test_a_token_is_asked_for_and_kept_out_of_sight(visit, guarded, tmp_path):
    playground = visit(f"{guarded.url}/ll1/")
    page = playground.page
    give_token(playground, "wrong")
    expect(page.get_by_role("alert")).to_have_text("The service refused that token.")
    playground.press("Cancel")
    playground.write("source", "a + b")
    expect(page.get_by_role("dialog")).to_be_hidden()

    playground.press("Token")
    give_token(playground, TOKEN)
    assert playground.verdict("source") == "Accepted"
    page.reload()
    playground.settle()
    command = playground.copied("Copy as curl")
    assert TOKEN not in command + page.url + page.content()
    assert run(command, tmp_path, LL1_TOKEN=TOKEN)["accepted"]


def test_an_installed_language_runs_with_its_lexer_under_a_root_path(visit, guarded):
    playground = visit(f"{guarded.url}/ll1/")
    give_token(playground, TOKEN)
    playground.pick("stars")
    playground.write("source", "***")
    expect(playground.node("STARS ***")).to_be_visible()
    assert playground.page.get_by_role("link", name="API").evaluate("link => link.href") == f"{guarded.url}/ll1/docs"


@pytest.mark.parametrize(("view", "slow"), [("tree", "parse"), ("trace", "tokens")])
def test_a_late_answer_never_replaces_a_newer_one(visit, view, slow):
    playground = visit(grammar=SUMS, source="1", view=view)
    page = playground.page
    # The answers are held in the page, past the point where giving up their requests could stop them.
    page.evaluate(
        """slow => {
            const real = fetch;
            const gate = new Promise(resolve => window.release = resolve);
            window.fetch = async (url, request) => {
                const response = await real(url, request);
                if (!url.endsWith(slow) || !request.body.includes("777")) return response;
                const text = await response.text();
                window.held = true;
                return {ok: true, text: () => gate.then(() => text)};
            };
        }""",
        slow,
    )
    page.locator("#source").fill("777")
    page.wait_for_function("() => window.held")
    playground.write("source", "2 + 3")
    newer = playground.panel.text_content()
    page.evaluate("() => { release(); return new Promise(requestAnimationFrame); }")
    assert playground.texts("#source-verdict .link") == ["value 5"]
    assert playground.panel.text_content() == newer


def test_a_passing_failure_can_be_retried(visit):
    playground = visit(grammar=SUMS, source="1")
    playground.page.route("**/v1/transform", lambda route: route.fulfill(status=503, body="<h1>Busy</h1>"), times=1)
    playground.show("Conversion")
    expect(playground.panel).to_contain_text("status 503")
    playground.press("Try again")
    expect(playground.panel).to_contain_text("1 step")


def test_the_keyboard_reaches_the_tabs_the_tree_and_the_trace(visit):
    playground = visit(grammar=SUMS, source="1 + 2", view="tokens")

    def keys(*names):
        for name in names:
            playground.page.keyboard.press(name)
            playground.settle()

    playground.page.locator("#source").focus()
    keys("End", "0", "Tab", "ArrowLeft")
    assert playground.texts("[role=tab][aria-selected=true]") == ["LR", "States"]
    keys("ArrowRight", "Tab", "Home")
    assert playground.texts("[role=tab][aria-selected=true]:focus") == ["Tree"]
    keys(*["Tab"] * 6, "ArrowDown", "ArrowRight", "ArrowRight")
    assert playground.marks("source", "lit").text_content() == "20"
    keys(*["Shift+Tab"] * 6, "ArrowRight", *["Tab"] * 4, "Enter")
    assert playground.texts(".step") == ["Step 2 of 7"]
    keys("Tab", "Tab", "End", "ArrowLeft")
    assert playground.texts(".step") == ["Step 6 of 7"]


def test_no_view_is_wider_than_a_phone(visit):
    playground = visit(screen={"viewport": {"width": 360, "height": 700}})
    playground.pick("Precedence and associativity")
    playground.press("Options")
    for view in VIEWS:
        playground.show(view)
        assert playground.page.evaluate("document.documentElement.scrollWidth") <= 360, view
        assert playground.panel.evaluate("panel => panel.scrollWidth <= panel.clientWidth"), view


def test_the_tree_is_on_a_phones_first_screen(visit):
    playground = visit(screen={"viewport": {"width": 390, "height": 780}})
    expect(playground.panel.locator("svg")).to_be_in_viewport(ratio=1)


def test_each_sample_of_the_help_is_read_without_doubt(visit, server):
    playground = visit()
    playground.press("Help on notation")
    samples = playground.page.locator("#help pre:visible").all_text_contents()
    assert len(samples) > 5
    for sample in samples:
        answer = server.post("analyse", grammar=sample)
        assert (answer.status_code, answer.json()["warnings"]) == (200, []), sample
    playground.page.keyboard.press("Escape")
    expect(playground.page.locator("#help")).to_be_hidden()


def test_colours_follow_the_system(visit):
    page = visit(screen={"color_scheme": "dark"}).page
    script = "['color', 'backgroundColor'].map(name => +getComputedStyle(document.body)[name].match(/\\d+/)[0] > 128)"
    assert page.evaluate(script) == [True, False]
    page.emulate_media(color_scheme="light")
    assert page.evaluate(script) == [False, True]
