"""One run of somebody's PLY lexer. Positions come from offsets, and each of its failures becomes illegal text.

Generated parsers carry this code: standard library only.
"""

import re
from bisect import bisect_left
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from ll1.lexing.messages import illegal_character
from ll1.lexing.snapshot import ply_core

# PLY copies the rest of the source for each illegal character, so a long stretch of them ends the run.
MAX_ILLEGAL_STRETCH = 200
MAX_EOF_TOKENS = 10_000


class StopRun(BaseException):
    """Ends a run from inside a rule, past any handler of the lexer's."""


class PlyRun:
    """The tokens, column by column. Illegal text has the type None, and may have a complaint under its offset.

    It stops after one error more than `max_errors`. It hooks into the lexer, which must be restored afterwards.
    """

    def __init__(self, lexer: Any, source: str, max_errors: int) -> None:
        self.types: list[Any] = []
        self.values: list[Any] = []
        self.starts: list[int] = []
        self.ends: list[int] = []
        self.complaints: dict[int, str] = {}
        self.illegal: list[tuple[int, int]] = []
        self._lexer = lexer
        self._text = source
        self._max_errors = max_errors
        self._eof_tokens = 0
        # The stretches read outside the initial state, and what those states' own error rules skipped.
        self._excursions: list[list[int]] = []
        self._skipped: list[tuple[int, int]] = []
        self._core = core = ply_core(lexer)
        plain = core and (core is lexer or getattr(lexer.token, "__self__", None) is core)
        if core:
            self._hook(core, plain)
        with suppress(StopRun):
            self._attempt(partial(lexer.input, source))
            while not self._attempt(self._read_plain if plain else self._read_wrapped):
                pass
        self._settle_excursions()
        self._merge_illegal()
        # Whether the positions are in a text that a wrapper made, and cannot be taken back to the source.
        self.displaced = not self._take_back(source)

    def _hook(self, core: Any, plain: bool) -> None:
        core.lexstateerrorf = {s: partial(self._on_error, core.lexstateerrorf.get(s)) for s in core.lexstatere}
        core.lexstateeoff = {state: partial(self._on_eof, rule) for state, rule in core.lexstateeoff.items() if rule}
        core.begin(core.lexstate)
        core.begin = partial(self._on_begin, core.begin)
        core.input = partial(self._on_input, core.input)
        if not plain:
            core.token = partial(self._stamp_end, core.token)

    def _read_plain(self) -> None:
        core, types, values, starts, ends = self._core, self.types, self.values, self.starts, self.ends
        for token in iter(core.token, None):
            types.append(token.type)
            values.append(token.value)
            starts.append(token.lexpos)
            ends.append(core.lexpos)

    def _read_wrapped(self) -> None:
        """A wrapper may read ahead, and may make up tokens that have no place or no text."""
        for token in iter(self._lexer.token, None):
            kind, value, start = token.type, getattr(token, "value", None), getattr(token, "lexpos", None)
            if not isinstance(start, int) or start < (self.starts[-1] if self.starts else 0):
                start = self._last_end()
            spelt = value if isinstance(value, str) and self._text.startswith(value, start) else ""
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
        except (Exception, SystemExit) as error:  # noqa: BLE001
            start, match = self._last_end(), getattr(self._core, "lexmatch", None)
            if not match or match.start() < start:
                self._note(len(self._text) - len(self._text[start:].lstrip()), len(self._text), complaint_of(error))
                raise StopRun from None
            self._core.lexpos = max(self._core.lexpos, match.end())
            self._note(match.start(), match.end(), complaint_of(error))
            return False
        return True

    def _stamp_end(self, next_token: Callable[[], Any]) -> Any:
        if token := next_token():
            token.ll1_end = self._core.lexpos
        return token

    def _on_input(self, give: Callable[[str], None], text: str) -> None:
        self._text = self._text if self.types else text
        give(text)

    def _on_begin(self, begin: Callable[[str], None], state: str) -> None:
        core = self._core
        if core.lexstate == "INITIAL" != state:
            self._excursions.append([core.lexmatch.start() if core.lexpos else 0])
        elif core.lexstate != "INITIAL" == state and self._excursions:
            self._excursions[-1][1:] = [core.lexpos]
        begin(state)

    def _on_eof(self, rule: Callable[[Any], Any], token: Any) -> Any:
        self._eof_tokens += 1
        if self._eof_tokens > MAX_EOF_TOKENS:
            self._note(len(self._text), len(self._text), "The lexer's t_eof never stops giving tokens.")
            raise StopRun
        return rule(token)

    def _on_error(self, rule: Callable[[Any], Any] | None, token: Any) -> Any:
        """Stands in for `t_error`, which may make a token of the text. Anything else is an error."""
        core, start, complaint = self._core, token.lexpos, None
        try:
            if rule and (made := rule(token)) and made.type != "error" and core.lexpos > start:
                return made
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:  # noqa: BLE001
            complaint = f"{illegal_character(self._text[start])} {complaint_of(error)}"
        if core.lexpos > start and not complaint and rule != core.lexstateerrorf["INITIAL"].args[0]:
            self._skipped.append((start, core.lexpos))
        else:
            core.lexpos = max(core.lexpos, start + 1)
            self._note(start, core.lexpos, complaint)
        return None

    def _note(self, start: int, end: int, complaint: str | None) -> None:
        if self.illegal and self.illegal[-1][1] == start:
            start = self.illegal.pop()[0]
        elif complaint:
            self.complaints[start] = complaint
        too_long = end - start > MAX_ILLEGAL_STRETCH
        if too_long and end < len(self._text):
            said = self.complaints.get(start) or illegal_character(self._text[start])
            self.complaints[start] = f"{said} The lexer gave up here."
        stops = too_long or len(self.illegal) >= self._max_errors
        self.illegal.append((start, len(self._text) if stops else min(end, len(self._text))))
        if stops:
            raise StopRun

    def _last_end(self) -> int:
        return max(self.ends[-1] if self.ends else 0, self.illegal[-1][1] if self.illegal else 0)

    def _settle_excursions(self) -> None:
        """One that gives no token is a comment, where skipping is no error. One that gathers a token is its text."""
        forgiven: set[int] = set()
        for start, end in (excursion for excursion in self._excursions if len(excursion) == 2):
            first, after = bisect_left(self.starts, start), bisect_left(self.starts, end)
            if first == after:
                forgiven.update(range(bisect_left(self._skipped, (start,)), bisect_left(self._skipped, (end,))))
            elif first + 1 == after and self.values[first] != self._text[self.starts[first] : self.ends[first]]:
                self.starts[first] = start
        noted, self.illegal = self.illegal, []
        for start, end in sorted(noted + [span for index, span in enumerate(self._skipped) if index not in forgiven]):
            joins = self.illegal and self.illegal[-1][1] == start
            self.illegal.append((self.illegal.pop()[0] if joins else start, min(end, len(self._text))))
        del self.illegal[self._max_errors + 1 :]

    def _merge_illegal(self) -> None:
        for start, end in self.illegal:
            index = bisect_left(self.starts, start)
            self.types.insert(index, None)
            self.values.insert(index, None)
            self.starts.insert(index, start)
            self.ends.insert(index, end)

    def _take_back(self, source: str) -> bool:
        """Wrappers often add a last line end, or turn CRLF into LF. Offsets must be the source's all the same."""
        if self._text is source and self._last_end() <= len(source):
            return True
        dropped: list[int] = []
        if "\r" not in self._text:
            dropped = [match.start() - count for count, match in enumerate(re.finditer("\r\n", source))]

        def original(offset: int) -> int:
            return min(offset + bisect_left(dropped, offset), len(source))

        self.starts, self.ends = list(map(original, self.starts)), list(map(original, self.ends))
        self.complaints = {original(offset): complaint for offset, complaint in self.complaints.items()}
        unix = source.replace("\r\n", "\n") if dropped else source
        return len(self._text) == len(unix) or self._text.rstrip() == unix.rstrip()


def complaint_of(error: BaseException) -> str:
    return f"The lexer raised {type(error).__name__}: {str(error)[:200]}".removesuffix(": ")
