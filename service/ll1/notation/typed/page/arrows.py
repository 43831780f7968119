"""Signs that serve as the arrow only in a text that has no better one: `S > a`, `S <- a`, and a tab."""

import re
from collections import Counter
from itertools import pairwise

from ll1.notation.lexical import BARS, BLANK, PRIMED_WORD
from ll1.notation.source import Edit, Source
from ll1.notation.typed.page.labels import is_label
from ll1.notation.typed.page.lines import Line, Page, name_of
from ll1.notation.typed.page.vocabulary import words_of
from ll1.notation.typed.tokenizer import HEAD, LABEL

_NUMBER = rf"{BLANK}*+(?:{LABEL}|\d++[.)]?{BLANK}++|\(\d++\){BLANK}*+)?"
_TAB = re.compile(rf"{_NUMBER}(?:{HEAD}) *+(?P<arrow>\t)")
_GAP = re.compile(rf"{_NUMBER}(?P<head>{HEAD})(?P<arrow> {{2,}}+)(?P<body>\S.*)")
_ROW = re.compile(rf"{BLANK}*+(?P<head>{HEAD})(?:{BLANK}++(?P<body>.*))?")
_ALONE = re.compile(rf"(?P<head>{HEAD}){BLANK}*+")
_MIN_ROWS = 4
_ANY_SIGN = re.compile(rf"{_NUMBER}(?P<head>[A-Z](?=-)|{HEAD}){BLANK}*+(?P<arrow>_>|[-~:@>]{{1,4}}+|[–—↔])(?P<body>.*)")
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
    if edits := _heads_above(source.text, lines):
        source.rewrite(edits)
        return
    found = [[match for line in others if (match := sign.match(source.text, line.start))] for sign in _STAND_INS]
    starts = max(found, key=len)
    # A tab may only be the space before another sign.
    if len(own := _own_sign(source.text, others)) > max(len(rules), len(starts) * (starts is not found[-1])):
        message = f"{own[0]['arrow']} is read as the arrow. Write -> to say so."
        source.warn(own[0].start("arrow"), "ambiguous-layout", message)
        starts = own
    if len(starts) <= len(rules):
        # A few bodies may begin with = or a colon.
        is_bare = 10 * len(rules) < len(lines)
        source.rewrite(
            ([] if rules else _spaced_columns(source.text, lines)) or (_rows(source, lines) if is_bare else [])
        )
        return
    if starts[0].re is _TAB:
        source.rewrite(_columns(source.text, others))
    else:
        source.rewrite((*start.span("arrow"), " -> ") for start in starts)


def _heads_above(text: str, lines: list[Line]) -> list[Edit]:
    """Each line at the margin is one name, with indented lines under it that name the others."""
    rows = [(line, below) for line, below in pairwise(lines) if not line.indent]
    names = [name for line, below in rows if below.indent and (name := _ALONE.fullmatch(text, line.start, line.end))]
    if len(names) < max(len(rows), 2) or lines[0].indent or not lines[-1].indent:
        return []
    used = set(words_of("\n".join(line.text for line in lines if line.indent)))
    is_linked = 2 * sum(name_of(name["head"]) in used for name in names) > len(names)
    has_arrows = 2 * sum(bool(line.arrow) for line, _ in rows) > len(rows)
    return [(name.end("head"), name.end("head"), " ->") for name in names] if is_linked and not has_arrows else []


def _own_sign(text: str, lines: list[Line]) -> list[re.Match[str]]:
    """The lines that have one same sign after their first name, if most do and their bodies name those."""
    starts = [start for line in lines if (start := _ANY_SIGN.match(text, line.start))]
    sign = max(signs := Counter(start["arrow"] for start in starts), key=signs.__getitem__, default="")
    rows = [start for start in starts if start["arrow"] == sign]
    is_most = len(rows) > max(1, 0.6 * sum(line.text[:1] not in BARS for line in lines))
    return rows if is_most and _are_linked(rows) else []


def _are_linked(rows: list[re.Match[str]]) -> bool:
    """Whether most first names come again in the bodies, as words or as capital letters."""
    bodies = "\n".join(row["body"] or "" for row in rows)
    heads, used = {name_of(row["head"]) for row in rows}, {*words_of(bodies), *filter(str.isupper, set(bodies))}
    return 2 * len(heads & used) > len(heads)


def _rows(source: Source, lines: list[Line]) -> list[Edit]:
    """With no sign at all, the first word of each line is a head, if the rest of the lines name most of those."""
    rows = [row for line in lines if (row := _ROW.fullmatch(source.text, line.start, line.end))]
    heads = {name_of(row["head"]) for row in rows}
    is_all = len(rows) >= max(_MIN_ROWS, len(lines) - lines[0].text.isdigit()) if lines else False
    # Sentences link up too, but each has a first word of its own.
    if not (is_all and 1 < len(heads) < len(rows) and _are_linked(rows)):
        return []
    # What opens most bodies is an arrow that nobody knows.
    if 2 * max(Counter((row["body"] or "").partition(" ")[0] for row in rows).values()) > len(rows):
        return []
    # Among single letters, spaces as often part alternatives.
    is_spaced = all(map(str.isupper, heads)) and all(len(word) == 1 for line in lines for word in line.text.split())
    if all(len(head) == 1 for head in heads) and not is_spaced:
        return []
    message = "No line has an arrow, so each is read as a head and one alternative. Write -> to say so."
    source.warn(rows[0].start(), "ambiguous-layout", message)
    return [(row.end("head"), row.end("head"), " -> ") for row in rows]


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
