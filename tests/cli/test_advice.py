import ast
import re

import pytest

from ll1.cli.advice import with_flags
from tests.support.grammars import DANGLING_ELSE
from tests.support.outside import ROOT

# The fields that have flags, less `lexer`, which is also a name in plugins.
FIELD = re.compile("`(notation|start|terminals|end_marker|epsilon|separator|convert|on_conflict|method|recover|omit)`")


def messages():
    for path in (ROOT / "service/ll1").rglob("*.py"):
        if path.parent.name not in ("api", "cli") and FIELD.search(text := path.read_text(encoding="utf-8")):
            nodes = list(ast.walk(ast.parse(text)))
            docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
            yield from (str(n.value) for n in nodes if isinstance(n, ast.Constant) and n not in docstrings)


def test_no_message_is_left_naming_a_field():
    advice = list(filter(FIELD.search, messages()))
    assert len(advice) > 20
    assert [message for message in map(with_flags, advice) if FIELD.search(message)] == []


@pytest.mark.parametrize(
    ("command", "grammar", "advice"),
    [
        ("parse g.ll1", DANGLING_ELSE, "Setting --on-conflict to greedy"),
        ("generate g.ll1", DANGLING_ELSE, "`ll1 parse --method general` parses it"),
        ("parse g.ll1 --no-convert", "S -> S a | a", "Leaving out --no-convert"),
        ("parse g.ll1 --omit z", "S -> a", "--omit has 'z'"),
        ("analyse g.ll1 --sentences -1", "S -> a", ">= 0 for --sentences."),
        ("analyse g.ll1 --end-marker ε", "S -> a", "--end-marker cannot be ε"),
        ("export g.ll1 --artefact tree --format dot", "S -> a", "--recover gives a partial tree"),
    ],
)
def test_advice_names_flags(ll1, command, grammar, advice):
    assert advice in ll1(command, grammar)[2]


def test_a_limit_is_named_by_its_variable(ll1, monkeypatch):
    monkeypatch.setenv("LL1_MAX_PRODUCTIONS", "1")
    assert "the limit is LL1_MAX_PRODUCTIONS." in ll1("analyse g.ll1")[2]


@pytest.mark.parametrize("symbol", ["start", "method", "terminals"])
def test_a_symbol_is_not_taken_for_a_field(ll1, symbol):
    remarks = ll1("parse g.ll1 --no-convert", f"S -> {symbol} a | {symbol} b")[2]
    assert f"With `{symbol}` next" in remarks
    assert f"begin with `{symbol}`" in remarks
