"""Sets of characters, as sorted ranges of code points. Each range holds its start, and not its end."""

import sys
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import pairwise

Ranges = tuple[tuple[int, int], ...]

# The end of the source counts as one more character, which no other set holds.
END = sys.maxunicode + 1
ALL: Ranges = ((0, END),)
END_OF_SOURCE: Ranges = ((END, END + 1),)


def span(first: str, last: str) -> Ranges:
    return ((ord(first), ord(last) + 1),)


def union(*sets: Iterable[tuple[int, int]]) -> Ranges:
    merged: list[tuple[int, int]] = []
    for start, end in sorted(each for ranges in sets for each in ranges):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return tuple(merged)


def difference(kept: Ranges, removed: Ranges) -> Ranges:
    return _gaps(union(_gaps(kept), removed))


def _gaps(ranges: Ranges) -> Ranges:
    bounds = [0, *(bound for each in ranges for bound in each), END + 1]
    return tuple((start, end) for start, end in zip(bounds[::2], bounds[1::2], strict=True) if start < end)


def classes_of(sets: list[Ranges]) -> tuple[dict[int, Ranges], dict[Ranges, int]]:
    """The classes of characters that the sets do not tell apart, by the mask of their sets; and each set's bit."""
    masks = {ranges: 1 << number for number, ranges in enumerate(dict.fromkeys(sets))}
    flips: dict[int, int] = defaultdict(int)
    for ranges, mask in masks.items():
        for start, end in ranges:
            flips[start] ^= mask
            flips[end] ^= mask
    letters: dict[int, list[tuple[int, int]]] = defaultdict(list)
    signature = 0
    for start, end in pairwise(sorted(flips)):
        signature ^= flips[start]
        letters[signature].append((start, end))
    return {signature: tuple(ranges) for signature, ranges in letters.items() if signature}, masks


@lru_cache(maxsize=1024)
def in_both_cases(ranges: Ranges) -> Ranges:
    starts = [start for start, _ in ranges]

    def holds(code: int) -> bool:
        return bool(index := bisect_right(starts, code)) and code < ranges[index - 1][1]

    return union(ranges, ((other, other + 1) for code, other in _case_pairs() if holds(code)))


@cache
def _case_pairs() -> list[tuple[int, int]]:
    # Only the first two planes have cased letters.
    return [(code, ord(other)) for code in range(0x20000) for other in _other_cases(chr(code))]


def _other_cases(character: str) -> Iterator[str]:
    return (other for other in (character.lower(), character.upper()) if other != character and len(other) == 1)


@lru_cache(maxsize=256)
def with_property(name: str) -> Ranges | None:
    """The characters of a Unicode property, such as `Lu`, `Script=Greek` or `InBasic_Latin`; None if it is unknown."""
    import regex  # Few grammars need it, and it is slow to load.

    try:
        runs = regex.compile(rf"\p{{{name}}}+")
    except regex.error:
        return None
    return tuple(run.span() for run in runs.finditer(_every_character()))


@cache
def _every_character() -> str:
    return "".join("".join(map(chr, range(start, start + 0x1000))) for start in range(0, END, 0x1000))
