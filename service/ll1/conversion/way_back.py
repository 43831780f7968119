"""The way back from a converted grammar to the one that was written.

A left parse lists the productions of a leftmost derivation, which is the tree in preorder. Each stage of a
conversion leaves a table, and one of the functions below uses it to turn a left parse in the grammar after
the stage into a left parse in the grammar before. A script is the old productions that a new one stands for.

Generated parsers carry this code, so it needs the standard library only.
"""

from collections.abc import Sequence
from itertools import chain
from typing import Literal

Script = tuple[int, ...]

# In a script: the rounds of the left recursion that this production starts.
ROUNDS = -1

# A production of a chain of operators: its role, its script, and its pulls to the left and right where it has operands.
Link = tuple[Literal["plain", "open", "close", "link"], Script, int | None, int | None]
# A production after left recursion was removed: A' -> α A' is a round, and A' -> ε the last.
Recursive = tuple[Literal["plain", "round", "last"], Script]
# A production after factoring: whether it asks its tail which remainder came, whether it tells its own caller, and for
# each answer the one to pass on and the script.
Factored = tuple[bool, bool, Sequence[tuple[int, Script]]]


def undo_renumbering(parse: list[int], scripts: Sequence[Script]) -> list[int]:
    """Replace each production by its script."""
    return list(chain.from_iterable(map(scripts.__getitem__, parse)))


def undo_precedence(parse: list[int], origins: Sequence[Link]) -> list[int]:
    """Group each chain of operands and operators, by how hard each link pulls to its left and right.

    The result is made of pieces. Each operand begins with an empty one, for the operators that go in front of it. The
    operands that are still open are the path down the tree's right edge, each with the pull that holds it.
    """
    pieces: list[list[int]] = []
    path: list[tuple[int, list[int]]] = []
    for number in parse:
        role, script, left, right = origins[number]
        if role == "open":
            path.append((-1, []))
        elif role == "close":
            while path.pop()[0] >= 0:
                pass
        elif left is not None:
            while path[-1][0] > left:
                path.pop()
            path[-1][1].extend(reversed(script))
        else:
            pieces += [path[-1][1]] if role == "link" else []
            pieces.append([*reversed(script)])
        if right is not None:
            path.append((right, []))
    return [production for piece in pieces for production in reversed(piece)]


def undo_left_recursion(parse: list[int], origins: Sequence[Recursive]) -> list[int]:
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


def undo_factoring(parse: list[int], origins: Sequence[Factored]) -> list[int]:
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
