import pytest

import ll1
from tests.notation.fuzz import assert_reads_back
from tests.notation.reading import doubt, refusal, rules


@pytest.mark.parametrize(
    ("text", "source", "value"),
    [
        ("E -> E↑a - nb↑b {: a - int(b) :} | nb↑n {: int(n) :}", "10-3-2", 5),
        ("S -> id↑len {: [len(len), 'len', \"a len\"] :}", "abc", [3, "len", "a len"]),
        ("S->xS↑n{: n + 1 :}|ε{: 0 :}", "xx", 2),
        ("S -> ε x↑a y↑a' {: a' + a :}", "xy", "yx"),
        ("s: nb↑first (',' nb↑n {: n :})*↑rest {: [first] + rest :}", "1,2,3", ["1", "2", "3"]),
        ("s: 'x'*↑xs ['y']↑y {: [len(xs), y] :}", "xx", [2, None]),
        ("L↑n ::= x L↑m   n := m + 1\n | ε   n := 0", "xxx", 3),
        ("L↑n → x L↑m { n := m + 1 } | ε { n := 0 }", "xx", 2),
        ("(1) L↑n ::= x L↑n'\n      n := n' + 2  // each\n(2) L↑n ::= ε\n      n := 0", "xx", 4),
        ("M↑w ::= a M↑v  w := v.a\n | b M↑v  w := v.b\n | ε  w := ε", "aab", "baa"),
        ("M↑w ::= 0 M↑v  w := v.1.1\n | 1  w := 0", "001", "01111"),
        ("B↑v ::= B↑u 0  v := 2 × u\n | B↑u 1  v := 2*u + 1\n | 1  v := 1", "110", 6),
        ("E↑w ::= E↑u + T↑v  w := u.v.+\n | T↑w\nT↑w ::= x  w := x\n | ( E↑u )  w := (.u.)", "x+(x)", "x(x)+"),
        ("<e>↑v ::= nb↑a ^ nb↑b  v := max(a^b, 1) mod 5", "2^3", 3),
        ("S↑r ::= P↑a↑b  r := a - b\nP↑x↑y ::= nb↑m nb↑n  y := n; x := m", "7 2.5", 4.5),
        ("S↑ok ::= id := nb↑n   ok := n = 1 ou faux", "a := 1", True),
        (r"$L\uparrow n \to x\,L\uparrow m \quad n := m + 1 \\ L\uparrow n \to y \quad n := 0$", "xy", 1),
    ],
)
def test_values(text, source, value):
    grammar = ll1.read_grammar(text)
    assert ll1.Parser(grammar).parse(source).value == value
    assert_reads_back(grammar)


def test_an_arrow_that_names_nothing_is_a_terminal():
    assert rules("F -> x↑F | x↑n") == "F: x ↑ F | x ↑ n"


def test_a_name_is_given_once():
    assert "named a" in refusal("S -> x↑a y↑a {: a :}").detail


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("L↓d↑n ::= x L↓e↑n   e := d + 1\n | ε   n := d", "↓d is inherited"),
        ("L↑n ::= x L↑m   n := successor(m)\n | ε   n := 0", "successor"),
    ],
)
def test_equations_that_cannot_be_run_leave_the_rules(text, cause):
    grammar = ll1.read_grammar(text)
    ignored, passed = grammar.warnings
    assert [production.body for production in grammar.productions] == [("x", "L"), ()]
    assert not grammar.has_actions
    assert cause in ignored.message
    assert text.rpartition("   ")[2] in passed.message


def test_a_title_may_mention_attributes():
    assert doubt("Here L↑n counts the letters.\nL↑n ::= x  n := 1") == ("L: x", "text-passed-over")
