import json
import random
import subprocess
import sys
from dataclasses import replace

import pytest

import ll1
from ll1.notation.attribute_syntax import symbols_seen
from tests.generation.test_generator import EVERY_FUNCTION, OPERATORS, awkward_grammar, load
from tests.support.grammars import (
    CALCULATOR,
    DANGLING_ELSE,
    EXPRESSIONS,
    parsable,
    random_ebnf_grammars,
    random_grammars,
    words,
)
from tests.support.sources import with_one_mistake

LEFT_RECURSIVE = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"


def assert_agree(module, parser, grammar, source):
    try:
        result = parser.parse(source)
        wanted = result.accepted and (result.value if grammar.has_actions else result.tree)
    except ll1.ActionError:
        with pytest.raises(module.ParseError) as caught:
            module.parse(source)
        assert caught.value.kind == "action"
        return
    if result.accepted:
        assert module.parse(source) == wanted
        return
    with pytest.raises(module.ParseError) as caught:
        module.parse(source)
    error = result.errors[0]
    fields = {name: getattr(error, name) for name in ("kind", "offset", "line", "column")}
    assert vars(caught.value) == fields | {"expected": list(error.expected)}


def decorated(rng, grammar):
    """With labels, or with expressions over values and positions, a few of which fail."""

    def with_action(number, production):
        symbols = range(1, symbols_seen(grammar, production) + 1)
        parts = [str(number), "@0", *(f"{rng.choice('$$@')}{n}" for n in symbols)]
        action = rng.choices([None, f"[{', '.join(parts)}]", "@0 + {'n': 1}", "1 / 0"], [4, 10, 1, 1])[0]
        return replace(production, action=action)

    if rng.random() < 0.5:
        return replace(grammar, productions=tuple(with_action(*each) for each in enumerate(grammar.productions)))
    labelled = (
        p if p.head in grammar.helpers else replace(p, label=rng.choice([None, "x"])) for p in grammar.productions
    )
    return replace(grammar, productions=tuple(labelled))


@pytest.mark.parametrize("max_tests", [1, 6])
def test_it_agrees_with_the_service(monkeypatch, max_tests):
    monkeypatch.setattr("ll1.generation.course.procedures.MAX_TESTS", max_tests)
    rng, passes = random.Random(max_tests), set()
    grammars = [decorated(rng, g) for g in (*random_grammars(max_tests, 90), *random_ebnf_grammars(max_tests, 30))]
    for grammar, parser in parsable(grammars, on_conflict="greedy"):
        module = load(grammar, on_conflict="greedy", style="course")
        passes.add(hasattr(module, "replay"))
        for word in [*words(3), "a?", "ab\ncabc", "aaaaa"]:
            assert_agree(module, parser, grammar, word)
    assert passes == {False, True}


@pytest.mark.parametrize("text", [EXPRESSIONS, LEFT_RECURSIVE, CALCULATOR])
def test_the_textbooks_grammar_takes_at_most_150_lines(text):
    generated = ll1.generate(ll1.read_grammar(text), style="course")
    assert len(generated.code.splitlines()) <= 150
    assert generated.warnings == []


@pytest.mark.parametrize(
    ("text", "source"),
    [
        (CALCULATOR, "10-3-2*(1+1)/4"),
        (CALCULATOR, "1/0 +"),
        (OPERATORS, "1 + not 2 < 3 + 4"),
        (OPERATORS, "not 1 < 2 < 3"),
        (EVERY_FUNCTION, "a"),
        (DANGLING_ELSE, "if a then if b then go else go"),
    ],
)
def test_values_and_precedence(text, source):
    grammar = ll1.read_grammar(text)
    module = load(grammar, style="course", on_conflict="greedy")
    assert_agree(module, ll1.Parser(grammar, on_conflict="greedy"), grammar, source)


def test_a_whole_language():
    rng, grammar = random.Random(18), ll1.Registry().language("pl0")
    module, parser = load(grammar, style="course"), ll1.Parser(grammar)
    for source in ["BEGIN x := 1 END.", *(with_one_mistake(rng, "pl0", grammar) for _ in range(10))]:
        assert_agree(module, parser, grammar, source)
    assert [notice.code for notice in ll1.generate(grammar, style="course").warnings] == ["plugin-not-included"]


def test_any_symbol_or_pattern_is_safe():
    grammar = awkward_grammar()
    source = " ".join(p.body[0] for p in grammar.productions[1:]) + " \"\"\"'''\\\n"
    assert load(grammar, style="course").parse(source) == ll1.Parser(grammar).parse(source).tree


def test_deep_nesting_and_failed_expressions_are_parse_errors():
    module, limit = load(ll1.read_grammar(CALCULATOR), style="course"), sys.getrecursionlimit()
    assert module.parse("(" * 2000 + "1" + ")" * 2000) == 1
    with pytest.raises(module.ParseError, match="nested too deeply"):
        module.parse("(" * 10_000)
    with pytest.raises(module.ParseError, match=r"line 2, column 1: .*division by zero"):
        module.parse("1 +\n2 / 0")
    assert sys.getrecursionlimit() == limit


def test_what_it_cannot_do_is_said():
    with pytest.raises(ll1.RequestError, match="%eof"):
        ll1.generate(ll1.read_grammar("%eof END\nS -> a END"), style="course")
    (notice,) = ll1.generate(ll1.read_grammar("S -> id {: $1 % 2 :}"), style="course").warnings
    assert notice.code == "python-operators"


def test_it_runs_as_a_script_without_any_package(tmp_path):
    script = tmp_path / "calculator.py"
    script.write_text(ll1.generate(ll1.read_grammar(CALCULATOR), style="course").code, encoding="utf-8")
    good, bad = (
        subprocess.run([sys.executable, "-IS", script], input=source, capture_output=True, text=True, check=False)
        for source in ("10-3-2", "1 +")
    )
    assert json.loads(good.stdout) == 5
    assert (bad.returncode, bad.stderr[:17]) == (1, "line 1, column 4:")
