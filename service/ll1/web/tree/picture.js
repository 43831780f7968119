// The boxes of a tree as SVG.

import { svg } from "../widgets/dom.js";
import { figure, visible } from "../widgets/words.js";
import { place } from "./layout.js";

const LEVEL = 48;
const HEIGHT = 24;
const WIDEST_FAN = 560;
const MARGIN = 14;
const LONGEST_LABEL = 24;

// Text is measured apart from the page, where each measure would lay the page out again.
const ruler = new OffscreenCanvas(1, 1).getContext("2d");

let pictures = 0;

function look(box, node) {
  if (box.kind === "fold") return { style: "fold", label: `+${figure(box.hidden)}`, name: `${box.hidden} more nodes` };
  if (box.kind === "epsilon") return { style: "nothing", label: "ε" };
  const label = visible(node.symbol, LONGEST_LABEL);
  const tag = [node.label, node.remark].map((text) => (text ? ` ${visible(text, LONGEST_LABEL)}` : "")).join("");
  if (node.text === undefined) return { style: "inner", label, tag };
  if (node.error === "missing") return { style: "faulty", label, under: "missing" };
  const under = node.text === node.symbol ? "" : visible(node.text, LONGEST_LABEL);
  return { style: node.error ? "faulty" : "leaf", label, under };
}

const top = (box) => box.depth * LEVEL;

/** Lines that fan out far would run together, so those of a wide family branch from one bar. */
function edge(box) {
  const { x, children } = box.parent;
  const wide = children.at(-1).x - children[0].x > WIDEST_FAN;
  return `M${x} ${top(box.parent) + HEIGHT}${wide ? `v${(LEVEL - HEIGHT) / 2}H${box.x}` : ""}L${box.x} ${top(box)}`;
}

function shape(box, id) {
  const { style, label, tag, under, name, labelWidth: width } = box;
  const spoken = name ?? `${label}${tag ?? ""} ${under ?? ""}`.trim();
  const aria = { role: "treeitem", "aria-level": box.depth + 1, "aria-label": spoken };
  return svg(
    `g.node.${style}`,
    { id, transform: `translate(${box.x} ${top(box)})`, ...aria },
    svg("rect", { x: -width / 2, width, height: HEIGHT, rx: style === "inner" ? HEIGHT / 2 : 5 }),
    svg("text", { y: HEIGHT / 2 }, label, tag && svg("tspan", tag)),
    Boolean(under) && svg("text.under", { y: HEIGHT + 11 }, under),
  );
}

/** The picture and its size. Each box gets its `element`, and the `edge` from its parent. */
export function picture(boxes, nodes) {
  ruler.font = `13px ${getComputedStyle(document.body).getPropertyValue("--mono")}`;
  for (const box of boxes) {
    Object.assign(box, look(box, nodes[box.index]));
    box.labelWidth = Math.max(HEIGHT + 4, ruler.measureText(box.label + (box.tag ?? "")).width + 18);
    box.width = Math.max(box.labelWidth, ruler.measureText(box.under ?? "").width);
  }
  place(boxes);
  pictures += 1;
  boxes.forEach((box, index) => (box.element = shape(box, `tree-${pictures}-${index}`)));
  const width = boxes[0].room + 2 * MARGIN;
  const height = top(boxes.at(-1)) + HEIGHT + 14 + 2 * MARGIN;
  // In preorder, which is how a screen reader should meet them.
  const ordered = boxes.toSorted((a, b) => a.left - b.left || a.depth - b.depth);
  const element = svg(
    "svg",
    { viewBox: `${-MARGIN} ${-MARGIN} ${width} ${height}`, role: "none" },
    svg("g.edges", boxes.slice(1).map((box) => (box.edge = svg("path", { d: edge(box) })))),
    ordered.map((box) => box.element),
  );
  return { element, width, height, rootX: boxes[0].x + MARGIN };
}
