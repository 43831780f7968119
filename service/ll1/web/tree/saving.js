// A tree as an SVG file. Its look is in attributes, which every program reads, and suits a white page.

import { download } from "../share.js";
import { svg } from "../widgets/dom.js";
import { WHOLE, choose } from "./layout.js";
import { picture } from "./picture.js";

const MOST_NODES = 10_000;

const colours = (style, ink, ground) => ({
  [`.${style} rect`]: { fill: ground, stroke: ink, "stroke-opacity": 0.5 },
  [`.${style} text`]: { fill: ink },
});

const LOOK = {
  ...colours("inner", "#3b52c4", "#eaedfc"),
  ...colours("leaf", "#0b6b5f", "#e3f4f0"),
  ...colours("faulty", "#b3261e", "#fde9e7"),
  ...colours("fold", "#ffffff", "#3b52c4"),
  ".nothing rect": { fill: "none" },
  ".nothing text": { fill: "#5f677c" },
  ".edges": { fill: "none", stroke: "#8a91a5", "stroke-width": 1.25 },
  text: { dy: "0.35em", "text-anchor": "middle" },
  tspan: { fill: "#1d2230", "font-style": "italic" },
  ".under": { fill: "#1d2230", "font-size": 12 },
};

export function saveTree(nodes, afters) {
  const { element, width, height } = picture(choose(nodes, afters, WHOLE, MOST_NODES), nodes);
  for (const [selector, attributes] of Object.entries(LOOK)) {
    for (const part of element.querySelectorAll(selector)) {
      for (const [name, value] of Object.entries(attributes)) part.setAttribute(name, value);
    }
  }
  const font = { "font-family": "'DejaVu Sans Mono', Menlo, Consolas, monospace", "font-size": 13 };
  const size = { viewBox: element.getAttribute("viewBox"), width: Math.ceil(width), height };
  const file = svg("svg", { ...size, ...font, role: "tree" }, [...element.children]);
  download("tree.svg", new XMLSerializer().serializeToString(file), "image/svg+xml");
}
