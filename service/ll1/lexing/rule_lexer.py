"""A PLY lexer for token rules, made to take the longest match where PLY would take the first."""

import re
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from ll1.grammar.model import Grammar, TokenRule
from ll1.lexing import shapes
from ll1.lexing.ply_builder import build_lexer
from ll1.lexing.rules import Pattern, lexical_rules
from ll1.lexing.scanner import Scanner, any_of
from ll1.lexing.tokens import ILLEGAL, Tokens
from ll1.quiet import quietly


class RuleLexer:
    """The lexer for declared token rules and a grammar's default ones."""

    def __init__(self, grammar: Grammar | None, declared: tuple[TokenRule, ...]) -> None:
        self.rules = lexical_rules(grammar, declared)
        with quietly(FutureWarning):
            self._build()
            self.scanner = Scanner.if_exact(self.rules) if self.rules.skips_white_space else None

    def _build(self) -> None:
        literals = self.rules.literals
        # The literals make one rule, which comes first and so wins ties. Its kind is looked up by the text.
        patterns = [Pattern(any_of(literals), ILLEGAL), *self.rules.patterns]
        firsts = [sum({shapes.bit(text[0]) for text in literals})]
        firsts += (shapes.first_characters(regex) for regex, _ in self.rules.patterns)
        contested = any(first & shapes.WHITE_SPACE for first in firsts)
        if self.rules.skips_white_space:
            patterns.append(Pattern(r"\s" if contested else r"\s+", None))
            firsts.append(shapes.WHITE_SPACE)
        matchers = [(re.compile(regex), kind) for regex, kind in patterns]
        # PLY parses the names of rules, and tries functions of one line in the order of their names.
        functions = {}
        for index, (regex, kind) in enumerate(patterns):
            rivals = [matchers[later] for later in range(index + 1, len(patterns)) if firsts[later] & firsts[index]]
            functions[f"t_r{index:09}"] = _rule(regex, kind, rivals, literals)
        self._lexer = build_lexer(SimpleNamespace(tokens=["token"], __file__="", **functions), reflags=0)
        self._lexer.lexoptimize = True  # Only turns off PLY's check of each token's type against `tokens`.
        self._lexer.lexerrorf = _illegal(re.compile("|".join(regex for regex, _ in patterns)))

    def scan(self, source: str, max_errors: int) -> Tokens:
        """The tokens of a source."""
        tokens = (self.scanner and self.scanner.scan(source)) or self.scan_with_ply(source, max_errors)
        tokens.warnings = self.rules.warnings
        return tokens

    def scan_with_ply(self, source: str, max_errors: int) -> Tokens:
        """The same, token by token. It stops after one error more than `max_errors`."""
        lexer = self._lexer.clone()
        lexer.input(source)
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
