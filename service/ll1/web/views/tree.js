// The parse tree, linked to the source.

import { parse } from "../service/calls.js";
import { drawTree } from "../tree/drawing.js";
import { button, h } from "../widgets/dom.js";
import { empty } from "../widgets/parts.js";
import { message } from "../widgets/words.js";

function draw({ nodes, errors }, { page, analysis }) {
  if (nodes?.length) return drawTree(nodes, analysis.grammar, (span) => page.editors.source.light(span));
  return empty(
    h("p", "There is no tree. ", message(errors[0].message)),
    h("pre.listing", errors[0].excerpt),
    !page.state.recover && button("Recover, and draw a partial tree", () => page.change({ recover: true })),
  );
}

export default { name: "tree", label: "Tree", call: (state) => parse(state, { tree: "flat" }), draw };
