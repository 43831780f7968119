"""Every method gives what the independent general parser gives, and all that follows a parse is alike for all."""

import random
import subprocess
import sys

import pytest

import ll1
from tests.support.bison import bison_parse, bison_states
from tests.support.grammars import (
    CALCULATOR,
    DANGLING_ELSE,
    parsable,
    random_ebnf_grammars,
    random_grammars,
    with_random_precedence,
    words,
)
from tests.support.oracles import assert_derivation, brackets, count_trees, earley, nodes, spelt
from tests.support.sources import with_one_mistake

LR = ["lr0", "slr1", "lalr1", "lr1"]
PALINDROMES = "S -> a S a | b S b | ε"


def parser(text, method=None, **options):
    return ll1.Parser(ll1.read_grammar(text), method=method, **options)


def test_verdicts_errors_and_trees_are_the_oracles():
    runs = dict.fromkeys([*LR, "general", "auto"], 0)
    for grammar in [*random_grammars(seed=30, count=150), *random_ebnf_grammars(seed=30, count=25)]:
        parsers = {method: made for method in runs for _, made in parsable([grammar], method=method)}
        for word in words(3):
            error = earley(grammar, word)
            trees = 0 if error else count_trees(grammar, word)
            for method, made in parsers.items():
                result = made.parse_tokens(zip(word, word, strict=True))
                assert [(e.offset, set(e.expected)) for e in result.errors] == ([error] if error else [])
                assert bool(result.ambiguity) == (trees > 1)
                if result.accepted:
                    assert_derivation(grammar, result.tree)
                    assert spelt(result.tree) == word
                    runs[method] += 1
    assert min(runs.values()) > 30


@pytest.mark.parametrize("method", ["lalr1", "general"])
def test_the_trace_replays_the_parse(method):
    for grammar, made in parsable(random_grammars(seed=31, count=120), method=method, on_conflict="greedy"):
        for word in words(3):
            result = made.parse(word)
            rows = result.trace()
            assert rows[-1].action == ("accept" if result.accepted else "error")
            assert all(len(row.states) == len(row.stack) for row in rows)
            if result.accepted:
                forms = [[*row.stack[1:], *row.input[:-1]] for row in rows if row.action == "reduce"]
                assert [[grammar.start], *reversed(forms)] == result.derivation("rightmost")
            else:
                assert sum(row.action == "shift" for row in rows) == result.errors[0].offset


def test_trees_and_errors_are_bisons(tmp_path):
    accepted = 0
    for grammar in with_random_precedence(random_grammars(seed=32, count=300), seed=32):
        states, made = bison_states(grammar, tmp_path), ll1.Parser(grammar, method="lalr1", on_conflict="greedy")
        for word in words(4):
            result, theirs = made.parse(word), bison_parse(grammar, states, word)
            if theirs is None:
                assert not result.accepted
            else:
                assert (brackets(result.tree) if result.accepted else result.errors[0].offset) == theirs
            accepted += result.accepted
    assert accepted > 250


def test_the_trace_is_as_courses_print_it():
    rows = parser("S -> a S | b", "slr1").parse("ab").trace()
    assert [(r.states, "".join(r.stack), "".join(r.input), r.action, r.production) for r in rows] == [
        ((0,), "$", "ab$", "shift", None),
        ((0, 2), "$a", "b$", "shift", None),
        ((0, 2, 3), "$ab", "$", "reduce", 1),
        ((0, 2, 4), "$aS", "$", "reduce", 0),
        ((0, 1), "$S", "$", "accept", None),
    ]


@pytest.mark.parametrize("method", ["slr1", "lr1", "general"])
def test_values_at_any_depth(method):
    assert parser(CALCULATOR, method).parse("(" * 5000 + "10 - 3 - 2" + ")" * 5000).value == 5


@pytest.mark.parametrize(
    "text",
    [
        "%start S\nB -> A\nA -> B | a\nS -> A",
        "%start S\nA -> ε\nS -> A S a | ε",
        "%left a\nS -> A S a | a\nA -> ε %prec a",
    ],
)
def test_a_table_that_would_reduce_for_ever_gives_an_error(text):
    result = parser(text, "lalr1", on_conflict="greedy").parse("a")
    assert (result.accepted, result.trace()[-1].action) == (False, "error")


@pytest.mark.parametrize("method", ["lalr1", "general"])
def test_recovery_always_gives_a_whole_tree(method):
    plain = list(random_grammars(seed=33, count=150))
    grammars = [*plain, *with_random_precedence(plain, seed=33), *random_ebnf_grammars(seed=33, count=20)]
    rng, mended = random.Random(33), 0
    for grammar, made in parsable(grammars, method=method, on_conflict="greedy"):
        for _ in range(8):
            word = "".join(rng.choices("abc?", k=rng.randint(0, 8)))
            result = made.parse(word, recover=True)
            assert result.errors[:1] == made.parse(word).errors
            if result.errors and result.tree:
                assert_derivation(grammar, result.tree)
                assert spelt(result.tree) == word
                mended += 1
    assert mended > 1000


