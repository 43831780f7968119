"""Regular expressions among the rules: `Name -> [a-z]+` defines a token, and `[0-9]+` in a body is one."""

import re
import unicodedata
from collections.abc import Mapping

from ll1.notation.draft import Draft, Token
from ll1.notation.lexical import ANGLED, BARS, PRIMED_WORD
from ll1.notation.source import Edit
from ll1.notation.typed.page.lines import Line, Page, name_of
from ll1.notation.typed.page.vocabulary import Vocabulary
from ll1.notation.typed.ranges import CHARACTER_CLASS
from ll1.notation.widths import PATTERN_ERRORS, widths

_MAX_LENGTH = 300
_MAX_NAMED = 20

_CLASS = r"\[(?:\\.|[^\]\\\n]){1,80}+\]"
_SHORTHAND = re.compile(r"\\[dws](?![A-Za-z])|\[ ?(?:\\[tnr]){2}")
_SLASHED = re.compile(r"/(?![*/])(\S{1,200})/[;.]?")
_ESCAPED_SIGNS = re.compile(r"(?:\\[^\w\s])++")
# Here the quotes are part of the pattern: "[^"]*".
_STRING = re.compile(r"""(['"])\[\^\1\S{0,9}\][*+]?\1""")
_TERMINATOR = re.compile(r"(?:(?<=\s)\.|(?<!\\);)$")
_PIECE = re.compile(
    rf"""(?P<kept>{_CLASS}|\\.|\{{\d++(?:,\d*+)?\}})|(?P<quote>['"])(?P<quoted>(?:(?!(?P=quote)).)++)(?P=quote)"""
    rf"|(?P<name>{ANGLED}|(?=[^\W\d]){PRIMED_WORD})|(?P<space>\s++)|."
)
_IN_A_BODY = re.compile(
    rf"""(?<!\w)'[^'\n]{{1,40}}+'|"[^"\n]{{1,40}}+"|{ANGLED}|\{{:.*|\s(?:#|//).*"""
    rf"|(?={CHARACTER_CLASS.pattern})(?P<pattern>(?P<first>{_CLASS})(?:{_CLASS}|[*+?]){{0,20}}+)"
)


def declare_patterns(page: Page, draft: Draft) -> None:
    """Make token rules of the regular expressions, and take those that are whole rules off the page."""
    text = page.source.text
    if draft.options.notation not in ("auto", "ebnf") or not (CHARACTER_CLASS.search(text) or _SHORTHAND.search(text)):
        return
    vocabulary = Vocabulary(page.lines)
    tokens = _tokens(page.lines, vocabulary, draft)
    lines = [line for line in page.lines if line.head not in tokens]
    found = {name: (line.start, regex) for name, (line, regex) in tokens.items()}
    edits: list[Edit] = [(line.start, line.end, "") for line in page.lines if line.head in tokens]
    for line in lines:
        for match in _IN_A_BODY.finditer(text, line.start, line.end):
            regex = match["pattern"] and next(filter(_is_token, match.group("pattern", "first")), None)
            if regex and _is_class(match["first"], vocabulary) and draft.terminals.isdisjoint(["[", regex]):
                found.setdefault(regex, (match.start(), regex))
                draft.classes.add(regex)
    for name, (offset, regex) in found.items():
        draft.declare(token := Token("word", name, offset))
        draft.add_pattern(token, regex, offset)
    if found:
        names = ", ".join(list(found)[:_MAX_NAMED]) + ", …" * (len(found) > _MAX_NAMED)
        message = f"These are read as tokens, by regular expressions: {names}. To choose, write %token NAME /pattern/."
        page.source.warn(min(offset for offset, _ in found.values()), "ambiguous-tokens", message)
    page.source.rewrite(edits)


def _tokens(lines: list[Line], vocabulary: Vocabulary, draft: Draft) -> dict[str, tuple[Line, str]]:
    """The heads whose rules are all regular expressions of one line. The start symbol is never one."""
    rules: dict[str, list[Line]] = {}
    head = ""
    for line in lines:
        head = line.head if line.arrow in vocabulary.arrows else head
        rules.setdefault(head, []).append(line)
    rules.pop("", None)
    rules.pop(draft.options.start or "", None)
    if (first := next(iter(rules), "")) not in vocabulary.used or len(rules) == 1:
        rules.pop(first, None)
    regexes: dict[str, str] = {}
    # Twice, for the rules that name one below them.
    for name, own in [*rules.items(), *rules.items()]:
        ways = [line.arrow and _regex(line.body, vocabulary, regexes) for line in own if name not in regexes]
        if ways and all(ways) and _is_token(regex := "|".join(filter(None, ways))):
            regexes[name] = regex
    # If all were tokens, no rule would be left.
    names = regexes.keys() & vocabulary.used if regexes.keys() >= vocabulary.heads else regexes.keys()
    return {name: (own[0], regexes[name]) for name, own in rules.items() if name in names}


def _regex(body: str, vocabulary: Vocabulary, regexes: Mapping[str, str]) -> str | None:
    """A body in Python's syntax, if it has a class and no symbol of the grammar but other tokens."""
    if len(body) > _MAX_LENGTH or "{:" in body:
        return None
    if slashed := _SLASHED.fullmatch(body):
        return slashed[1]
    body = _TERMINATOR.sub("", body).strip()
    body = body[1:-1] if body.startswith("^") and body.endswith("$") else body
    if _ESCAPED_SIGNS.fullmatch(body):
        return body
    pieces = list(_PIECE.finditer(body))
    is_word = not any(piece["space"] for piece in pieces) and "|" not in body.partition("(")[0]
    has_class = any(_is_class(piece[0], vocabulary) or _SHORTHAND.match(piece[0]) for piece in pieces)
    if _STRING.fullmatch(body):
        return body
    parts = [_part(piece, vocabulary, regexes, is_word) for piece in pieces]
    return "".join(filter(None, parts)) if has_class and None not in parts else None


def _part(piece: re.Match[str], vocabulary: Vocabulary, regexes: Mapping[str, str], is_word: bool) -> str | None:
    if piece["quoted"]:
        return re.escape(piece["quoted"]) if len(piece["quoted"]) == 1 else f"(?:{re.escape(piece['quoted'])})"
    if not piece["name"]:
        return None if piece[0] in "{}[]" else "" if piece["space"] else "|" if piece[0] in BARS else piece[0]
    if (name := name_of(piece[0])) in regexes:
        return f"(?:{regexes[name]})"
    is_letters = name == piece[0] and name not in vocabulary.heads and (is_word or len(name) == 1)
    return name if is_letters else None


def _is_class(text: str, vocabulary: Vocabulary) -> bool:
    """`[a-z_]` is one, and the option `[data-zone]` is not."""
    inside = text[1:-1]
    is_name = inside in vocabulary.heads or re.search(r"[a-z]{3}-|-[a-z]{2}(?!-)|<\w", inside)
    return bool(CHARACTER_CLASS.match(text)) and not is_name and "#x" not in text


def _is_token(regex: str) -> bool:
    """Whether it is a pattern that takes some text."""
    try:
        return len(regex) <= _MAX_LENGTH and unicodedata.is_normalized("NFC", regex) and widths(regex)[0] > 0
    except PATTERN_ERRORS:
        return False
