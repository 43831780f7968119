"""The views that show the working: derivations, growing trees and compact tables, on screen, in files and on paper."""

from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.web.playground import SUMS

NESTED = "S -> a S B | ε\nB -> b"
KEYWORDS = "S -> " + " | ".join(f"keyword{n} S" for n in range(34)) + " | ε"


def test_derivations(visit):
    playground = visit(grammar=NESTED, source="a b", view="derivation")
    assert [row[2:] for row in playground.rows()[1:]] == [
        ["S", ""],
        ["a S B", "S → a S B"],
        ["a B", "S → ε"],
        ["a b", "B → b"],
    ]
    playground.press("Rightmost")
    assert [row[3] for row in playground.rows()[2:]] == ["S → a S B", "B → b", "S → ε"]
    assert playground.texts("#panel u") == ["S", "B", "S"]
    playground.write("source", "a")
    expect(playground.panel).to_contain_text("There is no derivation")


@pytest.mark.parametrize(
    ("method", "source", "stages"),
    [
        ("ll1", "a b", ["S", "S a S B", "S a S B", "S a S ε B", "S a S ε B b", "S a S ε B b"]),
        ("slr1", "a b", ["", "a", "a S ε", "a S ε b", "a S ε B b", "S a S ε B b"]),
        ("slr1", "a b a", ["", "a", "a S ε", "a S ε b"]),
    ],
)
def test_the_tree_grows_with_the_trace(visit, method, source, stages):
    playground = visit(grammar=NESTED, source=source, method=method, view="trace")
    assert playground.texts(".step") == [f"Step 1 of {len(stages)}"]
    for stage in stages:
        assert " ".join(playground.texts(".node:not(.unborn)")) == stage
        playground.press("Step forwards")


def test_a_tree_is_fitted_at_first(visit):
    playground = visit(grammar=SUMS, source="1" + " + 1" * 12)
    expect(playground.panel.locator("svg")).to_be_in_viewport(ratio=1)


def test_a_saved_tree_is_whole_and_holds_only_text(visit):
    source = "<script>&\x01" + " x" * 700
    playground = visit(grammar="%token ANY /[^ ]+/\nlist = { ANY } ;", source=source, screen={"color_scheme": "dark"})
    root = ElementTree.fromstring(playground.download("tree.svg", "Save as SVG"))
    texts = root.findall(".//{*}text")
    assert [text.text for text in texts[:3]] == ["list", "ANY", "<script>&\\u0001"]
    assert len(texts) == 1 + 2 * 701
    assert texts[2].get("fill") == "#1d2230"


def test_a_wide_table_holds_numbers_and_fits(visit):
    playground = visit(grammar=KEYWORDS, view="table")
    assert playground.rows()[1] == ["S", *map(str, range(35))]
    assert playground.page.locator(".scroller").evaluate("box => box.scrollWidth <= box.clientWidth")
    assert playground.texts(".key li")[34] == "34 S → ε"
    playground.press("Productions")
    assert playground.rows()[1][-1] == "S → ε"


def test_print_loses_no_step_symbol_or_column(visit):
    playground = visit(grammar=KEYWORDS, source="keyword1 " * 60, view="trace", screen={"color_scheme": "dark"})
    page = playground.page
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 1000})
    steps = playground.rows(".steps table:visible")
    assert (len(steps), steps[1][2], steps[-1][3]) == (1 + 122, "keyword1 " * 60 + "$", "accept")
    assert playground.texts(".grid:visible .action") == [*map(str, range(35))]
    assert playground.texts(".listing:visible")[0] == KEYWORDS
    assert page.evaluate("document.documentElement.scrollWidth") == 688
    assert page.evaluate("getComputedStyle(document.body).color") == "rgb(29, 34, 48)"
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert page.locator(".paper *").count() == 0
