"""Thompson's construction, on the parse tree that `re` makes of a pattern, with Python's order of preference kept.

A set of characters is an atom: a pattern for one character, which `re` itself is asked about. So case, classes and
scripts mean what they mean to Python. A character is known by its signature, the mask of the atoms that it is in.
"""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from ll1.lexing.shapes import parse_tree

# Counted repeats are written out, so they could make any number of nodes.
MAX_NODES_PER_PATTERN = 20_000

# The atoms that no pattern names: no character at all, and a line feed that ends the source.
EDGE, LAST_LINE_FEED = 1, 2

_SINGLES = ("LITERAL", "NOT_LITERAL", "ANY", "IN")
_CATEGORIES = {"DIGIT": "d", "SPACE": "s", "WORD": "w", "NOT_DIGIT": "D", "NOT_SPACE": "S", "NOT_WORD": "W"}


class NotRegular(Exception):
    """A pattern that the automaton cannot hold."""


class Character(NamedTuple):
    atom: int
    next: int


class Choice(NamedTuple):
    """The preferred way comes first."""

    ways: tuple[int, ...]


class Look(NamedTuple):
    """A test of the signatures before and after a position."""

    holds: Callable[[int, int], object]
    next: int


class BeginRound(NamedTuple):
    next: int


class EndRound(NamedTuple):
    """As in Python, a round of a repeat that took no text is its last."""

    again: int
    leave: int


class Match(NamedTuple):
    pass


Node = Character | Choice | Look | BeginRound | EndRound | Match


class NFA:
    """`firsts` has each rule's first node, and `rule_of` each node's rule. `behind` are the atoms of look-behinds."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.rule_of: list[int] = []
        self.firsts: list[int] = []
        self.behind = 0
        self._exact: dict[str, int] = {}
        self._tested: dict[re.Pattern[str], int] = {}
        self._limit = 0

    def add_literal(self, text: str) -> None:
        self._limit = len(self.nodes) + len(text) + 1
        node = self._add(Match())
        for character in reversed(text):
            node = self._add(Character(self._atom("LITERAL", ord(character), 0), node))
        self.firsts.append(node)

    def add_pattern(self, pattern: str) -> None:
        self._limit = len(self.nodes) + MAX_NODES_PER_PATTERN + 2 * len(pattern)
        tree = parse_tree(pattern)
        self.firsts.append(self._sequence(tree, tree.state.flags, self._add(Match())))

    def signature(self, character: str) -> int:
        return self._exact.get(character, 0) + sum(bit for atom, bit in self._tested.items() if atom.match(character))

    def _add(self, node: Node) -> int:
        if len(self.nodes) >= self._limit:
            raise NotRegular
        self.nodes.append(node)
        self.rule_of.append(len(self.firsts))
        return len(self.nodes) - 1

    def _sequence(self, items: Any, flags: int, after: int) -> int:
        """The first node of some items, which lead to `after`. The depth is bounded: see `patterns.MAX_NESTING`."""
        for operator, argument in reversed(list(items)):
            after = self._item(operator.name, argument, flags, after)
        return after

    def _item(self, operator: str, argument: Any, flags: int, after: int) -> int:
        if operator in _SINGLES:
            return self._add(Character(self._atom(operator, argument, flags), after))
        match operator:
            case "BRANCH":
                return self._add(Choice(tuple(self._sequence(way, flags, after) for way in argument[1])))
            case "SUBPATTERN":
                _, added, removed, items = argument
                kept = flags & ~(re.ASCII if added & re.UNICODE else 0)
                return self._sequence(items, (kept | added) & ~removed, after)
            case "MAX_REPEAT" | "MIN_REPEAT":
                least, most, items = argument
                return self._repeat(least, most, items, 1 if operator == "MAX_REPEAT" else -1, flags, after)
            case "AT":
                return self._add(Look(self._anchor(argument.name, flags), after))
            case "ASSERT" | "ASSERT_NOT" if len(argument[1]) == 1 and argument[1][0][0].name in _SINGLES:
                looks_back, [(single, what)] = argument[0] < 0, argument[1]
                atom, wanted = self._atom(single.name, what, flags), operator == "ASSERT"
                self.behind |= atom * looks_back
                return self._add(Look(lambda one, other: bool((one if looks_back else other) & atom) == wanted, after))
        raise NotRegular

    def _repeat(self, least: int, most: Any, items: Any, preference: int, flags: int, after: int) -> int:
        """`preference` is 1 to try another round first, and -1 to try leaving first."""
        if least > MAX_NODES_PER_PATTERN:
            raise NotRegular

        def choice(again: int) -> Choice:
            body = self._sequence(items, flags, self._add(EndRound(again, after)))
            return Choice((self._add(BeginRound(body)), after)[::preference])

        if getattr(most, "name", "") == "MAXREPEAT":
            node = self._add(Match())
            self.nodes[node] = choice(node)
        else:
            node = after
            for _ in range(most - least):
                node = self._add(choice(node))
        for _ in range(least):
            node = self._add(Choice((self._sequence(items, flags, node),)))
        return node

    def _anchor(self, name: str, flags: int) -> Callable[[int, int], object]:
        line_feed = self._atom("LITERAL", ord("\n"), 0) if flags & re.MULTILINE else 0
        match name:
            case "AT_BEGINNING" | "AT_BEGINNING_STRING":
                opening = EDGE | (line_feed if name == "AT_BEGINNING" else 0)
                self.behind |= opening
                return lambda before, _: before & opening
            case "AT_END" | "AT_END_STRING":
                closing = EDGE | (LAST_LINE_FEED | line_feed if name == "AT_END" else 0)
                return lambda _, after: after & closing
            case "AT_BOUNDARY" | "AT_NON_BOUNDARY":
                word = self._tested_atom(r"\w", flags & re.ASCII)
                self.behind |= word
                return lambda before, after: bool((before ^ after) & word) == (name == "AT_BOUNDARY")
        raise NotRegular

    def _atom(self, operator: str, argument: Any, flags: int) -> int:
        if operator == "LITERAL" and not flags & re.IGNORECASE:
            return self._exact.setdefault(chr(argument), self._next_bit())
        if operator == "IN":
            pattern = f"[{''.join(_member(member.name, what) for member, what in argument)}]"
        else:
            pattern = "." if operator == "ANY" else f"[{'^' * (operator == 'NOT_LITERAL')}{_escaped(argument)}]"
        return self._tested_atom(pattern, flags & (re.ASCII | re.IGNORECASE | re.DOTALL))

    def _tested_atom(self, pattern: str, flags: int) -> int:
        return self._tested.setdefault(re.compile(pattern, flags), self._next_bit())

    def _next_bit(self) -> int:
        return LAST_LINE_FEED << 1 + len(self._exact) + len(self._tested)


def _member(operator: str, argument: Any) -> str:
    match operator:
        case "NEGATE":
            return "^"
        case "LITERAL":
            return _escaped(argument)
        case "RANGE":
            return "-".join(map(_escaped, argument))
        case "CATEGORY":
            return "\\" + _CATEGORIES[argument.name.removeprefix("CATEGORY_")]
    raise NotRegular


def _escaped(code: int) -> str:
    return f"\\U{code:08x}"
