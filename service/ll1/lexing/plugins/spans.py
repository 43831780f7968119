"""Where a plugin's tokens are in the source. What a lexer says of that is checked, and mended if it is wrong.

Generated parsers carry this code: standard library only.
"""

import re
from bisect import bisect_left
from collections.abc import Collection
from contextlib import suppress
from itertools import compress, islice
from operator import gt, length_hint, not_, sub
from typing import Any

# What stands for an end that was not measured, one in another text, and one in a text that `t_eof` supplied.
UNMEASURED = -1
ELSEWHERE = -2
SUPPLIED = -3

# How far a token is looked for, which keeps the search linear.
SEARCH_REACH = 2_000
ORIGIN_SAMPLE = 100

SPACES = re.compile(r"\s*")
NON_SPACES = re.compile(r"\S*")


class Columns:
    """Tokens, column by column. Illegal text has the type None, and as its value what the lexer said of it."""

    def __init__(self) -> None:
        self.types: list[Any] = []
        self.values: list[Any] = []
        self.starts: list[Any] = []
        self.ends: list[int] = []

    def last_end(self) -> int:
        return self.ends[-1] if self.ends else 0

    def spelling(self, index: int, text: str) -> str:
        """A token's text. One that has none, such as `t_eof` supplies, is spelt as its value."""
        value = self.values[index]
        return text[self.starts[index] : self.ends[index]] or (value if isinstance(value, str) else "")

    def drop(self, types: Collection[str]) -> None:
        if types:
            kept = list(map(not_, map(set(types).__contains__, self.types)))
            for column in (self.types, self.values, self.starts, self.ends):
                column[:] = compress(column, kept)

    def are_in_order(self, text: str) -> bool:
        """Sorting what is sorted is the quickest way to compare neighbours."""
        bounds = [0] * (2 * len(self.starts) + 1) + [len(text)]
        bounds[1:-1:2], bounds[2:-1:2] = self.starts, self.ends
        with suppress(TypeError):
            return bounds == sorted(bounds)
        return False


def place_tokens(tokens: Columns, text: str) -> int:
    """Give each token a span in the text, in order. The result is how many have a value that is nowhere to be found."""
    starts = [start if isinstance(start, int) else UNMEASURED for start in tokens.starts]
    if set(tokens.ends) == {UNMEASURED}:
        return place_by_values(tokens, count_from_zero(starts, tokens.values, text), text)
    tokens.starts = starts
    place_between_measured(tokens, text)
    return 0


def widen_joined(tokens: Columns, text: str) -> None:
    """A wrapper that joins tokens makes the value longer than what was measured."""
    with suppress(TypeError):
        if not any(map(gt, map(length_hint, tokens.values), map(sub, tokens.ends, tokens.starts))):
            return
    for index, (value, start, end) in enumerate(zip(tokens.values, tokens.starts, tokens.ends, strict=True)):
        if type(value) is str and end > 0 and type(start) is int and len(value) > end - start:
            tokens.ends[index] = start + len(value) if text.startswith(value, start) else end


def place_between_measured(tokens: Columns, text: str) -> None:
    """A measured span holds if it follows the last, or repeats it. Other tokens are looked for between those."""
    starts, ends = tokens.starts, tokens.ends
    held: list[int] = []
    for index, (start, end) in enumerate(zip(starts, ends, strict=True)):
        if held and starts[held[-1]] < start < ends[held[-1]] <= end:
            ends[held[-1]] = start  # A wrapper has split one token in two.
        last_start, last_end = (starts[held[-1]], ends[held[-1]]) if held else (0, 0)
        if last_end <= start <= min(end, len(text)) or (start, end) == (last_start, last_end):
            held.append(index)
            ends[index] = min(end, len(text))
    for before, after in zip([-1, *held], [*held, len(starts)], strict=True):
        floor, ceiling = ends[before] if before >= 0 else 0, starts[after] if after < len(starts) else len(text)
        for index in range(before + 1, after):
            claim, word = starts[index], tokens.values[index]
            if ends[index] == SUPPLIED:
                claim, word = max(floor, ceiling), ""
            empty = (claim, claim) if floor <= claim <= ceiling and ends[index] != ELSEWHERE else (floor, floor)
            span = isinstance(word, str) and (
                span_at(text, word, claim, floor, ceiling) or span_near(text, word, floor, ceiling)
            )
            starts[index], ends[index] = span or empty
            floor = ends[index]


