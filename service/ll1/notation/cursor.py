"""A place in grammar text, for the strict readers."""

import re

from ll1.errors import GrammarError
from ll1.notation.source import Source

_WHAT_STANDS = re.compile(r"\w{1,40}|\S")


class Cursor:
    """It always stands after a `gap`, which is white space and comments."""

    def __init__(self, source: Source, gap: re.Pattern[str], offset: int = 0) -> None:
        self.source = source
        self._gap = gap
        self.move_to(offset)

    @property
    def is_at_end(self) -> bool:
        return self.offset >= len(self.source.text)

    def move_to(self, offset: int) -> None:
        gap = self._gap.match(self.source.text, offset)
        self.offset = gap.end() if gap else offset

    def sees(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.source.text, self.offset)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := self.sees(pattern):
            self.move_to(match.end())
        return match

    def skip(self, *signs: str) -> str:
        """Pass the first of some signs that stands here, and give it."""
        sign = next((sign for sign in signs if self.source.text.startswith(sign, self.offset)), "")
        self.move_to(self.offset + len(sign))
        return sign

    def need(self, pattern: re.Pattern[str], what: str) -> re.Match[str]:
        if match := self.take(pattern):
            return match
        raise self.unexpected(what)

    def need_sign(self, sign: str) -> None:
        if not self.skip(sign):
            raise self.unexpected(f"`{sign}`")

    def unexpected(self, what: str) -> GrammarError:
        if self.source.text.startswith("/*", self.offset):
            return self.source.error(self.offset, "The comment /* is not closed.")
        found = self.sees(_WHAT_STANDS)
        return self.source.error(self.offset, f"Expected {what}, but found {f'`{found[0]}`' if found else 'the end'}.")
