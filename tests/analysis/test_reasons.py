import pytest

import ll1
from ll1.analysis.masks import Sets
from ll1.analysis.reasons import find_reasons
from tests.support.grammars import python_grammar, random_grammars

LIMITS = ll1.Limits()


def member(reason):
    return reason.set, reason.nonterminal, reason.terminal


def consequences(grammar, production, facts):
    """What the textbook's rules give by one production, from these members of sets."""

    def first(symbols):
        found = set()
        for symbol in symbols:
            own = {t for *key, t in facts if key == ["first", symbol]} if symbol in grammar.rules else {symbol}
            found |= own - {"ε"}
            if "ε" not in own:
                return found
        return found | {"ε"}

    drawn = {("first", production.head, t) for t in first(production.body)}
    for at, symbol in enumerate(production.body):
        after = first(production.body[at + 1 :])
        if "ε" in after:
            after |= {t for *key, t in facts if key == ["follow", production.head]}
        drawn |= {("follow", symbol, t) for t in after - {"ε"} if symbol in grammar.rules}
    return drawn


def test_each_member_follows_from_the_earlier_reasons_that_it_names():
    for grammar in random_grammars(seed=19, count=500):
        reasons = find_reasons(Sets(grammar), LIMITS)
        members = {("follow", grammar.start, "$")}
        while more := {m for p in grammar.productions for m in consequences(grammar, p, members)} - members:
            members |= more
        assert sorted(map(member, reasons)) == sorted(members)
        for index, reason in enumerate(reasons):
            assert all(earlier < index for earlier in reason.because)
            if reason.production is None:
                assert member(reason) == ("follow", grammar.start, "$")
            else:
                grounds = {member(reasons[earlier]) for earlier in reason.because}
                assert member(reason) in consequences(grammar, grammar.productions[reason.production], grounds)


def test_each_kind_of_reason_in_words():
    reasons = find_reasons(Sets(ll1.read_grammar("S -> A B c | d A B\nA -> B B\nB -> b | ε")), LIMITS)
    assert [reason.message for reason in reasons] == [
        "`ε` is in FIRST(B) because `B -> ε` is a production.",
        "`ε` is in FIRST(A) because `A -> B B` is a production, and `B B` can derive ε.",
        "`c` is in FIRST(S) because it comes first in `S -> A B c` (as `A B` can derive ε).",
        "`d` is in FIRST(S) because it comes first in `S -> d A B`.",
        "`b` is in FIRST(B) because it comes first in `B -> b`.",
        "`b` is in FIRST(S) because B comes first in `S -> A B c` (as `A` can derive ε), and `b` is in FIRST(B).",
        "`b` is in FIRST(A) because B comes first in `A -> B B`, and `b` is in FIRST(B).",
        "`$` is in FOLLOW(S) because S is the start symbol.",
        "`c` is in FOLLOW(B) because it comes right after B in `S -> A B c`.",
        "`b` is in FOLLOW(A) because B comes right after A in `S -> A B c`, and `b` is in FIRST(B).",
        "`c` is in FOLLOW(A) because it comes right after A in `S -> A B c` (as `B` can derive ε).",
        "`b` is in FOLLOW(B) because B comes right after B in `A -> B B`, and `b` is in FIRST(B).",
        "`$` is in FOLLOW(B) because B comes last in `S -> d A B`, and `$` is in FOLLOW(S).",
        "`$` is in FOLLOW(A) because A comes last in `S -> d A B` (as `B` can derive ε), and `$` is in FOLLOW(S).",
    ]
    assert (reasons[5].because, reasons[1].place.line) == ((4, 1), 2)


def test_a_long_chain_and_a_long_body():
    chain = [(f"N{n}", [f"N{n + 1}"]) for n in range(3000)]
    grammar = ll1.from_productions([("S", ["N0"] * 3000 + ["y"]), *chain, ("N3000", ["x"]), ("N3000", [])])
    reasons = find_reasons(Sets(grammar), LIMITS)
    assert len(reasons) == 3 + 4 * 3001
    assert max(len(reason.message) for reason in reasons) < 250


def test_too_many_reasons_are_refused():
    sets = Sets(python_grammar())
    count = len(find_reasons(sets, LIMITS))
    with pytest.raises(ll1.LimitError, match="max_table_entries"):
        find_reasons(sets, ll1.Limits(max_table_entries=count))
