"""The nonterminals that stand for brackets and postfixes, for every notation that has those."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

from ll1.grammar.model import HelperKind
from ll1.notation.draft import Alternative, Draft, Token

_MAX_STEM = 60
_SUFFIXES: dict[HelperKind, str] = {"group": "group", "option": "opt", "repetition": "rep"}


class Helpers:
    """The helpers of one grammar. None gets a name that is `taken`; `is_epsilon` tells the symbols that spell ε."""

    def __init__(
        self, draft: Draft, taken: Iterable[str], is_epsilon: Callable[[Token], bool] = lambda _: False
    ) -> None:
        self.alternatives: list[Alternative] = []
        self._draft = draft
        self._taken = {*taken, *draft.terminals, draft.options.end_marker, *draft.helpers}
        self._is_epsilon = is_epsilon
        self._counts: Counter[str] = Counter()

    def add(self, head: Token, operator: str, alternatives: list[Alternative], at: Token) -> Token:
        """Add the rule that means `( alternatives ) operator` in a rule of `head`, and give its symbol."""
        if not operator:
            return self._define(self._name(head, "group", at), alternatives)
        filled = [each for each in alternatives if not all(map(self._is_epsilon, each.symbols))]
        nullable = len(filled) < len(alternatives)
        empty = Alternative(head, at.offset)
        if operator == "?":
            return self._define(self._name(head, "option", at), alternatives if nullable else [*alternatives, empty])
        first = self._name(head, "repetition", at) if operator == "+" and not nullable else None
        rest = self._name(head, "repetition", at)
        looping = [replace(each, symbols=[*each.symbols, rest]) for each in filled]
        if first:
            self._define(first, looping)
        self._define(rest, [*looping, empty])
        return first or rest

    def _name(self, head: Token, kind: HelperKind, at: Token) -> Token:
        stem = f"{head.text[:_MAX_STEM].replace(' ', '_')}_{_SUFFIXES[kind]}"
        name = stem
        while name == stem or name in self._taken:
            self._counts[stem] += 1
            name = f"{stem}{self._counts[stem]}"
        self._draft.helpers[name] = kind
        return Token("name", name, at.offset)

    def _define(self, name: Token, alternatives: list[Alternative]) -> Token:
        self.alternatives += [replace(alternative, head=name) for alternative in alternatives]
        self._draft.options.limits.check("max_productions", len(self.alternatives))
        return name
