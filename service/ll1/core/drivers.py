"""The LL(1) and LR drivers. Both read a table through `Cells`, and take tokens as codes that `columns` translates."""

from collections.abc import Callable

from ll1.core.arrays import STRIDE, Ints, Rows, filled, resized, with_room
from ll1.core.codes import ACCEPT

MAX_SLOTS = 1 << 19
VALUE_BITS = 24
VALUE_MASK = (1 << VALUE_BITS) - 1


class Cells:
    """A table whose cells are computed on first use, and remembered in bounded room.

    A small table has a slot for each cell; in a large one they share. A slot holds its key and its value as one number,
    so threads need no lock.
    """

    def __init__(self, height: int, width: int, compute: Callable[[int, int], int]) -> None:
        self.width = width
        self.compute = compute
        slots = min(1 << (height * width).bit_length(), MAX_SLOTS)
        self.mask = slots - 1
        self.slots = filled(slots, -1, "q")

    def get(self, row: int, column: int) -> int:
        key = row * self.width + column
        slot = self.slots[key & self.mask]
        if slot >> VALUE_BITS != key:
            value = self.compute(row, column)
            slot = self.slots[key & self.mask] = key << VALUE_BITS | value
        return slot & VALUE_MASK


def predict(cells: Cells, bodies: Rows, start: int, codes: Ints, columns: Ints, count: int) -> tuple[int, Ints, Ints]:
    """Feed `count` tokens, and give how many were matched, the left parse and the stack.

    A terminal is its column, and the end marker is column 0, which follows the last code. A cell holds its production
    plus one, and the `bodies` are reversed.
    """
    starts, symbols = bodies
    stack, parse, slots, width, mask = filled(16), filled(16), cells.slots, cells.width, cells.mask
    stack[1], height, size, room, length = start, 2, 0, 0, len(codes)
    for position in range(count):
        column = columns[codes[position]] if position < length else 0
        while True:
            height -= 1
            symbol = stack[height]
            if symbol == column:
                break
            # A call costs plain Python more than all the rest, so the usual case of `get` is written out.
            key = symbol * width + column
            slot = slots[key & mask]
            production = (slot & VALUE_MASK if slot >> VALUE_BITS == key else cells.get(symbol, column)) - 1
            if production < 0:
                return position, resized(parse, 0), resized(stack, 0)
            first, last = starts[production], starts[production + 1]
            if size == room or height + last - first > len(stack):
                parse, stack = with_room(parse, size), with_room(stack, height + last - first)
                room = min(len(parse), size + STRIDE)
            parse[size] = production
            size += 1
            while first < last:
                stack[height] = symbols[first]
                height += 1
                first += 1
    return count, resized(parse, size), resized(stack, height)


def shift_reduce(
    cells: Cells, lengths: Ints, heads: Ints, codes: Ints, columns: Ints, count: int
) -> tuple[int, Ints, Ints]:
    """Feed `count` tokens, and give how many were shifted, the reductions and the stack of states.

    The end marker is column 0, and `heads` are columns too. A cell holds twice the state to go to, or twice the
    production plus three. The table must be one that cannot reduce for ever.
    """
    stack, reductions = filled(16), filled(16)
    top, state, size, room, length = 0, 0, 0, 0, len(codes)
    for position in range(count):
        column = columns[codes[position]] if position < length else 0
        while True:
            if size == room or top + 1 == len(stack):
                reductions, stack = with_room(reductions, size), with_room(stack, top + 1)
                room = min(len(reductions), size + STRIDE)
            action = cells.get(state, column)
            if action <= ACCEPT:
                return position + action, resized(reductions, size * action), resized(stack, 0)
            if action & 1:
                production = (action >> 1) - 1
                reductions[size] = production
                size += 1
                top -= lengths[production]
                state = cells.get(stack[top], heads[production]) >> 1
            else:
                state = action >> 1
            top += 1
            stack[top] = state
            if not action & 1:
                break
    return count, resized(reductions, size), resized(stack, top + 1)
