import pytest

import ll1
from ll1.analysis.lr.table import Tables
from ll1.analysis.masks import Sets
from ll1.parsing.general.glr import GLR
from tests.support.grammars import DANGLING_ELSE, random_grammars, words
from tests.support.oracles import assert_derivation, brackets, count_trees, spelt


def parse(text, source):
    return ll1.Parser(ll1.read_grammar(text), method="general").parse(source)


@pytest.mark.parametrize(
    ("text", "source", "tree", "other"),
    [
        ("E -> E + E | E * E | id", "a*b+c", "E[E[E[a] * E[b]] + E[c]]", "E[E[a] * E[E[b] + E[c]]]"),
        ("E -> E - E | id", "a-b-c", "E[E[E[a] - E[b]] - E[c]]", "E[E[a] - E[E[b] - E[c]]]"),
        ("S -> S | a", "a", "S[a]", "S[S[a]]"),
        ("s: 'a'? 'a'?", "a", "s[s_opt1[a] s_opt2[]]", "s[s_opt1[] s_opt2[a]]"),
    ],
)
def test_an_ambiguous_input_has_two_trees(text, source, tree, other):
    result = parse(text, source)
    assert list(map(brackets, result.ambiguity.trees)) == [tree, other]
    assert [warning.code for warning in result.warnings] == ["ambiguous"]


def test_an_else_goes_to_the_nearest_if():
    tree = parse(DANGLING_ELSE, "if a then if b then go else go").tree
    assert brackets(tree) == "S[if a then S[if b then S[go] else S[go]]]"


def test_precedence_is_honoured_beside_other_conflicts():
    text = "%right -\n%nonassoc <\nS -> E | a S a | ε\nE -> E - E | E < E | nb"
    result = parse(text, "a a 1-2-3 a a")
    assert (brackets(result.tree), result.ambiguity) == ("S[a S[a S[E[E[1] - E[E[2] - E[3]]]] a] a]", None)
    assert parse(text, "1<2<3").errors[0].offset == 3


@pytest.mark.parametrize("way", ["whole", "on demand"])
def test_longer_inputs_have_the_trees_that_the_oracle_counts(monkeypatch, way):
    if way == "on demand":
        monkeypatch.setattr("ll1.parsing.choice._Choice._lalr", None)
    ambiguous = 0
    for grammar in random_grammars(seed=40, count=120):
        parser = ll1.Parser(grammar, method="general")
        accepted = [(word, result) for word in words(5, "ab") if (result := parser.parse(word)).accepted]
        for word, result in accepted[-4:]:
            trees = result.ambiguity.trees if result.ambiguity else [result.tree]
            assert len(set(map(str, trees))) == count_trees(grammar, word)
            for tree in trees:
                assert_derivation(grammar, tree)
                assert spelt(tree) == word
            ambiguous += len(trees) - 1
    assert ambiguous > 20


def pops(text, word):
    """How many steps the reductions take."""
    sets = Sets(ll1.read_grammar(text))
    glr = GLR(Tables(sets, sets.grammar.rules, ll1.Limits()).whole("lalr1"))
    tops = [glr.root]
    for kind in word:
        tops = glr.shift(tops, kind)
    assert glr.accept(tops)
    return glr.pops


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        ("S -> a S | ε", ""),
        ("S -> S a | ε", ""),
        ("S -> L a b\nL -> a L | ε", "b"),
        ("S -> L a a b\nL -> a M | a\nM -> L", "b"),
    ],
)
def test_steps_are_linear_on_lr_grammars(text, ending):
    assert pops(text, "a" * 4000 + ending) < 2.2 * pops(text, "a" * 2000 + ending)


def test_steps_are_cubic_however_long_the_bodies():
    text = "S -> S S S S S S | S S | a"
    assert pops(text, "a" * 60) < 10 * pops(text, "a" * 30)


@pytest.mark.parametrize(
    "text", ["S -> L a b\nL -> a L | ε", "S -> L a b\nL -> a L | a a L | ε", "S -> L L b\nL -> a L | a"]
)
def test_shortcuts_keep_the_trees(text):
    grammar = ll1.read_grammar(text)
    for word in ("a" * size + "b" for size in range(2, 8)):
        result = ll1.Parser(grammar, method="general").parse(word)
        trees = result.ambiguity.trees if result.ambiguity else [result.tree]
        assert len(set(map(str, trees))) == count_trees(grammar, word)
        for tree in trees:
            assert_derivation(grammar, tree)
            assert spelt(tree) == word
