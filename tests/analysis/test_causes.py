import pytest

import ll1


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("S -> S a | b", [("direct", ("S", "S"), (0,))]),
        ("S -> A x | y\nA -> S z | w", [("indirect", ("S", "A", "S"), (0, 2))]),
        ("S -> O S x | y\nO -> o | ε", [("hidden", ("S", "S"), (0,))]),
        ("S -> A a | b\nA -> A c | S d", [("indirect", ("S", "A", "S"), (0, 3)), ("direct", ("A", "A"), (2,))]),
        ("S -> a S | ε", []),
    ],
)
def test_left_recursion_names_its_cycles(text, found):
    analysis = ll1.analyse(ll1.read_grammar(text))
    assert [(r.kind, r.cycle, r.productions) for r in analysis.left_recursion] == found


def test_left_recursion_without_a_conflict_is_not_ll1():
    analysis = ll1.analyse(ll1.read_grammar("S -> a | L\nL -> L x\nU -> u"))
    assert (analysis.is_ll1, analysis.conflicts) == (False, [])
    assert (analysis.unproductive, analysis.unreachable) == (["L"], ["U"])
    assert "no base case for L" in analysis.warnings[0].message


def test_common_prefixes_are_the_longest():
    [found] = ll1.analyse(ll1.read_grammar("S -> a b c | x | a b | a b d")).common_prefixes
    assert (found.nonterminal, found.prefix, found.productions) == ("S", ("a", "b"), (0, 2, 3))
