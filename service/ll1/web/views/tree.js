// The parse tree, linked to the source; or two, if the source has several.

import { tree as call } from "../service/calls.js";
import { drawTree } from "../tree/drawing.js";
import { button, h } from "../widgets/dom.js";
import { empty, section } from "../widgets/parts.js";
import { message } from "../widgets/words.js";

const withSpanShown = (node) => ({ ...node, remark: `${node.start}–${node.end}` });

function draw({ nodes, errors, ambiguity }, { page, analysis }) {
  const shown = (flat) => (page.state.spans ? flat.map(withSpanShown) : flat);
  const tree = (flat) => drawTree(shown(flat), analysis.grammar, (span) => page.editors.source.light(span));
  if (ambiguity) {
    const titles = ["The tree that is used", "Another tree"];
    return h("div.columns", ambiguity.nodes.map((flat, index) => section(titles[index], tree(flat))));
  }
  if (nodes?.length) return tree(nodes);
  return empty(
    h("p", "There is no tree. ", message(errors[0].message)),
    h("pre.listing", errors[0].excerpt),
    !page.state.recover && button("Recover, and draw a partial tree", () => page.change({ recover: true })),
  );
}

export default { name: "tree", label: "Tree", call, draw };
