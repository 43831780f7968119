import json

import pytest

import ll1
from tests.support.bison import assert_same_table, bison_states
from tests.support.grammars import DANGLING_ELSE, corpus, random_grammars, with_random_precedence, words
from tests.support.outside import shared

METHODS = ["lr0", "slr1", "lalr1", "lr1"]
SUMS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
ASSIGNMENT = "S -> L = R | R\nL -> * R | id\nR -> L"
MERGED = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c"


def automaton(text, method=None, **limits):
    return ll1.automaton(ll1.read_grammar(text), method, ll1.Limits(**limits))


def exponential(size):
    """Ukkonen's grammars, whose LR(0) states are the subsets of their heads."""
    heads = range(size)
    rules = [("S", [f"A{i}"]) for i in heads] + [(f"A{i}", [f"b{i}"]) for i in heads]
    return ll1.from_productions(rules + [(f"A{i}", [f"a{j}", f"A{i}"]) for i in heads for j in heads if i != j])


def test_states_are_numbered_as_in_textbooks():
    states = automaton(SUMS, "slr1").states
    assert (states[0].goto, states[0].shift) == ({"E": 1, "T": 2, "F": 3}, {"(": 4, "id": 5})
    assert (states[1].shift, states[2].shift, states[4].goto["E"]) == ({"+": 6}, {"*": 7}, 8)
    assert (states[6].goto["T"], states[7].goto["F"], states[8].shift[")"]) == (9, 10, 11)
    assert states[1].reduce == {"$": (-1,)}


def test_lalr_items_have_the_look_aheads_of_the_merged_lr1_states():
    for grammar in random_grammars(seed=20, count=150):
        if ll1.analyse(grammar).unproductive:
            continue
        merged = {}
        for state in ll1.automaton(grammar, "lr1").states:
            core = merged.setdefault(frozenset((item.production, item.dot) for item in state.items), {})
            for item in state.items:
                core.setdefault((item.production, item.dot), set()).update(item.lookaheads)
        states = [{(i.production, i.dot): set(i.lookaheads) for i in s.items} for s in ll1.automaton(grammar).states]
        assert {frozenset(state): state for state in states} == merged


@pytest.mark.parametrize(
    ("text", "method", "terminal", "productions", "example", "message"),
    [
        (
            ASSIGNMENT,
            "slr1",
            "=",
            (4,),
            "id =",
            "After `L`, with `=` next, the parser can shift, for `S -> L • = R` (line 1), "
            "or reduce by `R -> L` (line 3).",
        ),
        (MERGED, "lalr1", "d", (4, 5), "a c d", "can reduce by `A -> c` (line 2), or reduce by `B -> c` (line 3)."),
        (DANGLING_ELSE, "lalr1", "else", (0,), "if id then go else", "After `if id then S`, with `else` next"),
        ("S -> S | a", "lr1", "$", (-1, 0), "a $", "can accept, or reduce by `S -> S`"),
        ("S -> A a | a\nA -> ε", "lalr1", "a", (2,), "a", "At the start, with `a` next"),
    ],
)
def test_a_conflict_is_explained(text, method, terminal, productions, example, message):
    conflict = automaton(text, method).conflicts[0]
    assert (conflict.terminal, conflict.productions, " ".join(conflict.example)) == (terminal, productions, example)
    assert message in conflict.message


def states_reached(automaton, word):
    """The states that some choice of actions comes to, with the word's last terminal next."""
    stacks = {(0,)}
    for terminal in word:
        for stack in (queue := list(stacks)):
            for number in set(automaton.states[stack[-1]].reduce.get(terminal, ())) - {-1}:
                production = automaton.grammar.productions[number]
                rest = stack[: len(stack) - len(production.body)]
                after = (*rest, automaton.states[rest[-1]].goto[production.head])
                if after not in stacks and len(after) < 8:
                    stacks.add(after)
                    queue.append(after)
        tops = {stack[-1] for stack in stacks}
        shifts = ((stack, automaton.states[stack[-1]].shift.get(terminal)) for stack in stacks)
        stacks = {(*stack, target) for stack, target in shifts if target}
    return tops


@pytest.mark.parametrize("method", METHODS)
def test_an_example_is_a_shortest_input_that_reaches_its_cell(method):
    checked = 0
    for grammar in random_grammars(seed=21, count=150):
        made = ll1.automaton(grammar, method)
        for conflict in made.conflicts[:6] if len(made.states) < 14 else ():
            if conflict.example and len(conflict.example) < 4:
                assert conflict.state in states_reached(made, conflict.example)
                shorter = (word for word in words(2) if len(word) < len(conflict.example) - 1)
                assert all(conflict.state not in states_reached(made, [*w, conflict.terminal]) for w in shorter)
                checked += 1
    assert checked > 20


