"""The subset construction, one move at a time, in bounded memory.

A state is an ordered list of NFA nodes, as in RE2. Within a rule, a match cuts off the nodes that Python would have
tried after it: that keeps the meaning of `a|ab` and of lazy repeats. Between rules the longest wins, then the earlier.
"""

from collections.abc import Iterator, Sequence

from ll1.core import codes
from ll1.core.arrays import Ints, filled, ints, resized
from ll1.lexing.automata.nfa import EDGE, LAST_LINE_FEED, NFA, BeginRound, Character, Choice, EndRound, Look

# When the tables and the states hold this many numbers, they are dropped and begun again.
MAX_SIZE = 1 << 20

# The nodes to go on from, and the signature of the character before, as far as any rule asks about it.
_State = tuple[tuple[int, ...], int]


class Alphabet:
    """Characters that no rule tells apart make one class. `classes` has that of each code point met so far."""

    def __init__(self, nfa: NFA) -> None:
        self._nfa = nfa
        self._numbers = {EDGE: codes.EDGE}
        self.signatures = [EDGE]
        self.classes = filled(128, codes.EDGE)
        self.last_line_feed = self._class_of(nfa.signature("\n") | LAST_LINE_FEED)

    def classify(self, source: str) -> Ints:
        """As `core.scanner.classify`, with no Python code for each character."""
        for code in map(ord, sorted(set(source))):
            if code >= len(self.classes) or not self.classes[code]:
                self.learn(code)
        return ints([codes.EDGE, *map(self.classes.__getitem__, map(ord, source)), codes.EDGE])

    def learn(self, code: int) -> Ints:
        if code >= len(self.classes):
            self.classes = resized(self.classes, min(2 * code, 0x110000))
        self.classes[code] = self._class_of(self._nfa.signature(chr(code)))
        return self.classes

    def _class_of(self, signature: int) -> int:
        if signature not in self._numbers:
            self.signatures.append(signature)
            self._numbers[signature] = len(self.signatures) - 1
        return self._numbers[signature]


class DFA:
    """The tables that `core.scanner.scan` reads, for `width` classes. `findings` is what each rule's match is."""

    def __init__(self, nfa: NFA, alphabet: Alphabet, findings: Sequence[int], width: int) -> None:
        self.width = width
        self._nfa = nfa
        self._signatures = alphabet.signatures
        self._findings = findings
        self._forget()

    def _forget(self) -> None:
        self.targets, self.matches = filled(self.width, codes.UNKNOWN), filled(self.width, codes.NO_MATCH)
        self._states: list[_State] = [((), 0)]
        self._rows: dict[_State, int] = {}
        self._size = 0

    def is_full(self) -> bool:
        """Whether the next move that is learnt makes all earlier states void."""
        return self._size > MAX_SIZE

    def learn(self, cell: int) -> int:
        """Fill in a cell, and say where it is then."""
        number, column = divmod(cell, self.width)
        state, signature = self._states[number], self._signatures[column]
        if self.is_full():
            self._forget()
            cell = (self._row(state) if number else 0) + column
        nodes, rule = self._move(state, signature) if number else (tuple(self._nfa.firsts), None)
        self.matches[cell] = codes.NO_MATCH if rule is None else self._findings[rule]
        target = self._row((nodes, signature & self._nfa.behind)) if nodes else codes.DEAD
        self.targets[cell] = target
        return cell

    def _row(self, state: _State) -> int:
        if state not in self._rows:
            row = len(self._states) * self.width
            if row >= len(self.targets):
                self.targets = _doubled(self.targets, codes.UNKNOWN)
                self.matches = _doubled(self.matches, codes.NO_MATCH)
            self._states.append(state)
            self._rows[state] = row
            self._size += 2 * self.width + len(state[0])
        return self._rows[state]

    def _move(self, state: _State, signature: int) -> tuple[tuple[int, ...], int | None]:
        """The nodes after a character, and the first rule that matches before it."""
        after: dict[int, None] = {}
        matched = None
        for number in self._closure(state, signature):
            if not isinstance(node := self._nfa.nodes[number], Character):
                matched = self._nfa.rule_of[number] if matched is None else matched
            elif node.atom & signature:
                after[node.next] = None
        return tuple(after), matched

    def _closure(self, state: _State, signature: int) -> Iterator[int]:
        """The characters and matches that a state leads to, most preferred first.

        Each way counts the rounds that it began here, and which so have taken no text.
        """
        nfa, seen, finished = self._nfa, set(), -1
        pending = [(number, 0) for number in reversed(state[0])]
        while pending:
            number, rounds = way = pending.pop()
            if way in seen or nfa.rule_of[number] == finished:
                continue
            seen.add(way)
            match nfa.nodes[number]:
                case Character():
                    yield number
                case Choice(ways):
                    pending += ((each, rounds) for each in reversed(ways))
                case Look(holds, following):
                    pending += [(following, rounds)] if holds(state[1], signature) else []
                case BeginRound(following):
                    pending.append((following, rounds + 1))
                case EndRound(again, leave):
                    pending.append((leave, rounds - 1) if rounds else (again, 0))
                case _:
                    finished = nfa.rule_of[number]
                    yield number


def _doubled(table: Ints, blank: int) -> Ints:
    longer = filled(2 * len(table), blank)
    longer[: len(table)] = table
    return longer
