"""Lexers that other projects wrote load unchanged."""

import importlib
import warnings

import pytest
from ply import lex
from pycparser.c_lexer import CLexer

import ll1


def c_lexer():
    def refuse(message, line, column):
        raise SyntaxError(message)

    lexer = CLexer(refuse, lambda: None, lambda: None, lambda name: False)
    lexer.build()
    return lexer


def from_rules(rules):
    return lex.lex(module=rules, errorlog=lex.NullLogger())


# The target, how its author would build it, a good source, and a bad one with the offset of its error.
LEXERS = {
    "cpp": ("ply.cpp", from_rules, "#define A(x) x ## 1 /* c */\r\nA(2) @", None),
    "thrift": ("thriftpy2.parser.lexer", from_rules, "const bool a = true; const i32 b = 0x1f // c", ('a "\\q" b', 2)),
    "java": (
        "plyj.parser:MyLexer",
        lambda m: from_rules(m.MyLexer()),
        "class A {\r\n int x = 1; }",
        ("int\r\n # x", 6),
    ),
    "c": (f"{__name__}:c_lexer", lambda _: c_lexer(), '#line 90 "a.c"\nint x = 0x1f;', ("int x = 09;", 8)),
    "php": ("phply.phplex:lexer", lambda m: m.lexer.clone(), '<b><?php echo "a $b c"; ?> x', ('<?php \x01 "open', 6)),
}


@pytest.mark.parametrize("name", LEXERS)
def test_the_types_are_those_of_a_direct_call(name):
    target, build, good, bad = LEXERS[name]
    with warnings.catch_warnings(action="ignore"):
        registry = ll1.Registry([f"{name}={target}"])
        direct = build(importlib.import_module(target.partition(":")[0]))
    assert registry.failures == {}
    if bad:
        assert ll1.tokenize(bad[0], lexer=name, registry=registry).errors[0].offset == bad[1]
    found = ll1.tokenize(good, lexer=name, registry=registry)
    direct.input(good)
    assert [token.type for token in found.tokens] == [token.type for token in iter(direct.token, None)]
    assert len(found.tokens) > 4
    assert not found.errors
    assert all(token.text and token.text == good[token.start : token.end] for token in found.tokens)
    assert found.tokens[-1].line == good.count("\n") + 1