def test_precedence_keeps_the_winner_and_says_why():
    made = automaton("%nonassoc <\n%left +\nE -> E < E | E + E | id")
    assert (made.deterministic, made.conflicts) == (True, [])
    assert [(c.productions, c.terminal, c.winner) for c in made.settled] == [
        ((0,), "<", "error"),
        ((0,), "+", "shift"),
        ((1,), "<", "reduce"),
        ((1,), "+", "reduce"),
    ]
    assert made.settled[0].message.endswith("They have the same level, which is %nonassoc, so it is an error.")
    state = made.states[made.settled[0].state]
    assert (list(state.shift), state.reduce) == (["+"], {"$": (0,)})


def test_a_level_without_associativity_leaves_a_tie_in_conflict():
    assert [c.terminal for c in automaton("%precedence +\n%precedence *\nE -> E + E | E * E | id").conflicts] == [*"+*"]


@pytest.mark.parametrize(("method", "definitions"), [("lalr1", []), ("lr1", ["lr.type canonical-lr"])])
def test_the_tables_are_bisons(tmp_path, method, definitions):
    settled = 0
    for grammar in with_random_precedence(random_grammars(seed=22, count=500), seed=22):
        made = ll1.automaton(grammar, method)
        assert_same_table(made, bison_states(grammar, tmp_path, *definitions))
        settled += bool(made.settled)
    assert settled > 30


@pytest.mark.parametrize("method", METHODS)
def test_the_tables_are_grammophones(method):
    results = json.loads(shared("corpus/grammophone-lr.json").read_text())
    for name, grammar, _ in corpus():
        made, theirs, pairs = ll1.automaton(grammar, method), results[name][f"{method}Table"], {0: 0}
        assert len(made.states) == len(theirs), name
        for number, state in enumerate(made.states):
            row = theirs[pairs[number]]
            reduce = {t: {n for n in cell.get("reduce", ()) if n >= 0 or t == "Grammar.END"} for t, cell in row.items()}
            assert {t: set(ns) for t, ns in state.reduce.items()} == {t: ns for t, ns in reduce.items() if ns}, name
            assert set(state.shift | state.goto) == {symbol for symbol, cell in row.items() if "shift" in cell}, name
            for symbol, target in (state.shift | state.goto).items():
                assert pairs.setdefault(target, row[symbol]["shift"]) == row[symbol]["shift"], name


@pytest.mark.parametrize(
    ("text", "classes"),
    [
        ("S -> a S | b", "ll1 lr0 slr1 lalr1 lr1"),
        (SUMS, "slr1 lalr1 lr1"),
        (ASSIGNMENT, "lalr1 lr1"),
        (MERGED, "lr1"),
        ("%left +\nE -> E + E | id", ""),
    ],
)
def test_classes(text, classes):
    found = ll1.analyse(ll1.read_grammar(text)).classes
    assert found == {name: name in classes.split() for name in ["ll1", *METHODS]}


def test_the_classes_are_those_of_the_tables():
    for grammar in random_grammars(seed=23, count=300):
        classes = ll1.analyse(grammar).classes
        assert [classes[m] for m in METHODS] == [ll1.automaton(grammar, m).deterministic for m in METHODS]


def test_a_class_past_the_limit_is_undecided():
    classes = ll1.analyse(ll1.read_grammar(MERGED), ll1.Limits(max_states=13)).classes
    assert classes == {"ll1": False, "lr0": False, "slr1": False, "lalr1": False, "lr1": None}


def test_too_many_states_are_refused():
    with pytest.raises(ll1.LimitError, match="max_states"):
        ll1.automaton(exponential(20), limits=ll1.Limits(max_states=500))


def test_the_general_method_needs_only_the_states_that_it_meets():
    parser = ll1.Parser(exponential(20), method="general", limits=ll1.Limits(max_states=500))
    assert [parser.parse(source).accepted for source in ("a1 a2 a1 b3", "a1 a2 b2")] == [True, False]


def test_what_is_too_much_to_list_is_abridged_with_a_warning():
    made = automaton("E -> E + E | E * E | id", max_conflicts=3, max_table_entries=80)
    assert (len(made.conflicts), made.deterministic) == (3, False)
    assert all(item.kernel for state in made.states for item in state.items)
    assert [warning.code for warning in made.warnings] == ["too-many-conflicts", "items-abridged"]


def test_the_grammars_method_is_the_default():
    assert [automaton(f"%method {name}\nS -> a").method for name in ("slr1", "general")] == ["slr1", "lalr1"]
