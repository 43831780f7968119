"""Semantic actions in the manner of textbooks, `{ E.val = T.val }` and `#push`, which could not be run."""

import re

from ll1.notation.draft import TOKEN_CLASSES, Draft
from ll1.notation.lexical import BARS
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.lines import Page

_ATTRIBUTE = r"(?<![\w'’])(?P<symbol>[^\W\d][\w-]{0,60}+['’]*+)\.[^\W\d]\w*+"
_ASSIGNED = re.compile(rf"{_ATTRIBUTE}\s*+:?=")
_MENTIONED = re.compile(_ATTRIBUTE)
_PASSAGE = re.compile(
    r"""(?<!\w)'[^'\n]{1,9}+'|"[^"\n]{1,9}+"|(?P<braced>\{(?!:)[^{}\n]*+\})"""
    rf"|(?<=\s\s|.\t)(?P<column>{_ASSIGNED.pattern}[^|\n]*+)"
)
_MARKER = re.compile(
    r"(?<=\s)(?P<name>(?P<sign>[#@])[^\W\d]\w++)(?=\s|\Z)"
    rf"(?=[ \t]*+(?:(?P<is_last>[{BARS}\n]|\Z)|(?P<next>\S{{0,80}}+)))"
)
_FOLLOWS_SYMBOL = re.compile(rf"[^\s{BARS}=>→:] \Z")
_MANY_MARKERS = {"#": 3, "@": 4}


def pass_over_markers(page: Page, draft: Draft, asides: Asides) -> None:
    """`#name` and `@name` mark actions if several end an alternative. Keywords such as `#define` open theirs."""
    text = page.source.text
    markers = [found for found in page.find_bare(_MARKER) if found["name"] not in draft.terminals]
    markers = [found for found in markers if not text.endswith("\n", 0, found.start())]
    last = {
        found["name"]
        for found in markers
        if found["is_last"] is not None and _FOLLOWS_SYMBOL.match(text, found.start() - 2, found.start())
    }
    signs = {sign for sign, many in _MANY_MARKERS.items() if sum(name[0] == sign for name in last) >= many}
    # Beside `@id`, the sign marks tokens.
    signs -= {found["sign"] for found in markers if found["name"][1:].lower() in TOKEN_CLASSES}
    # Before words, `#name` may open a comment.
    heads = {line.head for line in page.lines}
    after = [found["next"] for found in markers if found["sign"] == "#" and found["is_last"] is None]
    if after and 2 * sum(word in heads or not (word.isalpha() and word.islower()) for word in after) <= len(after):
        signs.discard("#")
    markers = [found for found in markers if found["sign"] in signs]
    for found in markers:
        asides.add(found.start(), found["name"])
    page.source.rewrite((*found.span(), "") for found in markers)


def pass_over_actions(page: Page, asides: Asides) -> None:
    """Once an attribute of a head is assigned, any braces that mention an attribute hold an action."""
    text = page.source.text
    if not _ASSIGNED.search(text):
        return
    heads = {line.head for line in page.lines}
    assigned = (match["symbol"] for line in page.lines for match in _ASSIGNED.finditer(line.body))
    if all(heads.isdisjoint([symbol, symbol.rstrip("_0123456789")]) for symbol in assigned):
        return
    actions = [
        passage
        for line in page.lines
        for passage in _PASSAGE.finditer(text, line.start, line.end)
        if _MENTIONED.search(passage["braced"] or passage["column"] or "")
    ]
    for action in actions:
        asides.add(action.start(), action[0])
    page.source.rewrite((*action.span(), "") for action in actions)
