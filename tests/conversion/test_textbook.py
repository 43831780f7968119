import pytest

import ll1
from tests.support.grammars import CALCULATOR, DANGLING_ELSE, EXPRESSIONS


def transform(text, *steps):
    return ll1.transform(ll1.read_grammar(text), steps or None)


def written(result):
    return ll1.write_grammar(result.grammar).strip()


@pytest.mark.parametrize(
    ("text", "steps", "expected"),
    [
        ("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | nb", [], EXPRESSIONS),
        (
            "S -> A a | b\nA -> A c | S d | ε",
            ["left-recursion"],
            "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε",
        ),
        ("S -> a A b\nA -> c d | c", ["left-factor"], "S -> a A b\nA -> c A'\nA' -> d | ε"),
        ("A -> a b c | a b d | a f", [], "A -> a A'\nA' -> b A'' | f\nA'' -> c | d"),
        (DANGLING_ELSE, [], "S -> if id then S S' | go\nS' -> else S | ε"),
        ("A -> A x | a b | a c", [], "A -> a A''\nA' -> x A' | ε\nA'' -> b A' | c A'"),
        ("S -> N x | n y\nN -> n", [], "S -> n S'\nS' -> x | y"),
        ("S -> N x | n y\nN -> n", ["substitute"], "S -> n x | n y\nN -> n"),
        ("S -> N x | n y\nN -> n", ["left-factor"], "S -> N x | n y\nN -> n"),
        ("S -> a | L U\nL -> L x\nU -> u", ["remove-useless"], "S -> a"),
        ("S -> S a | S' \nS' -> b", [], "S -> S' S''\nS'' -> a S'' | ε\nS' -> b"),
    ],
)
def test_textbook_input_gives_textbook_output(text, steps, expected):
    assert written(transform(text, *steps)) == expected


def test_an_ll1_grammar_stays_as_it_is():
    result = transform(EXPRESSIONS)
    assert (written(result), result.steps, result.warnings) == (EXPRESSIONS, [], [])


def test_steps_give_their_before_and_after():
    steps = transform("S -> N x | n y\nN -> n").steps
    assert [(s.step, list(map(str, s.before)), list(map(str, s.after))) for s in steps] == [
        ("substitute", ["S -> N x", "S -> n y"], ["S -> n x", "S -> n y"]),
        ("left-factor", ["S -> n x", "S -> n y"], ["S -> n S'", "S' -> x", "S' -> y"]),
        ("remove-useless", ["N -> n"], []),
    ]


@pytest.mark.parametrize("text", ["S -> S a", "S -> a | L\nL -> L x"])
@pytest.mark.parametrize("steps", [[], ["left-recursion"]])
def test_a_rule_with_no_base_case_is_named(text, steps):
    warning = transform(text, *steps).warnings[0]
    assert warning.code == "no-base-case"
    assert f"for {text.splitlines()[-1][0]}:" in warning.message


def test_an_ambiguous_grammar_ends_with_its_conflicts():
    result = transform("E -> E - E | E * E | n")
    assert not result.is_ll1
    assert {conflict.terminal for conflict in result.conflicts} == {"-", "*"}


def test_merging_two_trees_is_said():
    result = transform("S -> A | B\nA -> x\nB -> x")
    assert result.is_ll1
    assert [warning.code for warning in result.warnings] == ["ambiguous"]


def test_dropping_attributes_is_said():
    assert [warning.code for warning in transform(CALCULATOR).warnings] == ["attributes-dropped"]


def test_exponential_substitution_is_abandoned():
    rules = "".join(f"A{n} -> A{n - 1} a | A{n - 1} b\n" for n in range(1, 40))
    result = transform(f"A0 -> A39 c | d\n{rules}")
    assert not result.is_ll1
    assert "gave-up" in [warning.code for warning in result.warnings]


def test_an_unknown_step_is_refused():
    with pytest.raises(ll1.RequestError, match="'tidy'"):
        transform(EXPRESSIONS, "tidy")


@pytest.mark.parametrize(
    "text",
    [
        "s : call | other ;\ncall : id '(' ')' ;\nother : id '=' id | if id s | if id s else s ;",
        "s -> C | D | call | other\nC -> a C b | x\nD -> a D c | y\ncall -> id ( )\nother -> id = id",
    ],
)
def test_an_incurable_conflict_leaves_the_others_cured(text):
    assert {conflict.terminal for conflict in ll1.transform(ll1.read_grammar(text)).conflicts} in ({"else"}, {"a"})


@pytest.mark.parametrize("size", [40, 50, 100])
@pytest.mark.parametrize("bases", [1, 100])
def test_a_long_indirect_cycle_converts(size, bases):
    rules = [(f"A{n}", [f"A{(n + 1) % size}", f"x{n}"]) for n in range(size)]
    grammar = ll1.from_productions(rules + [(f"A{n}", [f"y{n}"]) for n in range(size)[-bases:]])
    source = " ".join([f"y{size - 1}", *(f"x{n % size}" for n in reversed(range(2 * size - 1)))])
    assert len(ll1.Parser(grammar).parse(source).derivation()) == 2 * size + 1
