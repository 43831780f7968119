"""Grammar text, its positions, and the warnings given while reading it."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterable

from ll1.errors import GrammarError, Notice
from ll1.grammar.model import Place
from ll1.positions import Lines

MAX_WARNINGS_OF_A_KIND = 20

# The start and the end of a stretch of text, and what takes its place.
Edit = tuple[int, int, str]

# Normalising is quadratic in a run of combining marks, so it is done in short stretches.
_ACCENTED = re.compile(r"[\x00-\x7f]?[^\x00-\x7f]{1,200}")
_LINE_END = re.compile(r"\r\n?")
_DELETED = re.compile(r"^\x7f(?=\s)", re.MULTILINE)
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_NOT_TEXT = re.compile(r"[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff]")


class _Rewriting:
    """A text with some stretches replaced, which knows where each offset was before."""

    def __init__(self, text: str, edits: Iterable[Edit]) -> None:
        pieces = []
        # Replaced and kept stretches alternate: where each begins now, and where it began.
        self._starts, self._origins = [0], [0]
        for start, end, replacement in edits:
            kept = text[self._origins[-1] : start]
            pieces += [kept, replacement]
            now = self._starts[-1] + len(kept)
            self._starts += [now, now + len(replacement)]
            self._origins += [start, end]
        self.text = "".join(pieces) + text[self._origins[-1] :]

    def origin(self, offset: int) -> int:
        index = bisect_right(self._starts, offset) - 1
        is_kept = index % 2 == 0
        return self._origins[index] + (offset - self._starts[index]) * is_kept


class Source:
    """Text with LF line ends and composed accents. Offsets count in that text, however it has been rewritten."""

    def __init__(self, text: str, *, takes_controls: bool = False) -> None:
        text = _LINE_END.sub("\n", text.removeprefix("\ufeff").removesuffix("\x1a"))
        self.text = _ACCENTED.sub(lambda match: unicodedata.normalize("NFC", match[0]), text)
        self._lines = self._written_lines = Lines(self.text)
        self._rewritings: list[_Rewriting] = []
        self._warnings: dict[str, dict[str, Notice]] = {}
        if not takes_controls and (deleted := _DELETED.search(self.text)):
            self.warn(deleted.start(), "ambiguous-layout", "U+007F in the indentation is read as a space. Remove it.")
            self.substitute(_DELETED, lambda _: " ")
        if stray := (_SURROGATE if takes_controls else _NOT_TEXT).search(self.text):
            raise self.error(
                stray.start(), f"U+{ord(stray[0]):04X} is not text; in a terminal, write it as an escape in quotes."
            )

    def rewrite(self, edits: Iterable[Edit]) -> None:
        """Make some edits, which are in order. Places stay those of the text as it was written."""
        rewriting = _Rewriting(self.text, edits)
        if rewriting.text != self.text:
            self._rewritings.append(rewriting)
            self.text, self._lines = rewriting.text, Lines(rewriting.text)

    def substitute(self, pattern: re.Pattern[str], replace: Callable[[re.Match[str]], str]) -> None:
        """Rewrite each match of a pattern."""
        self.rewrite(
            (*match.span(), new) for match in pattern.finditer(self.text) if (new := replace(match)) != match[0]
        )

    def place(self, offset: int) -> Place | None:
        """The line and column of an offset. Symbols given as data have the offset -1, and no place."""
        if offset < 0:
            return None
        for rewriting in reversed(self._rewritings):
            offset = rewriting.origin(offset)
        return Place(*self._written_lines.place(offset))

    def column(self, offset: int) -> int:
        """How far into its line an offset is."""
        return self._lines.place(offset)[1] - 1

    def error(self, offset: int, detail: str) -> GrammarError:
        """The error to raise for what stands at an offset."""
        place = self.place(offset)
        return GrammarError(detail, place.line, place.column) if place else GrammarError(detail)

    def warn(self, offset: int, code: str, message: str) -> None:
        """Note a doubt, at the first place where it arises."""
        given = self._warnings.setdefault(code, {})
        if len(given) < MAX_WARNINGS_OF_A_KIND and message not in given:
            place = self.place(offset)
            given[message] = Notice(code, f"Line {place.line}: {message}" if place else message)

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """The doubts noted so far."""
        return tuple(notice for given in self._warnings.values() for notice in given.values())
