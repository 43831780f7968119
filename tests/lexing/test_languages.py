import json
import random
from dataclasses import replace

import pytest

import ll1
from tests.support.sources import WRITERS, json_document, with_one_mistake

REGISTRY = ll1.Registry()


@pytest.mark.parametrize("name", ["expr", "json", "pl0"])
def test_the_bundled_grammars_are_ll1(name):
    analysis = ll1.analyse(REGISTRY.language(name))
    assert (analysis.is_ll1, analysis.warnings) == (True, [])


def python_accepts(text):
    try:
        json.loads(text, parse_constant=int)
    except ValueError:
        return False
    return True


def test_json_agrees_with_pythons_strict_reader():
    rng, parser = random.Random(16), ll1.Parser(REGISTRY.language("json"))
    texts = [
        "",
        "01",
        "-",
        "1.",
        ".5",
        "+1",
        "1e",
        "NaN",
        "-Infinity",
        "[1,]",
        "'a'",
        '"\t"',
        '"\\x"',
        "\ufeff1",
        "\f1",
        "٣",
    ]
    for _ in range(150):
        texts.append(text := json_document(rng))
        for at in rng.choices(range(len(text)), k=10):
            texts.append(text[:at] + rng.choice(["", *'{}[],:"\\0-e. \nu\x00é']) + text[at + rng.randint(0, 1) :])
    verdicts = [parser.parse(text).accepted for text in texts]
    assert verdicts == list(map(python_accepts, texts))
    assert 300 < sum(verdicts) < len(texts) - 300


def test_pl0_and_its_missing_semicolon():
    parser = ll1.Parser(REGISTRY.language("pl0"))
    program = "VAR x, ending; { squares }\nBEGIN\n  x := 1;\n  WHILE x <= 10 DO (* each *) ! x * x\nEND."
    assert parser.parse(program).accepted
    [error] = parser.parse(program.replace("1;", "1")).errors
    assert (error.line, error.column, error.found) == (4, 3, "while")
    assert ";" in error.expected


@pytest.mark.parametrize("name", WRITERS)
def test_the_token_rules_for_generated_parsers_agree_with_the_plugin(name):
    rng, grammar = random.Random(17), REGISTRY.language(name)
    for _ in range(30):
        source = with_one_mistake(rng, name, grammar)
        assert ll1.tokenize(source, grammar) == ll1.tokenize(source, replace(grammar, lexer=None))
