"""Semantic actions in the manner of textbooks, `{ E.val = T.val }`, which are in no language that could be run."""

import re

from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.lines import Page

_ATTRIBUTE = r"(?<![\w'’])(?P<symbol>[^\W\d][\w-]{0,60}+['’]*+)\.[^\W\d]\w*+"
_ASSIGNED = re.compile(rf"{_ATTRIBUTE}\s*+:?=")
_MENTIONED = re.compile(_ATTRIBUTE)
_PASSAGE = re.compile(
    r"""(?<!\w)'[^'\n]{1,9}+'|"[^"\n]{1,9}+"|(?P<braced>\{(?!:)[^{}\n]*+\})"""
    rf"|(?<=\s\s|.\t)(?P<column>{_ASSIGNED.pattern}[^|\n]*+)"
)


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
