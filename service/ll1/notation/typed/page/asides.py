"""Text that is neither a symbol nor plainly a comment. All of it is quoted, in one warning."""

from ll1.notation.draft import Token
from ll1.notation.source import Source

_MAX_QUOTES = 40
_MAX_QUOTE_LENGTH = 160


class Asides:
    """What has been passed over in a source."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._lines: dict[str, int] = {}

    def add(self, offset: int, text: str) -> None:
        """Note the text that stands at an offset."""
        if (quote := " ".join(text.split())) and quote not in self._lines and (place := self._source.place(offset)):
            self._lines[quote] = place.line

    def warn(self, start: Token | None) -> None:
        """Give the warning, if there is anything to quote. `start` is the start symbol that was taken from it."""
        passages = sorted(self._lines.items(), key=lambda passage: passage[1])
        if not passages:
            return
        quotes = [f"`{_shorten(text)}` (line {line})" for text, line in passages[:_MAX_QUOTES]]
        if rest := passages[_MAX_QUOTES:]:
            quotes.append(f"and {len(rest):,} more, from line {rest[0][1]} to line {rest[-1][1]}")
        taken = f"It is taken to name the start symbol, {start.text}; `start` overrides that. " if start else ""
        self._source.warn(
            -1,
            "text-passed-over",
            f"This is not read as part of any rule: {', '.join(quotes)}. {taken}"
            "Write what is a rule as `head -> body`, with single spaces; remove the rest, or make it a comment with #.",
        )


def _shorten(text: str) -> str:
    return text if len(text) <= _MAX_QUOTE_LENGTH else f"{text[:_MAX_QUOTE_LENGTH]}…"
