import ast
import copy
import inspect
import json
import random
import subprocess
import sys
import warnings
from dataclasses import asdict, replace
from types import SimpleNamespace

import pytest

import ll1
from ll1.generation.copying import MODULES
from ll1.lexing.ply_builder import build_lexer
from ll1_lexers import pl0
from tests.support.grammars import AWKWARD, CALCULATOR, parsable, random_ebnf_grammars, random_grammars, words
from tests.support.sources import with_one_mistake

OPERATORS = "%right not\n%nonassoc <\n%left +\nE -> not E | E < E | E + E | nb"
EVERY_FUNCTION = """S -> id {: [int("1") ** 2 % 3 // 1, float(1), str(1), round(1.5), sum([1]), reversed($1), keys({}),
    values({}), lower($1), upper($1), strip($1), split($1, "x"), join([], ""), replace($1, "a", "b"), column([], 0),
    True if $1 == $1 else False, not $1 == None, sorted([1])[0], {"a": 1, "a": 2}, max(abs(-1), len($1))] :}"""


def load(grammar, **options):
    namespace = {"__name__": "generated"}
    exec(ll1.generate(grammar, **options).code, namespace)
    return SimpleNamespace(**namespace)


def assert_agree(module, parser, grammar, source, *lexer):
    result = parser.parse(source)
    if result.accepted:
        assert module.parse(source, *lexer) == (result.value if grammar.has_actions else result.tree)
        return
    with pytest.raises(module.ParseError) as error:
        module.parse(source, *lexer)
    assert vars(copy.copy(error.value)) == asdict(result.errors[0]) | {"expected": list(result.errors[0].expected)}


@pytest.mark.parametrize("max_tests", [1, 4])
def test_generated_parsers_agree_with_the_table_driven_analyser(monkeypatch, max_tests):
    monkeypatch.setattr("ll1.generation.descent.MAX_TESTS", max_tests)
    grammars = [*random_grammars(max_tests, 90), *random_ebnf_grammars(max_tests, 20)]
    for index, grammar in enumerate(grammars[::3]):
        first = replace(grammar.productions[0], action="{'n': 1}")
        grammars[3 * index] = replace(grammar, productions=(first, *grammar.productions[1:]))
    for grammar, parser in parsable(grammars, on_conflict="greedy"):
        module = load(grammar, on_conflict="greedy")
        for word in [*words(3), "a?", "abcabc", "aaaaa"]:
            assert_agree(module, parser, grammar, word)


@pytest.mark.parametrize(
    ("text", "source"),
    [
        (CALCULATOR, "10-3-2*(1+1)/4"),
        (OPERATORS, "1 + not 2 < 3 + 4"),
        (OPERATORS, "not 1 < 2 < 3"),
        (EVERY_FUNCTION, "a"),
    ],
)
def test_values_and_precedence(text, source):
    grammar = ll1.read_grammar(text)
    assert_agree(load(grammar), ll1.Parser(grammar), grammar, source)


def test_a_language_with_its_own_rules_or_a_ply_lexer():
    rng, grammar = random.Random(18), ll1.Registry().language("pl0")
    module, parser, lexer = load(grammar), ll1.Parser(grammar), build_lexer(pl0)
    for source in ["x := 1 @", "BEGIN x := 1 END.", *(with_one_mistake(rng, "pl0", grammar) for _ in range(20))]:
        assert_agree(module, parser, grammar, source)
        assert_agree(module, parser, grammar, source, lexer)
    assert [warning.code for warning in ll1.generate(grammar).warnings] == ["plugin-not-included"]


def test_a_wrapper_gives_what_it_gives_in_the_service_every_time():
    with warnings.catch_warnings(action="ignore"):
        registry = ll1.Registry(["php=phply.phplex"])
    grammar = ll1.read_grammar("S -> ECHO LNUMBER SEMI")
    module, parser = load(grammar), ll1.Parser(grammar, lexer="php", registry=registry)
    for source in ["<?php echo 007;", "<?php echo $x;", "<?php echo \x01", "<?php echo 007;"]:
        assert_agree(module, parser, grammar, source, sys.modules["phply.phplex"].lexer)


@pytest.mark.parametrize(
    "text", ["L -> x L | ε", "L -> L x | x", "L -> x | x L", "L -> x M\nM -> x L | ε", "L -> a L | b L | c L | x L | ε"]
)
def test_a_long_list_needs_no_stack(text):
    assert load(ll1.read_grammar(text)).parse("x" * 5001)["symbol"] == "L"


def test_deep_nesting_and_failed_expressions_are_parse_errors():
    module = load(ll1.read_grammar(CALCULATOR))
    with pytest.raises(module.ParseError, match="nested too deeply"):
        module.parse("(" * 5000 + "1" + ")" * 5000)
    with pytest.raises(module.ParseError, match=r"line 2, column 1: .*T -> T / F failed: division by zero"):
        module.parse("1 +\n2 / 0")


def awkward_grammar():
    heads = [*(f"<{symbol}" for symbol in AWKWARD), "class", "a-b", "a_b", "a b", "noqa", "text", "ｉｆ", "日本"]
    productions = [("S", heads), *((head, [AWKWARD[n % len(AWKWARD)]]) for n, head in enumerate(heads))]
    grammar = ll1.from_productions(productions)
    return replace(grammar, token_rules=(ll1.TokenRule("\"\"\"'''\\\\\n", ignore=True),))


def test_any_symbol_or_pattern_is_safe():
    grammar = awkward_grammar()
    source = " ".join(p.body[0] for p in grammar.productions[1:]) + " \"\"\"'''\\\n"
    assert load(grammar).parse(source) == ll1.Parser(grammar).parse(source).tree


def test_the_code_passes_ruff(tmp_path):
    grammars = [awkward_grammar(), ll1.Registry().language("pl0"), *random_grammars(19, 30)]
    grammars += map(ll1.read_grammar, [CALCULATOR, OPERATORS, EVERY_FUNCTION])
    for index, (grammar, _) in enumerate(parsable(grammars)):
        (tmp_path / f"parser_{index}.py").write_text(ll1.generate(grammar).code, encoding="utf-8")
    command = [sys.executable, "-m", "ruff", "check", "--isolated", "--no-cache", "--extend-select=E4,E7,F,I", tmp_path]
    ruff = subprocess.run(command, capture_output=True, text=True, check=False)
    assert ruff.returncode == 0, ruff.stdout


def test_it_runs_as_a_script_without_any_package(tmp_path):
    (script := tmp_path / "calculator.py").write_text(ll1.generate(ll1.read_grammar(CALCULATOR)).code, encoding="utf-8")

    def run(source):
        return subprocess.run(
            [sys.executable, "-IS", script], input=source, capture_output=True, text=True, check=False
        )

    assert json.loads(run("10-3-2").stdout) == 5
    assert ((failed := run("1 +")).returncode, failed.stderr[:32]) == (1, "-:1:4: Unexpected end of input; ")


def test_copied_definitions_have_distinct_names():
    statements = [node for module in MODULES for node in ast.parse(inspect.getsource(module)).body]
    names = [node.name for node in statements if hasattr(node, "name")]
    names += [node.targets[0].id for node in statements if isinstance(node, ast.Assign)]
    assert len(names) == len(set(names))


def test_python_does_not_warn_of_a_callers_pattern(recwarn):
    assert "x{17}" in ll1.generate(ll1.read_grammar("%token OPEN /[[]x{17}/\nS -> OPEN")).code
    assert list(recwarn) == []
