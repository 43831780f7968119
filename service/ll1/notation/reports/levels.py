"""Which rules of a report are tokens. Reports seldom say so in their notation."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter

from ll1.notation.expressions import tree
from ll1.notation.reports.syntax import Rule


class Levels:
    """`regular` are the rules that a pattern can hold, and `singles` those of them that are one character."""

    def __init__(self, rules: Mapping[str, Rule], start: str) -> None:
        self._start = start
        self._bodies = {name: rule.body for name, rule in rules.items()}
        self.uses = {name: names_in(body) for name, body in self._bodies.items()}
        self.regular: dict[str, None] = {}
        self.singles: set[str] = set()
        for name in _acyclic_order(self.uses):
            if name in rules and all(use in self.regular for use in self.uses[name]):
                self.regular[name] = None
                if tree.fold(self._bodies[name], self._is_single):
                    self.singles.add(name)
        declared = {name for name, rule in rules.items() if rule.is_declared_lexical}
        named = self._in_style(lambda name: name.isupper() and len(name) > 1) or self._in_style(str.islower)
        self.is_guessed = not (declared or named)
        self.tokens = declared or named or self._made_of_characters()

    def _is_single(self, node: tree.Node, parts: list[bool]) -> bool:
        if node.token:
            return len(node.token.text) == 1 if node.token.kind == "quoted" else node.token.text in self.singles
        return (
            node.kind == "characters" or (node.kind == "choice" and all(parts)) or (node.kind == "except" and parts[0])
        )

    def _in_style(self, has_style: Callable[[str], bool]) -> set[str]:
        """The rules whose names have a style, if they are all regular and no other rule speaks of characters."""
        names = {name for name in self._bodies if has_style(name)}
        needed = names.union(*(self.uses[name] for name in names))
        fits = names <= self.regular.keys() and not any(map(self._has_class, self._bodies.keys() - needed))
        return names if fits and self._start not in names else set()

    def _made_of_characters(self) -> set[str]:
        """The regular rules of several characters that hold a class, or name a rule that is one."""
        classes: set[str] = set()
        for name in self.regular:
            if name in self.singles and (self._has_class(name) or not classes.isdisjoint(self.uses[name])):
                classes.add(name)
        rules = self.regular.keys() - self.singles - {self._start}
        return {name for name in rules if self._has_class(name) or not classes.isdisjoint(self.uses[name])}

    def _has_class(self, name: str) -> bool:
        return any(node.kind in ("characters", "except") for node in tree.walk(self._bodies[name]))


def names_in(body: tree.Node) -> list[str]:
    return [use.text for use in tree.symbols_in(body) if use.kind == "name"]


def _acyclic_order(uses: Mapping[str, list[str]]) -> list[str]:
    """The names that lead to no cycle, each after those that it uses."""
    sorter = TopologicalSorter(uses)
    order: list[str] = []
    with suppress(CycleError):
        sorter.prepare()
    while ready := sorter.get_ready():
        order += ready
        sorter.done(*ready)
    return order
