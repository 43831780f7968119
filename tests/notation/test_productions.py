import pytest

from ll1.errors import GrammarError, LimitError
from ll1.limits import Limits
from ll1.notation import from_productions
from tests.notation.reading import shown


def test_names_are_taken_as_they_are():
    names = ["eps", "lambda", "//", "'", "(*", "a b", "<x>"]
    assert from_productions([("S", [name]) for name in names]).terminals == tuple(names)


def test_a_body_of_just_epsilon_is_empty():
    grammar = from_productions([("S", []), ("S", ["ε"]), ("S", ["e"]), ("S", ["e", "ε"])], epsilon="e")
    assert shown(grammar) == "S: ε | ε | ε | e 'ε'"


def test_end_marker_and_collisions():
    grammar = from_productions([("S", ["A", "$"]), ("A", ["'A'", "$", "'x'"])])
    assert shown(grammar) == "S: A ¶ A: 'A' '$' ''x''"
    assert from_productions([(each.head, each.body) for each in grammar.productions]) == grammar


@pytest.mark.parametrize("productions", [[], [("", [])], [("S", [""])], [("ε", [])], [("$", [])], [("S", ["\ud800"])]])
def test_refusals(productions):
    with pytest.raises(GrammarError):
        from_productions(productions)


@pytest.mark.parametrize("limit", ["max_grammar_chars", "max_productions"])
def test_limits(limit):
    with pytest.raises(LimitError, match=limit):
        from_productions([("S", ["x"])] * 3, limits=Limits(**{limit: 2}))
