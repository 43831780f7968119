// The views, in the order of their tabs. A view has:
//
//   call(state)             the request behind it, which is made only while it is shown
//   draw(answer, context)   its elements, or a promise of them; the context has `page`, `analysis` and the raw `text`
//   controls(page)          optionally, what stays above it even when the request is refused

import conversion from "./view-conversion.js";
import exportView from "./view-export.js";
import findings from "./view-findings.js";
import grammar from "./view-grammar.js";
import parser from "./view-parser.js";
import sets from "./view-sets.js";
import table from "./view-table.js";
import tokens from "./view-tokens.js";
import trace from "./view-trace.js";
import tree from "./view-tree.js";
import value from "./view-value.js";

export const GROUPS = [
  [grammar, sets, table, findings, conversion],
  [tokens, tree, trace, value],
  [parser, exportView],
];

export const viewNamed = (name) => GROUPS.flat().find((view) => view.name === name) ?? tree;
