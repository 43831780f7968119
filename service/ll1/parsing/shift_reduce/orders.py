"""From a left parse, which is a tree in preorder, to the steps of an LR parser, which reduces in postorder."""

from collections.abc import Iterable, Iterator, Sequence

from ll1.grammar.model import Grammar

# Among the steps of an LR parser, which are otherwise the productions that it reduces by.
SHIFT = None


def steps_of(grammar: Grammar, symbols: Sequence[str], left_parse: Iterable[int]) -> Iterator[int | None]:
    """The shifts and reductions that leave `symbols` on the stack, given the left parse of what they derive."""
    numbers = iter(left_parse)
    pending: list[str | int] = list(reversed(symbols))
    while pending:
        if isinstance(top := pending.pop(), int):
            yield top
        elif top in grammar.rules:
            pending += (number := next(numbers), *reversed(grammar.productions[number].body))
        else:
            yield SHIFT
