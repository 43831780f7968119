"""Graph algorithms over symbols. None recurses, so a chain of rules may be as long as it likes."""

from collections.abc import Callable, Iterable, Iterator, Mapping

Graph = Mapping[str, Iterable[str]]


def strongly_connected_components(graph: Graph) -> Iterator[list[str]]:
    """Tarjan's algorithm. A component comes after all those that it reaches. Edges that leave the graph are ignored."""
    finished = len(graph)
    low: dict[str, int] = {}
    pending: list[str] = []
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


def cycles(graph: Graph) -> Iterator[list[str]]:
    """The components that hold a cycle."""
    for component in strongly_connected_components(graph):
        if len(component) > 1 or component[0] in graph[component[0]]:
            yield component


def propagate(seeds: Mapping[str, int], includes: Graph) -> dict[str, int]:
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


def breadth_first(graph: Graph, root: str) -> Iterator[tuple[str, str]]:
    """Each node that a path from `root` leads to, nearest first, with the node before it on a shortest path."""
    seen = set()
    queue = [root]
    for node in queue:
        for successor in graph[node]:
            if successor not in seen:
                seen.add(successor)
                queue.append(successor)
                yield successor, node


def shortest_path(graph: Graph, root: str, is_goal: Callable[[str], object]) -> list[str]:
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
