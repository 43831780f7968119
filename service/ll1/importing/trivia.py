"""Comments and white space that a lexer gives as tokens, and that no rule of the parser takes."""

import re
from typing import Any

from ll1.importing.sources import returns
from ll1.lexing.plugins.looks import rules_of

_TRIVIA = re.compile(r"comment|white_?space|^(?:ws|spaces?)$", re.IGNORECASE)


def trivia_of(core: Any, unused_types: list[str]) -> list[str]:
    """Many lexers declare such a type for a rule that returns nothing."""
    rules = [(kind, function) for function, kind in rules_of(core) if not function or returns(function)]
    given = {name for kind, function in rules for name in (kind, *(function.__code__.co_consts if function else ()))}
    return [kind for kind in unused_types if _TRIVIA.search(kind) and kind in given]
