"""Large answers are drawn in part, and the rest can be reached. The number of elements stands in for the time."""

from playwright.sync_api import expect

from tests.web.playground import VIEWS

MOST_ELEMENTS = 10_000


def elements(playground):
    return playground.page.locator("*").count()


def test_a_very_large_tree(visit):
    playground = visit(grammar='list = { item } ;\nitem = "item" id ;')
    playground.write("source", "".join(f"item n{number} " + "\n" * (number % 10 == 9) for number in range(40_000)))
    expect(playground.panel).to_contain_text("151 of 120,001 nodes are drawn")
    assert elements(playground) < MOST_ELEMENTS
    playground.node("119850 more nodes").click()
    playground.node("id n99").hover()
    expect(playground.marks("source", "lit")).to_have_text("n99")
    expect(playground.marks("source", "lit")).to_be_in_viewport()
    playground.press("Back")
    expect(playground.node("id n0")).to_be_attached()

    playground.show("Tokens")
    playground.press("Last tokens")
    assert playground.rows()[-1][:3] == ["79999", "id", "n39999"]
    playground.show("Trace")
    expect(playground.panel).to_contain_text("max_trace_symbols")
    assert playground.verdict("source") == "Accepted"
    assert "source=" not in playground.copied("Copy link")
    expect(playground.page.locator("#toast")).to_contain_text("without the source")


def test_a_very_deep_tree_and_value(visit):
    depth = 30_000
    playground = visit(grammar="S -> ( S ) {: [$2] :} | x")
    playground.write("source", "(" * depth + "x" + ")" * depth)
    expect(playground.panel).to_contain_text("600 of 90,002 nodes are drawn")
    assert elements(playground) < MOST_ELEMENTS
    playground.page.get_by_role("tree").focus()
    for key in ("End", "Enter"):
        playground.page.keyboard.press(key)
    lit = playground.marks("source", "lit").text_content()
    assert lit == "(" * (depth - 200) + "x" + ")" * (depth - 200)
    playground.show("Value")
    assert "".join(playground.download("value.json").split()) == "[" * depth + '"x"' + "]" * depth


def test_a_large_grammar_and_a_long_trace(visit):
    size = 300
    grammar = "".join(f"Rule{n} -> t{n} Rule{n + 1} | ε\n" for n in range(size)) + f"Rule{size} -> last"
    playground = visit(grammar=grammar, source=" ".join(f"t{n}" for n in range(size)) + " last")
    for view in VIEWS:
        playground.show(view)
        assert elements(playground) < MOST_ELEMENTS, view
    playground.show("Trace")
    playground.press("Table")
    playground.page.get_by_role("slider").fill("401")
    assert playground.texts(".grid .lit") == ["t200", "Rule200", "400"]
    assert playground.rows(".steps")[1][0] == "401"
    expect(playground.page.locator(".grid td.lit")).to_be_in_viewport()

    playground.show("Reading")
    playground.page.locator("dd").last.get_by_role("button", name="+261 more").click()
    playground.press("+61 more")
    assert playground.texts("dd .terminal")[-1] == "last"
