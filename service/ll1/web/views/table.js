// The LL(1) table, why each cell holds what it does, and why each conflict arises.

import { analyse } from "../service/calls.js";
import { endMarkerOf } from "../state.js";
import { conflictCard, conflictSection } from "../tables/conflicts.js";
import { isCompact, predictiveGrid } from "../tables/predictive.js";
import { Reasons } from "../tables/reasons.js";
import { h } from "../widgets/dom.js";
import { choice, hint, productionKey } from "../widgets/parts.js";
import { count } from "../widgets/words.js";

const CELLS = { productions: "Productions", numbers: "Numbers" };

function draw(analysis, { page }) {
  const { grammar, conflicts } = analysis;
  const editor = page.editors.grammar;
  const compact = isCompact(page.state, grammar);
  const reasons = new Reasons(page, analysis);
  const grid = predictiveGrid(analysis, endMarkerOf(page.state), compact, (head, lookahead) => {
    const conflict = conflicts.find((found) => found.nonterminal === head && found.terminal === lookahead);
    reasons.ofChoices(analysis.table[head][lookahead], lookahead, conflict && conflictCard(conflict, editor));
    grid.light(head, lookahead);
  });
  const cells = choice("cells", CELLS, compact ? "numbers" : "productions", page.change);
  return [
    h("div.toolbar", cells, h("div.screen", hint("Press a cell to see why."))),
    h("div.keyed", h("div", grid.elements), compact && productionKey(grammar)),
    conflictSection(count(conflicts.length, "conflict"), "Conflicts", conflicts, editor, grid),
    reasons.element,
  ];
}

export default { name: "table", label: "Table", call: analyse, draw };
