import pytest

from ll1.notation import read_grammar
from tests.notation.reading import doubt, rules


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S->xSy|ε", "S: x S y | ε"),
        ("S->(S)S|ε", "S: ( S ) S | ε"),
        ("S -> 0S1 | 01", "S: 0 S 1 | 0 1"),
        ("S -> SS+ | S* | x", "S: S S + | S * | x"),
        ("E -> E+T | T\nT -> (E) | num", "E: E + T | T ¶ T: ( E ) | num"),
        ("E -> x E'\nE' -> + EE' | eps", "E: x E' ¶ E': + E E' | ε"),
        ("S1 -> xS1A₁E_1\nA₁ -> y\nE_1 -> abba", "S1: x S1 A₁ E_1 ¶ A₁: y ¶ E_1: a b b a"),
        ("Sum -> NumberSum' \nSum' -> +Sum | ε\nNumber -> nb", "Sum: Number Sum' ¶ Sum': + Sum | ε ¶ Number: nb"),
    ],
)
def test_splitting(text, expected):
    assert rules(text) == expected
    assert read_grammar(text).notation == "compact"


def test_known_terminals_stay_whole():
    text = "S -> whileSdoS | x"
    assert doubt(text) == ("S: w h i l e S d o S | x", "split-word")
    assert rules(text, notation="compact") == "S: w h i l e S d o S | x"
    assert rules(text, terminals=["while", "do"]) == "S: while S do S | x"
    assert rules(f"%token while\n%left do\n{text}") == "S: while S do S | x"


def test_a_lone_word_has_two_readings():
    assert doubt("S -> xy") == ("S: xy", "ambiguous-notation")
    assert rules("S -> xy", notation="compact") == "S: x y"
    assert rules("S -> xy", notation="bnf") == "S: xy"
    assert rules("S -> xy", terminals=["xy"]) == "S: xy"
    assert doubt("S -> a | ab | abc | ε") == ("S: a | a b | a b c | ε", "ambiguous-notation")
    assert rules("S -> true | false") == "S: true | false"


def test_a_crowded_word_among_whole_ones():
    text = "S -> while x SS' | other\nS' -> y"
    assert doubt(text) == ("S: while x S S' | other ¶ S': y", "ambiguous-notation")
    assert rules(text, notation="bnf") == "S: while x SS' | other ¶ S': y"


def test_a_primed_name_without_a_rule_is_not_split():
    assert doubt("S -> xS' | y") == ("S: x S' | y", "undefined-nonterminal")


@pytest.mark.parametrize("stem", ["N", "n", "N_", "Rule"])
def test_numbered_names_stay_whole(stem):
    text = "\n".join(f"{stem}{number} -> t{number} | {stem}{number + 1}" for number in range(24))
    grammar = read_grammar(text)
    assert grammar.terminals == (*(f"t{number}" for number in range(24)), f"{stem}24")
    assert {notice.code for notice in grammar.warnings} <= {"undefined-nonterminal"}


def test_numbered_terminals():
    assert rules("S -> t0 | t1") == "S: t0 | t1"
    assert rules("S -> S0 | S1 | x0") == "S: S 0 | S 1 | x 0"
    assert doubt("N0 -> t0N1\nN1 -> x") == ("N0: t 0 N1 ¶ N1: x", "split-word")


def test_keywords_between_long_heads():
    text = "Stmt -> ifTestthenStmt | x\nTest -> y"
    assert doubt(text) == ("Stmt: i f Test t h e n Stmt | x ¶ Test: y", "split-word")


@pytest.mark.parametrize("word", ["nombre", "ident", "number"])
def test_a_class_of_tokens_stays_whole(word):
    assert rules(f"F→(F)F|{word}|{word}F") == f"F: ( F ) F | {word} | {word} F"


def test_a_word_that_touches_no_head_stays_whole():
    text = "F→(F)F|xF|vrai"
    assert doubt(text) == ("F: ( F ) F | x F | vrai", "ambiguous-notation")
    assert rules(text, notation="compact") == "F: ( F ) F | x F | v r a i"


def test_a_word_made_of_the_terminals_is_split():
    assert doubt("S→aSz|xS|axz") == ("S: a S z | x S | a x z", "split-word")
