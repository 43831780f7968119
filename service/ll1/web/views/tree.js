// The parse tree, linked to the source; or two, if the source has several.

import { parse } from "../service/calls.js";
import { drawTree } from "../tree/drawing.js";
import { button, h } from "../widgets/dom.js";
import { empty, section } from "../widgets/parts.js";
import { message } from "../widgets/words.js";

function draw({ nodes, errors, ambiguity }, { page, analysis }) {
  const tree = (flat) => drawTree(flat, analysis.grammar, (span) => page.editors.source.light(span));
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

export default { name: "tree", label: "Tree", call: (state) => parse(state, { tree: "flat" }), draw };
