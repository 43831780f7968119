// Chooses the part of a flat tree to draw, and where each node goes. Nothing recurses: a tree has any depth.

const MOST_NODES = 600;
const MOST_CHILDREN = 50;
const GAP = 12;

export const WHOLE = { root: 0, from: 1 };

/** A nested tree as the API's flat one: in preorder, each node with its `parent`. */
export function flatten(tree) {
  const nodes = [];
  const pending = [[tree, null]];
  while (pending.length) {
    const [{ children = [], ...node }, parent] = pending.pop();
    for (const child of children.toReversed()) pending.push([child, nodes.length]);
    nodes.push({ ...node, parent });
  }
  return nodes;
}

/** For each node, the index that follows its subtree, and its span, or that of its leaves; `starts` is -1 for none. */
export function extents(nodes) {
  const afters = Int32Array.from(nodes, (_, index) => index + 1);
  const starts = Int32Array.from(nodes, (node) => node.start ?? -1);
  const ends = Int32Array.from(nodes, (node) => node.end ?? -1);
  for (let index = nodes.length - 1; index > 0; index--) {
    const { parent } = nodes[index];
    afters[parent] = Math.max(afters[parent], afters[index]);
    ends[parent] = Math.max(ends[parent], ends[index]);
    if (starts[index] >= 0) starts[parent] = nodes[parent].start ?? starts[index];
  }
  return { afters, starts, ends };
}

/** A node may also be without children because they are omitted. */
const isEmpty = ({ production, start, end }) => production !== undefined && start === end;

/**
 * The boxes for the subtree of `root`, from its child `from` on, breadth first. A box is a `node`; the `epsilon` under
 * an empty one; or a `fold`, which stands for the `hidden` nodes that remain under `index`, from the child `from` on.
 */
export function choose(nodes, afters, { root, from }, most = MOST_NODES) {
  const boxes = [{ kind: "node", index: root, depth: 0, children: [] }];
  let room = most - 1;
  // In a tree that is too large, one long list must not take all the room from the levels below it.
  const mostChildren = afters[root] - from > room ? MOST_CHILDREN : room;
  for (const parent of boxes) {
    if (parent.kind !== "node") continue;
    const { index, children } = parent;
    const add = (box) => {
      children.push({ ...box, parent, depth: parent.depth + 1, children: [] });
      boxes.push(children.at(-1));
    };
    let child = index === root ? from : index + 1;
    for (; child < afters[index] && room > 0 && children.length < mostChildren; child = afters[child], room--) {
      add({ kind: "node", index: child });
    }
    if (child < afters[index]) add({ kind: "fold", index, from: child, hidden: afters[index] - child });
    else if (!children.length && isEmpty(nodes[index])) add({ kind: "epsilon", index });
  }
  return boxes;
}

/** Give each box, which has a `width`, its centre `x`. Subtrees never overlap, so leaves read in the source's order. */
export function place(boxes) {
  for (const box of boxes.toReversed()) {
    box.below = box.children.reduce((sum, child) => sum + child.room, 0);
    box.room = Math.max(box.width + GAP, box.below);
  }
  boxes[0].left = 0;
  for (const box of boxes) {
    let left = box.left + (box.room - box.below) / 2;
    for (const child of box.children) {
      child.left = left;
      left += child.room;
    }
  }
  for (const box of boxes.toReversed()) {
    const { children, left, room } = box;
    const middle = children.length ? (children[0].x + children.at(-1).x) / 2 : left + room / 2;
    const half = (box.width + GAP) / 2;
    box.x = Math.min(Math.max(middle, left + half), left + room - half);
  }
}
