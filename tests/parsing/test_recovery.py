import random

import pytest

import ll1
from ll1.parsing.predictive.table import PredictiveTable
from tests.support.grammars import parsable, random_ebnf_grammars, random_grammars
from tests.support.oracles import assert_derivation, nodes, spelt
from tests.support.sources import with_one_mistake

STATEMENTS = ll1.read_grammar("P -> P S | ε\nS -> id = E ;\nE -> nb | id | ( E )")


def recover(source, **options):
    return ll1.Parser(STATEMENTS, **options).parse(source, recover=True)


def error_nodes(result):
    return [(node["error"], node["symbol"], node["text"]) for node in nodes(result.tree) if "error" in node]


def test_each_mistake_gives_one_error():
    result = recover("a = ;\nb = 1;\nc = (2;\nd = 3;\ne = 4 5;\nf = 6 ?;\ng = 7;")
    assert [(e.line, e.kind) for e in result.errors] == [(1, "syntax"), (3, "syntax"), (5, "syntax"), (6, "lexical")]
    assert error_nodes(result) == [
        ("missing", "nb", ""),
        ("missing", ")", ""),
        ("skipped", "error", "5"),
        ("skipped", "error", "?"),
    ]
    assert not result.accepted


def test_panic_mode_covers_what_it_skips():
    result = recover("a = ) ) ) = = ;\nb = 1;")
    assert len(result.errors) == 1
    assert ("skipped", "error", ") ) ) = =") in error_nodes(result)


def test_the_end_of_input_closes_all_that_is_open():
    result = recover("a = " + "(" * 5_000)
    assert [error.found for error in result.errors] == ["$"]
    assert len(error_nodes(result)) == 5_002


@pytest.mark.parametrize("mistake", ["a = ;\nb = 1;\n", "a = 1 ?;\n"])
def test_the_count_is_capped_and_that_is_said(mistake):
    result = recover(mistake * 50, limits=ll1.Limits(max_errors=5))
    assert len(result.errors) == 5
    assert max(node.get("end", 0) for node in nodes(result.tree)) >= len((mistake * 50).rstrip())
    assert [warning.code for warning in result.warnings] == ["too-many-errors"]


def test_any_input_gives_a_derivation_that_covers_it():
    rng = random.Random(13)
    for grammar, parser in parsable([*random_grammars(13, 120), *random_ebnf_grammars(13, 30)], on_conflict="greedy"):
        if grammar.start in ll1.analyse(grammar).unproductive:
            continue
        for _ in range(15):
            word = "".join(rng.choices("aabbcc?", k=rng.randint(0, 12)))
            result = parser.parse(word, recover=True)
            assert result.errors[:1] == parser.parse(word).errors
            assert [e.offset for e in result.errors] == sorted({e.offset for e in result.errors})
            assert spelt(result.tree) == word
            assert_derivation(grammar, result.tree)


@pytest.mark.parametrize("language", ["json", "pl0"])
def test_one_wrong_token_gives_one_error_nine_times_in_ten(language):
    rng, grammar = random.Random(14), ll1.Registry().language(language)
    parser = ll1.Parser(grammar)
    counts = [len(parser.parse(with_one_mistake(rng, language, grammar), recover=True).errors) for _ in range(200)]
    invalid = len(counts) - counts.count(0)
    assert invalid > 150
    assert counts.count(1) >= 0.9 * invalid


@pytest.mark.parametrize("method", ["ll1", "lalr1"])
@pytest.mark.parametrize(
    ("source", "errors"),
    [
        ("a = 1\nb = @ 2;", [("syntax", 6), ("lexical", 10)]),
        ("a = ) ) @ = ; b = 1;", [("syntax", 4), ("lexical", 8)]),
        ("a = @ 1 # ; b = 1;", [("lexical", 4), ("lexical", 8)]),
        ('a = "x ) ? y ! ;\nb = 1;', [("lexical", 4)]),
    ],
)
def test_illegal_text_near_another_mistake_is_reported(method, source, errors):
    assert [(error.kind, error.offset) for error in recover(source, method=method).errors] == errors


def test_a_long_run_of_nullable_symbols_is_crossed_once(monkeypatch):
    rows, row = [], PredictiveTable.row
    monkeypatch.setattr(PredictiveTable, "row", lambda table, head: rows.append(head) or row(table, head))
    source = ("a " * 50 + "? ") * 100
    assert len(ll1.Parser(ll1.read_grammar("S -> a S B | ε\nB -> ε")).parse(source, recover=True).errors) == 100
    assert len(rows) < 20 * len(source)


@pytest.mark.parametrize("method", ["ll1", "lalr1", "general"])
def test_recovery_marks_what_nonassoc_forbids(method):
    parser = ll1.Parser(ll1.read_grammar("%nonassoc <\nE -> E < E | id"), method=method)
    result = parser.parse("a<b<c", recover=True)
    assert [error.offset for error in result.errors] == [3]
    assert any("error" in node for node in nodes(result.tree))
