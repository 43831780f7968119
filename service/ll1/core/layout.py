"""From a left parse to the nodes of its tree, in preorder. `trees/nodes.py` has the plain way."""

from ll1.core.arrays import Ints, Rows, breathe, filled, resized, with_room
from ll1.core.codes import END, NONTERMINAL, OMITTED, SKIPPED


def lay_out(
    parse: Ints, bodies: Rows, shown: Ints, codes: Ints, fates: Ints, with_spans: bool
) -> tuple[Ints, Ints, Ints, Ints]:
    """Each node, and the index of its parent. A node is its production, or -1 less the number of its leaf.

    A production that is not `shown` gives way to its children, unless it is the root. `with_spans`, an inner node also
    has the number of its first leaf, and of the one after its last, omitted ones included.
    """
    starts, steps = bodies
    room, leaves = len(codes) + 1, len(codes)
    for index in range(len(parse)):
        room += shown[parse[index]]
    nodes, parents = filled(room), filled(room)
    firsts, afters = filled(room * with_spans), filled(room * with_spans)
    # For each open production, the step to go on with, and the parent of the nodes there.
    stack, height = filled(16), 0
    size, leaf, used, parent, at, step = 0, 0, 0, -1, 0, NONTERMINAL
    while True:
        if step == NONTERMINAL:
            if height + 2 > len(stack) or not used & 0x3FFFF:
                stack = with_room(stack, height + 2)
            stack[height], stack[height + 1] = at, parent
            height += 2
            production = parse[used]
            used += 1
            at = starts[production]
            if shown[production] or parent < 0:
                nodes[size], parents[size], parent = production, parent, size
                size += 1
                if with_spans:
                    firsts[parent] = leaf
        elif step == END and height > 2:
            height -= 2
            if with_spans:
                afters[parent] = leaf
            at, parent = stack[height], stack[height + 1]
        else:
            # A terminal takes leaves up to one that was not skipped; the end of the root takes all that are left.
            while leaf < leaves:
                fate = fates[codes[leaf]]
                leaf += 1
                if fate != OMITTED:
                    nodes[size], parents[size] = -leaf, parent
                    size += 1
                if fate != SKIPPED:
                    break
            if step == END:
                break
        step = steps[at]
        at += 1
    if with_spans:
        afters[0] = leaf
    spans = size * with_spans
    return resized(nodes, size), resized(parents, size), resized(firsts, spans), resized(afters, spans)


def collapse(nodes: Ints, parents: Ints, firsts: Ints, afters: Ints, labelled: Ints) -> tuple[Ints, Ints, Ints, Ints]:
    """Each node that has one child and no label gives way to that child. The arrays are used up."""
    children, moved, size = filled(len(nodes)), filled(len(nodes)), 0
    for index in range(1, len(nodes)):
        children[parents[index]] += 1
    breathe()
    for index in range(len(nodes)):
        parent = moved[parents[index]] if index else -1
        if children[index] == 1 and not labelled[nodes[index]]:
            moved[index] = parent
            continue
        nodes[size], parents[size], moved[index] = nodes[index], parent, size
        if len(firsts):
            firsts[size], afters[size] = firsts[index], afters[index]
        size += 1
    spans = min(size, len(firsts))
    return resized(nodes, size), resized(parents, size), resized(firsts, spans), resized(afters, spans)
