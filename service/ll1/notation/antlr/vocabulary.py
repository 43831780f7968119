"""The tokens of an ANTLR grammar: those of its lexer rules, and those that its parser rules spell out."""

from collections.abc import Iterable
from itertools import groupby

from ll1.notation.antlr.bodies import Way, spelt
from ll1.notation.antlr.files import Rule
from ll1.notation.draft import TOKEN_CLASSES, Draft, Token
from ll1.notation.expressions.lexical_rules import LexicalRules
from ll1.notation.expressions.tree import NOTHING, Node, choice

EOF = "EOF"

_THEN = {"more": "more", "popMode": "pop", "pushMode": "push", "mode": "mode"}


class Vocabulary:
    """Declares the token rules. `uses` are the tokens in parser rules; `types` are those that a parser can meet."""

    def __init__(self, draft: Draft, rules: list[Rule], uses: list[Token], is_case_blind: bool) -> None:
        self._draft = draft
        self._lexical = LexicalRules(draft, {rule.head.text: (rule.head, _body(rule.ways)) for rule in rules})
        tokens = [rule for rule in rules if not rule.is_fragment]
        self._names = {EOF, *(rule.head.text for rule in rules), *(use.text for use in uses if use.kind != "quoted")}
        self._literals = {text: rule.head.text for rule in reversed(tokens) if (text := _literal_of(rule))}
        self.types: dict[str, None] = {}
        for use in uses:
            if use.kind == "quoted" and use.text not in self._literals:
                self._add_literal(use, is_case_blind)
        for rule in tokens:
            self._add_rule(rule)
        self._add_undefined((use for use in uses if self.type_of(use) not in self.types), has_lexer=bool(tokens))

    def type_of(self, use: Token) -> str:
        return self._literals[use.text] if use.kind == "quoted" else use.text

    def _add_literal(self, use: Token, is_case_blind: bool) -> None:
        name = use.text
        while name in self._names:
            name += "_"
        self._names.add(name)
        self._literals[use.text], self.types[name] = name, None
        # Otherwise a terminal stands for its own text without a rule.
        if name != use.text or name.lower() in TOKEN_CLASSES or (is_case_blind and name.lower() != name.upper()):
            self._lexical.declare(Token("quoted", name, use.offset), use, spelt(use.text, is_case_blind))

    def _add_rule(self, rule: Rule) -> None:
        self._draft.mode = rule.mode
        for commands, ways in groupby(rule.ways, lambda way: way.commands):
            given = {command: argument.text if argument else "" for command, argument in commands}
            terminal = None
            if given.get("channel", "0") in ("0", "DEFAULT_TOKEN_CHANNEL") and given.keys().isdisjoint(
                ["skip", "more"]
            ):
                terminal = Token("quoted", given.get("type", rule.head.text), rule.head.offset)
                self.types[terminal.text] = None
            self._lexical.declare(terminal, rule.head, _body(ways))
            self._draft.patterns[-1].then += [(_THEN[name], mode) for name, mode in commands if name in _THEN]

    def _add_undefined(self, uses: Iterable[Token], *, has_lexer: bool) -> None:
        for use in uses:
            name = self.type_of(use)
            if name == EOF:
                continue
            self.types[name] = None
            if has_lexer:
                message = f"No lexer rule hands {name} to the parser, so it never occurs."
                self._draft.source.warn(use.offset, "undefined-token", message)
                self._lexical.declare(Token("quoted", name, use.offset), use, NOTHING)


def _body(ways: Iterable[Way]) -> Node:
    return choice(way.body for way in ways)


def _literal_of(rule: Rule) -> str | None:
    return rule.ways[0].text if len(rule.ways) == 1 else None
