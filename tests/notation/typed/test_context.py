"""Layout, and the signs whose meaning depends on the text around them."""

import pytest

from ll1.notation import read_grammar
from tests.notation.reading import doubt, rules

LIST = "L: x L | ε"


@pytest.mark.parametrize(
    "spelling",
    ["", "ε", "ϵ", "ɛ", "Ɛ", "∈", "λ", "Λ", "eps", "EPSILON", "Lambda", "%empty", '""', "<empty>", "<ε>", "\\epsilon"],
)
def test_plain_epsilons(spelling):
    assert rules(f"L -> x L | {spelling}") == LIST
    assert rules(f"L -> xL | {spelling}") == LIST


@pytest.mark.parametrize("spelling", ["#", "empty", "vide", "epsi", "null", "∅", "^", "&", "@", "£"])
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
        ("D -> 0 | ... | z", "D: 0 | ... | z", "range-as-terminals", {"terminals": ["..."]}, "D: 0 | ... | z"),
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
        ("S -> A\nA -> x\n\nS -> A", "S: A | A ¶ A: x"),
        ("a:\n | b\nb:\n | c\nc:\n | d\nd:\n | f\nf:\n | x\n | y", "a: b ¶ b: c ¶ c: d ¶ d: f ¶ f: x | y"),
        ("S -> A\nA = x", "S: A ¶ A: x"),
    ],
)
def test_doubtful_layouts(text, expected):
    assert doubt(text) == (expected, "ambiguous-layout")


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("0 | 1 | ... | 4", "0 | 1 | 2 | 3 | 4"),
        ("0|1|…|4", "0 | 1 | 2 | 3 | 4"),
        ("0 | .. | 3", "0 | 1 | 2 | 3"),
        ("0 | 1 ... 4", "0 | 1 | 2 | 3 | 4"),
        ("0 | ... 3 | x", "0 | 1 | 2 | 3 | x"),
        ("'a' | ... | 'c' | 'X' | ... | 'Z'", "a | b | c | X | Y | Z"),
        ("b | ... | g", "b | c | d | e | f | g"),
        ("а | ... | г", "а | б | в | г"),
    ],
)
def test_ranges(body, expected):
    assert rules(f"D -> {body}") == f"D: {expected}"


def test_a_range_is_of_terminals_unless_both_ends_are_heads():
    assert rules("B -> 'A' | ... | 'C'") == "B: A | 'B' | C"
    assert rules("S -> A | ... | C\nA -> x\nB -> y\nC -> z") == "S: A | B | C ¶ A: x ¶ B: y ¶ C: z"


def test_a_range_within_brackets():
    assert rules('n = ( "0" | ... | "2" ) "." .') == "n: n_group1 . ¶ n_group1: 0 | 1 | 2"


def test_a_range_in_steps_is_not_expanded():
    assert doubt("D -> 0 | 2 | ... | 8") == ("D: 0 | 2 | ... | 8", "range-as-terminals")


@pytest.mark.parametrize(
    ("text", "expected"), [("Q->'\nQ->x", "Q: ' | x"), ('Q->x|"', 'Q: x | "'), ("Q->'|x", "Q: ' | x")]
)
def test_a_lone_quote(text, expected):
    assert doubt(text) == (expected, "ambiguous-quote")


@pytest.mark.parametrize(
    "text", ["L -> x L   1\nL -> ε 2", "L -> x L\tr1\n   | ε\tr2", "L → xL     1  # more\nL → ε      2"]
)
def test_bare_numbers_in_the_margin(text):
    assert doubt(text) == (LIST, "text-passed-over")


@pytest.mark.parametrize("text", ["N -> N 1\nN -> N 2", "N -> N  0\nN -> N  1", "N ->  1\nN ->  2"])
def test_numbers_that_are_terminals(text):
    assert rules(text).count("1") == 1


@pytest.mark.parametrize(
    ("text", "expected", "quoted"),
    [
        ("B -> { #enter B #leave } | x", "B: { #enter B #leave } | x", "#leave"),
        ("B -> x  #push B", "B: x #push B", "#push"),
        ("B -> x #emit B | y", "B: x #emit B | y", "#emit"),
        ("B -> x #emit", "B: x #emit", "#emit"),
        ("B -> x B | ε #done", "B: x B | ε", "#done"),
        ("B -> x #store the value", "B: x", "#store the value"),
    ],
)
def test_action_markers_are_never_dropped_in_silence(text, expected, quoted):
    assert doubt(text) == (expected, "ambiguous-comment")
    assert any(quoted in notice.message for notice in read_grammar(text).warnings)


def test_dollars_for_epsilon():
    assert doubt("S -> A B\nA -> a | $\nB -> b | $") == ("S: A B ¶ A: a | ε ¶ B: b | ε", "ambiguous-epsilon")
    assert doubt("S -> x End\nEnd -> ; | $") == ("S: x End ¶ End: ; | '$'", "end-marker-as-terminal")


def test_a_head_that_ends_in_a_sign():
    assert rules("sum -> x sum+\nsum+ -> + x sum+ | ε") == "sum: x sum+ ¶ sum+: + x sum+ | ε"
