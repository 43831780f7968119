"""Tokens, and errors at tokens."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from ll1.core.arrays import Ints, ints
from ll1.core.columns import coded
from ll1.errors import Notice
from ll1.grammar.model import Grammar, spelling
from ll1.lexing.messages import illegal_character, still_open, unexpected
from ll1.positions import EXCERPT_REACH, Lines, caret_under

# The kind of a stretch of text that is no token. No terminal has this name.
ILLEGAL = ""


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


class Kinds(Sequence[str]):
    """The kinds of some tokens, as the drivers read them: each is a code, which is its place in `names`."""

    def __init__(self, codes: Ints, names: tuple[str, ...]) -> None:
        self.codes = codes
        self.names = names

    @classmethod
    def of(cls, kinds: Sequence[str]) -> "Kinds":
        codes, names = coded(list(kinds))
        return cls(codes, tuple(names))

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, index: int) -> str:  # type: ignore[override]
        return self.names[self.codes[index]]

    def __iter__(self) -> Iterator[str]:
        return map(self.names.__getitem__, self.codes)


class Tokens:
    """All the tokens of one input, column by column: a million of them are a few arrays, not a million objects.

    `source` is None for tokens that were given as such. Those have their `texts` set, and offsets that count tokens.
    """

    def __init__(self, source: str | None, kinds: Kinds, starts: Ints, ends: Ints) -> None:
        self.source = source
        self.kinds = kinds
        self.starts = starts
        self.ends = ends
        # What a plugin said of the illegal text at an offset.
        self.complaints: dict[int, str] = {}
        # Whether the lexer stopped before the end, having met too many errors.
        self.cut_short = False
        self.warnings: Sequence[Notice] = ()

    @classmethod
    def cut(cls, source: str, kinds: Sequence[str], starts: Iterable[int], ends: Iterable[int]) -> "Tokens":
        return cls(source, Kinds.of(kinds), ints(starts), ints(ends))

    @classmethod
    def given(cls, pairs: Iterable[tuple[str, str]], grammar: Grammar) -> "Tokens":
        """Tokens from (type, text) pairs."""
        pairs = list(pairs)
        terminals = Terminals(grammar)
        kinds = Kinds.of([terminals.named(kind) or terminals.foreign(kind) for kind, _ in pairs])
        tokens = cls(None, kinds, ints(range(len(pairs))), ints(range(1, len(pairs) + 1)))
        tokens.texts = [text for _, text in pairs]
        return tokens

    @cached_property
    def texts(self) -> list[str]:
        source = self.source or ""
        return [source[start:end] for start, end in zip(self.starts, self.ends, strict=True)]

    @cached_property
    def values(self) -> Sequence[object]:
        """What attributes see. A plugin sets its own."""
        return self.texts

    def text(self, index: int) -> str:
        return self.texts[index] if self.source is None else self.source[self.starts[index] : self.ends[index]]

    @cached_property
    def lines(self) -> Lines:
        return Lines(self.source or "")

    def offset(self, index: int) -> int:
        """Where a token starts; after the last, the length of the input."""
        if index < len(self.kinds):
            return self.starts[index]
        return index if self.source is None else len(self.source)

    def place(self, offset: int) -> tuple[int, int]:
        return self.lines.place(offset)

    def with_last(self, kind: str) -> "Tokens":
        """These tokens, then one that has no text."""
        end = self.offset(len(self.kinds))
        longer = copy(self)
        longer.kinds, longer.texts, longer.values = Kinds.of([*self.kinds, kind]), [*self.texts, ""], [*self.values, ""]
        longer.starts, longer.ends = ints([*self.starts, end]), ints([*self.ends, end])
        return longer

    def shown_kinds(self) -> list[str]:
        """The kinds, for a trace: illegal text shows as its first character."""
        return [kind or text[:1] for kind, text in zip(self.kinds, self.texts, strict=True)]

    def records(self) -> Iterator[dict[str, Any]]:
        """The fields of each `Token`."""
        for kind, text, start, end in zip(self.kinds, self.texts, self.starts, self.ends, strict=True):
            if kind != ILLEGAL:
                line, column = self.lines.place(start)
                yield {"type": kind, "text": text, "start": start, "end": end, "line": line, "column": column}

    def error_at(self, index: int, expected: tuple[str, ...] = (), grammar: Grammar | None = None) -> SourceError:
        """The error of meeting token `index`, or the end of input."""
        offset, end_marker = self.offset(index), grammar.end_marker if grammar else ""
        found, text = (self.kinds[index], self.text(index)) if index < len(self.kinds) else (end_marker, "")
        if self.source is None:
            before = "".join(f"{text} " for text in self.texts[max(0, index - EXCERPT_REACH) : index])
            excerpt = caret_under(before, " ".join(self.texts[index : index + EXCERPT_REACH]))
        else:
            excerpt = self.lines.excerpt(offset)
        if found == ILLEGAL:
            message = self.complaints.get(offset) or illegal_character(text[:1])
            return SourceError("lexical", message, offset, *self.place(offset), text[:1], expected, excerpt)
        message = unexpected(found, text, expected, end_marker)
        if grammar and found == end_marker:
            backwards = ((self.kinds[at], self.text(at), self.starts[at]) for at in reversed(range(index)))
            message += still_open(backwards, grammar.terminals, self.lines)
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
