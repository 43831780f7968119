"""Alternatives to a `Grammar`: symbols get their final names, and the whole is checked."""

from collections.abc import Container

from ll1.grammar.model import EPSILON, Grammar, Notation, PrecedenceLevel, Production, TokenRule, spelling
from ll1.notation.attribute_syntax import check_actions
from ll1.notation.draft import Alternative, Draft, Pattern, Token
from ll1.notation.lexical import plain_primes
from ll1.notation.modes import check_modes
from ll1.notation.start_symbol import warn_of_start
from ll1.notation.typos import warn_of_typos


def terminal_name(text: str, heads: Container[str], end_marker: str) -> str:
    """The name of the terminal that stands for some text; `spelling` is the inverse."""
    collides = text in heads or text in (EPSILON, end_marker) or spelling(text) != text
    return f"'{text}'" if collides else text


def assemble(draft: Draft, alternatives: list[Alternative], notation: Notation) -> Grammar:
    """The grammar of alternatives from which ε has been dropped."""
    names = _Names(draft, alternatives)
    productions = tuple(names.production(alternative) for alternative in alternatives)
    _check_helpers(draft, productions, names.start)
    check_modes(draft)
    token_rules = tuple(map(names.token_rule, draft.patterns))
    precedence = names.precedence()
    names.warn()
    warn_of_start(draft, productions, names.start)
    grammar = Grammar(
        productions,
        names.start,
        draft.options.end_marker,
        draft.helpers,
        token_rules,
        draft.lexer,
        precedence,
        notation,
        draft.source.warnings,
        aliases={text: names.terminal(name) for text, name in draft.aliases.items()},
        eof=names.terminal(draft.eof.text) if draft.eof else None,
        omit=names.omitted(productions),
        **draft.defaults,
    )
    check_actions(grammar)
    return grammar


