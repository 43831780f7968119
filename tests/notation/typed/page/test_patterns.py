"""Regular expressions and descriptions among typed rules."""

import pytest

import ll1
from tests.notation.reading import doubt, rules, shown


def patterns(grammar):
    return {rule.name: rule.pattern for rule in grammar.token_rules}


@pytest.mark.parametrize(
    ("body", "good", "bad"),
    [
        ("[a-z][a-z0-9_]*", "ab_1", "1a"),
        ("[a-z] ( [a-z] | '_' )*", "a_b", "_a"),
        ("[0-9]+ '.' [0-9]+ ;", "1.5", "1x5"),
        (r"\d+(\.\d+)?", "10.25", "10."),
        ("^[a-z]{2,}$", "ab", "a"),
        ("/[A-Z]+/;", "AB", "ab"),
        ('"[^"]*"', '"a b"', '"a'),
        ("v_[a-z]([a-z]|[0-9])*", "v_a1", "a1"),
        ("[0-9]+ | 'zero'", "zero", "zer"),
    ],
)
def test_a_rule_that_is_a_pattern_is_a_token(body, good, bad):
    grammar = ll1.read_grammar(f"List -> Item , List | end\nItem -> {body}")
    assert (shown(grammar), [each.code for each in grammar.warnings]) == (
        "List: Item , List | end",
        ["ambiguous-tokens"],
    )
    parser = ll1.Parser(grammar)
    assert [parser.parse(f"{text}, end").accepted for text in (good, bad)] == [True, False]


def test_a_pattern_takes_in_the_tokens_that_it_names():
    grammar = ll1.read_grammar("S -> Name Plus S | Name\nName -> Letter [0-9]*\nLetter -> [a-z]\nPlus -> \\+")
    assert patterns(grammar) == {"Name": "(?:[a-z])[0-9]*", "Letter": "[a-z]", "Plus": r"\+"}


def test_a_pattern_in_a_body_is_one_terminal():
    grammar = ll1.read_grammar("E -> E + T | T\nT -> [0-9]+ | ( E )")
    assert shown(grammar) == "E: E + T | T ¶ T: [0-9]+ | ( E )"
    assert ll1.Parser(grammar).parse("12 + (3)").accepted


def test_a_pattern_that_may_be_empty_is_a_repetition():
    parser = ll1.Parser(ll1.read_grammar("S -> Digits ;\nDigits -> [0-9]*", terminals=[";"]))
    assert [parser.parse(text).accepted for text in (";", "12;", "a;")] == [True, True, False]


@pytest.mark.parametrize("sum", ["<sum> + <item>", "<sum>+<item>"])
def test_a_class_does_not_make_operators_of_bare_signs(sum):
    text = f"<sum> ::= {sum} | <item>\n<item> ::= ( <sum> ) | <name>\n<name> ::= [a-z]+"
    assert doubt(text) == ("sum: sum + item | item ¶ item: ( sum ) | name", "ambiguous-tokens")


def test_what_only_looks_like_a_pattern():
    assert rules("S -> '[a-z]' S | D\nD -> \"[0-9]\"") == "S: [a-z] S | D ¶ D: [0-9]"
    assert patterns(ll1.read_grammar("s -> 'x' [data-zone]\ndata-zone -> 'y'")) == {}
    assert patterns(ll1.read_grammar("S -> D\nD -> [0-9]", notation="bnf")) == {}


@pytest.mark.parametrize(
    "text",
    [
        "<s> ::= 'if' <c> 'then' <s> | 'skip'\n<c> ::= any character but a quote (\")",
        "s = 'if', c, 'then', s | 'skip' ;\nc = ? anything ? ;",
    ],
)
def test_a_rule_in_words_leaves_a_terminal(text):
    grammar = ll1.read_grammar(text)
    assert shown(grammar) == "s: if c then s | skip"
    assert any(each.code == "text-passed-over" and "any" in each.message for each in grammar.warnings)


def test_words_are_terminals_where_keywords_are_bare():
    assert rules("S -> if C then S | skip\nC -> it is so") == "S: if C then S | skip ¶ C: it is so"


def test_a_rule_is_left_where_all_are_patterns():
    assert shown(ll1.read_grammar("Letter -> [a-z]\nName -> Letter [0-9]+")) == "Name: Letter [0-9]+"


def test_a_start_that_has_no_rule_is_named_where_all_are_patterns():
    with pytest.raises(ll1.GrammarError, match="start symbol sum has no rule"):
        ll1.read_grammar("S = [0-9]+", start="sum")


def test_flags_that_clash_make_no_token():
    assert patterns(ll1.read_grammar("S -> Name x\nName -> /(?a)(?u)\\d/")) == {}
