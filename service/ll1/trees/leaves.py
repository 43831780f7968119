"""The leaves of a tree: the tokens, and the error nodes of a recovery."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Literal, NamedTuple

from ll1.lexing.tokens import Tokens
from ll1.trees.nodes import Node


class Mend(NamedTuple):
    """Tokens `start` to `end` are skipped; or a terminal is missing before token `start`."""

    error: Literal["skipped", "missing"]
    symbol: str
    start: int
    end: int


def leaves(tokens: Tokens, mends: Iterable[Mend], lines: bool) -> Iterator[Node]:
    """In the order of the source."""
    for leaf in _mended(tokens, mends):
        if lines:
            leaf["line"], leaf["column"] = tokens.place(leaf["start"])
        yield leaf


def _mended(tokens: Tokens, mends: Iterable[Mend]) -> Iterator[Node]:
    plain: Iterator[Node] = (
        {"symbol": kind, "text": text, "start": start, "end": end}
        for kind, text, start, end in zip(tokens.kinds, tokens.texts, *tokens.spans, strict=True)
    )
    done = 0
    for mend in mends:
        yield from islice(plain, mend.start - done)
        skipped = list(islice(plain, mend.end - mend.start))
        done = mend.end
        start = tokens.offset(mend.start)
        end = skipped[-1]["end"] if skipped else start
        text = " ".join(leaf["text"] for leaf in skipped) if tokens.source is None else tokens.source[start:end]
        yield {"symbol": mend.symbol, "text": text, "start": start, "end": end, "error": mend.error}
    yield from plain
