"""One run of somebody's lexer, of which only the tokens can be seen. Each of its failures becomes illegal text.

Generated parsers carry this code: standard library only.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from ll1.lexing.messages import illegal_character
from ll1.lexing.plugins.faults import Faults, StopRun, complaint_of
from ll1.lexing.plugins.looks import has_token_method
from ll1.lexing.plugins.spans import (
    ELSEWHERE,
    SPACES,
    UNMEASURED,
    Columns,
    end_of,
    place_tokens,
    take_back,
    widen_joined,
)


class Reading:
    """The lexer has `input` and `token`, or `tokenize`, or is a function from a text to its tokens.

    Subclasses see into a PLY or a SLY lexer, which must be restored afterwards.
    """

    def __init__(self, lexer: Any, source: str, max_errors: int) -> None:
        self.lexer = lexer
        self.source = source
        self.tokens = Columns()
        self.faults = Faults(source, max_errors)
        # Whether the lexer read a text of its own making, so that positions had to be guessed.
        self.displaced = False
        # How many tokens have a value that the source does not hold.
        self.lost = 0
        self._stream: Iterator[Any] = iter(())
        self._is_wrapped = False
        self._last_words: str | None = None

    def run(self, are_in_order: Callable[[Columns, str], bool] = Columns.are_in_order) -> Columns:
        with suppress(StopRun):
            self._attempt(self._start)
            while not self._attempt(self._read):
                pass
        tokens, faults = self.tokens, self.faults
        if self._is_wrapped:
            widen_joined(tokens, faults.text)
        self.displaced = not are_in_order(tokens, faults.text) and self._mend_spans()
        if self._last_words:
            with suppress(StopRun):
                start = end_of(SPACES, faults.text, max(tokens.last_end(), faults.last_end()))
                faults.note(start, len(faults.text), self._last_words)
        faults.merge_into(tokens)
        self.displaced |= not take_back(tokens, faults.text, self.source)
        return tokens

    def _mend_spans(self) -> bool:
        read_another_text = ELSEWHERE in self.tokens.ends
        self.lost = place_tokens(self.tokens, self.faults.text)
        return read_another_text

    def _start(self) -> None:
        if has_token_method(self.lexer):
            try:
                self.lexer.input(self.source)
            finally:
                self._stream = iter(self.lexer.token, None)
        else:
            self._stream = iter(getattr(self.lexer, "tokenize", self.lexer)(self.source))

    def _read(self) -> None:
        """A wrapper may read ahead, and may make up tokens that have no place or no text."""
        self._is_wrapped = True
        types, values, starts, ends = self.tokens.types, self.tokens.values, self.tokens.starts, self.tokens.ends
        for token in self._stream:
            types.append(token.type)
            ends.append(end := getattr(token, "ll1_end", UNMEASURED))
            if end == UNMEASURED:
                values.append(getattr(token, "value", None))
                starts.append(token.lexpos if hasattr(token, "lexpos") else getattr(token, "index", None))
            else:
                values.append(token.value)
                starts.append(token.lexpos)

    def _pass_failed_match(self) -> tuple[int, int] | None:
        """After a rule has raised: move the lexer past what the rule matched, and give its span, if that is known."""
        return None

    def _attempt(self, work: Callable[[], object]) -> bool:
        """Do the work. If the lexer raises, note an error where it was."""
        try:
            work()
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:  # noqa: BLE001
            if not (span := self._pass_failed_match()):
                self._last_words = complaint_of(error)
                raise StopRun from None
            self.faults.note(*span, complaint_of(error))
            return False
        return True


def try_error_rule(rule: Callable[[Any], Any] | None, token: Any) -> tuple[Any, str | None]:
    """The token that an error rule makes of illegal text, if any; and a complaint if the rule raises."""
    character = token.value[:1]
    try:
        return rule(token) if rule else None, None
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:  # noqa: BLE001
        return None, f"{illegal_character(character)} {complaint_of(error)}"
