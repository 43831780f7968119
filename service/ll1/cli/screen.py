"""What text is laid out for. A pipe or a file has no colour and no edge, so what it gets never varies."""

import sys
from contextlib import AbstractContextManager, nullcontext
from typing import Literal

Tone = Literal["plain", "strong", "faint", "token", "good", "doubtful", "bad", "conflict"]


class Screen:
    """A pipe or a file."""

    width = sys.maxsize

    def paint(self, text: str, tone: Tone) -> str:
        return text

    def fold(self, text: str, width: int) -> list[str]:
        """The lines of a text, broken between words where that can be."""
        return [text]

    def progress(self, name: str, done: int, total: int) -> AbstractContextManager[object]:
        """Shows, while it is open, how far the work has come."""
        return nullcontext()
