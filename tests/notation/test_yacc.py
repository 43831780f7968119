import subprocess
import xml.etree.ElementTree as ET

import pytest
from pycparser.c_lexer import CLexer
from pycparser.c_parser import CParser

from ll1 import Parser
from ll1.grammar.model import PrecedenceLevel
from ll1.notation import read_grammar
from tests.notation.fuzz import assert_reads_back
from tests.notation.reading import refusal, rules
from tests.notation.samples import BISON
from tests.support.outside import tool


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
    grammar = read_grammar(text, start="translation_unit_or_empty")
    assert (grammar.notation, grammar.warnings) == ("yacc", ())
    assert len(grammar.productions) == text.count(":") + text.count("|")
    assert {name for name in grammar.terminals if name.isupper()} <= set(CLexer.tokens)
    assert grammar == read_grammar(text, notation="yacc", start=grammar.start)
    assert_reads_back(grammar)


# Each form of the Bison manual that could hide a rule or a symbol.
FORMS = [
    '%token C "%empty"\n%%\ns : %empty | "%empty" ;',
    "%glr-parser\n%%\ns : A %expect 0 | B %expect-rr 0 | s A ;",
    "%glr-parser\n%%\ns : A %merge <join> | B %merge <pair<int>> B ;",
    "%%\ns : x ;\n%nterm x;\nx[res] : A | B ;",
    "%%\ns : x ; %type <int> x; x /* the list */ : A | x B ;",
    "%%\ns : x ;\n%token C;\nx [ res ] : A[a] { $res = $a; } | C ;",
    "%%\ns : A ;\n%code { int n; };\ns : B ; %left A; s : s A B ;",
    "%type <std::vector<std::pair<int, std::optional<p->q>>>> s\n%%\ns : A <int>{ $$ = 1; }[mid] B { $$ = $mid; } ;",
    '%{\nchar *close = "%}"; /* %} */\n%}\n%%\ns : A ;',
    "%term C\n%binary '<'\n%left D 300 E\n%%\ns : s '<' s | C D E ;",
    "%token<n>C<m>D\"d\"//both\n%left'-'\n%%\ns : '-' s %prec\n'-' | A %prec C{ f(); } | \"d\" ;",
    "%define lr.keep-unreachable-state\n%define lr.type lalr\n%%\ns : A';' | B'|'B ;",
    '%name-prefix = "x"\n%param {int a} {int b}\n%%\ns : A ;',
    '%printer { show($$); } A <*> <>;\n%union { int n; }\n#line 9 "a.y"\n%%\ns : a.b a-b ; a.b : A ; a-b : B ;',
]


@pytest.mark.parametrize("form", FORMS)
def test_the_rules_are_those_that_bison_reads(tmp_path, form):
    text = f"%token A B\n{form}\n"
    (tmp_path / "g.y").write_text(text)
    (tmp_path / "empty.m4").write_text("")
    subprocess.run([tool("bison"), "-Wnone", "--xml=g.xml", "--skeleton=./empty.m4", "g.y"], cwd=tmp_path, check=True)
    grammar = read_grammar(text)
    theirs = [
        [grammar.aliases.get(name, name) for symbol in rule.iter() if (name := _symbol(symbol))]
        for rule in ET.parse(tmp_path / "g.xml").find("grammar").iter("rule")
    ]
    assert [[production.head, *production.body] for production in grammar.productions] == list(filter(None, theirs[1:]))
    assert grammar.warnings == ()


def _symbol(element):
    """Bison makes a rule of each mid-rule action."""
    return element.tag in ("lhs", "symbol") and element.text[0] not in "$@" and element.text.strip("'\"")


@pytest.mark.parametrize(
    ("text", "quoted"),
    [
        ("%%\nargs : arg { ',' arg } ;", "{ ',' arg }"),
        ("%%\nblock : '(' { block ; } ')' ;", "{ block ; }"),
        ("%%\ns : 'a' [s] ;", "[s]"),
        ("%%\ns : 'a' [NAME] ;", "[NAME]"),
        ("%%\ns : 'a' # s | 'a'\n;", "# s | 'a'"),
        ("%%\ns : 'a' #enter s\n;", "#enter s"),
        ("%%\ns : 'a' %dprec 1 | 'b' ;", "%dprec 1"),
        ("%%\ns : %?{ $x } 'a' ;", "%?"),
        ("%%\ns : 'a' %fallback b | 'c' ;", "%fallback b"),
        ("%tokens A B\n%%\ns : A ;", "%tokens A B"),
        ("%define a b c\n%%\ns : A ;", "%define a b c"),
        ("%type <n> s\nt -> s\n%%\ns : A ;", "t -> s"),
        ("%token A\nt -> s\n%%\nu : A ;", "->"),
        ("%start s t\n%%\nt : s ; s : A ;", "%start t"),
        ("%%\ns : t ;\n%%\nt : A ;", "t : A ;"),
    ],
)
def test_text_that_is_not_plainly_code_is_quoted_in_a_warning(text, quoted):
    [warning] = read_grammar(text).warnings
    assert quoted in warning.message


@pytest.mark.parametrize(
    "aside", ["{}", "{ ; }", "{ /* s */ }", "{ YYABORT; }", "{ done() }", "{ n++ }", "# one of two\n", "\n#if A\n"]
)
def test_what_is_plainly_code_or_a_comment_is_not(aside):
    assert rules(f"%%\ns : A {aside} | B ;") == "s: A | B"


@pytest.mark.parametrize(
    ("text", "reading", "eof"),
    [
        ('%token END 0 "end of file"\n%%\ns : NUM END | "end of file" ;', "s: NUM | ε", None),
        ("%%\ns : NUM YYEOF ;", "s: NUM", None),
        ("%%\ns : NUM end ; end : ';' | YYEOF ;", "s: NUM end ¶ end: ; | YYEOF", "YYEOF"),
        ('%token END 0 "end"\n%%\ns : NUM "end" | NUM \';\' ;', "s: NUM END | NUM ;", "END"),
    ],
)
def test_token_0_is_the_end_of_input(text, reading, eof):
    grammar = read_grammar(text)
    assert (rules(text), grammar.eof, grammar.aliases) == (reading, eof, {})
    assert Parser(grammar).parse("1").accepted
    assert_reads_back(grammar)


def test_without_default_precedence_only_prec_gives_a_rule_a_level():
    grammar = read_grammar("%no-default-prec\n%left '+'\n%%\ne : e '+' e | '+' e %prec '+' | N ;")
    assert list(map(grammar.level_of, grammar.productions)) == [None, 0, None]
    assert_reads_back(grammar)


def test_a_tokens_number_is_no_terminal():
    assert read_grammar("%left A 300 B\n%%\ns : A B ;").precedence == (PrecedenceLevel("left", ("A", "B")),)
