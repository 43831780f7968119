import pytest
from lark.grammar import NonTerminal, Rule, Terminal
from lark.parsers.grammar_analysis import calculate_sets

import ll1
from tests.support.grammars import EXPRESSIONS, corpus, random_grammars


def analyse(text):
    return ll1.analyse(ll1.read_grammar(text))


def test_textbook_expressions():
    analysis = analyse(EXPRESSIONS)
    assert analysis.is_ll1
    assert analysis.nullable == ["E'", "T'"]
    assert analysis.first == {"E": ("(", "nb"), "E'": ("+", "ε"), "T": ("(", "nb"), "T'": ("*", "ε"), "F": ("(", "nb")}
    assert analysis.follow["F"] == ("+", "*", ")", "$")
    assert analysis.directors[5] == ("+", ")", "$")
    assert analysis.table["T'"] == {"*": (4,), "+": (5,), ")": (5,), "$": (5,)}


def test_a_nullable_body_is_directed_by_first_and_follow():
    assert analyse("S -> O P\nO -> o | ε\nP -> p | ε").table["S"] == {"o": (0,), "p": (0,), "$": (0,)}


@pytest.mark.parametrize(
    ("form", "first"),
    [([], ["ε"]), (["ε"], ["ε"]), (["T'", "E'"], ["+", "*", "ε"]), (["E'", ")", "F"], ["+", ")"]), (["$"], ["$"])],
)
def test_first_of_a_sentential_form(form, first):
    assert analyse(EXPRESSIONS).first_of(form) == tuple(first)


def test_first_of_an_unknown_symbol_is_refused_by_name():
    with pytest.raises(ll1.RequestError, match="'Z'"):
        analyse(EXPRESSIONS).first_of(["E", "Z"])


def test_sets_agree_with_lark():
    for grammar in random_grammars(seed=1, count=1000):
        symbols = {name: NonTerminal(name) for name in grammar.nonterminals} | {t: Terminal(t) for t in "abc$"}
        rules = [Rule(symbols[p.head], [symbols[s] for s in p.body]) for p in grammar.productions]
        first, follow, nullable = calculate_sets([Rule(NonTerminal("root"), [symbols["S"], symbols["$"]]), *rules])
        analysis = ll1.analyse(grammar)
        for head in grammar.nonterminals:
            epsilon = {"ε"} if symbols[head] in nullable else set()
            assert set(analysis.first[head]) == {t.name for t in first[symbols[head]]} | epsilon
            assert set(analysis.follow[head]) == {t.name for t in follow[symbols[head]]}


def test_sets_tables_and_verdicts_agree_with_grammophone():
    examples = list(corpus())
    assert len(examples) == 56
    for name, grammar, theirs in examples:
        analysis = ll1.analyse(grammar)
        assert analysis.is_ll1 == theirs["ll1Classification"]["member"], name
        assert set(analysis.nullable) == set(theirs["nullable"]), name
        for kind in ("first", "follow"):
            ours = {(head, t) for head, terminals in getattr(analysis, kind).items() for t in terminals if t != "ε"}
            assert ours == set(map(tuple, theirs[kind])), name
        table = {
            head: {t: tuple(sorted(set(ns))) for t, ns in row.items() if ns} for head, row in theirs["ll1Table"].items()
        }
        assert analysis.table == table, name
        assert set(analysis.unreachable) == set(theirs["unreachable"]), name
        assert set(analysis.unproductive) == set(theirs["unrealizable"]), name


def test_a_chain_of_ten_thousand_rules():
    chain = [(f"N{n}", [f"N{n + 1}"]) for n in range(10_000)]
    analysis = ll1.analyse(ll1.from_productions([*chain, ("N10000", ["x"]), ("N10000", ["N0", "y"])]))
    assert analysis.first["N0"] == ("x",)
    assert analysis.follow["N10000"] == ("y", "$")
    assert len(analysis.left_recursion[0].cycle) == 10_002
    assert analysis.conflicts[0].example == ("x",)
