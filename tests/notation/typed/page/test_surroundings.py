import pytest

from ll1.notation import read_grammar
from tests.notation.reading import doubt, refusal, rules, shown

RULES = "S -> a S | B\nB -> b"
READING = "S: a S | B ¶ B: b"

AROUND = [
    "My first grammar:",
    "Productions:",
    "Règles de production :",
    "产生式：",
    "下面是一个简单的文法",
    "Исходная грамматика:",
    "文法規則",
    "Gramática",
    "A grammar",
    "Exercise 3",
    "TD 2 : l'analyse descendante",
    "Title\n=====",
    "--------",
    "**The rules**",
    "It isn't \"finished yet, but it will do.",
    "G = (N, T, P, S)",
    "G = <V, Σ, R, S>",
    "Soit G = ({S, B}, {a, b}, P, S) la grammaire suivante :",
    "N = {S, B}\nT = {a, b}",
    "N = {S, B}, T = {a, b}",
    "Vt : {\n  a,\n  b\n}",
    "Terminals: a b\nNonterminals: S B",
    "Non-terminaux\nS B\nTerminaux\na b",
    "The terminals are a and b.",
    "[Nonterminals]\nS\nB\n[Terminals]\na\nb",
    "**For each rule S -> a:**",
    "- `M[S, a] = S -> a S`",
    "Author: nobody at all",
    "Note: S is not left recursive",
    "FIRST(S) = {a, b}",
    "L(G) = { a^n b | n ≥ 0 }",
    "We could now replace S -> a S with something shorter.",
    "| Symbol | First |\n|---|---|\n| S | a b |",
]


@pytest.mark.parametrize("text", AROUND)
@pytest.mark.parametrize("page", ["{text}\n{rules}", "{rules}\n\n{text}\n"])
def test_what_surrounds_the_rules_is_quoted_in_one_warning(text, page):
    grammar = read_grammar(page.format(text=text, rules=RULES))
    assert (shown(grammar), grammar.start) == (READING, "S")
    (notice,) = grammar.warnings
    assert notice.code == "text-passed-over"
    assert text.splitlines()[0] in notice.message


@pytest.mark.parametrize("heading", ["Lists:", "About lists", "-----", "二、列表"])
def test_a_heading_between_rules(heading):
    assert doubt(f"S -> a S | B\n\n{heading}\nB -> b") == (READING, "text-passed-over")


@pytest.mark.parametrize(
    "text",
    [
        "Grammar:\nS: a S | B\nB: b",
        "Author: Nobody\nS : a S | B ;\nB : b ;",
        "The rules:\nS = a S | B\nB = b",
        "G = (N, T, P, S)\nS = a S | B .\nB = b .",
        "variables: S,B\ninitial: S\nterminals: a,b\nrules\nS: aS | B\nB: b",
    ],
)
def test_a_heading_is_no_rule_even_with_the_rules_own_arrow(text):
    assert doubt(text) == (READING, "text-passed-over")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("start: terminals\nterminals: a", "start: terminals ¶ terminals: a"),
        ("grammar : rule\nrule : id -> id", "grammar: rule ¶ rule: id -> id"),
        ("s: x s | none\nnone:", "s: x s | none ¶ none: ε"),
        ("S -> begin x\n     with some more keywords", "S: begin x with some more keywords"),
        ("/*\nStart: B\nsome words\n*/\nS -> B\nB -> b", "S: B ¶ B: b"),
    ],
)
def test_rules_that_look_like_headings(text, expected):
    assert rules(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "P = {\nS -> a S\nS -> B\nB -> b\n}",
        "P = { S -> aS, S -> B, B -> b }",
        "P = {S -> a S | B ,\n     B -> b}.",
        "P =\n{\n  S -> a S | B\n  B -> b\n}.",
        "Règles : {\n  1. S → a S | B,\n  2. B → b\n  }",
        "G = ({S, B}, {a, b}, {S → aS | B, B → b}, S)",
        "G[S]: S → aS | B\n      B → b",
        "Soit la grammaire : S -> a S | B\nB -> b",
        "Productions: S -> a S | B\nB -> b",
    ],
)
def test_rules_in_a_set_or_after_an_introduction(text):
    assert doubt(text) == (READING, "text-passed-over")


