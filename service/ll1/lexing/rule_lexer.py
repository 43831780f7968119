"""The lexer for token rules: a DFA if it can hold them all, else PLY."""

from ll1.grammar.model import Grammar, TokenRule
from ll1.lexing import shapes
from ll1.lexing.automata.nfa import NotRegular
from ll1.lexing.dfa_scanner import DFAScanner
from ll1.lexing.mode_scanner import ModeScanner
from ll1.lexing.ply_scanner import PlyScanner
from ll1.lexing.rules import LexicalRules, Pattern, lexical_rules
from ll1.lexing.tokens import Tokens
from ll1.quiet import quietly


class RuleLexer:
    """The lexer for declared token rules and a grammar's default ones."""

    def __init__(self, grammar: Grammar | None, declared: tuple[TokenRule, ...]) -> None:
        self.rules = rules = lexical_rules(grammar, declared)
        with quietly(FutureWarning):
            white_space = _white_space(rules)
            self.patterns = [*rules.patterns, *white_space]
            self.scanner = ModeScanner(rules, white_space) if rules.has_modes else _scanner(rules, self.patterns)

    def scan(self, source: str, max_errors: int) -> Tokens:
        """The tokens of a source. It stops after one error more than `max_errors`."""
        tokens = self.scanner.scan(source, max_errors)
        tokens.warnings = self.rules.warnings
        return tokens


def _scanner(rules: LexicalRules, patterns: list[Pattern]) -> DFAScanner | PlyScanner:
    try:
        return DFAScanner(rules.literals, patterns)
    except NotRegular:
        return PlyScanner(rules.literals, patterns)


def _white_space(rules: LexicalRules) -> list[Pattern]:
    """It is skipped a character at a time if a token could begin inside it."""
    if not rules.skips_white_space:
        return []
    is_contested = any(text[0].isspace() for text in rules.literals) or any(
        shapes.first_characters(regex) & shapes.WHITE_SPACE for regex, _ in rules.patterns
    )
    return [Pattern(r"\s" if is_contested else r"\s+", None)]
