"""From what a driver gives to the left parse in the written rules.

`conversion/way_back.py` says the same with Python's lists, and a property test holds the two together.
A script is the old productions that a new one stands for.
"""

from ll1.core.arrays import Ints, Rows, breathe, filled, resized, with_room
from ll1.core.codes import CLOSE, LINK, NO_PULL, OPEN, PLAIN


class Splice:
    """A list that takes items anywhere, since a left operand is read before what goes in front of it.

    An item's number is an anchor. A negative item only holds a place. `anchors` and `pulls` are a stack.
    """

    def __init__(self, room: int) -> None:
        self.items, self.links = filled(room + 1, -1), filled(room + 1)
        self.anchors, self.pulls = filled(16), filled(16)
        self.size, self.last, self.top = 1, 0, 0

    def insert(self, anchor: int, item: int) -> int:
        new = self.size
        if new == len(self.items):
            self.items, self.links = with_room(self.items, new), with_room(self.links, new)
        if not new & 0x3FFFF:
            breathe()
        self.items[new], self.links[new], self.links[anchor] = item, self.links[anchor], new
        self.size += 1
        if anchor == self.last:
            self.last = new
        return new

    def push(self, anchor: int, pull: int) -> None:
        self.top += 1
        if self.top == len(self.anchors):
            self.anchors, self.pulls = with_room(self.anchors, self.top), with_room(self.pulls, self.top)
        self.anchors[self.top], self.pulls[self.top] = anchor, pull

    def in_order(self) -> Ints:
        ordered, count, at = filled(self.size), 0, self.links[0]
        while at:
            if self.items[at] >= 0:
                ordered[count] = self.items[at]
                count += 1
            at = self.links[at]
        return resized(ordered, count)


def left_parse_of(reductions: Ints, arities: Ints) -> Ints:
    """A production goes in front of its first nonterminal; `arities` count those."""
    splice = Splice(len(reductions))
    for index in range(len(reductions)):
        production = reductions[index]
        if arities[production]:
            splice.top -= arities[production] - 1
        else:
            splice.push(splice.last, 0)
        splice.insert(splice.anchors[splice.top], production)
    return splice.in_order()


def regroup(parse: Ints, scripts: Rows, roles: Ints, lefts: Ints, rights: Ints) -> Ints:
    """Replace each production by its script, which goes last unless its role says otherwise.

    A negative number in a script opens a left recursion, and each ROUND goes there, before the earlier ones. A LINK
    that has a left operand goes in front of it, once the links that pull harder have had theirs.
    """
    starts, items = scripts
    splice = Splice(len(parse) + len(parse) // 2)
    for index in range(len(parse)):
        production = parse[index]
        role, anchor = roles[production], splice.last
        if role == OPEN:
            splice.push(anchor, NO_PULL)
        elif role == CLOSE:
            while splice.pulls[splice.top] != NO_PULL:
                splice.top -= 1
            splice.top -= 1
        elif role == LINK and lefts[production] == NO_PULL:
            splice.anchors[splice.top] = anchor
        elif role != PLAIN:
            while splice.pulls[splice.top] > lefts[production]:
                splice.top -= 1
            anchor = splice.anchors[splice.top]
        for at in range(starts[production], starts[production + 1]):
            anchor = splice.insert(anchor, items[at])
            if items[at] < 0:
                splice.push(anchor, NO_PULL)
        if rights[production] != NO_PULL:
            splice.push(anchor, rights[production])
    return splice.in_order()


def unfactor(parse: Ints, scripts: Rows, firsts: Ints, asks: Ints, tells: Ints) -> Ints:
    """Make the choices that factoring put off, reading backwards.

    A production's outcomes begin at `firsts`. If it `asks`, the last answer picks one. An outcome has a script, and
    `tells` an answer, unless that is negative.
    """
    starts, items = scripts
    outcomes, answers, waiting, size = filled(len(parse)), filled(len(parse)), 0, 0
    for index in range(len(parse) - 1, -1, -1):
        outcome = firsts[parse[index]]
        if asks[parse[index]]:
            waiting -= 1
            outcome += answers[waiting]
        if tells[outcome] >= 0:
            answers[waiting] = tells[outcome]
            waiting += 1
        outcomes[index] = outcome
        size += starts[outcome + 1] - starts[outcome]
    written, size = filled(size), 0
    for index in range(len(parse)):
        for at in range(starts[outcomes[index]], starts[outcomes[index] + 1]):
            written[size] = items[at]
            size += 1
    return resized(written, size)
