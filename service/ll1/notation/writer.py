"""A grammar as BNF text that reads back as the same grammar."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Set
from itertools import groupby

from ll1.errors import LL1Error
from ll1.grammar.model import EPSILON, FIRST_MODE, Grammar, Production, TokenRule, spelling
from ll1.notation.directives import DOTTED, PATTERN
from ll1.notation.lexical import BARS, PRIMES, code_point, escape
from ll1.notation.reader import read_grammar
from ll1.notation.typed.epsilon import may_be_epsilon

_NAME = re.compile(r"(?![ǀʹʼ①-⑳])\w(?:(?![ʹʼ])\w)*+(?:-\w++)*+(?:'++\w*+)*+")
_OPERATOR = re.compile(r"[()\[\]{},;]|[-+*/%=<>!&^~?:.@\\#]{1,3}|[^\x00-\x7f\w]")
_COMMENT_SIGNS = re.compile(r"//|/\*|\*/|#")
_EXPLAINED = ("misspelt-nonterminal", "undefined-nonterminal", "doubtful-start")

# Trying a text costs a reading. Nobody studies the text of a huge grammar, so it just gets every doubtful quote.
_MAX_SYMBOLS_TO_TRY = 5_000


def write_grammar(grammar: Grammar) -> str:
    """The text of a grammar, with its directives and attribute expressions, and with few quotes."""
    attempts = _quoting_attempts(grammar)
    if grammar.size <= _MAX_SYMBOLS_TO_TRY:
        for quoted in attempts[:-1]:
            text = _Writer(grammar, quoted).text()
            if _reads_back(text, grammar):
                return text
    return _Writer(grammar, attempts[-1]).text()


def _quoting_attempts(grammar: Grammar) -> list[frozenset[str]]:
    """Growing sets of terminals to quote. Whether these need quotes depends on the whole text; the last is safe."""
    terminals = grammar.terminals
    epsilons = {name for name in terminals if may_be_epsilon(name)}
    marks = {name for name in terminals if not _NAME.fullmatch(name)}
    # Lower-case words stay whole in any text that has a space between two symbols.
    spaced = any(len(production.body) > 1 for production in grammar.productions)
    words = {name for name in terminals if len(name) > 1 and not (spaced and name.islower() and name.isidentifier())}
    safe = frozenset(epsilons | marks | words)
    choices = map(frozenset, [(), epsilons, marks & {";", ".", "/"}, words - marks, marks])
    return [*dict.fromkeys(choice for choice in choices if choice != safe), safe]


def _reads_back(text: str, grammar: Grammar) -> bool:
    try:
        again = read_grammar(text, end_marker=grammar.end_marker)
    except LL1Error:
        return False
    return again == grammar and all(notice.code in _EXPLAINED for notice in again.warnings)


class _Writer:
    def __init__(self, grammar: Grammar, quoted: Set[str]) -> None:
        self._grammar = grammar
        self._written = {name: _nonterminal(name) for name in grammar.nonterminals}
        self._written |= {name: _quote(name) if name in quoted else _terminal(name) for name in grammar.terminals}

    def text(self) -> str:
        return "".join(f"{line}\n" for line in (*self._directives(), *self._rules()))

    def _directives(self) -> Iterator[str]:
        grammar = self._grammar
        if grammar.start != grammar.productions[0].head:
            yield f"%start {self._written[grammar.start]}"
        for name in ("method", "on_conflict", "whitespace"):
            if default := getattr(grammar, name):
                yield f"%{name} {default}"
        yield from (f"%{name}" for name in ("spans", "collapse") if getattr(grammar, name))
        if grammar.omit:
            yield f"%omit {' '.join(_nonterminal(s) if s in grammar.rules else _quote(s) for s in grammar.omit)}"
        if grammar.lexer is not None:
            yield f"%lexer {_terminal(grammar.lexer)}"
        if grammar.discard:
            yield f"%discard {' '.join(map(_terminal, grammar.discard))}"
        if grammar.eof is not None:
            yield f"%eof {_terminal(grammar.eof)}"
        for text, terminal in grammar.aliases.items():
            name = terminal if DOTTED.fullmatch(terminal) else _terminal(terminal)
            yield f'%token {name} "{escape(text, chr(34))}"'
        yield from _token_rules(grammar.token_rules)
        for level in grammar.precedence:
            yield f"%{level.associativity} {' '.join(map(_terminal, level.terminals))}"
        for kind in sorted(set(grammar.helpers.values())):
            names = [_nonterminal(name) for name in grammar.helpers if grammar.helpers[name] == kind]
            yield f"%helper {kind} {' '.join(names)}"

    def _rules(self) -> Iterator[str]:
        # Only neighbours share a line, so that the productions keep their numbers.
        for head, productions in groupby(self._grammar.productions, lambda production: production.head):
            yield f"{self._written[head]} -> {' | '.join(map(self._alternative, productions))}"

    def _alternative(self, production: Production) -> str:
        text = " ".join([self._written[symbol] for symbol in production.body]) or EPSILON
        if production.prec is not None:
            text += f" %prec {_terminal(production.prec)}"
        if production.label is not None:
            text += f" %label {_terminal(production.label)}"
        if production.action is not None:
            text += f" {{: {production.action} :}}"
        return text


def _token_rules(rules: Iterable[TokenRule]) -> Iterator[str]:
    mode = FIRST_MODE
    for rule in rules:
        if rule.mode != mode:
            yield f"%mode {_terminal(mode := rule.mode)}"
        directive = "%ignore" if rule.ignore or not rule.name else f"%token {_terminal(rule.name)}"
        yield f"{directive} {_pattern(rule.pattern)}"
        if rule.then:
            yield f"%then {' '.join(_terminal(word) for command in rule.then for word in command if word)}"


def _is_name(name: str) -> bool:
    return bool(_NAME.fullmatch(name)) and (name.isascii() or escape(name, "ʹʼ") == name)


def _nonterminal(name: str) -> str:
    if _is_name(name):
        return name
    # Angle brackets lose spaces at their ends, doubled spaces and the shapes of primes; escapes keep them.
    text = escape(name, f'<>|"”{PRIMES[1:]}')
    text = re.sub(r"^[^\w\\]| $|(?<= ) ", lambda match: code_point(match[0]), text)
    return f"<{text}>"


def _terminal(name: str) -> str:
    is_operator = _OPERATOR.fullmatch(name) and not _COMMENT_SIGNS.search(name)
    if is_operator and not name.isascii():
        is_operator = unicodedata.category(name) in ("Sm", "So") and name not in BARS and escape(name, "") == name
    return name if is_operator or _is_name(name) else _quote(name)


def _quote(name: str) -> str:
    text = spelling(name)
    quote = "'" if (text != name and "'" not in text) or ('"' in text and "'" not in text) else '"'
    # A quote with space on both sides could be taken for a terminal.
    escaped = re.sub(r"^ (?=.)", lambda match: code_point(match[0]), escape(text, quote))
    return f"{quote}{escaped}{quote}"


def _pattern(pattern: str) -> str:
    """A pattern between slashes. Those that were read from text need no change."""
    match = PATTERN.fullmatch(f"/{pattern}/")
    if match and match[1] == pattern and "\r" not in pattern:
        return match[0]
    escaped = re.sub(r"\\?[/\n\r]|(\\.)", lambda match: match[1] or code_point(match[0][-1]), pattern)
    return f"/{escaped}/"
