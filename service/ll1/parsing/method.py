"""What every parsing method is: token kinds in; a left parse in the written rules, or an error, out."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, Literal, NamedTuple, Protocol, TypeVar

from ll1.core.arrays import Ints
from ll1.errors import Notice
from ll1.grammar.model import Grammar, MethodName
from ll1.lexing.tokens import Kinds, Tokens

# A warning names this many cells.
NAMED_CELLS = 5

Stack = TypeVar("Stack", bound=Hashable)


class Acceptance(NamedTuple):
    """The left parse is made when it is asked for, which for a verdict it is not. A `rival` is that of another tree."""

    left_parse: Callable[[], Ints]
    rival: Callable[[], Ints] | None = None


class Rejection(NamedTuple):
    """The first token that no sentence can continue with, and the terminals that could have come instead."""

    token: int
    expected: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class TraceRow:
    """The stack, bottom first, and the input that remain before a step; then what the step does."""

    stack: tuple[str, ...]
    input: tuple[str, ...]
    lookahead: str
    action: Literal["expand", "match", "shift", "reduce", "accept", "error"]
    production: int | None = None


class Stacks(Protocol[Stack]):
    """A method one token at a time, for recovery. No stack ever changes, so many repairs can be tried from one.

    Each move also gives the productions that it applies, in the method's own order and numbering.
    """

    initial: Stack

    def step(self, stack: Stack, kind: str) -> tuple[Stack, Iterable[int]] | None:
        """Take a token, or the end marker. None is an error."""

    def expected(self, stack: Stack) -> tuple[str, ...]:
        """The terminals that `step` takes."""

    def closings(self, stack: Stack) -> Iterator[tuple[Stack, Iterable[int], Iterable[str]]]:
        """Close what is open, innermost first, until the input could end; each with the terminals that it lacks."""

    def left_parse(self, applied: Ints) -> Ints:
        """The productions of all the moves of a run, as a left parse in the written rules."""


class Method(Protocol):
    """One grammar, made ready for one way of parsing. It keeps nothing of a run, so threads may share it."""

    @property
    def name(self) -> MethodName:
        """What an answer calls it."""

    @property
    def traced_grammar(self) -> Grammar:
        """The rules that it runs, and so those of its trace."""

    @property
    def warnings(self) -> Sequence[Notice]:
        """What it has given up of the grammar."""

    @property
    def table_entries(self) -> int:
        """How large its table can grow."""

    def parse(self, kinds: Kinds) -> Acceptance | Rejection:
        """The verdict on the kinds of an input's tokens."""

    def trace(self, tokens: Tokens) -> list[TraceRow]:
        """The steps up to acceptance or the first error."""

    def stacks(self) -> Stacks[Any]:
        """The stacks of one run."""


def greedy_warning(cells: Iterable[str], preference: str) -> Notice:
    """What a method says when it runs a table that has conflicts."""
    named = list(islice(cells, NAMED_CELLS + 1))
    named[NAMED_CELLS:] = ["…"] * (len(named) - NAMED_CELLS)
    return Notice(
        "greedy",
        f"Conflicts ({', '.join(named)}) are settled by {preference}, then by the earlier rule. "
        "Some sentences of the grammar may be rejected.",
    )
