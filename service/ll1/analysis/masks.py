"""The sets of one grammar, each computed when first asked for."""

from collections.abc import Iterable
from functools import cache, cached_property, partial
from itertools import islice

from ll1.analysis import graphs, sets
from ll1.errors import RequestError
from ll1.grammar.model import EPSILON, Body, Grammar
from ll1.limits import Limits

Terminals = tuple[str, ...]
Table = dict[str, dict[str, tuple[int, ...]]]


class Sets:
    """The sets as bit masks, which the algorithms work on."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.alphabet = (*grammar.terminals, grammar.end_marker)
        self.nullable = sets.nullable_heads(grammar)
        # The terminals of a mask, in the grammar's order. Few masks are distinct.
        self.names = cache(partial(_members, self.alphabet))

    @cached_property
    def _bits(self) -> dict[str, int]:
        return {terminal: 1 << index for index, terminal in enumerate(self.alphabet)}

    @cached_property
    def first(self) -> dict[str, int]:
        return sets.first_sets(self.grammar, self.nullable, self._bits)

    @cached_property
    def follow(self) -> dict[str, int]:
        return sets.follow_sets(self.grammar, self.nullable, self.first)

    @cached_property
    def directors(self) -> list[int]:
        """FIRST of each body, with FOLLOW of its head if the body is nullable."""
        # `first_of` and `vanishes` in one pass: this runs for every production of every grammar.
        first, follow, nullable = self.first, self.follow, self.nullable
        directors = []
        for production in self.grammar.productions:
            director = 0
            for symbol in production.body:
                director |= first[symbol]
                if symbol not in nullable:
                    break
            else:
                director |= follow[production.head]
            directors.append(director)
        return directors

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
    def has_hidden_left_recursion(self) -> bool:
        """Whether some A derives α A β, where α is nullable and not empty."""
        cycle_of = {head: number for number, cycle in enumerate(self.left_recursive) for head in cycle}
        return any(
            cycle_of.get(corner) == cycle_of[production.head]
            for production in self.grammar.productions
            if production.head in cycle_of
            for corner in islice(sets.leading(production.body, self.nullable), 1, None)
        )

    @cached_property
    def is_cyclic(self) -> bool:
        """Whether some A derives A."""
        alone: dict[str, list[str]] = {head: [] for head in self.grammar.rules}
        for production in self.grammar.productions:
            solid = [symbol for symbol in production.body if symbol not in self.nullable]
            if len(solid) < 2:
                alone[production.head] += solid or production.body
        return any(graphs.cycles(alone))

    @cached_property
    def productive(self) -> set[str]:
        """The symbols that derive a string of terminals, terminals included."""
        return sets.deriving(self.grammar.productions, self.grammar.terminals)

    @cached_property
    def productive_rules(self) -> dict[str, list[int]]:
        """Each nonterminal's productions, less those that derive no string of terminals."""
        productions = self.grammar.productions
        return {
            head: [n for n in numbers if self.productive.issuperset(productions[n].body)]
            for head, numbers in self.grammar.rules.items()
        }

    @cached_property
    def reachable(self) -> set[str]:
        grammar = self.grammar
        uses = {
            head: [symbol for n in numbers for symbol in grammar.productions[n].body if symbol in grammar.rules]
            for head, numbers in grammar.rules.items()
        }
        return {grammar.start, *dict(graphs.breadth_first(uses, grammar.start))}

    @cached_property
    def entries(self) -> int:
        """How many entries the table has."""
        return sum(map(int.bit_count, self.directors))

    @property
    def conflict_count(self) -> int:
        return sum(map(int.bit_count, self.clashes.values()))

    @property
    def is_ll1(self) -> bool:
        return not self.clashes and not self.left_recursive

    def mask_of(self, symbols: Iterable[str]) -> int:
        """The terminals among some distinct symbols."""
        return sum(filter(None, map(self._bits.get, symbols)))

    def first_of(self, symbols: Iterable[str]) -> int:
        mask = 0
        for symbol in symbols:
            mask |= self.first[symbol]
            if symbol not in self.nullable:
                break
        return mask

    def first_of_any(self, symbols: Iterable[str]) -> int:
        mask = 0
        for symbol in symbols:
            mask |= self.first.get(symbol, 0)
        return mask

    def vanishes(self, symbols: Body) -> bool:
        return self.nullable.issuperset(symbols)

    def listed(self, masks: Iterable[int], limits: Limits) -> list[Terminals]:
        """The terminals of many masks, refused beforehand if they would be too many."""
        masks = list(masks)
        limits.check("max_table_entries", sum(map(int.bit_count, masks)))
        return list(map(self.names, masks))

    def first_with_epsilon(self, form: Iterable[str]) -> Terminals:
        """FIRST of a sentential form, as courses write it."""
        symbols = tuple(symbol for symbol in form if symbol != EPSILON)
        for symbol in symbols:
            if symbol not in self.first:
                raise RequestError(f"FIRST was asked of {symbol!r}, which is not a symbol of the grammar.")
        first = self.names(self.first_of(symbols))
        return (*first, EPSILON) if self.vanishes(symbols) else first

    def table(self, limits: Limits) -> Table:
        """The predictive table: each production stands under every terminal of its director set."""
        limits.check("max_table_entries", self.entries)
        table: Table = {head: {} for head in self.grammar.rules}
        productions, directors = self.grammar.productions, list(map(self.names, self.directors))
        for number, production in enumerate(productions):
            row, alone = table[production.head], (number,)
            for terminal in directors[number]:
                row[terminal] = alone
        # Each cell has its last production. If some were written over, they go before it.
        if sum(map(len, table.values())) < self.entries:
            for number in reversed(range(len(productions))):
                row = table[productions[number].head]
                row |= {
                    terminal: (number, *row[terminal]) for terminal in directors[number] if row[terminal][0] > number
                }
        return table


def _members(alphabet: Terminals, mask: int) -> Terminals:
    found = []
    while mask:
        index = mask.bit_length() - 1
        found.append(alphabet[index])
        mask ^= 1 << index
    return tuple(reversed(found))


def overlap(masks: Iterable[int]) -> int:
    """The terminals that are in two of the masks, or more."""
    once = twice = 0
    for mask in masks:
        twice |= once & mask
        once |= mask
    return twice
