"""Comments. Their signs are also terminals in many languages, so what is around them decides."""

import re
from collections.abc import Set
from itertools import takewhile

from ll1.notation.draft import TOKEN_CLASSES, Draft, Rule, Token
from ll1.notation.lexical import ANGLED, ARROW, BARS, PRIMED_WORD, plain_primes
from ll1.notation.typed.epsilon import is_spelling

# How much of a line is looked at. A bound keeps a long line that is full of signs linear.
_WINDOW = 160
_SYMBOL = re.compile(rf"""{ANGLED}|'[^' ]+'|"[^" ]+"|\{{:.*|%prec|(?P<word>{PRIMED_WORD})""")
_BAR = re.compile(f"[{BARS}]")
_ARROW = re.compile(ARROW)
_REMARK_SIGN = re.compile(r"\s(--|%) +$")
_NOT_A_COMMENT = re.compile(rf"[(/]\*[ \t]*+[{BARS})]")


class Comments:
    """Finds where the comment at an offset ends, if there is one."""

    def __init__(self, draft: Draft, heads: Set[str]) -> None:
        self._draft = draft
        self._text = draft.source.text
        self._heads = heads
        self._head_letters = {letter for head in heads if len(head.rstrip("'")) == 1 for letter in head}
        self._last_closer = {closer: self._text.rfind(closer) for closer in ("*/", "*)")}
        self._seen: set[str] = set()

    def end(self, sign: str, offset: int, previous: Token | None, glued: bool) -> int | None:
        """`previous` is the token before the sign on its line."""
        if sign in ("/*", "(*"):
            return self._block_end(sign, offset, previous, glued)
        if previous is None:
            self._seen.add(sign)
        elif (glued and previous.mark not in (";", ".")) or not self._is_trailing(sign, offset, previous):
            return None
        end = self._text.find("\n", offset)
        return end if end >= 0 else len(self._text)

    def _block_end(self, sign: str, offset: int, previous: Token | None, glued: bool) -> int | None:
        closer = "*/" if sign == "/*" else "*)"
        if previous and _NOT_A_COMMENT.match(self._text, offset):
            return None
        if previous and glued and previous.mark not in (";", ".") and not self._text.startswith(" ", offset + 2):
            return None
        if previous and _opens_alternative(previous):
            # `comment -> (* text *)` describes a comment; `list -> /* empty */` has one.
            inside, closed, _ = self._text[offset + 2 : offset + _WINDOW].partition(closer)
            if closed and all(word in self._heads for word in inside.split()):
                return None
        if self._last_closer[closer] >= offset + 2:
            return self._text.index(closer, offset + 2) + 2
        if previous is None:
            raise self._draft.source.error(offset, f"The comment {sign} is not closed by {closer}.")
        return None

    def _is_trailing(self, sign: str, offset: int, previous: Token) -> bool:
        """Whether `#` or `//` after other tokens starts a comment."""
        options = self._draft.options
        rest = self._text[offset + len(sign) : offset + _WINDOW].partition("\n")[0]
        if sign in self._draft.terminals or not rest.strip() or _BAR.match(rest.lstrip()):
            return False
        words = [plain_primes(match["word"]) for match in _SYMBOL.finditer(rest) if match["word"]]
        prose = sum(map(self._is_prose, words))
        opens = _opens_alternative(previous)
        if sign in (options.epsilon, options.end_marker):
            return prose > 1 and not opens
        if previous.kind == "action" or (previous.kind == "word" and is_spelling(previous.text)):
            return True
        if self._is_set_apart(offset, rest) and not opens:
            return True
        if opens and len(words) == 1 and is_spelling(words[0]):
            return True
        has_bar = bool(_BAR.search(rest))
        if not prose or (sign == "#" and rest[0].isalpha() and (opens or prose == 1)):
            # Symbols follow, or this is #include.
            if rest[0].isspace() and not (opens or has_bar or self._heads & set(words)):
                self._warn(offset, sign, False)
            return False
        if opens or has_bar:
            return self._warn(offset, sign, sign == "//" or prose > 2)
        usual = len(words) > 1 or sign == "//" or sign in self._seen or previous.kind == "quoted"
        return usual or self._warn(offset, sign, True)

    def _is_set_apart(self, offset: int, rest: str) -> bool:
        """Whether there is a wide gap before a sign, and not just because all symbols are aligned in columns."""
        wide = self._text[offset - 2 : offset].isspace() or self._text[offset - 1] == "\t"
        return wide and not rest.startswith(("  ", "\t"))

    def _is_prose(self, word: str) -> bool:
        if len(word) < 2 or word in self._heads or word in self._draft.terminals or word.lower() in TOKEN_CLASSES:
            return False
        return len(word) > 3 or not self._head_letters & set(word)

    def _warn(self, offset: int, sign: str, is_comment: bool) -> bool:
        self._draft.source.warn(
            offset,
            "ambiguous-comment",
            f"{sign} is read as {'the start of a comment' if is_comment else 'a terminal'}. For a terminal, quote it "
            "or list it in `terminals`; for a comment, put two spaces before it or give it a line of its own.",
        )
        return is_comment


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


def _opens_alternative(previous: Token) -> bool:
    return previous.kind == "bar" or bool(_ARROW.fullmatch(previous.mark))
