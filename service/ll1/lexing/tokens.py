"""Tokens, and errors at tokens."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from ll1.errors import Notice
from ll1.grammar.model import Grammar, spelling
from ll1.lexing.messages import illegal_character, unexpected
from ll1.positions import EXCERPT_REACH, Lines, caret_under

# The kind of a stretch of text that is no token. No terminal has this name.
ILLEGAL = ""

Spans = tuple[Sequence[int], Sequence[int]]


@dataclass(frozen=True, slots=True)
class Token:
    """A token of a source. Offsets count code points from 0, `end` excluded; lines and columns count from 1."""

    type: str
    text: str
    start: int
    end: int
    line: int
    column: int


@dataclass(frozen=True, slots=True)
class SourceError:
    """A mistake in the source: what was `found` there, and the terminals that could have come instead."""

    kind: Literal["lexical", "syntax"]
    message: str
    offset: int
    line: int
    column: int
    found: str
    expected: tuple[str, ...]
    excerpt: str


class Tokens:
    """All the tokens of one input, column by column: a million of them are a few lists, not a million objects.

    `spans` gives the starts and the ends; it is called only if they are needed, which for a verdict they are not.
    `source` is None for tokens that were given as such.
    """

    def __init__(self, source: str | None, kinds: list[str], texts: list[str], spans: Callable[[], Spans]) -> None:
        self.source = source
        self.kinds = kinds
        self.texts = texts
        self.values: Sequence[object] = texts
        # What a plugin said of the illegal text at an offset.
        self.complaints: dict[int, str] = {}
        # Whether the lexer stopped before the end, having met too many errors.
        self.cut_short = False
        self.warnings: Sequence[Notice] = ()
        self._spans = spans

    @classmethod
    def cut(cls, source: str, kinds: list[str], starts: list[int], ends: list[int]) -> "Tokens":
        return cls(
            source, kinds, [source[start:end] for start, end in zip(starts, ends, strict=True)], lambda: (starts, ends)
        )

    @classmethod
    def given(cls, pairs: Iterable[tuple[str, str]], grammar: Grammar) -> "Tokens":
        """Tokens from (type, text) pairs. Offsets count tokens."""
        pairs = list(pairs)
        terminals = Terminals(grammar)
        kinds = [terminals.named(kind) or terminals.foreign(kind) for kind, _ in pairs]
        return cls(None, kinds, [text for _, text in pairs], lambda: (range(len(pairs)), range(1, len(pairs) + 1)))

    @cached_property
    def spans(self) -> Spans:
        return self._spans()

    @cached_property
    def _lines(self) -> Lines:
        return Lines(self.source or "")

    def offset(self, index: int) -> int:
        """Where a token starts; after the last, the length of the input."""
        if index < len(self.kinds):
            return self.spans[0][index]
        return index if self.source is None else len(self.source)

    def place(self, offset: int) -> tuple[int, int]:
        return self._lines.place(offset)

    def with_last(self, kind: str) -> "Tokens":
        """These tokens, then one that has no text."""
        end = self.offset(len(self.kinds))
        spans = [*self.spans[0], end], [*self.spans[1], end]
        longer = copy(self)
        longer.kinds, longer.texts, longer.values = [*self.kinds, kind], [*self.texts, ""], [*self.values, ""]
        longer.spans = spans
        return longer

    def shown_kinds(self) -> list[str]:
        """The kinds, for a trace: illegal text shows as its first character."""
        return [kind or text[:1] for kind, text in zip(self.kinds, self.texts, strict=True)]

    def records(self) -> Iterator[dict[str, Any]]:
        """The fields of each `Token`."""
        for kind, text, start, end in zip(self.kinds, self.texts, *self.spans, strict=True):
            if kind != ILLEGAL:
                line, column = self._lines.place(start)
                yield {"type": kind, "text": text, "start": start, "end": end, "line": line, "column": column}

    def error_at(self, index: int, expected: tuple[str, ...] = (), end_marker: str = "") -> SourceError:
        """The error of meeting token `index`, or the end of input."""
        offset = self.offset(index)
        found, text = (self.kinds[index], self.texts[index]) if index < len(self.kinds) else (end_marker, "")
        if self.source is None:
            before = "".join(f"{text} " for text in self.texts[max(0, index - EXCERPT_REACH) : index])
            excerpt = caret_under(before, " ".join(self.texts[index : index + EXCERPT_REACH]))
        else:
            excerpt = self._lines.excerpt(offset)
        if found == ILLEGAL:
            message = self.complaints.get(offset) or illegal_character(text[:1])
            return SourceError("lexical", message, offset, *self.place(offset), text[:1], expected, excerpt)
        message = unexpected(found, text, expected, end_marker)
        return SourceError("syntax", message, offset, *self.place(offset), found, expected, excerpt)


class Terminals:
    """Finds a grammar's terminals from the names and texts that lexers give."""

    def __init__(self, grammar: Grammar | None) -> None:
        terminals = grammar.terminals if grammar else ()
        self.by_spelling = {spelling(terminal): terminal for terminal in terminals}
        self._by_name = self.by_spelling | {terminal: terminal for terminal in terminals}
        if grammar:
            self.by_spelling = {**grammar.aliases, **self.by_spelling}
            self.by_spelling.pop(spelling(grammar.eof or ""), None)
        self._reserved = {ILLEGAL, grammar.end_marker} if grammar else {ILLEGAL}

    def named(self, name: str) -> str | None:
        return self._by_name.get(name)

    def foreign(self, name: str) -> str:
        """A kind for a token that the grammar does not know, which must not pass for the end of input."""
        return f"'{name}'" if name in self._reserved else name
