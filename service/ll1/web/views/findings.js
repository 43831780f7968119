// The classes that a grammar is in, what keeps it from being LL(1), and what it does not need.

import { METHODS } from "../methods.js";
import { analyse } from "../service/calls.js";
import { drawTree } from "../tree/drawing.js";
import { flatten } from "../tree/layout.js";
import { button, h } from "../widgets/dom.js";
import { paged, some } from "../widgets/pager.js";
import { hint, section } from "../widgets/parts.js";
import { nonterminals, terminals, writerFor } from "../widgets/symbols.js";
import { message } from "../widgets/words.js";

const list = (items, noun, draw) => paged(items, 50, noun, (page) => h("ul.plain", page.map((i) => h("li", draw(i)))));

/** Each class leads to its table. */
function classes(verdicts, page) {
  function tile([method, holds]) {
    const [tone, word] = holds === null ? ["warn", "too large to tell"] : holds ? ["good", "yes"] : ["bad", "no"];
    const show = () => page.visit(method === "ll1" ? { view: "table" } : { view: "lr-table", method });
    return button([h("strong", METHODS[method]), " ", word], show, { class: tone, title: "Show the table" });
  }
  const about = hint("Of the rules as they are written, without conversion or precedence.");
  return section("Classes", h("div.classes", Object.entries(verdicts).map(tile)), about);
}

function ambiguity({ sentence, trees }, grammar) {
  return section(
    "Ambiguity",
    h("p", "The sentence ", sentence.length ? terminals(sentence) : "ε", " has two trees."),
    h("div.columns", trees.map((tree) => h("div", drawTree(flatten(tree), grammar)))),
  );
}

function draw(analysis, { page }) {
  const { grammar, left_recursion: recursion, common_prefixes: prefixes, unreachable, unproductive } = analysis;
  const write = writerFor(grammar.nonterminals);
  const cycle = (found) => [h("span.tag", found.kind), " ", message(found.message)];
  const prefix = (found) => [
    write.form(found.prefix),
    " begins each of:",
    some(found.productions, 10, (number) => h("div.indented", write.production(grammar.productions[number]))),
  ];
  const sections = [
    recursion.length && section("Left recursion", list(recursion, "Cycles", cycle)),
    prefixes.length && section("Common prefixes", list(prefixes, "Prefixes", prefix)),
    analysis.ambiguity && ambiguity(analysis.ambiguity, grammar),
    unreachable.length && section("Unreachable", hint("The start symbol never leads to:"), nonterminals(unreachable)),
    unproductive.length && section("Unproductive", hint("No sentence derives from:"), nonterminals(unproductive)),
  ].filter(Boolean);
  const nothing = h("p", "No left recursion, common prefix, useless symbol or ambiguity was found.");
  return [classes(analysis.classes, page), sections.length ? sections : nothing];
}

export default { name: "findings", label: "Findings", call: (state) => analyse(state, { classify: true }), draw };
