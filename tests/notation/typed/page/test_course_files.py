import pytest

from ll1.notation import read_grammar
from tests.notation.reading import doubt, refusal, rules, shown

LONG = "Loop -> while Test do Loop done | repeat Loop"
RULES = "S -> a S | B\nB -> b"
READING = "S: a S | B ¶ B: b"


@pytest.mark.parametrize("number", ["", "10. "])
@pytest.mark.parametrize("rest", ["until Test", "'until' Test"])
def test_a_long_rule_wrapped_to_the_margin(number, rest):
    expected = "Loop: while Test do Loop done | repeat Loop until Test ¶ Test: x"
    assert doubt(f"{number}{LONG}\n{rest}\nTest -> x") == (expected, "ambiguous-layout")


@pytest.mark.parametrize("slip", ["Test x", "Test - > x", "Loop x", "a Test -> x", "Test x | y"])
def test_a_slip_under_a_long_rule_is_an_error(slip):
    assert refusal(f"{LONG}\n{slip}").line == 2


@pytest.mark.parametrize(
    "text",
    [
        "[S] -> a [S] | [B]\n[B] -> b",
        "[S] → (a) [S]\n    | [B]\n[B] → (b)",
        '"S" ::= "a" "S" | "B"\n"B" ::= "b"',
        '"<S>" : "a" "<S>" | "<B>";\n"<B>" : "b";',
        "S   a S | B\nB   b",
    ],
)
def test_heads_that_are_marked_otherwise(text):
    assert rules(text) == READING


def test_heads_of_several_words():
    grammar = read_grammar("Whole text -> Item list end\nItem list -> Item Item list | Item\nItem -> x")
    assert grammar.start == "Whole text"
    assert [each.body for each in grammar.productions[:2]] == [("Item list", "end"), ("Item", "Item list")]


@pytest.mark.parametrize("text", ["list -> x\nitem list -> y", "aa -> aa bb\naa bb -> y\nbb -> z"])
def test_words_that_are_no_name(text):
    assert refusal(text).line == 2


@pytest.mark.parametrize(
    "text",
    ["FIRST(S) -> a b", "Follow(B): $ | a", "First sets\nS -> {a, b}", "FOLLOW\nS = $\nB = $", "Example 2: S -> a B"],
)
def test_listings_and_examples(text):
    assert doubt(f"{RULES}\n\n{text}") == (READING, "text-passed-over")


def test_a_second_version_is_passed_over():
    grammar = read_grammar(f"{RULES}\n\nAfter the change\nS -> a S | b\nB -> b")
    assert shown(grammar) == READING
    assert [notice.code for notice in grammar.warnings] == ["ambiguous-layout", "text-passed-over"]
    assert "`S -> a S | b` (line 5)" in grammar.warnings[1].message


def test_a_section_may_add_alternatives():
    assert doubt(f"{RULES}\n\nMore of them\nS -> c\nB -> d")[0] == "S: a S | B | c ¶ B: b | d"


@pytest.mark.parametrize("text", ["I -> x | Ia | Ib | ... | Id", "I -> x | I a | … | I d"])
def test_a_range_with_a_prefix(text):
    assert shown(read_grammar(text)) == "I: x | I a | I b | I c | I d"


def test_a_series_in_steps_is_not_filled():
    assert "r3" not in read_grammar("S -> r0 | r2 | ... | r8").terminals


@pytest.mark.parametrize("text", ["S -> 'go’ S 'on'", 'S -> "go” S on'])
def test_quotes_that_differ(text):
    assert doubt(text) == ("S: go S on", "ambiguous-quote")


@pytest.mark.parametrize("text", ["main = x y\nS : a | b", "main : x y\nS := a | b", "main : x y\nS = a | b"])
def test_rules_may_mix_colons_and_equals_signs(text):
    assert rules(text) == "main: x y ¶ S: a | b"


def test_a_typeset_table_of_sets_continues_no_rule():
    text = r"""
\begin{align*}
  S &\to a \, S \mid B \\
  B &\to b
\end{align*}
    \begin{tabular}{|c|c|}
      $S$ & a, b \\
    \end{tabular}"""
    assert doubt(text) == (READING, "text-passed-over")


def test_the_rows_of_cases_are_alternatives():
    text = r"""
\begin{align}
  [\text{S}] &\to
  \begin{cases}
    a \, [\text{S}] \\
    [\text{B}] \\
  \end{cases} \\
  [\text{B}] &\to b
\end{align}"""
    assert rules(text) == READING
