import pytest
from pycparser.c_lexer import CLexer
from pycparser.c_parser import CParser

from ll1.grammar.model import PrecedenceLevel
from ll1.notation import read_grammar
from tests.notation.fuzz import assert_reads_back
from tests.notation.reading import refusal, rules
from tests.notation.samples import BISON


def test_a_bison_file():
    assert rules(BISON) == (
        "line: \n | sum \n | error \n ¶ input: ε | input line ¶ sum: sum PLUS sum | - sum | NUM ARROW"
    )
    grammar = read_grammar(BISON)
    assert (grammar.notation, grammar.start) == ("yacc", "input")
    assert grammar.precedence == (PrecedenceLevel("left", ("PLUS", "-")), PrecedenceLevel("precedence", ("NEG",)))
    assert [production.prec for production in grammar.productions if production.prec] == ["NEG"]


@pytest.mark.parametrize(
    "text",
    [
        "e : e '+' N { $$ = $1 + $3; } | N",
        "e : e '+' N { add(); } | N ;",
        "  e : e '+' N\n    | N\n",
        "%token <int> N\ne : e '+' N | N ;",
        "%%\ne : e '+' N ; | N ;\n%%\n}",
    ],
)
def test_rules_without_a_whole_file(text):
    assert rules(text) == rules(text, notation="yacc") == "e: e + N | N"
    assert read_grammar(text).notation == "yacc"


def test_attribute_expressions_are_kept():
    assert read_grammar("%%\ne : N { skipped(); } {: int($1) :} ;").productions[0].action == "int($1)"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("%%\ne : N {\n;", 2, "not closed"),
        ("%{\nint x;", 1, "not closed"),
        ("%%\ne : N ;\nN ;", 3, "a name and a colon"),
        ("%%\ne : e + e ;", 2, "quote"),
        ("%token N\n%%\n", 1, "no rules"),
    ],
)
def test_errors(text, line, cause):
    error = refusal(text)
    assert error.line == line
    assert cause in error.detail


def test_the_docstrings_of_a_c_parser():
    docstrings = [getattr(CParser, name).__doc__ or "" for name in dir(CParser) if name.startswith("p_")]
    text = "\n".join(docstrings)
    grammar = read_grammar(text)
    assert (grammar.notation, grammar.warnings) == ("yacc", ())
    assert len(grammar.productions) == text.count(":") + text.count("|")
    assert {name for name in grammar.terminals if name.isupper()} <= set(CLexer.tokens)
    assert grammar == read_grammar(text, notation="yacc")
    assert_reads_back(grammar)
