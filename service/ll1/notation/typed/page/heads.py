"""Heads that are no plain names: `[list]`, `"list"` and `item list`. They are put in angle brackets."""

import re

from ll1.notation.lexical import ANGLED, ARROW, BARS, BLANK, PRIMED_WORD, TRUE_ARROW
from ll1.notation.source import Edit
from ll1.notation.typed.page.asides import Asides
from ll1.notation.typed.page.lines import Page
from ll1.notation.typed.page.vocabulary import words_of

_NAME = r"[^\W\d][\w -]{0,80}+"
_ENCLOSED = re.compile(rf"""\[(?P<square>{_NAME}'*+)\]|(['"])<(?P<both>{_NAME})>\2|(['"])(?P<quoted>{_NAME})\4""")
_ENCLOSED_HEAD = re.compile(rf"{BLANK}*+(?:\d++[.)]{BLANK}*+)?(?:{_ENCLOSED.pattern}){BLANK}*+(?P<arrow>{ARROW})")
_PARENTHESISED = re.compile(r"(?<!\S)\(([^\s'\[\]\\]{1,40}|[\[\]])\)(?!\S)")
_BARE_WORD = re.compile(r"\w\w")
_CAPTIONED = re.compile(rf"(?P<caption>\w++(?: \w++){{0,4}}(?: ?\t|  )[ \t]*+)(?P<head>\w++){BLANK}*+(?:{ARROW})")

_MAX_WORDS = 5
_PHRASE = rf"[^\W\d]\w[\w-]*+(?: [^\W\d][\w-]*+){{1,{_MAX_WORDS - 1}}}+"
_PHRASE_HEAD = re.compile(rf"{BLANK}*+(?:\d++[.)]{BLANK}*+)?(?P<head>{_PHRASE}){BLANK}*+(?:{TRUE_ARROW})")
_WORD = re.compile(rf"""'[^'\n]{{1,40}}+'|"[^"\n]{{1,40}}+"|{ANGLED}|{PRIMED_WORD}""")


def respell_enclosed_heads(page: Page) -> None:
    """Brackets or quotes mark the nonterminals, if several heads have them and no rule has a plain one."""
    source, lines = page.source, page.lines
    if any(line.has_true_arrow for line in lines):
        return
    starts = [start for line in lines if not line.arrow and (start := _ENCLOSED_HEAD.match(source.text, line.start))]
    arrows = {start["arrow"] for start in starts}
    if len(starts) < 2 or any(line.arrow in arrows for line in lines):
        return
    heads = set(map(_name, starts))
    names = [found for found in _ENCLOSED.finditer(source.text) if _name(found) in heads]
    if len(names) == len(starts):
        return
    if not all(start["square"] for start in starts):
        source.rewrite((*found.span(), f"<{_name(found)}>") for found in names)
        return
    bodies = [source.text[start.end() : start.end() + 400].partition("\n")[0] for start in starts]
    bodies += [line.text for line in lines if line.text[:1] in BARS]
    source.substitute(_ENCLOSED, lambda found: f"<{_name(found)}>" if found["square"] else found[0])
    # Where words seldom stand bare, parentheses are what marks a terminal.
    bare = sum(bool(_BARE_WORD.search(_ENCLOSED.sub("", _PARENTHESISED.sub("", body)))) for body in bodies)
    if sum(bool(_PARENTHESISED.search(body)) for body in bodies) > 2 * bare:
        source.substitute(_PARENTHESISED, lambda found: f"'{found[1]}'")


def drop_captions(page: Page, asides: Asides) -> None:
    """A column of names may stand before the rules, with a wide gap after it."""
    text, lines = page.source.text, page.lines
    rows = [row for line in lines if (row := _CAPTIONED.match(text, line.start))]
    used = set(words_of("\n".join(text[row.end() : row.end() + 400].partition("\n")[0] for row in rows)))
    is_column = len(rows) > 2 and len(rows) > 0.8 * sum(line.text[:1] not in BARS for line in lines)
    if is_column and 2 * sum(row["head"] in used for row in rows) > len(rows):
        for row in rows:
            asides.add(row.start(), row["caption"])
        page.source.rewrite((*row.span("caption"), "") for row in rows)


def _name(found: re.Match[str]) -> str:
    return (found["square"] or found["both"] or found["quoted"]).strip()


def join_phrases(page: Page) -> None:
    """Several words before an arrow are one name, if a body has them too and they are not each a head."""
    text, lines = page.source.text, page.lines
    starts = {line.start: start for line in lines if not line.arrow and (start := _PHRASE_HEAD.match(text, line.start))}
    if not starts:
        return
    heads = {line.head for line in lines if line.has_true_arrow}
    margin = min([line.indent for line in lines if line.has_true_arrow], default=len(text))
    at_margin = [starts[line.start] for line in lines if line.start in starts and line.indent <= margin]
    phrases = {start["head"] for start in at_margin if not heads.issuperset(start["head"].split())}
    rules = [line for line in lines if line.has_true_arrow or line.start in starts or line.text[:1] in BARS]
    found = [edit for line in rules for edit in _phrases_in(text, line.start, line.end, phrases)]
    defining = {start.start("head") for start in starts.values()}
    used = {name for start, _, name in found if start not in defining}
    if used:
        # Nothing need refer to the first rule.
        used |= {name for start, _, name in found[:1] if start < rules[0].end}
        page.source.rewrite(edit for edit in found if edit[2] in used)


def _phrases_in(text: str, start: int, end: int, phrases: set[str]) -> list[Edit]:
    """Angle brackets for each phrase in a stretch of text, by longest match."""
    words = [word.span() for word in _WORD.finditer(text, start, end)]
    edits: list[Edit] = []
    for index, (first, _) in enumerate(words):
        ends = [last for _, last in words[index + 1 : index + _MAX_WORDS] if text[first:last] in phrases]
        if ends and not (edits and first < edits[-1][1]):
            edits.append((first, ends[-1], f"<{text[first : ends[-1]]}>"))
    return edits
