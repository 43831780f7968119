import pytest

import ll1
from tests.notation.reading import refusal


@pytest.mark.parametrize(
    ("name", "text", "line"),
    [
        ("ABNF", "bit = off / on\noff = %x30\non = %d49", 2),
        ("ABNF", "; either | or\nword = ALPHA *(ALPHA / DIGIT)", 2),
        ("ABNF", 'size = 1*DIGIT ["k"]', 1),
        ("ABNF", 'time = 2DIGIT ":" 2DIGIT', 1),
        ("ABNF", 'pet = "cat"\npet =/ "dog"', 2),
        ("ABNF", 'list = item *("," item) ; one or more\nitem = "x"', 1),
        ("ABNF", 'pet = "cat" / "dog" ; no others', 1),
        ("Lemon", "sum ::= ONE.\nsum ::= MINUS sum. [NOT]", 2),
        ("Coco/R", 'using System;\nCOMPILER Sum\nPRODUCTIONS\nSum = "1" { "+" "1" } .\nEND Sum.', 2),
        ("Lemon", "sum(A) ::= sum(B) PLUS ONE. { A = B + 1; }\nsum ::= ONE.", 1),
        ("Lemon", "%token_type {int}\nsum ::= ONE.", 1),
        ("Lemon", "%left PLUS MINUS.\nsum ::= sum PLUS sum.", 1),
        ("parol", '%start List\n%title "Lists"\n%%\nList: { "a" };', 2),
        ("parol", '%start List\n%%\nList: "a" { ","^ "a" };', 3),
        ("grmtools", '%start Sum\n%%\nSum -> Result<u8, ()>:\n  "ONE" { Ok(1) }\n  ;', 3),
        ("grmtools", '%start Sum\n%%\nSum -> u8: "ONE" { 1 } ;', 3),
        ("PEG", "Sum <- One ('+' One)* / One\nOne <- '1'", 1),
        ("PEG", "Text <- Word !.\nWord <- 'a'", 1),
        ("PEG", "Number ← [0-9]+", 1),
        ("PEG", 'sum = { one ~ ("+" ~ one)* }\none = { "1" }', 1),
        ("PEG", 'sum\n  = a:one "+" b:sum { return a + b; }\n  / one', 2),
    ],
)
def test_a_foreign_format_is_refused_by_name(name, text, line):
    error = refusal(text)
    assert name in error.detail
    assert error.line == line


@pytest.mark.parametrize(
    "text",
    [
        "S <- a S | b",
        "E <- E / T | T\nT <- 'x'",
        "S = a S / b",
        '%token NUM /\\d*[.]\\d+/\n%token ID /[a-z] *[a-z]/\nsum = NUM { "+" ID } .',
        '(*sums*)\nsum = term, { "+", term } ;\nterm = "x" ;',
        "T = T *F | F\nF = id",
        'S = "%x41" "1*DIGIT" .',
        "sum ::= sum PLUS ONE.\nsum ::= ONE.",
        "S -> COMPILER id PRODUCTIONS",
        "func = type id ( ) { return expr ; }",
        "block = { stmt ~ stmt }",
        "%start s\n%%\ns: 'a' '^' s | ;",
    ],
)
def test_what_only_resembles_one_is_read(text):
    assert ll1.read_grammar(text).productions


@pytest.mark.parametrize(
    "text",
    [
        "%%\ns: NUM ;\n%%\nint yylex(void) {\n  c = getchar();\n  if (c == EOF) { return 0; }\n}",
        '%token NUM\ns: NUM {\n  n = 2*f($1);\n  puts("ok");\n} ;',
        "%%\ns: NUM | s NUM {\n  node->value = $1 ? $1 :\n    $2;\n} ;",
        "%start s\n%%\ns: 'a' | s 'a' { $$ = '0' ^ $1; } ;",
        "%start s\n%%\ns: 'a' ;\n%%\nint flip(int c) { return ' ' ^ c; }",
    ],
)
def test_host_code_is_no_sign(text):
    assert ll1.read_grammar(text).notation == "yacc"


@pytest.mark.parametrize(
    ("text", "tool"), [("attr : name=value ;\nvalue : STRING ;", "antlr"), ('type: base -> t\nbase: "int"', "lark")]
)
def test_a_sign_that_bnf_could_mean_otherwise_is_warned_of(text, tool):
    grammar = ll1.read_grammar(text)
    assert grammar.notation == tool
    assert f"Set `notation` to {tool} or bnf" in grammar.warnings[0].message
    assert len(ll1.read_grammar(text, notation="bnf").productions[0].body) == 3