@pytest.mark.parametrize(
    "header",
    [
        "Axiome : E",
        "Start symbol = E",
        "start symbol: E",
        "Símbolo inicial: E",
        "开始符号：E",
        "Начальный символ: E",
        "E is the start symbol.",
        "L'axiome est E.",
        "Axiom\nE",
        "E",
        "G = (N, T, P, E)",
        "G = (T, N, E, P)",
        "G = (N, T, P, S)\nS = E",
        "G[E]:",
    ],
)
def test_the_start_symbol_is_taken(header):
    text = f"{header}\nT -> x | ( E )\nE -> T + E"
    assert (read_grammar(text).start, shown(read_grammar(text))) == ("E", "T: x | ( E ) ¶ E: T + E")
    assert "the start symbol, E;" in read_grammar(text).warnings[0].message
    assert read_grammar(text, start="T").start == read_grammar(f"{text}\n%start T").start == "T"


def test_a_head_as_the_title_of_its_rules_is_no_start_symbol():
    assert read_grammar("Program -> Items\n\nItems\nItems -> x Items | x").start == "Program"


def test_the_letters_of_a_tuple_are_no_start_symbol():
    assert read_grammar("G = (N, T, P, S)\nE -> T P\nT -> x\nP -> y").start == "E"


@pytest.mark.parametrize(
    "header", ["Terminals: if, fi, e", "T = {if, fi, e, ε}", "终结符\nif fi e", "G = ({S}, {if, fi, e}, P, S)"]
)
def test_listed_terminals_are_known(header):
    assert doubt(f"{header}\nS -> ifSfi | e") == ("S: if S fi | e", "text-passed-over")


def test_a_listed_nonterminal_needs_a_rule():
    warnings = read_grammar("Nonterminals: list, item\nlist -> item list | x").warnings
    assert "item is listed as a nonterminal" in warnings[0].message


@pytest.mark.parametrize("steps", ["S => a S => a B => a b", "S ⇒ a S\n  ⇒ a B\n  ⇒ a b"])
def test_a_derivation_is_no_rule(steps):
    assert doubt(f"{RULES}\n{steps}") == (READING, "text-passed-over")


def test_a_readme():
    text = f"# Demo\n\nRun it with `x | y`, then S a.\n\n```\n{RULES}\n```\n\nFor example:\n\n```c\nint x = 1;\n```\n"
    assert doubt(text) == (READING, "text-passed-over")


@pytest.mark.parametrize(
    "slip",
    [
        "B b",
        "B - > while this goes on",
        "B > b",
        "B <- b",
        "B yes | no",
        "B C -> b",
        "'B' -> b",
        "<B> b",
        "Thing a S",
        "C c",
    ],
)
@pytest.mark.parametrize("page", ["{slip}\nS -> a S | B", "S -> a S | B\n\nMore rules\n{slip}"])
def test_a_slip_is_an_error(slip, page):
    text = page.format(slip=slip)
    assert refusal(text).line == text.splitlines().index(slip) + 1


def test_a_wrapped_line_is_an_error():
    assert "indent the line" in refusal("S -> a b\nb a").detail


def test_the_warning_is_bounded():
    prose = "\n".join(f"Line {number} says " + "very " * 100 for number in range(500))
    (notice,) = read_grammar(f"{RULES}\n\n{prose}").warnings
    assert "460 more, from line 44 to line 503" in notice.message
    assert len(notice.message) < 10_000


@pytest.mark.parametrize(
    "text",
    [
        "S -> a S { S.n = S1.n + 1 } | B { print(B.text) }\nB -> b",
        "S -> a S     S.n := S.n + 1\n   | B\tS.n := 0\nB -> b",
    ],
)
def test_the_actions_of_textbooks_are_passed_over(text):
    assert doubt(text) == (READING, "text-passed-over")


def test_an_assignment_to_a_field_may_be_terminals():
    assert rules("S -> { id.id = x }") == "S: { id . id = x }"