@pytest.mark.parametrize(("method", "more"), [("lalr1", ""), ("general", "\nfactor = factor .")])
def test_one_mistake_is_nearly_always_one_error(method, more):
    registry, rng = ll1.Registry(), random.Random(34)
    made = parser(registry.languages["pl0"] + more, method)
    sources = (with_one_mistake(rng, "pl0", registry.language("pl0")) for _ in range(40))
    counts = [len(made.parse(source, recover=True).errors) for source in sources]
    assert counts.count(1) >= 0.9 * sum(map(bool, counts)) > 25


@pytest.mark.parametrize("method", ["lalr1", "general"])
def test_panic_mode_closes_the_statement_and_goes_on(method):
    made = parser("P -> P S | S\nS -> id = E ;\nE -> nb | ( E ) | ( E ) " + "!" * (method == "lalr1"), method)
    result = made.parse("a = ( = = = ; b = 1; c = 2;", recover=True)
    assert len(result.errors) == 1
    assert [spelt(node) for node in nodes(result.tree) if node["symbol"] == "S"][1:] == ["b=1;", "c=2;"]


@pytest.mark.parametrize(
    ("text", "method"),
    [
        (CALCULATOR, "ll1"),
        ("%left +\nE -> E + E | id", "ll1"),
        ("S -> A | B\nA -> a A b | ε\nB -> a B c | d", "lalr1"),
        ("S -> a | a", "general"),
        ("%on_conflict greedy\n" + DANGLING_ELSE, "general"),
        (PALINDROMES, "general"),
    ],
)
def test_auto(text, method):
    assert parser(text, "auto").method == method


def test_the_grammar_sets_defaults_and_the_caller_wins():
    text = f"%method slr1\n%on_conflict greedy\n{DANGLING_ELSE}"
    assert (parser(text).method, parser(text, "ll1").method) == ("slr1", "ll1")
    assert ll1.write_grammar(ll1.read_grammar(text)).startswith("%method slr1\n%on_conflict greedy\n")
    with pytest.raises(ll1.NotLRError):
        parser(text, on_conflict="refuse")


@pytest.mark.parametrize("line", ["%method lalr", "%method lr0 lr1", "%method lr0\n%method lr1", "%on_conflict no"])
def test_a_bad_default_is_refused(line):
    with pytest.raises(ll1.GrammarError, match="with one of"):
        ll1.read_grammar(f"{line}\nS -> a")


@pytest.mark.parametrize("method", ["ll1", *LR])
def test_a_refusal_names_a_method_that_takes_every_sentence(method):
    advised = set()
    for grammar in random_grammars(seed=35, count=80):
        if not any(parsable([grammar], method=method, convert=False)):
            with pytest.raises(ll1.LL1Error) as refusal:
                ll1.Parser(grammar, method=method, convert=False)
            advised.add(advice := refusal.value.facts["method"])
            assert f"`{advice}`" in refusal.value.detail
            made = ll1.Parser(grammar, method=advice)
            assert all(made.parse(word).accepted == (not earley(grammar, word)) for word in words(2))
    assert "general" in advised


def test_greedy_is_advised_for_a_dangling_else_and_not_for_palindromes():
    for text, is_advised in (DANGLING_ELSE, True), (PALINDROMES, False):
        with pytest.raises(ll1.NotLL1Error, match="`general`") as refusal:
            parser(text)
        assert ("greedy" in refusal.value.detail) == is_advised


def test_a_grammar_that_only_lr1_takes_is_told_so():
    with pytest.raises(ll1.NotLRError, match=r"2 conflicts.*The method `lr1`") as refusal:
        parser("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c", "lalr1")
    assert [conflict.kind for conflict in refusal.value.facts["conflicts"]] == ["reduce-reduce"] * 2


def test_generate_stays_recursive_descent_and_says_so():
    with pytest.raises(ll1.NotLL1Error, match=r"recursive descent.*`general`"):
        ll1.generate(ll1.read_grammar(f"%method lalr1\n%on_conflict greedy\n{PALINDROMES}"))


def test_plys_parser_generator_is_never_imported():
    work = "import sys, ll1, ll1.cli; ll1.Parser(ll1.Registry().language('pl0'), method='lalr1').parse('.')"
    subprocess.run([sys.executable, "-c", f"{work}; sys.exit('ply.yacc' in sys.modules)"], check=True)
