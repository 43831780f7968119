// The conversion to LL(1), step by step.

import { transform } from "../service/calls.js";
import { toast } from "../share.js";
import { READING } from "../state.js";
import { button, h } from "../widgets/dom.js";
import { paged, some } from "../widgets/pager.js";
import { badge, empty, listing, note, section } from "../widgets/parts.js";
import { writerFor } from "../widgets/symbols.js";
import { count, message } from "../widgets/words.js";

function card(step, number, write) {
  const side = (name, productions) =>
    h(
      `div.${name}`,
      h("h5", name),
      productions.length ? some(productions, 12, (production) => h("div", write.production(production))) : "nothing",
    );
  return h(
    "article.card",
    h("h4", `Step ${number}`, h("span.tag", step.step)),
    h("p", message(step.message)),
    h("div.change", side("before", step.before), side("after", step.after)),
  );
}

function draw({ grammar, steps, conflicts, is_ll1: isLL1 }, { page, analysis }) {
  const left = some(conflicts, 10, (conflict) => note("warn", message(conflict.message)));
  if (!steps.length) {
    if (isLL1) return empty(h("p", "The grammar is LL(1) as it is written: there is nothing to convert."));
    return section("No step makes this grammar LL(1)", left);
  }
  // A step may name a nonterminal that a later one removes.
  const heads = steps.flatMap((step) => step.after).map((production) => production.head);
  const write = writerFor([...analysis.grammar.nonterminals, ...grammar.nonterminals, ...heads]);
  const cards = paged(steps, 20, "Steps", (part, from) =>
    h("div.cards", part.map((step, index) => card(step, from + index + 1, write))),
  );
  const adopt = () => {
    // The new text is plain BNF, which the options for reading the old one could only spoil.
    page.open({ ...READING, grammar: grammar.text, view: "table" });
    toast("Grammar replaced. The browser's Back button restores yours.");
  };
  const verdict = isLL1 ? badge("good", "LL(1)") : badge("warn", "Still not LL(1)");
  const toolbar = h("div.toolbar", button("Adopt this grammar", adopt, { class: "primary" }), verdict);
  return h(
    "div.columns",
    section(count(steps.length, "step"), cards),
    section("Result", toolbar, listing(grammar.text), left),
  );
}

export default { name: "conversion", label: "Conversion", call: transform, draw };
