"""`a | ... | z` and `[0-9]`, which no notation expands."""

import re
from collections.abc import Set

from ll1.notation.draft import Alternative, Draft

ADVICE = "List every alternative, or declare a token: %token DIGIT /[0-9]/."

_SPAN = r"(?:a-[zf]|A-[ZF]|[01]-[79])"
CHARACTER_CLASS = re.compile(rf"\[(?:\^\S|#x\w|[\w.+-]{{0,20}}?{_SPAN})")
_DOTS = r"(?:\.\.\.?|…)"
_RANGE = re.compile(
    rf"""{CHARACTER_CLASS.pattern}|{_SPAN}(?!\w)|(?:\.\.\.|…) *+\||(['"]?)\w\1 ?{_DOTS} ?\1\w\1(?!\w)"""
)


def warn_of_ranges(draft: Draft, alternatives: list[Alternative], heads: Set[str]) -> None:
    """Point out the alternatives that begin like a range, and were read symbol by symbol."""
    for alternative in alternatives:
        if _RANGE.match(draft.source.text, alternative.offset) and not any(
            symbol.text in heads or symbol.text in draft.terminals for symbol in alternative.symbols[:3]
        ):
            message = f"A range is read as plain terminals. {ADVICE}"
            draft.source.warn(alternative.offset, "range-as-terminals", message)
