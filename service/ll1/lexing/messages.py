"""The words of errors in a source. Generated parsers carry this code: standard library only."""

from collections.abc import Container, Iterable, Sequence

from ll1.positions import Lines, quote

# How many times the terminal of `%eof` is supplied, before the end of input is an error.
MAX_EOFS = 4

CLOSERS = {"(": ")", "[": "]", "{": "}", "begin": "end", "BEGIN": "END"}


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


def still_open(backwards: Iterable[tuple[str, str, int]], terminals: Container[str], lines: Lines) -> str:
    """What to add at the end of input: the last bracket that is not closed, of tokens given as (kind, text, offset).

    Nothing is said where brackets do not pair, or the grammar has no closer: they may then mean something else.
    """
    closers, awaited = set(CLOSERS.values()), []
    for kind, text, offset in backwards:
        if len(text) > 1 and kind.lower() != text.lower():
            continue
        if text in closers:
            awaited.append(text)
        elif text in CLOSERS and not awaited and (kind != text or CLOSERS[text] in terminals):
            line, column = lines.place(offset)
            return f" The {quote(text)} at line {line}, column {column} is still open."
        elif text in CLOSERS and (not awaited or awaited.pop() != CLOSERS[text]):
            break
    return ""
