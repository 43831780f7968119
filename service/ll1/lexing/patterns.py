"""Checks a caller's regular expression, and rewrites it so that it means the same when joined to others."""

import re
from collections.abc import Iterator

from ll1.lexing.shapes import least_width

MAX_NESTING = 50

_GLOBAL_FLAGS = re.compile(r"(?:\(\?[aimsux]+\))*")
_PIECES = r"""
    \\(?:0[0-7]{0,2}|[0-7]{3})
  | \\(?P<number>[1-9][0-9]?)
  | \\.
  | (?P<set>\[\^?\]?(?:\\.|[^\]\\])*\])
  | (?P<comment>\(\?\#[^)]*\) %s)
  | \(\?P=(?P<name>[^)]*)\)
  | (?P<open>\(\?\((?P<condition>[^)]*)\) | (?P<capture>\(\?P<[^>]*>|\((?!\?)) | \()
  | .
"""
_PLAIN_PIECE = re.compile(_PIECES % "", re.VERBOSE | re.DOTALL)
_VERBOSE_PIECE = re.compile(_PIECES % r"| \#[^\n]*", re.VERBOSE | re.DOTALL)


class BadPattern(Exception):
    """Why a pattern cannot be a token rule."""


def alternatives(pattern: str, prefix: str) -> list[str]:
    """The pattern's top-level alternatives, so that the longest can win as it does in lex.

    Flags become local. Groups stop capturing, unless something refers to them: then they get names that begin
    with `prefix`, and the pattern stays in one piece.
    """
    header = _GLOBAL_FLAGS.findall(pattern)[0]
    flags = "".join(sorted(set(header) - set("(?)")))
    pieces = list((_VERBOSE_PIECE if "x" in flags else _PLAIN_PIECE).finditer(pattern, len(header)))
    depths = list(_depths(pieces))
    compiled = _compile(pattern)
    if least_width(pattern) == 0:
        raise BadPattern("it can match without consuming any text")
    refers = any(piece["number"] or piece["name"] or piece["condition"] for piece in pieces)
    parts = [""]
    groups = 0
    for piece, depth in zip(pieces, depths, strict=True):
        if piece[0] == "|" and depth == 0 and not refers:
            parts.append("")
        elif piece["capture"]:
            groups += 1
            parts[-1] += f"(?P<{prefix}{groups}>" if refers else "(?:"
        elif group := piece["number"] or piece["name"] or piece["condition"]:
            name = f"{prefix}{compiled.groupindex.get(group) or int(group)}"
            parts[-1] += f"(?({name})" if piece["condition"] else f"(?P={name})"
        elif not (piece["comment"] or "").startswith("#"):
            parts[-1] += piece[0]
    if groups != compiled.groups:
        raise BadPattern("a comment in it holds a bracket; put (?x) at the very start")
    if flags or refers:
        parts = [f"(?{flags}:{part})" for part in parts]
    for part in parts:
        _compile(f"(?:{part})")
    return parts


def _depths(pieces: list[re.Match[str]]) -> Iterator[int]:
    """How deep in groups each piece stands. Python's compiler recurses on that, so it is checked first."""
    depth = 0
    for piece in pieces:
        if posix := re.search(
            r"\[:(?:alnum|alpha|blank|cntrl|x?digit|graph|lower|print|punct|space|upper):\]", piece[0]
        ):
            raise BadPattern(f"Python's patterns have no {posix[0]}; write a range, or \\d, \\s or \\w")
        depth += bool(piece["open"]) - (piece[0] == ")")
        if depth > MAX_NESTING:
            raise BadPattern(f"its groups are nested more than {MAX_NESTING} deep")
        yield depth


def _compile(pattern: str) -> re.Pattern[str]:
    try:
        return re.compile(pattern)
    except (re.error, OverflowError, RecursionError, ValueError) as error:
        raise BadPattern(str(error)) from None
