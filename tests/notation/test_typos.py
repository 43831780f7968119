import pytest

from ll1.notation import read_grammar
from ll1.notation.source import MAX_WARNINGS_OF_A_KIND
from tests.notation.reading import doubt


@pytest.mark.parametrize("slip", ["Statment", "Statemetn", "Statemant", "Statements", "statement"])
def test_misspelt_nonterminal(slip):
    text = f"Program -> {slip} Program | ε\nStatement -> go"
    (notice,) = read_grammar(text).warnings
    assert notice.code == "misspelt-nonterminal"
    assert f"{slip} has no rule" in notice.message
    assert "Is it Statement" in notice.message
    assert read_grammar(text, terminals=[slip]).warnings == ()


@pytest.mark.parametrize("text", ["S -> x B", "<s> ::= x <digit>", "list -> x list'"])
def test_undefined_nonterminal(text):
    assert doubt(text)[1] == "undefined-nonterminal"


@pytest.mark.parametrize(
    "text",
    ["Decl -> Type id\nType -> type id", "call -> name x\nname -> NAME", "words -> word words | ε", "<s> ::= <id>"],
)
def test_tokens_named_like_rules_are_not_slips(text):
    assert read_grammar(text).warnings == ()


def test_warnings_are_bounded():
    text = "<s> ::= " + " ".join(f"<t{number}>" for number in range(100))
    assert len(read_grammar(text).warnings) == MAX_WARNINGS_OF_A_KIND
