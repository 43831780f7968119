"""What a generated parser needs besides its own functions. It is copied into each: standard library only."""

import re
import sys
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from ll1.attributes.evaluation import Action, ActionFailure, Places, evaluate
from ll1.documents.json_text import NotJSON, json_text
from ll1.lexing.messages import MAX_EOFS, illegal_character, still_open, unexpected
from ll1.lexing.plugins.looks import core_of, is_sly_class
from ll1.lexing.plugins.ply_reading import PlyReading
from ll1.lexing.plugins.sly_reading import SlyReading
from ll1.lexing.plugins.snapshot import Snapshot
from ll1.positions import Lines
from ll1.trees.nodes import Node, Shape, build_tree


class ParseError(Exception):
    """A mistake in the source. `kind` is "lexical" or "syntax"; "action" if an attribute expression failed."""

    def __init__(self, kind: str, message: str, text: str, offset: int, found: str, expected: Iterable[str]) -> None:
        lines = Lines(text)
        self.kind = kind
        self.message = message
        self.offset = offset
        self.line, self.column = lines.place(offset)
        self.found = found
        self.expected = list(expected)
        self.excerpt = lines.excerpt(offset)
        super().__init__(kind, message, text, offset, found, self.expected)

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}: {self.message}"


class Token(NamedTuple):
    """`kind` is a terminal, or is empty for illegal text, whose `value` is then what the lexer said of it."""

    kind: str
    text: str
    start: int
    value: Any


class Reader:
    """The tokens, with one of look-ahead, and the productions applied so far: the leftmost derivation."""

    def __init__(self, text: str, tokens: Iterable[Token], terminals: Sequence[str]) -> None:
        """The last of the `terminals` is the end marker."""
        self.text = text
        self.tokens = [*tokens, Token(terminals[-1], "", len(text), None)]
        self.position = 0
        self.lookahead = self.tokens[0].kind
        self.derivation: list[int] = []
        self._terminals = terminals
        # All that was looked for since the last match is exactly what could have come here.
        self._sought: list[Collection[str]] = []

    def sees(self, *director: str) -> bool:
        """Whether the look-ahead is one of these terminals."""
        self._sought.append(director)
        return self.lookahead in director

    def choose(self, table: Mapping[str, Any], otherwise: Any = None) -> Any:
        """The look-ahead's entry in a table of alternatives."""
        self._sought.append(table)
        return table.get(self.lookahead) or otherwise or self.fail()

    def apply(self, production: int) -> None:
        self.derivation.append(production)

    def match(self, terminal: str) -> None:
        """Consume the look-ahead, which must be this terminal."""
        if not self.sees(terminal):
            self.fail()
        self._sought.clear()
        self.position = min(self.position + 1, len(self.tokens) - 1)
        self.lookahead = self.tokens[self.position].kind

    def loop(self, function: Any) -> None:
        """Run rules that end in each other. Each returns the next, so a long list needs no stack."""
        while function:
            function = function(self)

    def fail(self) -> NoReturn:
        kind, text, start, value = self.tokens[self.position]
        sought = {terminal for terminals in self._sought for terminal in terminals}
        expected = [terminal for terminal in self._terminals if terminal in sought]
        if not kind:
            raise ParseError("lexical", value or illegal_character(text), self.text, start, text, expected)
        message = unexpected(kind, text, expected, self._terminals[-1])
        if kind == self._terminals[-1]:
            message += still_open((token[:3] for token in reversed(self.tokens)), self._terminals, Lines(self.text))
        raise ParseError("syntax", message, self.text, start, kind, expected)

    def read_all(self, start: Callable[["Reader"], Any], eof: str | None = None) -> list[int]:
        """Parse the start symbol, then check the end of input. Where that lacks the terminal `eof`, it is supplied."""
        for _ in range(MAX_EOFS):
            try:
                return self._read_once(start)
            except ParseError as error:
                if error.found != self._terminals[-1] or eof not in error.expected:
                    raise
            self.tokens.insert(-1, Token(str(eof), "", len(self.text), ""))
        return self._read_once(start)

    def _read_once(self, start: Callable[["Reader"], Any]) -> list[int]:
        self.position, self.lookahead, self.derivation, self._sought = 0, self.tokens[0].kind, [], []
        try:
            self.loop(start)
        except RecursionError:
            kind, _, offset, _ = self.tokens[self.position]
            message = "The source is nested too deeply for Python's stack."
            raise ParseError("syntax", message, self.text, offset, kind, ()) from None
        self.match(self._terminals[-1])
        return self.derivation


