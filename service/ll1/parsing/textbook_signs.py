"""Textbooks write the end marker after an input, and ε for an empty one. Here both would be part of the source."""

from ll1.errors import Notice
from ll1.grammar.model import Grammar, spelling
from ll1.lexing.tokens import Tokens

_EPSILONS = frozenset("εϵɛλ")


def needless_signs(tokens: Tokens, grammar: Grammar) -> list[Notice]:
    """What to leave out of an input that was refused."""
    text = (" ".join(tokens.texts) if tokens.source is None else tokens.source).strip()
    spellings, marker = set(map(spelling, grammar.terminals)), grammar.end_marker
    notices = []
    if _ends_in(text, marker, tokens) and marker not in spellings:
        text = text.removesuffix(marker).rstrip()
        message = f"The source ends in the end marker {marker}. Leave it out: the parser adds it."
        notices.append(Notice("end-marker-in-source", message))
    if text in _EPSILONS and text not in spellings:
        message = f"{text} is read as a character of the source. For the empty word, leave the source empty."
        notices.append(Notice("epsilon-in-source", message))
    return notices


def _ends_in(text: str, marker: str, tokens: Tokens) -> bool:
    """Not if a token of the language ends in it, as a name might."""
    is_in_token = (
        bool(tokens.kinds) and tokens.kinds[-1] and tokens.text(-1) != marker and tokens.text(-1).endswith(marker)
    )
    return text.endswith(marker) and not is_in_token
