"""Loops over whole columns of tokens or nodes."""

from typing import Any

from ll1.core.arrays import Ints, filled


def as_ints(numbers: list[int]) -> Ints:
    """As `ints`, several times as fast."""
    view = column = filled(len(numbers))
    for index in range(len(numbers)):
        view[index] = numbers[index]
    return column


def are_in_order(starts: list[Any], ends: list[Any], length: int) -> bool:
    """Whether these are stretches of a text, each after the last. A plugin may have given anything for an offset."""
    last = 0
    try:
        for index in range(len(starts)):
            start, end = starts[index], ends[index]
            if not last <= start <= end <= length:
                return False
            last = end
    except (TypeError, OverflowError):
        return False
    return True


def coded(names: list[Any]) -> tuple[Ints, list[Any]]:
    """The place of each name among the distinct ones; and those, in order of first appearance."""
    view = column = filled(len(names))
    codes: dict[Any, int] = {}
    for index in range(len(names)):
        view[index] = codes.setdefault(names[index], len(codes))
    return column, list(codes)


def weigh(nodes: Ints, inner_weights: Ints, codes: Ints, leaf_weights: Ints, starts: Ints, ends: Ints) -> int:
    """The sum of the nodes' weights, by production and by a leaf's code.

    Unless `starts` is empty, a leaf also weighs its length and, twice, the digits of its start after the first.
    """
    total, digits, power = 0, 0, 10
    for index in range(len(nodes)):
        node = nodes[index]
        if node >= 0:
            total += inner_weights[node]
            continue
        total += leaf_weights[codes[-1 - node]]
        if len(starts):
            # Leaves come in the order of the source.
            while starts[-1 - node] >= power:
                digits, power = digits + 1, 10 * power
            total += ends[-1 - node] - starts[-1 - node] + 2 * digits
    return total
