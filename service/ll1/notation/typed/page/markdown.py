"""Markup of Markdown and HTML, and the full-width signs of East Asian keyboards."""

import html
import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from ll1.notation.lexical import ARROW, TRUE_ARROW
from ll1.notation.typed.page.lines import Line, Page, lines_of
from ll1.notation.typed.tokenizer import RULE_START


class Markup(NamedTuple):
    """A way to dress rules up. Any of it may be terminals, so it is taken off only if more rules show without it."""

    name: str
    example: str
    pattern: re.Pattern[str]
    plain: Callable[[re.Match[str]], str]


def _inside(match: re.Match[str]) -> str:
    return match["inside"] or ""


MARKUPS = (
    Markup("a quotation", "> S -> a S\n> S -> b", re.compile(r"^[ \t]*+(?P<inside>)>(?: |$)", re.MULTILINE), _inside),
    Markup(
        "entities and escapes",
        r"\<S\> &rarr; a &lt;S&gt; \| b",
        re.compile(r"&#?\w{2,20}+;|\\[<>|*_\[\]]"),
        lambda match: html.unescape(match[0].removeprefix("\\")),
    ),
    Markup(
        "a rule or its head as code",
        "`S -> a S`\n`S` -> b",
        re.compile(rf"`(?P<inside>(?=[^`\n]{{1,80}}?(?:{TRUE_ARROW}))[^`\n]++|[^`\s]++(?=`[ \t]*+(?:{ARROW})))`"),
        _inside,
    ),
    Markup(
        "emphasis",
        "**S** -> **a** *S* | <b>b</b>",
        re.compile(
            r"(?<![\w*/(])(?P<sign>\*{1,3}+|_{1,2}+)(?P<inside>[^\s*/](?:[^*\n]{0,200}?[^\s*])??)(?P=sign)(?![\w*])"
            r"|</?(?:b|i|em|strong|code)>"
        ),
        _inside,
    ),
    Markup(
        "full-width signs",
        "＜S＞ ：：＝ a ＜S＞ ｜ b",
        re.compile("[！-～]"),
        lambda match: unicodedata.normalize("NFKC", match[0]),
    ),
)
_LINE_BREAK = re.compile(r"<br ?/?>[ \t]*+$|(?<=\s)\\$", re.MULTILINE)


def strip_markup(page: Page) -> None:
    """Take off each kind of markup that hides rules."""
    source = page.source
    for markup in MARKUPS:
        bare = markup.pattern.sub(markup.plain, source.text)
        if bare != source.text and _rules_in(lines_of(bare)) > _rules_in(page.lines):
            source.substitute(markup.pattern, markup.plain)
    # Markdown joins lines unless they end in a break.
    breaks = len(_LINE_BREAK.findall(source.text))
    if breaks > 1 and breaks >= len(RULE_START.findall(source.text)) - 1:
        source.substitute(_LINE_BREAK, lambda _: "")


def _rules_in(lines: list[Line]) -> tuple[int, bool]:
    return sum(line.has_true_arrow for line in lines), any(line.arrow and line.body for line in lines)
