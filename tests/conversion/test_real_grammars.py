import io
import random
import re
import sysconfig
import tokenize
from pathlib import Path

import parso
import pytest

import ll1
from tests.support.grammars import c_grammar, corpus, python_grammar
from tests.support.oracles import assert_derivation, sentences
from tests.support.outside import ROOT

MODULES = ["bisect", "heapq", "textwrap", "contextlib", "functools", "shlex", "dataclasses", "traceback", "queue"]


@pytest.fixture(scope="module")
def python():
    grammar = python_grammar()
    return grammar, ll1.Parser(grammar)


def python_tokens(source, terminals):
    """The standard tokenizer's tokens, as the grammar's terminals. An f-string counts as one string."""
    depth = 0
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        name = tokenize.tok_name[token.type]
        depth += (name == "FSTRING_START") - (name == "FSTRING_END")
        if not depth and name not in ("COMMENT", "NL"):
            literal = name == "OP" or (name == "NAME" and token.string in terminals and not token.string.isupper())
            yield token.string if literal else name.replace("FSTRING_END", "STRING"), token.string


def parso_accepts(source):
    try:
        parso.load_grammar(version="3.12").parse(source, error_recovery=False)
    except parso.ParserSyntaxError:
        return False
    return True


def test_pythons_grammar_converts_without_a_conflict(python):
    assert len(ll1.analyse(python[0]).conflicts) > 50
    result = ll1.transform(python[0])
    assert (result.is_ll1, result.conflicts) == (True, [])


def test_the_standard_library_parses_as_parso_says(python):
    grammar, parser = python
    rng = random.Random(11)
    verdicts = set()
    for module in MODULES:
        source = Path(sysconfig.get_path("stdlib"), f"{module}.py").read_text(encoding="utf-8")
        cut = rng.choice(list(re.finditer(r"(?m)(?<=\)):$|\bdef |(?<=\w )= ", source)))
        for text in (source, source[: cut.start()] + source[cut.end() :]):
            result = parser.parse_tokens(python_tokens(text, grammar.terminals))
            assert result.accepted == parso_accepts(text), module
            verdicts.add(result.accepted)
            if result.accepted and module == "heapq":
                assert_derivation(grammar, result.tree)
    assert verdicts == {True, False}


@pytest.mark.parametrize(("optional_rules", "culprit"), [(False, "binary_expression"), (True, "selection_statement")])
def test_the_c_grammar_ends_with_its_conflicts(optional_rules, culprit):
    result = ll1.transform(c_grammar(optional_rules))
    assert not result.is_ll1
    assert not ll1.analyse(result.grammar).left_recursion
    assert any(conflict.nonterminal.startswith(culprit) for conflict in result.conflicts)


def test_the_docs_say_how_many_of_grammophones_examples_convert():
    hard = [grammar for _, grammar, results in corpus() if not results["ll1Classification"]["member"]]
    results = list(map(ll1.transform, hard))
    for grammar, result in zip(hard, results, strict=True):
        assert sentences(result.grammar, 5) == sentences(grammar, 5)
        assert result.is_ll1 or result.conflicts or result.warnings
    converted = sum(result.is_ll1 for result in results)
    assert f"{converted} of the {len(hard)}" in (ROOT / "docs/conversion.md").read_text()
