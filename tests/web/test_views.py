"""What each view shows."""

import runpy

from playwright.sync_api import expect

from tests.web.playground import DANGLING_ELSE, SUMS, VIEWS


def test_every_example_is_read_without_doubt_and_parses(visit):
    playground = visit()
    expect(playground.page.locator("#examples option", has_text="pl0")).to_be_attached()
    verdicts = {}
    for name in playground.texts("#examples optgroup option"):
        playground.pick(name)
        assert playground.texts("#grammar-notes .note") == []
        verdicts[name] = playground.verdict("source")
    assert verdicts.pop("Error recovery") == "3 errors"
    assert set(verdicts.values()) == {"Accepted"}
    assert {"expr", "json", "pl0", "Dangling else"} < set(verdicts)


def test_the_reading_the_sets_and_the_table(visit):
    playground = visit(grammar="S→aSb|λ", view="grammar")
    assert playground.texts("#panel dd") == ["compact", "S", "S", "a b"]
    assert playground.rows()[1:] == [["0", "S → a S b"], ["1", "S → ε"]]
    playground.show("Sets")
    assert playground.rows() == [
        ["Nonterminal", "Nullable", "FIRST", "FOLLOW"],
        ["S", "yes", "a ε", "b $"],
        ["No.", "Production", "Director set"],
        ["0", "S → a S b", "a"],
        ["1", "S → ε", "b $"],
    ]
    playground.show("Table")
    assert playground.rows() == [["", "a", "b", "$"], ["S", "S → a S b", "S → ε", "S → ε"]]


def test_a_conflict_is_marked_and_explained(visit):
    playground = visit(grammar=DANGLING_ELSE, source="if go else go", method="ll1")
    playground.press("1 conflict")
    expect(playground.panel).to_be_focused()
    assert playground.texts("td.conflict .production") == ["Else → else S", "Else → ε"]
    assert playground.marks("grammar", "conflict").all_text_contents() == ["else", "ε"]
    playground.page.get_by_title("Explain the conflict of Else on else").click()
    expect(playground.page.locator(".drawer .example")).to_have_text("Example: after if go with else next.")

    assert playground.verdict("source") == "Not parsed"
    playground.press("Parse greedily")
    assert playground.verdict("source") == "Accepted"
    assert playground.texts("#source-notes .tag") == ["greedy"]


def test_findings(visit):
    playground = visit(grammar="E -> E + E | n\nU -> u", view="findings")
    assert playground.texts("#panel h3") == ["Classes", "Left recursion", "Ambiguity", "Unreachable"]
    levels = "tree => [...tree.querySelectorAll('.leaf')].map(leaf => leaf.ariaLevel).join('')"
    assert {tree.evaluate(levels) for tree in playground.page.get_by_role("tree").all()} == {"43423", "32434"}


def test_the_conversion_is_adopted_and_undone(visit):
    playground = visit(grammar="L->L,x|x", notation="compact", view="conversion")
    assert playground.texts(".before .production") == ["L → L , x", "L → x"]
    assert playground.texts(".after .production") == ["L → x L'", "L' → , x L'", "L' → ε"]
    playground.press("Adopt this grammar")
    expect(playground.page.locator("#grammar")).to_have_value("L -> x L'\nL' -> , x L' | ε\n")
    assert playground.verdict("grammar") == "LL(1)"
    playground.page.go_back()
    expect(playground.page.locator("#grammar")).to_have_value("L->L,x|x")


def test_tokens_and_nodes_point_at_the_source_by_code_points(visit):
    playground = visit(grammar="S -> string P\nP -> id id", source='"😀😀"\r\n one two', view="tokens")
    assert playground.rows()[2] == ["1", "id", "one", "2:2", "6–9"]
    playground.panel.get_by_text("two").hover()
    expect(playground.marks("source", "lit")).to_have_text("two")
    playground.show("Tree")
    playground.node("P").hover()
    assert playground.marks("source", "lit").text_content() == "one two"
    assert playground.texts(".caption") == ["P → id id"]


def test_errors_are_marked_in_place(visit):
    playground = visit(grammar="S -> string nb", source='"😀😀" "😀"')
    assert playground.marks("source", "error").text_content() == '"😀"'
    playground.page.locator("#source-notes").get_by_role("button", name="1:6").click()
    assert playground.page.evaluate("[document.activeElement.id, document.activeElement.selectionStart]") == [
        "source",
        7,
    ]
    playground.press("Recover, and draw a partial tree")
    expect(playground.node("nb missing")).to_be_visible()

    playground.write("source", '"x"')
    expect(playground.marks("source", "error")).to_be_visible()
    playground.write("grammar", "S -> '😀' T\nT -> '😀' 'open")
    assert playground.verdict("grammar") == "Not analysed"
    assert playground.marks("grammar", "error").text_content() == "'"
    assert playground.marks("source", "error").count() == 0


