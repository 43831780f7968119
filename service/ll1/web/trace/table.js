// The table that a trace runs on, with the cell of each step lit.

import { lrMethodFor } from "../methods.js";
import { sendToo } from "../service/api.js";
import * as calls from "../service/calls.js";
import { READING, endMarkerOf } from "../state.js";
import { ACCEPT, actionGotoGrid, reduction } from "../tables/action-goto.js";
import { isCompact, predictiveGrid } from "../tables/predictive.js";
import { note } from "../widgets/parts.js";
import { message } from "../widgets/words.js";

const none = (why) => ({ elements: note("warn", message(why)), light() {} });

async function predictive({ trace, grammar }, analysis, state) {
  // The trace of a converted grammar numbers that grammar's productions, so the table must be that grammar's too.
  const converted = grammar && { ...state, ...READING, grammar: grammar.text };
  const { answer, problem } = converted ? await sendToo(calls.analyse(converted, {})) : { answer: analysis };
  if (problem) return none(problem.detail);
  const grid = predictiveGrid(answer, endMarkerOf(state), isCompact(state, answer.grammar));
  const light = (number) => grid.light(trace[number].stack.at(-1), trace[number].lookahead, trace[number].production);
  return { elements: grid.elements, light };
}

async function shiftReduce({ trace, method }, analysis, state) {
  if (analysis.unproductive.length) {
    return none("The parser leaves out rules that derive no sentence, so its states are not those of the LR table.");
  }
  const { answer, problem } = await sendToo(calls.automaton(state, lrMethodFor(method)));
  if (problem) return none(problem.detail);
  const grid = actionGotoGrid(answer, endMarkerOf(state));
  function light(number) {
    const { action, states, lookahead, production } = trace[number];
    const taken = action === "shift" ? `s${trace[number + 1].states.at(-1)}` : reduction(production ?? ACCEPT);
    grid.light(states.at(-1), lookahead, taken);
  }
  return { elements: grid.elements, light };
}

/** A promise of its `elements`, and of `light`, which takes the number of a step. */
export const tableOfTrace = (answer, analysis, state) =>
  (answer.method === "ll1" ? predictive : shiftReduce)(answer, analysis, state);
