"""From offsets to lines, columns and words. Generated parsers carry this code: standard library only."""

import re
import unicodedata
from bisect import bisect_right

EXCERPT_REACH = 60
QUOTED_LENGTH = 30


class Lines:
    """The lines of a text, which LF, CRLF and CR end."""

    def __init__(self, text: str) -> None:
        self._text = text
        self.starts = [0, *(match.end() for match in re.finditer(r"\r\n?|\n", text))]

    def place(self, offset: int) -> tuple[int, int]:
        """The line and the column, both from 1."""
        line = bisect_right(self.starts, offset)
        return line, offset - self.starts[line - 1] + 1

    def excerpt(self, offset: int) -> str:
        """The line around an offset, and a caret under it. At the end of the text, the last line that is not blank."""
        if offset == len(self._text) and (last := len(self._text.rstrip())) < self.starts[-1]:
            offset = last
        start = offset - self.place(offset)[1] + 1
        before = self._text[max(start, offset - EXCERPT_REACH - 1) : offset]
        after = re.split(r"[\r\n]", self._text[offset : offset + EXCERPT_REACH + 1])[0]
        return caret_under(before, after)


def caret_under(before: str, after: str) -> str:
    """Two lines: the text, shortened and safe to print, and a caret where its halves meet."""
    before = _printable("…" + before[-EXCERPT_REACH:] if len(before) > EXCERPT_REACH else before)
    after = _printable(after[:EXCERPT_REACH] + "…" if len(after) > EXCERPT_REACH else after)
    return f"{before}{after}\n{' ' * width(before)}^"


def width(text: str) -> int:
    """The columns that a terminal gives to a text."""
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c))


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " if c.isspace() else "\ufffd" for c in text)


def visible(text: str) -> str:
    """The text on one line, with an escape for each character that does not print."""
    return text if text.isprintable() else "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def quote(text: str) -> str:
    """A piece of the source, for a message."""
    return f"`{visible(text[:QUOTED_LENGTH])}{'…' * (len(text) > QUOTED_LENGTH)}`"
