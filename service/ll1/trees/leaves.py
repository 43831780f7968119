"""The leaves of a tree: the tokens, and the error nodes of a recovery."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Literal, NamedTuple

from ll1.core.arrays import Ints, ints
from ll1.lexing.tokens import Tokens

Fault = Literal["skipped", "missing"]
# What the leaves of one code are: their symbol, and what is wrong with them.
LeafKind = tuple[str, Fault | None]


class Mend(NamedTuple):
    """Tokens `start` to `end` are skipped; or a terminal is missing before token `start`."""

    error: Fault
    symbol: str
    start: int
    end: int


class Leaves(NamedTuple):
    """Column by column. A leaf's text is a stretch of `text`, which for a source is the one that its offsets give."""

    codes: Ints
    starts: Ints
    ends: Ints
    text: str
    text_starts: Ints
    text_ends: Ints


def leaves_of(tokens: Tokens, mends: Sequence[Mend]) -> tuple[Leaves, tuple[LeafKind, ...]]:
    """In the order of the source; and the kind of each code."""
    kinds: list[LeafKind] = [(name, None) for name in tokens.kinds.names]
    codes, starts, ends = tokens.kinds.codes, tokens.starts, tokens.ends
    if mends:
        faults = dict.fromkeys((mend.symbol, mend.error) for mend in mends)
        code_of = {fault: code for code, fault in enumerate(faults, len(kinds))}
        kinds += faults
        codes = _mended(codes, mends, [code_of[mend.symbol, mend.error] for mend in mends])
        starts = _mended(starts, mends, [tokens.offset(mend.start) for mend in mends])
        ends = _mended(ends, mends, [ends[m.end - 1] if m.end > m.start else tokens.offset(m.start) for m in mends])
    if tokens.source is not None:
        return Leaves(codes, starts, ends, tokens.source, starts, ends), tuple(kinds)
    # Offsets count tokens, so each leaf's text is that of some tokens, with spaces between them.
    places = list(accumulate((len(text) + 1 for text in tokens.texts), initial=0))
    text_starts, text_ends = ints(places[at] for at in starts), ints(max(places[at] - 1, 0) for at in ends)
    return Leaves(codes, starts, ends, " ".join(tokens.texts), text_starts, text_ends), tuple(kinds)


def _mended(column: Ints, mends: Sequence[Mend], entries: list[int]) -> Ints:
    mended, done = ints([]), 0
    for mend, entry in zip(mends, entries, strict=True):
        mended += column[done : mend.start]
        mended.append(entry)
        done = mend.end
    mended += column[done:]
    return mended
