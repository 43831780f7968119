"""Habits of some courses, which are written out in the usual way."""

import re
from collections import Counter

from ll1.notation.lexical import ANGLED, BARS, PRIMED_WORD
from ll1.notation.typed.epsilon import may_be_epsilon
from ll1.notation.typed.page.lines import Page, name_of
from ll1.notation.typed.page.vocabulary import words_of

_SPACED_DOTS = re.compile(rf"(?<=[{BARS}]) *+\. \. \. *+(?=[{BARS}])")
_LONG_ARROW = re.compile(r"(?<=[\s>]):{1,2}+==(?=[\s<])")
_DOUBLE_BAR = re.compile(r"(?<= )\|\|(?= )")
_ANY_BAR = re.compile(r"(?<= )\|\|?(?= )")
# Every quoted text and every name is matched, so that no closing quote or prime is taken for an opening one.
_QUOTED = re.compile(
    rf"""(?P<quote>['"])(?: ?(?P<name>{ANGLED}) ?|(?P=quote)|(?:\\.|(?!(?P=quote)).){{0,80}}+)(?P=quote)|{ANGLED}'*+"""
    r"""|(?P<empty>(?<=[=|])[ \t]*+(['"])(?i:epsilon|ε|\\L)\4[ \t]*+(?=\||$))""",
    re.MULTILINE,
)
_QUALIFIED = re.compile(r"(?<=[^\w\n:])([A-Z]{3,20}+):([A-Z][A-Z_]++)(?![\w:])")
_ANGLED_SIGN = re.compile(r"(?<!\S)<([^\w\s'\\]{1,4}?)>(?!\S)")
_BRACED = re.compile(rf"\{{ ?({PRIMED_WORD}) ?\}}")
_MANY_BRACED = 8
# As a terminal, a separator would not stand before these.
_SEPARATED = re.compile(rf"(?P<item>{ANGLED})(?P<sign>[*+])(?P<separator>,(?= *+[:;)\]])|;(?= *+\)))")


def spell_out_shorthands(page: Page) -> None:
    page.substitute_bare(_SPACED_DOTS, lambda _: " ... ")
    _respell_doubled_signs(page)
    _unquote_meta_symbols(page)
    _quote_qualified_tokens(page)
    _quote_angled_signs(page)
    _unbrace_names(page)
    _expand_separated_lists(page)


def _respell_doubled_signs(page: Page) -> None:
    """`:==` is an arrow if most rules have it; `||` parts alternatives if most rules with a bar have only that."""
    rules = [line for line in page.lines if line.arrow]
    if sum(bool(_LONG_ARROW.search(line.text)) for line in rules) > max(2, len(rules) / 2):
        page.substitute_bare(_LONG_ARROW, lambda _: "::=")
    barred = [line.body for line in rules if "|" in line.body] if "||" in page.source.text else []
    doubled = [body for body in barred if _DOUBLE_BAR.search(body) and "|" not in _DOUBLE_BAR.sub("", body)]
    operands = {line.head for line in rules}
    if len(doubled) > max(3, 0.8 * len(barred)) and not all(operands.issuperset(words_of(body)) for body in doubled):
        if found := page.find_bare(_DOUBLE_BAR):
            message = "|| is read as parting alternatives. Write | if so; quote it if it is a terminal."
            page.source.warn(found[0].start(), "ambiguous-separator", message)
        page.substitute_bare(_ANY_BAR, lambda bar: "|" if bar[0] == "||" else "'|'")


def _unquote_meta_symbols(page: Page) -> None:
    """In Backus's form, `'<digit>'` is a digit between quotes, unless there are tags; and `'epsilon'` is ε."""
    text = page.source.text
    if "::=" not in text or not all(line.is_angled and line.arrow == "::=" for line in page.lines if line.arrow):
        return
    heads = {line.head for line in page.lines if line.arrow}
    has_tags = "</" in text or "/>" in text

    def plain(found: re.Match[str]) -> str:
        quote, other = found["quote"], '"' if found["quote"] == "'" else "'"
        if found["name"] and name_of(found["name"]) in heads and not has_tags:
            message = f"{found[0]} is read as {found['name']} between quotes. For a terminal, write < as \\x3c."
            page.source.warn(found.start(), "ambiguous-quote", message)
            return f" {other}{quote}{other} {found['name']} {other}{quote}{other} "
        if found["empty"]:
            page.source.warn(found.start(), "ambiguous-epsilon", f"{found[0].strip()} is read as ε. Write ε to say so.")
            return "ε"
        return found[0]

    page.source.substitute(_QUOTED, plain)


def _quote_qualified_tokens(page: Page) -> None:
    """`KEYWORD:IF` is one token, if its first half qualifies several."""
    kinds = Counter(kind for kind, _ in {found.groups() for found in page.find_bare(_QUALIFIED)})
    page.substitute_bare(_QUALIFIED, lambda found: f"'{found[0]}'" if kinds[found[1]] > 2 else found[0])


def _quote_angled_signs(page: Page) -> None:
    """Where every symbol of every rule is in angle brackets, `<+>` is the terminal +."""
    if not _ANGLED_SIGN.search(page.source.text) or not any(line.is_angled for line in page.lines):
        return
    words = [word for line in page.rule_lines for word in line.body.split()]
    if words and all(word[0] + word[-1] == "<>" or word in BARS or may_be_epsilon(word) for word in words):
        page.substitute_bare(_ANGLED_SIGN, lambda found: f"'{found[1]}'")


def _unbrace_names(page: Page) -> None:
    """Braces mark a kind of symbol if they hold nothing else, and no symbol of that kind is without them."""
    if len(page.find_bare(_BRACED)) < _MANY_BRACED:
        return
    lines = page.rule_lines
    heads, bodies = {line.head for line in lines}, "\n".join(line.body for line in lines)
    braced, rest = _BRACED.findall(bodies), _BRACED.sub("", bodies)
    bare = [word for word in words_of(rest) if not may_be_epsilon(word)]
    kinds = {word in heads for word in braced}
    if (
        len(braced) >= _MANY_BRACED
        and "{" not in rest
        and len(kinds) == 1
        and kinds.isdisjoint(w in heads for w in bare)
    ):
        message = f"Braces are read as marking {'non' * (True in kinds)}terminals. Remove them, or set `notation`."
        page.source.warn(lines[0].start, "ambiguous-notation", message)
        page.substitute_bare(_BRACED, lambda found: f" {found[1]} ")


def _expand_separated_lists(page: Page) -> None:
    """`<x>+,` is one or more with commas between them, and `<x>*,` is any number."""

    def expanded(found: re.Match[str]) -> str:
        message = (
            f"{found[0]} is read as a list with {found['separator']} between its items. If not, put a space there."
        )
        page.source.warn(found.start(), "ambiguous-notation", message)
        several = f"{found['item']} ({found['separator']} {found['item']})*"
        return several if found["sign"] == "+" else f"({several})?"

    page.substitute_bare(_SEPARATED, expanded)
