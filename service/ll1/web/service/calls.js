// From the state to calls of the API. Defaults are left out, so that a copied request is short.

import { declaredMethod, methodOf } from "../methods.js";
import { sourceOf } from "./signs.js";

// The classes of a larger grammar can take seconds, so they wait for the view that is about them.
const LONGEST_CLASSIFIED = 4000;

function grammarFields(state) {
  const terminals = state.terminals.match(/\S+/g);
  return {
    grammar: state.grammar,
    notation: state.notation === "auto" ? undefined : state.notation,
    start: state.start.trim() || undefined,
    epsilon: state.epsilon.trim() || undefined,
    separator: state.separator || undefined,
    terminals: terminals ?? undefined,
    end_marker: state.end_marker.trim() || undefined,
  };
}

const parserFields = (state) => ({
  ...grammarFields(state),
  convert: state.convert ? undefined : false,
  on_conflict: state.greedy ? "greedy" : undefined,
});

/** Without the field, the service takes the grammar's `%method`, else `ll1`. */
const methodField = (state, method) => ({ method: method === (declaredMethod(state) ?? "ll1") ? undefined : method });

const inputFields = (state) => ({
  ...parserFields(state),
  ...methodField(state, methodOf(state)),
  source: sourceOf(state),
  recover: state.recover || undefined,
});

const shapeFields = (state) => ({ omit: state.omit.match(/\S+/g) ?? undefined, collapse: state.collapse || undefined });

/** Without `wanted`, it is the analysis that the verdict and most views share. */
export function analyse(state, wanted = { classify: state.grammar.length <= LONGEST_CLASSIFIED || undefined }) {
  return { operation: "analyse", body: { ...grammarFields(state), ...wanted } };
}

export const automaton = (state, method) => ({ operation: "automaton", body: { ...grammarFields(state), method } });

export const transform = (state) => ({ operation: "transform", body: grammarFields(state) });

export const tokens = (state) => ({ operation: "tokens", body: { ...grammarFields(state), source: sourceOf(state) } });

export const parse = (state, wanted) => ({
  operation: "parse",
  body: { ...inputFields(state), tree: "none", ...wanted },
});

/** Once tokens are omitted, only its own span tells what text a node covers. */
export const tree = (state, input) => parse(state, { tree: "flat", spans: true, ...shapeFields(state), ...input });

export const generate = (state, style) => ({ operation: "generate", body: { ...parserFields(state), style } });

/** Given a `method`, the artefact is one of the grammar alone; else it is one of the parse. */
export function exportOf(state, artefact, format, method) {
  const fields = method ? { ...grammarFields(state), ...methodField(state, method) } : inputFields(state);
  return { operation: "export", body: { artefact, format, ...fields, ...(artefact === "tree" && shapeFields(state)) } };
}
