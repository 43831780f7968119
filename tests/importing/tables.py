"""The tables that PLY and SLY build, as oracles."""

from typing import NamedTuple

from ll1.analysis.lr.table import Tables
from ll1.analysis.masks import Sets
from ll1.grammar.model import spelling
from ll1.limits import DEFAULT_LIMITS


class TheirTable(NamedTuple):
    """An action is a state to shift to, minus a rule to reduce by, 0 to accept, or None. Rules are `head -> body`."""

    action: dict
    goto: dict
    rules: list

    @classmethod
    def of(cls, parser):
        if hasattr(parser, "_lrtable"):
            rules = [(rule.name, tuple(rule.prod)) for rule in parser._grammar.Productions]
            return cls(parser._lrtable.lr_action, parser._lrtable.lr_goto, rules)
        rules = [(rule.name, tuple(rule.str.split()[2:][: rule.len])) for rule in parser.productions]
        return cls(parser.action, parser.goto, rules)

    def tree(self, types):
        """As `shape` gives it, or None if the tokens are rejected."""
        states, trees = [0], []
        for kind in [*types, "$end"]:
            while (action := self.action[states[-1]].get(kind)) and action < 0:
                head, body = self.rules[-action]
                height = len(trees) - len(body)
                trees[height:], states[height + 1 :] = [(head, trees[height:])], []
                states.append(self.goto[states[-1]][head])
            if not action:
                return None if action is None else trees[0]
            states.append(action)
            trees.append(kind)
        return None

    def cells_unlike(self, grammar):
        """Where the two tables act differently, in states that the same symbols lead to."""
        ours = Tables(Sets(grammar), grammar.rules, DEFAULT_LIMITS).whole(grammar.method)
        names = {terminal: spelling(terminal) for terminal in grammar.terminals} | {grammar.end_marker: "$end"}
        unlike, seen = [], {(0, 0)}
        for state, other in (queue := [(0, 0)]):
            pairs = {(ours.row(state).transitions[head], to) for head, to in self.goto.get(other, {}).items()}
            for terminal, name in names.items():
                shift, reductions = ours.cell(state, terminal)
                action = self.action[other].get(name)
                if shift is not None and action and action > 0:
                    pairs.add((shift, action))
                # PLY may split a state, and then finds some errors before a reduction that leads to them.
                elif (name in self.action[other] or shift) and _acts(grammar, shift, reductions) != (
                    action and ("shift" if action > 0 else self.rules[-action])
                ):
                    unlike.append((other, name, action))
            queue += pairs - seen
            seen |= pairs
        return unlike


def _acts(grammar, shift, reductions):
    if shift is not None or not reductions:
        return shift and "shift"
    production = grammar.productions[reductions[0]]
    return 0 if reductions[0] < 0 else (production.head, tuple(map(spelling, production.body)))


def shape(node):
    """A tree as nested pairs of a head and its children, with a leaf as its type."""
    return (node["symbol"], list(map(shape, node["children"]))) if "children" in node else spelling(node["symbol"])
