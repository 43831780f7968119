"""From source text to tokens, through a lexer that PLY builds."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ll1.errors import Notice, RequestError
from ll1.grammar.model import Grammar, TokenRule
from ll1.lexing.plugin_lexer import PluginLexer
from ll1.lexing.registry import Registry, installed
from ll1.lexing.rule_lexer import RuleLexer
from ll1.lexing.tokens import ILLEGAL, SourceError, Token, Tokens
from ll1.limits import DEFAULT_LIMITS, Limits

Lexer = PluginLexer | RuleLexer


def make_lexer(
    grammar: Grammar | None, name: str | None, rules: Iterable[TokenRule], registry: Registry | None
) -> Lexer:
    """The lexer that the caller chose, else the one that the grammar declares, else the default one."""
    rules = tuple(rules)
    if name is not None and rules:
        raise RequestError("Give `lexer` or `token_rules`, not both.")
    if name is None and not rules and grammar:
        name = grammar.lexer
    if name is not None:
        return PluginLexer((registry or installed()).plugin(name), grammar)
    if not grammar and not rules:
        raise RequestError("Give a grammar, a `lexer` or `token_rules`, to say what the tokens are.")
    return RuleLexer(grammar, rules_in_force(grammar, rules))


def rules_in_force(grammar: Grammar | None, rules: tuple[TokenRule, ...]) -> tuple[TokenRule, ...]:
    """The caller's rules, then those of the grammar's directives that they do not replace."""
    replaced = {rule.name for rule in rules if rule.name}
    kept = (*rules, *(rule for rule in (grammar.token_rules if grammar else ()) if rule.name not in replaced))
    dropped = grammar.discard if grammar else ()
    return tuple(replace(rule, name=None, ignore=True) if rule.name in dropped else rule for rule in kept)


def too_many_errors(limits: Limits) -> Notice:
    message = f"Stopped after {limits.max_errors} errors, and there are more: the limit is max_errors."
    return Notice("too-many-errors", message)


@dataclass(frozen=True, slots=True)
class Tokenization:
    """The tokens of a source, and the stretches of it that are none."""

    tokens: list[Token]
    errors: list[SourceError]
    warnings: list[Notice]


def tokenize(
    source: str,
    grammar: Grammar | None = None,
    *,
    lexer: str | None = None,
    token_rules: Iterable[TokenRule] = (),
    registry: Registry | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Tokenization:
    """Cut a source into tokens. With a grammar, their types are its terminals."""
    tokens = make_lexer(grammar, lexer, token_rules, registry).scan(source, limits.max_errors)
    return Tokenization([Token(**record) for record in tokens.records()], *remarks_on(tokens, grammar, limits))


def remarks_on(tokens: Tokens, grammar: Grammar | None, limits: Limits) -> tuple[list[SourceError], list[Notice]]:
    """The lexical errors among some tokens, and the warnings."""
    errors = [tokens.error_at(index) for index, kind in enumerate(tokens.kinds) if kind == ILLEGAL]
    warnings = [*(grammar.warnings if grammar else ()), *tokens.warnings]
    if tokens.cut_short:
        warnings.append(too_many_errors(limits))
    return errors[: limits.max_errors], warnings
