"""The fast scanner: the rules that PLY compiled, joined so that one call cuts the whole source.

A token then costs only a look-up of its kind. That is exact only where the first match is sure to be the longest, and a
token's text tells its kind; `if_exact` proves both or declines. A property test holds it to PLY's `token()`.
"""

import re
from array import array
from collections.abc import Collection
from itertools import accumulate
from operator import add, sub

from ll1.lexing import shapes
from ll1.lexing.rules import LexicalRules, Pattern
from ll1.lexing.tokens import Spans, Tokens

NEVER = r"[^\s\S]"


def any_of(literals: Collection[str]) -> str:
    """A pattern for the longest of the literals."""
    longer = sorted((text for text in literals if len(text) > 1), key=len, reverse=True)
    single = "".join(re.escape(text) for text in literals if len(text) == 1)
    return "|".join([*map(re.escape, longer), f"[{single}]" if single else NEVER])


class _KindByInitial(dict[str, str]):
    def __init__(self, firsts: dict[Pattern, int]) -> None:
        self._firsts = firsts

    def __missing__(self, initial: str) -> str:
        kind = next((pattern.kind or "" for pattern, first in self._firsts.items() if first & shapes.bit(initial)), "")
        if initial.isascii():
            self[initial] = kind
        return kind


class Scanner:
    """Cuts a source into what is skipped and what is a token, turn about."""

    def __init__(self, rules: LexicalRules, firsts: dict[Pattern, int]) -> None:
        self._literals = rules.literals
        self._kinds = _KindByInitial(firsts)
        token = "|".join([*(regex for regex, kind in firsts if kind), any_of(rules.literals)])
        ignored = "|".join(regex for regex, kind in firsts if not kind)
        if any(first & shapes.WHITE_SPACE for first in firsts.values()) or any(t[0].isspace() for t in rules.literals):
            skip = rf"(?:{ignored or NEVER}|(?!{token})\s)*"
        else:
            skip = rf"\s*(?:(?:{ignored})\s*)*" if ignored else r"\s*"
        # Where no token matches, the last piece is all the rest: so a skip is never taken back, and nothing is lost.
        self._split = re.compile(rf"({skip})({token}|[\s\S]*)").split
        self._token_at = re.compile(token).match

    @classmethod
    def if_exact(cls, rules: LexicalRules) -> "Scanner | None":
        firsts = {pattern: shapes.first_characters(pattern.regex) for pattern in rules.patterns}
        taken = 0
        for pattern, first in firsts.items():
            rivals = [text for text in rules.literals if shapes.bit(text[0]) & first]
            if first & taken or re.compile(pattern.regex).groups or not _may_go_first(pattern, rivals):
                return None
            taken |= first
        return cls(rules, firsts)

    def scan(self, source: str) -> Tokens | None:
        """The tokens, or None for a source with a lexical error."""
        pieces = self._split(source)  # "", skipped, token, "", skipped, token, …
        skipped, texts = pieces[1::3], pieces[2::3]
        end = len(source)
        while texts and not texts[-1]:
            end -= len(skipped.pop() + texts.pop())
        if texts and not self._token_at(source, end - len(texts[-1])):
            return None

        def spans() -> Spans:
            lengths = list(map(len, texts))
            ends = array("q", accumulate(map(add, map(len, skipped), lengths)))
            return array("q", map(sub, ends, lengths)), ends

        literal, by_initial = self._literals.get, self._kinds
        return Tokens(source, [literal(text) or by_initial[text[0]] for text in texts], texts, spans)


def _may_go_first(pattern: Pattern, literals: list[str]) -> bool:
    """Whether trying a pattern before the literals that begin like it can never cut one of them short."""
    if not literals:
        return True
    if shapes.looks_around(pattern.regex):
        return False
    matches = re.compile(pattern.regex).fullmatch
    run = shapes.is_run(pattern.regex)
    for text in literals:
        if matches(text) and not pattern.kind:
            return False
        if not (run and matches(text)) and any(matches(text, 0, end) for end in range(1, len(text))):
            return False
    return True
