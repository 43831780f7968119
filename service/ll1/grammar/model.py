"""A context-free grammar. Symbols are their names: heads are nonterminals, and the others terminals."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, filterfalse
from typing import Literal

from ll1.errors import Notice

EPSILON = "ε"
# The lexer mode in which a source begins.
FIRST_MODE = "DEFAULT_MODE"

# The names of terminals that the default lexer takes for a whole class of tokens.
IDENTIFIER_NAMES = ("id", "ident", "identifier")
NUMBER_NAMES = ("nb", "num", "number")
STRING_NAMES = ("string",)

Body = tuple[str, ...]
Notation = Literal["bnf", "compact", "ebnf", "yacc", "antlr", "lark"]
Associativity = Literal["left", "right", "nonassoc", "precedence"]
LRMethod = Literal["lr0", "slr1", "lalr1", "lr1"]
LR_TITLES = {"lr0": "LR(0)", "slr1": "SLR(1)", "lalr1": "LALR(1)", "lr1": "LR(1)"}
MethodName = Literal["ll1", LRMethod, "general", "auto"]
WhiteSpace = Literal["skip", "strict"]
OnConflict = Literal["refuse", "greedy"]

# The nonterminals that stand for EBNF brackets; they never show in a tree.
#   group        G -> α | β
#   option       O -> α | β | ε
#   repetition   R -> α R | β R | ε, and for one or more, P -> α R | β R
HelperKind = Literal["group", "option", "repetition"]


@dataclass(frozen=True, slots=True)
class Place:
    """A position in grammar text, counted from 1."""

    line: int
    column: int


@dataclass(frozen=True, slots=True)
class Production:
    """`head -> body`, with its attribute expression, the terminal named by its `%prec`, and its `%label`."""

    head: str
    body: Body
    action: str | None = None
    prec: str | None = None
    place: Place | None = field(default=None, compare=False)
    label: str | None = None

    def __str__(self) -> str:
        return f"{self.head} -> {show(self.body)}"


@dataclass(frozen=True, slots=True)
class TokenRule:
    """A regular expression for the terminal `name`, or for text to skip. It is in force in one lexer `mode`."""

    pattern: str
    name: str | None = None
    ignore: bool = False
    place: Place | None = field(default=None, compare=False)
    mode: str = FIRST_MODE
    # What follows a match: ("push", MODE), ("mode", MODE), ("pop", ""), or ("more", "") to go on with the same token.
    then: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True, slots=True)
class PrecedenceLevel:
    """One `%left`, `%right`, `%nonassoc` or `%precedence` line. Later levels bind tighter."""

    associativity: Associativity
    terminals: tuple[str, ...]


@dataclass(frozen=True)
class Grammar:
    """Productions, numbered from 0, and the directives that came with them."""

    productions: tuple[Production, ...]
    start: str
    end_marker: str = "$"
    helpers: Mapping[str, HelperKind] = field(default_factory=dict, hash=False)
    token_rules: tuple[TokenRule, ...] = ()
    lexer: str | None = None
    precedence: tuple[PrecedenceLevel, ...] = ()
    notation: Notation = field(default="bnf", compare=False)
    warnings: tuple[Notice, ...] = field(default=(), compare=False)
    method: MethodName | None = None
    on_conflict: OnConflict | None = None
    # The types of a plugin's tokens that are dropped.
    discard: tuple[str, ...] = ()
    # Further spellings of terminals, each with its terminal.
    aliases: Mapping[str, str] = field(default_factory=dict, hash=False)
    # A terminal without text, which is supplied at the end of input where the rules ask for it.
    eof: str | None = None
    # If `strict`, white space that no token rule takes is an error, instead of being skipped.
    whitespace: WhiteSpace | None = None
    # How its trees are by default.
    spans: bool = False
    omit: tuple[str, ...] = ()
    collapse: bool = False

    @cached_property
    def rules(self) -> Mapping[str, list[int]]:
        """The numbers of each nonterminal's productions."""
        rules: dict[str, list[int]] = {}
        for number, production in enumerate(self.productions):
            rules.setdefault(production.head, []).append(number)
        return rules

    @cached_property
    def nonterminals(self) -> tuple[str, ...]:
        """The heads, in order of first appearance."""
        return tuple(self.rules)

    @cached_property
    def terminals(self) -> tuple[str, ...]:
        """The other symbols, in order of first appearance. The end marker is not one."""
        symbols = chain.from_iterable([production.body for production in self.productions])
        return tuple(dict.fromkeys(filterfalse(self.rules.__contains__, symbols)))

    @cached_property
    def size(self) -> int:
        """How many symbols the productions hold, heads included."""
        return sum(1 + len(production.body) for production in self.productions)

    @cached_property
    def owners(self) -> Mapping[str, str]:
        """The written nonterminal whose rule each helper is part of."""
        owners: dict[str, str] = {}
        for head in (heads := [head for head in self.rules if head not in self.helpers]):
            for symbol in chain.from_iterable(self.productions[number].body for number in self.rules[head]):
                if symbol in self.helpers and symbol not in owners:
                    owners[symbol] = owners.get(head, head)
                    heads.append(symbol)
        return owners

    @cached_property
    def arities(self) -> tuple[int, ...]:
        """How many nonterminals each body holds."""
        return tuple(sum(map(self.rules.__contains__, production.body)) for production in self.productions)

    @cached_property
    def levels(self) -> Mapping[str, int]:
        """Where in `precedence` each declared terminal stands."""
        return {terminal: index for index, level in enumerate(self.precedence) for terminal in level.terminals}

    def level_of(self, production: Production) -> int | None:
        """As in Bison: that of its `%prec`, else of its last terminal, which may have none.

        A group of operators, such as `('+' | '-')`, counts as a terminal of their level, if they have one level.
        """
        if production.prec:
            return self.levels.get(production.prec)
        for symbol in reversed(production.body):
            if operators := self.operators_of(symbol):
                levels = set(map(self.levels.get, operators))
                return levels.pop() if len(levels) == 1 else None
        return None

    def operators_of(self, symbol: str) -> list[str]:
        """A terminal alone; or, if each alternative of a group ends in a terminal, those."""
        if symbol not in self.rules:
            return [symbol]
        if self.helpers.get(symbol) != "group":
            return []
        lasts = [(symbol, *self.productions[number].body)[-1] for number in self.rules[symbol]]
        return [] if any(map(self.rules.__contains__, lasts)) else lasts

    @cached_property
    def has_actions(self) -> bool:
        """Whether any production has an attribute expression."""
        return any(production.action is not None for production in self.productions)


def spelling(terminal: str) -> str:
    """The text that a terminal stands for: its name, less the single quotes that kept it from a collision."""
    return terminal[1:-1] if len(terminal) > 2 and terminal[0] == terminal[-1] == "'" else terminal


def show(symbols: Iterable[str]) -> str:
    """A sentential form, for people."""
    return " ".join(symbols) or EPSILON
