// An artefact as a document.

import { lrMethodFor, methodOf } from "../methods.js";
import { exportOf } from "../service/calls.js";
import { h } from "../widgets/dom.js";
import { choice, file } from "../widgets/parts.js";

const SHEETS = { markdown: "Markdown", latex: "LaTeX", csv: "CSV" };
const EXTENSIONS = { markdown: "md", latex: "tex", csv: "csv", dot: "dot" };

const ll1 = () => "ll1";
const lr = (state) => lrMethodFor(methodOf(state));

// Those that have a `method` are of the grammar alone.
const DOCUMENTS = {
  grammar: { label: "Grammar", formats: SHEETS, method: ll1 },
  sets: { label: "Sets", formats: SHEETS, method: ll1 },
  table: { label: "LL(1) table", formats: SHEETS, method: ll1 },
  "lr-table": { label: "LR table", formats: SHEETS, method: lr, artefact: "table" },
  automaton: { label: "Automaton", formats: { dot: "DOT", ...SHEETS }, method: lr },
  trace: { label: "Trace", formats: SHEETS },
  tree: { label: "Tree", formats: { dot: "DOT", latex: "LaTeX" } },
  solution: { label: "Worked solution", formats: { markdown: "Markdown", latex: "LaTeX" } },
};

/** Not every artefact has every format, and a link may ask for anything. */
function choiceIn(state) {
  const name = Object.hasOwn(DOCUMENTS, state.artefact) ? state.artefact : "table";
  const { formats, method, artefact = name } = DOCUMENTS[name];
  const format = Object.hasOwn(formats, state.format) ? state.format : Object.keys(formats)[0];
  return { name, artefact, formats, format, method: method?.(state) };
}

function call(state) {
  const { artefact, format, method } = choiceIn(state);
  return exportOf(state, artefact, format, method);
}

function controls({ state, change }) {
  const { name, formats, format } = choiceIn(state);
  const labels = Object.fromEntries(Object.entries(DOCUMENTS).map(([key, { label }]) => [key, label]));
  return h("div.toolbar", choice("artefact", labels, name, change), "as", choice("format", formats, format, change));
}

function draw({ content, media_type: type }, { page }) {
  const { artefact, format, method = "ll1" } = choiceIn(page.state);
  return file(`${method === "ll1" ? "" : `${method}-`}${artefact}.${EXTENSIONS[format]}`, content, type);
}

export default { name: "export", label: "Documents", call, controls, draw };
