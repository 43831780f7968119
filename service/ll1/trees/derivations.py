"""The sentential forms of a tree's leftmost and rightmost derivations."""

from typing import Literal

from ll1.limits import Limits
from ll1.trees.nodes import Node

Order = Literal["leftmost", "rightmost"]


def derivation(tree: Node, order: Order, limits: Limits) -> list[list[str]]:
    """Every form, from the start symbol to the sentence."""
    direction = 1 if order == "leftmost" else -1
    done: list[str] = []
    pending = [tree]
    forms = [[tree["symbol"]]]
    size = 0
    while pending:
        node = pending.pop()
        if "children" not in node:
            done.append(node["symbol"])
            continue
        pending += node["children"][::-direction]
        limits.check("max_derivation_symbols", size := size + 1 + len(done) + len(pending))
        forms.append([*done, *(later["symbol"] for later in reversed(pending))][::direction])
    return forms
