"""A run of a SLY lexer, bare or wrapped. Generated parsers carry this code: standard library only."""

from typing import Any

from ll1.lexing.plugins.reading import Reading, try_error_rule


class SlyReading(Reading):
    """`core` is the SLY lexer in `lexer`. Its state is its class, so it is watched through its attributes."""

    def __init__(self, lexer: Any, core: Any, source: str, max_errors: int) -> None:
        super().__init__(lexer, source, max_errors)
        self._core = core
        self._initial = type(core)
        # Where the state last changed. From there on, the matches are those of the present state.
        self._changed_at = 0
        definers = [kind for kind in type(core).__mro__ if "tokenize" in vars(kind)]
        self._is_bare = getattr(lexer, "__self__", lexer) is core and len(definers) == 1
        self._is_bare &= getattr(lexer, "tokenize", lexer) == core.tokenize and not hasattr(lexer, "token")
        core.index, core.error, core.begin = 0, self._on_error, self._on_begin

    def _read(self) -> None:
        """SLY sets `index` only for a function's token. Any other token has its text as its value."""
        if not self._is_bare:
            return super()._read()
        core = self._core
        types, values, starts, ends = self.tokens.types, self.tokens.values, self.tokens.starts, self.tokens.ends
        for token in self._stream:
            types.append(token.type)
            values.append(value := token.value)
            starts.append(start := token.index)
            ends.append(end if (end := core.index) > start or type(value) is not str else start + len(value))
        return None

    def _start_of_match(self) -> int:
        """Where the rule that is running, or has raised, began. SLY does not say, so the text is matched again."""
        core, text = self._core, self.source
        position = max(self.tokens.last_end(), self.faults.last_end(), self._changed_at)
        while position < core.index:
            match = None if text[position] in core.ignore else core._master_re.match(text, position)
            if match and match.end() >= core.index:
                break
            position = match.end() if match else position + 1
        return position

    def _pass_failed_match(self) -> tuple[int, int] | None:
        core = self._core
        if not self._is_bare or (start := self._start_of_match()) >= core.index:
            return None
        self._stream = core.tokenize(self.source, core.lineno, core.index)
        return start, core.index

    def _on_begin(self, state: type) -> None:
        core = self._core
        if getattr(core, "text", None) is self.source:
            if type(core) is self._initial is not state:
                self.faults.leave_initial_state(self._start_of_match())
            elif type(core) is not self._initial is state:
                self.faults.return_to_initial_state(core.index)
            self._changed_at = core.index
        type(core).begin(core, state)

    def _on_error(self, token: Any) -> Any:
        """Stands in for `error`, which may make a token of the text. Anything else is an error."""
        core, start, rule = self._core, token.index, type(self._core).error
        if not self._is_bare:
            self.faults.text = core.text
        made, complaint = try_error_rule(rule.__get__(core), token)
        has_moved = core.index > start
        if made and (made.type != "ERROR" or "ERROR" in core.tokens) and has_moved:
            return made
        core.index = max(core.index, start + 1)
        if has_moved and not complaint and rule is not self._initial.error:
            self.faults.skipped.append((start, core.index))
        else:
            self.faults.note(start, core.index, complaint)
        return None
