// Asks the service about the state, and draws what comes back, unless the state has changed meanwhile.

import { sendOnly } from "./service/api.js";
import * as calls from "./service/calls.js";
import { remedy } from "./service/problems.js";
import { learnSigns } from "./service/signs.js";
import { tokenWasRefused } from "./service/token.js";
import { furtherWarnings, showGrammarVerdict, showSourceVerdict } from "./verdicts.js";
import { viewNamed } from "./views/index.js";
import { byId, fill, h } from "./widgets/dom.js";
import { empty } from "./widgets/parts.js";
import { message } from "./widgets/words.js";

const panel = byId("panel");

let round = 0;
let drawn = {};

/** From now on, no reply that is under way will be shown. */
export function outdate() {
  round += 1;
  panel.ariaBusy = true;
}

export async function refresh(page) {
  outdate();
  const mine = round;
  const view = viewNamed(page.state.view);
  const promised = sendOnly([calls.analyse(page.state), calls.parse(page.state), view.call(page.state)]);

  const analysis = await promised[0];
  if (mine !== round) return;
  if (analysis.problem?.status === 401) tokenWasRefused();
  showGrammarVerdict(analysis, page);

  const verdict = await promised[1];
  if (mine !== round) return;
  if (learnSigns(page.state, verdict)) return refresh(page);
  showSourceVerdict(verdict, analysis, page);

  const reply = await promised[2];
  if (mine !== round) return;
  // A table keeps its page and its scroll while the source is typed.
  const settings = JSON.stringify({ ...page.state, grammar: "", source: "" });
  if (drawn.reply !== reply || drawn.settings !== settings) {
    const content = await contentOf(view, reply, analysis, page);
    if (mine !== round) return;
    replace(view, [view.controls?.(page, reply.answer), furtherWarnings(reply, analysis, verdict), content], page);
    drawn = { view, reply, settings };
  }
  panel.ariaBusy = false;
}

function contentOf(view, reply, analysis, page) {
  if (!page.state.grammar.trim()) return empty(h("p", "Write a grammar, or pick one of the examples."));
  const problem = analysis.problem ?? reply.problem;
  if (problem) return empty(h("p", message(problem.detail)), remedy(problem, page, view.name === "parser"));
  return view.draw(reply.answer, { page, analysis: analysis.answer, text: reply.text });
}

function replace(view, content, page) {
  const focused = panel.contains(document.activeElement) && document.activeElement;
  page.editors.source.light(null);
  page.editors.grammar.light(null);
  if (drawn.view !== view) panel.scrollTo(0, 0);
  panel.className = `view-${view.name}`;
  fill(panel, content);
  if (focused) (byId(focused.id) ?? panel).focus({ preventScroll: true });
}
