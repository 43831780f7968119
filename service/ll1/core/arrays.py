"""The arrays that the loops work on. This module is never compiled.

A compiled loop does not see signals or let other threads run. A call to any function here does both, so each loop
makes one at least every `STRIDE` steps.
"""

from array import array
from collections.abc import Iterable, MutableSequence
from importlib.util import find_spec
from itertools import accumulate, chain
from typing import NamedTuple

COMPILED = not str(getattr(find_spec("ll1.core.drivers"), "origin", "")).endswith(".py")
CORE = "compiled" if COMPILED else "plain Python"
STRIDE = 1 << 18

# An array for compiled code. Python itself reads a list faster.
Ints = MutableSequence[int]


def ints(values: Iterable[int], code: str = "i") -> Ints:
    return array(code, values) if COMPILED else list(values)


def filled(size: int, value: int = 0, code: str = "i") -> Ints:
    return array(code, [value]) * size if COMPILED else [value] * size


def resized(items: Ints, size: int) -> Ints:
    """A copy that is cut short, or ends in zeros."""
    whole: Ints = getattr(items, "base", items)  # Compiled code passes a view of the array.
    if size <= len(whole):
        return whole[:size]
    copy = filled(size)
    copy[: len(whole)] = whole
    return copy


def with_room(items: Ints, size: int) -> Ints:
    """The same items, in an array of more than `size`."""
    return items if size < len(items) else resized(items, 2 * size + 16)


def breathe() -> None:
    """Let a deadline strike, and other threads run."""


class Rows(NamedTuple):
    """Rows of different lengths: row n is `items[starts[n] : starts[n + 1]]`."""

    starts: Ints
    items: Ints


def rows(lists: Iterable[Iterable[int]]) -> Rows:
    tuples = list(map(tuple, lists))
    return Rows(ints(accumulate(map(len, tuples), initial=0)), ints(chain.from_iterable(tuples)))
