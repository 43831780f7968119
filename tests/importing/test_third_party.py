"""Other people's parsers are imported unchanged, and give the trees of their own tables."""

import importlib
import warnings

import pytest
from ply import lex, yacc

from ll1.grammar.model import spelling
from tests.importing.tables import TheirTable, shape

QUIET = {"errorlog": yacc.NullLogger()}


def built(rules, **options):
    return yacc.yacc(module=rules, debug=False, write_tables=False, **QUIET, **options)


def tokens(lexer):
    return lambda text: lexer.input(text) or iter(lexer.token, None)


JAVA = """++package a.b; import java.util.*;
/** Doc. */ public class A<T extends Comparable<T>> extends B implements C {
    private final Map<String, List<int[]>> m = new HashMap<String, List<int[]>>(); // note
    @Override public int f(int a, T... b) throws E {
        for (int i = 0; i < a; i++) if (a > 1) if (i != 2) a += (int) g(i)[0] * -2; else return a >> 1 > 0 ? 1 : 'c';
        try { switch (a) { case 1: break; default: s = "x" + a; } } catch (E e) { throw e; } finally { }
    }
}"""
PHP = """<b><?php namespace A; /* c */ class B extends C { public static function f(&$a, $b = array(1, 'k' => 2)) {
    if ($a) if (!$b instanceof C && -$a * 2 + 1 < 3) echo "x $a[0] {$b->c}"; else return $a ? $b : @g(new D)->e;
    foreach ($b as $k => $v): $a .= <<<END
line $k
END;
    endforeach; } } ?> text <?= $z ?>"""
THRIFT = """include "a.thrift" namespace py a.b
const map<string, list<i32>> M = {"a": [1, 0x2], 'b': []}; typedef i64 Id // c
enum E { A = 1, B } struct S { 1: required Id id = 3 (k = "v"), 2: optional set<double> d; }
service V extends W { oneway void f(1: S s) throws (1: X x), bool g() }"""

# The source to import; from its module, its own parser and lexer; and inputs, of which the last is rejected.
PROJECTS = {
    "jsonpath_ng.parser": (
        lambda m: (m.JsonPathParser().parser, m.JsonPathLexer().tokenize),
        [
            "$.a[*].'b c'..d[1:2]",
            "a.b|c&d where `this`.e",
            '$["a\\"b",c]',
            "a..[",
        ],
    ),
    "jsonpath_ng.ext.parser": (
        lambda m: (m.ExtendedJsonPathParser().parser, m.ExtendedJsonPathLexer().tokenize),
        ["$.a[?(@.b > 1.5 & @.c == 'x')].d", "$.a + $.b * 2 - 1", "$.a[/b,\\c].`len`", "$.a[?"],
    ),
    "thriftpy2.parser.parser": (lambda m: (built(m), tokens(lex.lex(module=m))), [THRIFT, "struct { }"]),
    "plyj.parser": (
        lambda m: (built(m.MyParser(), start="goal"), tokens(lex.lex(module=m.MyLexer(), **QUIET))),
        [JAVA, "--a - b - c * d", "++class {"],
    ),
    "phply.phpparse": (
        lambda m: (built(m), lambda text: tokens(m.phplex.lexer.clone())(text)),
        [PHP, "<?php $a instanceof $b instanceof $c;", "<?php $a < $b < $c;"],
    ),
    "pyang.xpath_parser": (
        lambda m: (m.parser, tokens(m.lexer)),
        ["../a:b[c = current()/../d]/e", "count((//x))\n  + 1 * -2 > 3 or not(@y | child::z) and 'a b'", "a[["],
    ),
    "odata_query.grammar": (
        lambda m: (m.ODataParser, m.ODataLexer().tokenize),
        ["not a eq 'x' or b/c add 1 mul 2 gt 3.5", "d/any(e: contains(e/f, 'g')) and h in (1, 2)", "a eq )"],
    ),
}


@pytest.mark.parametrize("name", PROJECTS)
def test_the_table_and_the_trees_are_the_projects_own(imported, name):
    own, sources = PROJECTS[name]
    with warnings.catch_warnings(action="ignore"):
        language, parser = imported(name)
        their_parser, their_tokens = own(importlib.import_module(name))
    assert language.warnings == []
    table = TheirTable.of(their_parser)
    assert table.rules[1:] == [(rule.head, tuple(map(spelling, rule.body))) for rule in language.grammar.productions]
    assert table.cells_unlike(language.grammar) == []
    for source in sources:
        result, theirs = parser.parse(source), table.tree(token.type for token in their_tokens(source))
        assert (theirs is None) == (source == sources[-1])
        assert (shape(result.tree) if result.accepted else None) == theirs
        assert not any(warning.code.startswith("plugin") for warning in result.warnings)


def test_leaves_have_their_text_where_positions_are_columns_from_1(imported):
    with warnings.catch_warnings(action="ignore"):
        _, parser = imported("pyang.xpath_parser")
    pending, texts = [parser.parse("((a))\n or  'b c'").tree], []
    while pending:
        node = pending.pop()
        pending += reversed(node.get("children", []))
        texts += [node["text"]] if "text" in node else []
    assert texts == ["(", "(", "a", ")", ")", "or", "'b c'"]


def test_a_lexer_that_asks_its_parser_is_warned_of(imported):
    language, parser = imported("pycparser.c_parser")
    assert [warning.code for warning in language.warnings] == ["lexer-steered"]
    assert [parser.parse(source).accepted for source in ["int f() {", "int f() { return 1; }"]] == [False, True]
