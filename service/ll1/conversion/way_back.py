"""The way back from a converted grammar to the one that was written.

A left parse lists the productions of a leftmost derivation, which is the tree in preorder. Each stage of a
conversion leaves a table, and one of the functions below uses it to turn a left parse in the grammar after
the stage into a left parse in the grammar before. A script is the old productions that a new one stands for.

Generated parsers carry this code, so it needs the standard library only.
"""

from collections.abc import Sequence
from itertools import chain
from typing import Any

Script = tuple[int, ...]

# In a script: the rounds of the left recursion that this production starts.
ROUNDS = -1


def undo_renumbering(parse: list[int], scripts: Sequence[Script]) -> list[int]:
    """Replace each production by its script."""
    return list(chain.from_iterable(map(scripts.__getitem__, parse)))


def undo_precedence(parse: list[int], origins: Sequence[tuple[str, Script, Any, Any]]) -> list[int]:
    """Group each chain of operands and operators, by how hard each link pulls to its left and right.

    A tree is a nested list here, in preorder. A chain is the path down its right edge, with the pull of each node.
    """
    root: list[Any] = []
    inside = root
    chains: list[list[tuple[int, list[Any]]]] = []
    for number in parse:
        role, script, left, right = origins[number]
        if role == "plain":
            inside += script
        elif role == "open":
            chains.append([(-1, inside)])
        elif role == "close":
            inside = chains.pop()[0][1]
        else:
            path, inside = chains[-1], [*script]
            if left is not None:
                while path[-1][0] > left:
                    path.pop()
                inside.append(path[-1][1].pop())
            path[-1][1].append(inside)
            if right is not None:
                path.append((right, inside))
    flat: list[int] = []
    pending: list[Any] = [root]
    while pending:
        if isinstance(item := pending.pop(), list):
            pending += reversed(item)
        else:
            flat.append(item)
    return flat


def undo_left_recursion(parse: list[int], origins: Sequence[tuple[str, Script]]) -> list[int]:
    """Move each round of A' -> α A' in front of its A -> β A', the last round first, as A -> A α derives them."""
    pieces: list[Sequence[int]] = []
    rounds: list[list[int]] = []
    script: Sequence[int]
    for number in reversed(parse):
        role, script = origins[number]
        if role == "last":
            rounds.append([])
            continue
        if ROUNDS in script:
            filled: list[int] = []
            for old in reversed(script):
                filled[:0] = rounds.pop() if old == ROUNDS else (old,)
            script = filled
        if role == "round":
            rounds[-1] += script
        else:
            pieces.append(script)
    return list(chain.from_iterable(reversed(pieces)))


def undo_factoring(parse: list[int], origins: Sequence[tuple[bool, bool, Sequence[tuple[int, Script]]]]) -> list[int]:
    """Make the choices that factoring put off. Read backwards, A' tells A -> α A' which of its remainders it met."""
    pieces = []
    met: list[int] = []
    for number in reversed(parse):
        asks, tells, outcomes = origins[number]
        alternative, script = outcomes[met.pop() if asks else 0]
        if tells:
            met.append(alternative)
        pieces.append(script)
    return list(chain.from_iterable(reversed(pieces)))
