// Textbooks write the end marker after a source, and ε for an empty one. The service tells when a source does.

import { endMarkerOf } from "../state.js";

let known = {};

const keyOf = (state) => JSON.stringify([state.grammar, state.terminals, state.end_marker, state.source]);

/** The source as it is meant: without the signs that the service has pointed out. */
export const sourceOf = (state) => (known.key === keyOf(state) ? known.source : state.source);

/** The end of the typed source that is not sent. */
export const leftOut = (state) => state.source.slice(sourceOf(state).length).trim();

/** Whether a reply shows that the source is meant otherwise than it was sent. */
export function learnSigns(state, { answer }) {
  const has = (code) => answer?.warnings.some((warning) => warning.code === code);
  if (known.key === keyOf(state) || !(has("end-marker-in-source") || has("epsilon-in-source"))) return false;
  const source = has("epsilon-in-source") ? "" : state.source.trimEnd().slice(0, -endMarkerOf(state).length);
  known = { key: keyOf(state), source };
  return true;
}
