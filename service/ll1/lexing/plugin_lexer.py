"""Runs a plugin's lexer, taking positions from offsets and turning each of its failures into a lexical error."""

from bisect import bisect_left
from collections.abc import Callable
from functools import partial
from typing import Any

from ll1.errors import LexerError, Notice
from ll1.grammar.model import Grammar
from ll1.lexing.isolation import LexerSource, ply_core
from ll1.lexing.positions import illegal_character
from ll1.lexing.tokens import ILLEGAL, Terminals, Tokens

# PLY copies the rest of the source for each illegal character, so a long stretch of them ends the run.
MAX_ILLEGAL_STRETCH = 200
MAX_COMPLAINT = 200


class PluginLexer:
    """A plugin's lexer for one grammar. A token is the terminal named like its type, else like its text."""

    def __init__(self, source: LexerSource, grammar: Grammar | None) -> None:
        self._source = source
        self._terminals = Terminals(grammar)
        self.warnings: list[Notice] = []

    def scan(self, source: str, max_errors: int) -> Tokens:
        """The tokens of a source. It stops after one error more than `max_errors`."""
        try:
            with self._source.fresh() as lexer:
                run = _Run(lexer, source, max_errors)
                run.read()
        except MemoryError:
            raise
        except Exception as error:
            raise LexerError(f"The lexer could not start: {_complaint(error)}") from error
        tokens = Tokens.cut(source, run.types, run.starts, run.ends)
        terminals = self._terminals
        named = {kind: terminals.named(str(kind)) for kind in set(run.types)}
        foreign = {kind: terminals.foreign(str(kind)) for kind in named}
        spelt = terminals.by_spelling.get
        tokens.kinds = [
            named[kind] or spelt(text) or foreign[kind] for kind, text in zip(run.types, tokens.texts, strict=True)
        ]
        tokens.values, tokens.complaints = run.values, run.complaints
        tokens.cut_short = len(run.illegal) > max_errors
        for start, end in run.illegal:
            index = bisect_left(run.starts, start)
            tokens.kinds.insert(index, ILLEGAL)
            tokens.texts.insert(index, source[start:end])
            run.values.insert(index, None)
            run.starts.insert(index, start)
            run.ends.insert(index, end)
        return tokens


class _Stop(BaseException):
    """Ends a run from inside a rule, past any handler of the plugin's."""


class _Run:
    def __init__(self, lexer: Any, source: str, max_errors: int) -> None:
        self.types: list[Any] = []
        self.values: list[object] = []
        self.starts: list[int] = []
        self.ends: list[int] = []
        self.illegal: list[tuple[int, int]] = []
        self.complaints: dict[int, str] = {}
        self._lexer = lexer
        self._source = source
        self._max_errors = max_errors
        self._core = core = ply_core(lexer)
        if core:
            core.lexstateerrorf = {s: partial(self._on_error, core.lexstateerrorf.get(s)) for s in core.lexstatere}
            core.begin(core.lexstate)
            if core is not lexer:
                core.token = partial(_stamp_end, core, core.token)

    def read(self) -> None:
        try:
            if self._attempt(partial(self._lexer.input, self._source)):
                while not self._attempt(self._read_plain if self._core is self._lexer else self._read_wrapped):
                    pass
        except _Stop:
            pass

    def _read_plain(self) -> None:
        lexer, types, values, starts, ends = self._lexer, self.types, self.values, self.starts, self.ends
        for token in iter(lexer.token, None):
            types.append(token.type)
            values.append(token.value)
            starts.append(token.lexpos)
            ends.append(lexer.lexpos)

    def _read_wrapped(self) -> None:
        """A wrapper may read ahead, and may make up tokens that have no place or no text."""
        for token in iter(self._lexer.token, None):
            kind, value, start = token.type, getattr(token, "value", None), getattr(token, "lexpos", None)
            if not isinstance(start, int) or not (self.starts[-1] if self.starts else 0) <= start <= len(self._source):
                start = self._last_end()
            spelt = value if isinstance(value, str) and self._source.startswith(value, start) else ""
            self.types.append(kind)
            self.values.append(value)
            self.starts.append(start)
            self.ends.append(max(start, getattr(token, "ll1_end", start + len(spelt))))

    def _attempt(self, work: Callable[[], object]) -> bool:
        """Do the work. If the lexer raises, note an error where it was, and move it past that."""
        try:
            work()
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            start = self._last_end()
            match = getattr(self._core, "lexmatch", None)
            if not match or match.start() < start:
                start = len(self._source) - len(self._source[start:].lstrip())
                self._note(start, len(self._source), _complaint(error))
                raise _Stop from None
            start = match.start()
            self._core.lexpos = max(self._core.lexpos, match.end())
            self._note(start, match.end(), _complaint(error))
            return False
        return True

    def _on_error(self, handler: Callable[[Any], Any] | None, token: Any) -> Any:
        """Stands in for `t_error`, which may make a token of the text. Anything else is an error."""
        core, start, complaint = self._core, token.lexpos, None
        try:
            if handler and (made := handler(token)) and made.type != "error" and core.lexpos > start:
                return made
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            complaint = f"{illegal_character(self._source[start])} {_complaint(error)}"
        core.lexpos = max(core.lexpos, start + 1)
        self._note(start, core.lexpos, complaint)
        return None

    def _note(self, start: int, end: int, complaint: str | None) -> None:
        if self.illegal and self.illegal[-1][1] == start:
            start = self.illegal.pop()[0]
        elif complaint:
            self.complaints[start] = complaint
        too_long = end - start > MAX_ILLEGAL_STRETCH
        self.illegal.append((start, len(self._source) if too_long else min(end, len(self._source))))
        if too_long and end < len(self._source):
            said = self.complaints.get(start) or illegal_character(self._source[start])
            self.complaints[start] = f"{said} The lexer gave up here."
        if too_long or len(self.illegal) > self._max_errors:
            raise _Stop

    def _last_end(self) -> int:
        return max(self.ends[-1] if self.ends else 0, self.illegal[-1][1] if self.illegal else 0)


def _stamp_end(core: Any, next_token: Callable[[], Any]) -> Any:
    if token := next_token():
        token.ll1_end = core.lexpos
    return token


def _complaint(error: BaseException) -> str:
    return f"The lexer raised {type(error).__name__}: {str(error)[:MAX_COMPLAINT]}".removesuffix(": ")
