"""A tree, a node to a line. Lines are made as they are written, since a large source has millions."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ll1.cli.screen import Screen, Tone
from ll1.core.arrays import filled
from ll1.documents.formats import BRANCH_WIDTH, branches, label
from ll1.grammar.model import EPSILON
from ll1.trees.nodes import Node
from ll1.trees.tree import Tree

MAX_DRAWN_DEPTH = 60
# What a narrow screen keeps for the labels.
LABEL_ROOM = 24


@dataclass(frozen=True, slots=True)
class Outline:
    """`nodes` are as `formats.walk` gives them."""

    nodes: Iterable[tuple[int, Node, bool]]
    spans: bool = False

    def lines(self, screen: Screen) -> Iterator[str]:
        deepest = max(1, min(MAX_DRAWN_DEPTH, (screen.width - LABEL_ROOM) // BRANCH_WIDTH))
        for margin, further, node in branches(self.nodes, deepest):
            tone: Tone = "bad" if "error" in node else "token" if "text" in node else "plain"
            for index, line in enumerate(screen.fold(self._caption(node), screen.width - len(margin))):
                yield screen.paint(further if index else margin, "faint") + screen.paint(line, tone)

    def _caption(self, node: Node) -> str:
        span = f"  {node['start']}..{node['end']}" if self.spans and "start" in node else ""
        place = f"  ({node['line']}:{node['column']})" if "line" in node else ""
        return label(node) + span + place


def walk_arrays(tree: Tree) -> Iterator[tuple[int, Node, bool]]:
    """What `formats.walk` gives of the nested tree, without making that."""
    parents = tree.columns[1]
    last_child = filled(len(parents))
    for index in range(1, len(parents)):
        last_child[parents[index]] = index
    depths = filled(len(parents))
    for index, (parent, node) in enumerate(tree.preorder()):
        depth = depths[index] = 0 if parent is None else depths[parent] + 1
        yield depth, node, parent is None or last_child[parent] == index
        if "production" in node and not last_child[index]:
            yield depth + 1, Node(symbol=EPSILON), True
