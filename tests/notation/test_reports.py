"""The EBNF of the W3C and of language reports."""

import pytest

import ll1

W3C = r"""
[1] list ::= '(' item* ')'    [ wfc: Balanced ]
[2] item ::= NAME | STR | list /* a remark */
[3a] NAME ::= ([a-zA-Z] [a-zA-Z0-9_]*) - 'nil'
[4] STR ::= '"' ([^"\#xA] | '\' ["\])* '"'
"""
SECTIONS = """
s ::= word+
@terminals
word ::= letter+ | #x2A
letter ::= [a-z] - [xy]
@pass '#' [^#xA]*
"""
WIRTH = """
sum = number { "+" number } [ sign ] .
number = digit { digit } .
digit = "0" … "9" .
sign = "!" .
"""
GO = """
Call = name "(" [ hex_lit ] ")" .
name = letter { letter } .
hex_lit = "0x" hex_digits .
hex_digits = hex_digit { hex_digit } .
hex_digit = "0" … "9" | "a" … "f" .
letter = "a" … "z" | `_` .
"""
ISO = """
pair = short text, ",", 2 * digit ;
short text = "'", { letter - "x" }, "'" ;
letter = "a" | "b" | ... | "z" ;
digit = "0" .. "9" ;
"""
SPACED = """
element ::= '<' Name (S Name)* S? '>' (text | element)* '</>'
Name ::= [a-z]+
S ::= (#x20 | #xA)+
text ::= [^<]
"""
OVERLAPPING = "s ::= [0-9] [0-7a] '7' | '(' s ')'"


@pytest.mark.parametrize(
    ("text", "good", "bad"),
    [
        (W3C, [r'(ab1 "x \" y" (c nile))'], ['("\n")', "(1a)", "(a.)"]),
        (SECTIONS, ["ab * # xy\nc"], ["ax"]),
        (WIRTH, ["12 + 345", "1!"], ["1 2", "+"]),
        (GO, ["abc ( 0xabc )", "f()"], ["f(0x abc)"]),
        (ISO, ["'ab', 12"], ["'ax', 12", "'a', 1", "'a b', 12"]),
        (SPACED, ["<a b>a > b<c></></>"], ["< a></>", "<a></> "]),
        (OVERLAPPING, ["777", "(9a7)"], ["787", "a77"]),
        ("s ::= 'string' N\nN ::= [0-9]+", ["string 1"], ['"x" 1']),
        ("s ::= 'a' OPT 'b'\nOPT ::= [0-9]*", ["a b", "a 12 b"], ["a 1 2 b"]),
        ("%ignore /#.*/\ns ::= <n> [ <n> ]\n<n> ::= [0-9]+", ["1 2 # x"], ["1 2 3"]),
        (r'''s ::= "\"" ([a-z] | "\\")* "\""''', ['"a\\b"'], ['"a', '"1"']),
    ],
    ids=range(11),
)
def test_languages(text, good, bad):
    grammar = ll1.read_grammar(text)
    parser = ll1.Parser(grammar)
    assert grammar.notation == "ebnf"
    assert [source for source in good + bad if parser.parse(source).accepted] == good
    assert ll1.read_grammar(ll1.write_grammar(grammar)) == grammar


def test_tokens_are_leaves_and_their_parts_are_gone():
    grammar = ll1.read_grammar(WIRTH)
    assert [rule.name for rule in grammar.token_rules] == ["number"]
    assert "digit" not in grammar.nonterminals


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (WIRTH, "ambiguous-tokens"),
        ("s ::= '(' s ')' | (s s) - 'x' | [a-z]", "exception-ignored"),
        ('S = "0" … "9" any .\nany = /* an arbitrary code point */ .', "undefined-token"),
        (r"s ::= [a-z\n]", "ambiguous-escape"),
    ],
    ids=lambda value: value[-17:],
)
def test_doubts_are_told(text, code):
    assert [notice.code for notice in ll1.read_grammar(text).warnings] == [code]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("s ::= [a-z] '+' ('a' | 'b')* (", "not closed"),
        ("s ::= [a-z9-0] 'a'*", "range"),
        ("s ::= [a-z] 'a'* #x110000", "beyond Unicode"),
        ('s = "a" … "z", "," ; t = ? anything ? ;', "special sequence"),
        ("s ::= A\n@terminals\nA ::= 'a'* B", "B is in a token rule"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(ll1.GrammarError, match=cause):
        ll1.read_grammar(text)


def test_a_text_that_is_only_like_a_report_is_read_as_typed_with_a_warning():
    grammar = ll1.read_grammar("s ::= [a-z] @ s")
    assert grammar.notation == "bnf"
    assert any("EBNF of a report" in notice.message and "`@`" in notice.message for notice in grammar.warnings)
