// The views, in the order of their tabs. A view has:
//
//   call(state)             the request behind it, which is made only while it is shown
//   draw(answer, context)   its elements, or a promise of them; the context has `page`, `analysis` and the raw `text`
//   controls(page, answer)  optionally, what stays above it even when the request is refused, and there is no answer

import conversion from "./conversion.js";
import derivation from "./derivation.js";
import exportView from "./export.js";
import findings from "./findings.js";
import grammar from "./grammar.js";
import { lrStates, lrTable } from "./lr.js";
import parser from "./parser.js";
import sentences from "./sentences.js";
import sets from "./sets.js";
import table from "./table.js";
import tokens from "./tokens.js";
import trace from "./trace.js";
import tree from "./tree.js";
import value from "./value.js";

export const GROUPS = [
  { label: "Grammar", views: [grammar, findings, sentences] },
  { label: "LL(1)", views: [sets, table, conversion] },
  { label: "LR", views: [lrStates, lrTable] },
  { label: "Parse", views: [tree, trace, derivation, tokens, value] },
  { label: "Export", views: [exportView, parser] },
];

export const viewNamed = (name) => GROUPS.flatMap(({ views }) => views).find((view) => view.name === name) ?? tree;
