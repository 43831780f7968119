"""Terminals that were probably meant to be nonterminals."""

import re
from collections.abc import Iterable, Mapping

from ll1.notation.draft import TOKEN_CLASSES, Draft, Token

_CAPITAL = re.compile(r"[A-Z]_?\d*'*")
_DIGITS = re.compile(r"\d")
_SHORTEST, _LONGEST = 4, 40


def warn_of_typos(draft: Draft, terminals: Iterable[Token], heads: Mapping[str, Token], unused: list[str]) -> None:
    """`terminals` are those that nothing shows to be terminals; `unused` are the heads that no body names."""
    suspects = [token for token in terminals if token.kind != "mark" and token.text.lower() not in TOKEN_CLASSES]
    angled = any(head.kind == "angle" for head in heads.values())
    capitals = all(_CAPITAL.fullmatch(head) for head in heads if head not in draft.helpers)
    capitals = capitals and not any(len(token.text) > 2 and token.text.isupper() for token in suspects)
    # Each name is filed under itself less any one letter, so near names meet without comparing all pairs.
    near = {key: head for head in heads for key in _keys(head)} if any(_keys(t.text) for t in suspects) else {}
    unused_by_case = {head.lower(): head for head in unused}
    for token in suspects:
        name = token.text
        meant = unused_by_case.get(name.lower()) if len(name) > 1 or name.isupper() else None
        meant = meant or next((near[key] for key in _keys(name) if key in near), None)
        if (
            meant
            and not _is_primed(name, heads)
            and (unused_by_case.get(meant.lower()) == meant or _is_slip(token, heads[meant]))
        ):
            code, doubt = "misspelt-nonterminal", f"Is it {meant} misspelt?"
        elif (angled and token.kind == "angle") or (capitals and _CAPITAL.fullmatch(name)) or _is_primed(name, heads):
            code, doubt = "undefined-nonterminal", "Is its rule missing?"
        else:
            continue
        draft.source.warn(
            token.offset, code, f"{name} has no rule, so it is a terminal. {doubt} If not, list it in `terminals`."
        )


def _keys(name: str) -> list[str]:
    if not _SHORTEST - 1 <= len(name) <= _LONGEST or _DIGITS.search(name):
        return []
    name = name.lower()
    return [name, *(name[:index] + name[index + 1 :] for index in range(len(name)) if len(name) >= _SHORTEST)]


def _is_slip(token: Token, head: Token) -> bool:
    """Whether two near names are written in the same style, as `Type` and `type`, or `name` and `NAME`, are not."""
    one, other = token.text, head.text
    if (token.kind == "angle") != (head.kind == "angle") or max(len(one), len(other)) < _SHORTEST:
        return False
    if one[0] != other[0] or one.isupper() != other.isupper():
        return False
    if other == f"{one}s":
        # A rule named in the plural, over a token named in the singular.
        return False
    # Short lower-case words are often one letter apart: test and text.
    return one[0].isupper() or len(other) > _SHORTEST or len(one) != len(other) or sorted(one) == sorted(other)


def _is_primed(name: str, heads: Mapping[str, Token]) -> bool:
    return name.endswith("'") and name.rstrip("'") in heads
