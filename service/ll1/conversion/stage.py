"""What the stages of a conversion share: their result, the names of new heads, and a bound on growth."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any, Literal, NamedTuple

from ll1.conversion.way_back import Script
from ll1.errors import Notice
from ll1.grammar.model import Body, Grammar, Production, spelling
from ll1.grammar.wording import head_as_written

StepName = Literal["remove-useless", "precedence", "left-recursion", "substitute", "left-factor"]

# Past this many, primes are counted rather than repeated: A'''', then A'5.
MAX_PRIMES = 4


@dataclass(frozen=True, slots=True)
class Step:
    """One change: the productions `before` gave way to those `after`."""

    step: StepName
    nonterminal: str
    message: str
    before: tuple[Production, ...]
    after: tuple[Production, ...]


class Alternative(NamedTuple):
    """A new body, and the old productions that it stands for."""

    body: Body
    script: Script


Rules = dict[str, list[Alternative]]


class Undo(NamedTuple):
    """A function of `way_back`, and its table."""

    function: Callable[[list[int], Any], list[int]]
    table: Sequence[Any]


class Stage(NamedTuple):
    """A new grammar, the way back from it, and the changes that made it."""

    grammar: Grammar
    undo: Undo
    steps: list[Step]


class TooLarge(Exception):
    """A change grew past its budget, and is abandoned."""


class Budget:
    """A number of symbols that may be written. Counting symbols, not seconds, makes the outcome repeatable."""

    def __init__(self, symbols: int) -> None:
        self.left = symbols

    def spend(self, symbols: int) -> None:
        self.left -= symbols
        if self.left < 0:
            raise TooLarge


class ConversionState:
    """What one conversion keeps from stage to stage."""

    def __init__(self, grammar: Grammar) -> None:
        terminals = (*grammar.terminals, grammar.end_marker, *(rule.name or "" for rule in grammar.token_rules))
        self._taken = {*grammar.nonterminals, *terminals, *map(spelling, terminals)}
        self._grammar = grammar
        self._primes: dict[str, count[int]] = {}
        self._written = {head: head for head in grammar.nonterminals}
        self.warnings: dict[Notice, None] = {}
        # For a written head, the look-aheads that precedence declarations tell it to consume.
        self.settled: dict[str, set[str]] = {}

    def primed(self, head: str) -> str:
        """A new head, named after `head`."""
        base = head.rstrip("'")
        numbers = self._primes.setdefault(base, count(1))
        return self._claim(head, (base + ("'" * n if n <= MAX_PRIMES else f"'{n}") for n in numbers))

    def numbered(self, head: str) -> str:
        """A new head for a level of precedence."""
        return self._claim(head, (f"{head}{n}" for n in count(1)))

    def _claim(self, head: str, candidates: Iterable[str]) -> str:
        name = next(name for name in candidates if name not in self._taken)
        self._taken.add(name)
        self._written[name] = self._written[head]
        return name

    def written(self, head: str) -> str:
        """The user's nonterminal, or the brackets, that a head comes from."""
        return head_as_written(self._grammar, self._written[head])

    def settled_for(self, head: str) -> set[str]:
        return self.settled.get(self._written[head], set())

    def warn(self, code: str, message: str) -> None:
        self.warnings[Notice(code, message)] = None

    def warn_of_ambiguity(self, head: str) -> None:
        self.warn(
            "ambiguous",
            f"{self.written(head)} derives some text in more than one way. The conversion keeps one of the trees.",
        )


def rules_of(grammar: Grammar) -> Rules:
    """The grammar's rules, each alternative standing for itself."""
    return {
        head: [Alternative(grammar.productions[n].body, (n,)) for n in numbers]
        for head, numbers in grammar.rules.items()
    }


def productions_of(rules: Mapping[str, Iterable[Alternative]]) -> tuple[Production, ...]:
    return tuple(Production(head, body) for head, alternatives in rules.items() for body, _ in alternatives)


def scripts_of(rules: Rules) -> list[Script]:
    return [script for alternatives in rules.values() for _, script in alternatives]


def in_order(grammar: Grammar, rules: Rules, new_heads: Mapping[str, Iterable[str]]) -> Rules:
    """The rules in the grammar's order, with new heads after the one that they come from."""
    return {name: rules[name] for head in grammar.rules for name in (head, *new_heads.get(head, ()))}


def with_productions(grammar: Grammar, productions: Iterable[Production]) -> Grammar:
    """The grammar with other rules. What spoke of the old rules goes; the lexer stays."""
    return replace(
        grammar,
        productions=tuple(productions),
        helpers={},
        precedence=(),
        notation="bnf",
        warnings=(),
        method=None,
        omit=(),
        on_conflict=grammar.on_conflict if grammar.method in (None, "ll1") else None,
    )
