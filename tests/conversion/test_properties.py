import random
from collections import Counter

import pytest
from lark import Lark, UnexpectedInput

import ll1
from tests.support.grammars import parsable, random_ebnf_grammars, random_grammars, words
from tests.support.oracles import assert_derivation, earley, sentences, spelt

STEPS = ["remove-useless", "left-recursion", "substitute", "left-factor"]


def test_the_converted_grammar_has_the_same_sentences():
    rng = random.Random(4)
    for grammar in random_grammars(seed=4, count=200):
        for steps in (None, rng.sample(STEPS, rng.randint(1, 3))):
            result = ll1.transform(grammar, steps)
            assert sentences(result.grammar, 4) == sentences(grammar, 4)
            assert result.is_ll1 == ll1.analyse(result.grammar).is_ll1
            assert ll1.read_grammar(ll1.write_grammar(result.grammar)) == result.grammar


def test_left_recursion_always_goes():
    for grammar in random_grammars(seed=5, count=1500):
        result = ll1.transform(grammar, ["remove-useless", "left-recursion"])
        if grammar.start not in ll1.analyse(grammar).unproductive:
            assert not ll1.analyse(result.grammar).left_recursion


def test_steps_replay_to_the_result():
    for grammar in random_grammars(seed=6, count=200):
        result = ll1.transform(grammar)
        rules = Counter(map(str, grammar.productions))
        for step in result.steps:
            assert Counter(map(str, step.before)) <= rules
            rules = rules - Counter(map(str, step.before)) + Counter(map(str, step.after))
        assert rules == Counter(map(str, result.grammar.productions))


@pytest.mark.parametrize(("grammars", "count"), [(random_grammars, 300), (random_ebnf_grammars, 60)])
def test_trees_are_derivations_and_errors_stand_where_earley_puts_them(grammars, count):
    rng = random.Random(7)
    converted = 0
    for grammar, parser in parsable(grammars(seed=7, count=count)):
        converted += not ll1.analyse(grammar).is_ll1
        for sentence in map("".join, sentences(grammar, 5)):
            tree = parser.parse(sentence).tree
            assert spelt(tree) == sentence
            assert_derivation(grammar, tree)
        for word in rng.sample(words(4), 15):
            errors = parser.parse(word).errors
            assert [(e.offset, set(e.expected)) for e in errors] == list(filter(None, [earley(grammar, word)]))
    assert converted > count / 4


def test_greedy_trees_are_derivations_too():
    accepted = 0
    for grammar, parser in parsable(random_grammars(seed=8, count=250), on_conflict="greedy"):
        for word in words(3):
            if tree := parser.parse(word).tree:
                accepted += 1
                assert spelt(tree) == word
                assert_derivation(grammar, tree)
    assert accepted > 400


def test_verdicts_agree_with_larks_earley_parser():
    for grammar, parser in parsable(random_grammars(seed=9, count=40)):
        rules = {head.lower() + "_": [] for head in grammar.nonterminals}
        for p in grammar.productions:
            rules[p.head.lower() + "_"].append(" ".join(f'"{s}"' if s.islower() else s.lower() + "_" for s in p.body))
        lark = Lark("\n".join(f"{head}: {' | '.join(set(bodies))}" for head, bodies in rules.items()), start="s_")
        for word in words(3):
            try:
                accepted = lark.parse(word) is not None
            except UnexpectedInput:
                accepted = False
            assert parser.parse(word).accepted == accepted
