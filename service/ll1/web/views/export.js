// An artefact as a document.

import { exportOf } from "../service/calls.js";
import { button, h } from "../widgets/dom.js";
import { file } from "../widgets/parts.js";

const ARTEFACTS = { grammar: "Grammar", sets: "Sets", table: "Table", trace: "Trace", tree: "Tree" };
const FORMATS = { markdown: "Markdown", latex: "LaTeX", csv: "CSV", dot: "DOT" };
const EXTENSIONS = { markdown: "md", latex: "tex", csv: "csv", dot: "dot" };

/** Not every artefact has every format, and a link may ask for anything. */
function choiceIn(state) {
  const artefact = Object.hasOwn(ARTEFACTS, state.artefact) ? state.artefact : "table";
  const formats = artefact === "tree" ? ["dot", "latex"] : ["markdown", "latex", "csv"];
  return { artefact, formats, format: formats.includes(state.format) ? state.format : formats[0] };
}

function call(state) {
  const { artefact, format } = choiceIn(state);
  return exportOf(state, artefact, format);
}

function controls(page) {
  const chosen = choiceIn(page.state);
  const group = (field, names, labels) => {
    const option = (name) =>
      button(labels[name], () => page.change({ [field]: name }), {
        id: `${field}-${name}`,
        "aria-pressed": name === chosen[field],
      });
    return h("div.choice", { role: "group", "aria-label": field }, names.map(option));
  };
  const artefacts = group("artefact", Object.keys(ARTEFACTS), ARTEFACTS);
  return h("div.toolbar", artefacts, "as", group("format", chosen.formats, FORMATS));
}

function draw({ content, media_type: type }, { page }) {
  const { artefact, format } = choiceIn(page.state);
  return file(`${artefact}.${EXTENSIONS[format]}`, content, type);
}

export default { name: "export", label: "Export", call, controls, draw };
