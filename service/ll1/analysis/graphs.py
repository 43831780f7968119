"""Graph algorithms. None recurses, so a chain of rules may be as long as it likes."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)
Graph = Mapping[Node, Iterable[Node]]


def strongly_connected_components(graph: Graph[Node]) -> Iterator[list[Node]]:
    """Tarjan's algorithm. A component comes after all those that it reaches. Edges that leave the graph are ignored."""
    finished = len(graph)
    low: dict[Node, int] = {}
    pending: list[Node] = []
    for root in graph:
        if root in low:
            continue
        low[root] = 0
        pending.append(root)
        path = [(root, 0, iter(graph[root]))]
        while path:
            node, index, successors = path[-1]
            for successor in successors:
                if successor not in graph:
                    continue
                if successor not in low:
                    low[successor] = len(pending)
                    path.append((successor, len(pending), iter(graph[successor])))
                    pending.append(successor)
                    break
                if low[successor] < low[node]:
                    low[node] = low[successor]
            else:
                path.pop()
                if low[node] == index:
                    component = pending[index:]
                    del pending[index:]
                    for member in component:
                        low[member] = finished
                    yield component
                else:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[node])


def cycles(graph: Graph[Node]) -> Iterator[list[Node]]:
    """The components that hold a cycle."""
    for component in strongly_connected_components(graph):
        if len(component) > 1 or component[0] in graph[component[0]]:
            yield component


def propagate(seeds: Mapping[Node, int], includes: Graph[Node]) -> dict[Node, int]:
    """DeRemer and Pennello's digraph algorithm: the least sets that hold their seeds and the sets they include."""
    sets = dict(seeds)
    # Grammars are mostly written top down, so in the right order one sweep finishes most sets.
    unfinished = dict(includes)
    for node, others in includes.items():
        for other in others:
            if other in unfinished:
                break
            sets[node] |= sets[other]
        else:
            del unfinished[node]
    for component in strongly_connected_components(unfinished):
        union = 0
        for node in component:
            union |= sets[node]
            for included in includes[node]:
                union |= sets[included]
        for node in component:
            sets[node] = union
    return sets


def breadth_first(graph: Graph[Node], root: Node) -> Iterator[tuple[Node, Node]]:
    """Each node that a path from `root` leads to, nearest first, with the node before it on a shortest path."""
    seen = set()
    queue = [root]
    for node in queue:
        for successor in graph[node]:
            if successor not in seen:
                seen.add(successor)
                queue.append(successor)
                yield successor, node


def shortest_path(graph: Graph[Node], root: Node, is_goal: Callable[[Node], object]) -> list[Node]:
    """The nodes from `root` to the nearest goal, by one edge or more. There must be such a path."""
    previous = {}
    for node, before in breadth_first(graph, root):
        previous[node] = before
        if is_goal(node):
            break
    path = [node, before]
    while path[-1] != root:
        path.append(previous[path[-1]])
    return path[::-1]
