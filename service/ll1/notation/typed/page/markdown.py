"""Markup of Markdown and HTML, and the full-width signs of East Asian keyboards."""

import html
import re
import unicodedata
from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from ll1.notation.lexical import ARROW, BARS, TRUE_ARROW
from ll1.notation.typed.epsilon import is_spelling
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.lines import Line, Page, lines_of
from ll1.notation.typed.tokenizer import HEAD, RULE_START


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
        re.compile(r"&#?\w{2,20}+;|\\[<>|*_\[\]]|(?<=\w)\\'"),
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
_HTML_COMMENT = re.compile(r"^[ \t]*+<!--(?s:.*?)-->", re.MULTILINE)
_COMMENTED_RULE = re.compile(rf"^[ \t]*+(?:#|//)(?=[ \t]*+(?:(?:{HEAD})[ \t]*+(?:{ARROW})|[{BARS}]))", re.MULTILINE)
_EMPHASISED = re.compile(
    r"""(?<![^\s(\[{|])(?P<sign>\*\*?+|__?+)(?P<inside>[^\s*'\\]{1,40}?)(?P=sign)"""
    r"(?![^\s)\]}|])"
)
_MANY_EMPHASISED = 3
_ESCAPED = re.compile(r"\\([<>*_])")
_LINE_BREAK = re.compile(r"<br ?/?>[ \t]*+$|(?<=\s)\\$", re.MULTILINE)


def strip_markup(page: Page, asides: Asides) -> None:
    """Take off each kind of markup that hides rules."""
    source = page.source
    _pass_over_html_comments(page, asides)
    if all(line.text[:1] in BARS for line in page.lines) and len(_COMMENTED_RULE.findall(source.text)) > 1:
        message = "Every rule is in a comment, so those are read. Remove the signs before them to say so."
        source.warn(0, "ambiguous-comment", message)
        source.substitute(_COMMENTED_RULE, lambda _: "")
    for markup in MARKUPS:
        bare = markup.pattern.sub(markup.plain, source.text)
        if bare != source.text and _rules_in(lines_of(bare)) > _rules_in(page.lines):
            source.substitute(markup.pattern, markup.plain)
    _quote_emphasised(page)
    # Markdown joins lines unless they end in a break.
    breaks = len(_LINE_BREAK.findall(source.text))
    if breaks > 1 and breaks >= len(RULE_START.findall(source.text)) - 1:
        source.substitute(_LINE_BREAK, lambda _: "")


def _pass_over_html_comments(page: Page, asides: Asides) -> None:
    text = page.source.text
    comments = list(_HTML_COMMENT.finditer(text, 0, text.rfind("-->") + len("-->")))
    for comment in comments:
        asides.add(comment.start(), comment[0])
    page.source.rewrite((*comment.span(), "") for comment in comments)


def _quote_emphasised(page: Page) -> None:
    """Terminals in italics or in bold, among rules that show without the markup. Its escapes then go too."""
    # Underscores may be part of a name, so they count only where Markdown's bold shows too.
    signs = "*_" if "**" in page.source.text else "*"
    words = {found["inside"] for found in page.find_bare(_EMPHASISED) if found[0][0] in signs}
    if sum(map(str.isalnum, words)) < _MANY_EMPHASISED:
        return
    heads = {line.head for line in page.lines if line.arrow}
    bounds = [bound for line in page.rule_lines for bound in (line.start, line.end)]

    def plain(found: re.Match[str]) -> str:
        if not bisect_right(bounds, found.start()) % 2:
            return found[0]
        return found["inside"] if found["inside"] in heads or is_spelling(found["inside"]) else f"'{found['inside']}'"

    page.substitute_bare(_EMPHASISED, plain)
    page.substitute_bare(_ESCAPED, lambda found: found[1])


def _rules_in(lines: list[Line]) -> tuple[int, bool]:
    return sum(line.has_true_arrow for line in lines), any(line.arrow and line.body for line in lines)
