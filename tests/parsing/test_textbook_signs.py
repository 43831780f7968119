import pytest

import ll1

LISTS = "S -> a S | ε"


@pytest.mark.parametrize(
    ("grammar", "source", "codes"),
    [
        (LISTS, "aa$", ["end-marker-in-source"]),
        (LISTS, "a a $\n", ["end-marker-in-source"]),
        (LISTS, " ε\n", ["epsilon-in-source"]),
        (LISTS, "ε $", ["end-marker-in-source", "epsilon-in-source"]),
        (LISTS, "a $ a", []),
        (LISTS, "aε", []),
        ("S -> '$' a", "$", []),
        ("S -> 'ε' a", "ε", []),
        ("%token NAME /[a-z]+[$]/\nS -> NAME NAME", "a$", []),
    ],
)
@pytest.mark.parametrize("recover", [False, True])
def test_the_verdict_stands_and_the_sign_is_explained(grammar, source, codes, recover):
    result = ll1.Parser(ll1.read_grammar(grammar)).parse(source, recover=recover)
    assert (result.accepted, [notice.code for notice in result.warnings]) == (False, codes)


def test_another_marker_among_tokens():
    result = ll1.Parser(ll1.read_grammar(LISTS, end_marker="#")).parse_tokens([("a", "a"), ("#", "#")])
    assert "end marker #" in result.warnings[0].message
