"""An expression for a DFA, whose first match is its longest: at each choice, going on comes before stopping."""

from collections import defaultdict

from ll1.notation.expressions.automaton import Automaton, TooLarge
from ll1.notation.expressions.characters import END_OF_SOURCE, Ranges, difference, union
from ll1.notation.expressions.tree import EMPTY, NOTHING, Node, characters, choice, repeat, sequence

MAX_SIZE = 50_000

_START, _STOP = -1, -2


def expression_of(automaton: Automaton, *, takes_text: bool = False) -> Node:
    """With `takes_text`, it matches nothing of no width."""
    edges = _edges(automaton)
    edges[_START] = dict(edges[0])
    if takes_text:
        edges[_START].pop(_STOP, None)
        edges[_START] = {to: characters(difference(way.ranges, END_OF_SOURCE)) for to, way in edges[_START].items()}
    sources: dict[int, dict[int, None]] = defaultdict(dict)
    for state, ways in edges.items():
        for target in ways:
            sources[target][state] = None

    def cost(state: int) -> int:
        into = sum(edges[source][state].size for source in sources[state])
        return into * (len(edges[state]) - 1) + sum(way.size for way in edges[state].values()) * len(sources[state])

    left = [state for state in edges if state != _START]
    while left:
        left.remove(state := min(left, key=cost))
        _bypass(state, edges, sources)
    return edges[_START].get(_STOP, NOTHING)


def _bypass(state: int, edges: dict[int, dict[int, Node]], sources: dict[int, dict[int, None]]) -> None:
    ways = edges.pop(state)
    loop = repeat(ways.pop(state, NOTHING), "*")
    sources[state].pop(state, None)
    for target in ways:
        del sources[target][state]
    for source in sources.pop(state):
        into = edges[source].pop(state)
        for target, way in ways.items():
            through = choice([sequence([into, loop, way]), edges[source].get(target, NOTHING)])
            if through.size > MAX_SIZE:
                raise TooLarge
            edges[source][target], sources[target][source] = through, None


def _edges(automaton: Automaton) -> dict[int, dict[int, Node]]:
    """The moves, once states that accept the same texts are one."""
    blocks, count = list(map(int, automaton.accepts)), 0
    while True:
        moves = [_merged(each, blocks) for each in automaton.moves]
        firsts: dict[object, int] = {}
        refined = [firsts.setdefault((blocks[state], *sorted(to.items())), state) for state, to in enumerate(moves)]
        if len(firsts) == count:
            break
        blocks, count = refined, len(firsts)
    return {
        state: {to: characters(ranges) for to, ranges in moves[state].items()}
        | ({_STOP: EMPTY} if automaton.accepts[state] else {})
        for state in firsts.values()
    }


def _merged(moves: dict[int, Ranges], blocks: list[int]) -> dict[int, Ranges]:
    merged: dict[int, Ranges] = {}
    for target, ranges in moves.items():
        merged[blocks[target]] = union(ranges, merged[blocks[target]]) if blocks[target] in merged else ranges
    return merged
