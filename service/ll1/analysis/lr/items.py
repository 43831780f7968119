"""The items of an augmented grammar. An item is a number, and the next number is the same item one symbol further."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from ll1.analysis.masks import Sets

# The added production S' -> S. It is kept last, so that it indexes the lists as any other number does.
ACCEPT = -1


class Items:
    """`rules` are the productions to use, by head. `next_symbol` is empty for a completed item."""

    def __init__(self, sets: Sets, rules: Mapping[str, Sequence[int]]) -> None:
        grammar = sets.grammar
        self.sets = sets
        self.rules = rules
        self.heads = [*(production.head for production in grammar.productions), _added_head(sets)]
        self.bodies = [*(production.body for production in grammar.productions), (grammar.start,)]
        self.production: list[int] = []
        self.dot: list[int] = []
        self.next_symbol: list[str] = []
        self.first_item: dict[int, int] = {}
        for number in range(ACCEPT, len(grammar.productions)):
            body = self.bodies[number]
            self.first_item[number] = len(self.dot)
            self.production += [number] * (len(body) + 1)
            self.dot += range(len(body) + 1)
            self.next_symbol += (*body, "")

    @cached_property
    def rest(self) -> list[tuple[int, bool]]:
        """For each item, FIRST of what stands after its dot, and whether that is nullable."""
        rest = []
        first, vanishes = 0, True
        for symbol in reversed(self.next_symbol):
            if not symbol:
                first, vanishes = 0, True
            elif symbol in self.sets.nullable:
                first |= self.sets.first[symbol]
            else:
                first, vanishes = self.sets.first[symbol], False
            rest.append((first, vanishes))
        return rest[::-1]

    @cached_property
    def leading(self) -> dict[str, list[int]]:
        """For each head, its first items that stand before a nonterminal."""
        firsts = {head: map(self.first_item.__getitem__, numbers) for head, numbers in self.rules.items()}
        return {head: [item for item in its if self.next_symbol[item] in self.rules] for head, its in firsts.items()}

    def show(self, production: int, dot: int) -> str:
        body = self.bodies[production]
        return " ".join([self.heads[production], "->", *body[:dot], "•", *body[dot:]])


def _added_head(sets: Sets) -> str:
    name = f"{sets.grammar.start}'"
    while name in sets.first:
        name += "'"
    return name
