"""The views that show the working: derivations, growing trees, reasons and sentences; also in files and on paper."""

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


def test_a_member_gives_its_chain_of_reasons_and_lights_the_rules(visit):
    playground = visit(grammar="S -> A B | '|' {: 1 :}\nA -> a\nB -> C | b\nC -> '|' c {: 2 :} | ε", view="sets")
    assert not any("explain" in (request.post_data or "") for request in playground.requests)
    playground.page.get_by_title("Why is | in FOLLOW(A)?").click()
    expect(playground.page.locator(".chain li")).to_have_text(
        [
            "| is in FOLLOW(A) because B comes right after A in S -> A B, and | is in FIRST(B).",
            "| is in FIRST(B) because C comes first in B -> C, and | is in FIRST(C).",
            "| is in FIRST(C) because it comes first in C -> | c.",
        ]
    )
    assert playground.texts(".cited .production") == ["S → A B", "B → C", "C → | c"]
    assert playground.marks("grammar", "lit").all_text_contents() == ["A B", "C", "'|' c"]
    playground.press("Close")
    assert playground.marks("grammar", "lit").count() == playground.page.locator(".cited").count() == 0


def test_a_cell_says_why_each_production_is_there(visit):
    playground = visit(grammar="S -> A a\nA -> B a | B\nB -> ε", view="table")
    playground.page.get_by_title("Explain the conflict of A on a").click()
    expect(playground.page.locator(".drawer .content > p, .chain li")).to_have_text(
        [
            "A → B a is chosen on a because its body can begin with a.",
            "ε is in FIRST(B) because B -> ε is a production.",
            "A → B is chosen on a because its body can derive ε, and a is in FOLLOW(A).",
            "a is in FOLLOW(A) because it comes right after A in S -> A a.",
            "ε is in FIRST(B) because B -> ε is a production.",
        ]
    )


@pytest.mark.parametrize(
    ("grammar", "sentence", "source"),
    [
        (SUMS, "nb + nb", "1 + 1"),
        ('%token PLUS "+"\n%token W /[a-z]+/\n%eof END\n%whitespace strict\nS -> W PLUS W END', "W PLUS W END", "x+x"),
        ("S -> a S | ε", "ε", ""),
        ("%token HEX /0x[0-9]/\nS -> HEX HEX", "HEX HEX", "before"),
    ],
    ids=["a number", "an alias", "no text", "no spelling"],
)
def test_a_sentence_is_parsed_and_where_it_can_be_spelt_becomes_the_source(visit, grammar, sentence, source):
    playground = visit(grammar=grammar, source="before", view="sentences")
    playground.press(sentence)
    expect(playground.page.get_by_role("tree")).to_be_visible()
    assert playground.texts(".leaf text:first-of-type, .nothing") == sentence.split()
    expect(playground.page.locator("#source")).to_have_value(source)
