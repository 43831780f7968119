"""Longest matches by a DFA that is built as it is used, in linear time. PLY's `token()` is the plain way.

A state is where its row begins in the tables, and a character is its class. Row 0 of `dfa.targets` has the first state,
by the class before the token. `dfa.matches` has what matches up to a character, given that it comes next.
"""

from typing import Any

from ll1.core.arrays import Ints, breathe, filled, resized, with_room
from ll1.core.codes import DEAD, EDGE, IGNORED, NO_MATCH, UNKNOWN

# A careful scan notes where it is this often, in case it fails.
CHECKPOINT = 64


def classify(source: str, alphabet: Any) -> Ints:
    """The class of each character, between two EDGEs. `alphabet.learn` gives `classes` an entry that it lacks."""
    known = alphabet.classes
    classes, size = filled(len(source) + 2, EDGE), len(known)
    for index, character in enumerate(source, 1):
        code = ord(character)
        if code >= size or not known[code]:
            known = alphabet.learn(code)
            size = len(known)
        classes[index] = known[code]
    return classes


def scan(classes: Ints, dfa: Any, illegal: int, max_errors: int) -> tuple[Ints, Ints, Ints, bool]:
    """The tokens' codes, starts and ends; and whether it stopped, after one error more than `max_errors`."""
    careful = CarefulScan(classes, dfa)
    targets, matches = careful.targets, careful.matches
    codes, starts, ends = filled(16), filled(16), filled(16)
    length, start, count, room, reached = len(classes) - 2, 0, 0, 16, 0
    while start < length:
        # Nearly every token ends where the DFA can go no further, so nothing need be noted on the way.
        found, end, cell = NO_MATCH, start, classes[start]
        if start >= reached:
            while (state := targets[cell]) > DEAD:
                end += 1
                cell = state + classes[end]
            found, end = matches[cell] if state == DEAD else NO_MATCH, end - 1
        if found == NO_MATCH:
            found, end = careful.longest_match(start), careful.end
            targets, matches, reached = careful.targets, careful.matches, max(reached, careful.reached)
        if found == NO_MATCH and count and codes[count - 1] == illegal and ends[count - 1] == start:
            ends[count - 1] = end
        elif found != IGNORED:
            if count == room:
                codes, starts, ends = with_room(codes, count), with_room(starts, count), with_room(ends, count)
                room = len(codes)
            if found == NO_MATCH:
                max_errors -= 1
                found, end = illegal, length if max_errors < 0 else end
            codes[count], starts[count], ends[count] = found, start, end
            count += 1
        start = end
    return resized(codes, count), resized(starts, count), resized(ends, count), max_errors < 0


class CarefulScan:
    """It learns the moves that the DFA lacks, and goes back to the last match when a longer one fails.

    Such a failure would be met again from each later token. So, after Reps, the states from which it came are
    remembered, but only at checkpoints.
    """

    def __init__(self, classes: Ints, dfa: Any) -> None:
        self.classes, self.dfa = classes, dfa
        self.targets, self.matches = dfa.targets, dfa.matches
        self.failed: set[int] = set()
        self.end, self.reached, self.steps = 0, 0, 0

    def longest_match(self, start: int) -> int:
        """What matches. It sets the `end` of that, or of one illegal character, and how far it `reached`."""
        found, self.end, at, cell = NO_MATCH, start + 1, start, self.classes[start]
        passed: list[int] = []
        while True:
            if self.targets[cell] == UNKNOWN:
                if self.dfa.is_full():
                    self.failed.clear()
                    passed.clear()
                cell = self.dfa.learn(cell)
                self.targets, self.matches = self.dfa.targets, self.dfa.matches
            if self.matches[cell] != NO_MATCH:
                found, self.end = self.matches[cell], at - 1
            state = self.targets[cell]
            if state == DEAD:
                break
            self.steps += 1
            if not self.steps & 0x3FFFF:
                breathe()
            if not at % CHECKPOINT and at > start:
                if (place := state << 32 | at) in self.failed:
                    break
                passed.append(place)
            at += 1
            cell = state + self.classes[at]
        for place in passed:
            if place & 0xFFFFFFFF > self.end:
                self.failed.add(place)
        self.reached = at - 1
        return found
