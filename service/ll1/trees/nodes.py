"""From a left parse to its tree. Generated parsers carry this code: standard library only."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple, NotRequired, TypedDict


class Node(TypedDict):
    """A nonterminal has `production` and `children`, and may have a `label`. A token has `text`, `start` and `end`."""

    symbol: str
    production: NotRequired[int]
    label: NotRequired[str]
    children: NotRequired[list["Node"]]
    text: NotRequired[str]
    start: NotRequired[int]
    end: NotRequired[int]
    line: NotRequired[int]
    column: NotRequired[int]
    error: NotRequired[Literal["skipped", "missing"]]


class Shape(NamedTuple):
    """What building a tree needs of a grammar. `helpers` gives the kind of each EBNF bracket; they get no node."""

    start: str
    productions: Sequence[tuple[str, Sequence[str]]]
    nonterminals: Container[str]
    helpers: Mapping[str, str]
    labels: Mapping[int, str]


def span(starts: Sequence[int], ends: Sequence[int], first: int, after: int) -> tuple[int, int]:
    """Where the tokens from `first` up to `after` begin and end. If there are none, at the end of the one before."""
    end = ends[after - 1] if after else 0
    return starts[first] if first < after else end, end


def preorder(shape: Shape, parse: Iterable[int], leaves: Iterator[Node]) -> Iterator[tuple[int | None, Node]]:
    """Each node, without its children, and the index of its parent in this order."""
    numbers = iter(parse)
    pending: list[tuple[str, int | None]] = [(shape.start, None)]
    index = 0
    while pending:
        symbol, parent = pending.pop()
        if symbol not in shape.nonterminals:
            yield parent, next(leaves)
            index += 1
            continue
        number = next(numbers)
        if symbol not in shape.helpers:
            node: Node = {"symbol": symbol, "production": number}
            if number in shape.labels:
                node["label"] = shape.labels[number]
            yield parent, node
            parent, index = index, index + 1
        pending += [(child, parent) for child in reversed(shape.productions[number][1])]


def nest(pairs: Iterable[tuple[int | None, Node]]) -> Node:
    """The root, of nodes in preorder with their parents."""
    nodes: list[Node] = []
    for parent, node in pairs:
        if "production" in node:
            node["children"] = []
        if parent is not None:
            nodes[parent]["children"].append(node)
        nodes.append(node)
    return nodes[0]


def build_tree(shape: Shape, parse: Iterable[int], leaves: Iterator[Node]) -> Node:
    """The root of the full tree."""
    return nest(preorder(shape, parse, leaves))
