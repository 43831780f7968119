// What stands around each editor: the verdict above, the marks within, and the errors and warnings below.

import { LR_METHODS, METHODS } from "./methods.js";
import { memberTokens } from "./service/json.js";
import { remedy } from "./service/problems.js";
import { leftOut } from "./service/signs.js";
import { byId, fill, h } from "./widgets/dom.js";
import { some } from "./widgets/pager.js";
import { badge, errorNote, hint, link, note, placeLink, warningNotes } from "./widgets/parts.js";
import { count, message, shorten } from "./widgets/words.js";

const markAt = (editor, at, kind) => {
  const { positions } = editor;
  return { ...positions.spanAt(at.offset ?? positions.offsetAt(at.line, at.column), at.found), kind };
};

const viewLink = (page, view, label) => link(label, () => page.visit({ view }));

function show(name, editor, { verdict = [], notes = [], marks = [] }) {
  fill(byId(`${name}-verdict`), verdict);
  fill(byId(`${name}-notes`), notes);
  editor.mark(marks);
}

function refusal(title, problem, editor, page) {
  const located = editor && problem.line !== undefined;
  return {
    verdict: badge("bad", title),
    notes: [note("bad", remedy(problem, page), located && placeLink(editor, problem), " ", message(problem.detail))],
    marks: located ? [markAt(editor, problem, "error")] : [],
  };
}

export function showGrammarVerdict({ answer, problem }, page) {
  const editor = page.editors.grammar;
  if (!page.state.grammar.trim()) return show("grammar", editor, {});
  const shown = problem ? refusal("Not analysed", problem, editor, page) : analysed(answer, editor, page);
  shown.notes.push(warningNotes((answer ?? problem).warnings ?? []));
  show("grammar", editor, shown);
}

function analysed(analysis, editor, page) {
  const to = (view, label) => viewLink(page, view, label);
  const { conflicts } = analysis;
  const lrClass = Object.keys(LR_METHODS).find((method) => analysis.classes?.[method]);
  const places = new Map(conflicts.flatMap((conflict) => conflict.places).map((at) => [`${at.line}:${at.column}`, at]));
  return {
    verdict: [
      h("span.tag", { title: "The notation in which it was read" }, analysis.grammar.notation),
      conflicts.length > 0 && to("table", count(conflicts.length, "conflict")),
      analysis.ambiguity && to("findings", "ambiguous"),
      !analysis.ambiguity && analysis.left_recursion.length > 0 && to("findings", "left recursive"),
      !analysis.is_ll1 && analysis.convertible && to("conversion", "convertible"),
      !analysis.is_ll1 && lrClass && to("findings", LR_METHODS[lrClass]),
      analysis.is_ll1 ? badge("good", "LL(1)") : badge("warn", "Not LL(1)"),
    ],
    notes: [],
    marks: Array.from(places.values(), (at) => markAt(editor, at, "conflict")),
  };
}

/** The warnings of a reply that are not those of another, which are shown already. */
export function furtherWarnings(reply, ...others) {
  const of = ({ answer, problem }) => (answer ?? problem).warnings ?? [];
  const shown = new Set(others.flatMap(of).map((warning) => warning.message));
  return warningNotes(of(reply).filter((warning) => !shown.has(warning.message)));
}

export function showSourceVerdict(reply, analysisReply, page) {
  const editor = page.editors.source;
  if (analysisReply.problem) return show("source", editor, {});
  const { problem } = reply;
  let shown;
  if (!problem) shown = parsed(reply, analysisReply.answer, editor, page);
  else if (problem.offset !== undefined) shown = refusal("No value", problem, editor, page);
  else shown = refusal("Not parsed", problem, null, page);
  if (problem?.line !== undefined && problem.offset === undefined) {
    shown.notes.push(note("bad", "See the grammar at ", placeLink(page.editors.grammar, problem)));
  }
  const signs = leftOut(page.state);
  if (signs) shown.notes.push(hint(message(`The source is parsed without \`${signs}\`, which need not be typed.`)));
  shown.notes.push(furtherWarnings(reply, analysisReply));
  show("source", editor, shown);
}

function methodThatRan({ method }, analysis) {
  if (method === "general") return "by the general method";
  return `by ${METHODS[method]}${method === "ll1" && !analysis.is_ll1 && analysis.convertible ? ", converted" : ""}`;
}

function parsed({ answer, text }, analysis, editor, page) {
  const { errors } = answer;
  const hasTwoTrees = answer.method === "general" && answer.warnings.some(({ code }) => code === "ambiguous");
  let value = "";
  for (const token of "value" in answer ? memberTokens(text, "value") : []) {
    if ((value += token).length > 32) break;
  }
  return {
    verdict: [
      value !== "" && viewLink(page, "value", `value ${shorten(value, 32)}`),
      hasTwoTrees && viewLink(page, "tree", "two trees"),
      h("span.ran", methodThatRan(answer, analysis)),
      answer.accepted ? badge("good", "Accepted") : badge("bad", count(errors.length, "error")),
    ],
    notes: some(errors, 100, (error) => errorNote(editor, error)),
    marks: errors.map((error) => markAt(editor, error, "error")),
  };
}
