"""Error recovery: Burke and Fisher's repair by one token, then panic mode.

The input is mended into a sentence, by skipping tokens and supplying missing ones. Its left parse is then an
ordinary one. It is the same for every method, which only has to give its `Stacks`.
"""

from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import Generic, NamedTuple

from ll1.core.arrays import Ints, ints
from ll1.grammar.model import Grammar
from ll1.lexing.tokens import ILLEGAL, SourceError, Tokens
from ll1.parsing.method import Stack, Stacks
from ll1.trees.leaves import Mend

# A mistake often shows some tokens after it was made, so repairs are tried this far back.
WINDOW = 60
MAX_REPAIRS = 4_000
# Once they are in step, the repairs of one error are given this many tokens between them to outlast each other.
MAX_TRIALS = 30_000
# The tokens that must parse after an error before the analyser is believed to be back in step.
IN_STEP = 3
# How far down the stack panic mode looks, before the end of input.
PANIC_DEPTH = 40


class _Repair(NamedTuple):
    """At a token, delete it or not, and insert a terminal or not. Of two that parse as far, the smaller wins."""

    rank: tuple[int, int]
    position: int
    deletes: bool
    inserts: str | None


class Recovery(Generic[Stack]):
    """Parses to the end whatever the input. `capped` tells whether there were more errors than `max_errors`."""

    def __init__(self, stacks: Stacks[Stack], tokens: Tokens, grammar: Grammar, max_errors: int) -> None:
        self.mends: list[Mend] = []
        self.errors: list[SourceError] = []
        self.capped = False
        self._applied: list[int] = []
        self._tokens = tokens
        self._max_errors = max_errors
        self._kinds = [*tokens.kinds, grammar.end_marker]
        self._grammar = grammar
        self._stacks = stacks
        self._stack = stacks.initial
        self._position = 0
        while self._position < len(self._kinds):
            self._run_to_error_and_mend()

    def left_parse(self) -> Ints:
        """That of the mended input."""
        return self._stacks.left_parse(ints(self._applied))

    def _run_to_error_and_mend(self) -> None:
        recent: deque[tuple[Stack, int]] = deque(maxlen=WINDOW)
        while self._position < len(self._kinds):
            recent.append((self._stack, len(self._applied)))
            if not self._match(self._kinds[self._position]):
                break
            self._position += 1
        else:
            return
        self._report(self._position)
        if self.capped:
            self._resume(len(self._kinds) - 1)
        elif repair := self._best_repair([stack for stack, _ in recent]):
            self._stack, length = recent[repair.position - self._position - 1]
            del self._applied[length:]
            self._position = repair.position
            self._skip_to(repair.position + repair.deletes)
            if repair.inserts:
                self._match(repair.inserts)
                self._supply(repair.inserts)
        else:
            self._resume(self._position)

    def _match(self, kind: str) -> bool:
        if step := self._stacks.step(self._stack, kind):
            self._stack = step[0]
            self._applied += step[1]
        return bool(step)

    def _after(self, stack: Stack, kind: str) -> Stack | None:
        step = self._stacks.step(stack, kind)
        return step[0] if step else None

    def _report(self, position: int) -> None:
        if self._kinds[position] == ILLEGAL and self.errors and self._is_in_broken_string(position):
            return
        self.capped |= len(self.errors) >= self._max_errors
        if not self.capped:
            self.errors.append(self._tokens.error_at(position, self._stacks.expected(self._stack), self._grammar))

    def _best_repair(self, recent: list[Stack]) -> _Repair | None:
        """Run all repairs side by side, and take the one that lasts longest. Those that reach one stack merge."""
        error = self._position
        entering: dict[int, list[tuple[Stack, _Repair]]] = {}
        for stack, repair in islice(self._repairs(recent), MAX_REPAIRS):
            entering.setdefault(repair.position + repair.deletes, []).append((stack, repair))
        alive: dict[Stack, _Repair] = {}
        trials = 0
        for position in range(min(entering, default=error), len(self._kinds)):
            survivors: dict[Stack, _Repair] = {}
            # Illegal text further on is a mistake of its own, which says nothing of these repairs.
            is_passed_over = position > error and self._kinds[position] == ILLEGAL
            for stack, repair in (*alive.items(), *entering.get(position, ())):
                if (after := stack if is_passed_over else self._after(stack, self._kinds[position])) is not None:
                    survivors[after] = min(repair, survivors.get(after, repair), key=_rank)
            if position > error and not survivors:
                return min(alive.values(), key=_rank) if position >= error + IN_STEP else None
            alive = survivors
            if position >= error + IN_STEP and (len(alive) == 1 or (trials := trials + len(alive)) > MAX_TRIALS):
                break
        return min(alive.values(), key=_rank, default=None)

    def _repairs(self, recent: list[Stack]) -> Iterator[tuple[Stack, _Repair]]:
        """Each repair, nearest the error first, with the stack that it leads to."""
        for back, stack in enumerate(reversed(recent)):
            position = self._position - back
            deletable = position < len(self._kinds) - 1
            if deletable:
                yield stack, _Repair((back, 1), position, True, None)
            for terminal in self._stacks.expected(stack):
                if terminal != self._kinds[-1] and (after := self._after(stack, terminal)) is not None:
                    yield after, _Repair((back, 0), position, False, terminal)
                    if deletable:
                        yield after, _Repair((back, 2), position, True, terminal)

    def _resume(self, first: int) -> None:
        """Panic mode: skip to a token that can follow what is being parsed, and supply what that still lacks."""
        last = len(self._kinds) - 1
        closings = list(islice(self._stacks.closings(self._stack), PANIC_DEPTH - 1))
        near = [self._stack, *(stack for stack, _, _ in closings)]
        # To go on with nothing skipped and nothing supplied would be to override %nonassoc.
        supplying = (index for index, (_, _, lacking) in enumerate(closings, 1) if any(True for _ in lacking))
        mended = near[next(supplying, len(near)) :]
        meetings = (
            (at, stack)
            for at in range(first, last)
            for stack in (mended if at == self._position else near)
            if self._in_step(stack, at)
        )
        position, goal = next(meetings, (last, None))
        for skipped in range(self._position + 1, position):
            if self._kinds[skipped] == ILLEGAL:
                self._report(skipped)
        self._skip_to(position)
        for stack, applied, lacking in self._stacks.closings(self._stack):
            if self._stack == goal:
                return
            self._stack = stack
            self._applied += applied
            for terminal in lacking:
                self._supply(terminal)

    def _in_step(self, stack: Stack | None, position: int) -> bool:
        for kind in self._kinds[position : position + IN_STEP]:
            stack = None if stack is None else self._after(stack, kind)
        return stack is not None

    def _is_in_broken_string(self, position: int) -> bool:
        """A quote that is not closed can make the rest of its line illegal, which is still one mistake."""
        last = self.errors[-1]
        is_quote = last.kind == "lexical" and last.found in "'\""
        return is_quote and self._tokens.place(self._tokens.offset(position))[0] == last.line

    def _skip_to(self, position: int) -> None:
        if position > self._position:
            self.mends.append(Mend("skipped", "error", self._position, position))
        self._position = position

    def _supply(self, terminal: str) -> None:
        self.mends.append(Mend("missing", terminal, self._position, self._position))


def _rank(repair: _Repair) -> tuple[int, int]:
    return repair.rank
