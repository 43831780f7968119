"""Where `/* */` and `(* *)` end."""

import re
from functools import cached_property

CLOSERS = {"/*": "*/", "(*": "*)"}


class BlockComments:
    """The comments that may open in a text. Those of ISO EBNF nest, where their signs pair up."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._last_closer = {closer: text.rfind(closer) for closer in CLOSERS.values()}

    def end(self, offset: int) -> int | None:
        """The end of the comment that opens at an offset, unless it is never closed."""
        closer = CLOSERS[self._text[offset : offset + 2]]
        if self._last_closer[closer] < offset + 2:
            return None
        paired = self._paired_ends.get(offset) if closer == "*)" else None
        return paired or self._text.index(closer, offset + 2) + 2

    @cached_property
    def _paired_ends(self) -> dict[int, int]:
        ends, openers = {}, []
        for sign in re.finditer(r"""\(\*(?![)'"])|\*\)""", self._text):
            if sign[0] == "(*":
                openers.append(sign.start())
            elif openers:
                ends[openers.pop()] = sign.end()
        return ends