def test_the_trace_steps_through_the_converted_table(visit):
    playground = visit(grammar=SUMS, source="1 + 2", end_marker="#")
    assert not any("trace" in (request.post_data or "") for request in playground.requests)
    playground.show("Trace")
    expect(playground.marks("source", "lit")).to_have_text("1")
    playground.press("Step forwards")
    playground.press("Step forwards")
    assert playground.texts(".stack .tile") == ["#", "E'"]
    assert playground.texts(".input .tile") == ["+", "nb", "#"]
    assert playground.texts(".grid .lit") == ["+", "E'", "E' → + nb E'"]
    assert playground.marks("source", "lit").text_content() == "+"
    playground.press("Last step")
    assert playground.texts(".doing") == ["accept"]
    playground.press("Back one step")
    assert playground.texts(".grid .lit") == ["#", "E'", "E' → ε"]


def test_the_trace_shows_the_greedy_choice_and_ends_at_an_error(visit):
    playground = visit(grammar=DANGLING_ELSE, source="if go else ? go", greedy="true", view="trace")
    playground.page.locator(".steps tr", has_text="Else → else S").click()
    assert playground.texts(".chosen") == ["Else → else S"]
    playground.press("Last step")
    assert playground.texts(".doing") == ["error No token begins with ?."]
    assert playground.marks("source", "lit").count() == 0


def test_a_value_is_shown_exactly(visit):
    grammar = "S -> nb {: {'value': [int($1), 1.0, {}], '2': '\"]', '1': 8 // (int($1) - 1)} :}"
    playground = visit(grammar=grammar, source="12345678901234567890123", view="value")
    assert playground.download("value.json") == (
        '{\n  "value": [\n    12345678901234567890123,\n    1.0,\n    {}\n  ],\n  "2": "\\"]",\n  "1": 0\n}'
    )
    playground.write("source", " 1")
    assert playground.verdict("source") == "No value"
    assert playground.marks("source", "error").text_content() == "1"


def test_the_downloaded_parser_runs(visit, tmp_path):
    (module := tmp_path / "sums.py").write_text(visit(grammar=SUMS, view="parser").download("ll1_parser.py"), "utf-8")
    assert runpy.run_path(str(module))["parse"]("1 + 2 + 39") == 42


def test_the_parser_can_be_that_of_a_course(visit, server):
    code = visit(grammar=SUMS, view="parser", style="course").download("ll1_parser.py")
    assert code == server.post("generate", grammar=SUMS, style="course").json()["code"]


def test_exports_are_the_services(visit, server):
    playground = visit(grammar=SUMS, source="1 + 2", view="export", artefact="constructor")
    for buttons, name, request in [
        ([], "table.md", {"artefact": "table", "format": "markdown"}),
        (["Trace", "CSV"], "trace.csv", {"artefact": "trace", "format": "csv", "source": "1 + 2"}),
        (["Tree"], "tree.dot", {"artefact": "tree", "format": "dot", "source": "1 + 2"}),
        (["LaTeX", "Sets"], "sets.tex", {"artefact": "sets", "format": "latex"}),
        (["LR table"], "lalr1-table.tex", {"artefact": "table", "format": "latex", "method": "lalr1"}),
        (["Automaton", "DOT"], "lalr1-automaton.dot", {"artefact": "automaton", "format": "dot"}),
        (["Worked solution", "LaTeX"], "solution.tex", {"artefact": "solution", "format": "latex", "source": "1 + 2"}),
    ]:
        for button in buttons:
            playground.press(button)
        content = server.post("export", grammar=SUMS, **request).json()["content"]
        assert playground.download(name) == "\ufeff" * name.endswith(".csv") + content


def test_symbols_stay_text_in_every_view(visit):
    grammar = """
        __proto__ -> __proto__ '<script>' | '"' toString | '"' '<img src=x onerror=alert(1)>'
        toString -> constructor | '&amp;' | ε
    """
    playground = visit(grammar=grammar, source='" constructor <script>', notation="bnf")
    assert playground.verdict("source") == "Accepted"
    for view in VIEWS:
        playground.show(view)
        assert playground.page.locator("main :is(script, img)").count() == 0
        assert view == "Value" or "<script>" in playground.panel.text_content().replace("\\", "")
    playground.show("Table")
    header, first, second = playground.rows()
    assert (first[0], first[header.index("constructor")]) == ("__proto__", "")
    assert second[header.index("constructor")] == "toString → constructor"


def test_options_shape_the_tree_and_its_export(visit):
    grammar = "S -> P U\nP -> ( V )\nV -> id\nU -> ;"
    playground = visit(grammar=grammar, source="(x) ;", omit="( ) ;", spans="true")
    assert playground.texts(".node") == ["S 0–5", "P 0–3", "V 1–2", "idx", "U 4–5"]
    playground.node("P 0–3").hover()
    assert playground.marks("source", "lit").text_content() == "(x)"
    playground.press("Options omit spans")
    playground.page.get_by_label("collapse").check()
    playground.settle()
    assert playground.texts(".node") == ["S 0–5", "idx", "U 4–5"]
    playground.show("Documents")
    playground.press("Tree")
    graph = playground.download("tree.dot")
    assert [name for name in "SPVU" if f'label="{name}"' in graph] == ["S", "U"]
