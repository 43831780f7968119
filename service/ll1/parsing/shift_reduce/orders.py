"""Between the two orders of a tree's productions: a left parse is preorder, and an LR parser reduces in postorder."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from ll1.grammar.model import Grammar

# Among the steps of an LR parser, which are otherwise the productions that it reduces by.
SHIFT = None


def left_parse_of(reductions: Iterable[int], arities: Sequence[int]) -> list[int]:
    """`arities` count each production's nonterminals.

    Cut into its left edges, a tree is in preorder: each edge from the top down, the edges in the order that they begin.
    """
    edges: list[list[int]] = []
    open_edges: list[list[int]] = []
    for production in reductions:
        if arity := arities[production]:
            if arity > 1:
                del open_edges[1 - arity :]
            open_edges[-1].append(production)
        else:
            edges.append(edge := [production])
            open_edges.append(edge)
    return list(chain.from_iterable(reversed(edges)))[::-1]


def steps_of(grammar: Grammar, symbols: Sequence[str], left_parse: Iterable[int]) -> Iterator[int | None]:
    """The shifts and reductions that leave `symbols` on the stack, given the left parse of what they derive."""
    numbers = iter(left_parse)
    pending: list[str | int] = list(reversed(symbols))
    while pending:
        if isinstance(top := pending.pop(), int):
            yield top
        elif top in grammar.rules:
            pending += (number := next(numbers), *reversed(grammar.productions[number].body))
        else:
            yield SHIFT
