import pytest

import ll1
from tests.support.grammars import DANGLING_ELSE, random_grammars


def conflicts(text):
    return ll1.analyse(ll1.read_grammar(text)).conflicts


def test_a_first_first_conflict_quotes_its_rules_and_places():
    [conflict] = conflicts("S -> begin A\nA -> c d\n   | c")
    assert (conflict.nonterminal, conflict.terminal, conflict.productions) == ("A", "c", (1, 2))
    assert (conflict.kind, conflict.example) == ("first-first", ("begin", "c"))
    assert [(place.line, place.column) for place in conflict.places] == [(2, 6), (3, 6)]
    assert "`A -> c d` (line 2) and `A -> c` (line 3) can both begin with `c`" in conflict.message


def test_a_follow_conflict_says_through_which_rules():
    [conflict] = conflicts("S -> x P a\nP -> y O\nO -> a b | ε")
    assert (conflict.kind, conflict.example) == ("first-follow", ("x", "y", "a"))
    assert "O ends `P -> y O` (line 2), and it can come right after P in `S -> x P a` (line 1)" in conflict.message


def test_a_conflict_on_the_end_marker():
    [conflict] = conflicts("S -> A | ε\nA -> ε")
    assert conflict.example == ("$",)
    assert "S is the start symbol" in conflict.message


def test_an_unreachable_cell_has_no_example():
    assert conflicts("S -> a\nU -> u | u v")[0].example is None


def test_an_example_of_exponential_length_is_withheld_with_a_warning():
    doubling = "".join(f"D{n} -> D{n + 1} D{n + 1}\n" for n in range(60))
    analysis = ll1.analyse(ll1.read_grammar(f"S -> D0 A\nA -> c | c d\n{doubling}D60 -> x"))
    assert analysis.conflicts[0].example is None
    assert [warning.code for warning in analysis.warnings] == ["example-too-long"]
    assert analysis.ambiguity is None


def cells_reached(analysis, length):
    """Run the analyser every way that the table allows, and note the first inputs to reach each cell."""
    grammar, reached = analysis.grammar, {}
    level = {((), (grammar.start,))}
    for _ in range(length):
        pending = [((*word, t), stack) for word, stack in level for t in (*grammar.terminals, "$")]
        seen, level = set(pending), set()
        for word, stack in pending:
            if stack[:1] == word[-1:]:
                level.add((word, stack[1:]))
            elif stack and stack[0] in analysis.table:
                reached.setdefault((stack[0], word[-1]), set()).add(word)
                for number in analysis.table[stack[0]].get(word[-1], ()):
                    state = word, grammar.productions[number].body + stack[1:]
                    if state not in seen and len(state[1]) < 7:
                        seen.add(state)
                        pending.append(state)
    return reached


def test_examples_are_shortest_inputs_that_reach_the_cell():
    checked = 0
    for grammar in random_grammars(seed=2, count=300):
        analysis = ll1.analyse(grammar)
        reached = cells_reached(analysis, 3) if analysis.conflicts else {}
        for conflict in analysis.conflicts:
            if words := reached.get((conflict.nonterminal, conflict.terminal)):
                assert conflict.example in words
                assert len(conflict.example) == min(map(len, words))
                checked += 1
            else:
                assert conflict.example is None or len(conflict.example) > 3
    assert checked > 200


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("E -> E + E | n", "n + n + n"),
        (DANGLING_ELSE, "if id then if id then go else go"),
        ("S -> if S T | go\nT -> else S | ε", "if if go else go"),
        ("S -> x A A\nA -> a | ε", "x a"),
    ],
)
def test_classic_ambiguities_are_found(text, sentence):
    assert " ".join(ll1.analyse(ll1.read_grammar(text)).ambiguity.sentence) == sentence


def test_a_reported_ambiguity_is_two_derivations_of_one_sentence(monkeypatch):
    monkeypatch.setattr("ll1.analysis.ambiguity.MAX_MOVES", 500)
    found = 0
    for grammar in random_grammars(seed=3, count=400):
        if ambiguity := ll1.analyse(grammar).ambiguity:
            found += 1
            assert len(set(ambiguity.left_parses)) == 2
            for parse in ambiguity.left_parses:
                form = [grammar.start]
                for production in map(grammar.productions.__getitem__, parse):
                    at = next(index for index, symbol in enumerate(form) if symbol in grammar.nonterminals)
                    assert form[at] == production.head
                    form[at : at + 1] = production.body
                assert tuple(form) == ambiguity.sentence
    assert found > 60


def test_messages_name_brackets_and_not_their_helpers():
    grammar = ll1.read_grammar("list: id (',' id)* [',']")
    assert ll1.analyse(grammar).conflicts[0].message.startswith("With `,` next, `(, id)*` in list has 2 productions")
    ambiguous = ll1.read_grammar("s: ['a'] s ('b' | 'b')* | 'a'+")
    with pytest.raises(ll1.NotLL1Error) as refusal:
        ll1.Parser(ambiguous)
    analysis = ll1.analyse(ambiguous)
    told = [*analysis.conflicts, *analysis.left_recursion, *ll1.automaton(ambiguous).conflicts]
    assert "s_" not in " ".join([refusal.value.detail, *(each.message for each in told)])
