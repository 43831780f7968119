// The analyser at work, one step at a time.

import { sendToo } from "../service/api.js";
import * as calls from "../service/calls.js";
import { stepper } from "../trace/stepper.js";
import { Steps } from "../trace/steps.js";
import { tableOfTrace } from "../trace/table.js";
import { h } from "../widgets/dom.js";
import { hint } from "../widgets/parts.js";

async function draw(answer, { page, analysis }) {
  const { state, editors } = page;
  const { trace, errors } = answer;
  const [table, lexed] = await Promise.all([tableOfTrace(answer, analysis, state), sendToo(calls.tokens(state))]);
  const grammar = answer.grammar ?? analysis.grammar;

  function show(number) {
    steps.show(number, errors[0]);
    table.light(number);
    // The tokens leave illegal text out, but the trace ends there.
    const token = lexed.answer?.tokens[trace[0].input.length - trace[number].input.length];
    if (steps.now.isConnected) editors.source.light(token?.start > errors[0]?.offset ? null : token);
  }

  const controls = stepper(trace.length, show);
  const steps = new Steps(trace, grammar, controls.goTo);
  controls.goTo(0);
  if (answer.grammar) controls.element.append(hint("The trace is in the converted grammar."));
  return [controls.element, steps.now, h("div.columns", steps.list, h("div", table.elements))];
}

export default { name: "trace", label: "Trace", call: (state) => calls.parse(state, { trace: true }), draw };
