"""An LR automaton as a table, as a list of states and as a graph."""

from collections.abc import Iterator

from ll1.analysis.lr.automaton import Automaton, Item, ItemSet
from ll1.analysis.lr.items import ACCEPT
from ll1.documents.formats import MAX_LABEL, dot_text
from ll1.documents.sheets import Sheet
from ll1.grammar.model import LR_TITLES
from ll1.limits import Limits


def summary(automaton: Automaton) -> str:
    conflicts = {0: "no conflict", 1: "1 conflict"}.get(count := len(automaton.conflicts), f"{count:,} conflicts")
    return f"The {LR_TITLES[automaton.method]} table has {len(automaton.states):,} states and {conflicts}."


def table_sheet(automaton: Automaton, limits: Limits) -> Sheet:
    """ACTION and GOTO, as textbooks print them: `s4`, `r2`, `acc`. A conflict shows all its actions."""
    grammar = automaton.grammar
    terminals, heads = [*grammar.terminals, grammar.end_marker], grammar.nonterminals
    limits.check("max_table_entries", (len(terminals) + len(heads)) * len(automaton.states))
    rows = (
        [str(number), *("/".join(_actions(state, t)) for t in terminals), *(str(state.goto.get(h, "")) for h in heads)]
        for number, state in enumerate(automaton.states)
    )
    return Sheet(["State", *terminals, *heads], rows)


def _actions(state: ItemSet, terminal: str) -> Iterator[str]:
    if terminal in state.shift:
        yield f"s{state.shift[terminal]}"
    yield from ("acc" if production == ACCEPT else f"r{production}" for production in state.reduce.get(terminal, ()))


def states_sheet(automaton: Automaton) -> Sheet:
    """A row for each item, with the state that its next symbol leads to."""
    rows = (
        [str(number) if not index else "", automaton.show(item), " ".join(item.lookaheads), _target(automaton, s, item)]
        for number, s in enumerate(automaton.states)
        for index, item in enumerate(s.items)
    )
    if automaton.method in ("lr0", "slr1"):
        return Sheet(["State", "Item", "Goes to"], ([state, item, target] for state, item, _, target in rows))
    return Sheet(["State", "Item", "Look-aheads", "Goes to"], rows)


def _target(automaton: Automaton, state: ItemSet, item: Item) -> str:
    grammar = automaton.grammar
    body = (grammar.start,) if item.production == ACCEPT else grammar.productions[item.production].body
    symbol = body[item.dot] if item.dot < len(body) else ""
    return str(state.goto.get(symbol) or state.shift.get(symbol) or "")


def dot(automaton: Automaton) -> str:
    """A state that has a conflict is red."""
    lines = ["digraph automaton {", "  rankdir=LR;", '  node [shape=box, style=rounded, fontname="Helvetica"];']
    lines.append('  edge [fontname="Helvetica"];')
    in_conflict = {conflict.state for conflict in automaton.conflicts}
    for number, state in enumerate(automaton.states):
        texts = (" , ".join(filter(None, [automaton.show(i), " ".join(i.lookaheads)])) for i in state.items)
        # Graphviz refuses a long string, but joins any number of them.
        label = " + ".join([f'"{number}\\n"', *(f'"{_label(text)}\\l"' for text in texts)])
        lines.append(f"  s{number} [label={label}{', color=red' * (number in in_conflict)}];")
        moves = (state.goto | state.shift).items()
        lines += (f'  s{number} -> s{target} [label="{_label(symbol)}"];' for symbol, target in moves)
    return "\n".join([*lines, "}\n"])


def _label(text: str) -> str:
    return dot_text(text[:MAX_LABEL] + "…" * (len(text) > MAX_LABEL))
