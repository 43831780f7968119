"""Comments. Their signs are also terminals in many languages, so what is around them decides."""

import re
from collections.abc import Set
from itertools import takewhile

from ll1.notation.draft import TOKEN_CLASSES, Draft, Rule, Token
from ll1.notation.lexical import BARS
from ll1.notation.typed.blocks import CLOSERS, BlockComments
from ll1.notation.typed.guesses import Guess, Guesses
from ll1.notation.typed.trailing import IS_TRAILING, WINDOW, Scene, Sign, opens_alternative

_REMARK_SIGN = re.compile(r"\s(--|%) +$")
_NOT_A_COMMENT = re.compile(rf"[(/]\*[ \t]*+[{BARS})]")


class Comments:
    """Finds where the comment at an offset ends, if there is one."""

    def __init__(self, draft: Draft, heads: Set[str]) -> None:
        self._scene = Scene(draft, heads)
        self._blocks = BlockComments(draft.source.text)

    def end(self, sign: str, offset: int, previous: Token | None, glued: bool) -> int | None:
        """`previous` is the token before the sign on its line."""
        touches = glued and previous is not None and previous.mark not in (";", ".")
        if sign in CLOSERS:
            if previous and not OPENS_BLOCK.decide(_Opener(self._scene, offset, previous, touches)):
                return None
            return self._block_end(sign, offset, previous)
        if previous is None:
            self._scene.opening_lines.add(sign)
        elif touches or not IS_TRAILING.decide(Sign(self._scene, sign, offset, previous)):
            return None
        end = self._scene.text.find("\n", offset)
        return end if end >= 0 else len(self._scene.text)

    def _block_end(self, sign: str, offset: int, previous: Token | None) -> int | None:
        end = self._blocks.end(offset)
        if end is None and previous is None:
            raise self._scene.draft.source.error(offset, f"The comment {sign} is not closed by {CLOSERS[sign]}.")
        return end


class _Opener:
    """`/*` or `(*` after another token, which it may touch."""

    def __init__(self, scene: Scene, offset: int, previous: Token, touches: bool) -> None:
        self.text, self.offset, self.touches = scene.text, offset, touches
        inside, closed, _ = self.text[offset + 2 : offset + WINDOW].partition(CLOSERS[self.text[offset : offset + 2]])
        self.holds_heads = opens_alternative(previous) and closed and scene.heads >= set(inside.split())


OPENS_BLOCK = Guesses[_Opener, bool](
    Guess("a choice of operators", "O -> x (* | /)", False, lambda it: _NOT_A_COMMENT.match(it.text, it.offset)),
    Guess("among symbols", "S -> f(*p)", False, lambda it: it.touches and not it.text.startswith(" ", it.offset + 2)),
    Guess("the syntax of a comment", "C -> (* C *) | x", False, lambda it: it.holds_heads),
    Guess("a comment", "L -> x L | /* empty */", True),
)


def warn_of_remarks(draft: Draft, rules: list[Rule]) -> None:
    """`--` and `%` start comments only at the start of a line. Later, before unknown words, they may be meant to."""
    known = {rule.head.text for rule in rules} | draft.terminals | TOKEN_CLASSES
    for rule in rules:
        prose = list(takewhile(lambda token: token.kind == "word" and token.text not in known, reversed(rule.body)))
        if any(len(word.text) > 1 for word in prose):
            offset = prose[-1].offset
            sign = _REMARK_SIGN.search(draft.source.text, max(0, offset - 8), offset)
            if sign and sign[1] not in known:
                message = f"{sign[1]} is read as a terminal. If it is one, list it in `terminals`; comments use #."
                draft.source.warn(sign.start(1), "ambiguous-comment", message)