def scan(text: str, literals: Mapping[str, str], patterns: Sequence[tuple[str, str | None]]) -> Iterator[Token]:
    """The longest match wins, then a literal, then the earlier pattern. One without a kind is skipped."""
    any_literal = "|".join(map(re.escape, sorted(literals, key=len, reverse=True)))
    rules = [(re.compile(regex), kind) for regex, kind in [(any_literal, ""), *patterns]]
    start = 0
    while start < len(text):
        end, found = start, None
        for regex, kind in rules:
            if (match := regex.match(text, start)) and match.end() > end:
                end, found = match.end(), literals[match[0]] if kind == "" else kind
        if end == start:
            yield Token("", text[start], start, None)
            return
        if found:
            yield Token(found, text[start:end], start, text[start:end])
        start = end


def scan_with(
    lexer: Any, text: str, spellings: Mapping[str, str], end_marker: str, discard: Collection[str] = ()
) -> Iterator[Token]:
    """A PLY or SLY lexer's tokens. Each is the terminal named like its type, else like its text."""
    snapshot, core = Snapshot([lexer]), core_of(lexer)
    try:
        tokens = (SlyReading if is_sly_class(type(core)) else PlyReading)(lexer, core, text, 0).run()
    finally:
        snapshot.restore()
    tokens.drop(discard)
    for index, (kind, value, start) in enumerate(zip(tokens.types, tokens.values, tokens.starts, strict=True)):
        piece = text[start : tokens.ends[index]]
        if kind is None:
            yield Token("", piece[:1], start, value)
            return
        # A token that the grammar does not know must not pass for illegal text or the end of input.
        foreign = f"'{kind}'" if kind in ("", end_marker) else str(kind)
        yield Token(spellings.get(kind) or spellings.get(tokens.spelling(index, text)) or foreign, piece, start, value)


def tree_of(reader: Reader, shape: Shape, derivation: list[int]) -> Node:
    leaves: Iterator[Node] = (
        {"symbol": kind, "text": text, "start": start, "end": start + len(text)}
        for kind, text, start, _ in reader.tokens[:-1]
    )
    return build_tree(shape, derivation, leaves)


def value_of(
    reader: Reader, shape: Shape, derivation: list[int], actions: Mapping[int, Action], rules: Mapping[int, str]
) -> Any:
    starts, ends = [t.start for t in reader.tokens], [t.start + len(t.text) for t in reader.tokens]
    places = Places(starts, ends, cache(lambda: Lines(reader.text)))
    try:
        return evaluate(shape, actions, derivation, [token.value for token in reader.tokens], places)
    except ActionFailure as failure:
        kind, _, offset, _ = reader.tokens[failure.token]
        message = f"The expression of {rules[failure.production]} failed: {failure.reason}."
        raise ParseError("action", message, reader.text, offset, kind, ()) from None


def run_script(parse_text: Callable[[str], Any]) -> int:
    """Parse the file named on the command line, or standard input, and print the result as JSON."""
    name = sys.argv[1] if len(sys.argv) > 1 else "-"
    if name in ("-h", "--help"):
        print(f"usage: {sys.argv[0]} [FILE]\nParses a UTF-8 or UTF-16 file, or standard input, and prints JSON.")
        return 0
    try:
        data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        sys.stdout.buffer.write(json_text(parse_text(text)).encode() + b"\n")
    except ParseError as error:
        print(f"{name}:{error.line}:{error.column}: {error.message}\n{error.excerpt}", file=sys.stderr)
        return 1
    except (OSError, UnicodeError, NotJSON) as error:
        print(f"{name}: {error}", file=sys.stderr)
        return 2
    return 0
