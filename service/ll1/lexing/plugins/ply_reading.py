"""A run of a PLY lexer, bare or wrapped. Generated parsers carry this code: standard library only.

The lexer is watched through a subclass, never through methods bound to it: those would be copied by `clone()`, and
make the clone act on the original. A clone finds that it is not the core, and does just what PLY does.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from ll1.lexing.messages import illegal_character
from ll1.lexing.plugins.faults import StopRun
from ll1.lexing.plugins.looks import core_of
from ll1.lexing.plugins.reading import Reading, try_error_rule
from ll1.lexing.plugins.spans import ELSEWHERE, SUPPLIED

MAX_EOF_TOKENS = 10_000


@cache
def watched_class(base: Any, is_wrapped: bool) -> type:
    """A wrapper may read ahead, so there each token takes its end along."""
    next_token = base.token

    def begin(lexer: Any, state: str) -> None:
        before = lexer.lexstate
        base.begin(lexer, state)
        lexer.ll1_reading.on_begin(lexer, before)

    def token(lexer: Any) -> Any:
        reading = lexer.ll1_reading
        if lexer is not reading.worker and not reading.adopts(lexer):
            return next_token(lexer)
        if made := next_token(lexer):
            try:
                reading.read_to = made.ll1_end = lexer.lexpos if lexer.lexdata is reading.text else reading.elsewhere
            except AttributeError:
                return made  # A token with slots is placed by its value.
        return made

    return type(base.__name__, (base,), {"begin": begin, "token": token} if is_wrapped else {"begin": begin})


class PlyReading(Reading):
    """`core` is the PLY lexer in `lexer`. If the lexer only makes one later, it is None until `watch` is called."""

    def __init__(self, lexer: Any, core: Any, source: str, max_errors: int) -> None:
        super().__init__(lexer, source, max_errors)
        self.core: Any = None
        # The lexer that gives the tokens, and the text that it had when it was first asked for one.
        self.worker: Any = None
        self.text = source
        self.read_to = 0
        # What stands for the end of a token in any other text.
        self.elsewhere = ELSEWHERE
        self._eof_calls = 0
        self._held: Any = None
        self._is_bare = core is not None and getattr(getattr(lexer, "token", None), "__self__", lexer) is core
        if core is not None:
            self.watch(core)

    def watch(self, core: Any) -> None:
        self.core = self._held = core
        core.ll1_reading, core.lexmatch = self, None
        core.__class__ = watched_class(core.__class__, not self._is_bare)
        self._guard(core)

    def adopts(self, lexer: Any) -> bool:
        """A wrapper may work on a clone. But if it then asks the original for the same text, it only looked ahead."""
        if self.worker is None or (lexer is self._held and lexer.lexdata is self.text):
            self.core = self.worker = lexer
            self.text = lexer.lexdata
            # A wrapper that feeds the source in pieces begins with a part of it.
            self.faults.text = self.source if self.source.startswith(self.text or "") else self.text
        return lexer is self.worker

    def _guard(self, lexer: Any) -> None:
        """PLY takes these rules from its tables at each change of state."""
        lexer.lexerrorf = partial(self._on_error, lexer.lexerrorf)
        lexer.lexeoff = lexer.lexeoff and partial(self._on_eof, lexer.lexeoff)

    def _start(self) -> None:
        super()._start()
        # A wrapper may build or clone a lexer for each text.
        if self.worker is None and (core := core_of(self.lexer)) is not None and hasattr(core, "lexdata"):
            self.core = self._held = core
            if not hasattr(core, "ll1_reading"):
                self.watch(core)
        if self._is_bare:
            self.adopts(self.core)

    def _read(self) -> None:
        if not self._is_bare:
            return super()._read()
        core, text = self.worker, self.text
        types, values, starts, ends = self.tokens.types, self.tokens.values, self.tokens.starts, self.tokens.ends
        next_token = core.token
        # Python 3.11 specialises a function that is seldom called only if its loop has this form.
        while True:
            if not (token := next_token()):
                break
            types.append(token.type)
            try:
                value, start = token.value, token.lexpos
            except AttributeError:
                value, start = getattr(token, "value", None), None  # A rule made this token itself.
            values.append(value)
            starts.append(start)
            ends.append(core.lexpos if core.lexdata is text else self.elsewhere)
        return None

    def _current_match(self) -> Any:
        """That of the rule that is running, or has raised. PLY keeps none for a string rule, and never clears it."""
        match = getattr(self.core, "lexmatch", None)
        done = max(self.tokens.last_end(), self.read_to, self.faults.last_end())
        return match if match and match.string is self.text and match.start() >= done else None

    def _pass_failed_match(self) -> tuple[int, int] | None:
        if not (match := self._current_match()):
            return None
        self.core.lexpos = max(self.core.lexpos, match.end())
        return match.start(), match.end()

    def on_begin(self, lexer: Any, before: str) -> None:
        self._guard(lexer)
        if lexer is not self.core or (lexer.lexdata is not self.text and self.worker):
            return
        if before == "INITIAL" != lexer.lexstate:
            match = self._current_match()
            self.faults.leave_initial_state(match.start() if match else lexer.lexpos)
        elif before != "INITIAL" == lexer.lexstate:
            self.faults.return_to_initial_state(lexer.lexpos)

    def _on_eof(self, rule: Callable[[Any], Any], token: Any) -> Any:
        if token.lexer is self.core:
            self.elsewhere = SUPPLIED if token.lexer.lexdata is self.text else self.elsewhere
            self._eof_calls += 1
            if self._eof_calls > MAX_EOF_TOKENS:
                end = len(self.faults.text)
                self.faults.note(end, end, "The lexer's t_eof never stops giving tokens.")
                raise StopRun
        return rule(token)

    def _on_error(self, rule: Callable[[Any], Any] | None, token: Any) -> Any:
        """Stands in for `t_error`, which may make a token of the text. Anything else is an error."""
        lexer, start = token.lexer, token.lexpos
        if lexer is not self.core or not self.adopts(lexer):
            return rule(token) if rule else None
        text, faults = lexer.lexdata, self.faults
        made, complaint = try_error_rule(rule, token)
        has_moved = lexer.lexpos > start
        if made and made.type != "error" and has_moved:
            return made
        lexer.lexpos = max(lexer.lexpos, start + 1)
        if text is not self.text:
            reached = max(self.tokens.last_end(), faults.last_end())
            place = len(faults.text) if self.elsewhere == SUPPLIED else reached
            faults.note(place, place, complaint or illegal_character(text[start]))
        elif has_moved and not complaint and rule != lexer.lexstateerrorf.get("INITIAL"):
            faults.skipped.append((start, lexer.lexpos))
        else:
            faults.note(start, lexer.lexpos, complaint)
        return None
