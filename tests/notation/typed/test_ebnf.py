from pathlib import Path

import parso
import pytest

from ll1.limits import Limits
from ll1.notation import read_grammar
from tests.notation.fuzz import assert_reads_back
from tests.notation.reading import doubt, refusal, rules
from tests.notation.samples import ISO, PGEN, WIRTH


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('s = { a "," } .', "s: s_rep1 ¶ s_rep1: a , s_rep1 | ε"),
        ("s: (a ',' | b)*", "s: s_rep1 ¶ s_rep1: a , s_rep1 | b s_rep1 | ε"),
        ("s -> a+", "s: s_rep1 ¶ s_rep1: a s_rep2 ¶ s_rep2: a s_rep2 | ε"),
        ("s -> a? b", "s: s_opt1 b ¶ s_opt1: a | ε"),
        ("s -> ( a | b ) c", "s: s_group1 c ¶ s_group1: a | b"),
        ("s = a [ b | ] ;", "s: a s_opt1 ¶ s_opt1: b | ε"),
        ("s = { a | ε } ;", "s: s_rep1 ¶ s_rep1: a s_rep1 | ε"),
        ("s: ['x'] s_opt1", "s: s_opt2 s_opt1 ¶ s_opt2: x | ε"),
        ("s='('s')'|'x'.", "s: ( s ) | x"),
        ('a b = "(", a b, ")" | "x" ;', "a b: ( a b ) | x"),
        ('s ::= "x", { "y" }', "s: x s_rep1 ¶ s_rep1: y s_rep1 | ε"),
    ],
)
def test_helpers(text, expected):
    assert rules(text) == rules(text, notation="ebnf") == expected


@pytest.mark.parametrize("text", [WIRTH, ISO, PGEN])
def test_styles(text):
    grammar = read_grammar(text)
    assert (grammar.notation, grammar.warnings) == ("ebnf", ())
    written = len(grammar.nonterminals) - len(grammar.helpers)
    assert set(grammar.nonterminals[written:]) == set(grammar.helpers)


def test_kinds():
    helpers = read_grammar("s: ('a' | 'b') ['c'] 'd'+").helpers
    assert helpers == {"s_group1": "group", "s_opt1": "option", "s_rep1": "repetition", "s_rep2": "repetition"}


def test_actions_inside_brackets():
    grammar = read_grammar('s = nb { "+" nb {: int($2) :} } {: sum($2) :} .')
    assert [production.action for production in grammar.productions] == ["sum($2)", "int($2)", None]


def test_nested_repetitions_grow_linearly_and_do_not_recurse():
    depth = 3000
    grammar = read_grammar(f"s: {'(' * depth}'x'{')+' * depth}", limits=Limits(max_nesting=depth))
    assert len(grammar.productions) == 1 + 3 * depth


def test_bare_terminals_among_operators():
    text = "E -> T { + T }\nT -> ( E ) | id"
    assert doubt(text) == ("E: T E_rep1 ¶ T: ( E ) | id ¶ E_rep1: + T E_rep1 | ε", "ambiguous-notation")
    assert rules(text, notation="bnf") == "E: T { + T } ¶ T: ( E ) | id"
    assert rules(text, notation="ebnf") == "E: T E_rep1 ¶ T: T_group1 | id ¶ E_rep1: + T E_rep1 | ε ¶ T_group1: E"


def test_an_option_that_may_be_a_class_of_characters():
    assert doubt("s ::= '.' [eE]") == ("s: . s_opt1 ¶ s_opt1: eE | ε", "range-as-terminals")
    assert rules("s ::= '.' [id]") == "s: . s_opt1 ¶ s_opt1: id | ε"


def test_brackets_that_may_be_operators():
    text = "S -> if S [ else S ] | go"
    assert doubt(text) == ("S: if S [ else S ] | go", "ambiguous-notation")
    assert rules(text, notation="ebnf") == "S: if S S_opt1 | go ¶ S_opt1: else S | ε"


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        ('s = "a" - "b" ;', 9, "Exceptions"),
        ("s = ? any ? ;", 5, "Special sequences"),
        ('s = 2 * "a", "b" ;', 5, "Repetition factors"),
        ('s -> "a" .. "z" x*', 10, "Ranges"),
        ("s -> [z-a0-9]+ ',' x*", 6, "Ranges"),
        ('s = a *("," a)', 7, "ABNF"),
        ('s = 1*a ["."]', 6, "ABNF"),
        ('s = { "," a ;', 5, "not closed"),
        ('s = ( "," ] ;', 11, "closes nothing"),
        ('s = "," | * a ;', 11, "follows nothing"),
    ],
)
def test_errors(text, column, cause):
    error = refusal(text)
    assert (error.line, error.column) == (1, column)
    assert cause in error.detail


def test_pythons_grammar():
    path = Path(parso.__file__).parent / "python" / "grammar312.txt"
    grammar = read_grammar(path.read_text(encoding="utf-8"))
    assert (grammar.notation, grammar.start, grammar.warnings) == ("ebnf", "single_input", ())
    tables = parso.load_grammar(version="3.12")._pgen_grammar
    assert set(grammar.nonterminals) - set(grammar.helpers) == set(tables.nonterminal_to_dfas)
    assert set(grammar.terminals) >= set(tables.reserved_syntax_strings)
    assert_reads_back(grammar)


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ('a = "x"; (* one (* two *) still, one *) b = "y";', 'a = "x"; b = "y";'),
        ('a = "x";\n(* b = "z"; (* why *)\n   c = "w"; *)\nb = "y";', 'a = "x"; b = "y";'),
        ('a = "x"; (* not (* paired *) b = "y"; (* c *)', 'a = "x"; b = "y";'),
        ('a = (: "x", (/ "y" | a /) :);', 'a = { "x", [ "y" | a ] };'),
        ('a = (/"x"/), (:"y":);', 'a = ["x"], {"y"};'),
    ],
)
def test_other_spellings_of_iso(text, plain):
    assert rules(text) == rules(plain)


def test_heads_glued_together():
    text = "P -> go W {, W}\nW -> L | WL\nL -> x"
    assert doubt(text) == ("P: go W P_rep1 ¶ W: L | W L ¶ L: x ¶ P_rep1: , W P_rep1 | ε", "ambiguous-notation")
    assert "W: L | WL" in rules(text, notation="ebnf")


def test_tokens_that_are_spelt_with_heads_stay_whole():
    assert rules("I -> ID F* | IF\nF -> D\nD -> x").startswith("I: ID I_rep1 | IF")


def test_a_sign_with_nothing_to_work_on_is_a_terminal():
    assert rules("<n> ::= [ + | - ] '[' <n> | *") == "n: n_opt1 [ n | * ¶ n_opt1: + | - | ε"


def test_a_bare_sign_among_angle_brackets():
    assert doubt("<p> ::= [ '[' ] <p> - x") == ("p: p_opt1 p - x ¶ p_opt1: [ | ε", "ambiguous-notation")
