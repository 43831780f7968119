"""The sets of one grammar, each computed when first asked for."""

from collections.abc import Iterable
from functools import cached_property

from ll1.analysis import graphs, sets
from ll1.errors import RequestError
from ll1.grammar.model import EPSILON, Body, Grammar
from ll1.limits import DEFAULT_LIMITS, Limits

Table = dict[str, dict[str, list[int]]]


class Sets:
    """The sets as bit masks, which the algorithms work on."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.alphabet = (*grammar.terminals, grammar.end_marker)
        self.nullable = sets.deriving(grammar.productions, ())
        self._names: dict[int, tuple[str, ...]] = {}

    @cached_property
    def first(self) -> dict[str, int]:
        bits = {terminal: 1 << index for index, terminal in enumerate(self.alphabet)}
        return sets.first_sets(self.grammar, self.nullable, bits)

    @cached_property
    def follow(self) -> dict[str, int]:
        return sets.follow_sets(self.grammar, self.nullable, self.first)

    @cached_property
    def directors(self) -> list[int]:
        """FIRST of each body, with FOLLOW of its head if the body is nullable."""
        return [
            self.first_of(p.body) | self.follow[p.head] if self.vanishes(p.body) else self.first_of(p.body)
            for p in self.grammar.productions
        ]

    @cached_property
    def clashes(self) -> dict[str, int]:
        """The look-aheads on which a nonterminal has two productions; only nonterminals that have any."""
        overlaps = {head: overlap(self.directors[n] for n in numbers) for head, numbers in self.grammar.rules.items()}
        return {head: mask for head, mask in overlaps.items() if mask}

    @cached_property
    def left_corners(self) -> dict[str, dict[str, int]]:
        return sets.left_corners(self.grammar, self.nullable)

    @cached_property
    def left_recursive(self) -> list[list[str]]:
        """The groups of nonterminals that are left recursive through each other."""
        return list(graphs.cycles(self.left_corners))

    @cached_property
    def productive(self) -> set[str]:
        """The symbols that derive a string of terminals, terminals included."""
        terminals = set(self.grammar.terminals)
        return terminals | sets.deriving(self.grammar.productions, terminals)

    @cached_property
    def reachable(self) -> set[str]:
        grammar = self.grammar
        uses = {
            head: [symbol for n in numbers for symbol in grammar.productions[n].body if symbol in grammar.rules]
            for head, numbers in grammar.rules.items()
        }
        return {grammar.start, *dict(graphs.breadth_first(uses, grammar.start))}

    @property
    def is_ll1(self) -> bool:
        return not self.clashes and not self.left_recursive

    def first_of(self, symbols: Iterable[str]) -> int:
        mask = 0
        for symbol in sets.leading(symbols, self.nullable):
            mask |= self.first[symbol]
        return mask

    def first_of_any(self, symbols: Iterable[str]) -> int:
        mask = 0
        for symbol in symbols:
            mask |= self.first.get(symbol, 0)
        return mask

    def vanishes(self, symbols: Body) -> bool:
        return self.nullable.issuperset(symbols)

    def names(self, mask: int) -> tuple[str, ...]:
        """The terminals of a mask, in the grammar's order."""
        if mask not in self._names:
            found, rest = [], mask
            while rest:
                index = rest.bit_length() - 1
                found.append(self.alphabet[index])
                rest ^= 1 << index
            self._names[mask] = tuple(reversed(found))
        return self._names[mask]

    def listed(self, masks: Iterable[int], limits: Limits) -> list[list[str]]:
        """The terminals of many masks, refused beforehand if they would be too many."""
        masks = list(masks)
        limits.check("max_table_entries", sum(mask.bit_count() for mask in masks))
        return [list(self.names(mask)) for mask in masks]

    def first_with_epsilon(self, form: Iterable[str]) -> list[str]:
        """FIRST of a sentential form, as courses write it."""
        symbols = tuple(symbol for symbol in form if symbol != EPSILON)
        for symbol in symbols:
            if symbol not in self.first:
                raise RequestError(f"FIRST was asked of {symbol!r}, which is not a symbol of the grammar.")
        return [*self.names(self.first_of(symbols)), *[EPSILON] * self.vanishes(symbols)]

    def table(self, limits: Limits = DEFAULT_LIMITS) -> Table:
        """The predictive table: each production stands under every terminal of its director set."""
        table: Table = {head: {} for head in self.grammar.rules}
        for number, director in enumerate(self.listed(self.directors, limits)):
            row = table[self.grammar.productions[number].head]
            for terminal in director:
                if terminal in row:
                    row[terminal].append(number)
                else:
                    row[terminal] = [number]
        return table


def overlap(masks: Iterable[int]) -> int:
    """The terminals that are in two of the masks, or more."""
    once = twice = 0
    for mask in masks:
        twice |= once & mask
        once |= mask
    return twice
