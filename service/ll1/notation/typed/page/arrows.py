"""Signs that serve as the arrow only in a text that has no better one: `S > a`, `S <- a`, and a tab."""

import re

from ll1.notation.lexical import BARS, BLANK, PRIMED_WORD
from ll1.notation.source import Edit
from ll1.notation.typed.page.labels import is_label
from ll1.notation.typed.page.lines import Line, Page, name_of
from ll1.notation.typed.page.vocabulary import words_of
from ll1.notation.typed.tokenizer import HEAD, LABEL

_NUMBER = rf"{BLANK}*+(?:{LABEL}|\d++[.)]?{BLANK}++|\(\d++\){BLANK}*+)?"
_TAB = re.compile(rf"{_NUMBER}(?:{HEAD}) *+(?P<arrow>\t)")
_GAP = re.compile(rf"{_NUMBER}(?P<head>{HEAD})(?P<arrow> {{2,}}+)(?P<body>\S.*)")
_STAND_INS = [
    re.compile(rf"{_NUMBER}(?:{HEAD}){BLANK}*+(?P<arrow>{arrow})") for arrow in ("<--?|[←⟵]", ">(?![>=])", "[®►▶]")
] + [
    # What is left of Wingdings' arrows without the font. They are words too, so the head must be plain to see.
    re.compile(rf"{_NUMBER}(?:[A-Z]\d*+['’]*+|<[^<>\n]++>){BLANK}++(?P<arrow>[àè])(?!\w)"),
    _TAB,
]


def respell_arrows(page: Page) -> None:
    """Write `->` for the stand-in that starts most lines, if those outnumber the rules that have an arrow."""
    source, lines = page.source, page.lines
    if any(line.has_true_arrow for line in lines):
        return
    rules = [line for line in lines if line.arrow and not is_label(line.head)]
    # What is indented under a rule continues it.
    margin = min((line.indent for line in rules), default=len(source.text))
    others = [line for line in lines if not line.arrow and line.indent <= margin]
    found = [[match for line in others if (match := sign.match(source.text, line.start))] for sign in _STAND_INS]
    starts = max(found, key=len)
    if len(starts) <= len(rules):
        source.rewrite([] if rules else _spaced_columns(source.text, lines))
        return
    if starts[0].re is _TAB:
        source.rewrite(_columns(source.text, others))
    else:
        source.rewrite((*start.span("arrow"), " -> ") for start in starts)


def _columns(text: str, lines: list[Line]) -> list[Edit]:
    """The rows of a spreadsheet. One with an empty first cell is another alternative of the row above."""
    edits: list[Edit] = []
    for line in lines[_is_header(text, lines) :]:
        if edits and text[line.start] == "\t" and line.indent > lines[0].indent and line.text[0] not in BARS:
            edits.append((line.start, line.start + line.indent, "| "))
        elif row := _TAB.match(text, line.start):
            edits.append((*row.span("arrow"), " -> "))
    return edits


def _spaced_columns(text: str, lines: list[Line]) -> list[Edit]:
    """Spaces alone are an arrow only if every line has a wide gap after its head, and some body has a head."""
    found = [_GAP.match(text, line.start) for line in lines if line.text[:1] not in BARS]
    rows = [row for row in found if row]
    if len(rows) < max(len(found), 2):
        return []
    used = {word for row in rows for word in words_of(row["body"])}
    is_linked = any(name_of(row["head"]) in used for row in rows)
    return [(*row.span("arrow"), " -> ") for row in rows[_is_header(text, lines) :]] if is_linked else []


def _is_header(text: str, lines: list[Line]) -> bool:
    """Whether the first row names the columns, in words that no other row has."""
    words = set(re.findall(PRIMED_WORD, lines[0].text))
    below = set(re.findall(PRIMED_WORD, text[lines[0].end :]))
    return bool(below) and words.isdisjoint(below) and all(len(word) > 2 or not word.isascii() for word in words)
