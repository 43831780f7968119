"""Layout, and the signs whose meaning depends on the text around them."""

import pytest

from tests.notation.reading import doubt, rules

LIST = "L: x L | ε"


@pytest.mark.parametrize(
    "spelling",
    ["", "ε", "ϵ", "ɛ", "Ɛ", "∈", "λ", "Λ", "eps", "EPSILON", "Lambda", "%empty", '""', "<empty>", "<ε>", "\\epsilon"],
)
def test_plain_epsilons(spelling):
    assert rules(f"L -> x L | {spelling}") == LIST
    assert rules(f"L -> xL | {spelling}") == LIST


@pytest.mark.parametrize("spelling", ["#", "empty", "vide", "null", "∅", "^", "&", "@", "£"])
def test_likely_epsilons(spelling):
    text = f"L -> x L | {spelling}"
    assert doubt(text) == (LIST, "ambiguous-epsilon")
    assert rules(text, epsilon=spelling) == LIST
    assert rules(text, terminals=[spelling]) == rules(f"L -> x L | '{spelling}'") == f"L: x L | {spelling}"


@pytest.mark.parametrize("spelling", ["e", "nil", "rien"])
def test_unlikely_epsilons(spelling):
    text = f"L -> x L | {spelling}"
    assert doubt(text) == (f"L: x L | {spelling}", "ambiguous-epsilon")
    assert rules(text, epsilon=spelling) == LIST


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("V -> true | false | null", "V: true | false | null"),
        ("O -> + | ^ | &", "O: + | ^ | &"),
        ("T -> lambda id . T | λ id . T | id", "T: lambda id . T | λ id . T | id"),
        ("S -> x S | e | ε", "S: x S | e | ε"),
        ("S -> x S | eps\neps -> y", "S: x S | eps ¶ eps: y"),
    ],
)
def test_not_epsilons(text, expected):
    assert rules(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "L -> x L\n| ε",
        "L -> x L |\nε",
        "L -> x\n     L | ε",
        "L -> x L\n  -> ε",
        "L\n  : x L\n  |\n  ;",
        "1. L -> x L\n2) L -> ε",
        "[1] L -> x L\n2. | ε",
        "1 L -> x L\n2   | ε",
        "R1 : L -> x L\n(r2) L -> ε",
        "G : L -> x L | ε",
        "r1: L -> x L\n- L -> ε",
        "L -> x L   (1)\nL -> ε   (2)",
        "L -> x L   (1)\n  | ε   (2)",
        "L -> xL (r1) | ε (r2)",
        "L -> x L .\nL -> .",
        "L -> x L; L -> ε",
        "L -> xL, L -> ε",
        "L -> xL,\nL -> ε.",
        "L -> x L | ε ;",
        "L -> x L / ε",
        "L -> x L\n   / ",
        "```\nL -> x L | ε\n```",
        "-- it's a list\nL -> x L /* it's\nlong */ | (* none *)",
        "L -> x L # one more item\n | ε # none",
        "L -> x L  # x\n | // empty",
        "L -> x L // more\n | ε",
    ],
)
def test_layouts(text):
    assert rules(text) == LIST


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("P -> S ; P | ε\nS -> id = id ;", "P: S ; P | ε ¶ S: id = id ;"),
        ("S -> x ; | y ;", "S: x ; | y ;"),
        ("P -> B .\nB -> x", "P: B . ¶ B: x"),
        ("S -> x y .", "S: x y"),
        ("S -> x S | A ;\nA -> y ;", "S: x S | A ¶ A: y"),
        ("Q -> Q / x | x", "Q: Q / x | x"),
        ("Q -> Q / x\nQ -> x", "Q: Q / x | x"),
        ("Q -> *xQ / /xQ / ε", "Q: * x Q | / x Q | ε"),
        ("Q -> Q // Q | Q # Q | x", "Q: Q // Q | Q # Q | x"),
        ("S -> #A#\nA -> x", "S: # A # ¶ A: x"),
        ("B -> B || B | x", "B: B || B | x"),
        ("D -> 0 |\n1 | 2", "D: 0 | 1 | 2"),
        ("S -> f (1) | g (2) | x | y", "S: f ( 1 ) | g ( 2 ) | x | y"),
        ("O -> && | ||", "O: && | ||"),
        ("S -> x |\n     id = S", "S: x | id = S"),
    ],
)
def test_punctuation(text, expected):
    assert rules(text) == expected


@pytest.mark.parametrize(
    ("text", "expected", "code", "options", "settled"),
    [
        ("S -> x S / y", "S: x S | y", "ambiguous-separator", {"separator": "|"}, "S: x S / y"),
        ("S -> x S / y", "S: x S | y", "ambiguous-separator", {"separator": "/"}, "S: x S | y"),
        ("S -> x || y", "S: x | ε | y", "ambiguous-separator", {"terminals": ["||"]}, "S: x || y"),
        ("S -> mot vide", "S: mot vide", "ambiguous-epsilon", {"terminals": ["vide"]}, "S: mot vide"),
        ("S -> xS + ε", "S: x S +", "ambiguous-separator", {"terminals": ["+"]}, "S: x S +"),
        ("S -> x \\| y", "S: x \\ | y", "ambiguous-separator", {"terminals": ["\\"]}, "S: x \\ | y"),
        ("S -> A ;\nA -> x ;", "S: A ¶ A: x", "ambiguous-terminator", {"terminals": [";"]}, "S: A ; ¶ A: x ;"),
        ("S -> id = id ;", "S: id = id ;", "ambiguous-terminator", {"terminals": [";"]}, "S: id = id ;"),
        ("S -> x -- a note", "S: x -- a note", "ambiguous-comment", {"terminals": ["--"]}, "S: x -- a note"),
        ("<a> ::= { <b> }\n<b> ::= x", "a: { b } ¶ b: x", "ambiguous-notation", {"notation": "bnf"}, "a: { b } ¶ b: x"),
        ("S -> x # note", "S: x", "ambiguous-comment", {"terminals": ["#"]}, "S: x # note"),
        ("D -> 0 | ... | 9", "D: 0 | ... | 9", "range-as-terminals", {"terminals": ["..."]}, "D: 0 | ... | 9"),
    ],
)
def test_an_option_settles_a_doubt(text, expected, code, options, settled):
    assert doubt(text) == (expected, code)
    assert rules(text, **options) == settled


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("s:\n  x s\n  y", "s: x s | y"),
        ("S -> x |\n  | y", "S: x | y"),
        ("s -> x s\\n | y", "s: x s \\ n | y"),
        ("S -> x Rest Rest -> y", "S: x Rest Rest -> y"),
        ("S ->\n  | x", "S: ε | x"),
        ("S -> x\nTerminals: x", "S: x ¶ Terminals: x"),
    ],
)
def test_doubtful_layouts(text, expected):
    assert doubt(text) == (expected, "ambiguous-layout")
