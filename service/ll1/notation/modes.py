"""`%mode NAME`, which begins the token rules of a lexer mode, and `%then`, which says what follows a rule's match."""

from ll1.grammar.model import FIRST_MODE
from ll1.notation.draft import Draft, Token

_USAGE = "%then follows a token rule, and takes more, pop, push MODE or mode MODE."


def read_mode(draft: Draft, arguments: list[Token]) -> None:
    if len(arguments) > 1:
        raise draft.source.error(arguments[1].offset, "%mode takes one name.")
    draft.mode = arguments[0].text


def read_then(draft: Draft, arguments: list[Token]) -> None:
    words = iter(arguments)
    for word in words:
        mode = next(words, None) if word.text in ("push", "mode") else None
        if not draft.patterns or not (mode or word.text in ("more", "pop")):
            raise draft.source.error(word.offset, _USAGE)
        draft.patterns[-1].then.append((word.text, mode))


def check_modes(draft: Draft) -> None:
    known = {FIRST_MODE, *(pattern.mode for pattern in draft.patterns)}
    for pattern in draft.patterns:
        for _, mode in pattern.then:
            if mode and mode.text not in known:
                raise draft.source.error(mode.offset, f"The lexer mode {mode.text} has no token rule.")
