"""The words of errors in a source. Generated parsers carry this code: standard library only."""

from collections.abc import Sequence

from ll1.positions import quote

# How many times the terminal of `%eof` is supplied, before the end of input is an error.
MAX_EOFS = 4


def illegal_character(character: str) -> str:
    """The message of a lexical error."""
    return f"No token begins with {quote(character)}."


def unexpected(found: str, text: str, expected: Sequence[str], end_marker: str) -> str:
    """The message of a syntax error."""
    what = "end of input" if found == end_marker else quote(text or found)
    names = ["the end of input" if terminal == end_marker else quote(terminal) for terminal in expected[:12]]
    if len(expected) > len(names):
        names.append(f"{len(expected) - len(names)} others")
    if not names:
        return f"Unexpected {what}: the grammar has no sentence."
    return f"Unexpected {what}; expected {', '.join(names[:-1])}{' or ' * (len(names) > 1)}{names[-1]}."
