"""A solution in Markdown, with GitHub's tables."""

import re
from collections.abc import Iterable, Iterator

from ll1.documents.formats import branches, label, markdown, markdown_text, walk
from ll1.documents.sheets import Sheet, is_conflict
from ll1.documents.solution.parts import Drawing, Heading, Listing, ParsingTable, Part, Points, Prose, pieces
from ll1.positions import visible

DEEPEST_DRAWN = 60

# Before the sign that would make a heading, a list or a rule of a line.
_OPENS_A_BLOCK = re.compile(r"^(?=[#+\-=])|^\d+(?=[.)])")


def write(parts: Iterable[Part]) -> Iterator[str]:
    for index, part in enumerate(parts):
        yield "\n" * bool(index) + _part(part)


def _part(part: Part) -> str:
    match part:
        case Heading(level, text):
            return f"{'#' * level} {markdown_text(text)}\n"
        case Prose(text):
            return f"{_prose(text)}\n"
        case Points(items):
            return "".join(f"- {_prose(item)}\n" for item in items)
        case Listing(lines):
            return _fenced(lines)
        case Sheet():
            return markdown(part)
        case ParsingTable(sheet):
            return markdown(sheet, _marked)
        case Drawing(tree):
            return _fenced(margin + label(node) for margin, _, node in branches(walk(tree), DEEPEST_DRAWN))


def _marked(column: int, cell: str) -> str:
    return f"**{cell}**" if column and is_conflict(cell) else markdown_text(cell)


def _prose(text: str) -> str:
    line = "".join(_code(piece) if is_quoted else markdown_text(piece) for piece, is_quoted in pieces(text))
    return _OPENS_A_BLOCK.sub(r"\g<0>\\", line.lstrip())


def _code(text: str) -> str:
    fence, space = _fence(text, 1), " " * ("`" in text)
    return f"{fence}{space}{visible(text)}{space}{fence}"


def _fenced(lines: Iterable[str]) -> str:
    text = "\n".join(map(visible, lines))
    fence = _fence(text, 3)
    return f"{fence}text\n{text}\n{fence}\n"


def _fence(text: str, least: int) -> str:
    """More backquotes than the text has in a row."""
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])
