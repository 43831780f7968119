// From the state to calls of the API. Defaults are left out, so that a copied request is short.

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

const inputFields = (state) => ({ ...parserFields(state), source: state.source, recover: state.recover || undefined });

export const analyse = (state) => ({ operation: "analyse", body: grammarFields(state) });

export const transform = (state) => ({ operation: "transform", body: grammarFields(state) });

export const tokens = (state) => ({ operation: "tokens", body: { ...grammarFields(state), source: state.source } });

export const parse = (state, wanted) => ({
  operation: "parse",
  body: { ...inputFields(state), tree: "none", ...wanted },
});

export const generate = (state) => ({ operation: "generate", body: parserFields(state) });

export function exportOf(state, artefact, format) {
  const fields = artefact === "trace" || artefact === "tree" ? inputFields(state) : grammarFields(state);
  return { operation: "export", body: { artefact, format, ...fields } };
}
