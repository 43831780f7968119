"""The parts of an answer for people. Each lays itself out for a screen, and escapes what would not print."""

from collections.abc import Iterator
from dataclasses import dataclass
from json.encoder import encode_basestring_ascii
from typing import Protocol

from ll1.cli.screen import Screen, Tone
from ll1.positions import visible, width


class Layout(Protocol):
    def lines(self, screen: Screen) -> Iterator[str]: ...


Block = Layout | str


def lines_of(block: Block, screen: Screen) -> Iterator[str]:
    return (Paragraph(block) if isinstance(block, str) else block).lines(screen)


@dataclass(frozen=True, slots=True)
class Paragraph:
    """One line, or several on a narrow screen. The `lead` comes first, and has the `tone`."""

    text: str = ""
    lead: str = ""
    tone: Tone = "plain"

    def lines(self, screen: Screen) -> Iterator[str]:
        whole = visible(self.lead + self.text)
        words = whole.lstrip(" ")
        margin = whole.removesuffix(words)
        lead = visible(self.lead).lstrip(" ")
        for index, line in enumerate(screen.fold(words, screen.width - len(margin) - 2)):
            painted, lead = line[: len(lead)], lead[len(line) :].lstrip(" ")
            yield margin + "  " * bool(index) + screen.paint(painted, self.tone) + line[len(painted) :]


class Group:
    """Blocks with no blank line between them."""

    def __init__(self, *blocks: Block) -> None:
        self._blocks = blocks

    def lines(self, screen: Screen) -> Iterator[str]:
        for block in self._blocks:
            yield from lines_of(block, screen)


@dataclass(frozen=True, slots=True)
class Excerpt:
    """A line of text and a caret under it. Folding would part them, so a narrow screen shows less of the line."""

    text_and_caret: str

    def lines(self, screen: Screen) -> Iterator[str]:
        text, caret = self.text_and_caret.split("\n")
        column = len(caret) - 1
        if max(width(text), column + 1) > screen.width:
            whole = text
            while text and column - width(whole.removesuffix(text)) > screen.width // 2:
                text = text[1:]
            if text != whole:
                text, column = f"…{text}", column + 1 - width(whole.removesuffix(text))
            while width(text) > max(screen.width, 1):
                text = f"{text[:-2]}…"
        yield text
        yield " " * column + screen.paint("^", "bad")


@dataclass(frozen=True, slots=True)
class Value:
    """An attribute. It is never folded, and has JSON's own escapes, so that it can be read back."""

    json: str

    def lines(self, screen: Screen) -> Iterator[str]:
        text = self.json
        if not text.isprintable():
            text = "".join(c if c.isprintable() else encode_basestring_ascii(c)[1:-1] for c in text)
        yield screen.paint("value: ", "strong") + text
