"""The choice of a method, and the views of those beyond LL(1)."""

from playwright.sync_api import expect

from tests.web.playground import DANGLING_ELSE, SUMS

ASSIGNMENTS = "S -> L = R | R\nL -> * R | id\nR -> L"
PALINDROMES = "S -> a S a | b S b | ε"


def ran(playground):
    return playground.page.locator(".ran").text_content()


def test_the_method_is_the_users_else_the_grammars_else_auto(visit):
    playground = visit(grammar=SUMS, source="1 + 2")
    assert ran(playground) == "by LL(1), converted"
    playground.write("grammar", f"%method lr1\n{SUMS}")
    assert ran(playground) == "by LR(1)"
    assert playground.texts("#method :checked") == ["LR(1) (default)"]
    playground.use("auto")
    assert ran(playground) == "by LL(1), converted"
    playground.use("slr1")
    assert ran(playground) == "by SLR(1)"


def test_a_link_that_names_no_method_and_is_greedy_runs_ll1(visit, server):
    playground = visit(f"{server.url}/#view=table&greedy=true&grammar=S+-%3E+a+T%0AT+-%3E+S+T+%7C+%CE%B5&source=a+a+a")
    assert playground.texts("[role=tab][aria-selected=true]") == ["LL(1)", "Table"]
    assert (ran(playground), playground.verdict("source")) == ("by LL(1)", "Accepted")


def test_a_refusal_offers_the_method_that_works(visit):
    playground = visit(grammar=PALINDROMES, source="a b b a", method="lalr1", view="parser")
    assert playground.verdict("source") == "Not parsed"
    assert playground.panel.get_by_role("button", name="method").count() == 0
    playground.press("Use the general method")
    assert (ran(playground), playground.verdict("source")) == ("by the general method", "Accepted")


def test_a_class_leads_to_its_table_and_its_states(visit):
    playground = visit(grammar=ASSIGNMENTS)
    playground.press("LALR(1)")
    assert playground.texts(".classes button") == ["LL(1) no", "LR(0) no", "SLR(1) no", "LALR(1) yes", "LR(1) yes"]
    playground.press("SLR(1) no")
    assert playground.rows()[:4] == [
        ["", "=", "*", "id", "$", "S", "L", "R"],
        ["0", "", "s4", "s5", "", "1", "2", "3"],
        ["1", "", "", "", "acc", "", "", ""],
        ["2", "s6 r4", "", "", "r4", "", "", ""],
    ]
    assert playground.texts("td.conflict") == ["s6 r4"]
    playground.press("in the table")
    assert playground.texts("button:focus") == ["s6 r4"]
    playground.show("States")
    assert playground.texts(".in-conflict .item") == ["S → L • = R", "R → L •"]
    playground.panel.get_by_role("button", name="LALR(1)").click()
    playground.settle()
    assert playground.texts(".in-conflict") == []
    playground.press("State 2")
    assert playground.texts(".state:focus .lookaheads") == ["$", "$"]


def test_settled_cells_are_marked_and_explained_by_keyboard(visit):
    playground = visit(grammar="%nonassoc <\n%left +\nE -> E < E | E + E | id", view="lr-table")
    assert playground.texts("td.settled") == ["err", "s4", "r1", "r1"]
    playground.page.get_by_role("group", name="ACTION and GOTO table").focus()
    for key in ["ArrowDown", "ArrowDown", *["ArrowDown"] * 5, "ArrowUp", "ArrowLeft", "Enter"]:
        playground.page.keyboard.press(key)
    assert playground.texts(".drawer .card:first-child .tag") == ["settled: error"]
    playground.page.keyboard.press("Escape")
    expect(playground.page.locator(".drawer")).to_be_hidden()
    assert playground.texts("button:focus") == ["err"]


def test_the_shift_reduce_trace_is_stepped(visit):
    playground = visit(grammar=DANGLING_ELSE, source="if go else go", method="lalr1", greedy="true", view="trace")
    playground.page.get_by_role("slider").fill("4")
    assert playground.texts(".stack .tile") == ["$0", "if2", "S4"]
    assert playground.texts(".doing") == ["shift 6"]
    assert playground.texts(".grid .lit") == ["else", "4", "s6 r3"]
    assert playground.texts(".chosen") == ["s6"]
    assert playground.marks("source", "lit").text_content() == "else"
    playground.press("Last step")
    assert playground.texts(".chosen") == ["acc"]


def test_an_ambiguous_input_shows_two_trees_with_their_labels(visit):
    playground = visit(grammar="E -> E + E %label sum | E * E %label product | id", source="a + b * c", view="sets")
    playground.press("two trees")
    assert sorted(playground.texts(".node[aria-level='1']")) == ["E product", "E sum"]
