// A derivation, with what each step replaces and what it puts there.

import { parse } from "../service/calls.js";
import { h } from "../widgets/dom.js";
import { paged } from "../widgets/pager.js";
import { roomFor } from "../widgets/paper.js";
import { choice, empty, hint, row, sheet } from "../widgets/parts.js";
import { elided, writerFor } from "../widgets/symbols.js";
import { count, message } from "../widgets/words.js";

const ORDERS = { leftmost: "Leftmost", rightmost: "Rightmost" };
const SYMBOLS_IN_A_FORM = 40;

const orderIn = ({ order }) => (order === "rightmost" ? order : "leftmost");

function controls({ state, change }, answer) {
  const steps = answer?.derivation && count(answer.derivation.length - 1, "step");
  const about = steps && hint(`${steps}. Each replaces the underlined symbol.`);
  return h("div.toolbar", choice("order", ORDERS, orderIn(state), change), about);
}

function draw({ derivation: forms, errors }, { page, analysis }) {
  if (!forms) return empty(h("p", "There is no derivation. ", message(errors[0].message)));
  const heads = new Set(analysis.grammar.nonterminals);
  const write = writerFor(heads);
  const search = orderIn(page.state) === "leftmost" ? "findIndex" : "findLastIndex";
  const nextIn = (form) => form[search]((symbol) => heads.has(symbol));

  function line(number) {
    const [before, form] = [forms[number - 1], forms[number]];
    const start = before ? nextIn(before) : 0;
    const end = before ? start + form.length - before.length + 1 : 0;
    // Of a long form, the part around the change.
    const size = roomFor(form.length, SYMBOLS_IN_A_FORM);
    const from = Math.max(0, Math.min(start - (size >> 1), form.length - size));
    const next = nextIn(form);
    const symbol = (name, at) => h(at === next ? "u" : "span", write.symbol(name));
    const shown = form.slice(from, from + size).map((name, index) => [symbol(name, from + index), " "]);
    return row(
      number,
      h("span.arrow", before && "⇒"),
      h("span.symbols", elided(from), form.length ? shown : write.form([]), elided(form.length - from - size)),
      before && write.production({ head: before[start], body: form.slice(start, end) }),
    );
  }
  return paged([...forms.keys()], 100, "Forms", (part) => sheet(["Step", "", "Form", "By"], part.map(line)));
}

const call = (state) => parse(state, { derivation: orderIn(state) });

export default { name: "derivation", label: "Derivation", call, controls, draw };
