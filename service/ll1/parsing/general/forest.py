"""The trees of an input, with what they share kept once. Of the ways to derive a stretch of input, two are kept."""

from collections.abc import Callable, Iterable, Iterator

# Of two derivations the earlier production is preferred, then the one whose first symbols take more of the input.
Rank = tuple[int, int]


class Forest:
    """A piece of a left parse: its `label`, then `left`, then `right`. A token adds nothing, so it is None.

    The label is a production, or a symbol that recovery supplied, or None for the later part of a body. `rival` is
    another way to derive the same symbols from the same tokens.
    """

    __slots__ = ("label", "left", "rank", "right", "rival")

    def __init__(self, label: int | str | None, left: "Forest | None", right: "Forest | None", rank: Rank) -> None:
        self.label = label
        self.left = left
        self.right = right
        self.rank = rank
        self.rival: Forest | None = None

    def pack(self, other: "Forest", may_replace: bool) -> None:
        """Note another way. It takes this one's place if it is preferred, since others already point here."""
        if may_replace and other.rank < self.rank:
            for name in ("label", "left", "right", "rank"):
                mine = getattr(self, name)
                setattr(self, name, getattr(other, name))
                setattr(other, name, mine)
        if self.rival is None or other.rank < self.rival.rank:
            self.rival = other


def left_parse(
    roots: Iterable[Forest | None],
    supplied: Callable[[str], Iterable[int]] = lambda _: (),
    fork: Forest | None = None,
) -> Iterator[int]:
    """That of the preferred trees; but at `fork`, once, by way of its rival."""
    pending = list(roots)[::-1]
    while pending:
        if node := pending.pop():
            if node is fork and node.rival:
                node, fork = node.rival, None
            if isinstance(node.label, int):
                yield node.label
            elif node.label is not None:
                yield from supplied(node.label)
            pending += (node.right, node.left)


def first_fork(root: Forest | None) -> Forest | None:
    """Where the preferred tree could have been otherwise. If nowhere, it is the only tree."""
    pending = [root]
    while pending:
        if node := pending.pop():
            if node.rival:
                return node
            pending += (node.right, node.left)
    return None
