// The analyser at work, one step at a time.

import { sendToo } from "../service/api.js";
import * as calls from "../service/calls.js";
import { treeOfTrace } from "../trace/growth.js";
import { stepper } from "../trace/stepper.js";
import { Steps } from "../trace/steps.js";
import { tableOfTrace } from "../trace/table.js";
import { Drawing } from "../tree/drawing.js";
import { h } from "../widgets/dom.js";
import { choice, hint } from "../widgets/parts.js";

const BESIDE = { tree: "Tree", table: "Table" };

async function draw(answer, { page, analysis }) {
  const { state, editors } = page;
  const { trace, errors } = answer;
  const [table, lexed] = await Promise.all([tableOfTrace(answer, analysis, state), sendToo(calls.tokens(state))]);
  const grammar = answer.grammar ?? analysis.grammar;
  const tokens = lexed.answer?.tokens ?? [];
  const tree = new Drawing(treeOfTrace(answer, grammar, tokens), grammar);
  const asides = { tree: h("div.aside", tree.elements), table: h("div.aside", table.elements) };

  function show(number) {
    steps.show(number, errors[0]);
    table.light(number);
    tree.grow(number);
    // The tokens leave illegal text out, but the trace ends there.
    const token = tokens[trace[0].input.length - trace[number].input.length];
    if (steps.now.isConnected) editors.source.light(token?.start > errors[0]?.offset ? null : token);
  }

  function showBeside(name) {
    for (const [key, aside] of Object.entries(asides)) aside.hidden = key !== name;
    controls.again();
  }

  const controls = stepper(trace.length, show);
  const steps = new Steps(trace, grammar, controls.goTo);
  const first = state.beside === "table" ? "table" : "tree";
  const pick = (changes) => {
    page.remember(changes);
    showBeside(changes.beside);
  };
  showBeside(first);
  if (answer.grammar) controls.element.append(hint("In the converted grammar."));
  controls.element.append(choice("beside", BESIDE, first, pick));
  return [controls.element, steps.now, h("div.columns", steps.list, Object.values(asides))];
}

export default { name: "trace", label: "Trace", call: (state) => calls.parse(state, { trace: true }), draw };
