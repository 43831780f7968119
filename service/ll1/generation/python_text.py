"""Puts a user's text into Python source, where it must stay text."""

import re
import unicodedata
from collections.abc import Iterable

from ll1.positions import visible

LINE_LENGTH = 88

_TOOL_DIRECTIVE = re.compile(r"(?i)noqa|(?:ruff|flake8|fmt|isort|type|yapf)\s*:")


def literal(value: object) -> str:
    """A string, a number, None, or a tuple of those."""
    if isinstance(value, tuple):
        return f"({', '.join(map(literal, value))}{',' * (len(value) == 1)})"
    if isinstance(value, str) and '"' not in value:
        return f'"{repr(value)[1:-1]}"'
    return repr(value)


def comment(text: str) -> str:
    """One line, which no linter takes for an order."""
    return f"# {_TOOL_DIRECTIVE.sub(lambda word: f'{word[0][0]}·{word[0][1:]}', visible(text))}".rstrip()


def bracketed(opening: str, items: Iterable[str], closing: str) -> str:
    """Items on one line if they fit, else one a line."""
    items = list(items)
    if len(line := f"{opening}{', '.join(items)}{closing}") <= LINE_LENGTH:
        return line
    return "\n".join([opening, *(f"    {item}," for item in items), closing])


def identifiers(names: Iterable[str]) -> dict[str, str]:
    """A distinct ASCII word for each name, as like it as can be."""
    taken = set()
    uses: dict[str, int] = {}
    words = {}
    for name in names:
        plain = unicodedata.normalize("NFKD", name.replace("'", " prime ")).encode("ascii", "ignore").decode()
        word = base = "_".join(re.findall("[A-Za-z0-9]+", plain)) or "rule"
        while word in taken:
            uses[base] = uses.get(base, 1) + 1
            word = f"{base}_{uses[base]}"
        taken.add(word)
        words[name] = word
    return words
