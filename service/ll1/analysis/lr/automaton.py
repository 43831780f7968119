"""An LR automaton as its users see it: items, actions and conflicts, by name."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import get_args

from ll1.analysis.conflicts import Conflict, too_many_conflicts
from ll1.analysis.examples import EXAMPLES_TOO_LONG
from ll1.analysis.lr.conflicts import Explainer
from ll1.analysis.lr.table import Tables, WholeTable
from ll1.analysis.masks import Sets
from ll1.errors import Notice, check_choice
from ll1.grammar.model import Grammar, LRMethod
from ll1.limits import DEFAULT_LIMITS, Limits

# An item without look-aheads still has four fields.
ENTRIES_PER_ITEM = 4


@dataclass(frozen=True, slots=True)
class Item:
    """A production with `dot` symbols read. LR(0) and SLR(1) items have no `lookaheads`."""

    production: int
    dot: int
    kernel: bool
    lookaheads: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class ItemSet:
    """A state, and its row of the table."""

    items: list[Item]
    shift: dict[str, int]
    reduce: dict[str, tuple[int, ...]]
    goto: dict[str, int]


class Automaton:
    """The states and the table of one LR method. Production -1 is the added S' -> S, and reducing by it accepts."""

    def __init__(self, grammar: Grammar, method: LRMethod | None = None, limits: Limits = DEFAULT_LIMITS) -> None:
        method = method or next((name for name in get_args(LRMethod) if name == grammar.method), "lalr1")
        check_choice("method", method, LRMethod)
        self.grammar = grammar
        self.method = method
        self._limits = limits
        self._tables = Tables(Sets(grammar), grammar.rules, limits)
        self._table = self._tables.whole(method)
        self._explainer = explainer(self._tables, self._table, method)
        self.deterministic = self._table.is_deterministic

    @cached_property
    def conflicts(self) -> list[Conflict]:
        """The cells that have two actions, `max_conflicts` at most."""
        return list(islice(self._explainer.conflicts(), self._limits.max_conflicts))

    @cached_property
    def settled(self) -> list[Conflict]:
        """The choices that precedence made, each with its `winner`; `max_conflicts` at most."""
        return list(islice(self._explainer.settled(), self._limits.max_conflicts))

    @cached_property
    def states(self) -> list[ItemSet]:
        """State 0 is the first. Items that would pass `max_table_entries` are abridged, with a warning."""
        self._limits.check("max_table_entries", self._table.entries)
        return [self._item_set(number) for number in range(len(self._table.rows))]

    @cached_property
    def warnings(self) -> list[Notice]:
        """The reader's warnings, and what was left out."""
        warnings, rows = list(self.grammar.warnings), self._table.rows
        for what, listed, count in (
            ("conflicts", self.conflicts, sum(row.clashes.bit_count() for row in rows)),
            ("settled cells", self.settled, sum(len(row.settled) for row in rows)),
        ):
            warnings += too_many_conflicts(len(listed), count, what)
        if self._explainer.too_long:
            warnings.append(EXAMPLES_TOO_LONG)
        if not self._lists_closures:
            given = "kernel items" if self._lists_lookaheads else "kernel items, without their look-aheads,"
            message = f"Only {given} are listed: the limit is max_table_entries. The table is whole."
            warnings.append(Notice("items-abridged", message))
        return warnings

    def show(self, item: Item) -> str:
        """An item as `E -> E • + T`, less its look-aheads."""
        return self._table.items.show(item.production, item.dot)

    def _item_set(self, number: int) -> ItemSet:
        row, items, names = self._table.rows[number], self._table.items, self._table.sets.names
        members = [(item, True, mask) for item, mask in self._kernels[number]]
        for head, mask in self._predicted(number) if self._lists_closures else ():
            members += [(items.first_item[production], False, mask) for production in items.rules[head]]
        listed = [
            Item(items.production[item], items.dot[item], in_kernel, names(mask if self._lists_lookaheads else 0))
            for item, in_kernel, mask in members
        ]
        reduce: dict[str, tuple[int, ...]] = {}
        for production, mask in row.reductions.items():
            clashing = {terminal: (*reduce[terminal], production) for terminal in names(mask) if terminal in reduce}
            reduce |= dict.fromkeys(names(mask), (production,)) | clashing
        shift = {terminal: row.transitions[terminal] for terminal in names(row.shifts)}
        return ItemSet(listed, shift, reduce, {s: target for s, target in row.transitions.items() if s in items.rules})

    @cached_property
    def _kernels(self) -> list[list[tuple[int, int]]]:
        kernels = [self._table.state(number).kernel for number in range(len(self._table.rows))]
        if self.method == "lr1":
            return list(map(list, kernels))
        found = self._tables.lalr.of_kernels() if self.method == "lalr1" else {}
        origins = zip(self._table.origins, kernels, strict=False)
        return [[(item, found.get((origin, item), 0)) for item, _ in kernel] for origin, kernel in origins]

    def _predicted(self, number: int) -> Iterator[tuple[str, int]]:
        for head, mask in self._table.state(number).predicted.items():
            if self.method == "lalr1":
                yield head, self._tables.lalr.follow[self._table.origins[number], head]
            else:
                yield head, mask if self.method == "lr1" else 0

    @cached_property
    def _kernel_entries(self) -> int:
        return sum(ENTRIES_PER_ITEM + mask.bit_count() for kernel in self._kernels for _, mask in kernel)

    @cached_property
    def _lists_lookaheads(self) -> bool:
        return self._kernel_entries <= self._limits.max_table_entries

    @cached_property
    def _lists_closures(self) -> bool:
        rules = self.grammar.rules
        predicted = (pair for number in range(len(self._table.rows)) for pair in self._predicted(number))
        added = sum(len(rules[head]) * (ENTRIES_PER_ITEM + mask.bit_count()) for head, mask in predicted)
        return self._kernel_entries + added <= self._limits.max_table_entries


def explainer(tables: Tables, table: WholeTable, method: LRMethod) -> Explainer:
    """Only LALR(1) has states that one way in reaches with a look-ahead, and another does not."""

    def can_follow(state: int, head: str, terminal: str) -> bool:
        return method != "lalr1" or bool(tables.lalr.follow[table.origins[state], head] & table.sets.first[terminal])

    return Explainer(table, can_follow)


def automaton(grammar: Grammar, method: LRMethod | None = None, limits: Limits = DEFAULT_LIMITS) -> Automaton:
    """The LR(0), SLR(1), LALR(1) or canonical LR(1) automaton of a grammar as it is written.

    By default it is that of the grammar's `%method`, if that is one of the four, else LALR(1).
    """
    return Automaton(grammar, method, limits)
