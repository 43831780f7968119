"""Where Lark could cut a source otherwise: it may ask the parser what can come next, and puts priority above length.

Each warning has a text that shows it. The texts are found by trying short ones, so an overlap can be missed.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product
from string import printable
from typing import NamedTuple

from ll1.notation.lark.terminals import Regex
from ll1.notation.source import Source
from ll1.notation.widths import PATTERN_ERRORS
from ll1.positions import quote
from ll1.quiet import quietly

_SAMPLES = ("a", "A", "1", "ab", "a1", "Ab", "12", "1.5", '"a"', "'a'")
_MAX_TEXT = 12
_MAX_TRIALS = 200_000


class Entry(NamedTuple):
    """A terminal that the lexer looks for."""

    name: str
    offset: int
    regex: Regex
    priority: int = 0
    is_ignored: bool = False


def warn_of_overlaps(source: Source, entries: list[Entry]) -> None:
    """The entries are in the order in which they win a tie."""
    strings = [entry.regex.string for entry in entries if entry.regex.string and entry.regex.most < _MAX_TEXT]
    texts = dict.fromkeys([*_SAMPLES, *printable, *strings, *map("".join, product(strings, "a1"))])
    compiled = list(_compiled(entries))
    matches = {
        text: [(entry, match.end()) for entry, pattern in compiled if (match := pattern.match(text))]
        for text in islice(texts, _MAX_TRIALS // (len(compiled) + 1))
    }
    tokens = {text for text, found in matches.items() if any(end == len(text) for _, end in found)}
    told = set()
    for text, found in matches.items():
        winner = next((entry for entry, end in found if end == len(text)), None)
        for loser, end in found:
            if winner and loser is not winner and (winner.name, loser.name) not in told:
                goes_on = text[end:] in tokens and not text[0].isalpha()
                if doubt := _doubt(winner, loser, is_tie=end == len(text), goes_on=goes_on):
                    told.add((winner.name, loser.name))
                    source.warn(loser.offset, doubt[0], f"{quote(text)} is always {winner.name} here. {doubt[1]}")


def _doubt(winner: Entry, loser: Entry, *, is_tie: bool, goes_on: bool) -> tuple[str, str] | None:
    """The code and the words of a warning. `goes_on` is whether a token could follow a sign that the loser matches."""
    if winner.is_ignored and loser.is_ignored:
        return None
    if loser.priority > winner.priority:
        return "token-priority", f"The longest match wins, where Lark may take {loser.name} first, for its priority."
    is_keyword = winner.regex.string and not loser.regex.string
    if is_tie and not is_keyword:
        return "contextual-lexer", f"Lark may take it for {loser.name}, where the rules expect that."
    if goes_on and loser.regex.string and not winner.regex.string:
        return "contextual-lexer", f"Lark may take {quote(loser.regex.string)} first, where the rules expect that."
    return None


def _compiled(entries: list[Entry]) -> Iterator[tuple[Entry, re.Pattern[str]]]:
    for entry in entries:
        # The lexer says what is wrong with a pattern.
        with suppress(*PATTERN_ERRORS):
            with quietly():
                pattern = re.compile(entry.regex.pattern)
            yield entry, pattern
