"""Real Bison, as an oracle: its tables, read from its XML report, and its driver's way with them."""

import subprocess
import xml.etree.ElementTree as ET
from dataclasses import dataclass, field

from tests.support.outside import tool


@dataclass
class BisonState:
    """Productions and symbols are as ll1 numbers and names them. `reduce` also has those that lose a conflict."""

    kernel: frozenset
    transitions: dict = field(default_factory=dict)
    reduce: dict = field(default_factory=dict)
    errors: set = field(default_factory=set)


def bison_states(grammar, folder, *definitions):
    """Bison's states for a grammar that has no useless symbol. It shifts the end marker, so it has one more."""
    ours = [*grammar.nonterminals, *dict.fromkeys([*grammar.terminals, *grammar.levels])]
    name = {symbol: f"s{number}" for number, symbol in enumerate(ours)}
    lines = [f"%define {definition}" for definition in ("lr.default-reduction accepting", *definitions)]
    lines += [f"%token {name[symbol]}" for symbol in ours[len(grammar.nonterminals) :]]
    lines += [f"%{level.associativity} {' '.join(map(name.get, level.terminals))}" for level in grammar.precedence]
    lines += [f"%start {name[grammar.start]}", "%%"]
    for p in grammar.productions:
        lines.append(f"{name[p.head]}: {' '.join(map(name.get, p.body))} {f'%prec {name[p.prec]}' if p.prec else ''};")
    (folder / "g.y").write_text("\n".join(lines))
    # Most of Bison's time goes to m4, which writes the parser; the report needs none of that.
    (folder / "empty.m4").write_text("")
    subprocess.run([tool("bison"), "-Wnone", "--xml=g.xml", "--skeleton=./empty.m4", "g.y"], cwd=folder, check=True)
    symbols = {theirs: symbol for symbol, theirs in name.items()} | {"$end": grammar.end_marker}
    return [_state(element, symbols) for element in ET.parse(folder / "g.xml").iter("state")]


def _state(element, symbols):
    items = ((int(item.get("rule-number")) - 1, int(item.get("dot"))) for item in element.iter("item"))
    state = BisonState(frozenset((rule, dot) for rule, dot in items if dot or rule < 0))
    state.transitions = {symbols[each.get("symbol")]: int(each.get("state")) for each in element.iter("transition")}
    state.errors = {symbols[each.get("symbol")] for each in element.iter("error")}
    for each in element.iter("reduction"):
        if each.get("rule") != "accept":
            state.reduce.setdefault(symbols[each.get("symbol")], []).append(int(each.get("rule")) - 1)
    return state


def assert_same_table(automaton, theirs):
    """Up to the numbering of states."""
    end = automaton.grammar.end_marker
    assert len(automaton.states) == len(theirs) - 1
    pairs = {0: 0}
    for number in (queue := [0]):
        state, other = automaton.states[number], theirs[pairs[number]]
        assert {(item.production, item.dot) for item in state.items if item.kernel} == other.kernel
        reduce = {t: ([-1] if t == end and t in other.transitions else []) + ns for t, ns in other.reduce.items()}
        reduce = ({end: [-1]} if end in other.transitions else {}) | reduce
        reduce = {t: ns for t, ns in reduce.items() if t not in other.errors or len(ns) > 1}
        assert {terminal: list(numbers) for terminal, numbers in state.reduce.items()} == reduce
        assert (state.shift | state.goto).keys() == other.transitions.keys() - {end}
        for symbol, target in (state.shift | state.goto).items():
            queue += [] if target in pairs else [target]
            assert pairs.setdefault(target, other.transitions[symbol]) == other.transitions[symbol]


def bison_parse(grammar, states, word):
    """The tree as `brackets` writes it, or the position of the error; None if the reductions never end."""
    stack, trees = [0], []
    for position, terminal in enumerate([*word, grammar.end_marker]):
        for _ in range(200):
            state = states[stack[-1]]
            if terminal in state.transitions:
                break
            if terminal in state.errors or terminal not in state.reduce:
                return position
            production = grammar.productions[min(state.reduce[terminal])]
            height = len(trees) - len(production.body)
            trees[height:], stack[height + 1 :] = [f"{production.head}[{' '.join(trees[height:])}]"], []
            stack.append(states[stack[-1]].transitions[production.head])
        else:
            return None
        stack.append(state.transitions[terminal])
        trees.append(terminal)
    return trees[0]
