"""A PLY lexer for token rules, made to take the longest match where PLY would take the first."""

import re
from collections.abc import Callable, Collection
from types import SimpleNamespace
from typing import Any

from ll1.lexing import shapes
from ll1.lexing.ply_builder import build_lexer
from ll1.lexing.rules import Pattern
from ll1.lexing.tokens import ILLEGAL, Tokens


class PlyScanner:
    """It takes any pattern, token by token."""

    def __init__(self, literals: dict[str, str], declared: list[Pattern]) -> None:
        # The literals make one rule, which comes first and so wins ties. Its kind is looked up by the text.
        patterns = [Pattern(_any_of(literals), ILLEGAL), *declared]
        firsts = [sum({shapes.bit(text[0]) for text in literals})]
        firsts += (shapes.first_characters(regex) for regex, _ in declared)
        matchers = [(re.compile(regex), kind) for regex, kind in patterns]
        # PLY parses the names of rules, and tries functions of one line in the order of their names.
        functions = {}
        for index, (regex, kind) in enumerate(patterns):
            rivals = [matchers[later] for later in range(index + 1, len(patterns)) if firsts[later] & firsts[index]]
            functions[f"t_r{index:09}"] = _rule(regex, kind, rivals, literals)
        self._lexer = build_lexer(SimpleNamespace(tokens=["token"], __file__="", **functions), reflags=0)
        self._lexer.lexoptimize = True  # Only turns off PLY's check of each token's type against `tokens`.
        self._lexer.lexerrorf = _illegal(re.compile("|".join(regex for regex, _ in patterns)))

    def lexer_on(self, source: str) -> Any:
        lexer = self._lexer.clone()
        lexer.input(source)
        return lexer

    def scan(self, source: str, max_errors: int) -> Tokens:
        lexer = self.lexer_on(source)
        kinds, starts, ends = [], [], []
        for token in iter(lexer.token, None):
            kinds.append(token.type)
            starts.append(token.lexpos)
            ends.append(lexer.lexpos)
            if token.type == ILLEGAL and (max_errors := max_errors - 1) < 0:
                ends[-1] = len(source)
                break
        tokens = Tokens.cut(source, kinds, starts, ends)
        tokens.cut_short = max_errors < 0
        return tokens


def _any_of(literals: Collection[str]) -> str:
    """A pattern for the longest of the literals."""
    longer = sorted((text for text in literals if len(text) > 1), key=len, reverse=True)
    single = "".join(re.escape(text) for text in literals if len(text) == 1)
    return "|".join([*map(re.escape, longer), f"[{single}]" if single else r"[^\s\S]"])


def _rule(
    regex: str, kind: str | None, rivals: list[tuple[re.Pattern[str], str | None]], literals: dict[str, str]
) -> Callable[[Any], Any]:
    """A PLY rule that hands its token to a later rule with a longer match."""

    def rule(token: Any) -> Any:
        lexer = token.lexer
        token.type = literals[token.value] if kind == ILLEGAL else kind
        for rival, rival_kind in rivals:
            if (match := rival.match(lexer.lexdata, token.lexpos)) and match.end() > lexer.lexpos:
                token.type, token.value, lexer.lexpos = rival_kind, match[0], match.end()
        return token if token.type else None

    vars(rule)["regex"] = regex
    return rule


def _illegal(any_rule: re.Pattern[str]) -> Callable[[Any], Any]:
    """A PLY error rule that makes one token of all the text before the next match."""

    def rule(token: Any) -> Any:
        lexer = token.lexer
        match = any_rule.search(lexer.lexdata, token.lexpos + 1)
        token.type, lexer.lexpos = ILLEGAL, match.start() if match else lexer.lexlen
        return token

    return rule
