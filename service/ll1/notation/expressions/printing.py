"""An expression over characters in the syntax of `re`."""

from ll1.notation.expressions.characters import ALL, END, END_OF_SOURCE, Ranges, difference
from ll1.notation.expressions.tree import Node, fold
from ll1.notation.lexical import code_point

NEVER = r"[^\s\S]"

# How tightly a text binds.
_CHOICE, _SEQUENCE, _ATOM = range(3)
_Text = tuple[str, int]
_NAMED = {"\n": r"\n", "\r": r"\r", "\t": r"\t", "\f": r"\f"}


def pattern_of(root: Node, *, bracketed: bool = False) -> str:
    """If it is `bracketed`, its alternatives are not at the top level, where each would be a rule of its own."""
    return _bound(fold(root, _print), _SEQUENCE if bracketed else _CHOICE)


def _print(node: Node, parts: list[_Text]) -> _Text:
    if node.kind == "characters":
        return _set(node.ranges)
    if node.kind == "repeat":
        return _bound(parts[0], _ATOM) + node.operator + "?" * node.lazy, _SEQUENCE
    if node.kind == "sequence":
        return "".join(_bound(part, _SEQUENCE) for part in parts), _SEQUENCE
    if not parts[-1][0]:
        return f"{_bound(parts[0] if len(parts) == 2 else _print(node, parts[:-1]), _ATOM)}?", _SEQUENCE
    return "|".join(text for text, _ in parts), _CHOICE


def _bound(text: _Text, level: int) -> str:
    return text[0] if text[1] >= level else f"(?:{text[0]})"


def _set(ranges: Ranges) -> _Text:
    real = difference(ranges, END_OF_SOURCE)
    if real != ranges:
        return (rf"{_class(real)}|\Z", _CHOICE) if real else (r"\Z", _SEQUENCE)
    return _class(real), _ATOM


def _class(ranges: Ranges) -> str:
    if ranges in ((), ALL):
        return r"[\s\S]" if ranges else NEVER
    if len(ranges) == 1 and ranges[0][1] - ranges[0][0] == 1:
        return _escaped(ranges[0][0], "\\.^$*+?{}[]()|/")
    negated = ranges[-1][1] == END
    members = (
        ("-" * (end - start > 2)).join(_escaped(code, "\\^-[]/&~|") for code in dict.fromkeys([start, end - 1]))
        for start, end in (difference(ALL, ranges) if negated else ranges)
    )
    return f"[{'^' * negated}{''.join(members)}]"


def _escaped(code: int, special: str) -> str:
    character = chr(code)
    if character in special:
        return f"\\{character}"
    return character if " " < character <= "~" else _NAMED.get(character) or code_point(character)