def count_from_zero(starts: list[int], values: list[Any], text: str) -> list[int]:
    """Some lexers count their positions from 1."""
    sample = [(value, start) for value, start in islice(zip(values, starts, strict=True), ORIGIN_SAMPLE) if start >= 0]
    hits = [sum(text.startswith(str(value), start - origin) for value, start in sample) for origin in (0, 1)]
    return [start - 1 for start in starts] if hits[1] > hits[0] else starts


def place_by_values(tokens: Columns, claims: list[int], text: str) -> int:
    """For a lexer that gives no ends. The starts that it claims may be missing, or may be columns."""
    with suppress(TypeError):
        tokens.starts = claims
        tokens.ends = [claim + len(value) for claim, value in zip(claims, tokens.values, strict=True)]
        if all(map(text.startswith, tokens.values, claims)) and tokens.are_in_order(text):
            return 0
    tokens.starts, tokens.ends = [], []
    floor = lost = 0
    for value, claim, following in zip(tokens.values, claims, [*claims[1:], len(text)], strict=True):
        span = span_of_value(text, value, claim, floor, following if following >= claim else len(text))
        lost += span is None
        start, floor = span or (floor, floor)
        tokens.starts.append(start)
        tokens.ends.append(floor)
    return lost


def span_of_value(text: str, value: Any, claim: int, floor: int, following: int) -> tuple[int, int] | None:
    word, is_claimed = "" if value is None else str(value), floor <= claim <= len(text)
    if not word:
        return (claim, claim) if is_claimed else (floor, floor)
    if isinstance(value, str):
        for start in (claim, end_of(SPACES, text, floor)):
            if span := span_at(text, word, start, floor, len(text)):
                return span
    if not is_claimed:
        return span_near(text, word, floor, len(text))
    # The value was made from the text, as a number is, or a string less its quotes.
    _, end = span_near(text, word, claim, following) or (claim, claim)
    return claim, end_of(NON_SPACES, text, end, following)


def span_at(text: str, word: str, start: int, floor: int, ceiling: int) -> tuple[int, int] | None:
    return (start, start + len(word)) if word and start >= floor and text.startswith(word, start, ceiling) else None


def span_near(text: str, word: str, floor: int, ceiling: int) -> tuple[int, int] | None:
    start = text.find(word, floor, min(ceiling, floor + SEARCH_REACH + len(word)))
    return span_at(text, word, start, floor, ceiling)


def end_of(run: re.Pattern[str], text: str, start: int, ceiling: int | None = None) -> int:
    match = run.match(text, start, len(text) if ceiling is None else ceiling)
    return match.end() if match else start


def take_back(tokens: Columns, text: str, source: str) -> bool:
    """Turn offsets in the text that a wrapper made into those of the source. The result is whether that is exact.

    It is if the wrapper only changed letters in place, turned CRLF into LF, or changed the white space at the end.
    """
    if text is source:
        return True
    dropped = [] if "\r" in text else [match.start() - n for n, match in enumerate(re.finditer("\r\n", source))]
    unix = source.replace("\r\n", "\n") if dropped else source
    if len(text) == len(unix) or text.rstrip() == unix.rstrip() or text.startswith(unix):
        tokens.starts = [min(start + bisect_left(dropped, start), len(source)) for start in tokens.starts]
        tokens.ends = [min(end + bisect_left(dropped, end), len(source)) for end in tokens.ends]
        return len(text) == len(unix) or text.rstrip() == unix.rstrip()
    words = Columns()
    words.values = [text[start:end] for start, end in zip(tokens.starts, tokens.ends, strict=True)]
    place_by_values(words, [UNMEASURED] * len(words.values), source)
    tokens.starts, tokens.ends = words.starts, words.ends
    return False
