"""`+` on long lists, strings and dicts, in time that depends on the shorter side alone.

A sum takes over the items of its longer operand, and adds the other's. If that operand is needed again, it makes its
items anew from its own parts. So values stay values, and one that is built step by step is never copied.

Generated parsers carry this code: standard library only.
"""

from collections import OrderedDict, deque
from collections.abc import Iterator
from functools import total_ordering
from operator import length_hint
from typing import Any

# Up to this many items, copying is cheaper.
SHORT = 64


@total_ordering
class Sum:
    """It stands for a value of type `kind`. It answers what is asked of a value on the way; `plain` gives the rest."""

    __slots__ = ("_items", "base", "kind", "on_the_left", "piece", "size")

    def __init__(self, left: Any, right: Any) -> None:
        self.kind = kind_of(left)
        self.on_the_left = len(left) < len(right)
        self.base, self.piece = (right, plain(left)) if self.on_the_left else (left, plain(right))
        if isinstance(self.base, Sum):
            items, self.base._items = self.base.items(), None
        else:
            items = OrderedDict(self.base) if self.kind is dict else deque(self.base)
        self._add_piece(items)
        self._items: Any = items
        self.size = len(items)

    def _add_piece(self, items: Any) -> None:
        if not self.on_the_left:
            (items.update if self.kind is dict else items.extend)(self.piece)
        elif self.kind is dict:
            for key, value in reversed(self.piece.items()):
                items.setdefault(key, value)
                items.move_to_end(key, last=False)
        else:
            items.extendleft(reversed(self.piece))

    def items(self) -> Any:
        if self._items is None:
            sums = [self]
            while isinstance(sums[-1].base, Sum):
                sums.append(sums[-1].base)
            items = OrderedDict(sums[-1].base) if self.kind is dict else deque(sums[-1].base)
            for each in reversed(sums):
                each._add_piece(items)
            self._items = items
        return self._items

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Any]:
        yield from plain(self)

    def __contains__(self, item: Any) -> bool:
        return item in (plain(self) if self.kind is str else self.items())

    def __getitem__(self, index: Any) -> Any:
        is_there = self.kind is dict or (isinstance(index, int) and -self.size <= index < self.size)
        return (self.items() if is_there else plain(self))[index]

    def __eq__(self, other: object) -> bool:
        is_as_long = kind_of(other) is self.kind and length_hint(other) == self.size
        return is_as_long and bool(plain(self) == plain(other))

    def __lt__(self, other: object) -> Any:
        return plain(self) < plain(other)

    def __hash__(self) -> int:
        return hash(plain(self))


def kind_of(value: Any) -> type:
    return value.kind if type(value) is Sum else type(value)


def plain(value: Any) -> Any:
    """The list, string or dict that a sum stands for. Its own items may still be sums."""
    if type(value) is not Sum:
        return value
    return "".join(value.items()) if value.kind is str else value.kind(value.items())


def all_plain(root: Any) -> Any:
    """A value with no sum left in it, at any depth. What is shared stays shared."""
    top = [root]
    seen: dict[int, tuple[Any, Any]] = {}
    for holder in (holders := list[Any]([top])):
        if type(holder) is dict and any(type(key) is Sum for key in holder):
            pairs = [(plain(key), value) for key, value in holder.items()]
            holder.clear()
            holder.update(pairs)
        for key, value in holder.items() if type(holder) is dict else enumerate(holder):
            if type(value) in (Sum, list, dict):
                if id(value) not in seen:
                    seen[id(value)] = value, plain(value)
                    holders += [seen[id(value)][1]] * (kind_of(value) is not str)
                if type(value) is Sum:
                    holder[key] = seen[id(value)][1]
    return top[0]
