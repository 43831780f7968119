"""An expression as a tree. The functions that make nodes keep it flat and small."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from ll1.notation.draft import Token
from ll1.notation.expressions.characters import Ranges, difference, span, union

T = TypeVar("T")


@dataclass(slots=True, eq=False)
class Node:
    """`operator` is that of a repeat. A tree may share nodes, and `size` counts each use."""

    kind: Literal["symbol", "characters", "sequence", "choice", "repeat", "except"]
    parts: tuple["Node", ...] = ()
    token: Token | None = None
    ranges: Ranges = ()
    operator: str = ""
    lazy: bool = False
    size: int = field(init=False)

    def __post_init__(self) -> None:
        self.size = 1 + len(self.ranges) // 4 + sum(part.size for part in self.parts)


EMPTY = Node("sequence")
NOTHING = Node("characters")


def symbol(token: Token) -> Node:
    return Node("symbol", token=token)


def characters(ranges: Ranges) -> Node:
    return Node("characters", ranges=ranges) if ranges else NOTHING


def literal(text: str) -> Node:
    return sequence(characters(span(character, character)) for character in text)


def sequence(parts: Iterable[Node]) -> Node:
    flat = tuple(each for part in parts for each in (part.parts if part.kind == "sequence" else (part,)))
    if NOTHING in flat:
        return NOTHING
    return flat[0] if len(flat) == 1 else Node("sequence", flat) if flat else EMPTY


def choice(parts: Iterable[Node]) -> Node:
    flat: list[Node] = []
    for each in (each for part in parts for each in ways_of(part) if each is not NOTHING):
        is_merged = bool(flat) and flat[-1].kind == each.kind == "characters"
        flat.append(characters(union(flat.pop().ranges, each.ranges)) if is_merged else each)
    return flat[0] if len(flat) == 1 else Node("choice", tuple(flat)) if flat else NOTHING


def ways_of(node: Node) -> tuple[Node, ...]:
    return node.parts if node.kind == "choice" else (node,)


def repeat(part: Node, operator: str, lazy: bool = False) -> Node:
    """The operator is ?, * or +."""
    if part is EMPTY or part is NOTHING:
        return part if operator == "+" else EMPTY
    return Node("repeat", (part,), operator=operator, lazy=lazy)


def without(kept: Node, removed: Node) -> Node:
    if kept.kind == removed.kind == "characters":
        return characters(difference(kept.ranges, removed.ranges))
    return Node("except", (kept, removed))


def rebuilt(node: Node, parts: list[Node]) -> Node:
    """A node with other parts."""
    match node.kind:
        case "sequence":
            return sequence(parts)
        case "choice":
            return choice(parts)
        case "repeat":
            return repeat(parts[0], node.operator, node.lazy)
        case "except":
            return without(*parts)
    return node


def walk(root: Node) -> Iterator[Node]:
    """Every node, from left to right, each after its parts."""
    pending = [(root, False)]
    while pending:
        node, is_open = pending.pop()
        if is_open or not node.parts:
            yield node
        else:
            pending += [(node, True), *((part, False) for part in reversed(node.parts))]


def fold(root: Node, combine: Callable[[Node, list[T]], T]) -> T:
    """A value for the root, where that of a node is made from those of its parts."""
    values: list[T] = []
    for node in walk(root):
        first = len(values) - len(node.parts)
        values[first:] = [combine(node, values[first:])]
    return values[0]


def symbols_in(root: Node) -> Iterator[Token]:
    return (node.token for node in walk(root) if node.token)
