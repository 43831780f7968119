"""Builds an expression from its pieces in written order, with a stack of open brackets."""

from dataclasses import dataclass, field

from ll1.notation.draft import Draft
from ll1.notation.expressions.tree import Node, choice, repeat, sequence, without

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_MEANINGS = {"[": "?", "{": "*"}


@dataclass(slots=True)
class _Level:
    opener: str
    offset: int
    ways: list[Node] = field(default_factory=list)
    items: list[Node] = field(default_factory=list)
    # What the next item is to be taken from, and where that is said.
    minuend: tuple[Node, int] | None = None


class Builder:
    """One alternative of a rule: bars outside all brackets are the reader's business."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._levels = [_Level("", 0)]

    @property
    def is_nested(self) -> bool:
        return len(self._levels) > 1

    def add(self, item: Node) -> None:
        level = self._levels[-1]
        level.items.append(without(level.minuend[0], item) if level.minuend else item)
        level.minuend = None

    def take_last(self, sign: str, offset: int) -> Node:
        """The item that a postfix or an infix works on."""
        if not (items := self._settled().items):
            raise self._draft.source.error(offset, f"{sign} follows nothing.")
        return items.pop()

    def subtract_next_from(self, minuend: Node, offset: int) -> None:
        self._settled().minuend = (minuend, offset)

    def open(self, opener: str, offset: int) -> None:
        self._draft.options.limits.check("max_nesting", len(self._levels))
        self._levels.append(_Level(opener, offset))

    def bar(self) -> None:
        level = self._settled()
        level.ways.append(sequence(level.items))
        level.items = []

    def close(self, closer: str, offset: int) -> None:
        if _CLOSERS.get(self._levels[-1].opener) != closer:
            raise self._draft.source.error(offset, f"{closer} closes nothing.")
        self.bar()
        level = self._levels.pop()
        inside = choice(level.ways)
        self.add(repeat(inside, _MEANINGS[level.opener]) if level.opener in _MEANINGS else inside)

    def finish(self) -> Node:
        level = self._settled()
        if self.is_nested:
            raise self._draft.source.error(level.offset, f"{level.opener} is not closed.")
        return sequence(level.items)

    def _settled(self) -> _Level:
        level = self._levels[-1]
        if level.minuend:
            raise self._draft.source.error(level.minuend[1], "Nothing follows this sign, to say what is left out.")
        return level
