"""The rules of a lexer: the declared ones, and defaults for the terminals that have none."""

from dataclasses import dataclass
from typing import NamedTuple

from ll1.errors import LexerError, Notice
from ll1.grammar.model import FIRST_MODE, IDENTIFIER_NAMES, NUMBER_NAMES, STRING_NAMES, Grammar, TokenRule, spelling
from ll1.lexing.patterns import BadPattern, alternatives
from ll1.lexing.shadows import shadowed_alternative
from ll1.lexing.tokens import Terminals
from ll1.quiet import quietly

DEFAULT_PATTERNS = {
    IDENTIFIER_NAMES: [r"[^\W\d]\w*"],
    NUMBER_NAMES: [r"[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?"],
    STRING_NAMES: [r'"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"', r"'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'"],
}


class Pattern(NamedTuple):
    """A regular expression that can be joined to others, and the kind of its tokens; None to skip them."""

    regex: str
    kind: str | None


@dataclass(frozen=True, slots=True)
class LexicalRules:
    """The longest match wins, then a literal, then the earlier pattern. White space that none takes may be skipped."""

    literals: dict[str, str]
    patterns: list[Pattern]
    warnings: list[Notice]
    skips_white_space: bool
    # The declared rule of each pattern. Those of the default rules come last, and have none.
    origins: list[TokenRule]

    @property
    def has_modes(self) -> bool:
        return any(rule.then or rule.mode != FIRST_MODE for rule in self.origins)


def lexical_rules(grammar: Grammar | None, declared: tuple[TokenRule, ...]) -> LexicalRules:
    terminals = Terminals(grammar)
    patterns = []
    origins = []
    warnings = []
    for number, rule in enumerate(declared, 1):
        kind = None if rule.ignore else terminals.named(rule.name or "") or terminals.foreign(rule.name or "")
        regexes = _checked(rule, number)
        patterns += [Pattern(regex, kind) for regex in regexes]
        origins += [rule] * len(regexes)
        warnings += _shadows(rule, number, regexes)
        if grammar and kind and not terminals.named(kind):
            warnings.append(Notice("unused-token-rule", f"No production uses the token {rule.name}."))
    ruled = {terminals.named(rule.name) for rule in declared if rule.name}
    literals = {text: terminal for text, terminal in terminals.by_spelling.items() if terminal not in ruled}
    for names, regexes in DEFAULT_PATTERNS.items():
        takers = [terminal for terminal in dict.fromkeys(literals.values()) if spelling(terminal).lower() in names]
        patterns += [Pattern(regex, terminal) for terminal in takers[:1] for regex in regexes]
        if len(takers) > 1:
            message = f"{' and '.join(takers)} have the same default rule, and {takers[0]} gets it. Give token rules."
            warnings.append(Notice("shared-default-rule", message))
    return LexicalRules(literals, patterns, warnings, not grammar or grammar.whitespace != "strict", origins)


def _shadows(rule: TokenRule, number: int, regexes: list[str]) -> list[Notice]:
    with quietly(FutureWarning):
        loser = next(filter(None, map(shadowed_alternative, regexes)), None)
    message = (
        f"In the token rule {rule.name or number}, {loser} can never win: "
        "inside brackets, the first that matches does. Put it before the shorter one."
    )
    return [Notice("shadowed-alternative", message)] if loser else []


def _checked(rule: TokenRule, number: int) -> list[str]:
    try:
        if not rule.name and not rule.ignore:
            raise BadPattern("it needs a name, or to be marked as ignored")
        # Python warns of sets such as [[] that a later version may read otherwise; a caller cannot act on that.
        with quietly(FutureWarning):
            return alternatives(rule.pattern, f"g{number}_")
    except BadPattern as error:
        where = (rule.place.line, rule.place.column) if rule.place else (None, None)
        raise LexerError(f"Token rule {rule.name or number} (/{rule.pattern}/) is refused: {error}.", *where) from None
