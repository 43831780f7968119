import os
import random
from concurrent.futures import ThreadPoolExecutor

import pytest

import ll1
from ll1.core import scanner
from ll1.core.arrays import COMPILED, ints, rows
from ll1.core.drivers import Cells, predict
from ll1.lexing.automata import dfa
from ll1.lexing.dfa_scanner import DFAScanner
from ll1.lexing.ply_scanner import PlyScanner
from ll1.lexing.rule_lexer import RuleLexer
from tests.core.twins import TWINS, patience


def lexer(*patterns):
    return RuleLexer(None, tuple(ll1.TokenRule(pattern, f"T{n}") for n, pattern in enumerate(patterns)))


@pytest.mark.parametrize("twins", TWINS)
def test_each_loop_agrees_with_its_twin(twins):
    rng = random.Random(50)
    assert sum(twins(rng) for _ in range(250)) > 400


def test_the_core_is_the_one_that_was_meant_to_run():
    if not (meant := os.environ.get("CORE")):
        pytest.skip("CORE does not say whether this run is of the compiled core or the plain one")
    assert meant == ("compiled" if COMPILED else "plain")


def test_an_index_out_of_bounds_is_an_error():
    with pytest.raises(IndexError):
        predict(Cells(3, 2, lambda *_: 1), rows([[1]]), 2, ints([7]), ints([1]), 2)


@pytest.mark.parametrize("pattern", [r"(a)\1", "a(?=bc)", "a++", "(?>a)", "(a{200}){200}"])
def test_what_the_dfa_cannot_hold_goes_through_ply(pattern):
    assert isinstance(lexer(pattern, "x").scanner, PlyScanner)
    assert isinstance(lexer("x").scanner, DFAScanner)


@pytest.mark.parametrize("pattern", ["(a+)+b", "(a*)*b", "(a|a)*b"])
def test_a_pattern_that_python_takes_ages_over_is_no_runaway(pattern):
    assert list(lexer(pattern, "a").scan("a" * 300 + " aab", 0).kinds) == ["T1"] * 300 + ["T0"]


@pytest.mark.parametrize(("pattern", "unit"), [("a*b", "a"), ("(aaa)*b", "a"), (r"/\*.*?\*/", "/* ")])
def test_a_long_match_that_keeps_failing_is_not_read_again(pattern, unit):
    made, source = lexer(pattern, "[a/*]"), unit * 3000
    assert len(made.scan(source, 0).kinds) == len(source.replace(" ", ""))
    careful = scanner.CarefulScan(scanner.classify(source, made.scanner._alphabet), made.scanner._dfa)
    for start in range(len(source)):
        careful.longest_match(start)
    assert careful.steps < 100 * len(source)


def test_the_dfa_stays_within_its_bound(monkeypatch):
    monkeypatch.setattr(dfa, "MAX_SIZE", 5_000)
    made, source = lexer("[ab]*a[ab]{12}c", "[ab]"), "".join(random.Random(51).choices("ab", k=3_000)) + "a" * 13 + "c"
    assert list(made.scan(source, 0).ends) == [len(source)]
    assert len(made.scanner._dfa.targets) < 2 * 5_000


def test_a_signal_stops_a_loop_that_would_go_on_for_ages():
    # The shortest sentence is empty, and its tree has 2^60 nodes.
    parser = ll1.Parser(ll1.from_productions([*((f"A{n}", [f"A{n + 1}"] * 2) for n in range(60)), ("A60", [])]))
    with pytest.raises(TimeoutError), patience(0.05):
        parser.parse("")


@pytest.mark.parametrize("method", ["ll1", "lalr1"])
def test_threads_share_tables_that_are_still_being_built(monkeypatch, method):
    monkeypatch.setattr(dfa, "MAX_SIZE", 400)
    monkeypatch.setattr("ll1.core.drivers.MAX_SLOTS", 8)
    grammar = ll1.read_grammar("E -> E + T | T\nT -> id | nb | string | ( E )")
    sources = [f"({chr(0x4E00 + n)}x + {n}.5) + 'a' + " * 40 + "z" for n in range(40)]
    shared = ll1.Parser(grammar, method=method)
    with ThreadPoolExecutor(4) as threads:
        trees = list(threads.map(lambda source: shared.parse(source).tree, sources))
    assert trees == [ll1.Parser(grammar).parse(source).tree for source in sources]