class _Names:
    """Tells nonterminals from terminals, and remembers what was doubtful."""

    def __init__(self, draft: Draft, alternatives: list[Alternative]) -> None:
        self._draft = draft
        self._heads: dict[str, Token] = {}
        for alternative in alternatives:
            self._heads.setdefault(alternative.head.text, alternative.head)
        self._bare_heads = {each.head.text for each in alternatives if each.head.kind != "angle"}
        self._used: set[str] = set()
        self._undeclared: dict[str, Token] = {}
        self._check_heads()
        self.start = self._find_start()

    def production(self, alternative: Alternative) -> Production:
        head, symbols = alternative.head.text, alternative.symbols
        if alternative.label is not None and head in self._draft.helpers:
            raise self._draft.source.error(alternative.offset, "Brackets make no node, so a %label cannot be in them.")
        if head == self.start and symbols and self._is_end_marker(symbols[-1]):
            symbols = symbols[:-1]
        return Production(
            head,
            tuple([self._symbol(symbol) for symbol in symbols]),
            alternative.action,
            alternative.prec and self.terminal(self._draft.aliases.get(alternative.prec, alternative.prec)),
            self._draft.source.place(alternative.offset),
            alternative.label,
        )

    def token_rule(self, pattern: Pattern) -> TokenRule:
        name = self.terminal(pattern.terminal.text) if pattern.terminal else None
        then = tuple((command, mode.text if mode else "") for command, mode in pattern.then)
        return TokenRule(pattern.regex, name, not name, self._draft.source.place(pattern.offset), pattern.mode, then)

    def terminal(self, text: str) -> str:
        return terminal_name(text, self._heads, self._draft.options.end_marker)

    def precedence(self) -> tuple[PrecedenceLevel, ...]:
        levels, seen = [], set()
        for associativity, tokens in self._draft.precedence:
            terminals = tuple(self.terminal(self._unalias(token)) for token in tokens)
            for token, terminal in zip(tokens, terminals, strict=True):
                if terminal in seen:
                    raise self._draft.source.error(token.offset, f"The precedence of {terminal} is declared twice.")
                seen.add(terminal)
            levels.append(PrecedenceLevel(associativity, terminals))
        return tuple(levels)

    def omitted(self, productions: tuple[Production, ...]) -> tuple[str, ...]:
        used = {symbol for production in productions for symbol in production.body} if self._draft.omit else set()
        symbols = []
        for token in self._draft.omit:
            is_head = token.kind != "quoted" and token.text in self._heads
            symbols.append(token.text if is_head else self.terminal(self._unalias(token)))
            if not is_head and symbols[-1] not in used:
                raise self._draft.source.error(token.offset, f"%omit has {token.text}, which is in no rule.")
        return tuple(dict.fromkeys(symbols))

    def warn(self) -> None:
        unused = [head for head in self._heads if head not in self._used and head != self.start]
        warn_of_typos(self._draft, self._undeclared.values(), self._heads, unused)

    def _symbol(self, token: Token) -> str:
        text = token.text
        if token.kind == "quoted":
            return self.terminal(self._unalias(token))
        if text in (self._heads if token.kind == "angle" else self._bare_heads):
            self._used.add(text)
            return text
        if text not in self._draft.terminals:
            if self._is_end_marker(token):
                self._draft.source.warn(
                    token.offset,
                    "end-marker-as-terminal",
                    f"{text} is read as a terminal, since it does not close the start rule. "
                    "Quote it or list it in `terminals` if so; set `epsilon` to it if it is ε.",
                )
            else:
                self._undeclared.setdefault(text, token)
        return self.terminal(text)

    def _unalias(self, token: Token) -> str:
        """Bison's aliases are in double quotes: '+' and "+" are different tokens."""
        if token.text in self._draft.aliases and self._draft.source.text[token.offset] == '"':
            return self._draft.aliases[token.text]
        return token.text

    def _is_end_marker(self, token: Token) -> bool:
        return token.text == self._draft.options.end_marker and token.kind != "quoted"

    def _check_heads(self) -> None:
        error = self._draft.source.error
        for name, head in self._heads.items():
            if name == EPSILON or spelling(name) != name:
                raise error(head.offset, f"{name} cannot be the head of a rule.")
            if name == self._draft.options.end_marker:
                raise error(head.offset, f"{name} is the end marker, so it cannot be a head; set `end_marker`.")
        for token in self._draft.declared:
            if token.kind != "quoted" and token.text in self._bare_heads:
                raise error(token.offset, f"{token.text} is declared as a terminal, but it has a rule.")

    def _find_start(self) -> str:
        given, declared = self._draft.options.start, self._draft.start
        if given is None and declared is None:
            return next(iter(self._heads))
        name = declared.text if given is None and declared else given or ""
        for candidate in (name, plain_primes(name).removeprefix("<").removesuffix(">")):
            if candidate in self._heads:
                return candidate
        offset = declared.offset if given is None and declared else next((h.offset for h in self._heads.values()), 0)
        raise self._draft.source.error(offset, f"The start symbol {name or '(an empty name)'} has no rule.")


def _check_helpers(draft: Draft, productions: tuple[Production, ...], start: str) -> None:
    """Trees and attributes rely on the shapes of helpers, which %helper could claim falsely."""

    def refuse(name: str, reason: str) -> Exception:
        return draft.source.error(draft.helper_offsets.get(name, 0), f"The helper {name} {reason}.")

    if not draft.helpers:
        return
    if start in draft.helpers:
        raise refuse(start, "cannot be the start symbol")
    heads = {production.head for production in productions}
    nullable = {production.head for production in productions if not production.body}
    for name, kind in draft.helpers.items():
        if name not in heads:
            raise refuse(name, "has no rule")
        if kind == "option" and name not in nullable:
            raise refuse(name, "is an option, so it needs an empty alternative")
    for production in productions:
        repeats = production.body and draft.helpers.get(production.head) == "repetition"
        if repeats and draft.helpers.get(production.body[-1]) != "repetition":
            raise refuse(production.head, "is a repetition, so each body must be empty or end in a repetition")
