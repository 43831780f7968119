import pytest

import ll1
from ll1.analysis.sentences import shortest_sentences
from tests.support import oracles
from tests.support.grammars import c_grammar, random_ebnf_grammars, random_grammars

LIMITS = ll1.Limits()


def shortest(text, wanted, limits=LIMITS):
    return ["".join(sentence) for sentence in shortest_sentences(ll1.read_grammar(text), wanted, limits)]


def doubling(levels):
    return "".join(f"D{n} -> D{n + 1} D{n + 1}\n" for n in range(levels))


@pytest.mark.parametrize(
    ("text", "wanted", "sentences"),
    [
        ("S -> a S b | ε", 3, ["", "ab", "aabb"]),
        ("S -> a S b | ε", 0, []),
        ("S -> b | a | S S | S", 6, ["b", "a", "bb", "ba", "ab", "aa"]),
        ("S -> A A\nA -> a | ε | A", 9, ["", "a", "aa"]),
        ("S -> a S", 2, []),
        ("S -> a | U V\nU -> u U | ε\nV -> v V", 2, ["a"]),
        (f"S -> a D0\n{doubling(80)}D80 -> ε", 2, ["a"]),
        (f"S -> a S | b | D0\n{doubling(80)}D80 -> x", 3, ["b", "ab", "aab"]),
    ],
)
def test_the_shortest_come_once_each(text, wanted, sentences):
    assert shortest(text, wanted) == sentences


def test_they_are_the_first_of_all_sentences():
    longest = 5
    for number, grammar in enumerate([*random_grammars(seed=19, count=400), *random_ebnf_grammars(seed=19, count=30)]):
        wanted = 1 + number % 25
        every = sorted(oracles.sentences(grammar, longest), key=lambda s: (len(s), [*map(grammar.terminals.index, s)]))
        found = shortest_sentences(grammar, wanted, LIMITS)
        assert [sentence for sentence in found if len(sentence) <= longest] == every[:wanted]
        assert len(set(found)) == len(found) <= wanted
        assert all(oracles.earley(grammar, s) is None for s in found[len(every) :][:1] if len(s) < 10)


def test_a_sentence_too_long_to_give_is_refused():
    text = f"S -> a | D0\n{doubling(80)}D80 -> x"
    assert shortest(text, 1) == ["a"]
    with pytest.raises(ll1.LimitError, match="found 1 of 2: the limit is max_derivation_symbols"):
        shortest(text, 2)


def test_the_work_is_bounded_by_the_limit():
    assert shortest("S -> S S | a", 100)[-1] == "a" * 100
    with pytest.raises(ll1.LimitError):
        shortest("S -> S S | a", 100, ll1.Limits(max_derivation_symbols=10_000))


def test_a_negative_number_is_refused():
    with pytest.raises(ll1.RequestError, match="negative"):
        shortest("S -> a", -1)


def test_a_long_chain_a_long_body_and_a_real_grammar():
    chain = [(f"N{n}", [f"N{n + 1}"]) for n in range(3000)]
    grammar = ll1.from_productions([("S", ["N0"] * 3000), *chain, ("N3000", ["x"])])
    assert shortest_sentences(grammar, 2, LIMITS) == [("x",) * 3000]

    grammar = c_grammar(optional_rules=True)
    parser = ll1.Parser(grammar, method="general")
    sentences = shortest_sentences(grammar, 100, LIMITS)
    assert len(set(sentences)) == 100
    assert all(parser.parse_tokens((t, t) for t in sentence).accepted for sentence in sentences)
